package org.beamsmith.source.model;

import java.util.List;
import java.util.function.Consumer;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Frame;
import org.jspecify.annotations.Nullable;

/**
 * The weights of any array: those that were given, times a taper, times the phases of steering. It
 * keeps what each was set for, so that steering never depends on earlier steering, and can be
 * worked out again when the elements or the taper change. Only a new copy's fields are ever set.
 */
public final class Beamformer implements Cloneable {
  Phasors base;
  double @Nullable [] taper;

  /** The phases of steering and of time delays. */
  @Nullable Phasors shift;

  /** What the given weights were set for. */
  Pointing home = Pointing.NONE;

  /** Whether that direction was stated. If not, it only settles ties between lobes. */
  boolean stated;

  @Nullable Pointing steering;
  boolean timeDelay;

  /** What time delays have added to the ratio that the phases were set for. */
  double delay;

  Trust trust = Trust.UNKNOWN;
  @Nullable Named named;

  private Beamformer(Phasors base) {
    this.base = base;
  }

  static Beamformer of(Phasors weights) {
    return new Beamformer(weights);
  }

  /** Weights of 1. */
  public static Beamformer uniform(int size) {
    return of(ones(size));
  }

  static Phasors ones(int size) {
    return new Phasors(Vectors.of(size, n -> 1), new double[size]);
  }

  Beamformer copy(Consumer<Beamformer> change) {
    try {
      Beamformer copy = (Beamformer) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The weights at the ports. */
  public Phasors weights() {
    return shifted(tapered());
  }

  Phasors tapered() {
    return taper == null ? base : base.weighted(taper);
  }

  private Phasors shifted(Phasors weights) {
    Phasors out = weights.range(0, weights.size());
    if (shift != null) {
      out.multiply(shift);
    }
    return out;
  }

  /** What the weights at the ports are now right for. */
  private Pointing now() {
    Pointing last = steering == null ? home : steering;
    return last.withRatio(last.ratio() + delay);
  }

  /** Where the beam is meant to be. Real weights on a line or a plane mean broadside. */
  public Aim aim(Layout layout) {
    Direction toward = now().toward();
    if (toward != null) {
      return new Aim(layout.squinted(toward, now().ratio()).orElse(toward), trust, named);
    }
    boolean broadside = layout.isFlat() && Excitation.isReal(tapered());
    return new Aim(layout.broadside(), broadside ? Trust.HINT : Trust.UNKNOWN, named);
  }

  /** Other weights. If they are near these, as quantised ones are, they keep the aim. */
  public Beamformer replaced(Manifold array, Phasors others) {
    Beamformer fresh = of(others).copy(b -> b.timeDelay = timeDelay);
    return Excitation.areNear(weights(), others)
        ? fresh.aimedLike(this).copy(b -> b.stated = false)
        : fresh.copy(b -> b.home = Pointing.at(null, array));
  }

  /** With real factors in place of any earlier ones. */
  public Beamformer withTaper(Manifold array, double[] factors) {
    Check.size("weights", factors.length, base.size(), "element");
    return copy(b -> b.taper = Check.finite("weights", factors)).moved(array, array);
  }

  /** Steered to a direction, in place of any earlier steering. */
  public Beamformer steeredTo(Manifold array, Direction toward) {
    Check.that(
        !array.isOverGround() || Ground.isAbove(toward),
        "the direction is %s, which is under the ground; theta must be at most 90",
        toward);
    Layout layout = array.layout();
    double[] change =
        Vectors.plus(Layout.components(toward), -1, Layout.components(aim(layout).toward()));
    return copy(b -> {
          b.steering = Pointing.at(toward, array);
          b.delay = 0;
          b.trust = Trust.STEERED;
          b.named = layout.shifted(named, change);
        })
        .steeredAgain(array);
  }

  /** For an array whose elements have changed. Like elements need the same phases as before. */
  public Beamformer moved(Manifold from, Manifold to) {
    return from.commonElement().isPresent() && to.commonElement().isPresent()
        ? this
        : steeredAgain(to);
  }

  /** With the phases of its steering worked out for an array. */
  public Beamformer steeredAgain(Manifold array) {
    Direction toward = steering == null ? null : steering.toward();
    if (steering == null || toward == null) {
      return this;
    }
    Phasors phases = Steering.phases(array, this, steering, toward);
    return copy(b -> b.shift = phases.turned(array.places().along(toward), -delay));
  }

  /** The same weights, with a beam that is meant to be in a direction. */
  public Beamformer aimedAt(Manifold array, Direction toward) {
    return aimed(Pointing.at(toward, array), Trust.STEERED, true, named);
  }

  /** The same weights, with the aim and main beam of others. */
  public Beamformer aimedLike(Beamformer other) {
    return aimed(other.now(), other.trust, other.stated || other.steering != null, other.named);
  }

  /** The steering becomes part of the given weights, unless it was for that very aim. */
  private Beamformer aimed(Pointing aim, Trust known, boolean sure, @Nullable Named beam) {
    return copy(
        b -> {
          b.trust = known;
          b.named = beam;
          if (steering == null || !aim.equals(now())) {
            b.base = shifted(base);
            b.shift = null;
            b.steering = null;
            b.delay = 0;
            b.home = aim;
            b.stated = sure;
          }
        });
  }

  /** The same weights, with these directions as the main beam. */
  public Beamformer naming(Region beam) {
    return copy(b -> b.named = new Named(beam, List.of()));
  }

  /** With true time delays in place of phase shifters. */
  public Beamformer withTimeDelay() {
    return copy(b -> b.timeDelay = true);
  }

  /** Whether it has true time delays. */
  public boolean hasTimeDelay() {
    return timeDelay;
  }

  /** The same weights in an array that has been turned. */
  public Beamformer turned(Frame turn) {
    return copy(
        b -> {
          b.home = home.turned(turn);
          b.steering = steering == null ? null : steering.turned(turn);
          b.named = named == null ? null : named.after(Layout.XY_PLANE, turn, 1);
        });
  }

  /**
   * The same hardware at a ratio to an array's frequency. Time delays hold the beam where it was;
   * phase shifters hold the phases, so that it squints.
   */
  public Beamformer atFrequency(Manifold array, double ratio) {
    Direction toward = now().toward();
    Check.that(
        !timeDelay || toward != null || Excitation.isReal(base),
        "time delays need to know where the beam points; call steeredToDeg or aimedAtDeg");
    double added = timeDelay ? now().ratio() * (ratio - 1) : 0;
    return copy(
        b -> {
          b.home = home.withRatio(home.ratio() / ratio);
          b.steering = steering == null ? null : steering.withRatio(steering.ratio() / ratio);
          if (toward != null) {
            b.delay = (delay + added) / ratio;
            b.shift = shifted(ones(base.size())).turned(array.places().along(toward), -added);
          }
          if (named != null && !timeDelay) {
            b.named = named.after(array.layout(), Frame.GLOBAL, ratio);
          }
        });
  }
}
