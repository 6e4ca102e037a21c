package org.beamsmith.pattern;

import java.util.Objects;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.jspecify.annotations.Nullable;

/**
 * A direction in space: theta from +z and phi from +x in degrees, or a unit vector.
 *
 * <pre>{@code
 * Direction.ofDeg(30, 90).y()   // 0.5
 * }</pre>
 */
public final class Direction {
  private final double x;
  private final double y;
  private final double z;

  /** On a pole the vector does not tell phi, which still says where E-theta points. */
  private final double polePhiDeg;

  private Direction(double x, double y, double z, double polePhiDeg) {
    this.x = x + 0.0;
    this.y = y + 0.0;
    this.z = z + 0.0;
    this.polePhiDeg = polePhiDeg;
  }

  /** Theta degrees from +z, at phi degrees from +x. A negative theta leans towards phi + 180. */
  public static Direction ofDeg(double thetaDeg, double phiDeg) {
    double sine = sinDeg(Check.range("thetaDeg", thetaDeg, -180, 180));
    double phi = Axis.PHI_DEG.visible(phiDeg);
    return new Direction(sine * sinDeg(90 - phi), sine * sinDeg(phi), sinDeg(90 - thetaDeg), phi);
  }

  /** Exact at every multiple of 90 degrees. */
  private static double sinDeg(double degrees) {
    return degrees % 180 == 0 ? 0 : Math.sin(Math.toRadians(degrees));
  }

  /** The direction above the x-y plane with u = sin(theta) cos(phi) and v = sin(theta) sin(phi). */
  public static Direction ofUv(double u, double v) {
    double across = u * u + v * v;
    if (!(across <= 1 + 1e-9)) {
      throw Check.failure(
          "u is %s and v is %s; a visible direction has u^2 + v^2 of at most 1. Direction.ofDeg"
              + " takes degrees",
          u, v);
    }
    return across > 1 ? of(u, v, 0) : new Direction(u, v, Math.sqrt(1 - across), 0);
  }

  /** The direction of a vector of any length but zero. */
  public static Direction of(double x, double y, double z) {
    double square = x * x + y * y + z * z;
    if (Math.abs(square - 1) < 5e-16) {
      return new Direction(x, y, z, 0);
    }
    double length = Math.sqrt(square);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      throw Check.failure("the vector is (%s, %s, %s); it must be finite and not zero", x, y, z);
    }
    return new Direction(x / length, y / length, z / length, 0);
  }

  /** The component along x, which is u. */
  public double x() {
    return x;
  }

  /** The component along y, which is v. */
  public double y() {
    return y;
  }

  /** The component along z, which is cos(theta). */
  public double z() {
    return z;
  }

  /** The angle from +z, 0 to 180 degrees. */
  public double thetaDeg() {
    return Math.toDegrees(Math.atan2(Math.sqrt(x * x + y * y), z));
  }

  /** The angle round z from +x, from 0 up to 360 degrees. */
  public double phiDeg() {
    return x == 0 && y == 0 ? polePhiDeg : Axis.PHI_DEG.visible(Math.toDegrees(Math.atan2(y, x)));
  }

  /** The cosine of the angle to another direction. */
  public double dot(Direction other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The angle in degrees to another direction, 0 to 180. */
  public double angleDegTo(Direction other) {
    double a = y * other.z - z * other.y;
    double b = z * other.x - x * other.z;
    double c = x * other.y - y * other.x;
    return Math.toDegrees(Math.atan2(Math.sqrt(a * a + b * b + c * c), dot(other)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Direction d && x == d.x && y == d.y && z == d.z;
  }

  @Override
  public int hashCode() {
    return Objects.hash(x, y, z);
  }

  @Override
  public String toString() {
    double theta = Math.rint(thetaDeg() * 1e3) / 1e3;
    double phi = theta % 180 == 0 ? 0 : Math.rint(phiDeg() * 1e3) / 1e3 % 360;
    return "θ = " + Text.number(theta) + "°, φ = " + Text.number(phi) + "°";
  }
}
