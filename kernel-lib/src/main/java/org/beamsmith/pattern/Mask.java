package org.beamsmith.pattern;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.pattern.Limit.Kind;

/**
 * A specification for a linear array's pattern: a beam, ceilings and nulls. Directions are u unless
 * named angles are asked for. A region that contradicts an earlier one is refused at once.
 *
 * <pre>{@code
 * Mask.create().peakAt(0).below(-1, -0.13, -19).below(0.13, 1, -19)
 * }</pre>
 */
public final class Mask {
  private static final double NULL_DEPTH_DB = -100;
  private static final int PROBES = 201;

  private final List<Limit> limits;
  private final Scale scale;

  private record Scale(String name, DoubleUnaryOperator toU, DoubleUnaryOperator fromU) {}

  private Mask(List<Limit> limits, Scale scale) {
    this.limits = limits;
    this.scale = scale;
  }

  /** A mask with no regions yet, that takes directions as u. */
  public static Mask create() {
    return new Mask(List.of(), new Scale("u", Axis.U::visible, u -> u));
  }

  /** Takes the directions of later regions, and of their functions, as degrees from the axis. */
  public Mask inThetaDeg() {
    return new Mask(limits, new Scale("thetaDeg", Units::uOfThetaDeg, Units::thetaDeg));
  }

  /** Takes the directions of later regions, and of their functions, as degrees off broadside. */
  public Mask inOffBroadsideDeg() {
    return new Mask(
        limits, new Scale("offBroadsideDeg", Units::uOfOffBroadsideDeg, Units::offBroadsideDeg));
  }

  /** A beam that peaks here, at 0 dB. */
  public Mask peakAt(double direction) {
    return with(Kind.PEAK, "peak", direction, direction, x -> 1, 0);
  }

  /** A difference beam: a null here between two lobes at 0 dB, which fill the room left to them. */
  public Mask differenceAt(double direction) {
    return with(Kind.DIFFERENCE, "difference null", direction, direction, x -> 0, NULL_DEPTH_DB);
  }

  /**
   * A band that follows a field amplitude (1 is 0 dB), with any phase and a peak-to-peak ripple.
   */
  public Mask shaped(double from, double to, DoubleUnaryOperator amplitude, double rippleDb) {
    Check.range("rippleDb", rippleDb, 0.001, 60);
    return with(
        Kind.BAND,
        "shaped band",
        from,
        to,
        x -> Check.positive("amplitude", amplitude.applyAsDouble(x)),
        rippleDb);
  }

  /**
   * A real field to follow, sign and all, with its phase referred to z = 0. The error must stay
   * under a level in dB, which the solver lowers with the ceilings.
   */
  public Mask field(double from, double to, DoubleUnaryOperator field, double errorDb) {
    return with(
        Kind.FIELD,
        "field",
        from,
        to,
        x -> Check.finite("field", field.applyAsDouble(x)),
        Check.levelDb("errorDb", errorDb));
  }

  /** A ceiling in dB, typed as 25 or as -25. */
  public Mask below(double from, double to, double levelDb) {
    double level = levelDb == 0 ? 0 : Check.levelDb("levelDb", levelDb);
    return with(Kind.CEILING, "ceiling of " + Text.number(level) + " dB", from, to, x -> 0, level);
  }

  /** A null, at least 100 dB deep. */
  public Mask nullAt(double direction) {
    return nullAt(direction, NULL_DEPTH_DB);
  }

  /** A null of a given depth in dB. Unlike a ceiling it is held, not pushed lower. */
  public Mask nullAt(double direction, double depthDb) {
    return with(Kind.NULL, "null", direction, direction, x -> 0, Check.levelDb("depthDb", depthDb));
  }

