package org.beamsmith.view;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LineSource;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.chart.XyCanvas;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A chart of any curves and points, begun by {@link Plot#xy}. Each call gives a new plot. */
public final class XyPlot implements Figure {
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.SQUARE);

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Consumer<XYChart>> layers;
  private final int count;

  XyPlot(String title, String xLabel, String yLabel, List<Consumer<XYChart>> layers, int count) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.layers = layers;
    this.count = count;
  }

  /**
   * With a line through the points. It has a gap where y is NaN or infinite, and a dot for a point
   * that gaps leave alone.
   */
  public XyPlot line(String label, double[] x, double[] y) {
    XyPlot drawn = series(label, x, y, series -> {});
    IntPredicate finite = i -> i >= 0 && i < y.length && Double.isFinite(y[i]);
    int[] alone =
        IntStream.range(0, y.length)
            .filter(i -> finite.test(i) && !finite.test(i - 1) && !finite.test(i + 1))
            .toArray();
    double[] xs = Vectors.of(alone.length, k -> x[alone[k]]);
    double[] ys = Vectors.of(alone.length, k -> y[alone[k]]);
    return alone.length == 0
        ? drawn
        : drawn.styled(chart -> Style.dots(chart, "", xs, ys, Style.colour(count), MARKERS.get(0)));
  }

  /** Adds a line. Each of x and y is an array, a real Matrix, a list or a table's column. */
  public XyPlot line(String label, Object x, Object y) {
    return line(label, MatrixViews.numbers("x", x), MatrixViews.numbers("y", y));
  }

  /** With the graph of a function. */
  public XyPlot curve(String label, double from, double to, DoubleUnaryOperator f) {
    double[] x = Vectors.spaced(Check.finite("from", from), Check.finite("to", to), 801);
    return line(label, x, Vectors.map(x, f));
  }

  /** With a source's distribution over x from -1 to 1, scaled to a peak of 1; signed, if real. */
  public XyPlot amplitude(String label, LineSource source) {
    double[] x = Vectors.spaced(-1, 1, 801);
    return line(
        label, x, Vectors.normalised(Plot.heights(Phasors.of(x.length, i -> source.at(x[i])))));
  }

  /** With a source's phase in degrees, over x from -1 to 1. */
  public XyPlot phaseDeg(String label, LineSource source) {
    return curve(
        label, -1, 1, x -> Math.rint(1e6 * Math.toDegrees(source.at(x).getArgument())) / 1e6);
  }

  /** With a marker at each point, joined by a line. */
  public XyPlot joinedDots(String label, double[] x, double[] y) {
    return series(label, x, y, series -> series.setMarker(MARKERS.get(count % MARKERS.size())));
  }

  /**
   * Adds joined markers. Each of x and y is an array, a real Matrix, a list or a table's column.
   */
  public XyPlot joinedDots(String label, Object x, Object y) {
    return joinedDots(label, MatrixViews.numbers("x", x), MatrixViews.numbers("y", y));
  }

  /** With a marker at each point. */
  public XyPlot dots(String label, double[] x, double[] y) {
    return series(
        label,
        x,
        y,
        series ->
            series
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                .setMarker(MARKERS.get(count % MARKERS.size())));
  }

  /** Adds dots. Each of x and y is an array, a real Matrix, a list or a table's column. */
  public XyPlot dots(String label, Object x, Object y) {
    return dots(label, MatrixViews.numbers("x", x), MatrixViews.numbers("y", y));
  }

  /** With a marker at each point, on a stem from zero. */
  public XyPlot stems(String label, double[] x, double[] y) {
    XyPlot marked = dots(label, x, y);
    double[] stemX = Vectors.of(3 * x.length, i -> x[i / 3]);
    double[] stemY = Vectors.of(3 * x.length, i -> i % 3 == 1 ? y[i / 3] : 0);
    return marked.styled(chart -> Style.line(chart, "", stemX, stemY, Style.colour(count), 1));
  }

  /** Adds stems. Each of x and y is an array, a real Matrix, a list or a table's column. */
  public XyPlot stems(String label, Object x, Object y) {
    return stems(label, MatrixViews.numbers("x", x), MatrixViews.numbers("y", y));
  }

  /** With the vertical axis fixed to a range. */
  public XyPlot yRange(double min, double max) {
    Check.ordered("min", min, "max", max);
    return styled(chart -> chart.getStyler().setYAxisMin(min).setYAxisMax(max));
  }

  /** With a logarithmic vertical axis. */
  public XyPlot logY() {
    return styled(chart -> chart.getStyler().setYAxisLogarithmic(true));
  }

  /**
   * A real matrix as colours on these axes, with a row for each x and a column for each y. Both x
   * and y are an array, a real Matrix, a list or a table's column.
   */
  public GridPlot heatMap(String quantity, Object x, Object y, Matrix values) {
    Check.that(count == 0, "a heat map cannot share its chart with curves");
    return new GridPlot(
        new String[] {title, xLabel, yLabel, quantity},
        MatrixViews.numbers("x", x),
        MatrixViews.numbers("y", y),
        values);
  }

  XyPlot styled(Consumer<XYChart> layer) {
    return new XyPlot(title, xLabel, yLabel, Style.plus(layers, layer), count);
  }

  private XyPlot series(String label, double[] x, double[] y, Consumer<XYSeries> finish) {
    Check.count("the number of values in x", x.length, 1, Limits.DIRECTIONS);
    Check.size("y", y.length, x.length, "x");
    double[] xs = Check.finite("x", x);
    double[] ys = Vectors.map(y, value -> Double.isFinite(value) ? value : Double.NaN);
    return new XyPlot(
        title,
        xLabel,
        yLabel,
        Style.plus(
            layers,
            chart -> finish.accept(Style.line(chart, label, xs, ys, Style.colour(count), 1.6f))),
        count + 1);
  }

  @Override
  public XYChart chart() {
    Check.that(count > 0, "the plot is empty; add a line or some dots first");
    XyCanvas chart = Style.chart(Style.WIDTH, Style.HEIGHT - 50, title, xLabel, yLabel);
    layers.forEach(layer -> layer.accept(chart));
    Check.that(
        chart.getSeriesCollection().stream()
            .anyMatch(series -> series.getYMin() <= series.getYMax()),
        "there is nothing to draw: every y is NaN or infinite");
    Check.that(
        !chart.getStyler().isYAxisLogarithmic() || XyCanvas.extent(chart).bottom() > 0,
        "a logarithmic axis needs values above 0, but the lowest y is %s",
        XyCanvas.extent(chart).bottom());
    Style.finish(chart);
    return chart;
  }

  @Override
  public String toString() {
    return "Chart: " + title;
  }
}
