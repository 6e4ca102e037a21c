package org.beamsmith.synthesis.mask;

import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.MaskFit;

/** A design judged on its continuous pattern, after it has been given its best gain. */
final class Trial {
  /** The share by which a held limit gives way for one unit of s. */
  static final double UNIT = 0.05;

  final Draft draft;
  final MaskFit fit;

  /** The factor by which the ceilings would just touch the pattern; or, with none, the norm. */
  final double t;

  /** How far the held limits are broken, in the step program's units. */
  final double s;

  /** Whether the held limits and the bound on the norm are kept. */
  final boolean held;

  Trial(Spec spec, Draft unscaled) {
    this.fit = spec.mask.check(unscaled.array(spec));
    this.draft = unscaled.times(fit.gain());
    this.t =
        fit.readings().stream()
            .filter(r -> r.limit().pushed())
            .mapToDouble(r -> Decibels.amplitude(-r.roomDb()))
            .max()
            .orElse(draft.norm());
    double overNorm = Math.max(0, draft.norm() / spec.maxNorm - 1) / 0.01;
    this.s =
        Math.max(
            overNorm,
            fit.readings().stream()
                .filter(r -> !r.limit().pushed())
                .mapToDouble(r -> shortfall(spec, r))
                .max()
                .orElse(0));
    this.held =
        overNorm == 0 && fit.readings().stream().allMatch(r -> r.limit().pushed() || r.met());
  }

  private double shortfall(Spec spec, MaskFit.Reading reading) {
    double over = Math.max(0, Decibels.amplitude(-reading.roomDb()) - 1);
    Kind kind = reading.limit().kind();
    return kind == Kind.NULL || (kind == Kind.DIFFERENCE && reading.u() == reading.limit().from())
        ? over * Decibels.amplitude(reading.limit().db()) / nullUnit(spec)
        : over / UNIT;
  }

  /** A null gives way on the scale of the sidelobes round it. */
  double nullUnit(Spec spec) {
    return spec.pushes() ? Math.min(0.3, Math.max(1e-7, spec.lowest * t)) : 0.1;
  }

  double merit(double penalty) {
    return Math.log(t) + penalty * s;
  }

  /**
   * Lower is better: designs that hold their limits by their ceilings, the rest by their worst
   * miss.
   */
  double rank() {
    return held ? Math.log(t) : 100 + Math.max(Math.log(t), Math.log1p(UNIT * s));
  }

  /** Of two all but equal designs the first is kept, so that rounding cannot swap them. */
  static Trial better(Trial a, Trial b) {
    return b.rank() < a.rank() - 1e-6 ? b : a;
  }
}
