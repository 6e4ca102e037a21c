package org.beamsmith.source.model;

import java.util.List;
import java.util.OptionalDouble;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.beamsmith.pattern.sphere.Frame;

/**
 * Wires with a generator or a load at each feed.
 *
 * @param solved the wires
 * @param ohms the resistance of each generator
 * @param loads the reactances in ohms on the last wires, which have no generator
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Generators(Wires solved, double ohms, double... loads) implements Origin.Coupled {
  /** The map from the generators' waves to the field. */
  public Manifold manifold() {
    return manifold(solved);
  }

  private int ports() {
    return solved.feeds.size() - loads.length;
  }

  private Manifold manifold(Wires wires) {
    int n = wires.feeds.size();
    int ports = ports();
    Phasors[] terminated = Wires.rows(n, i -> wires.impedance[i].range(0, n));
    for (int i = 0; i < n; i++) {
      terminated[i].re[i] += i < ports ? ohms : 0;
      terminated[i].im[i] += i < ports ? 0 : loads[i - ports];
    }
    ComplexLu system = new ComplexLu(terminated);
    // A wave a is a generator of 2 sqrt(R) a volts, and the wave that returns is a - sqrt(R) I.
    Phasors[] admittance = Wires.rows(n, i -> system.solve(Wires.unit(n, i)).range(0, ports));
    Phasors[] scattering = Wires.rows(ports, i -> Wires.unit(ports, i));
    for (int i = 0; i < ports; i++) {
      scattering[i].add(-2 * ohms, 0, admittance[i]);
    }
    Phasors[] currents = Wires.rows(wires.shapes.length, u -> wires.shapes[u].times(admittance));
    for (Phasors row : currents) {
      row.multiply(0, 2 * Math.sqrt(ohms * Wires.FIELD_OHMS));
    }
    String name =
        (ports == n ? "coupled dipoles" : "dipole, with " + loads.length + " loaded ones,")
            + " behind "
            + Text.number(ohms)
            + " ohms";
    return wires.manifold(
        currents,
        new Network(scattering, Vectors.of(ports, i -> ohms)),
        new Origin(name, this, OptionalDouble.empty(), true, null));
  }

  /** The same, with the images that the wires have once they are turned and each port is moved. */
  Manifold overGround(Frame turn, Points moves) {
    Points turned = solved.feeds.map(p -> turn.vector(p[0], p[1], p[2]));
    Points feeds = turned.plus(1, Points.of(turned.size(), n -> moves.get(n < ports() ? n : 0)));
    for (int n = 0; n < feeds.size(); n++) {
      Wire wire = solved.wires.get(n);
      double lowest = feeds.z[n] - Math.abs(turn.z().z()) * wire.length() / 2;
      Check.that(
          lowest > wire.radius(),
          "dipole %s reaches down to z = %s wavelengths, so it touches the ground or lies under it;"
              + " raise the array with shifted",
          n + 1,
          lowest);
    }
    return manifold(new Wires(solved.feeds, solved.wires, new Wires.Placed(feeds, turn.z())));
  }

  @Override
  public Points places() {
    return Points.of(ports(), solved.feeds::get);
  }

  @Override
  public List<Double> ratios() {
    return List.of();
  }

  /** A load is taken to be one inductor or one capacitor. */
  @Override
  public Manifold atFrequency(double ratio) {
    Wires wires =
        new Wires(
            solved.feeds.map(p -> Vectors.times(p, ratio)),
            solved.wires.stream().map(wire -> wire.atFrequency(ratio)).toList(),
            null);
    return new Generators(wires, ohms, Vectors.map(loads, x -> x > 0 ? x * ratio : x / ratio))
        .manifold();
  }
}
