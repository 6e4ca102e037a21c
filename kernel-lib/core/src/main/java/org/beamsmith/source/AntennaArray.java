package org.beamsmith.source;

import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.pattern.Units;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Stance;
import org.beamsmith.source.model.Beamformer;
import org.beamsmith.source.model.Element;
import org.beamsmith.source.model.Excitation;
import org.beamsmith.source.model.Generators;
import org.beamsmith.source.model.Geometry;
import org.beamsmith.source.model.Manifold;
import org.beamsmith.source.model.Network;
import org.beamsmith.source.model.Points;
import org.beamsmith.source.model.Subarray;

/**
 * Elements anywhere in space, each with its own orientation and pattern, and where they couple an
 * S-matrix. Lengths are in wavelengths, and angles are theta from +z and phi from +x, in degrees.
 * Where there are ports, the weights are the incident waves.
 *
 * <pre>{@code
 * AntennaArray.cylinder(24, 8, 2, 0.5).withElement(ElementPattern.cosine(1)).steeredToDeg(100, 0)
 * }</pre>
 */
public final class AntennaArray implements SphereRadiator {
  private final Manifold manifold;
  private final Beamformer beamformer;
  private final Lazy<SphereField> pattern;

  /** For the library's own readers; not part of the stable interface. */
  public AntennaArray(Manifold manifold, Beamformer beamformer) {
    this.manifold = manifold;
    this.beamformer = beamformer;
    this.pattern = new Lazy<>(() -> manifold.pattern(beamformer.weights(), aim()));
  }

  /** The same weights on another model. Not part of the stable interface. */
  public AntennaArray movedOnto(Manifold other) {
    return new AntennaArray(other, beamformer);
  }

  /** Weights of 1 on a model. For the library's own readers; not part of the stable interface. */
  public static AntennaArray on(Manifold manifold) {
    return new AntennaArray(manifold, Beamformer.uniform(manifold.size()));
  }

  static AntennaArray of(Points places, ElementPattern element, Frame axes, Excitation excitation) {
    Element one = new Element(element.field(), axes);
    return new AntennaArray(
        Geometry.of(places, one, element + " elements"), excitation.inSpace(places));
  }

  /** Isotropic elements with weights of 1. An element given later has the axes of space. */
  public static AntennaArray at(double[] x, double[] y, double[] z) {
    return on(Geometry.at(x, y, z));
  }

  /** A linear array: on the z axis, with its elements' broadside along +x. */
  public static AntennaArray of(LinearArray line) {
    return line.inSpace();
  }

  /** A planar array: in the x-y plane, with its elements' broadside along +z. */
  public static AntennaArray of(PlanarArray plane) {
    return plane.inSpace();
  }

  /** Coupled dipoles, each behind a generator of this many ohms, with incident waves of 1. */
  public static AntennaArray of(DipoleArray dipoles, double ohms) {
    return on(new Generators(dipoles.ports(), Check.positive("ohms", ohms)).manifold());
  }

  /**
   * Driven dipoles behind generators of this many ohms. Loaded ones, such as a Yagi, have one port.
   */
  public static AntennaArray of(DrivenDipoles dipoles, double ohms) {
    return dipoles.behind(Check.positive("ohms", ohms));
  }

  /** A ring round z in the x-y plane, from phi = 0. Its elements look outwards, with x along z. */
  public static AntennaArray ring(int elements, double radius) {
    return cylinder(elements, 1, radius, 1);
  }

  /** Such rings a spacing apart along z, centred on the origin, the lowest first. */
  public static AntennaArray cylinder(int around, int rings, double radius, double spacing) {
    return on(Geometry.cylinder(around, rings, radius, spacing));
  }

  private AntennaArray with(Beamformer other) {
    return new AntennaArray(manifold, other);
  }

  /** With other elements, for which any steering is worked out again. */
  private AntennaArray with(Manifold other) {
    return new AntennaArray(other, beamformer.moved(manifold, other));
  }

