package org.beamsmith.source.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.RowProducts;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Mirrors;
import org.beamsmith.pattern.sphere.Powers;
import org.beamsmith.pattern.sphere.Radiation;
import org.beamsmith.pattern.sphere.VectorField;
import org.jspecify.annotations.Nullable;

/**
 * An array as a linear map from the weights at its ports to its field. It is a set of radiators
 * and, where a port drives more than one, the feed that says how.
 */
public final class Manifold {
  private static final int BLOCK = 352;

  private final Points ports;
  private final Radiators radiators;
  private final @Nullable Feed feed;
  private final @Nullable Network network;
  private final Origin origin;
  private final Lazy<Layout> layout;
  private final Lazy<Extent> extent;
  private final Lazy<Phasors[]> power = new Lazy<>(() -> PowerMatrix.of(this));

  /** The currents of the radiators for a unit weight at each port, and the port that each is at. */
  static final class Feed {
    final Phasors[] currents;
    final int[] owner;

    Feed(Phasors[] currents, int[] owner) {
      this.currents = currents;
      this.owner = owner;
    }
  }

  /**
   * Where the patterns came from.
   *
   * @param name in a few words
   * @param embedded whether they are those of coupled ports, scaled to give realised gain
   * @param placed whether the positions were given, and not inferred from the patterns' phases
   * @param frequencyHz the frequency, if it is known
   * @param ratios the only ratios to it at which they are known; empty for all
   * @param retune the array at such a ratio; none if scaling the positions is all it takes
   */
  public record Origin(
      String name,
      boolean embedded,
      boolean placed,
      OptionalDouble frequencyHz,
      List<Double> ratios,
      @Nullable DoubleFunction<Manifold> retune) {
    static Origin ideal(String name) {
      return new Origin(name, false, true, OptionalDouble.empty(), List.of(), null);
    }

    /** The origin of the array after a change, which is then made at every frequency. */
    Origin after(DoubleFunction<UnaryOperator<Manifold>> change) {
      DoubleFunction<Manifold> old = retune;
      return old == null
          ? this
          : new Origin(
              name,
              embedded,
              placed,
              frequencyHz,
              ratios,
              r -> change.apply(r).apply(old.apply(r)));
    }
  }

  Manifold(
      Points ports,
      Radiators radiators,
      @Nullable Feed feed,
      @Nullable Network network,
      Origin origin) {
    this.ports = ports;
    this.radiators = radiators;
    this.feed = feed;
    this.network = network;
    this.origin = origin;
    this.layout = new Lazy<>(() -> radiators.layout(ports));
    this.extent = new Lazy<>(() -> radiators.extent(layout()));
  }

  /** Elements that do not couple, one to a port. */
  public static Manifold of(Points places, IntFunction<Element> element, String name) {
    return new Manifold(
        places, Radiators.of(places, element, Frame.GLOBAL), null, null, Origin.ideal(name));
  }

  /** The same places with other elements, each made from the one that it replaces. */
  public Manifold withElements(BiFunction<Integer, Element, Element> change, String name) {
    Check.that(
        !origin.embedded(),
        "this array's patterns are embedded ones, which hold only for the elements as they are");
    List<Element> old = radiators.elements();
    Radiators changed = Radiators.of(ports, n -> change.apply(n, old.get(n)), radiators.pose);
    return new Manifold(ports, changed, null, network, Origin.ideal(name));
  }

  /** With an S-matrix. The patterns stay as they are, and are taken to be lossless. */
  public Manifold withNetwork(Network circuit) {
    Check.that(!origin.embedded(), "this array's S-matrix comes with its embedded patterns");
    Check.size("the S-matrix", circuit.ohms.length, size(), "element");
    return new Manifold(ports, radiators, null, circuit, origin);
  }

  /** Turned about the origin, so that the axes of space become these. */
  public Manifold turned(Frame turn) {
    return new Manifold(
        ports.map(p -> turn.vector(p[0], p[1], p[2])),
        radiators.turned(turn),
        feed,
        network,
        origin.after(ratio -> other -> other.turned(turn)));
  }

  /** With each port's radiators moved by a vector. Their coupling is not worked out again. */
  public Manifold displaced(Points by) {
    Points places = radiators.places;
    Points moved =
        Points.of(
            places.size(),
            n -> Vectors.plus(places.get(n), 1, by.get(feed == null ? n : feed.owner[n])));
    return new Manifold(
        Points.of(size(), n -> Vectors.plus(ports.get(n), 1, by.get(n))),
        radiators.movedTo(moved),
        feed,
        network,
        origin.after(ratio -> other -> other.displaced(by.map(p -> Vectors.times(p, ratio)))));
  }

  /** The same hardware at a ratio to this frequency, with lengths in the new wavelength. */
  public Manifold atFrequency(double ratio) {
    DoubleFunction<Manifold> retune = origin.retune();
    if (ratio == 1 || retune != null) {
      return ratio == 1 || retune == null ? this : retune.apply(ratio);
    }
    Check.that(
        network == null,
        "ratio is %s, but the S-matrix that was given holds at one frequency only",
        ratio);
    Radiators scaled = radiators.atFrequency(ratio);
    return new Manifold(scaled.places, scaled, null, null, origin);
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
    return feed == null && radiators.groups.size() == 1
        ? Optional.of(radiators.first())
        : Optional.empty();
  }

  /**
   * The rows whose products with the weights are E-theta and E-phi; for scalar elements, one row.
   * With embedded patterns, the squared field over the weights' power is the realised gain.
   */
  public Phasors[] rows(Direction d) {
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
    Phasors[] rows = rows(d);
    return rows.length == 1
        ? rows[0]
        : Phasors.of(size(), n -> polarisation.of(rows[0].get(n), rows[1].get(n), d.phiDeg()));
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
          double[][] power = new double[out.length][to - from];
          for (Phasors[] component : columns) {
            RowProducts.addPowers(weightSets, component, power);
          }
          for (int set = 0; set < out.length; set++) {
            for (int i = from; i < to; i++) {
              out[set][i] = Math.sqrt(power[set][i - from]);
            }
          }
        });
    return out;
  }

  /** The field of some weights. */
  public VectorField field(Phasors weights) {
    Phasors currents = feed == null ? weights : Phasors.product(feed.currents, weights);
    return new ArrayField(radiators, currents, extent().width());
  }

  /** The field of some weights, with its measures. */
  public SphereField pattern(Phasors weights, Aim aim) {
    checkScale(weights);
    VectorField field = field(weights);
    Extent found = Mirrors.find(field, extent());
    Frame axes = found.frame();
    if (found.form() == Extent.Form.MIRRORED && aim.toward().dot(axes.z()) < -1e-12) {
      Frame behind = Frame.about(Frame.opposite(axes.z()), axes.x());
      found = new Extent(behind, found.width(), found.girth(), found.form(), found.mirrors());
    }
    Radiation radiation = new Radiation(field, found, aim);
    return new SphereField(radiation, powers(radiation, weights));
  }

  private Powers powers(Radiation radiation, Phasors weights) {
    Powers ideal = Powers.ideal(radiation::meanPower);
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
