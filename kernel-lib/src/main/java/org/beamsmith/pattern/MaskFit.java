package org.beamsmith.pattern;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.pattern.Limit.Kind;

/**
 * How a pattern stands against a {@link Mask}. The pattern is first given its best gain: the least
 * that reaches the peak or the bands' lower limits. Fields are compared as they are.
 */
public final class MaskFit implements Radiator {
  /** A held limit counts as kept to within this, which is the solvers' own precision. */
  private static final double SLACK_DB = 0.001;

  /** The two lobes of a difference beam may differ by this much. */
  private static final double TWIN_DB = 1;

  private final Mask mask;
  private final FarField field;
  private final List<Limit> limits;
  private final double gain;
  private final List<Reading> readings;

  /**
   * The worst point of one region.
   *
   * @param limit the region
   * @param u where the pattern comes closest to its limit, or passes it furthest
   * @param roomDb how far inside the limit the pattern is there; negative if outside
   */
  public record Reading(Limit limit, double u, double roomDb) {
    /** Whether the pattern keeps to this region's limit. */
    public boolean met() {
      return roomDb >= (limit.pushed() ? 0 : -SLACK_DB);
    }
  }

  MaskFit(Mask mask, FarField field) {
    Check.that(field.axis() == Axis.U, "source has a pattern over phiDeg; a mask is over u");
    this.mask = mask;
    this.field = field;
    this.limits = mask.limits();
    this.gain = bestGain();
    this.readings = limits.stream().map(this::read).toList();
  }

  private Extremum highest(DoubleUnaryOperator f, double from, double to) {
    return Extrema.highest(f, from, to, field.cells(from, to));
  }

  /** The most that the pattern must be raised to reach a region's lower limit. */
  private Extremum shortfall(Limit limit) {
    DoubleUnaryOperator magnitude = field.magnitude();
    Extremum worst =
        highest(u -> -magnitude.applyAsDouble(u) / limit.lower(u), limit.from(), limit.to());
    return new Extremum(worst.x(), 1 / Math.max(1e-100, -worst.value()), true);
  }

  private Extremum excess(Limit limit) {
    DoubleUnaryOperator magnitude = field.magnitude();
    double level = Decibels.amplitude(limit.db());
    DoubleUnaryOperator ratio =
        switch (limit.kind()) {
          case FIELD -> u -> field.at(u).subtract(limit.amplitude().applyAsDouble(u)).abs() / level;
          case CEILING -> u -> magnitude.applyAsDouble(u) / level;
          default -> u -> magnitude.applyAsDouble(u) / limit.upper(u);
        };
    return highest(ratio, limit.from(), limit.to());
  }

  /** The peak on one side, -1 or 1, of a difference null. */
  private Extremum twin(Limit difference, int side) {
    double at = difference.from();
    return limits.stream()
        .filter(space -> space.kind() == Kind.BETWEEN && space.from() <= at && at <= space.to())
        .findFirst()
        .map(
            space ->
                highest(
                    field.magnitude(), side < 0 ? space.from() : at, side < 0 ? at : space.to()))
        .orElseThrow(
            () ->
                Check.failure(
                    "%s lies inside another region; leave room on both sides for its lobes",
                    difference));
  }

  private Stream<Limit> ofKind(Kind... kinds) {
    return limits.stream().filter(limit -> Arrays.asList(kinds).contains(limit.kind()));
  }

  private double bestGain() {
    if (ofKind(Kind.FIELD).findAny().isPresent()) {
      return 1;
    }
    OptionalDouble least =
        ofKind(Kind.PEAK, Kind.BAND).mapToDouble(limit -> shortfall(limit).value()).max();
    if (least.isEmpty()) {
      double top =
          ofKind(Kind.DIFFERENCE)
              .mapToDouble(limit -> Math.max(twin(limit, -1).value(), twin(limit, 1).value()))
              .findFirst()
              .orElseGet(() -> field.peak().magnitude());
      return 1 / Math.max(1e-100, top);
    }
    // Too much ripple is shared between the two limits.
    double over =
        ofKind(Kind.BAND).mapToDouble(limit -> excess(limit).value()).max().orElse(0)
            * least.getAsDouble();
    return least.getAsDouble() / Math.sqrt(Math.max(1, over));
  }

  private Reading read(Limit limit) {
    Extremum high = excess(limit);
    Reading above = new Reading(limit, high.x(), -Decibels.of(gain * high.value()));
    Reading below = above;
    if (limit.kind() == Kind.PEAK || limit.kind() == Kind.BAND) {
      Extremum low = shortfall(limit);
      below = new Reading(limit, low.x(), Decibels.of(gain / low.value()));
    } else if (limit.kind() == Kind.DIFFERENCE) {
      Extremum low =
          Stream.of(twin(limit, -1), twin(limit, 1))
              .min(Comparator.comparingDouble(Extremum::value))
              .orElseThrow();
      below = new Reading(limit, low.x(), Decibels.of(gain * low.value()) + TWIN_DB);
    }
    return below.roomDb() < above.roomDb() ? below : above;
  }

  /** The mask. */
  public Mask mask() {
    return mask;
  }

  /** The pattern, without the {@link #gain}. */
  @Override
  public FarField pattern() {
    return field;
  }

  /** The factor that puts the pattern on the mask's scale. */
  public double gain() {
    return gain;
  }

  /** The worst point of each region. */
  public List<Reading> readings() {
    return readings;
  }

  /** The regions that the pattern breaks, worst first. */
  public List<Reading> misses() {
    return readings.stream()
        .filter(reading -> !reading.met())
        .sorted(Comparator.comparingDouble(Reading::roomDb))
        .toList();
  }

  /** Whether the pattern keeps to every region. */
  public boolean met() {
    return readings.stream().allMatch(Reading::met);
  }

  /** The least room in dB under any ceiling; or, negative, the worst miss of any region. */
  public double marginDb() {
    return readings.stream()
        .filter(reading -> reading.limit().pushed() || !reading.met())
        .mapToDouble(Reading::roomDb)
        .min()
        .orElse(0);
  }

  @Override
  public String toString() {
    return met()
        ? "The mask is met, with a margin of " + Text.fixed(marginDb(), 2) + " dB."
        : misses().stream()
            .map(
                miss ->
                    Text.format(
                        "%s by %s dB at u = %s",
                        miss.limit(),
                        Text.fixed(-miss.roomDb(), miss.roomDb() > -0.01 ? 4 : 2),
                        Text.fixed(miss.u(), 3)))
            .collect(Collectors.joining("; ", "The mask is missed: ", "."));
  }
}
