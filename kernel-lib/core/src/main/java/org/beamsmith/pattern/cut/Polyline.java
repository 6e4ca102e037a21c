package org.beamsmith.pattern.cut;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;

/** Straight lines between samples. Beyond the ends it is zero, or on the circle it wraps. */
public final class Polyline implements DoubleUnaryOperator {
  private final double[] xs;
  private final double[] ys;

  /** Sorts the samples. A direction may repeat only with the same value; 0 and 360 are averaged. */
  public Polyline(Axis axis, double[] directions, double[] values) {
    Check.count("the number of directions", directions.length, 2, Limits.DIRECTIONS);
    Check.size("values", values.length, directions.length, "direction");
    double[] given = Check.finite("values", values);
    double[] x = Vectors.map(directions, axis::visible);
    int[] order = Vectors.order(x);
    double tolerance = 1e-3 * Vectors.maxAbs(given);
    for (int i = 1; i < order.length; i++) {
      if (x[order[i]] == x[order[i - 1]] && directions[order[i]] != directions[order[i - 1]]) {
        given[order[i - 1]] = (given[order[i - 1]] + given[order[i]]) / 2;
      } else if (x[order[i]] == x[order[i - 1]]
          && Math.abs(given[order[i]] - given[order[i - 1]]) > tolerance) {
        throw Check.failure(
            "%s = %s is given twice, with the values %s and %s; keep one",
            axis.symbol(), x[order[i]], given[order[i - 1]], given[order[i]]);
      }
    }
    int[] kept =
        IntStream.range(0, order.length)
            .filter(i -> i == 0 || x[order[i]] > x[order[i - 1]])
            .map(i -> order[i])
            .toArray();
    int n = kept.length;
    Check.count("the number of distinct directions", n, 2, Limits.DIRECTIONS);
    int pad = axis == Axis.U ? 0 : 1;
    this.xs =
        Vectors.of(
            n + 2 * pad, i -> x[kept[Math.floorMod(i - pad, n)]] + 360 * Math.floorDiv(i - pad, n));
    this.ys = Vectors.of(n + 2 * pad, i -> given[kept[Math.floorMod(i - pad, n)]]);
  }

  /** The directions of the samples, ascending. */
  public double[] corners() {
    return xs.clone();
  }

  @Override
  public double applyAsDouble(double x) {
    int i = Arrays.binarySearch(xs, x + 0.0);
    if (i >= 0) {
      return ys[i];
    }
    int next = -i - 1;
    if (next == 0 || next == xs.length) {
      return 0;
    }
    double t = (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
    return ys[next - 1] + t * (ys[next] - ys[next - 1]);
  }
}
