package org.beamsmith.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.ComplexLu;

/** Coupled dipoles as seen from their terminals, whatever the model behind them. */
final class Ports {
  /** The open-circuit impedance matrix, in ohms. */
  final Phasors[] impedance;

  /** Row n gives dipole n's radiating moment for a unit current at each port. */
  final Phasors[] moments;

  Ports(double[] x, double[] y, DipoleModel model) {
    int n = x.length;
    int modes = model.unknowns();
    ComplexLu wires = new ComplexLu(modeMatrix(x, y, model));
    List<Phasors> responses = Work.map(n, port -> wires.solve(unit(n * modes, port * modes)));
    Phasors[] admittance = new Phasors[n];
    Arrays.setAll(admittance, i -> Phasors.of(n, port -> responses.get(port).get(i * modes)));
    ComplexLu terminals = new ComplexLu(admittance);
    Check.that(
        !wires.isSingular() && !terminals.isSingular(),
        "the dipoles are too close together to be told apart");
    // Both matrices are symmetric, so a column of the inverse is also its row.
    impedance = new Phasors[n];
    Arrays.setAll(impedance, i -> terminals.solve(unit(n, i)));
    moments = new Phasors[n];
    Arrays.setAll(
        moments,
        i ->
            terminals.solve(
                Phasors.of(
                    n,
                    port ->
                        IntStream.range(i * modes, (i + 1) * modes)
                            .mapToObj(responses.get(port)::get)
                            .reduce(Complex.ZERO, Complex::add)
                            .multiply(2)
                            .subtract(responses.get(port).get(i * modes))
                            .multiply(model.moment()))));
  }

  static Phasors unit(int size, int index) {
    Phasors unit = new Phasors(size);
    unit.re[index] = 1;
    return unit;
  }

  /** Currents are even about the feed, so unknown m of a dipole stands for its modes m and -m. */
  private static Phasors[] modeMatrix(double[] x, double[] y, DipoleModel model) {
    int modes = model.unknowns();
    Map<Double, Phasors> byDistance = new HashMap<>();
    Phasors[] matrix = new Phasors[x.length * modes];
    Arrays.setAll(
        matrix,
        row -> {
          Work.checkInterrupt();
          int a = row / modes;
          return Phasors.of(
              matrix.length,
              column -> {
                Phasors apart =
                    byDistance.computeIfAbsent(
                        Math.hypot(x[a] - x[column / modes], y[a] - y[column / modes]),
                        model::impedances);
                int m = column % modes;
                return apart
                    .get(Math.abs(row % modes - m))
                    .add(m == 0 ? Complex.ZERO : apart.get(row % modes + m));
              });
        });
    return matrix;
  }
}
