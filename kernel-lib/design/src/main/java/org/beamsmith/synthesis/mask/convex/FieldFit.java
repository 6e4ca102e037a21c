package org.beamsmith.synthesis.mask.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.numeric.solvers.LeastSquares;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.source.model.LineField;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;

/** The currents with the least integrated squared error, each region weighted by its level. */
public final class FieldFit {
  private FieldFit() {}

  /** The fit on a line. The singular value decomposition solves it exactly. */
  public static Solution leastSquares(Problem problem, ArrayMap map, Progress progress) {
    LineMap line = (LineMap) map;
    Check.that(problem.has(Kind.FIELD), "leastSquares needs a mask with a field to fit");
    List<Phasors> rows = new ArrayList<>();
    DoubleStream.Builder wanted = DoubleStream.builder();
    for (Bound bound : problem.of(Kind.FIELD, Kind.CEILING, Kind.NULL)) {
      Limit limit = bound.limit();
      boolean point = bound.zone().isPoint();
      Quadrature rule = Quadrature.over(2 * Vectors.maxAbs(line.z) + 10, limit.from(), limit.to());
      for (int i = 0; i < (point ? 1 : rule.nodes.length); i++) {
        Direction d = LineField.direction(rule.nodes[i]);
        double weight = (point ? 1 : Math.sqrt(rule.weights[i])) / bound.allowed(d);
        rows.add(
            line.rows(problem.nominal(), bound, d)
                .get(0)
                .values
                .weighted(Vectors.of(line.size(), n -> weight)));
        wanted.add(weight * bound.wanted(d));
      }
    }
    LeastSquares fit = new LeastSquares(rows.toArray(Phasors[]::new), 1e-13);
    Phasors target = new Phasors(wanted.build().toArray(), new double[rows.size()]);
    // The norm falls as the damping rises, so one root finds the damping that meets the bound.
    DoubleUnaryOperator excess =
        log ->
            Math.sqrt(fit.solve(target, Math.exp(log)).power())
                - problem.settings.maxNorm * (1 - 1e-9);
    double damping = excess.applyAsDouble(-80) > 0 ? Math.exp(Scalar.root(excess, -80, 80)) : 0;
    Evaluation best = new Evaluation(problem, new Candidate(line, fit.solve(target, damping)));
    return new Solution(best, Unknowns.of(line.size(), Currents.COMPLEX), 0, true, "");
  }
}
