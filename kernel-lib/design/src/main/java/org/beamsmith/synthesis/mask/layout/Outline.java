package org.beamsmith.synthesis.mask.layout;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;

/** The disc or rectangle, centred on the origin, that holds the elements. In wavelengths. */
record Outline(double halfWidth, double halfHeight, boolean round) {
  /** The widest outline: one step of the search costs the cube of the width. */
  private static final double WIDEST = 120;

  /** A disc. */
  static Outline disc(double radius) {
    Check.range("radius", Check.positive("radius", radius), 0, WIDEST / 2);
    return new Outline(radius, radius, true);
  }

  /** A rectangle with its width along x. */
  static Outline rectangle(double width, double height) {
    Check.range("width", Check.positive("width", width), 0, WIDEST);
    Check.range("height", Check.positive("height", height), 0, WIDEST);
    return new Outline(width / 2, height / 2, false);
  }

  double area() {
    return (round ? Math.PI : 4) * halfWidth * halfHeight;
  }

  /** The outline moved out by a distance all round, or in by a negative one. */
  Outline grown(double by) {
    return new Outline(Math.max(0, halfWidth + by), Math.max(0, halfHeight + by), round);
  }

  boolean holds(double x, double y, double slack) {
    return round
        ? Math.hypot(x, y) <= halfWidth + slack
        : Math.abs(x) <= halfWidth + slack && Math.abs(y) <= halfHeight + slack;
  }

  /** Writes the point of the outline's area that is nearest to (x, y). */
  void nearest(double x, double y, double[] out) {
    if (round) {
      double square = x * x + y * y;
      double scale = square > halfWidth * halfWidth ? halfWidth / Math.sqrt(square) : 1;
      out[0] = x * scale;
      out[1] = y * scale;
    } else {
      out[0] = Math.max(-halfWidth, Math.min(halfWidth, x));
      out[1] = Math.max(-halfHeight, Math.min(halfHeight, y));
    }
  }

  /** The point a share of the way out to the edge, at an angle in turns. */
  double[] point(double share, double turns) {
    double cos = Turns.cos(turns);
    double sin = Turns.sin(turns);
    double out = round ? share : share / Math.max(Math.abs(cos), Math.abs(sin));
    return new double[] {out * cos * halfWidth, out * sin * halfHeight};
  }

  @Override
  public String toString() {
    return round
        ? "a disc of radius " + Text.number(halfWidth)
        : "a rectangle of " + Text.number(2 * halfWidth) + " by " + Text.number(2 * halfHeight);
  }
}
