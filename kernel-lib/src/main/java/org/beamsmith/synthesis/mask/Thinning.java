package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.ExpSum;

/** Chooses which places of a grid to fill. */
final class Thinning {
  private static final int SHARPNESS = 6;

  private Thinning() {}

  /** For equal amplitudes: simulated annealing on swaps, from several seeded starts. */
  static Trial anneal(
      Spec spec,
      double[] grid,
      int count,
      boolean mirrored,
      int runs,
      long seed,
      Progress progress) {
    Freedom freedom =
        new Freedom(grid.length, Freedom.Currents.FIXED, false, Optional.empty(), false);
    Draft smooth = Seeds.plain(spec, grid);
    Draft full = freedom.conformed(smooth);
    Surrogate surrogate =
        new Surrogate(
            spec,
            full.length(),
            spec.even && Vectors.maxAbs(full.currents.im) < 1e-6 * full.norm());
    int n = grid.length;
    // A mirrored pair is one choice; the centre of an odd grid is filled if the count is odd.
    int[][] groups =
        IntStream.range(0, mirrored ? n / 2 : n)
            .mapToObj(i -> mirrored ? new int[] {i, n - 1 - i} : new int[] {i})
            .toArray(int[][]::new);
    int[] always = mirrored && count % 2 == 1 ? new int[] {n / 2} : new int[0];
    Function<int[], Phasors> wave =
        members ->
            new ExpSum(
                    Arrays.stream(members).mapToDouble(i -> grid[i]).toArray(),
                    Phasors.of(
                        members.length,
                        k -> full.currents.get(members[k]).multiply(n / (double) count)))
                .at(surrogate.u);
    Phasors[] waves = Arrays.stream(groups).map(wave).toArray(Phasors[]::new);
    long[] seeds = new SplittableRandom(seed).longs(runs).toArray();
    return Work.map(
            runs,
            run -> {
              SplittableRandom random = new SplittableRandom(seeds[run]);
              int[] order =
                  Vectors.order(
                      Vectors.of(
                          groups.length,
                          g ->
                              -smooth.currents.get(groups[g][0]).abs()
                                  * random.nextDouble(0.3, 1)));
              int filled = mirrored ? count / 2 : count;
              int[] best =
                  swaps(
                      surrogate,
                      waves,
                      always.length == 0 ? new Phasors(surrogate.u.length) : wave.apply(always),
                      order,
                      filled,
                      random);
              int[] kept =
                  IntStream.concat(
                          Arrays.stream(best, 0, filled).flatMap(g -> Arrays.stream(groups[g])),
                          Arrays.stream(always))
                      .sorted()
                      .toArray();
              progress.show(run / (double) runs);
              return new Trial(
                  spec,
                  new Draft(
                      Vectors.of(count, i -> grid[kept[i]]),
                      Phasors.of(
                          count, i -> full.currents.get(kept[i]).multiply(n / (double) count))));
            })
        .stream()
        .reduce(Trial::better)
        .orElseThrow();
  }

  /** The first {@code filled} of the order are in use. */
  private static int[] swaps(
      Surrogate surrogate,
      Phasors[] waves,
      Phasors factor,
      int[] order,
      int filled,
      SplittableRandom random) {
    Arrays.stream(order, 0, filled).forEach(g -> factor.add(1, 0, waves[g]));
    Phasors unused = new Phasors(factor.size());
    double cost = surrogate.cost(factor, SHARPNESS, unused);
    double least = cost;
    int[] best = order.clone();
    int moves = filled == order.length || filled == 0 ? 0 : 300 * order.length;
    for (int move = 0; move < moves; move++) {
      Work.checkInterrupt();
      int out = random.nextInt(filled);
      int in = random.nextInt(filled, order.length);
      factor.add(-1, 0, waves[order[out]]);
      factor.add(1, 0, waves[order[in]]);
      double reached = surrogate.cost(factor, SHARPNESS, unused);
      if (reached < cost + 0.04 * (1 - move / (double) moves) * random.nextExponential()) {
        int leaving = order[out];
        order[out] = order[in];
        order[in] = leaving;
        cost = reached;
        best = cost < least ? order.clone() : best;
        least = Math.min(least, cost);
      } else {
        factor.add(1, 0, waves[order[out]]);
        factor.add(-1, 0, waves[order[in]]);
      }
    }
    return best;
  }

  /** For free currents: drops the weakest elements a few at a time, and solves again. */
  static Trial eliminate(
      double[] grid, int count, boolean mirrored, Function<double[], Trial> solver) {
    Trial trial = solver.apply(grid);
    while (trial.draft.z.length > count) {
      double[] z = trial.draft.z;
      int n = z.length;
      double[] sizes = trial.draft.currents.magnitudes();
      double[] strength =
          Vectors.of(
              n,
              i ->
                  !mirrored
                      ? sizes[i]
                      : 2 * i + 1 == n
                          ? (count % 2 == 0 ? -1 : Double.MAX_VALUE)
                          : sizes[i] + sizes[n - 1 - i] + 1e-12 * Math.abs(z[i]));
      int keep = mirrored ? count + 2 * ((n - count) / 3) : n - Math.max(1, (n - count) / 3);
      trial =
          solver.apply(
              Arrays.stream(Vectors.order(strength), n - keep, n)
                  .sorted()
                  .mapToDouble(i -> z[i])
                  .toArray());
    }
    return trial;
  }
}
