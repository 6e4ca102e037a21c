package org.beamsmith.view.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;
import org.knowm.xchart.internal.chartpart.Annotation;

/**
 * Values as colours over a rectangle, with their scale beside it. XChart's own heat map has
 * category axes, so this is painted as an annotation.
 */
public final class Raster extends Annotation {
  /** The pixels of the still picture, as a square's side. */
  private static final int PIXELS = 420;

  private static final int FEWEST_NODES = 101;
  private static final int MOST_NODES = 201;

  private static final Color OUTLINE = new Color(0xFF5A36);

  private final Box box;
  private final BinaryOperator<double[]> values;
  private final Shades.Scale scale;
  private final int rows;

  /** The width of the picture over its height. */
  private final double aspect;

  private Box drawn;
  private final List<Trace> outlines = new ArrayList<>();
  private int ruling;

  /**
   * A map of a function.
   *
   * @param levelsDb the level at each pair of x and y; NaN where there is none
   * @param lobes about the most lobes from bottom to top
   */
  public Raster(Box box, BinaryOperator<double[]> levelsDb, double floorDb, int lobes) {
    this(
        box,
        levelsDb,
        Shades.Scale.decibels(floorDb),
        rows(box, lobes > 12),
        box.width() / box.height());
  }

  /** A map of any quantity, on axes that need not have one scale. */
  Raster(Box box, BinaryOperator<double[]> values, Shades.Scale scale) {
    this(box, values, scale, FEWEST_NODES, 2);
  }

  private Raster(
      Box box, BinaryOperator<double[]> values, Shades.Scale scale, int rows, double aspect) {
    super(false);
    this.box = box;
    this.drawn = box;
    this.values = values;
    this.scale = scale;
    this.rows = rows;
    this.aspect = aspect;
  }

  /** Counts that give round coordinates: 0.02 or 0.01 in u, and 2 or 1.5 degrees. */
  private static int rows(Box box, boolean fine) {
    return box.width() > box.height() ? (fine ? 121 : 91) : fine ? MOST_NODES : FEWEST_NODES;
  }

  /** Says where the box lies in the units in which the chart is painted. */
  void drawnIn(Box placed) {
    drawn = placed;
  }

  /** The pixels that the scale needs to the right of the plot. A pattern's lies inside it. */
  int margin() {
    int letters =
        IntStream.rangeClosed(0, scale.steps()).map(k -> scale.label(k).length()).max().orElse(0);
    return scale.unit().isEmpty() ? 50 + 7 * letters : 0;
  }

  /** Makes the map draw its own ticks: XChart's are not multiples of 30, and pass 360. */
  public Raster ruledEvery(int step) {
    ruling = step;
    return this;
  }

  /**
   * Draws a line on the map. The still picture covers the chart's series, so it repeats the line.
   */
  void outline(XyCanvas chart, Trace line) {
    Style.line(chart, "", line.x, line.y, OUTLINE, 1.5f);
    outlines.add(line);
  }

  /** The rectangle that the map fills. */
  public Box box() {
    return box;
  }

  /** What the colours stand for. */
  public Shades.Scale scale() {
    return scale;
  }

  /** The nodes across the live map. */
  public int columns() {
    return 1 + (int) Math.round((rows - 1) * aspect);
  }

  /** The nodes down the live map. */
  public int rows() {
    return rows;
  }

  /** The values at the live map's nodes, row by row from the top, and none under the scale. */
  public double[] valuesAtNodes() {
    double[] x = Vectors.spaced(box.left(), box.right(), columns());
    double[] y = Vectors.spaced(box.top(), box.bottom(), rows);
    return Vectors.map(onGrid(x, y), value -> Math.max(scale.low(), value));
  }

  private double[] onGrid(double[] x, double[] y) {
    int count = x.length * y.length;
    return values.apply(
        Vectors.of(count, i -> x[i % x.length]), Vectors.of(count, i -> y[i / x.length]));
  }

  BufferedImage picture(int width, int height) {
    double[] levels =
        onGrid(
            Vectors.of(width, i -> box.left() + box.width() * (i + 0.5) / width),
            Vectors.of(height, i -> box.top() - box.height() * (i + 0.5) / height));
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int k = 0; k < levels.length; k++) {
      if (!Double.isNaN(levels[k])) {
        image.setRGB(k % width, k / width, Shades.of(scale.height(levels[k])).getRGB());
      }
    }
    return image;
  }

  @Override
  public void paint(Graphics2D g) {
    int left = getXAxisScreenValue(drawn.left());
    int right = getXAxisScreenValue(drawn.right());
    int top = getYAxisScreenValue(drawn.top());
    int height = getYAxisScreenValue(drawn.bottom()) - top;
    BufferedImage picture =
        picture(
            (int) Math.round(PIXELS * Math.sqrt(aspect)),
            (int) Math.round(PIXELS / Math.sqrt(aspect)));
    g.drawImage(picture, left, top, right - left, height, null);
    g.setColor(OUTLINE);
    g.setStroke(new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (Trace line : outlines) {
      Path2D path = new Path2D.Double();
      for (int i = 0; i < line.x.length; i++) {
        double x = left + (right - left) * (line.x[i] - box.left()) / box.width();
        double y = top + height * (box.top() - line.y[i]) / box.height();
        path.append(new Line2D.Double(x, y, x, y), true);
      }
      g.draw(path);
    }
    g.setStroke(new BasicStroke(1));
    Shades.paintBar(g, right + 14, top + height / 10, top + height * 9 / 10, scale);
    if (ruling > 0) {
      paintTicks(g, left, top + height);
    }
  }

  private void paintTicks(Graphics2D g, int left, int bottom) {
    for (int x = (int) box.left(); x <= box.right(); x += ruling) {
      String text = String.valueOf(x);
      int at = getXAxisScreenValue(x);
      g.drawLine(at, bottom, at, bottom + 3);
      g.drawString(text, at - g.getFontMetrics().stringWidth(text) / 2, bottom + 16);
    }
    for (int y = (int) box.bottom(); y <= box.top(); y += ruling) {
      String text = String.valueOf(y);
      int at = getYAxisScreenValue(y);
      g.drawLine(left - 3, at, left, at);
      g.drawString(text, left - 6 - g.getFontMetrics().stringWidth(text), at + 4);
    }
  }
}
