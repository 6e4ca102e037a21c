package org.beamsmith.view.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import org.beamsmith.numeric.Check;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;

/** A series as it is printed. Each colour has its own dashes, so that curves differ in grey too. */
final class PrintCurve {
  private static final float[][] DASHES = {
    {},
    {4, 1.6f},
    {0.9f, 1.2f},
    {5, 1.2f, 0.9f, 1.2f},
    {9, 2.4f},
    {5, 1.2f, 0.9f, 1.2f, 0.9f, 1.2f},
    {2.2f, 2.6f}
  };

  /** Points of print for each pixel of the screen, in the width of a line. */
  private static final float THINNER = 0.55f;

  private static final int MARKER = 4;

  final XYSeries series;
  private final XYSeriesRenderStyle style;
  private final BasicStroke stroke;

  private PrintCurve(XYSeries series, XYSeriesRenderStyle style, int dashes) {
    Check.that(
        List.of(
                    XYSeriesRenderStyle.Line,
                    XYSeriesRenderStyle.Scatter,
                    XYSeriesRenderStyle.PolygonArea)
                .contains(style)
            && series.getExtraValues() == null,
        "the series \"%s\" is not a plain line or a set of dots; save this chart with"
            + " Export.figure(file, chart)",
        series.getName());
    float width = THINNER * (series.getLineWidth() > 0 ? series.getLineWidth() : 1.6f);
    float[] pattern = DASHES[dashes % DASHES.length];
    this.series = series;
    this.style = style;
    this.stroke =
        new BasicStroke(
            width * (1 + 0.8f * Math.floorDiv(dashes, DASHES.length)),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            pattern.length == 0 ? null : pattern,
            0);
  }

  /** The series of a chart. The first coloured curve is solid, and grey references come last. */
  static List<PrintCurve> of(XYChart chart) {
    XYSeriesRenderStyle usual = chart.getStyler().getDefaultSeriesRenderStyle();
    List<XYSeries> all = List.copyOf(chart.getSeriesCollection());
    for (int k = 0; k < all.size(); k++) {
      // XChart colours a user's own series only when it paints them.
      XYSeries series = all.get(k);
      series.setLineColor(series.getLineColor() == null ? Style.colour(k) : series.getLineColor());
    }
    List<Color> colours =
        all.stream()
            .filter(
                s ->
                    s.isShowInLegend()
                        && s.getXYSeriesRenderStyle().orElse(usual) == XYSeriesRenderStyle.Line)
            .map(XYSeries::getLineColor)
            .distinct()
            .sorted(
                Comparator.comparing(c -> c.getRed() == c.getBlue() && c.getRed() == c.getGreen()))
            .toList();
    return all.stream()
        .map(
            s ->
                new PrintCurve(
                    s,
                    s.getXYSeriesRenderStyle().orElse(usual),
                    Math.max(0, colours.indexOf(s.getLineColor()))))
        .toList();
  }

  private boolean hasMarkers() {
    return series.getMarker() != null && !series.getMarker().equals(Style.NO_MARKER);
  }

  /** Whether any of the curve, drawn through these points, lies in a rectangle. */
  boolean crosses(List<Point2D> points, Rectangle2D box) {
    for (int i = 0; i < points.size(); i++) {
      Point2D at = points.get(i);
      Point2D next = points.get(Math.min(i + 1, points.size() - 1));
      boolean joined =
          style != XYSeriesRenderStyle.Scatter && Double.isFinite(at.getY() + next.getY());
      if (joined
          ? box.intersectsLine(new Line2D.Double(at, next))
          : hasMarkers() && box.contains(at)) {
        return true;
      }
    }
    return false;
  }

  /** Draws it through some points. One whose height is not finite leaves a gap. */
  void draw(Graphics2D g, List<Point2D> points) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < points.size(); i++) {
      Point2D at = points.get(i);
      if (Double.isFinite(at.getY())) {
        path.append(new Line2D.Double(at, at), i > 0 && Double.isFinite(points.get(i - 1).getY()));
      }
    }
    g.setStroke(stroke);
    g.setColor(series.getLineColor());
    if (style == XYSeriesRenderStyle.PolygonArea) {
      g.fill(path);
    } else if (style == XYSeriesRenderStyle.Line) {
      g.draw(path);
    }
    points.stream().filter(at -> Double.isFinite(at.getY())).forEach(at -> mark(g, at));
  }

  /** Draws the sample of it that stands in the legend. */
  void drawSample(Graphics2D g, double left, double right, double y) {
    g.setStroke(stroke);
    g.setColor(series.getLineColor());
    if (style != XYSeriesRenderStyle.Scatter) {
      g.draw(new Line2D.Double(left, y, right, y));
    }
    mark(g, new Point2D.Double((left + right) / 2, y));
  }

  private void mark(Graphics2D g, Point2D at) {
    if (hasMarkers()) {
      series.getMarker().paint(g, at.getX(), at.getY(), MARKER);
    }
  }
}
