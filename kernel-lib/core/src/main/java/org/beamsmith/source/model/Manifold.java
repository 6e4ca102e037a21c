package org.beamsmith.source.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.Product;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Mirrors;
import org.beamsmith.pattern.sphere.Powers;
import org.beamsmith.pattern.sphere.Radiation;
import org.beamsmith.pattern.sphere.Stance;
import org.beamsmith.pattern.sphere.VectorField;
import org.beamsmith.pattern.sphere.Wrapped;
import org.jspecify.annotations.Nullable;

/**
 * An array as a linear map from the weights at its ports to its field. It is a set of radiators
 * and, where a port drives more than one, the feed that says how. A radiator may be a whole
 * sub-array, and all may stand over a ground.
 */
public final class Manifold {
  private static final int BLOCK = 352;

  final Radiators radiators;

  /** The same array without the ground, if it stands over one. */
  final @Nullable Manifold free;

  private final Points ports;
  private final @Nullable Feed feed;
  private final @Nullable Network network;
  private final Origin origin;
  private final Lazy<Radiators.Opened> opened;
  private final Lazy<Layout> layout;
  private final Lazy<Extent> extent;
  private final Lazy<Stance> stance = new Lazy<>(() -> Facing.of(this));
  private final Lazy<Phasors[]> power = new Lazy<>(() -> PowerMatrix.of(this));

  /** The currents of the radiators for a unit weight at each port, and the port that each is at. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Feed(Phasors[] currents, int[] owner) {}

  Manifold(
      Points ports,
      Radiators radiators,
      @Nullable Feed feed,
      @Nullable Network network,
      Origin origin) {
    this(ports, radiators, feed, network, origin, null);
  }

  private Manifold(
      Points ports,
      Radiators radiators,
      @Nullable Feed feed,
      @Nullable Network network,
      Origin origin,
      @Nullable Manifold free) {
    this.ports = ports;
    this.radiators = radiators;
    this.feed = feed;
    this.network = network;
    this.origin = origin;
    this.free = free;
    this.opened = new Lazy<>(radiators::opened);
    this.layout = new Lazy<>(() -> sources().layout(feed == null ? sources().places : ports));
    this.extent =
        new Lazy<>(() -> free == null ? sources().extent(layout()) : Ground.extent(sources()));
  }

  /** With a pattern or a sub-array in the place of each element. */
  public Manifold withParts(IntFunction<VectorField> part, String name) {
    Map<List<VectorField>, VectorField> made = new HashMap<>();
    Manifold changed =
        with(origin.named(name))
            .withElements(
                (n, old) ->
                    new Element(
                        made.computeIfAbsent(
                            List.of(old.field(), part.apply(n)),
                            pair -> Subarray.fitted(pair.get(0), pair.get(1), origin.upright())),
                        old.axes()));
    return changed.with(origin.named(changed.radiators.areSubarrays() ? "sub-arrays" : name));
  }

  /** The same places with other elements, each made from the one that it replaces. */
  public Manifold withElements(BiFunction<Integer, Element, Element> change) {
    Check.that(
        !origin.embedded(),
        "this array's patterns are embedded ones, which are valid only for the elements as they"
            + " are");
    List<Element> old = radiators.elements();
    Radiators changed = Radiators.of(ports, n -> change.apply(n, old.get(n)), radiators.pose);
    return changed(array -> new Manifold(ports, changed, null, network, origin));
  }

  /** With an S-matrix. The patterns stay as they are, and are taken to be lossless. */
  public Manifold withNetwork(@Nullable Network circuit) {
    Check.that(!origin.embedded(), "this array's S-matrix comes with its embedded patterns");
    return changed(array -> new Manifold(ports, radiators, null, circuit, origin));
  }

  /** The same field, with other knowledge of it. */
  public Manifold with(Origin other) {
    return new Manifold(
        ports, radiators, feed, network, other, free == null ? null : free.with(other));
  }

