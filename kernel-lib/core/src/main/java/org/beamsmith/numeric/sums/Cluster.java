package org.beamsmith.numeric.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * Sources seen from their own centre, where their field varies most slowly over the sphere. Many
 * sources are split into octants, whose coarser series are shifted and added up: the upward pass of
 * the multilevel fast multipole method.
 */
final class Cluster {
  /** Too few to gain from a split. */
  private static final int FEW = 64;

  private final double[] centre = new double[3];
  private final double[][] place = new double[3][];
  private final Phasors c;
  private final double radius;
  private final boolean flat;

  /** The sum without z, which is the whole of it if the sources are flat. */
  private final ExpSum2 plane;

  private final Lazy<Optional<FoldedLattice>> lattice = new Lazy<>(this::fold);
  private final Lazy<List<Cluster>> parts = new Lazy<>(this::split);
  private final Lazy<Double> cost = new Lazy<>(this::estimate);
  private final Lazy<SphereSeries> series = new Lazy<>(this::expand);

  /** From the sources' x, y and z. */
  Cluster(double[][] xyz, Phasors c) {
    this.c = c;
    double[] squares = new double[c.size()];
    for (int axis = 0; axis < 3; axis++) {
      centre[axis] = Interpolant.centre(xyz[axis]);
      place[axis] = new double[squares.length];
      for (int n = 0; n < squares.length; n++) {
        place[axis][n] = xyz[axis][n] - centre[axis];
        squares[n] += place[axis][n] * place[axis][n];
      }
    }
    radius = Math.sqrt(Vectors.max(squares));
    flat = Vectors.maxAbs(place[2]) == 0;
    plane = new ExpSum2(place[0], place[1], c);
  }

  double radius() {
    return radius;
  }

  /** Rough nanoseconds for so many points, without the series. */
  double costSingly(double points) {
    return flat ? plane.cost(points) : DirectSum.cost(c.size(), points);
  }

  /** The field about the centre. */
  SphereSeries series() {
    return series.get();
  }

  /** Rough nanoseconds to find the series. */
  double cost() {
    return cost.get();
  }

  /** Rough nanoseconds to evaluate the series on so many rings with this period. */
  double cost(double rings, int period) {
    return SphereSeries.cost(radius, flat, rings, period);
  }

  /** The same for any rings. */
  double cost(Rings rings) {
    int chirps = 2 * rings.count + 4 * SphereSeries.order(radius);
    return cost(rings.theta.length, rings.period > 0 ? rings.period : chirps);
  }

  boolean isCentred() {
    return Vectors.maxAbs(centre) == 0;
  }

  /** Turns a field about the centre into that about the origin, in place. */
  Phasors shifted(Phasors field, double[][] directions) {
    if (!isCentred()) {
      double[] turns = Vectors.times(directions[0], centre[0]);
      Vectors.addScaled(turns, centre[1], directions[1]);
      Vectors.addScaled(turns, centre[2], directions[2]);
      Turns.rotate(1, turns, field);
    }
    return field;
  }

  private double estimate() {
    double own = SphereSeries.cost(radius, flat);
    if (Double.isInfinite(own)) {
      return own;
    }
    double samples = SphereSeries.samples(radius, flat);
    return own
        + (flat
            ? lattice.get().map(l -> l.cost(samples)).orElse(plane.cost(samples))
            : Math.min(direct(), byParts()));
  }

  /** The sources as a lattice, if they are flat and that is the quicker way to their samples. */
  private Optional<FoldedLattice> fold() {
    double samples = SphereSeries.samples(radius, flat);
    return flat
        ? FoldedLattice.of(place[0], place[1], c).filter(l -> l.cost(samples) < plane.cost(samples))
        : Optional.empty();
  }

  private double direct() {
    return DirectSum.cost(c.size(), 0.7 * SphereSeries.samples(radius, flat));
  }

  private double byParts() {
    double order = SphereSeries.order(radius);
    return parts.get().size() < 2
        ? Double.POSITIVE_INFINITY
        : parts.get().stream()
            .mapToDouble(p -> p.cost() + p.cost(order, Fft.size(2 * order)))
            .sum();
  }

  private SphereSeries expand() {
    return new SphereSeries(radius, flat, this::sample);
  }

  private Phasors sample(Rings rings) {
    if (lattice.get().isPresent()) {
      return lattice.get().orElseThrow().on(rings);
    }
    if (!flat && direct() <= byParts()) {
      return DirectSum.onSphere(place, c, rings);
    }
    double[][] u = rings.directions();
    if (flat) {
      return plane.at(u[0], u[1]);
    }
    List<Cluster> all = parts.get();
    Phasors sum = new Phasors(rings.points());
    // The parts' series are not kept: together they are larger than the whole's.
    for (Phasors part :
        Work.map(all.size(), k -> all.get(k).shifted(all.get(k).expand().on(rings), u))) {
      sum.add(1, 0, part);
    }
    return sum;
  }

  /** Halves the sources along each axis on which they are at least half as long as the longest. */
  private List<Cluster> split() {
    List<Cluster> found = new ArrayList<>();
    if (c.size() <= FEW || radius < 0.5) {
      return found;
    }
    double[] extent = Vectors.of(3, axis -> Vectors.maxAbs(place[axis]));
    double longest = Vectors.max(extent);
    int[] octant = new int[c.size()];
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; extent[axis] >= longest / 2 && n < octant.length; n++) {
        octant[n] |= place[axis][n] > 0 ? 1 << axis : 0;
      }
    }
    for (int k = 0; k < 8; k++) {
      int wanted = k;
      int[] members = IntStream.range(0, octant.length).filter(n -> octant[n] == wanted).toArray();
      if (members.length > 0) {
        double[][] xyz = new double[3][];
        Arrays.setAll(xyz, axis -> pick(place[axis], members));
        found.add(new Cluster(xyz, new Phasors(pick(c.re, members), pick(c.im, members))));
      }
    }
    return found;
  }

  static double[] pick(double[] values, int[] members) {
    return Vectors.of(members.length, i -> values[members[i]]);
  }
}
