package org.beamsmith.pattern.sphere;

import java.util.Arrays;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.pattern.Direction;

/**
 * Three right-handed axes.
 *
 * @param x the first
 * @param y the second
 * @param z the third: an element's broadside, or the pole of a scan
 */
public record Frame(Direction x, Direction y, Direction z) {
  /** The axes of space. */
  public static final Frame GLOBAL =
      new Frame(Direction.of(1, 0, 0), Direction.of(0, 1, 0), Direction.of(0, 0, 1));

  /** The axes along increasing theta, increasing phi, and the direction itself. */
  public static Frame facing(Direction d) {
    double across = Math.sqrt(d.x() * d.x() + d.y() * d.y());
    Direction outward =
        across > 0 ? Direction.of(d.x(), d.y(), 0) : Direction.ofDeg(90, d.phiDeg());
    Direction round = Direction.of(-outward.y(), outward.x(), 0);
    return new Frame(cross(round, d), round, d);
  }

  /** The frame with this z, whose x leans towards the first of the hints that is not along z. */
  public static Frame about(Direction z, Direction... hints) {
    for (Direction hint : hints) {
      if (Math.abs(hint.dot(z)) < 1 - 1e-14) {
        Direction x = cross(cross(z, hint), z);
        return new Frame(x, cross(z, x), z);
      }
    }
    return facing(z);
  }

  /** With z towards theta and phi, and x along increasing theta and then rolled towards phi. */
  public static Frame ofDeg(double thetaDeg, double phiDeg, double rollDeg) {
    Frame tilted =
        about(
            Direction.ofDeg(thetaDeg, 0),
            Direction.ofDeg(Math.IEEEremainder(thetaDeg + 90, 360), 0));
    return GLOBAL.rolledDeg(phiDeg).outOf(tilted).rolledDeg(Check.finite("rollDeg", rollDeg));
  }

  /** The direction of the vector product. */
  public static Direction cross(Direction a, Direction b) {
    return Direction.of(
        a.y() * b.z() - a.z() * b.y(),
        a.z() * b.x() - a.x() * b.z(),
        a.x() * b.y() - a.y() * b.x());
  }

  /** The image of a direction in the plane with this normal. */
  public static Direction reflected(Direction d, Direction normal) {
    double twice = 2 * d.dot(normal);
    return Direction.of(
        d.x() - twice * normal.x(), d.y() - twice * normal.y(), d.z() - twice * normal.z());
  }

  /** The number of pairs of angles in degrees, if all are allowed and they are not too many. */
  public static int checkGrid(double[] thetaDeg, double[] phiDeg) {
    Arrays.stream(thetaDeg).forEach(theta -> Check.range("thetaDeg", theta, -180, 180));
    Check.finite("phiDeg", phiDeg);
    return Check.count(
        "the number of directions", (long) thetaDeg.length * phiDeg.length, 0, Limits.DIRECTIONS);
  }

  /** The direction of every pair of angles in degrees, phi running fastest. */
  public static Direction[] grid(double[] thetaDeg, double[] phiDeg) {
    Direction[] all = new Direction[checkGrid(thetaDeg, phiDeg)];
    Direction[] round =
        Arrays.stream(phiDeg).mapToObj(phi -> Direction.ofDeg(90, phi)).toArray(Direction[]::new);
    for (int i = 0; i < thetaDeg.length; i++) {
      Direction down = Direction.ofDeg(thetaDeg[i], 0);
      for (int j = 0; j < round.length; j++) {
        all[i * round.length + j] =
            Direction.of(down.x() * round[j].x(), down.x() * round[j].y(), down.z());
      }
    }
    return all;
  }

  /** The other way. */
  public static Direction opposite(Direction d) {
    return Direction.of(-d.x(), -d.y(), -d.z());
  }

  /** Turned about its own z. */
  public Frame rolledDeg(double degrees) {
    return about(z, outOf(Direction.ofDeg(90, degrees)));
  }

  /** A direction in space, as these axes see it. */
  public Direction into(Direction d) {
    return Direction.of(d.dot(x), d.dot(y), d.dot(z));
  }

  /** A direction given in these axes, in space. */
  public Direction outOf(Direction local) {
    return along(local.x(), local.y(), local.z());
  }

  /** A frame given in these axes, in space. */
  public Frame outOf(Frame local) {
    return new Frame(outOf(local.x), outOf(local.y), outOf(local.z));
  }

  /** The direction of the vector with these components. */
  public Direction along(double a, double b, double c) {
    return Direction.of(
        a * x.x() + b * y.x() + c * z.x(),
        a * x.y() + b * y.y() + c * z.y(),
        a * x.z() + b * y.z() + c * z.z());
  }

  /** The vector with these components, in space. */
  public double[] vector(double a, double b, double c) {
    return new double[] {
      a * x.x() + b * y.x() + c * z.x(),
      a * x.y() + b * y.y() + c * z.y(),
      a * x.z() + b * y.z() + c * z.z()
    };
  }
}