  /** A change that is made in free space. The ground stays where it is, with new images. */
  public Manifold changed(UnaryOperator<Manifold> change) {
    return free == null ? change.apply(this) : change.apply(free).overGround();
  }

  /** Turned about the origin, so that the axes of space become these. */
  public Manifold turned(Frame turn) {
    return changed(
        array ->
            new Manifold(
                ports.map(p -> turn.vector(p[0], p[1], p[2])),
                array.radiators.turned(turn),
                array.feed,
                array.network,
                origin.turned(turn)));
  }

  /** With each port's radiators moved by a vector. Their coupling is not worked out again. */
  public Manifold displaced(Points by) {
    Points moves = feed == null ? by : Points.of(feed.owner.length, n -> by.get(feed.owner[n]));
    return new Manifold(
        ports.plus(1, by),
        radiators.movedTo(radiators.places.plus(1, moves)),
        feed,
        network,
        origin,
        free == null ? null : free.displaced(by));
  }

  /** Coupled ports from their model, turned and then moved to these places. */
  Manifold placed(Frame pose, Points places, Origin known) {
    Manifold turned = turned(pose);
    return turned.displaced(places.plus(-1, turned.ports)).with(known.withModel(origin.model()));
  }

  /** How far each port has been moved from where its model, once turned, has it. */
  Points moves(Origin.Coupled model) {
    return ports.plus(-1, model.places().map(p -> radiators.pose.vector(p[0], p[1], p[2])));
  }

  /** Over a perfect conductor at z = 0. Wires are solved again, with their images. */
  public Manifold overGround() {
    if (free != null) {
      return this;
    }
    if (origin.model() instanceof Generators wires) {
      Manifold solved = wires.overGround(radiators.pose, moves(wires));
      return new Manifold(ports, radiators, solved.feed, solved.network, origin, this);
    }
    Ground.check(
        sources(), origin.name(), n -> radiators.areSubarrays() ? opened.get().owner()[n] : n);
    return new Manifold(ports, radiators, feed, network, origin, this);
  }

  /** Whether it stands over a ground. */
  public boolean isOverGround() {
    return free != null;
  }

  /** The same hardware at a ratio to this frequency, with lengths in the new wavelength. */
  public Manifold atFrequency(double ratio) {
    if (ratio == 1 || free != null) {
      return ratio == 1 ? this : changed(array -> array.atFrequency(ratio));
    }
    Origin.Coupled model = origin.model();
    if (model != null) {
      Manifold tuned = model.atFrequency(ratio).turned(radiators.pose);
      Points places = tuned.ports.plus(ratio, moves(model));
      return tuned.placed(Frame.GLOBAL, places, origin.atFrequency(ratio));
    }
    Check.that(
        network == null,
        "ratio is %s, but the S-matrix that was given is valid at one frequency only",
        ratio);
    Radiators scaled = radiators.atFrequency(ratio);
    return new Manifold(scaled.places, scaled, null, null, origin.atFrequency(ratio));
  }

  /** With the patterns that it had when some phases were set. */
  Manifold as(Pointing then) {
    Manifold array = free == null || then.ground() ? this : free;
    return (origin.embedded() || network == null ? array : array.withNetwork(null))
        .atFrequency(then.ratio());
  }

  /** The single elements, with any sub-arrays opened up. */
  Radiators sources() {
    return radiators.areSubarrays() ? opened.get().radiators() : radiators;
  }

  /** The currents of those, for some weights. */
  Phasors currents(Phasors weights) {
    if (!radiators.areSubarrays()) {
      return feed == null ? weights : Phasors.product(feed.currents, weights);
    }
    int[] owner = opened.get().owner();
    return Contributions.product(
        Phasors.of(owner.length, k -> weights.get(owner[k])), opened.get().currents());
  }

  Stance stance() {
    return stance.get();
  }

  /** The number of ports. */
  public int size() {
    return ports.size();
  }

  /** Where the ports are. */
  public Points places() {
    return ports;
  }

  /** Whether the ports lie on a line or in a plane. */
  public Layout layout() {
    return layout.get();
  }

