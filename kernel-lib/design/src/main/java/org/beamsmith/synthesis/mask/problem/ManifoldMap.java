package org.beamsmith.synthesis.mask.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Matrices;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Field;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.VectorField;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.model.Element;
import org.beamsmith.source.model.Layout;
import org.beamsmith.source.model.Manifold;
import org.beamsmith.source.model.Points;
import org.beamsmith.source.model.Wires;

/**
 * The map of any {@link AntennaArray}: ideal, of coupled wires or read from files. Phases are
 * counted from the array's centre. Where the field is one element times an array factor, only the
 * element's magnitude is kept, which leaves the pattern of a symmetric layout real.
 */
public final class ManifoldMap implements ArrayMap {
  private final AntennaArray array;
  private final Direction aim;
  private final boolean plain;
  private final double[] centre;

  /** The port of each weight. They are sorted so that opposite elements mirror. */
  private final int[] ports;

  /** The ports' places, from the centre. */
  public final Points places;

  private final Phasors steering;

  /** The array at each frequency so far, with weights of 1 at the design frequency. */
  private final Map<Double, AntennaArray> tuned;

  private final Map<Condition, Phasors> drives = new ConcurrentHashMap<>();
  private final Map<Double, List<Phasors>> powerFactors = new ConcurrentHashMap<>();

  private ManifoldMap(ManifoldMap whole, int[] kept) {
    this.array = whole.array;
    this.aim = whole.aim;
    this.plain = whole.plain;
    this.centre = whole.centre;
    this.tuned = whole.tuned;
    this.ports = Arrays.stream(kept).map(k -> whole.ports[k]).toArray();
    this.places = places(array, ports, centre);
    this.steering = Phasors.of(kept.length, k -> whole.steering.get(kept[k]));
  }

  /** The map of an array's working elements, for a mask with this aim. */
  public ManifoldMap(AntennaArray given, int[] failed, Mask mask, Direction aim) {
    double[] x = given.x();
    double[] y = given.y();
    double[] z = given.z();
    Optional<Polarisation> co =
        mask.bounds().stream()
            .flatMap(b -> b.component().stream())
            .findFirst()
            .map(Polarisation::cross);
    boolean absolute = mask.bounds().stream().anyMatch(b -> b.kind() == Kind.FIELD);
    this.array = given.withWeights(Phasors.of(x.length, n -> Complex.ONE).toArray());
    this.aim = aim;
    this.plain = given.manifold().commonElement().isPresent() && co.isEmpty() && !absolute;
    this.centre = absolute ? new double[3] : new double[] {middle(x), middle(y), middle(z)};
    this.tuned = new ConcurrentHashMap<>(Map.of(1.0, array));
    this.ports =
        Arrays.stream(
                Vectors.order(
                    Vectors.of(x.length, n -> x[n] + y[n] / Math.E + z[n] / Math.PI / Math.PI)))
            .filter(port -> Arrays.stream(failed).noneMatch(f -> f == port))
            .toArray();
    this.places = places(array, ports, centre);
    if (plain || absolute) {
      this.steering =
          Phasors.of(ports.length, n -> Complex.ONE).turned(places.along(aim), absolute ? 0 : -1);
    } else {
      Manifold manifold = array.manifold();
      Phasors row =
          co.map(part -> manifold.row(aim, part)).orElseGet(() -> manifold.strongestRow(aim));
      double[] paths = places.along(aim);
      this.steering =
          Phasors.of(
              ports.length,
              n -> {
                Complex seen = row.get(ports[n]).multiply(fromCentre(1, aim));
                return Turns.phasor(
                    seen.abs() > 0 ? -seen.getArgument() / (2 * Math.PI) : -paths[n]);
              });
    }
  }

  private static double middle(double[] values) {
    return (Vectors.min(values) + Vectors.max(values)) / 2;
  }

  private static Points places(AntennaArray array, int[] ports, double[] centre) {
    Points all = array.manifold().places();
    return Points.of(
        ports.length,
        n ->
            new double[] {
              all.x[ports[n]] - centre[0], all.y[ports[n]] - centre[1], all.z[ports[n]] - centre[2]
            });
  }

  private Complex fromCentre(double frequency, Direction d) {
    return Turns.phasor(-frequency * Vectors.dot(centre, Layout.components(d)));
  }

  private AntennaArray tuned(double frequency) {
    return tuned.computeIfAbsent(
        frequency, f -> array.aimedAtDeg(aim.thetaDeg(), aim.phiDeg()).atFrequency(f));
  }

  private Manifold manifold(Condition condition) {
    return tuned(condition.frequency()).manifold();
  }

  /** The factors from the solver's weights to those at the ports. */
  private Phasors drive(Condition condition) {
    return drives.computeIfAbsent(
        condition,
        c -> {
          // A time delay's phase grows with the frequency.
          double rate = array.hasTimeDelay() ? -c.frequency() : -1;
          Phasors factors = steering.turned(places.along(aim), rate + 1);
          return c.mask().scale().onSphere()
              ? factors.turned(places.x, rate * c.du()).turned(places.y, rate * c.dv())
              : factors.turned(places.z, rate * c.du());
        });
  }

  /** A row over all ports as one over the solver's weights. */
  private Row row(Phasors overPorts, Complex factor, Condition condition) {
    Phasors drive = drive(condition);
    Phasors values = new Phasors(drive.re.clone(), drive.im.clone());
    for (int n = 0; n < ports.length; n++) {
      values.multiply(n, overPorts.re[ports[n]], overPorts.im[ports[n]]);
      values.multiply(n, factor.getReal(), factor.getImaginary());
    }
    return new Row(values, 0);
  }

