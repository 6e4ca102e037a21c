package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.Optional;

/** The different values of one coordinate, as first met, and which of them each source has. */
final class Coordinates {
  final double[] values;
  final int[] index;

  private Coordinates(double[] values, int[] index) {
    this.values = values;
    this.index = index;
  }

  /** Empty if there are more than {@code most}. It is quickest when the sources come row by row. */
  static Optional<Coordinates> of(double[] x, int most) {
    double[] values = new double[most];
    int[] index = new int[x.length];
    int count = 0;
    for (int n = 0, at = 0; n < x.length; n++) {
      int tried = 0;
      for (; tried < count && values[at] != x[n]; tried++) {
        at = at + 1 == count ? 0 : at + 1;
      }
      if (tried == count) {
        if (count == most) {
          return Optional.empty();
        }
        at = count++;
        values[at] = x[n];
      }
      index[n] = at;
    }
    return Optional.of(new Coordinates(Arrays.copyOf(values, count), index));
  }
}