  /** The size of the array, with the symmetry that some weights may give its pattern. */
  public Extent extent() {
    return extent.get();
  }

  /** Where the patterns came from. */
  public Origin origin() {
    return origin;
  }

  /** The ports' S-matrix and impedances, if known. */
  public Optional<Network> network() {
    return Optional.ofNullable(network);
  }

  /** Whether the elements have a polarisation. */
  public boolean polarised() {
    return radiators.first().field().polarised();
  }

  /** The one element, if the field is that times an array factor over the ports' places. */
  public Optional<Element> commonElement() {
    return feed == null && free == null && radiators.groups.size() == 1
        ? Optional.of(radiators.first())
        : Optional.empty();
  }

  /**
   * The rows whose products with the weights are E-theta and E-phi; for scalar elements, one row.
   * With embedded patterns, the squared field over the weights' power is the realised gain.
   */
  public Phasors[] rows(Direction d) {
    Phasors[] rows = rowsInFreeSpace(free == null ? d : Ground.direct(d));
    if (free != null) {
      Phasors[] reflected = rowsInFreeSpace(Ground.image(d));
      for (int p = 0; p < 2; p++) {
        rows[p].add(p == 0 ? 1 : -1, 0, reflected[p]);
        rows[p].multiply(Ground.isAbove(d) ? 1 : 0, 0);
      }
    }
    return rows;
  }

  private Phasors[] rowsInFreeSpace(Direction d) {
    Phasors delays = new Phasors(radiators.places.size());
    Turns.fill(1, radiators.places.along(d), delays);
    Phasors[] rows = new Phasors[polarised() ? 2 : 1];
    Arrays.setAll(rows, p -> new Phasors(delays.re.clone(), delays.im.clone()));
    for (Radiators.Group group : radiators.groups) {
      Complex[] field = VectorField.transverse(group.element.at(d), d);
      for (int p = 0; p < rows.length; p++) {
        for (int n : group.members) {
          rows[p].multiply(n, field[p].getReal(), field[p].getImaginary());
        }
      }
    }
    if (feed != null) {
      Phasors[] currents = feed.currents;
      Arrays.setAll(rows, p -> rows[p].times(currents));
    }
    return rows;
  }

  /** The row of one polarisation; for scalar elements, their one row. */
  public Phasors row(Direction d, Polarisation polarisation) {
    return row(d, polarisation, stance());
  }

  /** The same, for the array as it stands under some weights. */
  public Phasors row(Direction d, Polarisation polarisation, Stance standing) {
    Phasors[] rows = rows(d);
    return rows.length == 1
        ? rows[0]
        : Phasors.of(
            size(), n -> standing.component(polarisation, rows[0].get(n), rows[1].get(n), d));
  }

  /** The row of the polarisation in which the array can send the most towards a direction. */
  public Phasors strongestRow(Direction d) {
    Phasors[] rows = rows(d);
    if (rows.length == 1) {
      return rows[0];
    }
    Complex mutual = rows[0].dot(new Phasors(rows[1].re, Vectors.times(rows[1].im, -1)));
    double tilt = Math.atan2(2 * mutual.abs(), rows[0].power() - rows[1].power()) / 2;
    Phasors row = new Phasors(size());
    row.add(Math.cos(tilt), 0, rows[0]);
    row.add(
        Math.sin(tilt) * Math.cos(mutual.getArgument()),
        Math.sin(tilt) * Math.sin(mutual.getArgument()),
        rows[1]);
    return row;
  }

  /**
   * The rows of P, where the squared field averaged over the sphere is w^H P w. Not to be changed.
   */
  public Phasors[] powerMatrix() {
    return power.get();
  }

