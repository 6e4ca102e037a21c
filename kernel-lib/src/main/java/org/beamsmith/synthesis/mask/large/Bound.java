package org.beamsmith.synthesis.mask.large;

import java.util.Arrays;
import org.beamsmith.numeric.Vectors;

/**
 * A certificate: no weights that hold the beam and the held limits have their sidelobes, over the
 * ceilings, under {@code height - slope * norm}.
 *
 * <p>For any multipliers y at the probes and m on the pins, let r be the gradient of sum Re(y F) +
 * m . pins. Then t sum |y| over the ceilings + sum |y| over the held limits is at least m . values
 * - |r| |x|. That is true whatever y and m are, so it does not rest on the solver having converged.
 */
record Bound(double height, double slope) {
  static Bound of(Constraints constraints, Pins pins, double[] z, double[] multipliers) {
    double pushed = 0;
    double held = 0;
    for (int k = 0; k < constraints.probes.size(); k++) {
      int head = constraints.head(k);
      double size = Math.sqrt(z[head + 1] * z[head + 1] + z[head + 2] * z[head + 2]);
      if (constraints.probes.get(k).zone().isPushed()) {
        pushed += size;
      } else {
        held += size;
      }
    }
    double[] ofPins = pins.combined(multipliers);
    double[] ofProbes = Arrays.copyOf(constraints.ofProbes(z), ofPins.length);
    return new Bound(
        (Vectors.dot(multipliers, pins.values) - held) / pushed,
        Vectors.norm(Vectors.plus(ofProbes, 1, ofPins)) / pushed);
  }

  /** The bound for weights up to a norm. */
  double at(double norm) {
    return height - slope * norm;
  }

  /** The largest norm for which the bound is at least this. */
  double normFor(double wanted) {
    return (height - wanted) / slope;
  }
}
