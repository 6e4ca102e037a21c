package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.synthesis.mask.large.PeakScan.Peak;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;

/**
 * Follows the central path, judging each point on the continuous pattern. It keeps the best weights
 * and the best bound, and stops when they meet or the path stalls.
 */
final class Minimax {
  /** A design within this of its bound is proven. */
  private static final double PROOF_DB = 0.1;

  /** The gap that is aimed at, so that the proof outlasts a finer search for the peaks. */
  private static final double AIM_DB = 0.08;

  /**
   * The norm of the weights starts out bounded by this multiple of the least. Otherwise the path
   * would fill the invisible directions with power, for no margin at all.
   */
  private static final double MODEST = 2;

  /**
   * If that costs margin the bound is doubled, and if that does too it becomes this multiple, about
   * the most that rounding allows.
   */
  private static final double LOOSEST = 1000;

  /** No ceiling is pushed deeper, where rounding would take over. */
  private static final double DEEPEST_DB = 140;

  private static final String HELD_BACK =
      "To avoid rounding error, the current norm was limited to 1000 times the smallest that forms"
          + " the beam; larger weights may do better.";

  private static final int MOST_STEPS = 80;
  private static final int PATIENCE = 10;

  private final Problem problem;
  private final ArrayMap map;
  private final LikeElements layout;
  private final Uv peak;
  private final PeakScan scan;
  private final SymmetricWeights unknowns;
  private final BeamEquations pins;
  private final double largestNorm;

  /** The distance from the peak to the nearest ceiling. */
  private final double room;

  private final List<Certificate> bounds = new ArrayList<>(List.of(new Certificate(0, 0, 0)));
  private Trial best;

  /** The bound on the weights' norm that the path now has, and the last that it may be given. */
  private double norm;

  private final double leastNorm;
  private final double loosestNorm;

  /** The gap and the miss of the held limits at their lowest, and the steps since either fell. */
  private double leastGapDb = Double.POSITIVE_INFINITY;

  private double leastHeld = Double.POSITIVE_INFINITY;
  private int idle;

  /** Weights, with their worst heights over the ceilings and over the limits that are held. */
  private static final class Trial {
    final double[] unknowns;
    final List<Peak> peaks;
    double pushed;
    double held;

    /** Whether it is a taper that the path did not find. */
    boolean plain = true;

    Trial(double[] unknowns, List<Peak> peaks, double normRatio) {
      this.unknowns = unknowns;
      this.peaks = peaks;
      held = normRatio;
      for (Peak top : peaks) {
        if (top.probe().isPushed()) {
          pushed = Math.max(pushed, top.ratio());
        } else {
          held = Math.max(held, top.ratio());
        }
      }
    }

    boolean holds() {
      return held <= 1;
    }

    double worst() {
      return holds() ? pushed : Math.max(pushed, held);
    }

    boolean beats(Trial other) {
      return holds() == other.holds()
          ? worst() * (other.plain ? Evaluation.TIE : 1) < other.worst()
          : holds();
    }
  }

  Minimax(Problem problem, ArrayMap map, LikeElements layout) {
    Direction aim = Problem.aim(problem.settings.mask);
    List<UpperLimit> zones =
        problem.of(Kind.CEILING, Kind.NULL, Kind.BETWEEN).stream().map(UpperLimit::of).toList();
    this.problem = problem;
    this.map = map;
    this.layout = layout;
    this.peak = layout.isLine ? new Uv(aim.z(), 0) : new Uv(aim.x(), aim.y());
    this.largestNorm = problem.settings.maxNorm;
    this.scan = new PeakScan(layout, peak, zones);
    this.unknowns =
        new SymmetricWeights(
            layout, move -> move.apply(peak).distanceTo(peak) < 1e-14 && scan.isKeptBy(move));
    this.pins = new BeamEquations(layout, unknowns, peak);
    this.leastNorm = Vectors.norm(pins.values);
    this.loosestNorm = Math.min(largestNorm * (1 - 1e-6), LOOSEST * leastNorm);
    this.norm = Math.min(loosestNorm, MODEST * leastNorm);
    this.room =
        scan.firstProbes().stream()
            .filter(probe -> probe.isPushed())
            .mapToDouble(probe -> probe.at().distanceTo(peak))
            .min()
            .orElseThrow(() -> Check.failure("the mask has no ceiling in visible space"));
    this.best = judge(pins.combined(pins.values), 0);
  }

