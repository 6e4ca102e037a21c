package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Compliance;
import org.beamsmith.synthesis.mask.Solver.Outcome;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.large.LargeDesign;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;

/**
 * Takes back the room that a beam was given to wander in, where it is not needed. A solver that has
 * such room will point the beam elsewhere to gain margin, which nobody asked for.
 */
final class Pointing {
  /** Meeting the mask exactly as it was given is worth this much of the margin or the gain. */
  private static final double WORTH_DB = 0.2;

  /** A beam that peaks no more than this above its stated direction points there. */
  private static final double NEAR_DB = 0.02;

  private Pointing() {}

  /** Steering alone does not move a beam off its direction, so a scan is no reason for it. */
  static Problem stated(Problem problem) {
    Settings s = problem.settings;
    boolean steerable = s.isLine() || !s.equalAmplitudes || s.freePhases;
    boolean owed = s.scan.length > 0 && s.band.length == 0 && !s.isStepped() && steerable;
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

  /** The design with its beam held in the stated direction, as far as the hardware lets it be. */
  static Outcome tightened(Outcome loose) {
    Problem problem = loose.problem();
    Evaluation best = loose.solution().best();
    if (problem.settings.mask.pointingLossDb() >= problem.nominal().mask().pointingLossDb()
        || loose.solution().unknowns().size() == 1
        || !best.held
        || LargeDesign.takes(problem, best.candidate.map())
        || riseDb(best.candidate, problem.nominal()) <= 1e-3) {
      return loose;
    }
    Predicate<Evaluation> isCheap =
        exact ->
            Decibels.of(exact.cost / best.cost) <= WORTH_DB
                && (exact.marginDb() >= 0 || best.marginDb() < 0);
    // A beam squints over a band, but at some frequency it must pass through its direction.
    return heldAt(loose, problem.nominal(), isCheap)
        .or(
            () ->
                loose.range().acrossTheBand().stream()
                    .min(Comparator.comparingDouble(c -> riseDb(best.candidate, c)))
                    .filter(
                        c ->
                            !problem.settings.isStepped()
                                && problem.has(Kind.PEAK)
                                && riseDb(best.candidate, c) > NEAR_DB)
                    .flatMap(nearest -> heldAt(loose, nearest, exact -> true)))
        .orElse(loose);
  }

  /**
   * How far the pattern rises above what the mask allows the beam when it has no room to wander.
   */
  private static double riseDb(Candidate candidate, Condition condition) {
    List<Bound> beam =
        condition.pointed().mask().bounds().stream()
            .filter(b -> b.isBeam() || b.kind() == Kind.BETWEEN)
            .toList();
    return new Compliance(beam, candidate.map().field(candidate.weights(), condition), d -> 0)
        .findings().stream()
            .filter(
                finding ->
                    finding.bound.kind() == Kind.BETWEEN || finding.bound.kind() == Kind.PEAK)
            .mapToDouble(finding -> -finding.worst().value())
            .reduce(0, Math::max);
  }

  /** The design with no such room at one condition, if it holds its limits and is good enough. */
  private static Optional<Outcome> heldAt(
      Outcome loose, Condition condition, Predicate<Evaluation> enough) {
    Solution found = loose.solution();
    Unknowns unknowns = found.unknowns();
    Evaluation start =
        new Evaluation(pointedAt(loose.problem(), condition), found.best().candidate);
    // Only unknowns that gave a proof stand for all weights, and so can give another.
    Solution refined =
        found.proven() && unknowns.linear()
            ? ConeDesign.solve(unknowns, start, share -> {})
            : Solution.found(ConeDesign.refine(unknowns, start), unknowns);
    Predicate<Solution> good = solution -> solution.best().held && enough.test(solution.best());
    return Optional.of(refined)
        .filter(good)
        .map(solution -> Solver.widened(start.problem, solution.noting(found.note())))
        .filter(outcome -> good.test(outcome.solution()));
  }
}
