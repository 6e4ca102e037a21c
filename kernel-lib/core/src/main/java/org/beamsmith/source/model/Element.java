package org.beamsmith.source.model;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.FormulaField;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;

/**
 * An element's pattern, and the way it is turned.
 *
 * @param field the pattern in the element's own axes
 * @param axes those axes in space
 */
public record Element(VectorField field, Frame axes) {
  /** The same in every direction. */
  public static final VectorField ISOTROPIC =
      new FormulaField(false, 0, 1, false, d -> new double[] {1, 0}, "isotropic");

  /** The field in a direction in space, as {@link VectorField#at} gives it. */
  public double[] at(Direction d) {
    double[] local = field.at(axes.into(d));
    return field.polarised() ? VectorField.outOf(axes, local) : local;
  }

  /** The magnitude of the field in a direction in space. */
  public double magnitude(Direction d) {
    return isIsotropic() ? 1 : Vectors.norm(field.at(axes.into(d)));
  }

  /** The long axis of its polarisation at broadside, in space; failing that, its x. */
  Direction reference() {
    double[] e = field.polarised() ? field.at(Frame.GLOBAL.z()) : new double[4];
    double excess = e[0] * e[0] + e[1] * e[1] - e[2] * e[2] - e[3] * e[3];
    double shared = 2 * (e[0] * e[2] + e[1] * e[3]);
    boolean linear = Math.hypot(excess, shared) > 1e-9 * field.scale() * field.scale();
    return linear ? axes.rolledDeg(Math.toDegrees(Math.atan2(shared, excess)) / 2).x() : axes.x();
  }

  /** Whether it is the same in every direction. */
  public boolean isIsotropic() {
    return field.equals(ISOTROPIC);
  }
}
