package org.beamsmith.synthesis.mask.large;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;

/**
 * A lower bound on the height of the sidelobes over their ceilings, for all weights that form the
 * beam and keep the held limits.
 *
 * <p>Take any multipliers y at the probes, and let g be the gradient of the sum of Re(y F). Weights
 * that form the beam are x0 + d, where x0 has the least norm and d lies across the pins. So t times
 * the sum of |y| over the ceilings, plus that sum over the held limits, is at least -g.x0 - |g
 * across the pins| |d|. That is true whatever y is, so it does not rest on the solver's converging.
 *
 * @param height the bound at x0
 * @param slope by how much it falls for each unit of |d|
 * @param leastNorm that of x0
 */
record Certificate(double height, double slope, double leastNorm) {
  private static final int BLENDS = 6;

  /** The bounds of one dual point, and then of points on the way to another. */
  static List<Certificate> between(
      Constraints constraints, BeamEquations pins, double[] from, double[] to) {
    boolean same = Arrays.equals(from, to);
    double[] first = constraints.ofProbes(from);
    double[] last = same ? first : constraints.ofProbes(to);
    return IntStream.rangeClosed(0, same ? 0 : BLENDS)
        .mapToObj(k -> of(constraints, pins, blend(from, k, to), blend(first, k, last)))
        .toList();
  }

  private static double[] blend(double[] from, double steps, double[] to) {
    return Vectors.plus(Vectors.times(from, 1 - steps / BLENDS), steps / BLENDS, to);
  }

  private static Certificate of(
      Constraints constraints, BeamEquations pins, double[] y, double[] gradient) {
    double pushed = 0;
    double held = 0;
    for (int k = 0; k < constraints.probes.size(); k++) {
      if (constraints.probes.get(k).isPushed()) {
        pushed += constraints.magnitude(y, k);
      } else {
        held += constraints.magnitude(y, k);
      }
    }
    return new Certificate(
        (-Vectors.dot(pins.along(gradient), pins.values) - held) / pushed,
        Vectors.norm(pins.across(gradient)) / pushed,
        Vectors.norm(pins.values));
  }

  /** The bound for weights up to a norm. */
  double at(double norm) {
    return height - slope * Math.sqrt(Math.max(0, norm * norm - leastNorm * leastNorm));
  }

  /** The largest norm for which the bound is at least this; 0 if there is none. */
  double normFor(double wanted) {
    return height > wanted ? Math.hypot(leastNorm, (height - wanted) / slope) : 0;
  }
}
