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
 * An array of elements anywhere in space, each with its own orientation and pattern. If they are
 * coupled, the array has ports and an S-matrix, and its weights are the incident waves. Lengths are
 * in wavelengths. Angles are in degrees: theta from +z, and phi from +x.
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

  /** Isotropic elements with weights of 1. An element pattern set later uses the global axes. */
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

  /** A stack of {@link #ring}s along z, a spacing apart, centred on the origin, lowest first. */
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

  /** Gives every element this pattern, in sub-arrays too. The orientations do not change. */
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
   * Replaces each element by a copy of a sub-array, whose own weights stay fixed. This array's
   * weights and steering then act on whole sub-arrays. Each copy takes the orientation of the
   * element it replaces, but a linear sub-array in a linear or cylindrical array stays along z.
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
   * Points each element's broadside towards its theta and phi. The element's x axis lies along
   * increasing theta, and is then rolled towards increasing phi. Angles of 0, 0 and 0 give the
   * global axes.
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

  /** The whole array moved by lengths in metres. The array must have a frequency. */
  public AntennaArray shiftedMetres(double x, double y, double z) {
    double each = Units.wavelengths(1, Geometry.hertz(manifold));
    return shifted(x * each, y * each, z * each);
  }

  /**
   * Puts the array over a perfectly conducting ground at z = 0, with the same weights. Wire dipoles
   * couple to their images. Other elements keep their currents, and must be polarised.
   */
  public AntennaArray overGround() {
    return movedOnto(manifold.overGround());
  }

  /** Whether it stands over a ground. */
  public boolean isOverGround() {
    return manifold.isOverGround();
  }

  /**
   * Defines {@link Polarisation#CO} as the reference direction when looking along the boresight.
   * Both directions turn with the array.
   */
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

  /**
   * Replaces the weights, including any taper and steering. The intended beam direction is kept if
   * the new weights are close to the old ones.
   */
  public AntennaArray withWeights(Complex[] weights) {
    Check.size("weights", weights.length, size(), "element");
    return with(beamformer.replaced(manifold, Phasors.checked("weights", weights)));
  }

  /** Replaces the weights by those in a vector, including any taper and steering. */
  public AntennaArray withWeights(Matrix weights) {
    return withWeights(weights.toComplexArray());
  }

  /** Multiplies each weight by a real factor. This replaces any earlier taper. */
  public AntennaArray withTaper(double[] factors) {
    return with(beamformer.withTaper(manifold, factors));
  }

  /**
   * Steers the beam, replacing any earlier steering. The elements' fields add in phase in that
   * direction, whichever way they face. Phase differences that form a polarisation or a difference
   * beam are kept.
   */
  public AntennaArray steeredToDeg(double thetaDeg, double phiDeg) {
    return with(beamformer.steeredTo(manifold, Direction.ofDeg(thetaDeg, phiDeg)));
  }

  /**
   * Records the direction that the beam is meant for, without changing the weights. Among equally
   * high lobes, the nearest one is then the main beam.
   */
  public AntennaArray aimedAtDeg(double thetaDeg, double phiDeg) {
    return with(beamformer.aimedAt(manifold, Direction.ofDeg(thetaDeg, phiDeg)));
  }

  /** Copies another array's intended direction and main beam. The weights do not change. */
  public AntennaArray aimedLike(AntennaArray other) {
    return with(beamformer.aimedLike(other.beamformer));
  }

  /** Counts the lobes that peak in a region as the main beam, and not as sidelobes. */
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
   * The same hardware at ratio times the present frequency, with lengths in the new wavelength. The
   * weights keep their phases, unless you called {@link #withTimeDelay}. Wire dipoles are solved
   * again, and patterns from files are read at the new frequency. An ideal element keeps its
   * pattern.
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

  /**
   * States the frequency in hertz that the lengths in wavelengths refer to. Nothing is rescaled.
   */
  public AntennaArray withFrequencyHz(double hertz) {
    return movedOnto(Geometry.withFrequencyHz(manifold, hertz));
  }

  /** Takes the lengths given so far as metres, and converts them at this frequency in hertz. */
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

  /**
   * The x coordinates in wavelengths. For patterns read from files, these are the phase centres.
   */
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
   * Multiply it by the weights to get one component of the field, including the embedded patterns.
   */
  public Matrix steeringMatrix(double[] thetaDeg, double[] phiDeg, Polarisation polarisation) {
    Check.size("phiDeg", phiDeg.length, thetaDeg.length, "thetaDeg");
    return SteeringMatrix.of(
        thetaDeg.length, size(), m -> responses(thetaDeg[m], phiDeg[m], polarisation));
  }

  /** The steering matrix, by pairs of angles in degrees, of elements that have no polarisation. */
  public Matrix steeringMatrix(double[] thetaDeg, double[] phiDeg) {
    Check.that(
        !manifold.polarised(),
        "these elements are polarised; name a component of the field, such as Polarisation.THETA");
    return steeringMatrix(thetaDeg, phiDeg, Polarisation.THETA);
  }

  /**
   * The field's magnitude for each of many sets of weights, such as a codebook, at every pair of
   * angles in degrees, with phi varying fastest.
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
   * Each port's active reflection coefficient, with all ports driven; NaN where the weight is 0.
   */
  public Complex[] activeReflections() {
    return network().activeReflections(beamformer.weights());
  }

  /** Each port's active impedance in ohms: what its generator sees with all ports driven. */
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
