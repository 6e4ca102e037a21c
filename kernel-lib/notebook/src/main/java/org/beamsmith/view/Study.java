package org.beamsmith.view;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.table.Cells;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A quantity worked out over one or two parameters, and shown as a table and a chart or heat map. A
 * parameter's values are an array, a Matrix, a list or a table's column. Where a measure does not
 * exist, such as the sidelobe level of a pattern with no sidelobes, the cell is left empty.
 *
 * <pre>{@code
 * Study.of("directivity (dBi)", "spacing", Vectors.spaced(0.3, 1.2, 10),
 *     d -> LinearArray.uniform(8, d).pattern().directivityDbi())
 * }</pre>
 */
public final class Study implements Figure {
  private static final int MOST_POINTS = 1_000_000;
  private static final int MOST_DOTS = 60;
  private static final int MOST_COLUMNS_SHOWN = 16;

  private final String quantity;
  private final List<String> parameters;
  private final double[] first;
  private final double[] second;
  private final Matrix values;

  private Study(
      String quantity,
      List<String> parameters,
      double[] first,
      double[] second,
      DoubleBinaryOperator f) {
    Tables.rows("", Style.plus(parameters, quantity).toArray(String[]::new));
    int points =
        Check.count("the number of points", (long) first.length * second.length, 1, MOST_POINTS);
    this.quantity = quantity;
    this.parameters = parameters;
    this.first = first;
    this.second = second;
    try (Progress progress = Progress.start(quantity)) {
      values =
          Matrix.of(
              first.length,
              second.length,
              (i, j) -> {
                Work.checkInterrupt();
                progress.show((j * first.length + i) / (double) points);
                try {
                  return f.applyAsDouble(first[i], second[j]);
                } catch (NoSuchMeasureException e) {
                  return Double.NaN;
                }
              });
    }
  }

  /** A quantity at each value of one parameter. */
  public static Study of(String quantity, String parameter, Object values, DoubleUnaryOperator f) {
    return new Study(
        quantity,
        List.of(parameter),
        numbers(parameter, values),
        new double[1],
        (a, unused) -> f.applyAsDouble(a));
  }

  /** A quantity at every pair of values of two parameters. */
  public static Study of(
      String quantity,
      String first,
      Object firstValues,
      String second,
      Object secondValues,
      DoubleBinaryOperator f) {
    return new Study(
        quantity,
        List.of(first, second),
        numbers(first, firstValues),
        numbers(second, secondValues),
        f);
  }

  private static double[] numbers(String parameter, Object values) {
    double[] numbers = Check.finite(parameter, MatrixViews.numbers(parameter, values));
    Check.that(
        Vectors.distinct(numbers).length == numbers.length, "a value of %s is repeated", parameter);
    return numbers;
  }

  /** The results, with a row for each value of the first parameter and a column for the second. */
  public Matrix matrix() {
    return values;
  }

  /** One row a point: the parameters, and the quantity there. */
  public Table table() {
    int n = second.length;
    Table table = Table.create(quantity);
    table.addColumns(
        DoubleColumn.create(parameters.get(0), Vectors.of(values.size(), k -> first[k / n])));
    if (parameters.size() > 1) {
      table.addColumns(
          DoubleColumn.create(parameters.get(1), Vectors.of(values.size(), k -> second[k % n])));
    }
    return table.addColumns(
        DoubleColumn.create(quantity, Vectors.of(values.size(), k -> values.at(k / n, k % n))));
  }

  /** The table with a row for each value of the first parameter, and a column for the second. */
  public Table pivot() {
    if (parameters.size() == 1) {
      return table();
    }
    String[] names =
        IntStream.rangeClosed(0, second.length)
            .mapToObj(j -> j == 0 ? parameters.get(0) : heading(j - 1))
            .toArray(String[]::new);
    return Tables.of(Matrix.column(first).beside(values), names).setName(quantity);
  }

  private String heading(int j) {
    return parameters.size() == 1 ? "" : parameters.get(1) + " = " + Style.tick(second[j]);
  }

  /** The quantity against the first parameter, with a curve for each value of the second. */
  public XyPlot curves() {
    XyPlot plot = Plot.xy(title(), parameters.get(0), quantity);
    int[] order = Vectors.order(first);
    for (int j = 0; j < second.length; j++) {
      Matrix x = Matrix.column(first).rows(order);
      Matrix y = values.column(j).rows(order);
      plot = x.size() > MOST_DOTS ? plot.line(heading(j), x, y) : plot.joinedDots(heading(j), x, y);
    }
    return plot;
  }

  /** The quantity as colours over both parameters. */
  public GridPlot heatMap() {
    Check.that(parameters.size() == 2, "a heat map needs two parameters; use curves() for one");
    return Plot.xy(title(), parameters.get(0), parameters.get(1))
        .heatMap(quantity, first, second, values);
  }

  private String title() {
    return quantity + " against " + String.join(" and ", parameters);
  }

  /** The heat map if both parameters vary, and else the curves. */
  @Override
  public XYChart chart() {
    return (Math.min(first.length, second.length) > 1 ? heatMap() : curves()).chart();
  }

  /** The table that a cell shows: a pivot, unless that would be too wide to read. */
  Table shown() {
    return second.length > MOST_COLUMNS_SHOWN ? table() : pivot();
  }

  @Override
  public String toString() {
    return Cells.of(shown()).plain();
  }
}
