package org.beamsmith.pattern.limits;

import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.Stance;
import org.beamsmith.pattern.sphere.VectorField;

/**
 * A far field as a mask sees it, whether it came from a cut, from the sphere or from a solver.
 *
 * @param magnitude of both polarisations together, prepared for very many calls
 * @param components E-theta and E-phi, or the one value of a scalar field
 * @param extent the size of the source, which says how finely to look
 * @param stance the antenna's own axes, for its co-polar and cross-polar fields
 */
public record Field(
    Level magnitude, Function<Direction, Complex[]> components, Extent extent, Stance stance) {
  /** The view of a field that has no axes of its own. */
  public Field(Level magnitude, Function<Direction, Complex[]> components, Extent extent) {
    this(magnitude, components, extent, Stance.PLAIN);
  }

  /** The view of a field on the sphere. */
  public static Field of(VectorField field, Level magnitude, Extent extent) {
    return new Field(
        magnitude, d -> VectorField.transverse(field.at(d), d), extent, field.stance());
  }

  /** The value of a field that has no polarisation. */
  Complex scalar(Direction d) {
    Complex[] parts = components.apply(d);
    Check.that(parts.length == 1, "a field limit needs a pattern with no polarisation; use shaped");
    return parts[0];
  }

  /** The magnitude of one polarisation. */
  double part(Polarisation polarisation, Direction d) {
    Complex[] parts = components.apply(d);
    Check.that(
        parts.length == 2,
        "a cross-polar limit needs the polarised pattern of an AntennaArray; this one is a scalar");
    return stance.component(polarisation, parts[0], parts[1], d).abs();
  }
}
