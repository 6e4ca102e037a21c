package org.beamsmith.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.DifferentialEvolution;
import org.beamsmith.numeric.solvers.DifferentialEvolution.Member;

/**
 * Finds where a function of a real vector is least. It needs no derivatives, and the function may
 * have corners, as a sidelobe level has. Each setting gives a copy.
 *
 * <pre>{@code
 * Minimise.of(x -> cost(x)).from(Matrix.column(1, 1)).result()
 * Minimise.of(x -> cost(x)).between(lower, upper).seed(1).globally().result()
 * }</pre>
 */
public final class Minimise {
  private static final int MOST_UNKNOWNS = 500;
  private static final int GENERATIONS = 5000;

  /** A local search begins with steps of this share of each value, so it stays in its valley. */
  private static final double FIRST_STEP = 1e-3;

  /** A search that moves no value by more than this share has stayed where it was. */
  private static final double STILL = 1e-7;

  /** The global search ends when its members' costs agree to this share of their size. */
  private static final double AGREED = 1e-3;

  private final ToDoubleFunction<Matrix> cost;
  private final double[] lower;
  private final double[] upper;
  private final long seed;
  private final int generations;

  private Minimise(
      ToDoubleFunction<Matrix> cost, double[] lower, double[] upper, long seed, int generations) {
    this.cost = cost;
    this.lower = lower;
    this.upper = upper;
    this.seed = seed;
    this.generations = generations;
  }

  /** The function to minimise. A point where it is NaN or infinite counts as forbidden. */
  public static Minimise of(ToDoubleFunction<Matrix> cost) {
    return new Minimise(cost, new double[0], new double[0], 1, GENERATIONS);
  }

  /** With bounds on each unknown. The function is never called outside them. */
  public Minimise between(Matrix lower, Matrix upper) {
    double[] low = lower.toArray();
    double[] high = upper.toArray();
    Check.count("the number of unknowns", low.length, 1, MOST_UNKNOWNS);
    Check.size("upper", high.length, low.length, "lower bound");
    for (int i = 0; i < low.length; i++) {
      Check.that(
          low[i] <= high[i],
          "the bounds of unknown %s are %s and %s; the lower must not be above the upper",
          i,
          low[i],
          high[i]);
    }
    return new Minimise(cost, low, high, seed, generations);
  }

  /** With the same bounds on each of this many unknowns. */
  public Minimise between(double lower, double upper, int unknowns) {
    Check.count("unknowns", unknowns, 1, MOST_UNKNOWNS);
    return between(Matrix.column(unknowns, i -> lower), Matrix.column(unknowns, i -> upper));
  }

  /** With a seed for the random trials. The default is 1. */
  public Minimise seed(long seed) {
    return new Minimise(cost, lower, upper, seed, generations);
  }

  /** With a limit on the generations of trials in each search. The default is 5,000. */
  public Minimise generations(int most) {
    return new Minimise(cost, lower, upper, seed, Check.count("generations", most, 1, 1_000_000));
  }

