package org.beamsmith.pattern.sphere;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;

/** The ascending angles of a grid in degrees, and the cubic through the four nearest to a point. */
final class AngleTable {
  /** Angles closer than this are the same. */
  static final double SAME_DEG = 1e-3;

  final double[] angles;

  AngleTable(double[] given) {
    double[] sorted = Vectors.distinct(given);
    this.angles =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > SAME_DEG)
            .mapToDouble(i -> sorted[i])
            .toArray();
  }

  int size() {
    return angles.length;
  }

  /** The last angle that is not above this one; -1 if there is none. */
  int before(double angle) {
    int found = Arrays.binarySearch(angles, angle + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  /** The angle that this one is the same as. */
  int indexOf(double angle) {
    return Math.max(0, before(angle));
  }

  /** Angle {@code i} of a circle, counting on round it. */
  double unwrapped(int i) {
    return angles[Math.floorMod(i, size())] + 360 * Math.floorDiv(i, size());
  }

  double widestStep() {
    return Vectors.max(Vectors.of(size() - 1, i -> angles[i + 1] - angles[i]));
  }

  /** Lagrange's weights at x for four nodes. */
  static double[] weights(double x, double a, double b, double c, double d) {
    return new double[] {
      (x - b) * (x - c) * (x - d) / ((a - b) * (a - c) * (a - d)),
      (x - a) * (x - c) * (x - d) / ((b - a) * (b - c) * (b - d)),
      (x - a) * (x - b) * (x - d) / ((c - a) * (c - b) * (c - d)),
      (x - a) * (x - b) * (x - c) / ((d - a) * (d - b) * (d - c))
    };
  }

  /** The weights of the four angles of a circle from {@code first} on. */
  double[] weightsFrom(int first, double x) {
    return weights(
        x, unwrapped(first), unwrapped(first + 1), unwrapped(first + 2), unwrapped(first + 3));
  }
}
