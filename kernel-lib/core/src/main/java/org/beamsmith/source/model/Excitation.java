package org.beamsmith.source.model;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Aim;
import org.jspecify.annotations.Nullable;

/**
 * The currents of a line or a plane of like elements, with the taper and the linear phase kept
 * apart so that each can be replaced, and what is known of where the beam is meant to be.
 */
public final class Excitation {
  /** Weights correlate by 0.9 with their phases rounded to two bits. */
  private static final double NEAR = 0.85;

  private final Phasors base;
  private final double @Nullable [] taper;

  /** A weight's phase lags by its position along this vector, in whole turns. */
  private final double[] steering;

  private final @Nullable Aim aim;

  /** Whether the aim was given, and not just taken to be where steering moved broadside. */
  private final boolean stated;

  private Excitation(
      Phasors base,
      double @Nullable [] taper,
      double[] steering,
      @Nullable Aim aim,
      boolean stated) {
    this.base = base;
    this.taper = taper;
    this.steering = steering;
    this.aim = aim;
    this.stated = stated;
  }

  /** Weights of which nothing else is known. */
  public static Excitation of(Phasors weights) {
    return new Excitation(weights, null, new double[3], null, false);
  }

  /** With real factors in place of any earlier ones. */
  public Excitation tapered(double[] factors) {
    Check.size("weights", factors.length, base.size(), "element");
    return new Excitation(base, Check.finite("weights", factors), steering, aim, stated);
  }

  /** With the linear phase that moves a line's or a plane's broadside to a vector. */
  public Excitation steered(Layout layout, double... vector) {
    double[] change = Vectors.plus(vector, -1, steering);
    Aim known = aim == null ? Aim.NONE : aim;
    Optional<Direction> toward =
        known.trust() == Trust.UNKNOWN
            ? layout.completed(vector, layout.broadside())
            : layout.shifted(known.toward(), change);
    Aim moved =
        new Aim(
            toward.orElse(layout.broadside()),
            toward.isPresent() ? Trust.STEERED : Trust.UNKNOWN,
            layout.shifted((Named) known.named(), change));
    return new Excitation(base, taper, vector, moved, stated);
  }

  /** Other weights. If they are near these, as quantised ones are, they keep the aim. */
  public Excitation replaced(Phasors others, Points places) {
    return new Excitation(
        others, null, new double[3], areNear(weights(places), others) ? aim : null, false);
  }

  static boolean areNear(Phasors old, Phasors others) {
    double overlap = others.dot(new Phasors(old.re, Vectors.times(old.im, -1))).abs();
    return overlap > NEAR * Math.sqrt(old.power() * others.power());
  }

  /** The same weights with another aim. */
  public Excitation aimed(Aim other) {
    return new Excitation(base, taper, steering, other, other.trust() != Trust.UNKNOWN);
  }

  /** The same weights, with a beam that is meant to be in a direction. */
  public Excitation aimedAt(Direction toward) {
    return aimed(new Aim(toward, Trust.STEERED, aim == null ? null : aim.named()));
  }

  /** The same weights and aim, with these directions as the main beam. */
  public Excitation naming(Layout layout, Region beam) {
    Aim named = aim(layout).naming(new Named(beam, List.of()));
    return new Excitation(base, taper, steering, named, stated);
  }

  /** Only some of the elements. */
  public Excitation only(int[] kept) {
    double[] factors = taper;
    return new Excitation(
        Phasors.of(kept.length, i -> base.get(kept[i])),
        factors == null ? null : Vectors.of(kept.length, i -> factors[kept[i]]),
        steering,
        aim,
        stated);
  }

  /** The same weights and aim, for elements at these places that may come to face any way. */
  public Beamformer inSpace(Points places) {
    boolean apart = aim != null && aim.trust() == Trust.STEERED && !stated && isReal(base);
    Beamformer given = Beamformer.of(apart ? base : steer(base, places)).copy(b -> b.taper = taper);
    Aim known = aim;
    return known == null
        ? given
        : given.copy(
            b -> {
              Pointing there =
                  new Pointing(known.trust() == Trust.UNKNOWN ? null : known.toward(), 1, false);
              b.trust = known.trust();
              b.named = (Named) known.named();
              b.stated = stated;
              if (apart) {
                b.steering = there;
                b.shift = steer(Beamformer.ones(base.size()), places);
              } else {
                b.home = there;
              }
            });
  }

  /** Where the beam is meant to be. Real weights on a line or a plane mean broadside. */
  public Aim aim(Layout layout) {
    if (aim != null) {
      return aim;
    }
    boolean broadside = layout.dimensions() % 3 != 0 && isReal(tapered());
    return new Aim(layout.broadside(), broadside ? Trust.HINT : Trust.UNKNOWN, null);
  }

  /** Whether the weights share one phase, or its opposite. */
  static boolean isReal(Phasors weights) {
    Complex largest = weights.get(Vectors.argMax(weights.magnitudes()));
    double[] across =
        Vectors.plus(
            Vectors.times(weights.im, largest.getReal()), -largest.getImaginary(), weights.re);
    return Vectors.maxAbs(across) <= 1e-6 * largest.abs() * largest.abs();
  }

  /** The weights of elements at these places. */
  public Phasors weights(Points places) {
    return steer(tapered(), places);
  }

  private Phasors tapered() {
    return taper == null ? base : base.weighted(taper);
  }

  private Phasors steer(Phasors weights, Points places) {
    Phasors out = weights.turned(places.x, -steering[0]);
    out.turn(places.y, -steering[1]);
    out.turn(places.z, -steering[2]);
    return out;
  }

  /** Phases in degrees, above -180 and up to 180. */
  public static double[] phasesDeg(Phasors weights) {
    return Vectors.of(
        weights.size(),
        i -> {
          double phase = Math.toDegrees(Math.atan2(weights.im[i] + 0.0, weights.re[i] + 0.0));
          return phase < -180 + 1e-9 ? 180 : phase;
        });
  }
}
