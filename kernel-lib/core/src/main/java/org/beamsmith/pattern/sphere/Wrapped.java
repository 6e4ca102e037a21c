package org.beamsmith.pattern.sphere;

import java.util.function.Supplier;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.Direction;

/** Another field, with a stance of its own. */
public class Wrapped implements VectorField {
  private final VectorField field;
  private final Stance stance;

  /** The same values as a field's. */
  public Wrapped(VectorField field, Stance stance) {
    this.field = field;
    this.stance = stance;
  }

  @Override
  public Stance stance() {
    return stance;
  }

  @Override
  public boolean polarised() {
    return field.polarised();
  }

  @Override
  public double[] at(Direction d) {
    return field.at(d);
  }

  @Override
  public Phasors[] at(Direction[] directions) {
    return field.at(directions);
  }

  @Override
  public double[] magnitudes(double[] thetaDeg, double[] phiDeg, Supplier<Direction[]> directions) {
    return field.magnitudes(thetaDeg, phiDeg, directions);
  }

  @Override
  public Level magnitude() {
    return field.magnitude();
  }

  @Override
  public double width() {
    return field.width();
  }

  @Override
  public double scale() {
    return field.scale();
  }

  @Override
  public double inPhase(Direction d) {
    return field.inPhase(d);
  }

  @Override
  public double scatter(Direction d) {
    return field.scatter(d);
  }

  @Override
  public boolean frontOnly() {
    return field.frontOnly();
  }
}
