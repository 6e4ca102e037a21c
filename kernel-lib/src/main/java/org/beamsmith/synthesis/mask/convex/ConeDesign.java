package org.beamsmith.synthesis.mask.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Compliance;
import org.beamsmith.synthesis.mask.convex.Linearisation.Sample;
import org.beamsmith.synthesis.mask.convex.StepProgram.Step;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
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

  /** A design within this factor of its bound, 0.1 dB, is not sought again. */
  private static final double NEAR = 1.0116;

  /** The rounds over which a search that cannot hold its limits must show some progress. */
  private static final int PATIENCE = 5;

  private final Problem problem;
  private final Unknowns unknowns;
  private final boolean convex;
  private Evaluation now;
  private Evaluation best;
  private double bound;
  private double normCap;
  private int breakdowns;

  private ConeDesign(Problem problem, Unknowns unknowns, Candidate start, double normCap) {
    this.problem = problem;
    this.unknowns = unknowns;
    this.convex = problem.isConvex(start.map()) && unknowns.currents != Currents.AMPLITUDES;
    this.now = new Evaluation(problem, start);
    this.best = now;
    this.normCap = normCap;
  }

  /** The best weights from a start. They are never worse than the start. */
  public static Solution solve(
      Problem problem, Unknowns unknowns, Candidate start, Progress progress) {
    ConeDesign design = new ConeDesign(problem, unknowns, start, problem.settings.maxNorm);
    double modest = Math.max(1e-9, 10 * design.best.candidate.norm());
    Solution found = design.exchange(progress);
    boolean lost = design.convex && !design.isDeepest() && found.best().cost > NEAR * found.bound();
    return lost && start.map().isCrowded() ? design.fromSmallWeights(found, start, modest) : found;
  }

  /**
   * Close elements have weights that radiate almost nothing. Left free to grow, they can drown a
   * program in rounding error without any sign but the missing proof. So the norm is let out from
   * below, for as long as that helps.
   */
  private Solution fromSmallWeights(Solution first, Candidate start, double modest) {
    Evaluation last = new Evaluation(problem, start);
    for (double cap = modest; cap < problem.settings.maxNorm / 10; cap *= 10) {
      Evaluation next =
          new ConeDesign(problem, unknowns, last.candidate, cap).exchange(share -> {}).best();
      boolean helps = next.rank() < last.rank() - 1e-3;
      last = next;
      if (next.held && (!helps || next.candidate.norm() < cap / 2)) {
        break;
      }
    }
    if (last.rank() > best.rank() - 1e-3) {
      return first;
    }
    best = last;
    breakdowns++;
    return ended(true);
  }

  private boolean isDeepest() {
    return problem.pushes() && problem.lowest * best.cost < 1.01 * DEEPEST;
  }

  /** Improves a design that is near a local optimum, by whichever method suits its unknowns. */
  public static Evaluation refine(Problem problem, Unknowns unknowns, Candidate start) {
    return unknowns.linear()
        ? solve(problem, unknowns, start, share -> {}).best()
        : TrustRegion.refine(problem, unknowns, new Evaluation(problem, start));
  }

  private Solution exchange(Progress progress) {
    boolean sphere = problem.onSphere();
    List<Sample> grid =
        Linearisation.grid(problem, unknowns, now.candidate.map(), sphere ? 1.6 : 2.5);
    Check.that(
        (double) grid.size() * unknowns.size() * (unknowns.conjugate ? 2 : 3) <= 2.5e7,
        "the design has %s unknowns and %s directions, which is more than fits in memory; use fewer"
            + " elements, or a symmetric layout and mask",
        unknowns.size(),
        grid.size());
    List<Sample> peaks = new ArrayList<>();
    List<Sample> fine =
        sphere ? Linearisation.grid(problem, unknowns, now.candidate.map(), 6) : List.of();
    double precision = sphere ? 1.5e-3 : 5.75e-4;
    double[] shortfalls = new double[ROUNDS];
    int improved = 0;
    for (int round = 0; round < ROUNDS && breakdowns < 4; round++) {
      if (round > 0 || problem.shaped() || problem.conditions.size() > 1) {
        peaks.addAll(Linearisation.critical(problem, unknowns, now, 0.7));
      }
      Step step =
          new Linearisation(problem, unknowns, now, FIRM, round > 0)
              .program(Stream.concat(grid.stream(), peaks.stream()).distinct().toList(), 0, normCap)
              .solve(round == 0 ? 1e-2 : 2e-4);
      Evaluation next = new Evaluation(problem, unknowns.moved(now.candidate, step.change));
      if (convex && normCap == problem.settings.maxNorm) {
        bound = Math.max(bound, now.cost * step.bound(2 * normCap + 2));
      }
      improved = next.rank() < best.rank() - 1e-3 ? round : improved;
      best = Evaluation.better(best, next);
      shortfalls[round] = step.s;
      if (!convex
          && round >= improved + PATIENCE
          && step.s > Math.max(0.5, 0.99 * shortfalls[round - PATIENCE])) {
        break;
      }
      if (!step.sound && !(next.merit(SUPPLE) < now.merit(SUPPLE))) {
        retreat();
        continue;
      }
      boolean agrees =
          round > 0
              && next.cost <= step.t * now.cost * (1 + precision)
              && (next.held || (step.s > 1e-4 && next.violation <= 1.01 * step.s));
      boolean still = Math.abs(next.merit(SUPPLE) - now.merit(SUPPLE)) < (sphere ? 2e-3 : 3e-4);
      double promised = step.t * now.cost;
      now = next;
      peaks.addAll(broken(fine, promised));
      if (agrees && (still || (convex && step.t > 2e-4))) {
        return ended(true);
      }
      progress.show(1 - Math.pow(0.7, round + 1));
    }
    return ended(false);
  }

  /**
   * On the sphere a lobe can be a ridge, which one peak does not hold down. These are some of the
   * points of a fine grid at which the last design broke what its program promised.
   */
  private List<Sample> broken(List<Sample> fine, double promised) {
    List<Sample> all = fine.stream().filter(sample -> isBroken(sample, promised)).toList();
    int stride = 1 + all.size() / (2 * unknowns.size() + 50);
    return IntStream.range(0, all.size()).filter(k -> k % stride == 0).mapToObj(all::get).toList();
  }

  private boolean isBroken(Sample sample, double promised) {
    Compliance check = now.checks.get(sample.condition());
    Bound limit = sample.bound();
    double size = check.gain() * check.field().magnitude().at(sample.direction());
    double most =
        limit.allowed(sample.direction())
            * (problem.pushes() && limit.limit().pushed() ? promised : 1);
    return limit.component().isEmpty()
        && (size > 1.002 * most || size < 0.998 * limit.lower(sample.direction()));
  }

  /**
   * Rounding has won. Weights that cancel in visible space make the normal equations singular, so
   * the next program starts from the best design and keeps them smaller.
   */
  private void retreat() {
    breakdowns++;
    now = best;
    normCap = Math.min(normCap, Math.max(2 * best.candidate.norm(), normCap / 30));
  }

  private Solution ended(boolean converged) {

    Solution solution = Solution.bounded(best, unknowns, isDeepest() ? 0 : bound);
    if (breakdowns > 0 && !solution.proven()) {
      return solution.noting(
          "The solver broke down in rounding error; this is its best iterate, with smaller weights"
              + " than the optimum may have.");
    }
    return converged || !convex || solution.proven()
        ? solution
        : solution.noting("The solver stopped before it converged; this is its best iterate.");
  }
}
