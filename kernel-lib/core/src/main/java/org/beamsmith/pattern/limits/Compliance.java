package org.beamsmith.pattern.limits;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.Peak;

/**
 * A field held against bounds, at the refined extremes of the continuous pattern. The field is
 * first given its best gain: the least that reaches the peak or the bands' lower limits.
 */
public final class Compliance {
  /** The two lobes of a difference beam may differ by this much. */
  private static final double TWIN_DB = 1;

  /** A lobe belongs to the beam if no dip between them is under this share of the lower. */
  private static final double JOINED = 0.7;

  private final Field field;
  private final List<Finding> findings;
  private final double gain;

  /** What was found in one bound's zone, before the gain. */
  public final class Finding {
    /** The bound. */
    public final Bound bound;

    /** The maxima of the field over what is allowed. */
    public final List<Peak> highs;

    /** The minima of the field over its lower limit; or the two lobes of a difference beam. */
    public final List<Peak> lows;

    private Finding(Bound bound, ToDoubleFunction<Direction> allowance) {
      Level size = size(bound);
      double share = bound.errorShare();
      ToDoubleFunction<Direction> extra = d -> share == 0 ? 0 : share * allowance.applyAsDouble(d);
      this.bound = bound;
      this.highs =
          bound.maxima(
              d -> (size.at(d) + extra.applyAsDouble(d)) / bound.allowed(d), field.extent());
      if (bound.hasFloor()) {
        this.lows =
            maxima(bound.zone(), d -> (extra.applyAsDouble(d) - size.at(d)) / bound.lower(d))
                .stream()
                .map(p -> new Peak(p.direction(), Math.max(1e-100, -p.value())))
                .toList();
      } else if (bound.kind() == Kind.DIFFERENCE) {
        this.lows = bound.lobeZones().stream().map(zone -> highest(maxima(zone, size))).toList();
      } else {
        this.lows = List.of();
      }
    }

    /** Where the field comes closest to a limit, or passes it furthest, and its margin in dB. */
    public Peak worst() {
      double slack = bound.kind() == Kind.DIFFERENCE ? TWIN_DB : 0;
      return lows.stream()
          .map(low -> new Peak(low.direction(), Decibels.of(gain * low.value()) + slack))
          .reduce(worstAbove(), (a, b) -> b.value() < a.value() ? b : a);
    }

    private Peak worstAbove() {
      Peak high = highest(highs);
      return new Peak(high.direction(), -Decibels.of(gain * high.value()));
    }

    /** The verdict on a bound that is missed: by how much, where, the level there and the limit. */
    public String describeMiss(Mask.Scale scale) {
      Peak worst = worst();
      Direction d = worst.direction();
      boolean tooLow = worst.value() < worstAbove().value();
      double floorDb = bound.kind() == Kind.DIFFERENCE ? -TWIN_DB : Decibels.of(bound.lower(d));
      double limitDb = tooLow ? floorDb : Decibels.of(bound.allowed(d));
      int decimals = worst.value() > -0.01 ? 4 : 2;
      String subject =
          switch (bound.kind()) {
            case FIELD -> "error in the field";
            case DIFFERENCE -> tooLow ? "weaker lobe of the difference beam" : "pattern";
            default -> bound.component().isPresent() ? "cross-polar pattern" : "pattern";
          };
      return Text.format(
          "Misses the mask by %s dB. At %s%s the %s is at %s dB, and the %slimit is %s dB.",
          Text.fixed(-worst.value(), decimals),
          scale.describe(d),
          bound.kind() == Kind.CEILING || bound.zone().isPoint() ? "" : ", in " + bound + ",",
          subject,
          Text.fixed(limitDb + (tooLow ? worst.value() : -worst.value()), decimals),
          tooLow ? "lower " : "",
          Text.number(Double.parseDouble(Text.fixed(limitDb, decimals))));
    }

    /** That worst point as users see it. */
    public MaskFit.Reading reading() {
      Peak worst = worst();
      double place =
          bound.zone() instanceof Zone.Arc arc && arc.axis() == Axis.PHI_DEG
              ? worst.direction().phiDeg()
              : bound.scale().onSphere() ? worst.direction().x() : worst.direction().z();
      return new MaskFit.Reading(bound.limit(), place, worst.value(), worst.direction());
    }
  }

  /** Checks a field, to which random errors may add an allowance in each direction. */
  public Compliance(List<Bound> bounds, Field field, ToDoubleFunction<Direction> allowance) {
    this.field = field;
    this.findings =
        bounds.stream()
            .map(b -> new Finding(b, allowance))
            .filter(f -> !f.highs.isEmpty())
            .toList();
    this.gain = bestGain();
  }