  /** With this pattern for every element, in sub-arrays too, each turned as before. */
  public AntennaArray withElement(ElementPattern element) {
    return with(manifold.withParts(n -> element.field(), element + " elements"));
  }

  /** With a pattern for each element. */
  public AntennaArray withElements(List<ElementPattern> elements) {
    Check.size("elements", elements.size(), size(), "position");
    String name =
        elements.stream().distinct().count() == 1
            ? elements.get(0) + " elements"
            : "mixed elements";
    return with(manifold.withParts(n -> elements.get(n).field(), name));
  }

  /**
   * With a copy of another array, its weights fixed, in place of each element. The weights and the
   * steering of this array then act on whole sub-arrays. Each copy turns as the element was turned;
   * a line on a line or on a cylinder stays upright.
   */
  public AntennaArray withSubarray(AntennaArray subarray) {
    Check.that(
        !subarray.isOverGround(), "subarray is over a ground; call overGround on the whole array");
    OptionalDouble own = subarray.frequencyHz();
    AntennaArray outer =
        own.isPresent() && frequencyHz().isEmpty() ? withFrequencyHz(own.getAsDouble()) : this;
    AntennaArray inner =
        own.isPresent() ? subarray.atFrequencyHz(Geometry.hertz(outer.manifold)) : subarray;
    Subarray part = new Subarray(inner.manifold, inner.beamformer);
    return with(outer.manifold.withParts(n -> part, "sub-arrays"));
  }

  /**
   * With each element's broadside towards its theta and phi. Its x points along increasing theta,
   * and is then rolled towards increasing phi; angles of 0, 0 and 0 give the axes of space.
   */
  public AntennaArray withOrientationsDeg(double[] thetaDeg, double[] phiDeg, double[] rollDeg) {
    Check.size("thetaDeg", thetaDeg.length, size(), "element");
    Check.size("phiDeg", phiDeg.length, size(), "element");
    Check.size("rollDeg", rollDeg.length, size(), "element");
    return with(
        manifold.withElements(
            (n, old) -> new Element(old.field(), Frame.ofDeg(thetaDeg[n], phiDeg[n], rollDeg[n]))));
  }

  /** The whole array turned about the origin, as {@link #withOrientationsDeg} turns an element. */
  public AntennaArray turnedDeg(double thetaDeg, double phiDeg, double rollDeg) {
    Frame turn = Frame.ofDeg(thetaDeg, phiDeg, rollDeg);
    return new AntennaArray(manifold.turned(turn), beamformer.turned(turn));
  }

  /** The whole array moved, with the same weights. */
  public AntennaArray shifted(double x, double y, double z) {
    double[] by = Check.finite("the shift", new double[] {x, y, z});
    return movedOnto(manifold.changed(array -> array.displaced(Points.of(size(), n -> by))));
  }

  /** The same, by lengths in metres. The array must have a frequency. */
  public AntennaArray shiftedMetres(double x, double y, double z) {
    double each = Units.wavelengths(1, Geometry.hertz(manifold));
    return shifted(x * each, y * each, z * each);
  }

  /**
   * With the same weights, over a perfect conductor at z = 0. Wires couple to their images; other
   * elements keep their currents, and need a polarisation.
   */
  public AntennaArray overGround() {
    return movedOnto(manifold.overGround());
  }

  /** Whether it stands over a ground. */
  public boolean isOverGround() {
    return manifold.isOverGround();
  }

  /** With {@link Polarisation#CO} along a reference at a boresight. Both turn with the array. */
  public AntennaArray withPolarisationAxes(Direction boresight, Direction reference) {
    return movedOnto(
        manifold.with(manifold.origin().withPolarisation(Stance.axes(boresight, reference))));
  }

  /**
   * With an S-matrix for ports of this many ohms. It gives the active reflections and the mismatch;
   * the element patterns stay as they are.
   */
  public AntennaArray withScattering(Complex[][] matrix, double ohms) {
    return movedOnto(manifold.withNetwork(Network.of(matrix, ohms, size())));
  }