  /**
   * The local minimum near a start, by Hansen's covariance matrix adaptation (CMA-ES) with small
   * first steps. It has converged when a fresh search from the result stays there.
   */
  public Run<Matrix> from(Matrix start) {
    Check.that(
        start.isReal(),
        "start is complex, but the unknowns are real numbers; give the real and imaginary parts, as"
            + " in w.real().above(w.imag())");
    double[] x = Check.finite("start", start.toArray());
    if (lower.length == 0) {
      return between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, x.length).from(start);
    }
    Check.size("start", x.length, lower.length, "pair of bounds");
    for (int i = 0; i < x.length; i++) {
      Check.range("start[" + i + "]", x[i], lower[i], upper[i]);
    }
    try (Progress progress = Progress.start("Minimising")) {
      Search search = new Search(progress);
      search.cost(x);
      return search.descend("at the start");
    }
  }

  /**
   * The best minimum found anywhere within the bounds, by differential evolution and then the local
   * search. No search can prove that there is none lower, so try several seeds.
   */
  public Run<Matrix> globally() {
    int n = lower.length;
    double[] reach = Vectors.of(n, i -> (upper[i] - lower[i]) / 2);
    Check.that(
        n > 0 && Double.isFinite(Vectors.sum(reach)),
        "a global search needs finite bounds on every unknown; call between(…) first");
    try (Progress progress = Progress.start("Minimising")) {
      Search search = new Search(progress);
      var evolution = new DifferentialEvolution(search::cost, this::inside, seed);
      int size = 50 + 10 * n;
      List<Member> members = evolution.seed(Vectors.plus(lower, 1, reach), reach, size);
      double scatter = members.get(size / 2).cost - members.get(0).cost;
      for (int k = 0; k < generations && !agree(members, scatter); k++) {
        search.record();
        // A low crossover suits unknowns that act apart, and a high one those that act together.
        members = evolution.breed(k % 4 == 3 ? 0.9 : Math.max(0.1, 1.0 / (n + 1)), size / 2);
      }
      return search.descend("at every point that was tried");
    }
  }

  private static boolean agree(List<Member> members, double firstScatter) {
    double best = members.get(0).cost;
    double scatter = members.get(members.size() * 3 / 4).cost - best;
    return (scatter <= AGREED * AGREED * firstScatter && Double.isFinite(firstScatter))
        || scatter <= AGREED * Math.min(Math.abs(best), firstScatter);
  }

  /** A point that is outside the bounds is reflected in them. */
  private double[] inside(double[] x) {
    return Vectors.of(
        x.length,
        i -> {
          double span = upper[i] - lower[i];
          double past = Math.max(lower[i] - x[i], x[i] - upper[i]);
          double back = span == 0 ? 0 : Math.abs(Math.IEEEremainder(past, 2 * span));
          double reflected = x[i] < lower[i] ? lower[i] + back : upper[i] - back;
          return past <= 0 ? x[i] : Math.max(lower[i], Math.min(upper[i], reflected));
        });
  }

  /** The best point so far, and what it was after each generation. */
  private final class Search {
    private final Progress progress;
    private final List<Matrix> history = new ArrayList<>();
    private final List<Double> costs = new ArrayList<>();
    private Matrix best = Matrix.column(lower);
    private double least = Double.POSITIVE_INFINITY;
    private long calls;

    Search(Progress progress) {
      this.progress = progress;
    }

    double cost(double[] x) {
      Work.checkInterrupt();
      calls++;
      Matrix point = Matrix.column(inside(x));
      double value = cost.applyAsDouble(point);
      if (value < least) {
        least = value;
        best = point;
      }
      return value;
    }

    void record() {
      history.add(best);
      costs.add(least);
      progress.show(history.size() / (history.size() + generations / 10.0));
    }

    Run<Matrix> descend(String where) {
      Check.that(
          least < Double.POSITIVE_INFINITY,
          "the function is NaN or infinite %s, so the search has nowhere to begin",
          where);
      record();
      int end = history.size() + generations;
      MersenneTwister random = new MersenneTwister(seed);
      boolean still = false;
      while (!still && history.size() < end && Double.isFinite(least)) {
        double[] from = best.toArray();
        double[] scale = scale(from);
        double before = least;
        adapt(from, scale, random, end - history.size());
        Matrix moved = best.minus(Matrix.column(from)).dividedByEach(Matrix.column(scale));
        still = moved.abs().max() < STILL || before - least <= STILL * STILL * Math.abs(before);
      }
      return report(still && history.size() < end);
    }

    /** The size of each unknown: its own, or else that of the others, but within its bounds. */
    private double[] scale(double[] x) {
      return Vectors.of(
          x.length,
          i -> {
            double own = Math.max(Math.abs(x[i]), Math.abs(history.get(0).at(i)));
            double span = upper[i] - lower[i];
            double size = own > 0 ? own : Double.isFinite(span) ? span : 1;
            return span == 0 ? 1 : Math.min(span, size);
          });
    }

    /** One search, in units of the first step and of the cost, as the optimiser's tests assume. */
    private void adapt(double[] from, double[] scale, MersenneTwister random, int most) {
      int n = from.length;
      int trials = 6 + (int) (3 * Math.log(n));
      double unit = least == 0 ? 1 : Math.abs(least);
      long first = calls;
      double[] steps = new double[n];
      Arrays.fill(steps, FIRST_STEP);
      new CMAESOptimizer(most, 0, true, 0, 0, random, false, null)
          .optimize(
              new ObjectiveFunction(
                  z -> {
                    double value = cost(Vectors.of(n, i -> from[i] + scale[i] * z[i])) / unit;
                    if ((calls - first) % trials == 0) {
                      record();
                    }
                    return value < Double.POSITIVE_INFINITY ? value : Double.MAX_VALUE / 4;
                  }),
              GoalType.MINIMIZE,
              MaxEval.unlimited(),
              SimpleBounds.unbounded(n),
              new InitialGuess(new double[n]),
              new CMAESOptimizer.Sigma(steps),
              new CMAESOptimizer.PopulationSize(trials));
      record();
    }

    private Run<Matrix> report(boolean still) {
      boolean bounded = Double.isFinite(least) && best.abs().max() < 1e100;
      String reached = Text.format("%s, after %d calls.", Text.number(least), calls);
      if (!bounded) {
        String message = "Diverged: the function falls without limit. It reached " + reached;
        return new Run<>(history, costs, "cost", Outcome.DIVERGED, message);
      }
      return still
          ? new Run<>(history, costs, "cost", Outcome.CONVERGED, "Found a minimum of " + reached)
          : new Run<>(
              history,
              costs,
              "cost",
              Outcome.OUT_OF_STEPS,
              "The cost was still falling at " + reached + " Raise generations(…) to go on.");
    }
  }

  @Override
  public String toString() {
    return "A minimisation that has not run. Call from(start), or between(…) and globally().";
  }
}
