package org.beamsmith.source;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.source.model.Manifold;

/** Checks many sets of weights before their patterns are worked out together. */
final class WeightSets {
  private WeightSets() {}

  static double[][] magnitudes(
      Manifold array, Complex[][] weightSets, double[] thetaDeg, double[] phiDeg) {
    Check.count(
        "sets times directions",
        (long) weightSets.length * Frame.checkGrid(thetaDeg, phiDeg),
        1,
        10 * Limits.DIRECTIONS);
    Phasors[] sets =
        Arrays.stream(weightSets)
            .map(set -> Phasors.checked("a set of weights", set))
            .toArray(Phasors[]::new);
    Arrays.stream(sets)
        .forEach(set -> Check.size("a set of weights", set.size(), array.size(), "element"));
    return array.magnitudes(sets, thetaDeg, phiDeg);
  }
}