  /** With these complex weights, in place of all taper and steering. Near ones keep the aim. */
  public AntennaArray withWeights(Complex[] weights) {
    Check.size("weights", weights.length, size(), "element");
    return with(beamformer.replaced(manifold, Phasors.checked("weights", weights)));
  }

  /** The same, with the weights in a vector. */
  public AntennaArray withWeights(Matrix weights) {
    return withWeights(weights.toComplexArray());
  }

  /** The weights multiplied by real factors, one an element, in place of any earlier taper. */
  public AntennaArray withTaper(double[] factors) {
    return with(beamformer.withTaper(manifold, factors));
  }

  /**
   * With the beam in a direction, in place of any earlier steering. The elements' fields add in
   * phase there, whichever way they face. Phases that make a polarisation or a difference beam
   * stay.
   */
  public AntennaArray steeredToDeg(double thetaDeg, double phiDeg) {
    return with(beamformer.steeredTo(manifold, Direction.ofDeg(thetaDeg, phiDeg)));
  }

  /** The same weights, with the beam known to be meant for a direction. That settles ties. */
  public AntennaArray aimedAtDeg(double thetaDeg, double phiDeg) {
    return with(beamformer.aimedAt(manifold, Direction.ofDeg(thetaDeg, phiDeg)));
  }

  /** The same weights, with the aim and main beam of another array. */
  public AntennaArray aimedLike(AntennaArray other) {
    return with(beamformer.aimedLike(other.beamformer));
  }

  /** The same weights, with the lobes that peak in a region as the main beam. */
  public AntennaArray withMainBeam(Region region) {
    return with(beamformer.naming(region));
  }

  /** With the beam steered by true time delay, so that it stays put when the frequency changes. */
  public AntennaArray withTimeDelay() {
    return with(beamformer.withTimeDelay());
  }

  /** Whether the beam is steered by time delay. */
  public boolean hasTimeDelay() {
    return beamformer.hasTimeDelay();
  }

  /**
   * The same hardware at a ratio to this frequency, with lengths in the new wavelength. Weights
   * keep their phases, unless {@link #withTimeDelay}. Wires are solved again and files looked up;
   * an ideal element keeps its pattern.
   */
  public AntennaArray atFrequency(double ratio) {
    Check.that(
        ratio >= 1e-3 && ratio <= 1e3,
        "ratio is %s; it is the new frequency over the present one, from 0.001 to 1000. For hertz,"
            + " use atFrequencyHz",
        ratio);
    return new AntennaArray(manifold.atFrequency(ratio), beamformer.atFrequency(manifold, ratio));
  }

  /** The same hardware at another frequency in hertz. The array must have a frequency. */
  public AntennaArray atFrequencyHz(double hertz) {
    double now = Geometry.hertz(manifold);
    return atFrequency(Check.range("hertz", hertz, now / 1e3, now * 1e3) / now)
        .withFrequencyHz(hertz);
  }

  /** The same array, with its lengths known to be wavelengths at this frequency in hertz. */
  public AntennaArray withFrequencyHz(double hertz) {
    return movedOnto(Geometry.withFrequencyHz(manifold, hertz));
  }

  /** For a layout whose lengths were given in metres: that array at a frequency in hertz. */
  public AntennaArray inMetres(double hertz) {
    Manifold scaled = Geometry.inMetres(manifold, hertz);
    return new AntennaArray(scaled, beamformer.steeredAgain(scaled));
  }

  /** The frequency in hertz, if it was given or came with a file. */
  public OptionalDouble frequencyHz() {
    return manifold.origin().frequencyHz();
  }

  /** The number of elements, or of ports. */
  public int size() {
    return manifold.size();
  }

  /** The x coordinates in wavelengths. Of patterns read from files, those of the phase centres. */
  public double[] x() {
    return manifold.places().x.clone();
  }

