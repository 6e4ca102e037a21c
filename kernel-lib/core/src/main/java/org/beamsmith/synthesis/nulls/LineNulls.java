package org.beamsmith.synthesis.nulls;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;

/**
 * A line source's pattern in v = L u. It is that of a uniform source, with a run of its evenly
 * spaced nulls taken out and one null fewer put back anywhere.
 */
final class LineNulls extends Nulls<LineNulls> {
  final double[] deep;

  /** Each of these stands for itself and its conjugate, which keeps the pattern real. */
  final Phasors filled;

  /** The first of the lattice points that were taken out; they follow at steps of 1. */
  final double first;

  private final int main;
  private final boolean difference;

  LineNulls(double[] deep, Phasors filled, double first, int main, boolean difference) {
    this.deep = deep;
    this.filled = filled;
    this.first = first;
    this.main = main;
    this.difference = difference;
  }

  int latticeCount() {
    return deep.length + 2 * filled.size() + 1;
  }

  /**
   * sin(pi (v - first)) times the product of (v - null) over the product of (v - lattice point).
   */
  double value(double v) {
    int count = latticeCount();
    int nearest = (int) Math.max(0, Math.min(count - 1, Math.rint(v - first)));
    double product = (nearest % 2 == 0 ? 1 : -1) * Scalar.sinc(v - first - nearest);
    for (int k = 0; k < count - 1; k++) {
      int pair = (k - deep.length) / 2;
      double factor =
          k < deep.length ? v - deep[k] : Math.hypot(v - filled.re[pair], filled.im[pair]);
      product *= factor / (v - first - (k < nearest ? k : k + 1));
    }
    return product;
  }

  @Override
  double[] movable() {
    return deep;
  }

  @Override
  double[] edges() {
    return Vectors.join(Vectors.join(new double[] {first - 1}, deep), first + latticeCount());
  }

  @Override
  int mainLobe() {
    return main;
  }

  @Override
  boolean isDifference() {
    return difference;
  }

  @Override
  double logMagnitude(double x) {
    return Math.log(Math.abs(value(x)) + Double.MIN_NORMAL);
  }

  @Override
  double sensitivity(double x, double position) {
    return 1 / (position - x);
  }

  @Override
  LineNulls moved(double[] nulls) {
    return new LineNulls(nulls, filled, first, main, difference);
  }
}
