package org.beamsmith.view.chart;

/** A rectangle in a chart's own units. */
public record Box(double left, double right, double bottom, double top) {
  /** From left to right. */
  public double width() {
    return right - left;
  }

  /** From bottom to top. */
  public double height() {
    return top - bottom;
  }

  /** The smallest box that holds both. */
  public Box and(Box other) {
    return new Box(
        Math.min(left, other.left),
        Math.max(right, other.right),
        Math.min(bottom, other.bottom),
        Math.max(top, other.top));
  }
}