  /** The y coordinates in wavelengths. */
  public double[] y() {
    return manifold.places().y.clone();
  }

  /** The z coordinates in wavelengths. */
  public double[] z() {
    return manifold.places().z.clone();
  }

  /** The complex weights, with taper and steering. */
  public Complex[] weights() {
    return beamformer.weights().toArray();
  }

  /** The magnitudes of the weights. */
  public double[] amplitudes() {
    return beamformer.weights().magnitudes();
  }

  /** The phases of the weights in degrees, above -180 and up to 180. */
  public double[] phasesDeg() {
    return Excitation.phasesDeg(beamformer.weights());
  }

  /** One component of the field in a direction, for a weight of 1 at each port in turn. */
  public Complex[] responses(double thetaDeg, double phiDeg, Polarisation polarisation) {
    return manifold
        .row(
            Direction.ofDeg(thetaDeg, phiDeg), polarisation, pattern().radiation().field().stance())
        .toArray();
  }

  /**
   * The steering matrix: a row for each pair of angles in degrees, and a column for each port.
   * Times the weights, it is one component of the field there, embedded patterns included.
   */
  public Matrix steeringMatrix(double[] thetaDeg, double[] phiDeg, Polarisation polarisation) {
    Check.size("phiDeg", phiDeg.length, thetaDeg.length, "thetaDeg");
    return SteeringMatrix.of(
        thetaDeg.length, size(), m -> responses(thetaDeg[m], phiDeg[m], polarisation));
  }

  /** The same, for elements that have no polarisation. */
  public Matrix steeringMatrix(double[] thetaDeg, double[] phiDeg) {
    Check.that(
        !manifold.polarised(),
        "these elements are polarised; name a component of the field, such as Polarisation.THETA");
    return steeringMatrix(thetaDeg, phiDeg, Polarisation.THETA);
  }

  /**
   * The field's magnitude for each of many sets of weights, such as a codebook, at every pair of
   * angles in degrees, phi running fastest.
   */
  public double[][] magnitudes(Complex[][] weightSets, double[] thetaDeg, double[] phiDeg) {
    return WeightSets.magnitudes(manifold, weightSets, thetaDeg, phiDeg);
  }

  /** Whether there is an S-matrix. */
  public boolean hasPorts() {
    return manifold.network().isPresent();
  }

  private Network network() {
    return manifold
        .network()
        .orElseThrow(
            () ->
                new NoSuchMeasureException(
                    "no ports: this array has no S-matrix; build it from dipoles or from files, or"
                        + " call withScattering"));
  }

  /** The wave that leaves one port for a unit wave into another, both counted from 0. */
  public Complex scattering(int to, int from) {
    return network().between(to, from);
  }

  /**
   * Each port's outgoing wave over its incident one, with all driven; NaN where the weight is 0.
   */
  public Complex[] activeReflections() {
    return network().activeReflections(beamformer.weights());
  }

  /** The impedance in ohms that each generator sees, with all driven. */
  public Complex[] activeImpedances() {
    return network().activeImpedances(beamformer.weights());
  }

  /** The field on the sphere. */
  @Override
  public SphereField pattern() {
    return pattern.get();
  }

  /** The map from weights to field. Not part of the stable interface. */
  public Manifold manifold() {
    return manifold;
  }

  /** The weights, and what they were set for. Not part of the stable interface. */
  public Beamformer beamformer() {
    return beamformer;
  }

  /** Where the beam is meant to be. Not part of the stable interface. */
  public Aim aim() {
    return beamformer.aim(manifold.layout());
  }

  @Override
  public String toString() {
    return "Array of "
        + size()
        + " "
        + manifold.origin().name()
        + (frequencyHz().isPresent() ? " at " + Units.frequency(frequencyHz().getAsDouble()) : "")
        + (isOverGround() ? " over ground" : "");
  }
}
