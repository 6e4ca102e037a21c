package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.convex.AutocorrelationDesign;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.convex.FieldFit;
import org.beamsmith.synthesis.mask.large.LargeDesign;
import org.beamsmith.synthesis.mask.layout.LayoutSearch;
import org.beamsmith.synthesis.mask.layout.LineLayout;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Combinations;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.ManifoldMap;
import org.beamsmith.synthesis.mask.problem.OperatingRange;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;
import org.beamsmith.synthesis.mask.search.MultiStart;
import org.beamsmith.synthesis.mask.search.Quantisation;
import org.beamsmith.synthesis.mask.search.Seeds;
import org.beamsmith.synthesis.mask.search.Thinning;

/** Chooses the method that suits a problem, as the table in docs/methods.md does. */
final class Solver {
  /** The most elements whose programs are written out as dense matrices. */
  private static final int MOST_DENSE = 600;

  private static final int MOST_DENSE_IN_SPACE = 1100;
  private static final int MOST_MOVING = 300;

  private final Problem problem;
  private final Settings settings;
  private final Progress progress;

  /**
   * A design with what it was judged by.
   *
   * @param problem with every condition that was found to matter
   * @param solution the design
   * @param range the band and scan that those came from
   */
  record Outcome(Problem problem, Solution solution, OperatingRange range) {}

  private Solver(Problem problem, Progress progress) {
    this.problem = problem;
    this.settings = problem.settings;
    this.progress = progress;
  }

  static Outcome solve(Settings settings, Progress progress) {
    Combinations.check(settings);
    return Pointing.tightened(withRoomToWander(settings, progress));
  }

  /** If the mask cannot be held while the gain is raised, the design is the one closest to it. */
  private static Outcome withRoomToWander(Settings settings, Progress progress) {
    Outcome outcome = overRange(settings, progress);
    if (settings.objective == Objective.MARGIN
        || outcome.solution().best().held
        || !outcome.problem().hasCeilings()) {
      return outcome;
    }
    Outcome closest = overRange(settings.with(s -> s.objective = Objective.MARGIN), progress);
    Solution found = closest.solution();
    if (found.best().marginDb() < 0 || settings.isStepped()) {
      String note =
          "No design that holds the mask"
              + (settings.error > 0 ? " with room for the errors" : "")
              + " was found in raising the gain, so this one has the best margin.";
      return new Outcome(closest.problem(), found.noting(note), closest.range());
    }
    Problem forGain = closest.problem().with(s -> s.objective = settings.objective);
    Evaluation raised = ConeDesign.refine(forGain, found.unknowns(), found.best().candidate);
    return widened(forGain, Solution.found(raised, found.unknowns()), closest.range());
  }

  private static Outcome overRange(Settings settings, Progress progress) {
    Problem problem = Problem.of(settings);
    OperatingRange range = problem.range;
    if (!settings.isStepped()) {
      return widened(problem, new Solver(problem, progress).continuous(), range);
    }
    // Steps act like random errors, so the start is a design that is robust to those.
    double steps =
        Math.hypot(
            settings.phaseBits > 0 ? 2 * Math.PI / (1 << settings.phaseBits) : 0,
            settings.attenuatorStepDb * Math.log(10) / 20);
    boolean pencil = problem.pushes() && !problem.shaped() && !settings.equalAmplitudes;
    Problem smooth =
        problem.with(s -> s.error = pencil ? Math.hypot(s.error, 0.15 * steps) : s.error);
    Outcome start = widened(smooth, new Solver(smooth, progress).continuous(), range);
    Problem stepped = problem.at(start.problem().conditions);
    return widened(
        stepped, Quantisation.search(stepped, start.solution().best().candidate, progress), range);
  }