  private Mask with(
      Kind kind, String what, double from, double to, DoubleUnaryOperator amplitude, double db) {
    double a = scale.toU().applyAsDouble(from);
    double b = scale.toU().applyAsDouble(to);
    Check.that(from <= to, "from is %s; it must not be above to, which is %s", from, to);
    String where = Text.number(from) + (from == to ? "" : " to " + Text.number(to));
    DoubleUnaryOperator ofU =
        u -> amplitude.applyAsDouble(Math.max(from, Math.min(to, scale.fromU().applyAsDouble(u))));
    Limit added =
        new Limit(
            kind,
            Math.min(a, b),
            Math.max(a, b),
            ofU,
            db,
            Text.format("the %s at %s = %s", what, scale.name(), where));
    List<Limit> all = Stream.concat(limits.stream(), Stream.of(added)).toList();
    all.forEach(other -> refuseConflict(other, added));
    return new Mask(all, scale);
  }

  /** Setting a region against itself tries its function all along it. */
  private static void refuseConflict(Limit a, Limit b) {
    Set<Kind> beams = Set.of(Kind.PEAK, Kind.DIFFERENCE, Kind.BAND, Kind.FIELD);
    if (!a.equals(b) && beams.contains(a.kind()) && beams.contains(b.kind())) {
      boolean alone =
          a.kind() == Kind.DIFFERENCE
              || b.kind() == Kind.DIFFERENCE
              || (a.kind() == Kind.FIELD) != (b.kind() == Kind.FIELD);
      Check.that(
          !alone,
          "%s cannot be combined with %s; a mask has peaks and bands, or fields, or one difference"
              + " beam",
          a,
          b);
    }
    double from = Math.max(a.from(), b.from());
    double to = Math.min(a.to(), b.to());
    for (double u : from <= to ? Vectors.spaced(from, to, PROBES) : new double[0]) {
      double low = Math.max(a.lower(u), b.lower(u));
      double high = Math.min(a.upper(u), b.upper(u));
      if (low > high) {
        throw Check.failure(
            "%s contradicts %s: at u = %s the pattern would have to be above %s dB and below %s dB;"
                + " leave a gap between them",
            a, b, u, Text.fixed(Decibels.of(low), 1), Text.fixed(Decibels.of(high), 1));
      }
    }
  }

  /**
   * The same mask with every band's ripple changed by some dB. Design to a tighter ripple than the
   * specification's, or the slightest error will break it.
   */
  public Mask withRippleChanged(double changeDb) {
    return new Mask(
        limits.stream()
            .map(
                l ->
                    l.kind() != Kind.BAND
                        ? l
                        : new Limit(
                            l.kind(),
                            l.from(),
                            l.to(),
                            l.amplitude(),
                            Check.positive("the changed ripple", l.db() + changeDb),
                            l.name()))
            .toList(),
        scale);
  }

  /** The regions in the order given, followed by the spaces between them. */
  public List<Limit> limits() {
    double top =
        limits.stream()
            .filter(limit -> limit.kind() != Kind.CEILING && limit.kind() != Kind.NULL)
            .mapToDouble(
                limit ->
                    limit.kind() == Kind.DIFFERENCE
                        ? 1
                        : Extrema.highest(limit::upper, limit.from(), limit.to(), PROBES).value())
            .max()
            .orElse(1);
    List<Limit> all = new ArrayList<>(limits);
    double reached = -1;
    for (Limit limit :
        limits.stream()
            .filter(limit -> limit.to() > limit.from())
            .sorted(Comparator.comparingDouble(Limit::from))
            .toList()) {
      addBetween(all, reached, limit.from(), top);
      reached = Math.max(reached, limit.to());
    }
    addBetween(all, reached, 1, top);
    return List.copyOf(all);
  }

  private static void addBetween(List<Limit> all, double from, double to, double top) {
    if (to > from) {
      all.add(
          new Limit(
              Kind.BETWEEN,
              from,
              to,
              u -> top,
              0,
              Text.format("the space at u = %s to %s", Text.number(from), Text.number(to))));
    }
  }

  /** Holds a pattern against the mask, on the continuous pattern and not on a grid. */
  public MaskFit check(Radiator source) {
    return new MaskFit(this, source.pattern());
  }

  @Override
  public String toString() {
    return "Mask: " + limits.stream().map(Limit::name).collect(Collectors.joining("; "));
  }
}
