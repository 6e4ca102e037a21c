package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Work;
import org.beamsmith.synthesis.mask.Descent.End;

/**
 * The search for problems that are not convex. Seeded starts descend on a smooth surrogate; the
 * best so far are shaken and descend again; and the few best are refined on the continuous pattern.
 */
final class LocalSearch {
  private static final int BATCH = 16;
  private static final int KEPT = 6;
  private static final int REFINED = 2;

  private final Spec spec;
  private final Freedom freedom;
  private final long seed;

  LocalSearch(Spec spec, Freedom freedom, long seed) {
    this.spec = spec;
    this.freedom = freedom;
    this.seed = seed;
  }

  Trial run(List<Draft> given, int starts, Progress progress) {
    List<Draft> seeds =
        given.stream().map(draft -> new Trial(spec, freedom.conformed(draft)).draft).toList();
    Surrogate surrogate =
        new Surrogate(
            spec,
            freedom.room.map(Freedom.Room::maxLength).orElse(seeds.get(0).length()),
            freedom.even);
    SplittableRandom random = new SplittableRandom(seed);
    List<End> best = List.of();
    for (int done = 0; done < starts; done += BATCH) {
      int first = done;
      List<End> parents = best;
      long[] draws = random.longs(Math.min(BATCH, starts - done)).toArray();
      List<End> ends =
          Work.map(
              draws.length,
              i -> {
                SplittableRandom own = new SplittableRandom(draws[i]);
                int k = first + i;
                boolean fresh = parents.isEmpty() || k < Math.min(starts / 3, 256);
                Draft base =
                    fresh
                        ? seeds.get(k % seeds.size())
                        : parents
                            .get((int) (parents.size() * Math.pow(own.nextDouble(), 2)))
                            .draft();
                double amount = k < seeds.size() ? 0 : own.nextDouble(0.05, fresh ? 1 : 0.6);
                End end =
                    Descent.from(
                        spec,
                        surrogate,
                        freedom,
                        Seeds.shaken(spec, freedom, base, amount, own),
                        fresh || own.nextBoolean() ? 3 : 5);
                progress.show(0.9 * k / starts);
                return end;
              });
      best = fittest(Stream.concat(best.stream(), ends.stream()));
    }
    List<End> finalists = best;
    return Work.map(Math.min(REFINED, best.size()), i -> refined(finalists.get(i).draft())).stream()
        .reduce(Trial::better)
        .orElseThrow();
  }

  /** The best few that are not the same minimum found again. */
  private static List<End> fittest(Stream<End> ends) {
    List<End> kept = new ArrayList<>();
    for (End end : ends.sorted(Comparator.comparingDouble(End::cost)).toList()) {
      if (kept.size() < KEPT
          && (kept.isEmpty() || end.cost() > kept.get(kept.size() - 1).cost() + 5e-4)) {
        kept.add(end);
      }
    }
    return kept;
  }

  private Trial refined(Draft draft) {
    Refinement refinement = new Refinement(spec, freedom);
    return freedom.linear() && !freedom.equalAmplitudes()
        ? refinement.exchange(draft, share -> {}).trial()
        : refinement.trustRegion(new Trial(spec, draft), 60);
  }
}
