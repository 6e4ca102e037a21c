package org.beamsmith.synthesis.mask.convex;

import java.util.Optional;
import org.beamsmith.numeric.Progress;
import org.beamsmith.synthesis.mask.convex.StepProgram.Step;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;

/**
 * The exchange method, for a field that is linear in the unknowns: solve a cone program at some
 * directions, add the continuous pattern's worst peaks, and solve again. A convex problem's
 * programs are relaxations of it, so each one's dual bounds what any weights can do. Where a phase
 * must be chosen, each program takes the last design's, which is the convex-concave procedure.
 */
public final class ConeDesign {
  /** No ceiling is pushed under this amplitude, -140 dB, where rounding would take over. */
  static final double DEEPEST = 1e-7;

  /** The price of a violation when the held limits come first. */
  static final double FIRM = 1000;

  /** Its price when they are traded against the cost. */
  static final double SUPPLE = 4;

  private static final int ROUNDS = 40;

  /** Weights within this factor of the least norm that can form the beam are small already. */
  private static final double MODEST = 1.5;

  /** Later rounds seldom win back more than this factor, 0.1 dB, on what a program promises. */
  private static final double WORSE = 1.012;

  /** The rounds over which a search that cannot hold its limits must show some progress. */
  private static final int PATIENCE = 5;

  private final Problem problem;
  private final Unknowns unknowns;
  private final boolean convex;
  private Evaluation now;
  private Evaluation best;
  private double bound;
  private boolean converged;
  private boolean brokeDown;

  /** By how much each round's program gave way, and the last round that improved the design. */
  private final double[] shortfalls = new double[ROUNDS];

  private int improved;

  private ConeDesign(Unknowns unknowns, Evaluation start) {
    this.problem = start.problem;
    this.unknowns = unknowns;
    this.convex =
        problem.isConvex(start.candidate.map()) && unknowns.currents != Currents.AMPLITUDES;
    this.now = start;
    this.best = start;
  }

  /** The best weights from a plain taper, with all the symmetry of the layout and the mask. */
  public static Solution fromTaper(Problem problem, Candidate taper, Progress progress) {
    Unknowns unknowns =
        Unknowns.fewest(problem, taper.map(), Optional.empty(), taper.map().isMirrored(), true);
    Evaluation plain = new Evaluation(problem, unknowns.conformed(taper));
    Solution found = solve(unknowns, plain, progress);
    return problem.pushes() && plain.held && plain.cost <= Evaluation.TIE * found.best().cost
        ? Solution.bounded(plain, unknowns, found.bound()).noting(found.note()).asPlainTaper()
        : withSmallestWeights(found, progress);
  }

  /**
   * The tie-break. On a plane, weights that radiate only into the invisible corners of u and v cost
   * no gain. So of all weights that the certificate proves, these are the smallest.
   */
  private static Solution withSmallestWeights(Solution found, Progress progress) {
    Problem problem = found.best().problem;
    Candidate best = found.best().candidate;
    double least =
        1
            / (best.map().strongestElement(problem.nominal(), Problem.aim(problem.settings.mask))
                * Math.sqrt(best.map().size()));
    if (problem.settings.objective != Objective.GAIN
        || !found.proven()
        || !problem.onSphere()
        || best.norm() < MODEST * least) {
      return found;
    }
    Problem tie =
        problem.with(
            s -> {
              s.objective = Objective.SMALLEST_WEIGHTS;
              s.maxRadiated = found.bound() * Math.pow(Solution.PROOF, 0.9);
            });
    Candidate smallest =
        solve(found.unknowns(), new Evaluation(tie, best), progress).best().candidate;
    Solution smaller =
        Solution.bounded(new Evaluation(problem, smallest), found.unknowns(), found.bound());
    return smaller.proven() && smallest.norm() < 0.9 * best.norm() ? smaller : found;
  }

