package org.beamsmith.view;

import static org.beamsmith.view.Views.view;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.view.table.Cells;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** How a matrix is shown, and how it passes to and from tables and charts. */
final class MatrixViews {
  private static final int MOST_ROWS = 50;
  private static final int MOST_COLUMNS = 16;

  /** Of a longer matrix, this many rows are shown at each end, as of a long table. */
  private static final int ROWS_AT_EACH_END = 10;

  private MatrixViews() {}

  static void register() {
    view(Matrix.class, matrix -> List.of(shown("", matrix)));
    view(Complex.class, z -> List.of(new Output(entry(z), "", "")));
    view(
        Matrix.Eigen.class,
        e -> List.of(shown("Eigenvalues: ", e.values()), shown("Eigenvectors: ", e.vectors())));
    view(
        Matrix.Svd.class,
        s -> List.of(shown("u: ", s.u()), shown("values: ", s.values()), shown("v: ", s.v())));
  }

  private static Output shown(String name, Matrix matrix) {
    int[] rows = ends(matrix.rowCount(), MOST_ROWS, ROWS_AT_EACH_END);
    int[] columns = ends(matrix.columnCount(), MOST_COLUMNS, MOST_COLUMNS / 4);
    List<String> headers = new ArrayList<>(List.of("row"));
    IntStream.of(columns).forEach(j -> headers.add(String.valueOf(j)));
    List<List<String>> lines = new ArrayList<>();
    for (int i : rows) {
      List<String> line = new ArrayList<>(List.of(String.valueOf(i)));
      IntStream.of(columns).forEach(j -> line.add(entry(matrix.get(i, j))));
      lines.add(line);
    }
    if (columns.length < matrix.columnCount()) {
      headers.add(1 + columns.length / 2, "…");
      lines.forEach(line -> line.add(1 + columns.length / 2, "…"));
    }
    Cells cells =
        new Cells(
            Text.format(
                "%s%d by %d, %s",
                name,
                matrix.rowCount(),
                matrix.columnCount(),
                matrix.isReal() ? "real" : "complex"),
            headers,
            lines,
            Collections.nCopies(headers.size(), true),
            matrix.rowCount() - rows.length);
    return new Output(cells.plain(), cells.html(), "");
  }

  private static int[] ends(int count, int most, int each) {
    return count <= most
        ? IntStream.range(0, count).toArray()
        : IntStream.range(0, 2 * each).map(i -> i < each ? i : count - 2 * each + i).toArray();
  }

  /** Five digits. A part that is lost in the other's rounding is left out. */
  private static String entry(Complex z) {
    double re = z.getReal();
    double im = z.getImaginary();
    if (im == 0 || (Double.isFinite(re) && Math.abs(im) < 1e-13 * Math.abs(re))) {
      return digits(re);
    }
    String real = Double.isFinite(im) && Math.abs(re) < 1e-13 * Math.abs(im) ? "0" : digits(re);
    return real + (im < 0 ? " - j" : " + j") + digits(Math.abs(im));
  }

  private static String digits(double x) {
    return Text.number(Double.isFinite(x) ? Double.parseDouble(Text.format("%.4e", x)) : x);
  }

  static Table table(Matrix matrix, String... names) {
    if (names.length > 0) {
      Check.size("names", names.length, matrix.columnCount(), "column");
    }
    Table table = Table.create("");
    for (int j = 0; j < matrix.columnCount(); j++) {
      String name = names.length > 0 ? names[j] : String.valueOf(j);
      Matrix column = matrix.column(j);
      if (column.isReal()) {
        table.addColumns(DoubleColumn.create(name, column.toArray()));
      } else {
        table.addColumns(
            DoubleColumn.create(name + " (real)", column.real().toArray()),
            DoubleColumn.create(name + " (imaginary)", column.imag().toArray()));
      }
    }
    return table;
  }

  static Matrix matrix(Table table) {
    List<double[]> columns = table.columns().stream().map(c -> numbers(c.name(), c)).toList();
    return Matrix.of(table.rowCount(), columns.size(), (i, j) -> columns.get(j)[i]);
  }

  /** A matrix from whatever holds numbers. */
  static Matrix any(String name, Object values) {
    if (values instanceof Complex[] vector) {
      return Matrix.column(vector);
    }
    if (values instanceof Complex z) {
      return Matrix.ones(1, 1).times(z);
    }
    if (values instanceof double[][] rows) {
      return Matrix.of(rows);
    }
    return values instanceof Matrix matrix ? matrix : Matrix.column(numbers(name, values));
  }

  /** The numbers in an array, a real vector, a list or a table's column. */
  static double[] numbers(String name, Object values) {
    if (values instanceof double[] array) {
      return array;
    }
    if (values instanceof int[] array) {
      return IntStream.of(array).asDoubleStream().toArray();
    }
    if (values instanceof Matrix vector) {
      Check.that(vector.isReal(), "%s is complex; draw its abs(), db(), real() or arg()", name);
      return vector.toArray();
    }
    if (values instanceof NumericColumn<?> column) {
      Check.that(
          column.countMissing() == 0,
          "the column '%s' has empty or NaN cells; drop those rows first",
          column.name());
      return column.asDoubleArray();
    }
    if (values instanceof Collection<?> list && list.stream().allMatch(Number.class::isInstance)) {
      return list.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }
    throw Check.failure(
        "%s is a %s; it must be real numbers in an array, a Matrix, a list or a table's column",
        name, values instanceof Column ? "column of text" : values.getClass().getSimpleName());
  }
}