  /** The field's magnitude for each set of weights at every pair of angles in degrees. */
  public double[][] magnitudes(Phasors[] weightSets, double[] thetaDeg, double[] phiDeg) {
    Arrays.stream(weightSets).forEach(Manifold::checkScale);
    Lazy<Direction[]> directions = new Lazy<>(() -> Frame.grid(thetaDeg, phiDeg));
    // Rough nanoseconds a direction, by fast sums and by the product of two matrices.
    double sources = radiators.places.size();
    double bySums =
        weightSets.length
            * (200.0 * radiators.groups.size()
                + (1e6 + 1000 * sources) / thetaDeg.length / phiDeg.length);
    return bySums < 10 * sources + 0.3 * size() * weightSets.length
        ? Arrays.stream(weightSets)
            .map(w -> field(w).magnitudes(thetaDeg, phiDeg, directions))
            .toArray(double[][]::new)
        : product(weightSets, directions.get());
  }

  private static void checkScale(Phasors weights) {
    double largest = Math.max(Vectors.maxAbs(weights.re), Vectors.maxAbs(weights.im));
    if (largest != 0) {
      Check.range("the largest weight", largest, 1e-100, 1e100);
    }
  }

  private double[][] product(Phasors[] weightSets, Direction[] directions) {
    double[][] out = new double[weightSets.length][directions.length];
    Work.inEvenBlocks(
        directions.length,
        BLOCK,
        (from, to) -> {
          Phasors[][] columns = new Phasors[polarised() ? 2 : 1][size()];
          for (Phasors[] component : columns) {
            Arrays.setAll(component, port -> new Phasors(to - from));
          }
          for (int i = from; i < to; i++) {
            Phasors[] rows = rows(directions[i]);
            for (int p = 0; p < rows.length; p++) {
              for (int port = 0; port < size(); port++) {
                columns[p][port].re[i - from] = rows[p].re[port];
                columns[p][port].im[i - from] = rows[p].im[port];
              }
            }
          }
          Product.magnitudes(columns, weightSets, out, from);
        });
    return out;
  }

  /** The field of some weights. */
  public VectorField field(Phasors weights) {
    return field(weights, stance());
  }

  private VectorField field(Phasors weights, Stance standing) {
    VectorField direct = new ArrayField(sources(), currents(weights), extent().width());
    return new Wrapped(free == null ? direct : new Ground(direct, extent().width()), standing);
  }

  /** The field of some weights, with its measures. */
  public SphereField pattern(Phasors weights, Aim aim) {
    checkScale(weights);
    VectorField field = field(weights, Facing.of(this, weights, aim));
    Extent found = Mirrors.find(field, extent());
    Frame axes = found.frame();
    if (found.form() == Extent.Form.MIRRORED && aim.toward().dot(axes.z()) < -1e-12) {
      Frame behind = Frame.about(Frame.opposite(axes.z()), axes.x());
      found = new Extent(behind, found.width(), found.girth(), found.form(), found.mirrors());
    }
    Radiation radiation =
        new Radiation(
            field,
            found,
            free == null ? aim : new Aim(found.folded(aim.toward()), aim.trust(), aim.named()));
    return new SphereField(radiation, powers(radiation, weights));
  }

  private Powers powers(Radiation radiation, Phasors weights) {
    Powers ideal = Powers.ideal(radiation::meanPower);
    if (free != null && origin.model() instanceof Embedded) {
      // A file does not say how its ports couple to their images, so its efficiencies stay.
      Manifold alone = free;
      return alone
          .powers(alone.pattern(weights, radiation.aim()).radiation(), weights)
          .radiating(ideal.radiated());
    }
    Optional<Double> accepted = network().map(circuit -> circuit.accepted(weights));
    if (origin.embedded()) {
      OptionalDouble taken = accepted.map(OptionalDouble::of).orElse(OptionalDouble.empty());
      return new Powers(ideal.radiated(), Powers.known(taken, "gain"), weights::power);
    }
    double efficiency = accepted.map(watts -> watts / weights.power()).orElse(1.0);
    return new Powers(
        ideal.radiated(),
        ideal.radiated(),
        () -> efficiency > 0 ? ideal.radiated().getAsDouble() / efficiency : 0);
  }
}
