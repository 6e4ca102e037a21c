package org.beamsmith.pattern.limits;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.sphere.Extent;

/** Turns a region of a mask, as the user states it on some scale, into a named {@link Bound}. */
public final class Stated {
  private static final Extent PROBE = Extent.of(9);

  private Stated() {}

  /** The name of a level ceiling. */
  public static String ceiling(double levelDb) {
    return "ceiling of " + Text.number(levelDb) + " dB";
  }

  /** A limit in one direction on the sphere. */
  public static Bound at(Mask.Scale scale, Kind kind, String what, Direction direction, double db) {
    String name = "the " + what + " at " + scale.describe(direction);
    double wanted = kind == Kind.PEAK ? 1 : 0;
    return Bound.onSphere(kind, new Zone.Point(direction), scale, d -> wanted, db, name);
  }

  /** A limit along a stretch of a cut. The function is called only between the two ends. */
  public static Bound onArc(
      Mask.Scale scale,
      Kind kind,
      String what,
      double from,
      double to,
      DoubleUnaryOperator wanted,
      double db) {
    Check.that(
        !scale.onSphere(),
        "this mask is two-dimensional; give the %s a Region, or a direction with two numbers",
        what);
    double a = scale.toAxis(from);
    double b = scale.toAxis(to);
    String name = "the " + what + " at " + scale.phrase(from, to);
    if (scale == Mask.Scale.PHI_DEG) {
      double width = Axis.PHI_DEG.visible(to - from);
      double end = a + (width == 0 && to != from ? 360 : width);
      DoubleUnaryOperator ofPhi =
          phi -> wanted.applyAsDouble(from + Math.max(0, Math.min(end, phi) - a));
      return Bound.onArc(kind, new Zone.Arc(Axis.PHI_DEG, a, end), scale, ofPhi, db, name)
          .statedAs(from, to);
    }
    Check.that(from <= to, "from is %s; it must not be above to, which is %s", from, to);
    DoubleUnaryOperator ofU =
        u -> wanted.applyAsDouble(Math.max(from, Math.min(to, scale.fromAxis(u))));
    return Bound.onArc(
            kind, new Zone.Arc(Axis.U, Math.min(a, b), Math.max(a, b)), scale, ofU, db, name)
        .statedAs(from, to);
  }

  /** A limit over a region. */
  public static Bound over(
      Mask.Scale scale,
      Kind kind,
      String what,
      Region region,
      ToDoubleFunction<Direction> wanted,
      double db) {
    Zone zone = new Zone.Area(region);
    Check.that(!zone.grid(PROBE, 2).isEmpty(), "region is %s, which contains no direction", region);
    String name = "the " + what + (region.toString().startsWith("outside") ? " " : " in ") + region;
    return Bound.onSphere(kind, zone, scale, wanted, db, name);
  }

  /** A sloping ceiling along a stretch of a cut. */
  public static Bound slopeOnArc(
      Mask.Scale scale, double from, double to, DoubleUnaryOperator levelDb) {
    Bound levels = onArc(scale, Kind.CEILING, "ceiling", from, to, levelDb, 0);
    Slope slope = Slope.of(levels.zone(), scale, levels::wanted);
    return onArc(scale, Kind.CEILING, slope.name(), from, to, x -> 0, slope.lowestDb())
        .sloping(slope);
  }

  /** A sloping ceiling over a region. */
  public static Bound slopeOver(
      Mask.Scale scale, Region region, ToDoubleFunction<Direction> levelDb) {
    Slope slope =
        Slope.of(over(scale, Kind.CEILING, "ceiling", region, levelDb, 0).zone(), scale, levelDb);
    return over(scale, Kind.CEILING, slope.name(), region, d -> 0, slope.lowestDb()).sloping(slope);
  }
}
