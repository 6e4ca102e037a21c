package org.beamsmith.view.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.stream.Stream;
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
  public static final Marker NO_MARKER = SeriesMarkers.NONE;
  public static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
  private static final int[] PALETTE = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  /** Values that agree to this share of their size differ only by the rounding of long sums. */
  private static final double NOISE = 1e-10;

  /** The height in pixels of a line of a long legend, and what its chart needs beside those. */
  private static final int LEGEND_LINE = 17;

  private static final int FRAME = 70;

  private Style() {}

  /** The colour of the nth series. Past the palette, hues step round by the golden angle. */
  public static Color colour(int series) {
    return series < PALETTE.length
        ? new Color(PALETTE[series])
        : Color.getHSBColor(
            series * 0.382f, 0.9f - 0.3f * (series % 2), 0.5f + 0.2f * (series % 3));
  }

  /** An empty chart of this size in pixels. */
  public static XyCanvas chart(int width, int height, String title, String xLabel, String yLabel) {
    XyCanvas chart = new XyCanvas(width, height);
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

  /** The text at a tick. */
  public static String tick(double value) {
    return Ruler.text(value);
  }

  /** The range that shows values from low to high: their own, unless they are one constant. */
  public static double[] range(double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    double room = size == 0 ? 1 : size / 10;
    return high - low > NOISE * size
        ? new double[] {low, high}
        : new double[] {low - room, high + room};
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
  public static void finish(XyCanvas chart) {
    Box data = XyCanvas.extent(chart);
    XYStyler style = chart.getStyler();
    double[] across = range(data.left(), data.right());
    if (style.getXAxisMin() == null && across[0] != data.left()) {
      style.setXAxisMin(across[0]).setXAxisMax(across[1]);
    }
    double[] up = range(data.bottom(), data.top());
    if (style.getYAxisMin() == null && up[0] != data.bottom()) {
      style.setYAxisMin(up[0]).setYAxisMax(up[1]);
    }
    // XChart ticks equally spaced data at its own values, such as -0.91. One unseen point stops
    // that.
    double[] x = {data.left() + data.width() / Math.PI};
    double[] y = {data.bottom() + data.height() / Math.PI};
    line(chart, "", x, y, INK, 1);
    List<XYSeries> named =
        chart.getSeriesCollection().stream().filter(XYSeries::isShowInLegend).toList();
    style.setLegendVisible(!named.isEmpty());
    if (named.size() > PALETTE.length) {
      style.setLegendPadding(4);
      chart.growTo(FRAME + LEGEND_LINE * named.size());
    }
  }

  /** A copy of a list with one more item. */
  public static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