  /**
   * Adds the conditions of the range at which the design is worse than promised, and refines it.
   */
  static Outcome widened(Problem start, Solution first, OperatingRange range) {
    Problem problem = start;
    Solution solution = first;
    for (int round = 0, rounds = problem.onSphere() ? 2 : 7; problem.settings.hasRange(); round++) {
      Candidate candidate = solution.best().candidate;
      ToDoubleFunction<Condition> margin =
          c -> new Evaluation(start.at(List.of(c)), candidate).marginDb();
      double promised = solution.best().marginDb();
      double enough = promised >= 0 ? Math.max(0, promised - 0.02) : promised - 0.05;
      List<Condition> worst =
          range.worst(margin, candidate.map().extent(problem.nominal()).width());
      List<Condition> missed =
          worst.stream().filter(c -> margin.applyAsDouble(c) < enough).toList();
      problem =
          problem.at(
              Stream.concat(
                      problem.conditions.stream(),
                      (missed.isEmpty() ? worst.subList(0, 1) : missed).stream())
                  .toList());
      boolean done = missed.isEmpty() || round == rounds || solution.unknowns().size() == 1;
      Evaluation next =
          done
              ? new Evaluation(problem, candidate)
              : ConeDesign.refine(problem, solution.unknowns(), candidate);
      // More conditions only tighten the problem, so a bound on the cost still holds.
      solution =
          Solution.bounded(next, solution.unknowns(), solution.bound()).noting(solution.note());
      if (done) {
        break;
      }
    }
    return new Outcome(problem, solution, range);
  }

  private Solution continuous() {
    Direction aim = Problem.aim(settings.mask);
    if (settings.movable()) {
      return moving(
          new LineMap(Vectors.centred(settings.elements, 0.5), settings.element, aim.z()));
    }
    if (settings.outline.length > 0 && (!settings.equalAmplitudes || settings.freePhases)) {
      checkRoomForWeights(aim);
    }
    AntennaArray array =
        settings.outline.length > 0
            ? AntennaArray.of(LayoutSearch.places(problem))
            : settings.array;
    ArrayMap map =
        array != null ? new ManifoldMap(array, settings.failed, settings.mask, aim) : line(aim.z());
    Check.that(
        !settings.symmetric || map.isMirrored(),
        "symmetric was asked for, but the positions are not symmetric about %s",
        array == null ? "0" : "their centre, with like elements");
    checkRadiates(map);
    if (settings.leastSquares) {
      checkSize(map);
      return FieldFit.leastSquares(problem, (LineMap) map);
    }
    return settings.thinnedTo > 0 ? thinned(map) : fixed(map);
  }

  /** A layout takes long to find, so a stand-in as large and as wide meets any refusal first. */
  private void checkRoomForWeights(Direction aim) {
    double width = Vectors.max(settings.outline) * (settings.outline.length == 1 ? 2 : 1);
    double[] x = Vectors.spaced(0, width, settings.elements);
    PlanarArray row = PlanarArray.at(x, new double[x.length]).withElement(settings.element);
    ArrayMap map = new ManifoldMap(AntennaArray.of(row), new int[0], settings.mask, aim);
    if (LargeDesign.takes(problem, map)) {
      LargeDesign.checkSize(map);
    } else {
      checkSize(map);
    }
  }

  private ArrayMap line(double aim) {
    double[] z = settings.places();
    int[] working =
        IntStream.range(0, z.length)
            .filter(n -> Arrays.stream(settings.failed).noneMatch(f -> f == n))
            .toArray();
    return new LineMap(z, settings.element, aim).only(working);
  }

  private void checkRadiates(ArrayMap map) {
    for (Condition condition : problem.conditions) {
      for (Bound beam : condition.mask().bounds()) {
        Check.that(
            !beam.hasFloor()
                || beam.zone().grid(Extent.of(3), 2).stream()
                    .allMatch(d -> map.strongestElement(condition, d) > 1e-9),
            "%s reaches a direction where the element does not radiate",
            beam);
      }
    }
  }

  /** The programs are dense: a row for each point of the pattern and a column for each unknown. */
  private void checkSize(ArrayMap map) {
    Check.that(
        map.size() <= (map instanceof LineMap ? MOST_DENSE : MOST_DENSE_IN_SPACE),
        "the array has %s elements; past %s on a line or %s elsewhere, only the best margin of a"
            + " pencil beam can be designed, with free weights on like elements and no other"
            + " option",
        map.size(),
        MOST_DENSE,
        MOST_DENSE_IN_SPACE);
    if (map instanceof LineMap line) {
      Check.range(
          "elements times the length in wavelengths", line.size() * line.length(), 0, 200_000);
    }
  }

