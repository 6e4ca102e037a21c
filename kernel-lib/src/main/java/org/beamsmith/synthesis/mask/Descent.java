package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.Optional;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Bfgs;

/** One quick local search on the {@link Surrogate}, with ever sharper norms. */
final class Descent {
  private final Surrogate surrogate;
  private final Freedom freedom;
  private final double maxNorm;
  private final Draft start;
  private final Optional<Gaps> gaps;
  private final int gapCount;
  private final double[] scales;
  private final Phasors[] waves;
  private final Phasors slope;
  private final int[] active;

  /** Where a descent ended, and its cost on the sharpest norm. */
  record End(Draft draft, double cost) {}

  private Descent(Spec spec, Surrogate surrogate, Freedom freedom, Draft start) {
    this.surrogate = surrogate;
    this.freedom = freedom;
    this.maxNorm = spec.maxNorm;
    this.start = start;
    this.gaps = freedom.room.map(room -> new Gaps(freedom.elements, room));
    this.gapCount = gaps.map(Gaps::count).orElse(0);
    this.scales = freedom.scales(start);
    this.waves = new Phasors[freedom.elements];
    this.slope = new Phasors(surrogate.u.length);
    this.active = new int[surrogate.u.length];
    Arrays.setAll(waves, n -> new Phasors(surrogate.u.length));
    fill(start.z);
  }

  static End from(
      Spec spec, Surrogate surrogate, Freedom freedom, Draft start, int firstSharpness) {
    Descent descent = new Descent(spec, surrogate, freedom, start);
    double[] x =
        Vectors.join(
            descent.gaps.map(gaps -> gaps.variables(start.z, 0.003)).orElse(new double[0]),
            new double[freedom.size() - freedom.movable]);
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
    return new End(descent.draft(x), descent.cost(x, 7, new double[x.length]));
  }

  private void fill(double[] z) {
    for (int n = freedom.conjugate ? z.length / 2 : 0; n < z.length; n++) {
      Turns.fill(z[n], surrogate.u, waves[n]);
    }
  }

  private Draft draft(double[] x) {
    Draft moved =
        freedom.moved(
            start,
            Vectors.of(
                freedom.size(),
                k -> k < freedom.movable ? 0 : scales[k] * x[gapCount + k - freedom.movable]));
    return gaps.map(g -> new Draft(g.positions(x), moved.currents)).orElse(moved);
  }

  private double cost(double[] x, int sharpness, double[] gradient) {
    Draft draft = draft(x);
    int n = draft.z.length;
    if (gaps.isPresent()) {
      fill(draft.z);
    }
    // Conjugate pairs add up to twice the real part of one, so half the array is enough.
    int first = freedom.conjugate ? n / 2 : 0;
    Phasors factor = new Phasors(slope.size());
    for (int e = first; e < n; e++) {
      double twice = freedom.conjugate && 2 * e + 1 != n ? 2 : 1;
      factor.add(twice * draft.currents.re[e], twice * draft.currents.im[e], waves[e]);
    }
    if (freedom.conjugate) {
      Arrays.fill(factor.im, 0);
    }
    double value = surrogate.cost(factor, sharpness, slope);
    double[] byPosition = new double[n];
    Phasors byCurrent = new Phasors(n);
    backward(draft, first, byPosition, byCurrent);
    value += normPenalty(draft, byCurrent);
    double[] byUnknown = freedom.chain(draft, byPosition, byCurrent.re, byCurrent.im, 0);
    gaps.ifPresent(g -> g.chain(x, byPosition, gradient));
    for (int k = freedom.movable; k < byUnknown.length; k++) {
      gradient[gapCount + k - freedom.movable] = scales[k] * byUnknown[k];
    }
    return value;
  }

  /** Only a rough bound, since the gain drifts during a descent; the refinement makes it exact. */
  private double normPenalty(Draft draft, Phasors byCurrent) {
    double over = Math.max(0, Math.log(draft.norm() / maxNorm));
    byCurrent.add(20 * over / draft.currents.power(), 0, draft.currents);
    return 10 * over * over;
  }

  /** Only the points near the worst have a slope, so the sums run over those alone. */
  private void backward(Draft draft, int first, double[] byPosition, Phasors byCurrent) {
    int count = 0;
    for (int i = 0; i < active.length; i++) {
      if (slope.re[i] != 0 || slope.im[i] != 0) {
        active[count++] = i;
      }
    }
    double[] u = surrogate.u;
    int n = byPosition.length;
    for (int e = first; e < n; e++) {
      double[] cos = waves[e].re;
      double[] sin = waves[e].im;
      double re = 0;
      double im = 0;
      double reByU = 0;
      double imByU = 0;
      for (int k = 0; k < count; k++) {
        int i = active[k];
        double a = slope.re[i] * cos[i] + slope.im[i] * sin[i];
        double b = slope.im[i] * cos[i] - slope.re[i] * sin[i];
        re += a;
        im += b;
        reByU += a * u[i];
        imByU += b * u[i];
      }
      double shift = 2 * Math.PI * (draft.currents.re[e] * imByU - draft.currents.im[e] * reByU);
      if (freedom.conjugate) {
        byCurrent.re[n - 1 - e] = re;
        byCurrent.im[n - 1 - e] = -im;
        byPosition[n - 1 - e] = -shift;
      }
      byCurrent.re[e] = re;
      byCurrent.im[e] = im;
      byPosition[e] = shift;
    }
  }
}
