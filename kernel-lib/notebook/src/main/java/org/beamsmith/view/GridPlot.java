package org.beamsmith.view;

import java.util.Arrays;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.view.chart.Shades;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.chart.Tiles;
import org.knowm.xchart.XYChart;

/** A heat map of a matrix, begun by {@link XyPlot#heatMap}. */
public final class GridPlot implements Figure {
  private final String[] labels;
  private final double[] x;
  private final double[] y;
  private final Matrix values;
  private final double[] range;

  /** The labels are the title, and the names of x, y and the values. */
  GridPlot(String[] labels, double[] x, double[] y, Matrix values, double... range) {
    Check.that(
        values.rowCount() == x.length && values.columnCount() == y.length,
        "the matrix is %s by %s; it must be %s by %s, a row for each x and a column for each y",
        values.rowCount(),
        values.columnCount(),
        x.length,
        y.length);
    Check.that(values.isReal(), "the matrix is complex; draw its abs(), db(), real() or arg()");
    this.labels = labels;
    this.x = x.clone();
    this.y = y.clone();
    this.values = values;
    this.range = range;
  }

  /** With the colours spread over this range. A value beyond it takes the colour of its end. */
  public GridPlot range(double low, double high) {
    Check.ordered("low", Check.finite("low", low), "high", Check.finite("high", high));
    return new GridPlot(labels, x, y, values, low, high);
  }

  @Override
  public XYChart chart() {
    double[][] rows = new double[x.length][];
    Arrays.setAll(rows, i -> values.row(i).toArray());
    double[] finite =
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(Double::isFinite).toArray();
    Check.that(finite.length > 0, "no value of %s is a finite number", labels[3]);
    double[] ends =
        range.length > 0 ? range : Style.range(Vectors.min(finite), Vectors.max(finite));
    return Tiles.paint(
        Style.chart(Style.WIDTH, Style.HEIGHT, labels[0], labels[1], labels[2]),
        x,
        y,
        rows,
        Shades.Scale.round(labels[3], ends[0], ends[1]));
  }

  @Override
  public String toString() {
    return "Chart: " + labels[0];
  }
}
