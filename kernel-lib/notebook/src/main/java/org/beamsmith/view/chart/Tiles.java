package org.beamsmith.view.chart;

import java.util.Arrays;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;

/** A heat map of any values on a grid: a tile for each, which reaches half way to the next. */
public final class Tiles {
  private final int[] order;
  private final double[] edges;

  private Tiles(String name, double[] places) {
    Check.that(
        places.length > 1 && Vectors.distinct(Check.finite(name, places)).length == places.length,
        "a heat map needs two or more values of %s, all different",
        name);
    int n = places.length;
    order = Vectors.order(places);
    double[] sorted = Vectors.distinct(places);
    edges = Vectors.of(n + 1, i -> (sorted[Math.max(0, i - 1)] + sorted[Math.min(n - 1, i)]) / 2);
    edges[0] = 2 * sorted[0] - edges[1];
    edges[n] = 2 * sorted[n - 1] - edges[n - 1];
  }

  private int at(double place) {
    int found = Arrays.binarySearch(edges, place);
    return order[Math.max(0, Math.min(order.length - 1, found < 0 ? -found - 2 : found))];
  }

  /** Paints {@code values[i][j]} at x[i] and y[j]. NaN stays white. */
  public static XyCanvas paint(
      XyCanvas chart, double[] x, double[] y, double[][] values, Shades.Scale scale) {
    Tiles across = new Tiles(chart.getXAxisTitle(), x);
    Tiles up = new Tiles(chart.getYAxisTitle(), y);
    Box box = new Box(across.edges[0], across.edges[x.length], up.edges[0], up.edges[y.length]);
    double[] xs = {box.left(), box.right()};
    Style.dots(chart, "", xs, new double[] {box.bottom(), box.top()}, Style.INK, Style.NO_MARKER);
    Style.finish(chart);
    chart.getStyler().setPlotGridLinesVisible(false).setPlotContentSize(1);
    chart.show(
        new Raster(
            box, (a, b) -> Vectors.of(a.length, k -> values[across.at(a[k])][up.at(b[k])]), scale));
    return chart;
  }
}
