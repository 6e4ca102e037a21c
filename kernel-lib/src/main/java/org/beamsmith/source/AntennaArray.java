package org.beamsmith.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.SphereLobe;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;
import org.beamsmith.source.model.Element;
import org.beamsmith.source.model.Excitation;
import org.beamsmith.source.model.Manifold;
import org.beamsmith.source.model.Network;
import org.beamsmith.source.model.Points;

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
  /** Above the 0.71 of elements fed in quadrature, whose phases are no steering. */
  private static final double IN_STEP = 0.75;

  private final Manifold manifold;
  private final Excitation excitation;
  private final boolean timeDelay;
  private final Lazy<SphereField> pattern;

  private AntennaArray(Manifold manifold, Excitation excitation, boolean timeDelay) {
    this.manifold = manifold;
    this.excitation = excitation;
    this.timeDelay = timeDelay;
    this.pattern = new Lazy<>(() -> manifold.pattern(phasors(), aim()));
  }

  /**
   * The same weights on another model. For the library's own methods; not part of the stable
   * interface.
   */
  public AntennaArray movedOnto(Manifold other) {
    return with(other);
  }

  /** Weights of 1 on a model. For the library's own readers; not part of the stable interface. */
  public static AntennaArray on(Manifold manifold) {
    int n = manifold.size();
    return new AntennaArray(
        manifold, Excitation.of(new Phasors(Vectors.of(n, i -> 1), new double[n])), false);
  }

  static AntennaArray of(Points places, ElementPattern element, Frame axes, Excitation excitation) {
    Element one = new Element(element.field(), axes);
    return new AntennaArray(
        Manifold.of(places, n -> one, element + " elements"), excitation, false);
  }

  /** Isotropic elements with weights of 1. An element given later has the axes of space. */
  public static AntennaArray at(double[] x, double[] y, double[] z) {
    Check.count("the number of elements", x.length, 1, Limits.ELEMENTS);
    Check.size("y", y.length, x.length, "x");
    Check.size("z", z.length, x.length, "x");
    Points places = new Points(Check.finite("x", x), Check.finite("y", y), Check.finite("z", z));
    Element isotropic = new Element(Element.ISOTROPIC, Frame.GLOBAL);
    return on(Manifold.of(places, n -> isotropic, "isotropic elements"));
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
    return on(dipoles.behind(Check.positive("ohms", ohms)));
  }

  /** A ring round z in the x-y plane, from phi = 0. Its elements look outwards, with x along z. */
  public static AntennaArray ring(int elements, double radius) {
    return cylinder(elements, 1, radius, 1);
  }

  /** Such rings a spacing apart along z, centred on the origin, the lowest first. */
  public static AntennaArray cylinder(int around, int rings, double radius, double spacing) {
    Check.count("around", around, 1, Limits.ELEMENTS);
    Check.count("rings", rings, 1, Limits.ELEMENTS);
    int count = Check.count("around times rings", (long) around * rings, 1, Limits.ELEMENTS);
    Check.positive("radius", radius);
    double[] heights = Vectors.centred(rings, Check.positive("spacing", spacing));
    List<Element> columns =
        IntStream.range(0, around)
            .mapToObj(k -> Frame.about(Direction.ofDeg(90, 360.0 * k / around), Frame.GLOBAL.z()))
            .map(axes -> new Element(Element.ISOTROPIC, axes))
            .toList();
    Points places =
        Points.of(
            count, n -> columns.get(n % around).axes().vector(heights[n / around], 0, radius));
    return on(Manifold.of(places, n -> columns.get(n % around), "isotropic elements"));
  }

  private AntennaArray with(Manifold other) {
    return new AntennaArray(other, excitation.settled(manifold.places()), timeDelay);
  }

  private AntennaArray with(Excitation other) {
    return new AntennaArray(manifold, other, timeDelay);
  }

  /** With this pattern for every element, each turned as before. Coupling is neglected. */
  public AntennaArray withElement(ElementPattern element) {
    return withElements(Collections.nCopies(size(), element));
  }

  /** With a pattern for each element. */
  public AntennaArray withElements(List<ElementPattern> elements) {
    Check.size("elements", elements.size(), size(), "position");
    String name =
        elements.stream().distinct().count() == 1
            ? elements.get(0) + " elements"
            : "mixed elements";
    return with(
        manifold.withElements((n, old) -> new Element(elements.get(n).field(), old.axes()), name));
  }

  /**
   * With a copy of another array, its weights fixed, in place of each element. The weights and the
   * steering of this array then act on whole sub-arrays.
   */
  public AntennaArray withSubarray(AntennaArray subarray) {
    return withElement(ElementPattern.subarray(subarray));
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
            (n, old) -> new Element(old.field(), orientation(thetaDeg[n], phiDeg[n], rollDeg[n])),
            manifold.origin().name()));
  }

  private static Frame orientation(double thetaDeg, double phiDeg, double rollDeg) {
    Frame tilted =
        Frame.about(
            Direction.ofDeg(thetaDeg, 0),
            Direction.ofDeg(Math.IEEEremainder(thetaDeg + 90, 360), 0));
    return Frame.GLOBAL.rolledDeg(phiDeg).outOf(tilted).rolledDeg(Check.finite("rollDeg", rollDeg));
  }

  /** The whole array turned about the origin, as {@link #withOrientationsDeg} turns an element. */
  public AntennaArray turnedDeg(double thetaDeg, double phiDeg, double rollDeg) {
    Frame turn = orientation(thetaDeg, phiDeg, rollDeg);
    return new AntennaArray(
        manifold.turned(turn), excitation.settled(manifold.places()).turned(turn), timeDelay);
  }

  /** The whole array moved, with the same weights. */
  public AntennaArray shifted(double x, double y, double z) {
    double[] by = Check.finite("the shift", new double[] {x, y, z});
    return with(manifold.displaced(Points.of(size(), n -> by)));
  }

  /**
   * With an S-matrix for ports of this many ohms. It gives the active reflections and the mismatch;
   * the element patterns stay as they are.
   */
  public AntennaArray withScattering(Complex[][] matrix, double ohms) {
    Check.positive("ohms", ohms);
    Phasors[] rows =
        Arrays.stream(matrix)
            .map(row -> Phasors.checked("a row of matrix", row))
            .toArray(Phasors[]::new);
    return with(manifold.withNetwork(new Network(rows, Vectors.of(size(), n -> ohms)).passive()));
  }

  /** With these complex weights, in place of all taper and steering. Near ones keep the aim. */
  public AntennaArray withWeights(Complex[] weights) {
    Check.size("weights", weights.length, size(), "element");
    return with(excitation.replaced(Phasors.checked("weights", weights), manifold.places()));
  }

  /** The same, with the weights in a vector. */
  public AntennaArray withWeights(Matrix weights) {
    return withWeights(weights.toComplexArray());
  }

  /** The weights multiplied by real factors, one an element, in place of any earlier taper. */
  public AntennaArray withTaper(double[] factors) {
    return with(excitation.tapered(factors));
  }

  /**
   * With the phases that bring the beam to a direction, in place of any earlier steering. They
   * follow from the positions; for patterns read from files, from the patterns' own phases.
   */
  public AntennaArray steeredToDeg(double thetaDeg, double phiDeg) {
    Direction toward = Direction.ofDeg(thetaDeg, phiDeg);
    if (manifold.origin().placed()) {
      return with(aimFromPhases().pointed(manifold.layout(), toward));
    }
    Phasors row = manifold.strongestRow(toward);
    double[] turns = Vectors.of(size(), n -> -row.get(n).getArgument() / (2 * Math.PI));
    return with(excitation.withPhases(turns).aimed(new Aim(toward, Aim.Trust.STEERED, null)));
  }

  /** Weights that came with no aim are still steered, if their phases agree in some direction. */
  private Excitation aimFromPhases() {
    if (aim().trust() != Aim.Trust.UNKNOWN || excitation.isReal()) {
      return excitation;
    }
    SphereLobe best = at(x(), y(), z()).withWeights(weights()).pattern().peak();
    return best.magnitude() > IN_STEP * Vectors.sum(amplitudes())
        ? excitation.aimedAt(best.direction())
        : excitation;
  }

  /** The same weights, with the beam known to be meant for a direction. That settles ties. */
  public AntennaArray aimedAtDeg(double thetaDeg, double phiDeg) {
    return with(excitation.aimedAt(Direction.ofDeg(thetaDeg, phiDeg)));
  }

  /** The same weights, with the aim and main beam of another array. */
  public AntennaArray aimedLike(AntennaArray other) {
    return with(excitation.aimed(other.aim()));
  }

  /** The same weights, with the lobes that peak in a region as the main beam. */
  public AntennaArray withMainBeam(Region region) {
    return with(excitation.aimed(aim().naming(region::contains)));
  }

  /** With the beam steered by true time delay, so that it stays put when the frequency changes. */
  public AntennaArray withTimeDelay() {
    return new AntennaArray(manifold, excitation, true);
  }

  /** Whether the beam is steered by time delay. */
  public boolean hasTimeDelay() {
    return timeDelay;
  }

  /**
   * The same hardware at a ratio to this frequency, with lengths in the new wavelength. Weights
   * keep their phases, unless {@link #withTimeDelay}. Wires are solved again and files looked up;
   * an ideal element keeps its pattern.
   */
  public AntennaArray atFrequency(double ratio) {
    Check.that(
        ratio >= 1e-3 && ratio <= 1e3,
        "ratio is %s; it is the new frequency over the present one, from 0.001 to 1000",
        ratio);
    Check.that(
        !timeDelay || aim().trust() != Aim.Trust.UNKNOWN,
        "time delays need to know where the beam points; call steeredToDeg or aimedAtDeg");
    return new AntennaArray(
        manifold.atFrequency(ratio),
        excitation.atFrequency(ratio, manifold.places(), manifold.layout(), timeDelay),
        timeDelay);
  }

  /** The frequency in hertz, if the patterns came with one. */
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
    return phasors().toArray();
  }

  /** The magnitudes of the weights. */
  public double[] amplitudes() {
    return phasors().magnitudes();
  }

  /** The phases of the weights in degrees, above -180 and up to 180. */
  public double[] phasesDeg() {
    return Excitation.phasesDeg(phasors());
  }

  /** One component of the field in a direction, for a weight of 1 at each port in turn. */
  public Complex[] responses(double thetaDeg, double phiDeg, Polarisation polarisation) {
    return manifold.row(Direction.ofDeg(thetaDeg, phiDeg), polarisation).toArray();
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
    Check.count(
        "sets times directions",
        (long) weightSets.length * Frame.checkGrid(thetaDeg, phiDeg),
        1,
        10 * Limits.DIRECTIONS);
    Phasors[] sets =
        Arrays.stream(weightSets)
            .map(set -> Phasors.checked("a set of weights", set))
            .toArray(Phasors[]::new);
    Arrays.stream(sets)
        .forEach(set -> Check.size("a set of weights", set.size(), size(), "element"));
    return manifold.magnitudes(sets, thetaDeg, phiDeg);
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
    return network()
        .scattering[Check.count("to", to, 0, size() - 1)]
        .get(Check.count("from", from, 0, size() - 1));
  }

  /**
   * Each port's outgoing wave over its incident one, with all driven; NaN where the weight is 0.
   */
  public Complex[] activeReflections() {
    return network().activeReflections(phasors());
  }

  /** The impedance in ohms that each generator sees, with all driven. */
  public Complex[] activeImpedances() {
    return network().activeImpedances(phasors());
  }

  /** The field on the sphere. */
  @Override
  public SphereField pattern() {
    return pattern.get();
  }

  /**
   * The map from weights to field. For the library's own methods; not part of the stable interface.
   */
  public Manifold manifold() {
    return manifold;
  }

  /**
   * Where the beam is meant to be. For the library's own methods; not part of the stable interface.
   */
  public Aim aim() {
    return excitation.aim(manifold.layout());
  }

  VectorField field() {
    return manifold.field(phasors());
  }

  private Phasors phasors() {
    return excitation.weights(manifold.places());
  }

  @Override
  public String toString() {
    return "Array of " + size() + " " + manifold.origin().name();
  }
}
