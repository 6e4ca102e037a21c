package org.beamsmith.synthesis.shaping;

import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Shape;

/** The check that every method of this package makes on its desired shape. */
final class Shapes {
  private Shapes() {}

  static Shape overU(Shape desired) {
    Check.that(
        desired.axis() == Axis.U,
        "desired is a shape over phiDeg; a linear source needs one over u");
    return desired;
  }
}
