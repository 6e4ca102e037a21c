package org.beamsmith.synthesis.mask.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Bfgs;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Gaps;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Unknowns;

/** One quick local search on the {@link Surrogate}, with ever sharper norms. */
final class Descent {
  private final Sampling grid;
  private final Surrogate surrogate;
  private final Unknowns unknowns;
  private final Candidate start;
  private final Optional<Gaps> gaps;
  private final int gapCount;
  private final double[] scales;
  private final Phasors[] waves;
  private final Phasors slope;
  private final int[] active;

  /** Whether every output is real, so that half of the conjugate pairs is enough. */
  private final boolean halved;

  /** Where a descent ended, and its cost on the sharpest norm. */
  record End(Candidate candidate, double cost) {}

  private Descent(Problem problem, Sampling grid, Unknowns unknowns, Candidate start) {
    this.grid = grid;
    this.surrogate = new Surrogate(problem, grid, unknowns.elements);
    this.unknowns = unknowns;
    this.start = start;
    this.gaps = unknowns.room.map(room -> new Gaps(unknowns.elements, room));
    this.gapCount = gaps.map(Gaps::count).orElse(0);
    this.scales = unknowns.scales(start);
    this.waves =
        gaps.isEmpty()
            ? grid.waves
            : Stream.generate(() -> new Phasors(grid.outputs))
                .limit(unknowns.elements)
                .toArray(Phasors[]::new);
    this.slope = new Phasors(grid.outputs);
    this.active = new int[grid.outputs];
    this.halved = unknowns.conjugate && start.map() instanceof LineMap;
  }

  static End from(
      Problem problem, Sampling grid, Unknowns unknowns, Candidate start, int firstSharpness) {
    Descent descent = new Descent(problem, grid, unknowns, start);
    double[] x =
        Vectors.join(
            descent.gaps.map(gaps -> gaps.variables(start.line().z, 0.003)).orElse(new double[0]),
            new double[unknowns.size() - unknowns.movable]);
    for (int sharpness = firstSharpness; sharpness <= 7; sharpness += 2) {
      int p = sharpness;
      x =
          Bfgs.minimise(
              (point, gradient) -> descent.cost(point, p, gradient),
              x,
              0.05,
              40 + 2 * x.length,
              2e-5);
    }
    return new End(descent.candidate(x), descent.cost(x, 7, new double[x.length]));
  }

  private Candidate candidate(double[] x) {
    Candidate moved =
        unknowns.moved(
            start,
            Vectors.of(
                unknowns.size(),
                k -> k < unknowns.movable ? 0 : scales[k] * x[gapCount + k - unknowns.movable]));
    return gaps.map(g -> moved.at(g.positions(x))).orElse(moved);
  }

  private double cost(double[] x, int sharpness, double[] gradient) {
    Candidate candidate = candidate(x);
    Phasors weights = candidate.weights();
    int n = weights.size();
    int first = halved ? n / 2 : 0;
    Phasors outputs = new Phasors(slope.size());
    for (int e = first; e < n; e++) {
      if (gaps.isPresent()) {
        Turns.fill(candidate.line().z[e], grid.rate, waves[e]);
      }
      // A conjugate pair adds up to twice the real part of one.
      double twice = halved && 2 * e + 1 != n ? 2 : 1;
      outputs.add(twice * weights.re[e], twice * weights.im[e], waves[e]);
    }
    if (halved) {
      Arrays.fill(outputs.im, 0);
    }
    double value = surrogate.cost(outputs, weights, sharpness);
    double[] byPosition = new double[n];
    Phasors byWeight = surrogate.slopes(outputs, weights, slope);
    backward(weights, first, byPosition, byWeight);
    double[] byUnknown = unknowns.chain(candidate, byPosition, byWeight.re, byWeight.im, 0);
    gaps.ifPresent(g -> g.chain(x, byPosition, gradient));
    for (int k = unknowns.movable; k < byUnknown.length; k++) {
      gradient[gapCount + k - unknowns.movable] = scales[k] * byUnknown[k];
    }
    return value;
  }

  /** Only the points near the worst have a slope, so the sums run over those alone. */
  private void backward(Phasors weights, int first, double[] byPosition, Phasors byWeight) {
    int count = 0;
    for (int i = 0; i < active.length; i++) {
      if (slope.re[i] != 0 || slope.im[i] != 0) {
        active[count++] = i;
      }
    }
    double[] rate = grid.rate;
    int n = byPosition.length;
    for (int e = first; e < n; e++) {
      double[] cos = waves[e].re;
      double[] sin = waves[e].im;
      double re = 0;
      double im = 0;
      double reByRate = 0;
      double imByRate = 0;
      for (int k = 0; k < count; k++) {
        int i = active[k];
        double a = slope.re[i] * cos[i] + slope.im[i] * sin[i];
        double b = slope.im[i] * cos[i] - slope.re[i] * sin[i];
        re += a;
        im += b;
        reByRate += a * rate[i];
        imByRate += b * rate[i];
      }
      double shift = 2 * Math.PI * (weights.re[e] * imByRate - weights.im[e] * reByRate);
      if (halved && 2 * e + 1 != n) {
        byWeight.re[n - 1 - e] += re;
        byWeight.im[n - 1 - e] -= im;
        byPosition[n - 1 - e] = -shift;
      }
      byWeight.re[e] += re;
      byWeight.im[e] += im;
      byPosition[e] = shift;
    }
  }
}
