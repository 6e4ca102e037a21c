package org.beamsmith.view.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The legend of a printed panel, in some columns. */
record PrintLegend(List<PrintCurve> curves, int columns) {
  private static final double LINE = 9.5;
  private static final double SAMPLE = 18;
  private static final double GAP = 3;

  /** The legend with as few rows as fit in a width. */
  static PrintLegend flattest(List<PrintCurve> curves, double width) {
    int columns = curves.size();
    while (columns > 1 && new PrintLegend(curves, columns).width() > width - 2 * GAP) {
      columns--;
    }
    return new PrintLegend(curves, columns);
  }

  private int rows() {
    return (curves.size() + columns - 1) / columns;
  }

  /** The width of the first columns. */
  private double width(int count) {
    double width = 0;
    for (int first = 0; first < Math.min(curves.size(), count * rows()); first += rows()) {
      width +=
          SAMPLE
              + 3 * GAP
              + curves.stream()
                  .skip(first)
                  .limit(rows())
                  .mapToDouble(curve -> PrintText.width(name(curve)))
                  .max()
                  .orElse(0);
    }
    return width;
  }

  double width() {
    return width(columns);
  }

  /** The height that it needs, with a gap above and below. */
  double height() {
    return LINE * rows() + 3 * GAP;
  }

  private static String name(PrintCurve curve) {
    return curve.series.getName().strip();
  }

  /**
   * A place within a frame that is free: a corner if possible, and else along the top or bottom.
   */
  Optional<Rectangle2D> place(Rectangle2D frame, Predicate<Rectangle2D> isFree) {
    double spareX = frame.getWidth() - width() - 2 * GAP;
    double spareY = frame.getHeight() - height();
    for (double across : new double[] {1, 0, 0.5, 0.75, 0.25}) {
      for (int down = 0; down < 2 && spareX >= 0 && spareY >= 0; down++) {
        Rectangle2D padded =
            new Rectangle2D.Double(
                frame.getX() + across * spareX,
                frame.getY() + down * spareY,
                width() + 2 * GAP,
                height());
        if (isFree.test(padded)) {
          return Optional.of(padded);
        }
      }
    }
    return Optional.empty();
  }

  void draw(Graphics2D g, Rectangle2D padded) {
    g.setColor(Color.WHITE);
    g.fill(
        new Rectangle2D.Double(
            padded.getX() + GAP, padded.getY() + GAP, width(), height() - 2 * GAP));
    for (int k = 0; k < curves.size(); k++) {
      double left = padded.getX() + 2 * GAP + width(k / rows());
      double y = padded.getY() + 1.5 * GAP + LINE * (k % rows() + 0.5);
      curves.get(k).drawSample(g, left, left + SAMPLE, y);
      PrintText.write(g, name(curves.get(k)), left + SAMPLE + GAP, y, 0);
    }
  }
}