  Solution solve(Progress progress) {
    // Chebyshev's taper is often the optimum of a line. In a plane a taper is only a last resort.
    if (layout.isLine) {
      tryPlainTapers();
    }
    if (leastNorm >= loosestNorm) {
      return solution("No excitation can form the beam within the limit on the current norm.");
    }
    CentralPath path = new CentralPath(layout, unknowns, pins, scan.firstProbes(), norm);
    for (int step = 1;
        step <= MOST_STEPS && idle < PATIENCE && !isDeepest() && advance(path);
        step++) {
      progress.show(1 - Math.pow(0.9, step));
    }
    return solution(isDeepest() ? "The sidelobes are as low as rounding error allows." : "");
  }

  /** One step along the path. False once the best weights meet the bound, or rounding has won. */
  private boolean advance(CentralPath path) {
    List<Certificate> found = path.step();
    if (found.isEmpty()) {
      return false;
    }
    found.stream().filter(bound -> Double.isFinite(bound.at(1))).forEach(bounds::add);
    Trial now = visit(path);
    if (norm < loosestNorm && normCosts(found.get(0), now)) {
      allowLargerWeights(path);
    } else if (gapDb(norm) < aimDb()) {
      return false;
    } else {
      noteProgress(path, now);
    }
    if (!best.holds() || best.pushed > path.height() * Decibels.amplitude(aimDb() / 2)) {
      path.addProbes(now.peaks, scan);
    }
    return true;
  }

  /** A small design can afford to close more of its gap. */
  private double aimDb() {
    return unknowns.count() > 1000 ? AIM_DB : 0.5 * PROOF_DB;
  }

  private void allowLargerWeights(CentralPath path) {
    norm = norm > 1.5 * MODEST * leastNorm ? loosestNorm : Math.min(loosestNorm, 2 * norm);
    path.allowNorm(norm);
    leastGapDb = Double.POSITIVE_INFINITY;
    leastHeld = Double.POSITIVE_INFINITY;
  }

  private void noteProgress(CentralPath path, Trial now) {
    double gapDb = gapDb(norm);
    boolean closing = best.holds() ? path.gap() > 0.01 : now.held < 0.97 * leastHeld;
    idle = closing || gapDb < 0.97 * leastGapDb ? 0 : idle + 1;
    leastGapDb = Math.min(leastGapDb, gapDb);
    leastHeld = Math.min(leastHeld, now.held);
  }

  /** Whether the weights press on the solver's own last bound, and larger ones might do better. */
  private boolean isHeldBack() {
    return norm < 0.99 * largestNorm
        && norm > 0.99 * LOOSEST * leastNorm
        && Vectors.norm(best.unknowns) > 0.9 * norm
        && gapDb(Math.min(largestNorm, 10 * norm)) > PROOF_DB;
  }

  private boolean isDeepest() {
    return best.holds() && depthDb(best.pushed) > DEEPEST_DB - PROOF_DB;
  }

  /**
   * Judges the path's point. Near the end it and the best pass the probes in different places, so
   * their mean is often better than both.
   */
  private Trial visit(CentralPath path) {
    double depthDb = depthDb(path.height());
    Trial now = judge(path.unknowns(), depthDb);
    now.plain = false;
    if (best.pushed < 1.1 * path.height() && path.gap() < 0.1) {
      Trial mean = judge(Vectors.times(Vectors.plus(now.unknowns, 1, best.unknowns), 0.5), depthDb);
      mean.plain = false;
      keep(mean);
    }
    keep(now);
    return now;
  }

  private void keep(Trial candidate) {
    best = candidate.beats(best) ? candidate : best;
  }