  @Override
  public int size() {
    return ports.length;
  }

  @Override
  public List<Row> rows(Condition condition, Bound bound, Direction d) {
    Manifold manifold = manifold(condition);
    if (plain) {
      Phasors wave = new Phasors(size());
      Turns.fill(condition.frequency(), places.along(d), wave);
      Phasors drive = drive(condition);
      double gain = strongestElement(condition, d);
      for (int n = 0; n < ports.length; n++) {
        wave.multiply(n, gain * drive.re[n], gain * drive.im[n]);
      }
      return List.of(new Row(wave, 0));
    }
    Phasors[] all =
        bound
            .component()
            .map(part -> new Phasors[] {manifold.row(d, part)})
            .orElseGet(() -> manifold.rows(d));
    int strongest = Vectors.argMax(Vectors.of(all.length, p -> all[p].power()));
    return IntStream.range(0, all.length)
        .filter(p -> p == strongest || all[p].power() > 1e-20 * all[strongest].power())
        .mapToObj(p -> row(all[p], fromCentre(condition.frequency(), d), condition))
        .toList();
  }

  /** With embedded patterns it is the incident power, which makes the gain the realised one. */
  @Override
  public List<Row> powerRows(Condition condition) {
    Manifold manifold = manifold(condition);
    List<Phasors> factor =
        powerFactors.computeIfAbsent(
            condition.frequency(),
            f ->
                manifold.origin().embedded()
                    ? Arrays.stream(ports).mapToObj(port -> Wires.unit(array.size(), port)).toList()
                    : Matrices.gramFactor(manifold.powerMatrix()));
    return factor.stream().map(values -> row(values, Complex.ONE, condition)).toList();
  }

  @Override
  public List<Row> reflectionRows(Condition condition) {
    return manifold(condition).network().stream()
        .flatMap(network -> Arrays.stream(ports).mapToObj(port -> network.scattering[port]))
        .map(values -> row(values, Complex.ONE, condition))
        .toList();
  }

  private Phasors atPorts(Phasors weights, Phasors drive) {
    Phasors all = new Phasors(array.size());
    IntStream.range(0, size())
        .forEach(n -> all.set(ports[n], weights.get(n).multiply(drive.get(n))));
    return all;
  }

  @Override
  public Field field(Phasors weights, Condition condition) {
    VectorField field = manifold(condition).field(atPorts(weights, drive(condition)));
    // One cut takes too few values to repay the tables of a fast sum.
    Level magnitude =
        condition.mask().scale().onSphere() ? field.magnitude() : d -> Vectors.norm(field.at(d));
    return Field.of(field, magnitude, extent(condition));
  }

  @Override
  public double strongestElement(Condition condition, Direction d) {
    Manifold manifold = manifold(condition);
    return manifold
        .commonElement()
        .map(element -> element.magnitude(d))
        .orElseGet(() -> Vectors.max(VectorField.magnitudes(manifold.rows(d))));
  }

  @Override
  public Extent extent(Condition condition) {
    return manifold(condition).extent();
  }

  @Override
  public Phasors steering() {
    return steering;
  }

  @Override
  public ArrayMap only(int[] kept) {
    return new ManifoldMap(this, kept);
  }

  @Override
  public boolean isMirrored() {
    int last = size() - 1;
    return plain
        && Stream.of(places.x, places.y, places.z)
            .allMatch(
                c ->
                    IntStream.rangeClosed(0, last)
                        .allMatch(n -> Math.abs(c[n] + c[last - n]) < 1e-10));
  }

  /** Whether it is like elements in a plane of one z. */
  public boolean isFlat() {
    return plain && Vectors.maxAbs(places.z) < 1e-10;
  }

  /** The element of a flat array, at the design frequency. */
  public Element element() {
    return array.manifold().commonElement().orElseThrow();
  }

  @Override
  public boolean steersRigidly() {
    return isFlat() && element().isIsotropic() && !array.hasPorts();
  }

  @Override
  public boolean isCrowded() {
    return true;
  }

  @Override
  public Optional<Direction> image(Direction d) {
    boolean broadside = isFlat() && Math.hypot(aim.x(), aim.y()) < 1e-12;
    return broadside ? Optional.of(Direction.of(-d.x(), -d.y(), d.z())) : Optional.empty();
  }

  @Override
  public boolean inKeptHalf(Direction d) {
    return d.y() >= -1e-9;
  }

  @Override
  public double[] defocus() {
    double[] along = places.along(aim);
    double[] across =
        Vectors.of(
            size(),
            n ->
                Math.pow(places.x[n], 2)
                    + Math.pow(places.y[n], 2)
                    + Math.pow(places.z[n], 2)
                    - along[n] * along[n]);
    return Vectors.times(across, 1 / Math.max(1e-9, Vectors.max(across)));
  }

  /** The array that some weights make, as it is at a frequency and scan position. */
  public AntennaArray array(Phasors weights, Condition condition) {
    AntennaArray driven =
        tuned(condition.frequency()).withWeights(atPorts(weights, drive(condition)).toArray());
    return condition.du() != 0 || condition.dv() != 0
        ? driven
        : driven.aimedAtDeg(aim.thetaDeg(), aim.phiDeg());
  }
}
