package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.ComplexLu;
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

  private final Points feeds;
  private final List<Wire> wires;

  /** Where each wire's unknowns start. */
  private final int[] first;

  /** Row u gives unknown u for a unit current at each port. */
  private final Phasors[] shapes;

  /** Solves for wires at these places in the x-y plane. */
  public Wires(double[] x, double[] y, List<Wire> wires) {
    int n = x.length;
    this.feeds = new Points(x, y, new double[n]);
    this.wires = wires;
    this.first = new int[n + 1];
    for (int i = 0; i < n; i++) {
      first[i + 1] = first[i] + wires.get(i).unknowns();
    }
    ComplexLu system = new ComplexLu(modeMatrix());
    List<Phasors> responses = Work.map(n, port -> system.solve(unit(first[n], first[port])));
    IntFunction<Phasors> perVolt = u -> Phasors.of(n, port -> responses.get(port).get(u));
    ComplexLu terminals = new ComplexLu(rows(n, i -> perVolt.apply(first[i])));
    Check.that(
        !system.isSingular() && !terminals.isSingular(),
        "the dipoles are too close together to be told apart");
    // Both matrices are symmetric, so a column of the inverse is also its row.
    this.impedance = rows(n, i -> terminals.solve(unit(n, i)));
    this.shapes = rows(first[n], u -> terminals.solve(perVolt.apply(u)));
    this.moments = rows(n, this::moment);
  }

  private Phasors moment(int wire) {
    Phasors sum = new Phasors(feeds.size());
    for (int u = first[wire]; u < first[wire + 1]; u++) {
      sum.add((u == first[wire] ? 1 : 2) * wires.get(wire).moment(), 0, shapes[u]);
    }
    return sum;
  }

  private static Phasors[] rows(int count, IntFunction<Phasors> row) {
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
                    pair -> pair.tested().impedances(pair.source(), pair.distance()));
            for (int m = 0; m < block.length; m++) {
              System.arraycopy(block[m].re, 0, matrix[first[a] + m].re, first[b], block[m].size());
              System.arraycopy(block[m].im, 0, matrix[first[a] + m].im, first[b], block[m].size());
            }
          }
        });
    return matrix;
  }

  /** The map from the terminal currents, where a lone half-wave dipole gives 1 for one ampere. */
  public Manifold fromCurrents() {
    return manifold(shapes, null, Manifold.Origin.ideal("dipoles"));
  }

  /**
   * The map from the waves that generators of this impedance send to the terminals.
   *
   * @param retune the same at a ratio to this frequency
   */
  public Manifold behind(double ohms, DoubleFunction<Manifold> retune) {
    int n = feeds.size();
    ComplexLu loaded =
        new ComplexLu(
            rows(
                n,
                i ->
                    new Phasors(
                        Vectors.plus(impedance[i].re, ohms, unit(n, i).re),
                        impedance[i].im.clone())));
    // A wave a is a generator of 2 sqrt(R) a volts, and the wave that returns is a - sqrt(R) I.
    Phasors[] admittance = rows(n, i -> loaded.solve(unit(n, i)));
    Phasors[] scattering = rows(n, i -> unit(n, i));
    for (int i = 0; i < n; i++) {
      scattering[i].add(-2 * ohms, 0, admittance[i]);
    }
    Phasors[] currents =
        rows(
            shapes.length,
            u -> {
              Phasors row = new Phasors(n);
              row.add(0, 2 * Math.sqrt(ohms * FIELD_OHMS), shapes[u].times(admittance));
              return row;
            });
    String name = "coupled dipoles behind " + Text.number(ohms) + " ohms";
    return manifold(
        currents,
        new Network(scattering, Vectors.of(n, i -> ohms)),
        new Manifold.Origin(name, true, true, OptionalDouble.empty(), List.of(), retune));
  }

  /** Each mode is a short dipole of its own. */
  private Manifold manifold(Phasors[] unknowns, @Nullable Network network, Manifold.Origin origin) {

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
        currents.add(unknowns[first[n] + Math.abs(m)]);
        owner.add(n);
      }
    }
    return new Manifold(
        feeds,
        Radiators.of(Points.of(places.size(), places::get), elements::get, Frame.GLOBAL),
        new Manifold.Feed(currents.toArray(Phasors[]::new), owner.build().toArray()),
        network,
        origin);
  }
}
