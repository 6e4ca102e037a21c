package org.beamsmith.synthesis.mask.large;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;

/**
 * Coordinates along one axis that are whole steps apart, as those of a rectangular, triangular or
 * thinned grid are.
 */
final class Lattice {
  final double pitch;

  /** The steps from the lowest coordinate to the highest. */
  final int steps;

  /** Each element's steps from the lowest. */
  final int[] index;

  private Lattice(double pitch, int steps, int[] index) {
    this.pitch = pitch;
    this.steps = steps;
    this.index = index;
  }

  static Optional<Lattice> of(double[] places) {
    double[] sorted = Arrays.stream(places).sorted().toArray();
    double span = sorted[sorted.length - 1] - sorted[0];
    double gap =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(step -> step > 1e-9)
            .min()
            .orElse(1);
    if (span / gap > 16.0 * places.length) {
      return Optional.empty();
    }
    int steps = (int) Math.round(span / gap);
    double pitch = steps == 0 ? 1 : span / steps;
    int[] index =
        Arrays.stream(places).mapToInt(p -> (int) Math.round((p - sorted[0]) / pitch)).toArray();
    double misfit =
        Vectors.maxAbs(Vectors.of(places.length, n -> places[n] - sorted[0] - index[n] * pitch));
    return misfit <= 64 * Math.ulp(1 + span)
        ? Optional.of(new Lattice(pitch, steps, index))
        : Optional.empty();
  }
}
