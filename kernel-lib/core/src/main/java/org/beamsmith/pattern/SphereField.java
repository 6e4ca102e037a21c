package org.beamsmith.pattern;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.cut.Beam;
import org.beamsmith.pattern.sphere.Circle;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.pattern.sphere.Powers;
import org.beamsmith.pattern.sphere.Radiation;
import org.beamsmith.pattern.sphere.SphereBeam;
import org.beamsmith.pattern.sphere.SphereMaxima;
import org.beamsmith.pattern.sphere.Stance;
import org.beamsmith.pattern.sphere.VectorField;
import org.beamsmith.pattern.sphere.Widths;
import org.beamsmith.pattern.sphere.Wrapped;

/**
 * A far field on the whole sphere, with theta from +z and phi from +x in degrees. Levels and gains
 * take both polarisations together; {@link #only} picks one. A measure that does not exist throws
 * {@link NoSuchMeasureException}.
 *
 * <p>The main beam is found as on a {@link FarField}. Where every element lies in one plane and
 * radiates alike on both sides, the beam's mirror image is no sidelobe.
 *
 * <pre>{@code
 * AntennaArray.ring(16, 1.25).steeredToDeg(90, 40).pattern().directivityDbi()
 * }</pre>
 */
public final class SphereField implements SphereRadiator {
  private final Radiation source;
  private final Powers powers;
  private final Lazy<SphereBeam> beam;

  /** For the library's own sources; not part of the stable interface. */
  public SphereField(Radiation source, Powers powers) {
    this.source = source;
    this.powers = powers;
    this.beam = new Lazy<>(() -> new SphereBeam(source));
  }

  /**
   * For the library's own readers, which may know what a squared sample is divided by to give the
   * gain and the realised gain. Not part of the stable interface.
   */
  public SphereField(Radiation source, OptionalDouble accepted, OptionalDouble incident) {
    this(
        source,
        new Powers(
            Powers.ideal(source::meanPower).radiated(),
            Powers.known(accepted, "gain"),
            Powers.known(incident, "realised gain")));
  }

  /** For the library's own searches and charts; not part of the stable interface. */
  public Radiation radiation() {
    return source;
  }

  @Override
  public SphereField pattern() {
    return this;
  }

  /** Counts the lobes that peak in a region as the main beam, and not as sidelobes. */
  public SphereField withMainBeam(Region region) {
    return new SphereField(
        new Radiation(source.field(), source.extent(), source.aim().naming(region::contains)),
        powers);
  }

  /**
   * Defines {@link Polarisation#CO} as the reference direction when looking along the boresight.
   */
  public SphereField withPolarisationAxes(Direction boresight, Direction reference) {
    Stance stance = source.field().stance().withAxes(Stance.axes(boresight, reference));
    return new SphereField(
        new Radiation(new Wrapped(source.field(), stance), source.extent(), source.aim()), powers);
  }

  /** Whether the field has a polarisation. Isotropic and cosine elements have none. */
  public boolean isPolarised() {
    return source.field().polarised();
  }

  /** One polarisation alone. Its gains are partial gains, relative to the power in both. */
  public SphereField only(Polarisation polarisation) {
    return new SphereField(source.only(polarisation), powers);
  }

  /** The complex field of a pattern with no polarisation, not normalised. */
  public Complex at(double thetaDeg, double phiDeg) {
    Check.that(
        !isPolarised(), "this field is polarised; add a component, such as Polarisation.THETA");
    Direction d = Direction.ofDeg(thetaDeg, phiDeg);
    return VectorField.transverse(source.field().at(d), d)[0];
  }

  /** One complex component of the field, not normalised. */
  public Complex at(double thetaDeg, double phiDeg, Polarisation polarisation) {
    return source.component(polarisation, Direction.ofDeg(thetaDeg, phiDeg));
  }

  /** The magnitude of the field, not normalised. */
  public double magnitude(double thetaDeg, double phiDeg) {
    return magnitude(Direction.ofDeg(thetaDeg, phiDeg));
  }

  private double magnitude(Direction d) {
    return Vectors.norm(source.field().at(d));
  }

  /** The magnitude at every pair of angles in degrees, with phi varying fastest. */
  public double[] magnitudes(double[] thetaDeg, double[] phiDeg) {
    Frame.checkGrid(thetaDeg, phiDeg);
    return source.field().magnitudes(thetaDeg, phiDeg, () -> Frame.grid(thetaDeg, phiDeg));
  }

  /** The level in dB relative to the peak. */
  public double levelDb(double thetaDeg, double phiDeg) {
    return Decibels.of(magnitude(thetaDeg, phiDeg) / peak().magnitude());
  }

  /** The highest level in a region, in dB relative to the peak. */
  public double highestDb(Region region) {
    return Decibels.of(extreme(source.magnitude(), region) / peak().magnitude());
  }

