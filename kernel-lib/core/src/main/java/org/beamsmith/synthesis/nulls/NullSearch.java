package org.beamsmith.synthesis.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.Pair;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.numeric.solvers.DifferentialEvolution;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;

/**
 * Places a line source's nulls by a cost after Oraizi and Fallahpour's: the squared errors in dB of
 * the inner sidelobes (eq. A3) and, on a flat top, of the ripples (eq. A6) and of each crest
 * against the centre. It offers differential evolution and Newton's method. The paper's own search,
 * a genetic algorithm, is written out in the notebook on that paper.
 */
public final class NullSearch {
  private static final double SPREAD = 0.4;

  private final double[] left;
  private final double[] right;
  private final double rippleDb;

  private NullSearch(double[] left, double[] right, double rippleDb) {
    this.left = left;
    this.right = right;
    this.rippleDb = rippleDb;
  }

  /**
   * For a sum or difference pattern, with heights in dB for the inner lobes on each side, outwards.
   * The last height of a side serves for any further lobes.
   */
  public static NullSearch sidelobes(double[] leftDb, double[] rightDb) {
    Check.that(
        leftDb.length > 0 && rightDb.length > 0,
        "leftDb and rightDb each need at least one height");
    return new NullSearch(
        Vectors.map(leftDb, db -> Check.levelDb("leftDb", db)),
        Vectors.map(rightDb, db -> Check.levelDb("rightDb", db)),
        0);
  }

  /** For a flat top with a peak-to-peak ripple and a sidelobe level, both in dB. */
  public static NullSearch flatTop(double rippleDb, double sidelobeDb) {
    double[] level = {Check.levelDb("sidelobeDb", sidelobeDb)};
    return new NullSearch(level, level, Check.positive("rippleDb", rippleDb));
  }

  /**
   * The older name of {@link #differentialEvolution(NullPattern, long)}. It runs differential
   * evolution, and not the paper's genetic algorithm.
   */
  public Iteration<NullPattern> genetic(NullPattern start, long seed) {
    return differentialEvolution(start, seed);
  }

  /**
   * The older name of {@link #differentialEvolution(NullPattern, long, int, int)}. It runs
   * differential evolution, and not the paper's genetic algorithm.
   */
  public Iteration<NullPattern> genetic(
      NullPattern start, long seed, int members, int generations) {
    return differentialEvolution(start, seed, members, generations);
  }

  /** Differential evolution with 65 members for 20 generations, which is the paper's budget. */
  public Iteration<NullPattern> differentialEvolution(NullPattern start, long seed) {
    return differentialEvolution(start, seed, 65, 20);
  }

  /**
   * Differential evolution: each member moves towards one of the best and by the difference of two
   * others, and keeps the move if it costs no more. As in the paper, each sidelobe is read midway
   * between two nulls.
   */
  public Iteration<NullPattern> differentialEvolution(
      NullPattern start, long seed, int members, int generations) {
    Genes genes = new Genes(start);
    ToDoubleFunction<double[]> cost = g -> Math.pow(Vectors.norm(genes.misses(g, false)), 2);
    var best =
        DifferentialEvolution.evolve(
            cost,
            genes.first,
            Vectors.map(genes.first, g -> SPREAD),
            Check.count("members", members, 4, Limits.STEPS),
            Check.count("generations", generations, 0, Limits.STEPS),
            seed);
    return genes.result(best.stream().map(member -> member.genes).toList(), cost, false);
  }

  /**
   * Newton's method on the true heights of the lobes and dips, with slopes by finite differences
   * and Levenberg and Marquardt's damping. It needs no seed.
   */
  public Iteration<NullPattern> newton(NullPattern start) {
    Genes genes = new Genes(start);
    ToDoubleFunction<double[]> cost = g -> Math.pow(Vectors.norm(genes.misses(g, true)), 2);
    List<double[]> path = new ArrayList<>(List.of(genes.first));
    int count = genes.misses(genes.first, true).length;
    new LevenbergMarquardtOptimizer()
        .withInitialStepBoundFactor(0.1)
        .optimize(
            new LeastSquaresBuilder()
                .start(genes.first)
                .target(new double[count])
                .maxEvaluations(10_000)
                .maxIterations(10_000)
                .model(
                    point -> {
                      Work.checkInterrupt();
                      double[] g = point.toArray();
                      double[] misses = genes.misses(g, true);
                      RealMatrix slopes = new Array2DRowRealMatrix(count, g.length);
                      for (int k = 0; k < g.length; k++) {
                        double[] nudged = g.clone();
                        nudged[k] += 1e-6;
                        slopes.setColumn(
                            k,
                            Vectors.times(
                                Vectors.plus(genes.misses(nudged, true), -1, misses), 1e6));
                      }
                      return new Pair<>(new ArrayRealVector(misses), slopes);
                    })
                .checker(
                    (step, before, now) ->
                        path.add(now.getPoint().toArray()) && (step >= 100 || now.getCost() < 1e-4))
                .build());
    return genes.result(path, cost, true);
  }

