package org.beamsmith.source.model;

import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Frame;
import org.jspecify.annotations.Nullable;

/**
 * What some phases were set for.
 *
 * @param toward the direction, if it is known
 * @param ratio the frequency, over the present one
 * @param ground whether the array stood over the ground
 */
record Pointing(@Nullable Direction toward, double ratio, boolean ground) {
  static final Pointing NONE = new Pointing(null, 1, false);

  static Pointing at(@Nullable Direction toward, Manifold array) {
    return new Pointing(toward, 1, array.isOverGround());
  }

  Pointing withRatio(double other) {
    return new Pointing(toward, Math.abs(other - 1) < 1e-12 ? 1 : other, ground);
  }

  Pointing turned(Frame turn) {
    return new Pointing(toward == null ? null : turn.outOf(toward), ratio, ground);
  }
}
