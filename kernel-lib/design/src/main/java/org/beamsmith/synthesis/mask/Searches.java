package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.synthesis.mask.convex.AutocorrelationDesign;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.large.LargeDesign;
import org.beamsmith.synthesis.mask.layout.LayoutSearch;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.ArrayMaps;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;
import org.beamsmith.synthesis.mask.search.MultiStart;
import org.beamsmith.synthesis.mask.search.Quantisation;
import org.beamsmith.synthesis.mask.search.Seeds;
import org.beamsmith.synthesis.mask.search.Steps;
import org.beamsmith.synthesis.mask.search.Thinning;

/**
 * The methods for problems that are not convex. Each starts from the best design of a simpler
 * problem, and keeps that unless it finds a better one.
 */
final class Searches {
  private static final int MOST_MOVING = 300;

  private Searches() {}

  /**
   * Steps act like random errors on the sidelobes, so a pencil beam is searched from a design that
   * has a margin for those. A shaped beam's ripple is kept by the choice of steps instead.
   */
  static Solution stepped(Problem problem, ArrayMap map, Progress progress) {
    Steps steps = new Steps(problem.settings);
    DoubleFunction<Evaluation> withRoom =
        share -> Solver.overRange(Solver.solve(Problem.of(steps.smoothed(share)), progress)).best();
    boolean pencil = problem.pushes() && !problem.shaped() && !problem.settings.equalAmplitudes;
    Evaluation start = withRoom.apply(0);
    return Quantisation.search(
        problem.settings.hasRange() ? problem.at(start.problem.conditions) : problem,
        start,
        (pencil ? withRoom.apply(1) : start).candidate,
        progress);
  }

  /** The best layout for equal amplitudes, and then its weights. */
  static Solution inOutline(Problem problem, ArrayMap standIn, Progress progress) {
    // A layout takes long to find, so the stand-in meets any refusal of its weights first.
    if (LargeDesign.takes(problem, standIn)) {
      LargeDesign.checkSize(standIn);
    } else if (!problem.settings.equalAmplitudes || problem.settings.freePhases) {
      ArrayMaps.checkedForDense(standIn);
    }
    AntennaArray layout = AntennaArray.of(LayoutSearch.places(problem));
    Problem placed =
        problem.with(
            s -> {
              s.outline = new double[0];
              s.array = layout;
            });
    return unproven(Solver.solve(placed, progress));
  }

  /** From even spacing, to symmetric positions, to any. */
  static Solution moving(Problem problem, ArrayMap map, Progress progress) {
    Settings settings = problem.settings;
    LineMap line = (LineMap) map;
    int n = Check.count("elements, when they are free to move,", line.size(), 2, MOST_MOVING);
    double widest = settings.longest() / (n - 1);
    ArrayMaps.checkedForDense(line.at(Vectors.centred(n, widest)));
    List<Solution> found = new ArrayList<>();
    if (!settings.equalAmplitudes) {
      Problem even =
          problem.with(
              s -> {
                s.spacing = Math.max(settings.gap(), Math.min(0.5, widest));
                s.minSpacing = 0;
                s.maxLength = 0;
              });
      found.add(Solver.solve(even, share -> {}));
    }
    for (boolean mirrored : settings.symmetric ? List.of(true) : List.of(true, false)) {
      boolean anyPhase = problem.shaped() && (!settings.equalAmplitudes || settings.freePhases);
      Optional<Unknowns.Room> room =
          Optional.of(new Unknowns.Room(settings.gap(), settings.longest(), mirrored));
      Unknowns unknowns =
          Unknowns.fewest(problem, line, room, mirrored && !anyPhase, !problem.shaped());
      double share = settings.symmetric ? 1 : mirrored ? 0.4 : 0.6;
      List<Candidate> seeds =
          Stream.concat(
                  found.stream().map(s -> s.best().candidate),
                  Seeds.varied(problem, unknowns, line).stream())
              .toList();
      Progress part = done -> progress.show(mirrored ? share * done : 1 - share + share * done);
      found.add(
          MultiStart.search(
              problem, unknowns, seeds, MultiStart.starts(problem, unknowns, line, share), part));
    }
    return unproven(found.stream().reduce(Solution::better).orElseThrow());
  }

  /** A proof for some places says nothing of others. */
  private static Solution unproven(Solution solution) {
    return Solution.found(solution.best(), solution.unknowns());
  }