  private Solution fixed(ArrayMap map) {
    if (LargeDesign.takes(problem, map)) {
      return orPlain(LargeDesign.solve(problem, map, progress));
    }
    if (settings.equalAmplitudes) {
      return equalAmplitudes(map);
    }
    checkSize(map);
    if (settings.limitsWeights()) {
      return withLimitedWeights(map);
    }
    if (!problem.shaped()) {
      return orSmaller(orPlain(cone(map, Seeds.plain(problem, map))));
    }
    if (AutocorrelationDesign.suits(map) && AutocorrelationDesign.isExactFor(problem)) {
      return AutocorrelationDesign.solve(problem, (LineMap) map, progress);
    }
    return shaped(map);
  }

  /**
   * A copy of the beam under a ceiling sets the margin whatever the weights, and leaves the rest of
   * the pattern to chance. A plain taper is then as good, and a far better array.
   */
  private Solution orPlain(Solution found) {
    Evaluation best = found.best();
    if (!problem.pushes() || best.marginDb() >= 0 || best.candidate.map().size() == 1) {
      return found;
    }
    Evaluation plain = new Evaluation(problem, Seeds.plain(problem, best.candidate.map()));
    return plain.held && plain.cost <= best.cost * 1.0002
        ? Solution.bounded(plain, found.unknowns(), found.bound())
            .noting(found.note())
            .noting(
                (Decibels.of(plain.cost) < Decibels.of(found.bound()) + 0.1
                        ? "No weights do"
                        : "No weights were found that do")
                    + " better than this plain taper; look for a grating lobe, or the beam's"
                    + " mirror image, under a ceiling.")
        : found;
  }

  /**
   * On a plane, weights that radiate only into the invisible corners of u and v cost no gain, and
   * grow unchecked. Smaller weights take their place if the same certificate proves them.
   */
  private Solution orSmaller(Solution found) {
    Candidate best = found.best().candidate;
    if (settings.objective != Objective.GAIN
        || !found.proven()
        || !(best.map() instanceof ManifoldMap plane && plane.isFlat() && problem.onSphere())) {
      return found;
    }
    double element = plane.strongestElement(problem.nominal(), Problem.aim(settings.mask));
    double least = 1 / (element * Math.sqrt(plane.size()));
    for (double cap = 1.2 * least; cap < Math.min(best.norm() / 1.3, 2 * least); cap *= 1.3) {
      double maxNorm = cap;
      Solution capped =
          new Solver(problem.with(s -> s.maxNorm = maxNorm), progress)
              .cone(plane, Seeds.plain(problem, plane));
      Solution smaller =
          Solution.bounded(
              new Evaluation(problem, capped.best().candidate), found.unknowns(), found.bound());
      if (smaller.proven()) {
        return smaller;
      }
    }
    return found;
  }

  /** Cone programs with all the symmetry that the layout and the mask share. */
  private Solution cone(ArrayMap map, Candidate start) {
    Unknowns unknowns = Unknowns.fewest(problem, map, Optional.empty(), map.isMirrored(), true);
    return ConeDesign.solve(problem, unknowns, unknowns.conformed(start), progress);
  }

  /** A real pattern makes a shaped beam convex; a search then tries to do better with any phase. */
  private Solution shaped(ArrayMap map) {
    List<Candidate> seeds = new ArrayList<>(List.of(Seeds.plain(problem, map)));
    if (AutocorrelationDesign.suits(map)) {
      Problem plain = Problem.of(settings.with(Settings::idealise));
      seeds.add(AutocorrelationDesign.solve(plain, (LineMap) map, progress).best().candidate);
    }
    return map instanceof LineMap
        ? searched(map, seeds, 1).orElseThrow()
        : orSearched(cone(map, seeds.get(0)), seeds, 1);
  }

