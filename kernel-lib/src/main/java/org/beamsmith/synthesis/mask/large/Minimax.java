package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.synthesis.mask.large.LargeDesign.Solution;
import org.beamsmith.synthesis.mask.large.Scan.Peak;
import org.beamsmith.synthesis.mask.large.Zone.Uv;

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
      "Rounding holds the solver to 1000 times the least norm; larger weights may do better.";

  private static final int MOST_STEPS = 80;
  private static final int PATIENCE = 10;

  private final Layout layout;
  private final Uv peak;
  private final Scan scan;
  private final Unknowns unknowns;
  private final Pins pins;
  private final double largestNorm;
  private final double lowestCeiling;

  /** The distance from the peak to the nearest ceiling. */
  private final double room;

  private final List<Bound> bounds = new ArrayList<>(List.of(new Bound(0, 0)));
  private Candidate best;

  /** Weights, with their worst heights over the ceilings and over the limits that are held. */
  private static final class Candidate {
    final double[] unknowns;
    final List<Peak> peaks;
    double pushed;
    double held;

    Candidate(double[] unknowns, List<Peak> peaks, double normRatio) {
      this.unknowns = unknowns;
      this.peaks = peaks;
      held = normRatio;
      for (Peak top : peaks) {
        if (top.probe().zone().isPushed()) {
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

    boolean beats(Candidate other) {
      return holds() == other.holds() ? worst() < other.worst() : holds();
    }
  }

  Minimax(Layout layout, Uv peak, List<Zone> zones, double largestNorm) {
    this.layout = layout;
    this.peak = peak;
    this.largestNorm = largestNorm;
    this.scan = new Scan(layout, peak, zones);
    this.unknowns =
        new Unknowns(
            layout, move -> move.apply(peak).distanceTo(peak) < 1e-14 && scan.isKeptBy(move));
    this.pins = new Pins(layout, unknowns, peak);
    this.lowestCeiling =
        zones.stream().filter(Zone::isPushed).mapToDouble(Zone::amplitude).min().orElse(1);
    this.room =
        scan.firstProbes().stream()
            .filter(probe -> probe.zone().isPushed())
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
    double leastNorm = Vectors.norm(pins.values);
    double loosest = Math.min(largestNorm * (1 - 1e-6), LOOSEST * leastNorm);
    if (leastNorm >= loosest) {
      return solution(largestNorm, "No weights of so small a norm can form the beam.");
    }
    double norm = Math.min(loosest, MODEST * leastNorm);
    CentralPath path = new CentralPath(layout, unknowns, pins, scan.firstProbes(), norm);
    double aimDb = unknowns.count() > 1000 ? AIM_DB : 0.5 * PROOF_DB;
    double leastGap = Double.POSITIVE_INFINITY;
    double leastHeld = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < PATIENCE && !isDeepest(); step++) {
      List<Bound> found = path.step();
      if (found.isEmpty()) {
        break;
      }
      found.stream().filter(bound -> Double.isFinite(bound.at(1))).forEach(bounds::add);
      Candidate now = visit(path);
      double gap = gapDb(norm);
      if (norm < loosest
          && (normCosts(found.get(0), now, norm) || (gap < aimDb && gapDb(10 * norm) > PROOF_DB))) {
        norm = norm > 1.5 * MODEST * leastNorm ? loosest : Math.min(loosest, 2 * norm);
        path.allowNorm(norm);
        leastGap = Double.POSITIVE_INFINITY;
        leastHeld = Double.POSITIVE_INFINITY;
      } else if (gap < aimDb) {
        break;
      } else {
        boolean closing =
            gap < 0.97 * leastGap
                || (best.holds() ? path.gap() > 0.01 * path.height() : now.held < 0.97 * leastHeld);
        idle = closing ? 0 : idle + 1;
        leastGap = Math.min(leastGap, gap);
        leastHeld = Math.min(leastHeld, now.held);
      }
      progress.show(1 - Math.pow(0.9, step + 1));
      if (!best.holds() || best.pushed > path.height() * Decibels.amplitude(aimDb / 2)) {
        path.addProbes(now.peaks, scan);
      }
    }
    return solution(
        norm, isDeepest() ? "The sidelobes are as deep as rounding lets them be pushed." : "");
  }

  /** Whether the weights press on the solver's own last bound, and larger ones might do better. */
  private boolean isHeldBack(double norm) {
    return norm < 0.99 * largestNorm
        && norm > 0.99 * LOOSEST * Vectors.norm(pins.values)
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
  private Candidate visit(CentralPath path) {
    double depthDb = depthDb(path.height());
    Candidate now = judge(path.unknowns(), depthDb);
    if (best.pushed < 1.1 * path.height() && path.gap() < 0.1 * path.height()) {
      keep(judge(Vectors.times(Vectors.plus(now.unknowns, 1, best.unknowns), 0.5), depthDb));
    }
    keep(now);
    return now;
  }

  private void keep(Candidate candidate) {
    best = candidate.beats(best) ? candidate : best;
  }

  /** Whether the weights press on the bound on their norm, and the margin pays for it. */
  private static boolean normCosts(Bound bound, Candidate now, double norm) {
    return Vectors.norm(now.unknowns) > 0.97 * norm && bound.slope() * norm > 5e-4 * now.pushed;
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
    return -Decibels.of(height * lowestCeiling);
  }

  private Candidate judge(double[] values, double depthDb) {
    List<Peak> peaks = scan.peaks(unknowns.weights(values), Math.min(DEEPEST_DB, depthDb));
    return new Candidate(values, peaks, Vectors.norm(values) / largestNorm);
  }

  private double bound(double norm) {
    return bounds.stream().mapToDouble(bound -> bound.at(norm)).max().orElseThrow();
  }

  private double gapDb(double norm) {
    return Decibels.of(best.worst()) - (best.holds() ? Decibels.of(bound(norm)) : Decibels.FLOOR);
  }

  /** Short of a proof, the bound is given for the norm of the best weights, where it is closest. */
  private Solution solution(double norm, String reason) {
    if (!layout.isLine && !(gapDb(norm) <= PROOF_DB)) {
      tryPlainTapers();
    }
    boolean heldBack = best.holds() && isHeldBack(norm);
    boolean proven = gapDb(norm) <= PROOF_DB && !heldBack;
    double wanted = best.pushed / Decibels.amplitude(AIM_DB);
    double widest = bounds.stream().mapToDouble(b -> b.normFor(wanted)).reduce(norm, Math::max);
    double covered =
        proven
            ? Math.min(largestNorm, widest)
            : heldBack ? largestNorm : Vectors.norm(best.unknowns);
    String note = proven || !reason.isEmpty() ? reason : heldBack ? HELD_BACK : stalled(covered);
    Phasors weights = unknowns.weights(best.unknowns);
    weights.turn(
        Vectors.of(weights.size(), n -> layout.centreX * peak.u() + layout.centreY * peak.v()), -1);
    return new Solution(
        weights, -Decibels.of(best.worst()), -Decibels.of(bound(covered)), covered, proven, note);
  }

  private String stalled(double norm) {
    if (!best.holds()) {
      return "No weights were found that keep to the nulls and the other held limits.";
    }
    String stalled = "The solve stalled before it had a proof; these are its best weights.";
    return bound(norm) > 0
        ? Text.format("%s None of as small a norm is over %.2f dB better.", stalled, gapDb(norm))
        : stalled;
  }
}