  private Level size(Bound bound) {
    if (bound.kind() == Kind.FIELD) {
      return d -> field.scalar(d).subtract(bound.wanted(d)).abs();
    }
    return bound.component().<Level>map(part -> d -> field.part(part, d)).orElse(field.magnitude());
  }

  private List<Peak> maxima(Zone zone, Level f) {
    return zone.maxima(f, field.extent());
  }

  private static Peak highest(List<Peak> peaks) {
    return peaks.stream().max(Comparator.comparingDouble(Peak::value)).orElseThrow();
  }

  private Stream<Finding> ofKind(Kind... kinds) {
    return findings.stream().filter(f -> Arrays.asList(kinds).contains(f.bound.kind()));
  }

  private static DoubleStream values(Stream<Finding> some, Function<Finding, List<Peak>> part) {
    return some.flatMap(f -> part.apply(f).stream()).mapToDouble(Peak::value);
  }

  private double bestGain() {
    if (ofKind(Kind.FIELD).findAny().isPresent()) {
      return 1;
    }
    OptionalDouble lowest = values(ofKind(Kind.PEAK, Kind.BAND), f -> f.lows).min();
    if (lowest.isEmpty()) {
      double top = values(ofKind(Kind.DIFFERENCE), f -> f.lows).max().orElseGet(this::peak);
      return 1 / Math.max(1e-100, top);
    }
    // Too much ripple is shared between the two limits.
    double least = 1 / lowest.getAsDouble();
    double over = values(ofKind(Kind.BAND), f -> f.highs).max().orElse(0) * least;
    return least / Math.sqrt(Math.max(1, over));
  }

  /** The highest field in any zone; with the spaces between, they cover all directions. */
  private double peak() {
    return findings.stream()
        .flatMap(f -> f.highs.stream())
        .mapToDouble(p -> field.magnitude().at(p.direction()))
        .max()
        .orElse(0);
  }

  /** The factor that puts the field on the mask's scale. */
  public double gain() {
    return gain;
  }

  /** The field, without that gain. */
  public Field field() {
    return field;
  }

  /** What was found in each zone that holds a direction. */
  public List<Finding> findings() {
    return findings;
  }

  /** The directions that the beam is held in: its peaks, its dips, or its two lobes. */
  public List<Direction> beamPoints() {
    return findings.stream()
        .filter(f -> f.bound.isBeam())
        .flatMap(f -> (f.bound.kind() == Kind.FIELD ? f.highs : f.lows).stream())
        .map(Peak::direction)
        .toList();
  }

  /**
   * The directions at which the field is lowest in each peak, band or lobe of a difference beam.
   */
  public List<Direction> weakestInBeam() {
    return findings.stream()
        .map(
            f ->
                f.bound.kind() == Kind.BAND
                    ? List.of(highest(maxima(f.bound.zone(), d -> -field.magnitude().at(d))))
                    : f.lows)
        .flatMap(List::stream)
        .map(Peak::direction)
        .toList();
  }

  /** The lobes in the open spaces that are a part of the beam, or are not; levels in dB. */
  public List<Peak> openLobes(boolean ofBeam) {
    List<Direction> beam = beamPoints();
    return ofKind(Kind.BETWEEN)
        .flatMap(f -> f.highs.stream())
        .map(Peak::direction)
        .filter(d -> !beam.isEmpty() && !isCovered(d) && isJoined(d, beam) == ofBeam)
        .map(d -> new Peak(d, Decibels.of(gain * field.magnitude().at(d))))
        .sorted(Comparator.comparingDouble(p -> -Math.rint(100 * p.value())))
        .toList();
  }

  /** A maximum on the edge of a region, or a hair from it, is that region's affair. */
  private boolean isCovered(Direction d) {
    return findings.stream()
        .map(f -> f.bound)
        .filter(b -> b.kind() != Kind.BETWEEN && !b.zone().isPoint() && b.component().isEmpty())
        .anyMatch(
            b ->
                b.zone().contains(d)
                    || new Zone.Point(d)
                        .neighbours(1e-5).stream()
                            .flatMap(List::stream)
                            .anyMatch(b.zone()::contains));
  }

  private boolean isJoined(Direction lobe, List<Direction> beam) {
    Direction near = Collections.max(beam, Comparator.comparingDouble(lobe::dot));
    double degrees = lobe.angleDegTo(near);
    Frame path = Frame.about(lobe, near, Frame.GLOBAL.x(), Frame.GLOBAL.y());
    int steps = 8 + (int) (6 * Math.toRadians(degrees) * field.extent().width());
    Level size = field.magnitude();
    double least = JOINED * Math.min(size.at(lobe), size.at(near));
    return IntStream.range(1, steps)
        .allMatch(k -> size.at(path.outOf(Direction.ofDeg(degrees * k / steps, 0))) >= least);
  }
}