  /** The design without the limits bounds what can be done with them, and is a start. */
  private Solution withLimitedWeights(ArrayMap map) {
    Solution free = new Solver(problem.relaxed(), progress).fixed(map);
    Evaluation asItIs = new Evaluation(problem, free.best().candidate);
    if (asItIs.weightLimits.stream().allMatch(Evaluation.WeightLimit::met)) {
      return Solution.bounded(asItIs, free.unknowns(), free.bound()).noting(free.note());
    }
    List<Candidate> seeds = List.of(free.best().candidate, Seeds.plain(problem, map));
    Solution start =
        problem.shaped()
            ? ConeDesign.solve(problem, free.unknowns(), seeds.get(0), progress)
            : cone(map, seeds.get(1));
    Solution best = orSearched(start, seeds, problem.shaped() ? 0.5 : 0.2);
    return Solution.bounded(best.best(), best.unknowns(), free.bound());
  }

  private Solution orSearched(Solution known, List<Candidate> seeds, double share) {
    return searched(known.best().candidate.map(), seeds, share)
        .map(found -> Solution.better(known, found))
        .orElse(known);
  }

  /** A search over complex weights, unless the array is too large for one. */
  private Optional<Solution> searched(ArrayMap map, List<Candidate> seeds, double share) {
    Unknowns unknowns = Unknowns.of(map.size(), Currents.COMPLEX);
    int starts = MultiStart.starts(problem, unknowns, map, share);
    return starts == 0
        ? Optional.empty()
        : Optional.of(MultiStart.search(problem, unknowns, seeds, starts, progress));
  }

  private Solution equalAmplitudes(ArrayMap map) {
    Unknowns unknowns =
        Unknowns.fewest(
            problem, map, Optional.empty(), map.isMirrored() && !settings.freePhases, false);
    Candidate seed = unknowns.conformed(Seeds.plain(problem, map));
    if (!settings.freePhases && !(map instanceof LineMap)) {
      return Solution.found(new Evaluation(problem, seed), unknowns);
    }
    checkSize(map);
    return MultiStart.search(
        problem,
        unknowns,
        List.of(seed),
        Math.max(1, MultiStart.starts(problem, unknowns, map, 1)),
        progress);
  }

  private Solution thinned(ArrayMap grid) {
    checkSize(grid);
    int count = settings.thinnedTo;
    boolean pairs = grid.isMirrored() && (count % 2 == 0 || grid.size() % 2 == 1);
    // On the sphere, free weights are affordable only with the real pattern of a symmetric choice.
    boolean mirrored =
        settings.symmetric || (problem.onSphere() && pairs && !settings.equalAmplitudes);
    Evaluation annealed = Thinning.anneal(problem, grid, mirrored, progress);
    if (settings.equalAmplitudes && !settings.freePhases) {
      return Solution.found(annealed, Unknowns.of(count, Currents.FIXED));
    }
    Solution best = fixed(annealed.candidate.map());
    if (!settings.equalAmplitudes && (mirrored || !problem.onSphere() || grid.size() <= 64)) {
      Solution pruned =
          Thinning.eliminate(grid, count, mirrored, new Solver(problem.relaxed(), progress)::fixed);
      best =
          Solution.better(
              best, settings.limitsWeights() ? fixed(pruned.best().candidate.map()) : pruned);
    }
    return Solution.found(best.best(), best.unknowns());
  }

  private Solution moving(LineMap line) {
    int n = settings.elements;
    double longest = settings.longest();
    checkRadiates(line);
    if (LineLayout.takes(problem)) {
      return LineLayout.solve(problem, line);
    }
    Check.count("elements, when they are free to move,", n, 2, MOST_MOVING);
    checkSize(line.at(Vectors.centred(n, longest / (n - 1))));
    List<Solution> found = new ArrayList<>();
    if (!settings.equalAmplitudes) {
      // Moving the elements must never do worse than leaving them evenly spaced.
      double gap = Math.max(settings.gap(), Math.min(0.5, longest / (n - 1)));
      found.add(new Solver(problem, share -> {}).fixed(line.at(Vectors.centred(n, gap))));
    }
    for (boolean mirrored : settings.symmetric ? List.of(true) : List.of(true, false)) {
      boolean anyPhase = problem.shaped() && (!settings.equalAmplitudes || settings.freePhases);
      Optional<Unknowns.Room> room =
          Optional.of(new Unknowns.Room(settings.gap(), longest, mirrored));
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
    Solution best = found.stream().reduce(Solution::better).orElseThrow();
    return Solution.found(best.best(), best.unknowns());
  }
}