  /** The nulls as a vector: one side's if the problem is symmetric, and then any filled nulls. */
  private final class Genes {
    private final NullPattern start;
    private final int dips;
    private final int leftCount;
    private final int rightCount;
    private final boolean mirrored;
    final double[] first;

    Genes(NullPattern start) {
      this.start = start;
      this.dips = start.nulls.filled.size() / 2;
      Check.that(
          (dips > 0) == (rippleDb > 0),
          "start does not suit the search: a flat top needs filled nulls, as from"
              + " NullPattern.flatTop, and other patterns have none");
      double[] leftNulls = Vectors.times(start.leftNulls(), -1);
      this.leftCount = leftNulls.length;
      this.rightCount = start.rightNulls().length;
      Check.that(
          left.length <= leftCount && right.length <= rightCount,
          "start has %s and %s inner sidelobes, fewer than there are heights; raise n-bar",
          leftCount,
          rightCount);
      this.mirrored = Arrays.equals(left, right) && Arrays.equals(leftNulls, start.rightNulls());
      double[] filled =
          Vectors.join(
              Arrays.copyOf(start.nulls.filled.re, dips),
              Arrays.copyOf(start.nulls.filled.im, dips));
      this.first =
          Vectors.join(
              Vectors.join(start.rightNulls(), mirrored ? new double[0] : leftNulls), filled);
    }

    /** One side's nulls, put in order and kept apart and inside n-bar. */
    private double[] side(double[] genes, int from, int count, double outer) {
      double[] nulls = Arrays.stream(genes, from, from + count).sorted().toArray();
      return Vectors.of(count, i -> Math.max(0.01, Math.min(outer - 0.01, nulls[i])) + 1e-6 * i);
    }

    NullPattern pattern(double[] genes) {
      double[] edges = start.nulls.edges();
      double[] rightNulls = side(genes, 0, rightCount, edges[edges.length - 1]);
      double[] leftNulls = mirrored ? rightNulls : side(genes, rightCount, leftCount, -edges[0]);
      int at = genes.length - 2 * dips;
      return (dips > 0
              ? NullPattern.shaped(
                  Phasors.of(dips, k -> new Complex(genes[at + k], genes[at + dips + k])).toArray(),
                  rightNulls)
              : start.nulls.isDifference()
                  ? NullPattern.difference(leftNulls, rightNulls)
                  : NullPattern.sum(leftNulls, rightNulls))
          .withLength(start.length());
    }

    double[] misses(double[] genes, boolean exact) {
      NullPattern pattern = pattern(genes);
      double[] edges = pattern.nulls.edges();
      double[] at =
          exact
              ? pattern.nulls.peaks()
              : Vectors.of(edges.length - 1, i -> (edges[i] + edges[i + 1]) / 2);
      // A flat top's levels are taken from its centre, to which the ripples are then levelled.
      double reference = dips > 0 ? Decibels.of(pattern.at(0)) : 0;
      DoubleUnaryOperator level = v -> Decibels.of(pattern.at(v)) - reference;
      DoubleStream.Builder misses = DoubleStream.builder();
      for (int i = 0; i < rightCount; i++) {
        misses.add(
            level.applyAsDouble(at[at.length - rightCount + i])
                - right[Math.min(i, right.length - 1)]);
      }
      for (int i = 0; i < leftCount && !mirrored; i++) {
        misses.add(level.applyAsDouble(at[leftCount - 1 - i]) - left[Math.min(i, left.length - 1)]);
      }
      double[] centres =
          Arrays.stream(pattern.nulls.filled.re, 0, dips).map(Math::abs).sorted().toArray();
      for (int k = 0; k < dips; k++) {
        double centre = centres[k];
        double crest =
            level.applyAsDouble(Scalar.argMax(level, centre + 0.3, centre + 0.8, centre + 1.4));
        double dip =
            level.applyAsDouble(
                Scalar.argMax(v -> -level.applyAsDouble(v), centre - 0.5, centre, centre + 0.5));
        misses.add(crest - dip - rippleDb).add(crest);
      }
      return misses.build().toArray();
    }

    Iteration<NullPattern> result(
        List<double[]> path, ToDoubleFunction<double[]> cost, boolean exact) {
      double worst = Vectors.maxAbs(misses(path.get(path.size() - 1), true));
      return new Iteration<>(
          path.stream().map(this::pattern).toList(),
          path.stream().map(cost::applyAsDouble).toList(),
          "cost (dB squared)",
          worst <= 0.01 ? Outcome.CONVERGED : Outcome.OUT_OF_STEPS,
          Text.format(
              "After %d %s, the worst lobe is %.2f dB from its height.",
              path.size() - 1, exact ? "steps" : "generations", worst));
    }
  }
}
