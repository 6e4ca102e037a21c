package org.beamsmith.synthesis.mask.convex;

import java.util.List;
import org.beamsmith.numeric.Vectors;

/** A real quantity to first order: its value now, and its derivative by each unknown of a step. */
final class Affine {
  final double value;
  final double[] slope;

  Affine(double value, double[] slope) {
    this.value = value;
    this.slope = slope;
  }

  Affine plus(double constant) {
    return new Affine(value + constant, slope);
  }

  Affine plus(double factor, Affine other) {
    return factor == 0
        ? this
        : new Affine(value + factor * other.value, Vectors.plus(slope, factor, other.slope));
  }

  Affine times(double factor) {
    return factor == 1 ? this : new Affine(value * factor, Vectors.times(slope, factor));
  }

  /** A vector's part along its own present direction: to first order, its length. */
  static Affine length(List<Affine> parts) {
    double size = Math.sqrt(parts.stream().mapToDouble(a -> a.value * a.value).sum());
    Affine sum = parts.get(0).times(size > 0 ? parts.get(0).value / size : 1);
    for (Affine part : parts.subList(1, parts.size())) {
      sum = sum.plus(size > 0 ? part.value / size : 0, part);
    }
    return sum;
  }

  boolean isZero() {
    return value == 0 && Vectors.maxAbs(slope) == 0;
  }
}
