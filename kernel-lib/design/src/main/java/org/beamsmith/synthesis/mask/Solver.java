package org.beamsmith.synthesis.mask;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.synthesis.mask.convex.AutocorrelationDesign;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.convex.FieldFit;
import org.beamsmith.synthesis.mask.large.LargeDesign;
import org.beamsmith.synthesis.mask.layout.LineLayout;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.ArrayMaps;
import org.beamsmith.synthesis.mask.problem.Combinations;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.OperatingRange.Margin;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.search.Seeds;

/**
 * Solves a problem by the first method that takes it whole. The list of methods is the table in
 * docs/methods.md, row for row.
 */
final class Solver {
  private static final List<Choice> METHODS =
      List.of(
          new Choice((p, map) -> p.settings.isStepped(), Searches::stepped),
          new Choice((p, map) -> p.settings.outline.length > 0, Searches::inOutline),
          new Choice((p, map) -> LineLayout.takes(p), LineLayout::solve),
          new Choice((p, map) -> p.settings.movable(), Searches::moving),
          new Choice((p, map) -> p.settings.thins(map), dense(Searches::thinned)),
          new Choice(LargeDesign::takes, LargeDesign::solve),
          new Choice((p, map) -> p.settings.equalAmplitudes, Searches::equalAmplitudes),
          new Choice((p, map) -> p.settings.limitsWeights(), dense(Searches::limitedWeights)),
          new Choice((p, map) -> p.settings.leastSquares, dense(FieldFit::leastSquares)),
          new Choice((p, map) -> !p.shaped(), dense(Solver::cones)),
          new Choice(AutocorrelationDesign::takes, AutocorrelationDesign::solve),
          new Choice((p, map) -> true, dense(Searches::shaped)));

  private interface Method {
    Solution solve(Problem problem, ArrayMap map, Progress progress);
  }

  private record Choice(BiPredicate<Problem, ArrayMap> takes, Method method) {}

  private Solver() {}

  /** The design that some settings ask for. Meeting the mask comes before gain. */
  static Solution solve(Settings settings, Progress progress) {
    Combinations.check(settings);
    Problem problem = PeakDirection.stated(Problem.of(settings));
    Solution found = overRange(PeakDirection.tightened(solve(problem, progress)));
    return found.best().held || problem.pushes() || !problem.hasCeilings()
        ? found
        : marginFirst(problem, progress);
  }

  /** The design at the problem's own conditions. */
  static Solution solve(Problem problem, Progress progress) {
    return solve(problem, ArrayMaps.of(problem), progress);
  }

  /** The same for a given array. */
  static Solution solve(Problem problem, ArrayMap map, Progress progress) {
    return METHODS.stream()
        .filter(choice -> choice.takes().test(problem, map))
        .findFirst()
        .orElseThrow()
        .method()
        .solve(problem, map, progress);
  }

  /** The design with the best margin. If that meets the mask, the margin is spent on gain. */
  private static Solution marginFirst(Problem forGain, Progress progress) {
    Problem forMargin = forGain.with(s -> s.objective = Objective.MARGIN);
    Solution closest = overRange(PeakDirection.tightened(solve(forMargin, progress)));
    Evaluation best = closest.best();
    if (best.marginDb() < 0 || forGain.settings.isStepped()) {
      return closest.noting(
          "No design for gain was found that meets the mask"
              + (forGain.settings.error > 0 ? " once the random errors are allowed for" : "")
              + ", so this is the design with the best margin.");
    }
    Evaluation start = new Evaluation(forGain.at(best.problem.conditions), best.candidate);
    return overRange(
        Solution.found(ConeDesign.refine(closest.unknowns(), start), closest.unknowns()));
  }

  /**
   * The exchange method over a band or a scan: add the conditions at which the design is worse than
   * it promised, and refine it. The result's problem includes its worst condition.
   */
  static Solution overRange(Solution first) {
    Evaluation best = first.best();
    if (!best.problem.settings.hasRange()) {
      return first;
    }
    int rounds = first.unknowns().isFixed() ? 0 : best.problem.onSphere() ? 2 : 7;
    for (boolean done = false; !done; rounds--) {
      double promised = best.marginDb();
      double enough = promised >= 0 ? Math.max(0, promised - 0.02) : promised - 0.05;
      List<Margin> worse =
          best.problem.range.worst(best).stream()
              .filter(at -> at.db() < promised - 1e-3 || at.db() < enough)
              .toList();
      if (worse.isEmpty()) {
        break;
      }
      Stream<Condition> all =
          Stream.concat(best.problem.conditions.stream(), worse.stream().map(Margin::condition));
      best = new Evaluation(best.problem.at(all.toList()), best.candidate);
      done = rounds == 0 || worse.get(0).db() >= enough;
      best = done ? best : ConeDesign.refine(first.unknowns(), best);
    }
    // More conditions only tighten the problem, so a bound on the cost still holds.
    return Solution.bounded(best, first.unknowns(), first.bound()).noting(first.note());
  }

  static Solution cones(Problem problem, ArrayMap map, Progress progress) {
    return ConeDesign.fromTaper(problem, Seeds.plain(problem, map), progress);
  }

  /** A method that writes out a row for each direction, and so refuses a large array. */
  private static Method dense(Method method) {
    return (problem, map, progress) ->
        method.solve(problem, ArrayMaps.checkedForDense(map), progress);
  }
}
