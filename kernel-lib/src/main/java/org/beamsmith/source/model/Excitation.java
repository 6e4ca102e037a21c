package org.beamsmith.source.model;

import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Aim.Trust;
import org.beamsmith.pattern.sphere.Frame;
import org.jspecify.annotations.Nullable;

/**
 * An array's weights, with its taper and its steering kept apart so that each can be replaced, and
 * what is known of where its beam is meant to be.
 */
public final class Excitation {
  /** Weights correlate by 0.9 with their phases rounded to two bits. */
  private static final double NEAR = 0.85;

  private final Phasors base;
  private final Phasors tapered;

  /** A weight's phase lags by its position along this vector, in whole turns. */
  private final double[] steering;

  private final @Nullable Aim aim;

  private Excitation(Phasors base, Phasors tapered, double[] steering, @Nullable Aim aim) {
    this.base = base;
    this.tapered = tapered;
    this.steering = steering;
    this.aim = aim;
  }

  /** Weights of which nothing else is known. */
  public static Excitation of(Phasors weights) {
    return new Excitation(weights, weights, new double[3], null);
  }

  /** With real factors in place of any earlier ones. */
  public Excitation tapered(double[] factors) {
    Check.size("weights", factors.length, base.size(), "element");
    return new Excitation(base, base.weighted(Check.finite("weights", factors)), steering, aim);
  }

  /** With the linear phase that moves a line's or a plane's broadside to a vector. */
  public Excitation steered(Layout layout, double... vector) {
    double[] change = Vectors.plus(vector, -1, steering);
    Aim known = aim == null ? Aim.NONE : aim;
    Optional<Direction> toward =
        known.trust() == Trust.UNKNOWN
            ? layout.completed(vector, layout.broadside())
            : layout.shifted(known.toward(), change);
    return new Excitation(base, tapered, vector, moved(known, toward, layout, change));
  }

  /** With the linear phase that moves the beam from where it is meant to be to a direction. */
  public Excitation pointed(Layout layout, Direction toward) {
    Aim known = aim == null ? Aim.NONE : aim;
    double[] from = known.trust() == Trust.UNKNOWN ? steering : Layout.components(known.toward());
    double[] change = Vectors.plus(Layout.components(toward), -1, from);
    return new Excitation(
        base,
        tapered,
        Vectors.plus(steering, 1, change),
        moved(known, Optional.of(toward), layout, change));
  }

  private static Aim moved(Aim old, Optional<Direction> toward, Layout layout, double[] change) {
    Predicate<Direction> named = old.named();
    double[] back = Vectors.times(change, -1);
    return new Aim(
        toward.orElse(layout.broadside()),
        toward.isPresent() ? Trust.STEERED : Trust.UNKNOWN,
        named == null ? null : d -> layout.shifted(d, back).filter(named).isPresent());
  }

  /** Other weights. If they are near these, as quantised ones are, they keep the aim. */
  public Excitation replaced(Phasors others, Points places) {
    Phasors old = weights(places);
    double overlap = others.dot(new Phasors(old.re, Vectors.times(old.im, -1))).abs();
    boolean near = overlap > NEAR * Math.sqrt(old.power() * others.power());
    return new Excitation(others, others, new double[3], near ? aim : null);
  }

  /** The same weights with another aim. */
  public Excitation aimed(Aim other) {
    return new Excitation(base, tapered, steering, other);
  }

  /** The same weights, with a beam that is meant to be in a direction. */
  public Excitation aimedAt(Direction toward) {
    return aimed(new Aim(toward, Trust.STEERED, aim == null ? null : aim.named()));
  }

  /** The same weights, with the steering made part of them, so that the elements can move. */
  public Excitation settled(Points places) {
    return new Excitation(steer(base, places), weights(places), new double[3], aim);
  }

  /** The same weights in an array that has been turned. Only after {@link #settled}. */
  public Excitation turned(Frame turn) {
    return aim == null ? this : aimed(aim.turned(turn));
  }

  /** The same amplitudes with other phases, given in whole turns. */
  public Excitation withPhases(double[] turns) {
    double[] none = new double[turns.length];
    Phasors flat = new Phasors(base.magnitudes(), none).turned(turns, 1);
    // A taper's signs stay, as a difference beam needs.
    double[] factors =
        Vectors.of(
            turns.length,
            n -> base.get(n).abs() == 0 ? 0 : tapered.get(n).divide(base.get(n)).getReal());
    return new Excitation(flat, flat.weighted(factors), new double[3], aim);
  }

  /**
   * The same weights at a ratio to their frequency. Time delays hold the beam where it was; phase
   * shifters hold the phases, so that it squints.
   */
  public Excitation atFrequency(double ratio, Points places, Layout layout, boolean timeDelay) {
    Excitation held = settled(places);
    Aim known = aim(layout);
    double[] toward = Layout.components(known.toward());
    if (timeDelay) {
      double[] more = Vectors.times(toward, ratio - 1);
      return new Excitation(held.base, held.tapered, more, aim).settled(places);
    }
    if (aim == null || layout.dimensions() % 3 == 0) {
      return held;
    }
    Predicate<Direction> named = known.named();
    Optional<Direction> squinted =
        layout.completed(Vectors.times(toward, 1 / ratio), known.toward());
    return held.aimed(
        new Aim(
            squinted.orElse(known.toward()),
            known.trust(),
            named == null
                ? null
                : d ->
                    layout
                        .completed(Vectors.times(Layout.components(d), ratio), d)
                        .filter(named)
                        .isPresent()));
  }

  /** Only some of the elements. */
  public Excitation only(int[] kept) {
    return new Excitation(
        Phasors.of(kept.length, i -> base.get(kept[i])),
        Phasors.of(kept.length, i -> tapered.get(kept[i])),
        steering,
        aim);
  }

  /** Where the beam is meant to be. Real weights on a line or a plane mean broadside. */
  public Aim aim(Layout layout) {
    if (aim != null) {
      return aim;
    }
    boolean broadside = layout.dimensions() % 3 != 0 && isReal();
    return new Aim(layout.broadside(), broadside ? Trust.HINT : Trust.UNKNOWN, null);
  }

  /** Whether the weights share one phase, or its opposite. */
  public boolean isReal() {
    Complex largest = tapered.get(Vectors.argMax(tapered.magnitudes()));
    double[] across =
        Vectors.plus(
            Vectors.times(tapered.im, largest.getReal()), -largest.getImaginary(), tapered.re);
    return Vectors.maxAbs(across) <= 1e-6 * largest.abs() * largest.abs();
  }

  /** The weights of elements at these places. */
  public Phasors weights(Points places) {
    return steer(tapered, places);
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