  /** The best places for equal amplitudes; or, for free weights, what elimination leaves. */
  static Solution thinned(Problem problem, ArrayMap grid, Progress progress) {
    Settings settings = problem.settings;
    int count = settings.thinnedTo;
    boolean pairs = grid.isMirrored() && (count % 2 == 0 || grid.size() % 2 == 1);
    // On the sphere, free weights are affordable only with the real pattern of a symmetric choice.
    boolean mirrored =
        settings.symmetric || (problem.onSphere() && pairs && !settings.equalAmplitudes);
    Evaluation annealed = Thinning.anneal(problem, grid, mirrored, progress);
    if (settings.equalAmplitudes && !settings.freePhases) {
      return Solution.found(annealed, Unknowns.of(count, Currents.FIXED));
    }
    Solution best = Solver.solve(problem, annealed.candidate.map(), progress);
    if (!settings.equalAmplitudes && (mirrored || !problem.onSphere() || grid.size() <= 64)) {
      Problem whole = problem.relaxed().with(s -> s.thinnedTo = 0);
      Solution pruned =
          Thinning.eliminate(grid, count, mirrored, map -> Solver.solve(whole, map, progress));
      best =
          Solution.better(
              best,
              settings.limitsWeights()
                  ? Solver.solve(problem, pruned.best().candidate.map(), progress)
                  : pruned);
    }
    return unproven(best);
  }

  /** From the plain steering. Off a line, that is all that there is unless the phases are free. */
  static Solution equalAmplitudes(Problem problem, ArrayMap map, Progress progress) {
    boolean freePhases = problem.settings.freePhases;
    Unknowns unknowns =
        Unknowns.fewest(problem, map, Optional.empty(), map.isMirrored() && !freePhases, false);
    Candidate seed = unknowns.conformed(Seeds.plain(problem, map));
    if (!freePhases && !(map instanceof LineMap)) {
      return Solution.found(new Evaluation(problem, seed), unknowns);
    }
    int starts =
        Math.max(1, MultiStart.starts(problem, unknowns, ArrayMaps.checkedForDense(map), 1));
    return MultiStart.search(problem, unknowns, List.of(seed), starts, progress);
  }

  /**
   * The design without the limits on the weights bounds what can be done with them, and is a start.
   */
  static Solution limitedWeights(Problem problem, ArrayMap map, Progress progress) {
    Solution free = Solver.solve(problem.relaxed(), map, progress);
    Evaluation asItIs = new Evaluation(problem, free.best().candidate);
    if (asItIs.weightLimits.stream().allMatch(Evaluation.WeightLimit::met)) {
      return Solution.bounded(asItIs, free.unknowns(), free.bound()).noting(free.note());
    }
    Solution start =
        problem.shaped()
            ? ConeDesign.solve(free.unknowns(), asItIs, progress)
            : Solver.cones(problem, map, progress);
    List<Candidate> seeds = List.of(free.best().candidate, Seeds.plain(problem, map));
    Solution best = improved(start, seeds, problem.shaped() ? 0.5 : 0.2, progress);
    return Solution.bounded(best.best(), best.unknowns(), free.bound());
  }

  /** From the global optimum on ideal hardware if there is one, and else from a real pattern. */
  static Solution shaped(Problem problem, ArrayMap map, Progress progress) {
    List<Candidate> seeds = new ArrayList<>(List.of(Seeds.plain(problem, map)));
    if (AutocorrelationDesign.suits(map)) {
      seeds.add(AutocorrelationDesign.solve(problem.idealised(), map, progress).best().candidate);
    }
    Unknowns any = Unknowns.of(map.size(), Currents.COMPLEX);
    return map instanceof LineMap
        ? MultiStart.search(problem, any, seeds, MultiStart.starts(problem, any, map, 1), progress)
        : improved(Solver.cones(problem, map, progress), seeds, 1, progress);
  }

  /**
   * A design, or a better one from a search with a share of the effort, if the array affords one.
   */
  private static Solution improved(
      Solution known, List<Candidate> seeds, double share, Progress progress) {
    Problem problem = known.best().problem;
    ArrayMap map = known.best().candidate.map();
    Unknowns any = Unknowns.of(map.size(), Currents.COMPLEX);
    int starts = MultiStart.starts(problem, any, map, share);
    return starts == 0
        ? known
        : Solution.better(known, MultiStart.search(problem, any, seeds, starts, progress));
  }
}