  /** The lowest level in a region, in dB relative to the peak. */
  public double lowestDb(Region region) {
    Level magnitude = source.magnitude();
    double lowest = Math.sqrt(-extreme(d -> -Math.pow(magnitude.at(d), 2), region));
    return Decibels.of(lowest / peak().magnitude());
  }

  private double extreme(Level f, Region region) {
    return SphereMaxima.within(f, region, source.extent().whole()).stream()
        .findFirst()
        .orElseThrow(() -> Check.failure("region is %s, which contains no direction", region))
        .value();
  }

  private SphereLobe lobe(Peak found) {
    double level = Decibels.of(found.value() / beam.get().peak().value());
    return new SphereLobe(found.direction(), found.value(), Math.min(0, level));
  }

  /** The highest lobe. If several are equal, the one nearest the steering direction. */
  public SphereLobe peak() {
    return lobe(beam.get().peak());
  }

  /**
   * The top of the main beam. It differs from {@link #peak} if a grating lobe is higher, or if
   * {@link #withMainBeam} chose a lower lobe.
   */
  public SphereLobe mainBeam() {
    return lobe(beam.get().top());
  }

  /** Every local maximum, highest first. A ring-shaped lobe may give several. */
  public List<SphereLobe> lobes() {
    return beam.get().lobes().stream().map(this::lobe).toList();
  }

  /** The lobes outside the main beam, highest first; perhaps none. */
  public List<SphereLobe> sidelobes() {
    return beam.get().sidelobes().stream().map(this::lobe).toList();
  }

  /**
   * Other lobes as high as the main beam, if neither steering nor withMainBeam chose among them.
   */
  public List<SphereLobe> ties() {
    return beam.get().ties().stream().map(this::lobe).toList();
  }

  /** The highest sidelobe in dB from the main beam's top, grating and back lobes included. */
  public double sidelobeLevelDb() {
    return FarField.sidelobeLevelDb(
        beam.get().highestSidelobe().stream().mapToDouble(Peak::value), beam.get().top().value());
  }

  /**
   * The half-power beamwidth in degrees, in the scan plane. That plane contains the beam and the
   * array's axis: the normal of a planar array, the line of a linear one, and otherwise z. If the
   * beam lies on that axis, it is the plane that contains x.
   */
  public double halfPowerBeamwidthDeg() {
    return beam.get().widthDeg(false, Beam::halfPowerWidthDeg);
  }

  /**
   * The half-power beamwidth in degrees at right angles to the scan plane of {@link
   * #halfPowerBeamwidthDeg}. For a linear array it is the angle round the array's axis.
   */
  public double crossBeamwidthDeg() {
    return beam.get().widthDeg(true, Beam::halfPowerWidthDeg);
  }

  /**
   * The half-power width in degrees of azimuth, at the beam's elevation. The vertical is z; for an
   * antenna in free space that looks along z, it is y.
   */
  public double azimuthBeamwidthDeg() {
    return azimuthBeamwidthDeg(up());
  }

  /** The half-power beamwidth in degrees of azimuth, with this direction as the vertical. */
  public double azimuthBeamwidthDeg(Direction up) {
    return beam.get().widthDeg(top -> Widths.azimuth(source, top, up));
  }

  /** The half-power width in degrees in the vertical plane through the beam. */
  public double elevationBeamwidthDeg() {
    return elevationBeamwidthDeg(up());
  }

  /** The half-power beamwidth in degrees of elevation, with this direction as the vertical. */
  public double elevationBeamwidthDeg(Direction up) {
    return beam.get().widthDeg(top -> Widths.elevation(source, top, up));
  }

  private Direction up() {
    return source.field().stance().upFor(beam.get().top().direction());
  }

  /** The least half-power width in degrees, among all planes through the beam. */
  public double narrowestBeamwidthDeg() {
    return beam.get().widthDeg(top -> Widths.extreme(source, top, -1));
  }

  /** The greatest half-power width in degrees, among all planes through the beam. */
  public double widestBeamwidthDeg() {
    return beam.get().widthDeg(top -> Widths.extreme(source, top, 1));
  }

  /** The angle in degrees between the main beam's nulls, in the plane through the source's axis. */
  public double firstNullBeamwidthDeg() {
    return beam.get().widthDeg(false, Beam::firstNullWidthDeg);
  }

  /** The front-to-back ratio in dB: the main beam relative to the opposite direction. */
  public double frontToBackDb() {
    Peak top = beam.get().top();
    double back = magnitude(Frame.opposite(top.direction()));
    if (back <= Radiation.ROUNDING * source.field().scale()) {
      throw new NoSuchMeasureException("no front-to-back ratio: nothing is radiated straight back");
    }
    return Decibels.of(top.value() / back);
  }

