package org.beamsmith.synthesis.mask.problem;

import org.beamsmith.pattern.Mask;

/**
 * One frequency and one scan position at which a mask must hold. A band or a scan is only more of
 * these, and so more rows.
 *
 * @param frequency as a ratio to the design frequency
 * @param du how far the beam is steered from where the mask put it, in u
 * @param dv the same in v
 * @param mask the mask, moved with the beam
 * @param name where this is, in words; empty if there is no other
 */
public record Condition(double frequency, double du, double dv, Mask mask, String name) {
  /** Whether another has the same frequency and scan position. */
  boolean isAt(Condition other) {
    return frequency == other.frequency && du == other.du && dv == other.dv;
  }

  /** With no room for the beam to wander. */
  public Condition pointed() {
    return new Condition(frequency, du, dv, mask.withPointingLossDb(0), name);
  }
}
