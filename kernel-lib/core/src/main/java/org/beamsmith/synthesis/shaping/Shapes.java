package org.beamsmith.synthesis.shaping;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Shape;

/** What the methods of this package do alike with a desired shape. */
final class Shapes {
  private Shapes() {}

  static Shape overU(Shape desired) {
    Check.that(
        desired.axis() == Axis.U,
        "desired is a shape over phiDeg; a linear source needs one over u");
    return desired;
  }

  /** The current, as a function of z, that steers a uniform beam of each height to each u. */
  static ExpSum beams(double[] u, double[] heights) {
    return new ExpSum(Vectors.times(u, -1), new Phasors(heights, new double[u.length]));
  }
}
