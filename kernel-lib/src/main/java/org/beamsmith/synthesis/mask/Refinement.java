package org.beamsmith.synthesis.mask;

import java.util.List;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit;
import org.beamsmith.synthesis.mask.StepProgram.Step;

/**
 * Improves a design by a sequence of cone programs, each written at a grid and at the turning
 * points of the continuous pattern.
 */
final class Refinement {
  /** No ceiling is pushed under this amplitude, -140 dB, where rounding would take over. */
  static final double DEEPEST = 1e-7;

  /** A design within this factor, 0.01 dB, of the lower bound is called optimal. */
  static final double PROOF = 1.00115;

  private static final double FIRM = 1000;
  private static final double SUPPLE = 4;

  private final Spec spec;
  private final Freedom freedom;

  /** A design, and whether no other can be better. */
  record Answer(Trial trial, boolean proven) {}

  Refinement(Spec spec, Freedom freedom) {
    this.spec = spec;
    this.freedom = freedom;
  }

  private List<double[]> grid(Draft draft, double perLobe) {
    return spec.limits.stream()
        .map(limit -> Spec.grid(limit, perLobe * (draft.length() + 1), freedom.even))
        .toList();
  }

  private static List<double[]> merged(List<double[]> a, List<double[]> b) {
    return IntStream.range(0, a.size())
        .mapToObj(
            r ->
                Vectors.distinct(
                    Vectors.map(Vectors.join(a.get(r), b.get(r)), u -> Math.rint(u * 1e9) / 1e9)))
        .toList();
  }

  /**
   * For a field that is linear in the unknowns. Points are only ever added, so for a convex mask
   * each program's t is a lower bound on what any currents can do.
   */
  Answer exchange(Draft start, Progress progress) {
    Trial trial = new Trial(spec, start);
    Trial best = trial;
    List<double[]> points = grid(start, 2.5);
    for (int round = 0; round < 40; round++) {
      Linearisation model = new Linearisation(spec, freedom, trial);
      points = round == 0 && !spec.shaped() ? points : merged(points, model.criticalPoints(0.7));
      Step step = model.program(points, FIRM, 0).solve(round == 0 ? 1e-2 : 2e-4);
      Trial next = new Trial(spec, freedom.moved(trial.draft, step.change));
      boolean agrees =
          next.t <= step.t * trial.t * (1 + (PROOF - 1) / 2)
              && round > 0
              && (next.held || next.s <= 1.001 * step.s);
      boolean still = Math.abs(next.merit(SUPPLE) - trial.merit(SUPPLE)) < 3e-4;
      boolean bounded = !spec.shaped() && !spec.has(Limit.Kind.DIFFERENCE) && step.t > 2e-4;
      best = Trial.better(best, next);
      if (agrees && (bounded || still)) {
        boolean bottomed = spec.pushes() && spec.lowest * next.t < 1.01 * DEEPEST;
        return new Answer(
            best,
            !spec.shaped()
                && !bottomed
                && next.held
                && next.t <= step.bound * trial.t * PROOF * PROOF);
      }
      trial = next;
      progress.show(1 - Math.pow(0.7, round + 1));
    }
    return new Answer(best, false);
  }

  /**
   * A trust-region search, for free positions or phases. It ends by making the held limits hold.
   */
  Trial trustRegion(Trial start, int steps) {
    Trial supple = descend(start, SUPPLE, 0.02, steps);
    Trial firm = supple.held ? supple : descend(supple, FIRM, 0.002, 25);
    return Trial.better(Trial.better(start, supple), firm);
  }

  private Trial descend(Trial start, double penalty, double firstRadius, int steps) {
    Trial trial = start;
    double radius = firstRadius;
    for (int k = 0; k < steps && radius > 1e-7 && !(penalty == FIRM && trial.held); k++) {
      Linearisation model = new Linearisation(spec, freedom, trial);
      Step step =
          model
              .program(merged(grid(trial.draft, 2), model.criticalPoints(0.3)), penalty, radius)
              .solve(1e-5);
      double promised = 1 - step.t + penalty * (trial.s - step.s);
      if (promised < 3e-5) {
        break;
      }
      Draft moved = freedom.moved(trial.draft, step.change);
      Trial next =
          new Trial(
              spec,
              freedom
                  .room
                  .map(room -> new Draft(Gaps.fitted(moved.z, room), moved.currents))
                  .orElse(moved));
      double gained = trial.merit(penalty) - next.merit(penalty);
      trial = gained > 0 ? next : trial;
      radius =
          gained > 0.6 * promised
              ? Math.min(0.2, 2 * radius)
              : gained > 0.15 * promised ? radius : radius / 3;
    }
    return trial;
  }
}
