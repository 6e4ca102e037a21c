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
import org.beamsmith.synthesis.mask.problem.OperatingRange;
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

  /**
   * A design with what it was judged by.
   *
   * @param problem with every condition that was found to matter
   */
  record Outcome(Problem problem, Solution solution) {
    OperatingRange range() {
      return problem.range;
    }
  }

  private Solver() {}

  /** The design that some settings ask for. */
  static Outcome solve(Settings settings, Progress progress) {
    Combinations.check(settings);
    Problem problem = Pointing.stated(Problem.of(settings));
    Outcome found = overRange(problem, progress);
    boolean missed = !found.solution().best().held && !problem.pushes() && problem.hasCeilings();
    return Pointing.tightened(missed ? marginFirst(problem, progress) : found);
  }

  /** The design of an array at the problem's own conditions. */
  static Solution solve(Problem problem, ArrayMap map, Progress progress) {
    return METHODS.stream()
        .filter(choice -> choice.takes().test(problem, map))
        .findFirst()
        .orElseThrow()
        .method()
        .solve(problem, map, progress);
  }

  /** The design over the whole of its band and scan. */
  static Outcome overRange(Problem problem, Progress progress) {
    Solution found = solve(problem, ArrayMaps.of(problem), progress);
    return widened(problem.at(found.best().problem.conditions), found);
  }

  /** Meeting the mask comes before gain. Only a design that meets it has its gain raised. */
  private static Outcome marginFirst(Problem forGain, Progress progress) {
    Outcome closest = overRange(forGain.with(s -> s.objective = Objective.MARGIN), progress);
    Solution found = closest.solution();
    if (found.best().marginDb() < 0 || forGain.settings.isStepped()) {
      String note =
          "No design that holds the mask"
              + (forGain.settings.error > 0 ? " with room for the errors" : "")
              + " was found in raising the gain, so this one has the best margin.";
      return new Outcome(closest.problem(), found.noting(note));
    }
    Problem problem = forGain.at(closest.problem().conditions);
    Evaluation raised =
        ConeDesign.refine(found.unknowns(), new Evaluation(problem, found.best().candidate));
    return widened(problem, Solution.found(raised, found.unknowns()));
  }

  /** Adds the conditions of the range at which a design is worse than promised, and refines it. */
  static Outcome widened(Problem start, Solution first) {
    Problem problem = start;
    Solution solution = first;
    boolean done = !problem.settings.hasRange();
    for (int rounds = problem.onSphere() ? 2 : 7; !done; rounds--) {
      Evaluation best = solution.best();
      double promised = best.marginDb();
      double enough = promised >= 0 ? Math.max(0, promised - 0.02) : promised - 0.05;
      List<Margin> worst = problem.range.worst(best);
      List<Margin> missed = worst.stream().filter(at -> at.db() < enough).toList();
      done = missed.isEmpty() || rounds == 0 || solution.unknowns().size() == 1;
      if (worst.get(0).db() < promised - 1e-3 || !missed.isEmpty()) {
        Stream<Condition> added =
            (missed.isEmpty() ? worst.subList(0, 1) : missed).stream().map(Margin::condition);
        problem = problem.at(Stream.concat(problem.conditions.stream(), added).toList());
        best = new Evaluation(problem, best.candidate);
      }
      // More conditions only tighten the problem, so a bound on the cost still holds.
      solution =
          Solution.bounded(
                  done ? best : ConeDesign.refine(solution.unknowns(), best),
                  solution.unknowns(),
                  solution.bound())
              .noting(solution.note());
    }
    return new Outcome(problem, solution);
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
