package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Compliance;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.large.LargeDesign;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;

/**
 * Where the beam must peak exactly. Over a band or a scan, or with stepped hardware, the mask gives
 * the beam a pointing allowance. A solver would use all of it to gain margin, which nobody asked
 * for, so the allowance is withdrawn at one condition wherever the hardware permits.
 */
final class PeakDirection {
  /** Meeting the mask exactly as it was given is worth this much of the margin or the gain. */
  private static final double WORTH_DB = 0.2;

  /** A beam that peaks no more than this above its stated direction points there. */
  private static final double NEAR_DB = 0.02;

  private PeakDirection() {}

  /** Steering alone does not move a beam off its direction, so a scan is no reason for it. */
  static Problem stated(Problem problem) {
    Settings s = problem.settings;
    boolean owed = s.scan.length > 0 && s.band.length == 0 && !s.isStepped() && s.canPoint();
    return owed && s.mask.pointingLossDb() == 0 ? pointedAt(problem, problem.nominal()) : problem;
  }

  private static Problem pointedAt(Problem problem, Condition condition) {
    List<Condition> conditions = new ArrayList<>(problem.conditions);
    if (condition.equals(conditions.get(0))) {
      conditions.set(0, condition.pointed());
    } else {
      conditions.add(condition.pointed());
    }
    return problem.at(conditions);
  }

  /**
   * The beam peaks exactly at the design frequency if that costs little. If not, it still passes
   * through its direction at some frequency of the band.
   */
  static Solution tightened(Solution loose) {
    Evaluation best = loose.best();
    Problem problem = best.problem;
    if (problem.settings.mask.pointingLossDb() >= problem.nominal().mask().pointingLossDb()
        || loose.unknowns().isFixed()
        || !best.held
        || LargeDesign.takes(problem, best.candidate.map())
        || riseDb(best.checks.get(0), problem.nominal().mask().pointingLossDb()) <= 1e-3) {
      return loose;
    }
    double affordable = best.cost * Decibels.amplitude(WORTH_DB);
    boolean met = problem.pushes() && best.marginDb() >= 0;
    List<Candidate> starts = new ArrayList<>(List.of(best.candidate));
    if (problem.shaped() && problem.settings.hasRange() && loose.unknowns().linear()) {
      // Several beams have many local optima, and the design at one frequency points already.
      starts.add(Solver.solve(problem.idealised(), share -> {}).best().candidate);
    }
    return pointed(loose, starts, problem.nominal(), met ? Math.min(1, affordable) : affordable)
        .or(
            () ->
                nearestMiss(best).flatMap(c -> pointed(loose, starts, c, Double.POSITIVE_INFINITY)))
        .orElse(loose);
  }

  /** How far the pattern rises above what the mask allows the beam without the allowance. */
  private static double riseDb(Compliance check, double allowanceDb) {
    return check.findings().stream()
        .filter(f -> f.bound.kind() == Kind.BETWEEN || f.bound.kind() == Kind.PEAK)
        .mapToDouble(
            f ->
                allowanceDb
                    + Decibels.of(
                        check.gain() * f.highs.stream().mapToDouble(Peak::value).max().orElse(0)))
        .reduce(0, Math::max);
  }

  /** The frequency at which the beam comes nearest to its direction, if it never reaches that. */
  private static Optional<Condition> nearestMiss(Evaluation design) {
    Problem problem = design.problem;
    if (problem.settings.isStepped() || !problem.has(Kind.PEAK)) {
      return Optional.empty();
    }
    return problem.range.acrossTheBand().stream()
        .min(Comparator.comparingDouble(c -> squintDb(design.candidate, c)))
        .filter(c -> squintDb(design.candidate, c) > NEAR_DB);
  }

  /** How far the top of a beam is above its level in the stated direction, from its curvature. */
  private static double squintDb(Candidate candidate, Condition condition) {
    ArrayMap map = candidate.map();
    double step = 0.05 / (map.extent(condition).width() + 1);
    double worst = 0;
    for (Bound peak :
        condition.mask().bounds().stream().filter(b -> b.kind() == Kind.PEAK).toList()) {
      ToDoubleFunction<Direction> db =
          d -> Decibels.of(Math.sqrt(candidate.outputs(map.rows(condition, peak, d)).power()));
      double rise = 0;
      for (List<Direction> pair : peak.zone().neighbours(step)) {
        double before = db.applyAsDouble(pair.get(0));
        double after = db.applyAsDouble(pair.get(1));
        double bend = 2 * db.applyAsDouble(peak.first()) - before - after;
        rise += (after - before) * (after - before) / (8 * Math.max(bend, 1e-9));
      }
      worst = Math.max(worst, rise);
    }
    return worst;
  }

  /** The design with no allowance at one condition, if it holds its limits within a cost. */
  private static Optional<Solution> pointed(
      Solution loose, List<Candidate> starts, Condition condition, double mostCost) {
    Unknowns unknowns = loose.unknowns();
    Problem problem = pointedAt(loose.problem(), condition);
    Solution exact =
        starts.stream()
            .map(
                start ->
                    ConeDesign.refine(
                        unknowns, new Evaluation(problem, unknowns.conformed(start)), mostCost))
            .reduce(Solution::better)
            .orElseThrow();
    // Only unknowns that gave a proof stand for all weights, and so can give another.
    return Optional.of(
            Solution.bounded(exact.best(), unknowns, loose.proven() ? exact.bound() : 0)
                .noting(loose.note()))
        .filter(solution -> solution.best().held && solution.best().cost <= mostCost);
  }
}
