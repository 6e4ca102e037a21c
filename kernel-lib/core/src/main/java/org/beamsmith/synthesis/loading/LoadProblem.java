package org.beamsmith.synthesis.loading;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.beamsmith.source.DipoleArray;

/** The synthesis error as a function of the loads, with its exact gradient. */
final class LoadProblem {
  final DipoleArray dipoles;
  private final MagnitudeTarget target;

  /** The field at each target point (row) for unit current at each port. */
  final Phasors[] response;

  private final Lazy<Phasors[]> circle;
  private final Phasors feed;

  LoadProblem(DipoleArray dipoles, MagnitudeTarget target) {
    Check.that(dipoles.size() > 1, "dipoles has only the driven one; there is nothing to adjust");
    int points = dipoles.harmonics();
    this.dipoles = dipoles;
    this.target = target;
    this.response = responses(dipoles, target.phiDeg);
    this.circle = new Lazy<>(() -> responses(dipoles, Vectors.of(points, p -> 360.0 * p / points)));
    this.feed = Phasors.of(dipoles.size(), n -> n == 0 ? Complex.ONE : Complex.ZERO);
  }

  private static Phasors[] responses(DipoleArray dipoles, double[] phiDeg) {
    return Arrays.stream(phiDeg)
        .mapToObj(phi -> Phasors.checked("responses", dipoles.responses(phi)))
        .toArray(Phasors[]::new);
  }

  double error(double[] reactances) {
    return target.error(
        Phasors.product(response, dipoles.loadedSystem(reactances).solve(feed)).magnitudes());
  }

  /**
   * The error, plus {@code penalty} times the squared excess of log Q over log {@code maxQ}. By eq.
   * 28 a change in load n changes the currents by -j I_n times column n of the inverse, so one more
   * solve gives the derivative by every load.
   */
  double error(double[] reactances, double maxQ, double penalty, double[] gradient) {
    ComplexLu system = dipoles.loadedSystem(reactances);
    Phasors currents = system.solve(feed);
    Phasors field = Phasors.product(response, currents);
    double[] sizes = field.magnitudes();
    double scale = target.bestScale(sizes);
    double value = target.error(sizes);
    double unit = 2 * scale / target.power;
    for (int p = 0; p < sizes.length; p++) {
      double factor =
          unit
              * target.weights[p]
              * (scale * sizes[p] - target.wanted[p])
              / Math.max(sizes[p], 1e-150);
      field.re[p] *= factor;
      field.im[p] *= -factor;
    }
    Phasors byCurrents = field.times(response);
    if (penalty > 0) {
      value += addPenalty(currents, maxQ, penalty, byCurrents);
    }
    Phasors adjoint = system.solve(byCurrents);
    for (int n = 1; n < currents.size(); n++) {
      gradient[n - 1] = adjoint.re[n] * currents.im[n] + adjoint.im[n] * currents.re[n];
    }
    return value;
  }

  private double addPenalty(Phasors currents, double maxQ, double penalty, Phasors byCurrents) {
    Phasors field = Phasors.product(circle.get(), currents);
    double excess = Math.max(0, Math.log(field.size() * currents.power() / field.power() / maxQ));
    if (excess > 0) {
      Phasors back = new Phasors(field.re, Vectors.times(field.im, -1)).times(circle.get());
      double slope = 4 * penalty * excess;
      Vectors.addScaled(byCurrents.re, slope / currents.power(), currents.re);
      Vectors.addScaled(byCurrents.im, -slope / currents.power(), currents.im);
      Vectors.addScaled(byCurrents.re, -slope / field.power(), back.re);
      Vectors.addScaled(byCurrents.im, -slope / field.power(), back.im);
    }
    return penalty * excess * excess;
  }
}
