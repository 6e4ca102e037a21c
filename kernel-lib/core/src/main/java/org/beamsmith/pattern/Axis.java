package org.beamsmith.pattern;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;

/** What the one number that gives a direction means. */
public enum Axis {
  /** A direction cosine u from -1 to 1. For a linear source, u = cos(theta) from its axis. */
  U("u", -1, 1),

  /** An angle phi in degrees round a full circle. Any value is taken modulo 360. */
  PHI_DEG("phiDeg", 0, 360);

  private final String symbol;
  private final double min;
  private final double max;

  Axis(String symbol, double min, double max) {
    this.symbol = symbol;
    this.min = min;
    this.max = max;
  }

  /** The name of a direction on this axis: {@code u} or {@code phiDeg}. */
  public String symbol() {
    return symbol;
  }

  /** The first direction: u = -1, or 0 degrees. */
  public double min() {
    return min;
  }

  /** The last direction: u = 1, or 360 degrees. */
  public double max() {
    return max;
  }

  /**
   * The direction within the axis's range; a u outside it is refused. Not part of the stable
   * interface.
   */
  public double visible(double direction) {
    if (this == PHI_DEG) {
      double turned = Check.finite(symbol, direction) - 360 * Math.floor(direction / 360);
      return turned < 360 ? turned : 0;
    }
    // A loop that adds up small steps overshoots the edge by a rounding error.
    boolean rounding = Math.abs(Math.abs(direction) - 1) < 1e-9;
    if (!rounding && !(Math.abs(direction) <= 1)) {
      throw Check.failure(
          "u is %s; it must be from -1 to 1. Units.uOfOffBroadsideDeg and Units.uOfThetaDeg take"
              + " degrees",
          direction);
    }
    return clamp(direction);
  }

  /** The end of a region, unwrapped on the circle: 350 to 10 degrees ends at 370. */
  double end(double from, double to) {
    if (this == PHI_DEG) {
      double width = visible(to - from);
      return visible(from) + (width == 0 && to != from ? 360 : width);
    }
    Check.that(from <= to, "from is %s; it must not be above to, which is %s", from, to);
    return visible(to);
  }

  /**
   * A test for the directions between each pair of edges. For the library's own sources; not part
   * of the stable interface.
   */
  public DoublePredicate between(double... edges) {
    Check.that(
        edges.length % 2 == 0,
        "there are %s directions; they come in pairs, from and to",
        edges.length);
    double[] starts = Vectors.of(edges.length / 2, k -> visible(edges[2 * k]));
    double[] widths =
        Vectors.of(starts.length, k -> end(edges[2 * k], edges[2 * k + 1]) - starts[k]);
    return x ->
        IntStream.range(0, starts.length)
            .anyMatch(
                k -> {
                  double past = x - starts[k] + 1e-12;
                  return past - 360 * Math.floor(past / 360) <= widths[k] + 2e-12;
                });
  }

  private static double clamp(double u) {
    return Math.max(-1, Math.min(1, u));
  }
}
