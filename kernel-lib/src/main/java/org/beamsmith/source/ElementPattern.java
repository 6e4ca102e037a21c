package org.beamsmith.source;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.numeric.sums.Signal;
import org.beamsmith.numeric.sums.Weighted;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;

/**
 * The field amplitude of one element. It is a function of two direction cosines: u along a linear
 * array's axis (x for a planar array) and v across it. Broadside is u = v = 0, and a linear array's
 * pattern is the cut v = 0.
 */
public final class ElementPattern {
  private static final ElementPattern ISOTROPIC = roundAxis("isotropic", u -> 1);

  private final String name;
  private final DoubleBinaryOperator front;
  private final boolean twoSided;

  /** The power averaged round the cone of directions that share a u. */
  private final DoubleUnaryOperator ringPower;

  private ElementPattern(
      String name, DoubleBinaryOperator front, boolean twoSided, DoubleUnaryOperator ringPower) {
    this.name = name;
    this.front = front;
    this.twoSided = twoSided;
    this.ringPower = ringPower;
  }

  private static ElementPattern roundAxis(String name, DoubleUnaryOperator amplitude) {
    return new ElementPattern(
        name,
        (u, v) -> amplitude.applyAsDouble(u),
        true,
        u -> Math.pow(amplitude.applyAsDouble(u), 2));
  }

  /** The same in every direction. */
  public static ElementPattern isotropic() {
    return ISOTROPIC;
  }

  /** A short dipole along the array's axis: sin(theta). */
  public static ElementPattern shortDipole() {
    return roundAxis("short dipole", u -> Math.sqrt((1 - u) * (1 + u)));
  }

  /** A half-wave dipole along the array's axis: cos(pi/2 cos(theta)) / sin(theta). */
  public static ElementPattern halfWaveDipole() {
    return roundAxis(
        "half-wave dipole",
        u -> {
          double gap = 1 - Math.abs(u);
          return gap == 0 ? 0 : Math.sin(Math.PI / 2 * gap) / Math.sqrt(gap * (2 - gap));
        });
  }

  /**
   * A field of cos^q of the angle off broadside in front, and none behind: the usual model of a
   * patch or a horn. One such element has a directivity of 2(2q + 1).
   */
  public static ElementPattern cosine(double q) {
    Check.range("q", q, 0, 1000);
    double ring =
        Math.exp(Gamma.logGamma(q + 0.5) - Gamma.logGamma(q + 1)) / (2 * Math.sqrt(Math.PI));
    return new ElementPattern(
        "cos^" + Text.number(q),
        (u, v) -> Math.pow(Math.max(0, 1 - u * u - v * v), q / 2),
        false,
        u -> ring * Math.pow(1 - u * u, q));
  }

  /** Any field amplitude as a function of u, the same all round the array's axis. */
  public static ElementPattern of(DoubleUnaryOperator amplitudeOfU) {
    return roundAxis("user-defined", u -> checked(amplitudeOfU.applyAsDouble(u), u));
  }

  /** Any field amplitude as a function of u and v in front, with none behind. */
  public static ElementPattern ofUv(DoubleBinaryOperator amplitudeOfUv) {
    DoubleBinaryOperator front = (u, v) -> checked(amplitudeOfUv.applyAsDouble(u, v), u);
    Quadrature round = Quadrature.over(3, -Math.PI / 2, 0, Math.PI / 2);
    return new ElementPattern(
        "user-defined",
        front,
        false,
        u ->
            round.integrate(
                    a -> Math.pow(front.applyAsDouble(u, Math.sqrt(1 - u * u) * Math.sin(a)), 2))
                / (2 * Math.PI));
  }

  /**
   * The magnitude of another pattern, such as one read from a file, scaled to a peak of 1 and taken
   * to be the same all round the array's axis. Of a full circle, the half within 90 degrees of phi
   * = 0 is used, with phi = 0 as broadside.
   */
  public static ElementPattern like(Radiator model) {
    FarField field = model.pattern();
    return of(Shape.like(field.axis() == Axis.U ? field : field.facingDeg(0))::at);
  }

  private static double checked(double value, double u) {
    if (!Double.isFinite(value)) {
      throw Check.failure("the element pattern is %s at u = %s; it must be finite", value, u);
    }
    return value;
  }

  /** The field amplitude at u, in the cut v = 0. */
  public double at(double u) {
    return at(u, 0);
  }

  /** The field amplitude in front, at the direction cosines u and v. */
  public double at(double u, double v) {
    return front.applyAsDouble(Check.range("u", u, -1, 1), Check.range("v", v, -1, 1));
  }

  /** Whether the element radiates behind as it does in front. */
  boolean twoSided() {
    return twoSided;
  }

  /** The far field of a line of these elements. */
  FarField onLine(ExpSum factor, double aim) {
    Signal field = equals(ISOTROPIC) ? factor : new Weighted(factor, this::at);
    return new FarField(
        Axis.U,
        field,
        aim,
        () -> {
          // The array factor is band-limited, so the rule is exact to rounding.
          DoubleUnaryOperator magnitude = factor.magnitudeOn(-1, 1);
          return Quadrature.graded(field.bandwidth() + 20, -1, 1)
                  .integrate(
                      u -> Math.pow(magnitude.applyAsDouble(u), 2) * ringPower.applyAsDouble(u))
              / 2;
        });
  }

  @Override
  public String toString() {
    return name;
  }
}