  /** The best weights from a start. They are never worse than the start. */
  public static Solution solve(Unknowns unknowns, Evaluation start, Progress progress) {
    return new ConeDesign(unknowns, start).exchange(Double.POSITIVE_INFINITY, progress);
  }

  /** Improves a design that is near a local optimum, by whichever method suits its unknowns. */
  public static Evaluation refine(Unknowns unknowns, Evaluation start) {
    return refine(unknowns, start, Double.POSITIVE_INFINITY).best();
  }

  /** The same, but it may give up once the cost is seen to be over the most that is of use. */
  public static Solution refine(Unknowns unknowns, Evaluation start, double mostCost) {
    return unknowns.linear()
        ? new ConeDesign(unknowns, start).exchange(mostCost, share -> {})
        : Solution.found(
            unknowns.isFixed() ? start : TrustRegion.refine(start.problem, unknowns, start),
            unknowns);
  }

  private Solution exchange(double mostCost, Progress progress) {
    SampledLimits samples =
        new SampledLimits(problem, unknowns, now.candidate.map(), problem.onSphere() ? 1.6 : 2.5);
    for (int round = 0; round < ROUNDS && !converged; round++) {
      if (round > 0 || problem.shaped() || problem.conditions.size() > 1) {
        samples.addPeaks(now, 0.7);
      }
      Step step =
          new Linearisation(unknowns, now, FIRM, round > 0)
              .step(samples, 0, round == 0 ? 1e-2 : 2e-4);
      Evaluation next = new Evaluation(problem, unknowns.moved(now.candidate, step.change));
      keep(round, step, next);
      brokeDown = !step.sound && !(next.merit(SUPPLE) < now.merit(SUPPLE));
      if (brokeDown || isStuck(round) || (round > 0 && step.t * now.cost > WORSE * mostCost)) {
        break;
      }
      converged = round > 0 && isSettled(step, next);
      if (!converged) {
        samples.addRidges(next, step.t * now.cost);
      }
      now = next;
      progress.show(1 - Math.pow(0.7, round + 1));
    }
    return solution();
  }

  /** Keeps the best design and the best bound so far. */
  private void keep(int round, Step step, Evaluation next) {
    if (convex) {
      bound = Math.max(bound, now.cost * step.bound(2 * problem.settings.maxNorm + 2));
    }
    improved = next.rank() < best.rank() - 1e-3 ? round : improved;
    shortfalls[round] = step.s;
    best = Evaluation.better(best, next);
  }

  /** Whether a search that cannot hold its limits has stopped coming nearer to them. */
  private boolean isStuck(int round) {
    return !convex
        && round >= improved + PATIENCE
        && shortfalls[round] > Math.max(0.5, 0.99 * shortfalls[round - PATIENCE]);
  }

  /**
   * Whether the continuous pattern is what the program promised, and another round would be too.
   */
  private boolean isSettled(Step step, Evaluation next) {
    boolean agrees =
        next.cost <= step.t * now.cost * (1 + (problem.onSphere() ? 1.5e-3 : 5.75e-4))
            && (next.held || (step.s > 1e-4 && next.violation <= 1.01 * step.s));
    boolean still =
        Math.abs(next.merit(SUPPLE) - now.merit(SUPPLE)) < (problem.onSphere() ? 2e-3 : 3e-4);
    return agrees && (still || (convex && step.t > 2e-4));
  }

  private boolean isDeepest() {
    return problem.pushes() && problem.lowest * best.cost < 1.01 * DEEPEST;
  }

  private Solution solution() {
    Solution solution = Solution.bounded(best, unknowns, isDeepest() ? 0 : bound);
    if (brokeDown && !solution.proven()) {
      return solution.noting(
          "Rounding error stopped the solver. This is the best design it reached; the optimum may"
              + " need larger weights.");
    }
    return converged || !convex || solution.proven()
        ? solution
        : solution.noting(
            "The solver stopped before it converged; this is the best design it reached.");
  }
}
