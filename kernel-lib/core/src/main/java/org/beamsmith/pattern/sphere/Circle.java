package org.beamsmith.pattern.sphere;

import org.beamsmith.pattern.Direction;

/**
 * A circle of directions round a frame's z, from its x towards its y.
 *
 * @param frame the axes
 * @param halfAngleDeg the angle from z; 90 for a great circle
 */
public record Circle(Frame frame, double halfAngleDeg) {
  /** The great circle that starts at one direction and heads for the first hint not in line. */
  public static Circle through(Direction start, Direction... hints) {
    Frame heading = Frame.about(start, hints);
    return new Circle(new Frame(start, heading.x(), heading.y()), 90);
  }

  /** The direction at an angle round the circle. */
  public Direction at(double degrees) {
    return frame.outOf(Direction.ofDeg(halfAngleDeg, degrees));
  }

  /** The angle of the point that is nearest to a direction, from 0 up to 360. */
  public double angleDegOf(Direction d) {
    return frame.into(d).phiDeg();
  }

  /** Whether a direction lies on the circle. */
  public boolean holds(Direction d) {
    return Math.abs(d.angleDegTo(frame.z()) - halfAngleDeg) < 1e-3;
  }
}
