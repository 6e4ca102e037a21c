package org.beamsmith.source;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Gamma;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.VectorField;
import org.beamsmith.source.model.Element;
import org.beamsmith.source.model.Elements;
import org.beamsmith.source.model.Gridded;
import org.beamsmith.source.model.LineField;
import org.jspecify.annotations.Nullable;

/**
 * The field of one element, in its own axes. Its broadside is z, and u and v are the direction
 * cosines along its x and y. In a linear array its x lies along the array's axis, and the array's
 * pattern uses the cut v = 0.
 */
public final class ElementPattern {
  private static final ElementPattern ISOTROPIC =
      new ElementPattern("isotropic", Element.ISOTROPIC, u -> 1);

  private final String name;
  private final VectorField field;

  /** The power averaged round the cone of one u, for an element that is highest at v = 0. */
  private final @Nullable DoubleUnaryOperator conePower;

  private ElementPattern(String name, VectorField field, @Nullable DoubleUnaryOperator conePower) {
    this.name = name;
    this.field = field;
    this.conePower = conePower;
  }

  private static ElementPattern roundAxis(String name, VectorField field) {
    return new ElementPattern(
        name, field, u -> Math.pow(Vectors.norm(field.at(Direction.ofUv(u, 0))), 2));
  }

  /** The same in every direction. */
  public static ElementPattern isotropic() {
    return ISOTROPIC;
  }

  /** A short dipole along x, the axis of a linear array: sin(theta). */
  public static ElementPattern shortDipole() {
    return roundAxis("short dipole", Elements.shortDipole());
  }

  /** A half-wave dipole along x, the axis of a linear array: cos(pi/2 cos(theta)) / sin(theta). */
  public static ElementPattern halfWaveDipole() {
    return roundAxis("half-wave dipole", Elements.dipole(0.5));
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
        "cos^" + Text.number(q), Elements.cosine(q), u -> ring * Math.pow(1 - u * u, q));
  }

  /**
   * A rectangular patch on a ground plane, polarised along x, by the two-slot cavity model of a
   * thin substrate (Balanis, section 14.2). Its sides are in free-space wavelengths: the resonant
   * length is about 0.5 over the root of the permittivity.
   */
  public static ElementPattern patch(double length, double width) {
    return new ElementPattern(
        "patch",
        Elements.patch(
            Check.range("length", length, 0.01, 1), Check.range("width", width, 0.01, 2)),
        null);
  }

  /**
   * The base-station element of 3GPP TR 38.901, table 7.3-1: 65 degrees wide, with a floor of -30
   * dB. Its "up" is x, and its polarisation is slanted from that by 0 degrees, or as a rule 45.
   */
  public static ElementPattern tr38901(double slantDeg) {
    return new ElementPattern(
        "3GPP TR 38.901", Elements.tr38901(Check.finite("slantDeg", slantDeg)), null);
  }

  /** Any field amplitude as a function of u, the same all round the array's axis. */
  public static ElementPattern of(DoubleUnaryOperator amplitudeOfU) {
    return roundAxis(
        "user-defined",
        Elements.scalar(false, (u, v) -> checked(amplitudeOfU.applyAsDouble(u), u)));
  }

  /** Any field amplitude as a function of u and v in front, with none behind. */
  public static ElementPattern ofUv(DoubleBinaryOperator amplitudeOfUv) {
    return new ElementPattern(
        "user-defined",
        Elements.scalar(true, (u, v) -> checked(amplitudeOfUv.applyAsDouble(u, v), u)),
        null);
  }

  /** Any complex E-theta and E-phi on the whole sphere, as functions of the direction. */
  public static ElementPattern polarised(
      Function<Direction, Complex> alongTheta, Function<Direction, Complex> alongPhi) {
    Function<Direction, double[]> value =
        d -> {
          Phasors e =
              Phasors.checked(
                  "the element's field", new Complex[] {alongTheta.apply(d), alongPhi.apply(d)});
          return new double[] {e.re[0], e.im[0], e.re[1], e.im[1]};
        };
    return new ElementPattern("user-defined", Elements.polarised(value), null);
  }

  /**
   * Another pattern, such as one read from a file, scaled to a peak of 1. A grid of theta and phi
   * is used whole, with theta = 0 as broadside. The magnitude of a single cut is taken to be the
   * same all round the array's axis; of a full circle, the half within 90 degrees of phi = 0 is
   * used.
   */
  public static ElementPattern like(Radiator model) {
    Optional<SphereField> whole =
        model instanceof Gridded grid ? grid.wholeSphere() : Optional.empty();
    if (whole.isPresent()) {
      return likeSphere(whole.get());
    }
    FarField field = model.pattern();
    return of(Shape.like(field.axis() == Axis.U ? field : field.facingDeg(0))::at);
  }

  /** A field on the sphere, with its phase and polarisation, scaled to a peak of 1. */
  public static ElementPattern likeSphere(SphereRadiator model) {
    VectorField field = model.pattern().radiation().field();
    return new ElementPattern(
        "user-defined", Elements.scaled(field, 1 / model.pattern().peak().magnitude()), null);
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
    Check.range("u", u, -1, 1);
    Check.range("v", v, -1, 1);
    if (equals(ISOTROPIC)) {
      return 1;
    }
    // Past the rim of visible space, u is what an element round the axis depends on.
    double rim = Math.sqrt((1 - u) * (1 + u));
    double[] value = field.at(Direction.ofUv(u, Math.max(-rim, Math.min(rim, v))));
    return value.length == 2 && value[1] == 0 ? value[0] : Vectors.norm(value);
  }

  VectorField field() {
    return field;
  }

  /** The far field of a line of these elements. */
  FarField onLine(ExpSum factor, Aim aim) {
    return new LineField(factor, field, this::at, conePower).cut(aim);
  }

  @Override
  public String toString() {
    return name;
  }
}
