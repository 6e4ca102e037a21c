package org.beamsmith.source.model;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** An array's ports as a circuit. A wave's square is its power. */
public final class Network {
  /** The S-matrix by rows. */
  public final Phasors[] scattering;

  /** The real reference impedance of each port. */
  public final double[] ohms;

  /** Keeps the arguments, which must not change afterwards. */
  public Network(Phasors[] scattering, double[] ohms) {
    Check.size("the S-matrix", scattering.length, ohms.length, "port");
    for (Phasors row : scattering) {
      Check.size("a row of the S-matrix", row.size(), ohms.length, "port");
    }
    this.scattering = scattering;
    this.ohms = ohms;
  }

  /** A user's matrix, for ports of one impedance. */
  public static Network of(Complex[][] matrix, double ohms, int ports) {
    Check.positive("ohms", ohms);
    Phasors[] rows =
        Arrays.stream(matrix)
            .map(row -> Phasors.checked("a row of matrix", row))
            .toArray(Phasors[]::new);
    return new Network(rows, Vectors.of(ports, n -> ohms)).passive();
  }

  /** The wave that leaves one port for a unit wave into another, both counted from 0. */
  public Complex between(int to, int from) {
    return scattering[Check.count("to", to, 0, ohms.length - 1)].get(
        Check.count("from", from, 0, ohms.length - 1));
  }

  /** This network, unless a port gives back more than it is fed, beyond a measurement's error. */
  public Network passive() {
    for (int port = 0; port < ohms.length; port++) {
      int n = port;
      double returned =
          Arrays.stream(scattering).mapToDouble(row -> Math.pow(row.get(n).abs(), 2)).sum();
      Check.that(
          returned <= 1.02,
          "the S-matrix returns %s times the power fed to port %s; an antenna returns at most 1",
          returned,
          n + 1);
    }
    return this;
  }

  /** The power that the ports take of these incident waves. */
  public double accepted(Phasors incident) {
    return incident.power() - Phasors.product(scattering, incident).power();
  }

  /** Each port's outgoing wave over its incident one; NaN at a port that is not driven. */
  public Complex[] activeReflections(Phasors incident) {
    Phasors reflected = Phasors.product(scattering, incident);
    Complex[] out = new Complex[ohms.length];
    Arrays.setAll(out, n -> reflected.get(n).divide(incident.get(n)));
    return out;
  }

  /**
   * Each port's voltage over its current, in ohms. A port that is not driven sees minus its load.
   */
  public Complex[] activeImpedances(Phasors incident) {
    Phasors reflected = Phasors.product(scattering, incident);
    Complex[] out = new Complex[ohms.length];
    Arrays.setAll(
        out,
        n ->
            incident
                .get(n)
                .add(reflected.get(n))
                .divide(incident.get(n).subtract(reflected.get(n)))
                .multiply(ohms[n]));
    return out;
  }
}
