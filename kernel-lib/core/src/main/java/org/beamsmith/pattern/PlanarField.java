package org.beamsmith.pattern;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.numeric.sums.Weighted;
import org.beamsmith.pattern.sphere.Radiation;
import org.jspecify.annotations.Nullable;

/**
 * The far field of a source in the x-y plane, over u = sin(theta) cos(phi) and v = sin(theta)
 * sin(phi), with theta from the normal. A {@link #cut} is an ordinary {@link FarField}, with all
 * its measures.
 */
public final class PlanarField implements PlanarRadiator {
  private final ExpSum2 factor;

  /** None for an isotropic element. */
  private final @Nullable DoubleBinaryOperator element;

  private final Lazy<SphereField> sphere;

  /** For the library's own sources; not part of the stable interface. */
  public PlanarField(
      ExpSum2 factor, @Nullable DoubleBinaryOperator element, Supplier<SphereField> sphere) {
    this.factor = factor;
    this.element = element;
    this.sphere = new Lazy<>(sphere);
  }

  /** The same field on the whole sphere, which has the widths, the other cuts and the gains. */
  public SphereField sphere() {
    return sphere.get();
  }

  @Override
  public PlanarField pattern() {
    return this;
  }

  /** Roughly the most lobes that fit across visible space, which says how finely to sample it. */
  public int lobeCapacity() {
    return (int) Math.ceil(2 * factor.width());
  }

  /** The complex field, not normalised, in a visible direction. */
  public Complex at(double u, double v) {
    return factor.at(u, v).multiply(elementAt(u, v));
  }

  /** The field at many visible directions, given as pairs of u and v. */
  public Samples at(double[] u, double[] v) {
    Check.count("the number of directions", u.length, 0, Limits.DIRECTIONS);
    Check.size("v", v.length, u.length, "u");
    for (int i = 0; i < u.length; i++) {
      checkVisible(u[i], v[i]);
    }
    Phasors field = factor.at(u, v);
    for (int i = 0; element != null && i < u.length; i++) {
      field.multiply(i, elementAt(u[i], v[i]), 0);
    }
    return new Samples(field);
  }

  /** The field at every pair of angles in degrees, with phi varying fastest; theta up to 90. */
  public Samples atAnglesDeg(double[] thetaDeg, double[] phiDeg) {
    int n = phiDeg.length;
    Check.count("the number of directions", (long) thetaDeg.length * n, 0, Limits.DIRECTIONS);
    double[] sine =
        Vectors.map(thetaDeg, t -> Math.sin(Math.toRadians(Check.range("thetaDeg", t, 0, 90))));
    Phasors azimuth = new Phasors(n);
    Turns.fill(1 / 360.0, Check.finite("phiDeg", phiDeg), azimuth);
    Phasors field = factor.atAnglesDeg(thetaDeg, phiDeg);
    for (int i = 0; element != null && i < sine.length; i++) {
      for (int j = 0; j < n; j++) {
        field.multiply(i * n + j, elementAt(sine[i] * azimuth.re[j], sine[i] * azimuth.im[j]), 0);
      }
    }
    return new Samples(field);
  }

  private static void checkVisible(double u, double v) {
    if (!(u * u + v * v <= 1 + 1e-9)) {
      throw Check.failure(
          "u is %s and v is %s; a visible direction has u^2 + v^2 of at most 1", u, v);
    }
  }

  private double elementAt(double u, double v) {
    checkVisible(u, v);
    return element == null
        ? 1
        : element.applyAsDouble(u > 1 ? 1 : u < -1 ? -1 : u, v > 1 ? 1 : v < -1 ? -1 : v);
  }

  /** The cut through the normal at an azimuth in degrees. Its u is sin(theta), signed. */
  public FarField cut(double phiDeg) {
    double cos = Turns.cos(Check.finite("phiDeg", phiDeg) / 360);
    double sin = Turns.sin(phiDeg / 360);
    Radiation source = sphere().radiation();
    Direction aim = source.aim().toward();
    DoubleFunction<Direction> path = t -> Direction.ofUv(t * cos, t * sin);
    return new FarField(
        Axis.U,
        new Weighted(factor.along(cos, sin), t -> elementAt(t * cos, t * sin)),
        source.cues(path, Math.max(-1, Math.min(1, aim.x() * cos + aim.y() * sin))),
        cut -> directivity());
  }

  private static PlanarLobe flat(SphereLobe lobe) {
    return new PlanarLobe(
        lobe.direction().x(), lobe.direction().y(), lobe.magnitude(), lobe.levelDb());
  }

  /** The highest lobe. If several are equal, the one nearest the steering direction. */
  public PlanarLobe peak() {
    return flat(sphere().peak());
  }

  /** Every local maximum in front, highest first. A ring-shaped lobe may give several. */
  public List<PlanarLobe> lobes() {
    return sphere().lobes().stream()
        .filter(lobe -> lobe.direction().z() > -1e-6)
        .map(PlanarField::flat)
        .toList();
  }

  /** The highest lobe outside the main beam, in dB from its top. */
  public double sidelobeLevelDb() {
    return sphere().sidelobeLevelDb();
  }

  /** The half-power beamwidth in degrees in the scan plane; at broadside, in the xz plane. */
  public double halfPowerBeamwidthDeg() {
    return sphere().halfPowerBeamwidthDeg();
  }

  /** The half-power beamwidth in degrees at right angles to the scan plane. */
  public double crossBeamwidthDeg() {
    return sphere().crossBeamwidthDeg();
  }

  /** The half-power beamwidth in degrees of azimuth, with y as the vertical. */
  public double azimuthBeamwidthDeg() {
    return sphere().azimuthBeamwidthDeg(Direction.of(0, 1, 0));
  }

  /** The half-power beamwidth in degrees of elevation, with y as the vertical. */
  public double elevationBeamwidthDeg() {
    return sphere().elevationBeamwidthDeg(Direction.of(0, 1, 0));
  }

  /** The smallest half-power beamwidth in degrees, among all planes through the beam. */
  public double narrowestBeamwidthDeg() {
    return sphere().narrowestBeamwidthDeg();
  }

  /** The largest half-power beamwidth in degrees, among all planes through the beam. */
  public double widestBeamwidthDeg() {
    return sphere().widestBeamwidthDeg();
  }

  /** The directivity at the peak as a power ratio, from the power over the whole sphere. */
  public double directivity() {
    return sphere().directivity();
  }

  /** The directivity at the peak in dB over isotropic. */
  public double directivityDbi() {
    return 10 * Math.log10(directivity());
  }

  @Override
  public String toString() {
    return "Far field over u and v";
  }
}