  /** The directivity at the peak as a power ratio. */
  public double directivity() {
    return Math.pow(peak().magnitude(), 2) / powers.radiated().getAsDouble();
  }

  /** The directivity at the peak in dB over isotropic. */
  public double directivityDbi() {
    return dbi(peak().magnitude(), powers.radiated());
  }

  /** The directivity in a direction, in dBi. */
  public double directivityDbi(double thetaDeg, double phiDeg) {
    return dbi(magnitude(thetaDeg, phiDeg), powers.radiated());
  }

  /** The peak gain in dBi, referred to the accepted power. Ideal elements are lossless. */
  public double gainDbi() {
    return dbi(peak().magnitude(), powers.accepted());
  }

  /** The gain in a direction, in dBi. */
  public double gainDbi(double thetaDeg, double phiDeg) {
    return dbi(magnitude(thetaDeg, phiDeg), powers.accepted());
  }

  /** The peak gain in dBi, referred to the incident power. Without ports there is no mismatch. */
  public double realisedGainDbi() {
    return dbi(peak().magnitude(), powers.incident());
  }

  /** The realised gain in a direction, in dBi. */
  public double realisedGainDbi(double thetaDeg, double phiDeg) {
    return dbi(magnitude(thetaDeg, phiDeg), powers.incident());
  }

  private static double dbi(double magnitude, DoubleSupplier power) {
    double reference = power.getAsDouble();
    if (!(reference > 0)) {
      throw new NoSuchMeasureException("no gain: the source takes no power");
    }
    return Decibels.of(magnitude / Math.sqrt(reference));
  }

  /** The cross-polar field in a direction, in dB from the co-polar field there. */
  public double crossPolarDb(Polarisation co, double thetaDeg, double phiDeg) {
    return Decibels.of(
        at(thetaDeg, phiDeg, co.cross()).abs()
            / present(at(thetaDeg, phiDeg, co).abs(), "co-polar field"));
  }

  /** The highest cross-polar field in a region, in dB from the co-polar peak. */
  public double crossPolarLevelDb(Polarisation co, Region region) {
    Frame own = source.field().stance().axes();
    if ((co == Polarisation.X || co == Polarisation.Y) && (own == null || own.z().z() < 1 - 1e-9)) {
      System.err.println(
          "Warning: Polarisation."
              + co
              + " is defined about +z, and this antenna faces another way. Polarisation.CO turns"
              + " with it.");
    }
    Level cross = d -> source.component(co.cross(), d).abs();
    return Decibels.of(extreme(cross, region) / only(co).peak().magnitude());
  }

  /** The axial ratio in dB: 0 for circular polarisation, and infinity for linear. */
  public double axialRatioDb(double thetaDeg, double phiDeg) {
    double right = at(thetaDeg, phiDeg, Polarisation.RIGHT).abs();
    double left = at(thetaDeg, phiDeg, Polarisation.LEFT).abs();
    double shortAxis = Math.abs(right - left) / present(right + left, "field");
    return shortAxis < 1e-9 ? Double.POSITIVE_INFINITY : -Decibels.of(shortAxis);
  }

  private double present(double magnitude, String what) {
    if (magnitude <= Radiation.ROUNDING * source.field().scale()) {
      throw new NoSuchMeasureException("no ratio: there is no " + what + " in that direction");
    }
    return magnitude;
  }

  /** The 360-degree cut over theta at one phi. Angles beyond 180 lie on the side at phi + 180. */
  public FarField cutAtPhiDeg(double phiDeg) {
    return cut(Circle.through(Frame.GLOBAL.z(), Direction.ofDeg(90, phiDeg))).over("θ");
  }

  /** The 360-degree cut over phi at one theta, both in degrees. */
  public FarField cutAtThetaDeg(double thetaDeg) {
    return cut(new Circle(Frame.GLOBAL, Check.range("thetaDeg", thetaDeg, 0, 180)));
  }

  /** The great-circle cut from start through next, over the angle in degrees from start. */
  public FarField cutThrough(Direction start, Direction next) {
    Check.that(
        Math.abs(start.dot(next)) < 1 - 1e-14,
        "start and next are %s and %s; they are parallel or opposite, so they do not fix a great"
            + " circle",
        start,
        next);
    return cut(Circle.through(start, next)).over("angle");
  }

  /**
   * The conical cut at a half angle from an axis. Its angle starts on the side of greater theta.
   */
  public FarField cutRound(Direction axis, double halfAngleDeg) {
    return cut(new Circle(Frame.facing(axis), Check.range("halfAngleDeg", halfAngleDeg, 0, 180)))
        .over("angle");
  }

  private FarField cut(Circle circle) {
    return new FarField(
        Axis.PHI_DEG, source.signal(circle), source.cues(circle), f -> directivity());
  }

  @Override
  public String toString() {
    return "Far field on the sphere";
  }
}
