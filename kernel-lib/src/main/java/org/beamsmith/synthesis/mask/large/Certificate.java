package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamsmith.numeric.Vectors;

/**
 * A certificate: no weights that hold the beam and the held limits have their sidelobes, over the
 * ceilings, under {@code height - slope * norm}.
 *
 * <p>For any multipliers y at the probes and m on the pins, let r be the gradient of sum Re(y F) +
 * m . pins. Then t sum |y| over the ceilings + sum |y| over the held limits is at least m . values
 * - |r| |x|. That is true whatever y and m are, so it does not rest on the solver having converged.
 */
record Certificate(double height, double slope) {
  private static final int BLENDS = 6;

  /** Multipliers at the probes and on the pins, with the gradient r that they leave. */
  static final class Dual {
    private final double[] z;
    private final double[] multipliers;
    private final double[] residual;

    Dual(Constraints constraints, Pins pins, double[] z, double[] multipliers) {
      double[] ofPins = pins.combined(multipliers);
      this.z = z;
      this.multipliers = multipliers;
      this.residual =
          Vectors.plus(Arrays.copyOf(constraints.ofProbes(z), ofPins.length), 1, ofPins);
    }
  }

  /** The bounds of one dual point, and then of points on the way to another. */
  static List<Certificate> between(Constraints constraints, Pins pins, Dual from, Dual to) {
    List<Certificate> bounds = new ArrayList<>();
    for (int k = 0; k <= (from.equals(to) ? 0 : BLENDS); k++) {
      double share = k / (double) BLENDS;
      bounds.add(
          of(
              constraints,
              blend(from.z, share, to.z),
              Vectors.dot(blend(from.multipliers, share, to.multipliers), pins.values),
              Vectors.norm(blend(from.residual, share, to.residual))));
    }
    return bounds;
  }

  private static double[] blend(double[] from, double share, double[] to) {
    return Vectors.plus(Vectors.times(from, 1 - share), share, to);
  }

  private static Certificate of(
      Constraints constraints, double[] z, double ofPins, double residual) {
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
    return new Certificate((ofPins - held) / pushed, residual / pushed);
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
