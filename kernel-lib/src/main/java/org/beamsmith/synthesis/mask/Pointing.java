package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.sphere.Peak;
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

  /** The design with its beam held in the stated direction, as far as the hardware lets it be. */
  static Outcome tightened(Outcome loose) {
    Problem problem = loose.problem();
    Settings settings = problem.settings;
    Evaluation best = loose.solution().best();
    Condition first = problem.nominal();
    if (settings.mask.pointingLossDb() == first.mask().pointingLossDb()
        || loose.solution().unknowns().size() == 1
        || !best.held
        || LargeDesign.takes(problem, best.candidate.map())
        || new Evaluation(problem.at(List.of(strict(first))), best.candidate)
            .checks.get(0).findings().stream()
                .allMatch(f -> f.bound.kind() != Kind.BETWEEN || f.reading().met())) {
      return loose;
    }
    // Steering alone does not move a beam off its direction, so a scan is no reason for it.
    boolean owed = settings.scan.length > 0 && settings.band.length == 0 && !settings.isStepped();
    return heldAt(loose, first)
        .filter(exact -> owed || isCheap(exact.solution().best(), best))
        .or(() -> settings.isStepped() ? Optional.empty() : withinTheBand(loose))
        .orElse(loose);
  }

  private static boolean isCheap(Evaluation exact, Evaluation loose) {
    return Decibels.of(exact.cost / loose.cost) <= WORTH_DB
        && (exact.marginDb() >= 0 || loose.marginDb() < 0);
  }

  /** A beam squints over a band, but at some frequency it must pass through its direction. */
  private static Optional<Outcome> withinTheBand(Outcome loose) {
    return loose.range().acrossTheBand().stream()
        .min(Comparator.comparingDouble(c -> riseDb(loose, c)))
        .filter(nearest -> riseDb(loose, nearest) > NEAR_DB)
        .flatMap(nearest -> heldAt(loose, nearest));
  }

  private static double riseDb(Outcome outcome, Condition condition) {
    Candidate candidate = outcome.solution().best().candidate;
    return !outcome.problem().has(Kind.PEAK)
        ? 0
        : new Evaluation(outcome.problem().at(List.of(condition)), candidate)
            .checks.get(0).openLobes(true).stream().mapToDouble(Peak::value).max().orElse(0);
  }

  private static Condition strict(Condition c) {
    return new Condition(c.frequency(), c.du(), c.dv(), c.mask().withPointingLossDb(0), c.name());
  }

  /** The design with no such room at one condition, if one is found that holds its limits. */
  private static Optional<Outcome> heldAt(Outcome loose, Condition condition) {
    List<Condition> conditions = new ArrayList<>(loose.problem().conditions);
    if (condition.equals(conditions.get(0))) {
      conditions.set(0, strict(condition));
    } else {
      conditions.add(strict(condition));
    }
    Problem strict = loose.problem().at(conditions);
    Solution found = loose.solution();
    Unknowns unknowns = found.unknowns();
    Candidate start = found.best().candidate;
    // Only unknowns that gave a proof stand for all weights, and so can give another.
    Solution refined =
        found.proven() && unknowns.linear()
            ? ConeDesign.solve(strict, unknowns, start, share -> {})
            : Solution.found(ConeDesign.refine(strict, unknowns, start), unknowns);
    return Optional.of(refined)
        .filter(solution -> solution.best().held)
        .map(solution -> Solver.widened(strict, solution.noting(found.note()), loose.range()))
        .filter(outcome -> outcome.solution().best().held);
  }
}