  /** Whether the margin pays for the bound on the norm, or a proof would hold only just past it. */
  private boolean normCosts(Certificate bound, Trial now) {
    return (Vectors.norm(now.unknowns) > 0.97 * norm && bound.slope() * norm > 5e-4 * now.pushed)
        || (gapDb(norm) < aimDb() && gapDb(10 * norm) > PROOF_DB);
  }

  private void tryPlainTapers() {
    Phasors row = layout.row(peak.u(), peak.v());
    double depthDb = Math.min(DEEPEST_DB, Decibels.of(Math.cosh(Math.PI * layout.width * room)));
    for (double[] taper : PlainTapers.of(layout, room, DEEPEST_DB)) {
      double[] steered = unknowns.gradient(row.weighted(taper));
      double field = row.dot(unknowns.weights(steered)).getReal();
      if (field > 0) {
        keep(judge(pins.met(Vectors.times(steered, 1 / field)), depthDb));
      }
    }
  }

  private double depthDb(double height) {
    return -Decibels.of(height * problem.lowest);
  }

  private Trial judge(double[] values, double depthDb) {
    List<Peak> peaks = scan.peaks(unknowns.weights(values), Math.min(DEEPEST_DB, depthDb));
    return new Trial(values, peaks, Vectors.norm(values) / largestNorm);
  }

  private double bound(double upToNorm) {
    return bounds.stream().mapToDouble(bound -> bound.at(upToNorm)).max().orElseThrow();
  }

  private double gapDb(double upToNorm) {
    return Decibels.of(best.worst())
        - (best.holds() ? Decibels.of(bound(upToNorm)) : Decibels.FLOOR);
  }

  /** Short of a proof, the bound is given for the norm of the best weights, where it is closest. */
  private Solution solution(String reason) {
    if (!layout.isLine && !(gapDb(norm) <= PROOF_DB)) {
      tryPlainTapers();
    }
    boolean heldBack = best.holds() && isHeldBack();
    boolean proven = gapDb(norm) <= PROOF_DB && !heldBack;
    double wanted = best.pushed / Decibels.amplitude(AIM_DB);
    double widest = bounds.stream().mapToDouble(b -> b.normFor(wanted)).reduce(norm, Math::max);
    double covered =
        proven
            ? Math.min(largestNorm, widest)
            : heldBack ? largestNorm : Vectors.norm(best.unknowns);
    String note = proven || !reason.isEmpty() ? reason : heldBack ? HELD_BACK : stalled(covered);
    Evaluation judged = new Evaluation(problem, candidate());
    double bound = Math.max(0, bound(covered));
    proven &= judged.held && Decibels.of(judged.cost / bound) <= PROOF_DB;
    String reach =
        Text.format(
            "The %s covers excitations with a current norm up to %.3g; this design has %.3g.",
            proven ? "proof" : "bound on the optimum", covered, judged.candidate.norm());
    Solution found =
        new Solution(judged, Unknowns.of(map.size(), Currents.COMPLEX), bound, proven, note)
            .noting(bound > 0 && covered < 0.999 * largestNorm ? reach : "");
    return best.plain ? found.asPlainTaper() : found;
  }

  /** The best weights, with their phases counted as the rest of the solver counts them. */
  private Candidate candidate() {
    Phasors weights = unknowns.weights(best.unknowns);
    Phasors steering = map.steering();
    Complex centre = Turns.phasor(layout.centreX * peak.u() + layout.centreY * peak.v());
    return new Candidate(
        map, Phasors.of(map.size(), n -> weights.get(n).divide(centre).divide(steering.get(n))));
  }

  private String stalled(double covered) {
    if (!best.holds()) {
      return "No weights were found that meet the nulls and the other fixed constraints.";
    }
    String stalled =
        "The solver stalled before it could prove an optimum; these are the best weights it found.";
    return bound(covered) > 0
        ? Text.format(
            "%s No excitation with so small a current norm is more than %.2f dB better.",
            stalled, gapDb(covered))
        : stalled;
  }
}
