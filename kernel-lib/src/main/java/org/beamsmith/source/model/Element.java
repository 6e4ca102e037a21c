package org.beamsmith.source.model;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Formula;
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
      new Formula(false, 0, 1, false, d -> new double[] {1, 0});

  /** The field in a direction in space, as {@link VectorField#at} gives it. */
  public double[] at(Direction d) {
    double[] local = field.at(axes.into(d));
    return field.polarised() ? VectorField.outOf(axes, local) : local;
  }

  /** The magnitude of the field in a direction in space. */
  public double magnitude(Direction d) {
    return isIsotropic() ? 1 : Vectors.norm(field.at(axes.into(d)));
  }

  /** Whether it is the same in every direction. */
  public boolean isIsotropic() {
    return field.equals(ISOTROPIC);
  }
}
