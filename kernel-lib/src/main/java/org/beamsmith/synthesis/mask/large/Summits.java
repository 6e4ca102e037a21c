package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.beamsmith.numeric.Work;
import org.beamsmith.synthesis.mask.large.Zone.Uv;

/**
 * The local maxima of a field over the unit disc. The solver asks for thousands at every iteration,
 * and to a thousandth of a dB only, so each is found on a grid and climbed by a few Newton steps.
 */
final class Summits {
  private static final int MOST_STEPS = 12;

  private final DoubleBinaryOperator field;
  private final double step;
  private final int half;
  private final float[][] samples;

  private Summits(DoubleBinaryOperator field, double step) {
    this.field = field;
    this.step = step;
    this.half = 2 + (int) (1 / step);
    this.samples = new float[2 * half + 1][2 * half + 1];
  }

  static List<Uv> of(DoubleBinaryOperator field, double step) {
    Summits search = new Summits(field, step);
    Work.inParallel(search.samples.length, search::sample);
    List<Uv> summits = new ArrayList<>();
    Work.map(search.samples.length - 2, row -> search.inRow(row + 1)).forEach(summits::addAll);
    return summits;
  }

  /** Cells out of sight stay 0, so a lobe that the rim cuts is still climbed from inside. */
  private void sample(int i) {
    for (int j = 0; j < samples.length; j++) {
      double u = (i - half) * step;
      double v = (j - half) * step;
      samples[i][j] = u * u + v * v <= 1 ? (float) field.applyAsDouble(u, v) : 0;
    }
  }

  private List<Uv> inRow(int i) {
    List<Uv> found = new ArrayList<>();
    for (int j = 1; j < samples.length - 1; j++) {
      if (isTop(i, j)) {
        found.add(climb((i - half) * step, (j - half) * step));
      }
    }
    return found;
  }

  /** Diagonal neighbours are left out, which starts more climbs along a slanting ridge. */
  private boolean isTop(int i, int j) {
    float here = samples[i][j];
    return here > samples[i - 1][j]
        && here >= samples[i + 1][j]
        && here > samples[i][j - 1]
        && here >= samples[i][j + 1];
  }

  private Uv climb(double startU, double startV) {
    Uv at = new Uv(startU, startV);
    double height = field.applyAsDouble(startU, startV);
    double reach = step;
    for (int k = 0; k < MOST_STEPS; k++) {
      Uv next = uphill(at, height, reach);
      double there = field.applyAsDouble(next.u(), next.v());
      if (there > height) {
        at = next;
      } else {
        reach = at.distanceTo(next) / 3;
      }
      if (Math.abs(there - height) <= 2e-5 * height) {
        break;
      }
      height = Math.max(height, there);
    }
    return at;
  }

  /** Newton's step along each axis of curvature, and no longer than the reach along either. */
  private Uv uphill(Uv at, double height, double reach) {
    double h = step / 16;
    double east = field.applyAsDouble(at.u() + h, at.v()) - height;
    double west = field.applyAsDouble(at.u() - h, at.v()) - height;
    double north = field.applyAsDouble(at.u(), at.v() + h) - height;
    double south = field.applyAsDouble(at.u(), at.v() - h) - height;
    double uu = east + west;
    double vv = north + south;
    double uv = field.applyAsDouble(at.u() + h, at.v() + h) - height - east - north;
    double angle = Math.atan2(2 * uv, uu - vv) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double spread = Math.hypot(2 * uv, uu - vv);
    double along = move(cos * (east - west) + sin * (north - south), uu + vv + spread, reach / h);
    double across = move(cos * (north - south) - sin * (east - west), uu + vv - spread, reach / h);
    return new Uv(
        at.u() + h * (cos * along - sin * across), at.v() + h * (sin * along + cos * across));
  }

  private static double move(double slope, double curvature, double most) {
    return Math.abs(slope) < -curvature * most ? -slope / curvature : Math.signum(slope) * most;
  }
}
