package org.beamsmith.synthesis.mask.convex;

import org.beamsmith.synthesis.mask.convex.StepProgram.Step;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Gaps;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Unknowns;

/** Sequential cone programs in a trust region, for free positions or phases. */
final class TrustRegion {
  private TrustRegion() {}

  /** It first trades the held limits against the cost, and ends by making them hold. */
  static Evaluation refine(Problem problem, Unknowns unknowns, Evaluation start) {
    Evaluation supple = descend(problem, unknowns, start, ConeDesign.SUPPLE, 0.02, 60);
    Evaluation firm =
        supple.held ? supple : descend(problem, unknowns, supple, ConeDesign.FIRM, 0.002, 25);
    return Evaluation.better(Evaluation.better(start, supple), firm);
  }

  private static Evaluation descend(
      Problem problem,
      Unknowns unknowns,
      Evaluation start,
      double penalty,
      double firstRadius,
      int steps) {
    Evaluation now = start;
    double radius = firstRadius;
    for (int k = 0; k < steps && radius > 1e-7 && !(penalty == ConeDesign.FIRM && now.held); k++) {
      SampledLimits samples =
          new SampledLimits(problem, unknowns, now.candidate.map(), problem.onSphere() ? 1 : 2);
      samples.addPeaks(now, 0.3);
      Step step = new Linearisation(unknowns, now, penalty, true).step(samples, radius, 1e-5);
      double promised = 1 - step.t + penalty * (now.violation - step.s);
      if (promised < (problem.onSphere() ? 1e-3 : 3e-5)) {
        break;
      }
      Candidate moved = unknowns.moved(now.candidate, step.change);
      Evaluation next =
          new Evaluation(
              problem,
              unknowns.room.map(room -> moved.at(Gaps.fitted(moved.line().z, room))).orElse(moved));
      double gained = now.merit(penalty) - next.merit(penalty);
      now = gained > 0 ? next : now;
      radius =
          gained > 0.6 * promised
              ? Math.min(0.2, 2 * radius)
              : gained > 0.15 * promised ? radius : radius / 3;
    }
    return now;
  }
}
