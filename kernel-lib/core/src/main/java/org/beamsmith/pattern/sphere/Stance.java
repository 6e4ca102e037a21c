package org.beamsmith.pattern.sphere;

import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Polarisation;
import org.jspecify.annotations.Nullable;

/**
 * How an antenna stands in space, for the measures that depend on it.
 *
 * @param axes z is its boresight and x its co-polar reference; none if it faces no one way
 * @param up the vertical for azimuth and elevation; none if only the beam can tell
 * @param ground whether it stands over a conductor at z = 0
 */
public record Stance(@Nullable Frame axes, @Nullable Direction up, boolean ground) {
  /** An antenna of which only the field is known. */
  public static final Stance PLAIN = new Stance(Frame.GLOBAL, null, false);

  /** The axes of a polarisation that a user gave. */
  public static Frame axes(Direction boresight, Direction reference) {
    Check.that(
        Math.abs(boresight.dot(reference)) < 1 - 1e-9,
        "boresight and reference are %s and %s; the reference must lie across the boresight",
        boresight,
        reference);
    return Frame.about(boresight, reference);
  }

  /** With other axes for the polarisation. */
  public Stance withAxes(Frame other) {
    return new Stance(other, up, ground);
  }

  /** The vertical for a beam. An antenna that looks along z is taken to have y as its vertical. */
  public Direction upFor(Direction beam) {
    return up != null ? up : isSteep(beam) ? Frame.GLOBAL.y() : Frame.GLOBAL.z();
  }

  /** Whether a direction is nearer to the z axis than to the horizon. */
  public static boolean isSteep(Direction d) {
    return d.z() * d.z() > 0.5 + 1e-6;
  }

  /** One polarisation of a field with this E-theta and E-phi in a direction. */
  public Complex component(Polarisation wanted, Complex alongTheta, Complex alongPhi, Direction d) {
    if (wanted != Polarisation.CO && wanted != Polarisation.CROSS) {
      return wanted.of(alongTheta, alongPhi, d.phiDeg());
    }
    if (axes == null) {
      throw new NoSuchMeasureException(
          "no co-polar direction: the elements face different ways; call"
              + " withPolarisationAxes(boresight, reference) on the array");
    }
    Polarisation part = wanted == Polarisation.CO ? Polarisation.X : Polarisation.Y;
    return part.of(alongTheta, alongPhi, -carriedDeg(axes, d));
  }

  /**
   * Carries a frame's x along the great circle from its z to a direction, as Ludwig's third
   * definition does. Returns the angle that it makes there, from E-theta towards E-phi.
   */
  public static double carriedDeg(Frame from, Direction to) {
    double near = 1 + from.z().dot(to);
    double lean = near < 1e-12 ? 0 : from.x().dot(to) / near;
    double[] carried = from.vector(1, 0, -lean);
    Frame there = Frame.facing(to);
    return Math.toDegrees(
        Math.atan2(
            Vectors.dot(carried, there.vector(0, 1, 0)),
            Vectors.dot(carried, there.vector(1, 0, 0))));
  }
}
