package org.beamsmith.synthesis.mask.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.search.Descent.End;

/**
 * The search for problems that are not convex. Seeded starts descend on a smooth surrogate; the
 * best so far are shaken and descend again; and the few best are refined on the continuous pattern.
 */
public final class MultiStart {
  private static final int BATCH = 16;
  private static final int KEPT = 6;

  private MultiStart() {}

  /**
   * How many starts a search gets at the user's effort. A start costs about the cube of the size,
   * so larger problems get fewer; on the sphere that may be none.
   */
  public static int starts(Problem problem, Unknowns unknowns, ArrayMap map, double share) {
    double effort = share * problem.settings.effort;
    if (map instanceof LineMap) {
      double starts =
          Math.max(16, Math.min(320, 4e5 / (unknowns.elements * Math.pow(unknowns.size(), 1.2))));
      return unknowns.size() == 1
          ? 1
          : (int) Math.ceil(starts * effort / problem.conditions.size());
    }
    double work = (double) Sampling.size(problem, map) * unknowns.elements * (20 + unknowns.size());
    return (int) (Math.min(96, 6e7 / work) * effort);
  }

  /** The best design found from some starts round some seeds. */
  public static Solution search(
      Problem problem, Unknowns unknowns, List<Candidate> given, int starts, Progress progress) {
    List<Evaluation> judged =
        given.stream().map(seed -> new Evaluation(problem, unknowns.conformed(seed))).toList();
    List<Candidate> seeds = judged.stream().map(seed -> seed.candidate).toList();
    Candidate first = seeds.get(0);
    ArrayMap widest =
        unknowns
            .room
            .map(
                room ->
                    first.at(
                        Vectors.centred(
                            unknowns.elements, room.maxLength() / (unknowns.elements - 1))))
            .orElse(first)
            .map();
    Sampling grid = new Sampling(problem, widest, unknowns.even, unknowns.room.isPresent());
    SplittableRandom random = new SplittableRandom(problem.settings.seed);
    List<End> best = List.of();
    for (int done = 0; done < starts; done += BATCH) {
      int before = done;
      List<End> parents = best;
      long[] draws = random.longs(Math.min(BATCH, starts - done)).toArray();
      List<End> ends =
          Work.map(
              draws.length,
              i -> {
                SplittableRandom own = new SplittableRandom(draws[i]);
                int k = before + i;
                boolean fresh = parents.isEmpty() || k < Math.min(starts / 3, 256);
                Candidate base =
                    fresh
                        ? seeds.get(k % seeds.size())
                        : parents
                            .get((int) (parents.size() * Math.pow(own.nextDouble(), 2)))
                            .candidate();
                // With few starts none can be spared for a seed as it is, which is often a saddle.
                double amount =
                    k < seeds.size() && starts > 2 ? 0 : own.nextDouble(0.05, fresh ? 1 : 0.6);
                Candidate shaken = Seeds.shaken(problem, unknowns, base, amount, own);
                End end =
                    Descent.from(
                        problem, grid, unknowns, shaken, fresh || own.nextBoolean() ? 3 : 5);
                progress.show(0.9 * k / starts);
                return end;
              });
      best = fittest(Stream.concat(best.stream(), ends.stream()));
    }
    Evaluation found = refined(problem, unknowns, best, problem.onSphere() ? 1 : 2);
    // The surrogate may lead away from a seed that was better, or all but holds its limits.
    Evaluation simpler = Collections.min(judged, Comparator.comparingDouble(seed -> seed.merit(1)));
    return Solution.found(
        simpler.merit(1) < found.merit(1) || (simpler.held && !found.held)
            ? Evaluation.better(ConeDesign.refine(unknowns, simpler), found)
            : found,
        unknowns);
  }

  /** The best of the first few ends, once each is refined on the continuous pattern. */
  static Evaluation refined(Problem problem, Unknowns unknowns, List<End> ends, int count) {
    return Work.map(
            Math.min(count, ends.size()),
            k -> ConeDesign.refine(unknowns, new Evaluation(problem, ends.get(k).candidate())))
        .stream()
        .reduce(Evaluation::better)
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
}
