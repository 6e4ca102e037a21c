package org.beamsmith.source;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** An array's currents, with its taper and steering kept apart so that each can be replaced. */
final class Excitation {
  private final Phasors base;
  private final Phasors tapered;
  private final double aimU;
  private final double aimV;

  private Excitation(Phasors base, Phasors tapered, double aimU, double aimV) {
    this.base = base;
    this.tapered = tapered;
    this.aimU = aimU;
    this.aimV = aimV;
  }

  static Excitation of(Phasors currents) {
    return new Excitation(currents, currents, 0, 0);
  }

  Excitation tapered(double[] weights) {
    Check.size("weights", weights.length, base.size(), "element");
    return new Excitation(base, base.weighted(Check.finite("weights", weights)), aimU, aimV);
  }

  Excitation steered(double u, double v) {
    return new Excitation(base, tapered, u, v);
  }

  Excitation only(int[] kept) {
    return new Excitation(
        Phasors.of(kept.length, i -> base.get(kept[i])),
        Phasors.of(kept.length, i -> tapered.get(kept[i])),
        aimU,
        aimV);
  }

  double aimU() {
    return aimU;
  }

  double aimV() {
    return aimV;
  }

  /** The currents of elements at the given coordinates along u and v. */
  Phasors currents(double[] alongU, double[] alongV) {
    Phasors out = tapered.turned(alongU, -aimU);
    out.turn(alongV, -aimV);
    return out;
  }

  static double[] phasesDeg(Phasors currents) {
    return Vectors.of(
        currents.size(),
        i -> {
          double phase = Math.toDegrees(Math.atan2(currents.im[i] + 0.0, currents.re[i] + 0.0));
          return phase < -180 + 1e-9 ? 180 : phase;
        });
  }
}
