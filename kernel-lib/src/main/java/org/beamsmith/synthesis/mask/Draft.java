package org.beamsmith.synthesis.mask;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LinearArray;

/** A design in progress: ascending positions, and currents before they are steered to the aim. */
final class Draft {
  final double[] z;
  final Phasors currents;

  Draft(double[] z, Phasors currents) {
    this.z = z;
    this.currents = currents;
  }

  static Draft of(LinearArray array, Spec spec) {
    double[] z = array.positions();
    return new Draft(z, Phasors.checked("currents", array.currents()).turned(z, spec.aim));
  }

  LinearArray array(Spec spec) {
    return LinearArray.of(z, currents.toArray()).steeredTo(spec.aim).withElement(spec.element);
  }

  Draft times(double gain) {
    return new Draft(z, currents.weighted(Vectors.of(z.length, n -> gain)));
  }

  double length() {
    return z[z.length - 1] - z[0];
  }

  double norm() {
    return Math.sqrt(currents.power());
  }
}
