package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.numeric.solvers.LeastSquares;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;

/** The currents with the least integrated squared error, each region weighted by its level. */
final class FieldFit {
  private FieldFit() {}

  static Trial leastSquares(Spec spec, double[] z) {
    Check.that(spec.has(Kind.FIELD), "leastSquares needs a mask with a field to fit");
    List<Phasors> rows = new ArrayList<>();
    DoubleStream.Builder wanted = DoubleStream.builder();
    for (Limit limit : spec.of(Kind.FIELD, Kind.CEILING, Kind.NULL)) {
      boolean point = limit.from() == limit.to();
      Quadrature rule = Quadrature.over(2 * Vectors.maxAbs(z) + 10, limit.from(), limit.to());
      for (int i = 0; i < (point ? 1 : rule.nodes.length); i++) {
        double u = rule.nodes[i];
        double weight = (point ? 1 : Math.sqrt(rule.weights[i])) / Decibels.amplitude(limit.db());
        rows.add(
            Phasors.of(
                z.length, n -> Turns.phasor(z[n] * u).multiply(weight * spec.element.at(u))));
        wanted.add(weight * limit.amplitude().applyAsDouble(u));
      }
    }
    LeastSquares fit = new LeastSquares(rows.toArray(Phasors[]::new), 1e-13);
    Phasors target = new Phasors(wanted.build().toArray(), new double[rows.size()]);
    // The norm falls as the damping rises, so one root finds the damping that meets the bound.
    DoubleUnaryOperator excess =
        log -> Math.sqrt(fit.solve(target, Math.exp(log)).power()) - spec.maxNorm * (1 - 1e-9);
    double damping = excess.applyAsDouble(-80) > 0 ? Math.exp(Scalar.root(excess, -80, 80)) : 0;
    return new Trial(spec, new Draft(z, fit.solve(target, damping)));
  }
}
