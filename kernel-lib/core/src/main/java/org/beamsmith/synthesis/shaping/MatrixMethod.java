package org.beamsmith.synthesis.shaping;

import java.util.Arrays;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LinearArray;

/**
 * The matrix method: as many samples of the desired shape as there are elements give a square
 * system for the currents. Nothing holds the pattern between the samples (Goad, section 3.4).
 */
public final class MatrixMethod {
  private MatrixMethod() {}

  /** The array with these positions, in wavelengths, whose pattern equals the shape at each u. */
  public static LinearArray array(Shape desired, double[] positions, double[] u) {
    Check.size("u", u.length, positions.length, "position");
    return DerivativeControl.array(
        desired, positions, u, Arrays.stream(u).mapToInt(x -> 1).toArray());
  }
}
