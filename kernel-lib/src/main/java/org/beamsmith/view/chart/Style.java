package org.beamsmith.view.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.stream.Stream;
import org.beamsmith.numeric.Text;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that all charts share. */
public final class Style {
  public static final int WIDTH = 780;
  public static final int HEIGHT = 400;
  public static final Color INK = new Color(0x333333);
  public static final Color GRID = new Color(0xE2E2E2);
  public static final Color BEHIND = new Color(0xBBBBBB);
  public static final Color LIMIT = new Color(0x777777);
  public static final Color FORBIDDEN = new Color(0x2E777777, true);
  public static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
  private static final int[] PALETTE = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private Style() {}

  /** The colour of the nth series. */
  public static Color colour(int series) {
    return new Color(PALETTE[series % PALETTE.length]);
  }

  /** An empty chart of this size in pixels. */
  public static Sheet chart(int width, int height, String title, String xLabel, String yLabel) {
    Sheet chart = new Sheet(width, height);
    chart.setTitle(title);
    chart.setXAxisTitle(xLabel);
    chart.setYAxisTitle(yLabel);
    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(Color.WHITE).setPlotBorderColor(BEHIND).setChartFontColor(INK);
    style.setChartTitleFont(FONT.deriveFont(Font.BOLD, 13)).setChartTitleVisible(!title.isEmpty());
    style
        .setLegendFont(FONT)
        .setLegendBorderColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideE);
    style.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT.deriveFont(11f));
    style.setPlotGridLinesColor(GRID).setPlotGridLinesStroke(new BasicStroke(1));
    style
        .setXAxisTickLabelsFormattingFunction(Style::tick)
        .setYAxisTickLabelsFormattingFunction(Style::tick);
    style.setPlotContentSize(0.96).setMarkerSize(7);
    style.setAnnotationTextFont(FONT.deriveFont(11f)).setAnnotationTextFontColor(INK);
    return chart;
  }

  static String tick(double value) {
    return Text.number(Math.abs(value) < 1e-15 ? 0 : value);
  }

  /** Adds a line. Labels may repeat; an empty one stays out of the legend. */
  public static XYSeries line(
      XYChart chart, String label, double[] x, double[] y, Color colour, float width) {
    String key = label.isEmpty() ? "series " + chart.getSeriesCollection().size() : label;
    while (chart.getSeries(key) != null) {
      key += " ";
    }
    XYSeries series = chart.addSeries(key, x, y);
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(colour).setLineColor(colour);
    series
        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND))
        .setLineWidth(width);
    series.setShowInLegend(!label.isEmpty());
    return series;
  }

  /** Adds a shaded polygon. */
  public static void area(XYChart chart, double[] x, double[] y) {
    line(chart, "", x, y, FORBIDDEN, 0.1f)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
        .setFillColor(FORBIDDEN);
  }

  /** Adds a marker at each point. */
  public static void dots(
      XYChart chart, String label, double[] x, double[] y, Color colour, Marker marker) {
    line(chart, label, x, y, colour, 1)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
        .setMarker(marker);
  }

  /** Call once all the series are in. */
  public static void finish(XYChart chart) {
    // XChart ticks equally spaced data at its own values, such as -0.91. One unseen point stops
    // that.
    XYSeries first = chart.getSeriesCollection().iterator().next();
    double[] x = {first.getXMin() + (first.getXMax() - first.getXMin()) / Math.PI};
    double[] y = {first.getYMin() + (first.getYMax() - first.getYMin()) / Math.PI};
    line(chart, "", x, y, INK, 1);
    chart
        .getStyler()
        .setLegendVisible(chart.getSeriesCollection().stream().anyMatch(XYSeries::isShowInLegend));
  }

  /** A copy of a list with one more item. */
  public static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
