package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Frame;
import org.jspecify.annotations.Nullable;

/** Parallel dipoles along z, coupled by Galerkin's method, as seen from their terminals. */
public final class Wires {
  /** The mean squared field is the radiated power over this, the wave impedance over pi. */
  public static final double FIELD_OHMS = 120;

  /** The open-circuit impedance matrix, in ohms. */
  public final Phasors[] impedance;

  /** Row n gives dipole n's broadside field for a unit current at each port. */
  public final Phasors[] moments;

  final Points feeds;
  final List<Wire> wires;

  /** Row u gives unknown u for a unit current at each port. */
  final Phasors[] shapes;

  /** Where each wire's unknowns start. */
  private final int[] first;

  private final @Nullable Placed overGround;

  /** Where the feeds are in space, and the direction of the wires. */
  record Placed(Points feeds, Direction axis) {}

  /** Solves for wires at these places in the x-y plane. */
  public Wires(double[] x, double[] y, List<Wire> wires) {
    this(new Points(x, y, new double[x.length]), wires, null);
  }

  /** The same, or with the images that they have when so placed over a conductor at z = 0. */
  Wires(Points feeds, List<Wire> wires, @Nullable Placed overGround) {
    int n = feeds.size();
    this.feeds = feeds;
    this.wires = wires;
    this.overGround = overGround;
    this.first = new int[n + 1];
    for (int i = 0; i < n; i++) {
      first[i + 1] =
          first[i] + (overGround == null ? wires.get(i).unknowns() : wires.get(i).modes());
    }
    Check.count("the number of the wires' modes to solve for", first[n], 1, Limits.DENSE_ORDER);
    ComplexLu system = new ComplexLu(modeMatrix());
    List<Phasors> responses = Work.map(n, port -> system.solve(unit(first[n], unknown(port, 0))));
    IntFunction<Phasors> perVolt = u -> Phasors.of(n, port -> responses.get(port).get(u));
    ComplexLu terminals = new ComplexLu(rows(n, i -> perVolt.apply(unknown(i, 0))));
    Check.that(
        !system.isSingular() && !terminals.isSingular(),
        "the dipoles are too close together to be told apart");
    // Both matrices are symmetric, so a column of the inverse is also its row.
    this.impedance = rows(n, i -> terminals.solve(unit(n, i)));
    this.shapes = rows(first[n], u -> terminals.solve(perVolt.apply(u)));
    this.moments = rows(n, this::moment);
  }

  /** The unknown of a wire's mode, counted from its feed. A ground makes currents uneven. */
  private int unknown(int wire, int mode) {
    return first[wire] + (overGround == null ? Math.abs(mode) : mode + wires.get(wire).modes() / 2);
  }

  private Phasors moment(int wire) {
    Phasors sum = new Phasors(feeds.size());
    for (int u = first[wire]; u < first[wire + 1]; u++) {
      sum.add(
          (u == first[wire] || overGround != null ? 1 : 2) * wires.get(wire).moment(),
          0,
          shapes[u]);
    }
    return sum;
  }

  static Phasors[] rows(int count, IntFunction<Phasors> row) {
    return Work.map(count, row).toArray(Phasors[]::new);
  }

  /** A vector of zeros with one 1. */
  public static Phasors unit(int size, int index) {
    Phasors unit = new Phasors(size);
    unit.re[index] = 1;
    return unit;
  }

  private record Pair(Wire tested, Wire source, double distance) {}

  private Phasors[] modeMatrix() {
    int n = feeds.size();
    Map<Pair, Phasors[]> blocks = new ConcurrentHashMap<>();
    Phasors[] matrix = rows(first[n], u -> new Phasors(first[n]));
    Work.inParallel(
        n,
        a -> {
          for (int b = 0; b < n; b++) {
            double distance = Math.hypot(feeds.x[a] - feeds.x[b], feeds.y[a] - feeds.y[b]);
            Phasors[] block =
                blocks.computeIfAbsent(
                    new Pair(wires.get(a), wires.get(b), distance),
                    pair ->
                        pair.tested()
                            .impedances(pair.source(), pair.distance(), overGround == null));
            for (int m = 0; m < block.length; m++) {
              System.arraycopy(block[m].re, 0, matrix[first[a] + m].re, first[b], block[m].size());
              System.arraycopy(block[m].im, 0, matrix[first[a] + m].im, first[b], block[m].size());
            }
            if (overGround != null) {
              addImage(matrix, a, b, overGround);
            }
          }
        });
    return matrix;
  }

  private void addImage(Phasors[] matrix, int a, int b, Placed placed) {
    Phasors[] block =
        wires
            .get(a)
            .imageImpedances(
                placed.feeds.get(a),
                wires.get(b),
                placed.feeds.get(b),
                Layout.components(placed.axis));
    for (int m = 0; m < block.length; m++) {
      block[m].add(1, 0, matrix[first[a] + m].range(first[b], first[b + 1]));
      matrix[first[a] + m].set(first[b], block[m]);
    }
  }

  /** The map from the terminal currents, where a lone half-wave dipole gives 1 for one ampere. */
  public Manifold fromCurrents() {
    return manifold(shapes, null, Origin.ideal("dipoles"));
  }

  /** Each mode is a short dipole of its own. A dipole with no port belongs to the first. */
  Manifold manifold(Phasors[] unknowns, @Nullable Network network, Origin origin) {
    int ports = unknowns[0].size();
    Map<Double, Element> modes = new HashMap<>();
    List<double[]> places = new ArrayList<>();
    List<Element> elements = new ArrayList<>();
    List<Phasors> currents = new ArrayList<>();
    IntStream.Builder owner = IntStream.builder();
    for (int n = 0; n < feeds.size(); n++) {
      Wire wire = wires.get(n);
      for (int m = 1 - wire.unknowns(); m < wire.unknowns(); m++) {
        places.add(new double[] {feeds.x[n], feeds.y[n], m * wire.segment()});
        elements.add(
            modes.computeIfAbsent(
                wire.segment(), d -> new Element(Elements.dipole(2 * d), LineField.UPRIGHT)));
        currents.add(unknowns[unknown(n, m)]);
        owner.add(n < ports ? n : 0);
      }
    }
    return new Manifold(
        Points.of(ports, feeds::get),
        Radiators.of(Points.of(places.size(), places::get), elements::get, Frame.GLOBAL),
        new Manifold.Feed(currents.toArray(Phasors[]::new), owner.build().toArray()),
        network,
        origin);
  }
}
