package org.beamsmith.synthesis.mask.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;

/** Chooses which places of a grid to fill. */
public final class Thinning {
  private static final int SHARPNESS = 6;

  private final Problem problem;
  private final Sampling grid;
  private final Candidate smooth;

  /** Equal amplitudes at every place, large enough for those that are filled to make the beam. */
  private final Phasors full;

  /** A mirrored pair is one choice; the centre of an odd grid is filled if the count is odd. */
  private final int[][] groups;

  private final int[] always;
  private final int filled;

  private Thinning(Problem problem, ArrayMap map, boolean mirrored) {
    int n = map.size();
    int count = problem.settings.thinnedTo;
    this.problem = problem;
    this.smooth = Seeds.plain(problem, map);
    this.full =
        Unknowns.of(n, Currents.FIXED).conformed(smooth).times(n / (double) count).weights();
    boolean real = Vectors.maxAbs(full.im) < 1e-6 * Math.sqrt(full.power());
    this.grid = new Sampling(problem, map, real && problem.isEven(map), false);
    this.groups =
        IntStream.range(0, mirrored ? n / 2 : n)
            .mapToObj(i -> mirrored ? new int[] {i, n - 1 - i} : new int[] {i})
            .toArray(int[][]::new);
    this.always = mirrored && count % 2 == 1 ? new int[] {n / 2} : new int[0];
    this.filled = mirrored ? count / 2 : count;
  }

  /** For equal amplitudes: simulated annealing on swaps, from several seeded starts. */
  public static Evaluation anneal(
      Problem problem, ArrayMap map, boolean mirrored, Progress progress) {
    Settings settings = problem.settings;
    Problem simple =
        problem
            .relaxed()
            .with(s -> s.objective = s.equalAmplitudes ? s.objective : Objective.MARGIN);
    Thinning search = new Thinning(simple, map, mirrored);
    double work = (double) search.groups.length * search.grid.outputs;
    int runs =
        (int)
            Math.ceil(
                settings.effort * (problem.onSphere() ? Math.max(2, Math.min(8, 1e6 / work)) : 8));
    long[] seeds = new SplittableRandom(settings.seed).longs(runs).toArray();
    return Work.map(
            runs,
            run -> {
              int[] kept = search.run(new SplittableRandom(seeds[run]));
              progress.show(run / (double) runs);
              return new Evaluation(
                  problem,
                  new Candidate(
                      map.only(kept), Phasors.of(kept.length, i -> search.full.get(kept[i]))));
            })
        .stream()
        .reduce(Evaluation::better)
        .orElseThrow();
  }

  /** The places chosen, ascending. The first groups of the order are the ones in use. */
  private int[] run(SplittableRandom random) {
    int[] order =
        Vectors.order(
            Vectors.of(
                groups.length,
                g -> -smooth.weights().get(groups[g][0]).abs() * random.nextDouble(0.3, 1)));
    Phasors weights = new Phasors(full.size());
    Arrays.stream(places(order)).forEach(n -> weights.set(n, full.get(n)));
    Annealer annealer = new Annealer(problem, grid, weights, random);
    annealer.sharpen(SHARPNESS);
    double least = annealer.cost();
    int[] best = order.clone();
    int moves = filled == order.length || filled == 0 ? 0 : 300 * order.length;
    // On the sphere many more lobes share the cost, so a swap changes it less.
    double heat = problem.onSphere() ? 0.015 : 0.04;
    for (int move = 0; move < moves; move++) {

      int out = random.nextInt(filled);
      int in = random.nextInt(filled, order.length);
      int leaving = order[out];
      int[] swapped =
          IntStream.concat(Arrays.stream(groups[leaving]), Arrays.stream(groups[order[in]]))
              .toArray();
      IntFunction<Complex> toggled =
          n -> weights.re[n] == 0 && weights.im[n] == 0 ? full.get(n) : Complex.ZERO;
      if (annealer.accepts(swapped, toggled, heat * (1 - move / (double) moves))) {
        order[out] = order[in];
        order[in] = leaving;
        best = annealer.cost() < least ? order.clone() : best;
        least = Math.min(least, annealer.cost());
      }
    }
    return places(best);
  }

  private int[] places(int[] order) {
    return IntStream.concat(
            Arrays.stream(order, 0, filled).flatMap(g -> Arrays.stream(groups[g])),
            Arrays.stream(always))
        .sorted()
        .toArray();
  }

  /** For free weights: drops the weakest elements a few at a time, and solves again. */
  public static Solution eliminate(
      ArrayMap grid, int count, boolean mirrored, Function<ArrayMap, Solution> solver) {
    Solution solution = solver.apply(grid);
    for (int n = grid.size(); n > count; n = solution.best().candidate.map().size()) {
      Candidate candidate = solution.best().candidate;
      double[] sizes = candidate.weights().magnitudes();
      int last = n - 1;
      double[] strength =
          Vectors.of(
              n,
              i ->
                  !mirrored
                      ? sizes[i]
                      : 2 * i == last
                          ? (count % 2 == 0 ? -1 : Double.MAX_VALUE)
                          : sizes[i] + sizes[last - i] + 1e-12 * Math.abs(2 * i - last));
      int keep = mirrored ? count + 2 * ((n - count) / 3) : n - Math.max(1, (n - count) / 3);
      solution =
          solver.apply(
              candidate
                  .map()
                  .only(Arrays.stream(Vectors.order(strength), n - keep, n).sorted().toArray()));
    }
    return solution;
  }
}
