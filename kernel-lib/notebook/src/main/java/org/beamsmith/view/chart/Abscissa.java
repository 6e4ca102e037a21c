package org.beamsmith.view.chart;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Units;

/**
 * The horizontal axis of a cut.
 *
 * @param ofDirection where a direction on the pattern's own axis is drawn
 */
public record Abscissa(String label, DoubleUnaryOperator ofDirection, Axis axis) {
  public static final Abscissa THETA =
      new Abscissa("θ from the axis (degrees)", Units::thetaDeg, Axis.U);
  public static final Abscissa OFF_BROADSIDE =
      new Abscissa("angle off broadside (degrees)", Units::offBroadsideDeg, Axis.U);

  /** Over u, with each tick also in degrees. */
  public static final Abscissa U_AND_DEGREES =
      new Abscissa("u (and the angle off broadside)", u -> u, Axis.U);

  /** A pattern's own axis; {@code angle} is the name of the direction round a circle. */
  public static Abscissa of(Axis axis, String angle) {
    return new Abscissa(
        axis == Axis.U ? "u (direction cosine)" : angle + " (degrees)", x -> x, axis);
  }

  /** The same, for patterns over this axis. */
  public Abscissa over(Axis patterns) {
    Check.that(
        patterns == Axis.U || !(equals(THETA) || equals(OFF_BROADSIDE)),
        "this pattern runs round a circle and is in degrees already; leave out versus...Deg()");
    return new Abscissa(label, ofDirection, patterns);
  }

  /** The text at a tick. */
  String tick(double x) {
    boolean both = equals(U_AND_DEGREES) && Math.abs(x) <= 1 + 1e-9;
    return Style.tick(x) + (both ? " (" + Text.fixed(Units.offBroadsideDeg(x), 0) + "°)" : "");
  }

  /**
   * The directions that a user's numbers mean: u if they all can be, and else this axis's units.
   */
  public double[] directions(String name, double[] given) {
    if (axis != Axis.U || Arrays.stream(given).allMatch(x -> Math.abs(x) <= 1 + 1e-9)) {
      return given;
    }
    double first = ofDirection.applyAsDouble(-1);
    double last = ofDirection.applyAsDouble(1);
    double low = Math.min(first, last);
    double high = Math.max(first, last);
    for (double x : given) {
      if (!(x >= low - 1e-9 && x <= high + 1e-9)) {
        throw Check.failure(
            "%s has %s, but %s runs from %s to %s%s",
            name,
            Text.number(x),
            label,
            Text.number(low),
            Text.number(high),
            high == 1 ? "; for degrees, add versusThetaDeg() or versusOffBroadsideDeg()" : "");
      }
    }
    return Vectors.map(given, x -> inverse(x, last > first));
  }

  private double inverse(double x, boolean rising) {
    double below = -1;
    double above = 1;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (below + above) / 2;
      if ((ofDirection.applyAsDouble(middle) < x) == rising) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return (below + above) / 2;
  }
}
