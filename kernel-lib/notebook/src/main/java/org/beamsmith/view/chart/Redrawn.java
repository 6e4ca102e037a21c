package org.beamsmith.view.chart;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.beamsmith.numeric.Vectors;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;

/**
 * A chart while it is painted: in its rulers' units, and with very long series thinned. Closing
 * gives the chart its own values back.
 */
final class Redrawn implements AutoCloseable {
  private final List<Runnable> undo = new ArrayList<>();
  private final Ruler across;
  private final Ruler up;

  Redrawn(XYChart chart) {
    XYStyler style = chart.getStyler();
    Box data = XyCanvas.extent(chart);
    @Nullable Double[] set = {
      style.getXAxisMin(), style.getXAxisMax(), style.getYAxisMin(), style.getYAxisMax()
    };
    Box shown =
        new Box(
            requireNonNullElse(set[0], data.left()),
            requireNonNullElse(set[1], data.right()),
            requireNonNullElse(set[2], data.bottom()),
            requireNonNullElse(set[3], data.top()));
    Ruler x = own(style.getXAxisTickLabelsFormattingFunction(), style.isXAxisLogarithmic());
    Ruler y = own(style.getYAxisTickLabelsFormattingFunction(), style.isYAxisLogarithmic());
    // Labels and error bars are placed in the chart's own units, so such a chart keeps those.
    boolean fixed =
        (chart instanceof XyCanvas sheet
                && (sheet.undistorted().isPresent() || !sheet.labels().isEmpty()))
            || chart.getSeriesCollection().stream().anyMatch(s -> s.getExtraValues() != null);
    across = fixed ? x : Ruler.of(shown.left(), shown.right(), x.logarithmic(), x.label());
    up = fixed ? y : Ruler.of(shown.bottom(), shown.top(), y.logarithmic(), y.label());
    if (!fixed) {
      undo.add(() -> rule(style, x, y, set));
      rule(style, across, up, set);
      chart.getSeriesCollection().forEach(series -> replace(chart, series, place(shown)));
    }
  }

  private static Ruler own(@Nullable Function<Double, String> label, boolean logarithmic) {
    return new Ruler(value -> value, label == null ? Ruler::text : label, logarithmic);
  }

  private static void rule(XYStyler style, Ruler x, Ruler y, @Nullable Double[] ends) {
    style.setXAxisMin(placed(x, ends[0])).setXAxisMax(placed(x, ends[1]));
    style.setYAxisMin(placed(y, ends[2])).setYAxisMax(placed(y, ends[3]));
    style.setXAxisLogarithmic(x.logarithmic()).setXAxisTickLabelsFormattingFunction(x.label());
    style.setYAxisLogarithmic(y.logarithmic()).setYAxisTickLabelsFormattingFunction(y.label());
  }

  private static @Nullable Double placed(Ruler ruler, @Nullable Double value) {
    return value == null ? null : ruler.place().applyAsDouble(value);
  }

  private void replace(XYChart chart, XYSeries series, Box shown) {
    double[] ownX = series.getXData();
    double[] ownY = series.getYData();
    undo.add(() -> chart.updateXYSeries(series.getName(), ownX, ownY, null));
    double[] x = Vectors.map(ownX, across.place());
    double[] y = Vectors.map(ownY, up.place());
    int[] kept = Sparse.kept(series, x, y, shown, up.logarithmic());
    chart.updateXYSeries(
        series.getName(),
        Vectors.of(kept.length, i -> x[kept[i]]),
        Vectors.of(kept.length, i -> y[kept[i]]),
        null);
  }

  /** Where a box is drawn. */
  Box place(Box box) {
    DoubleUnaryOperator x = across.place();
    DoubleUnaryOperator y = up.place();
    return new Box(
        x.applyAsDouble(box.left()),
        x.applyAsDouble(box.right()),
        y.applyAsDouble(box.bottom()),
        y.applyAsDouble(box.top()));
  }

  @Override
  public void close() {
    undo.forEach(Runnable::run);
  }
}
