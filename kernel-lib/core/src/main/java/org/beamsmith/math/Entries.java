package org.beamsmith.math;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Heap;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Work;

/**
 * How a matrix is stored and cut up. Each column is an array of its own, since the JIT vectorises
 * only loops that read every array at the same index. No array changes once it is stored, so
 * matrices share columns freely.
 */
final class Entries {
  /** The bytes that Java spends on an array beside its numbers. */
  private static final int OVERHEAD = 24;

  private static final int PRINTED = 12;

  final int rows;
  final int columns;
  final double[][] re;

  /** The imaginary parts; no columns at all if every entry is real. */
  final double[][] im;

  Entries(int rows, double[][] re, double[][] im) {
    this.rows = rows;
    this.columns = re.length;
    this.re = re;
    this.im = allZero(im) ? new double[0][] : im;
  }

  private static boolean allZero(double[][] part) {
    for (double[] column : part) {
      for (double value : column) {
        if (value != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Refuses a shape that is negative, or that the kernel's memory cannot hold. */
  static void checkRoom(long rows, long columns, int parts) {
    if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > Integer.MAX_VALUE - 8) {
      throw Check.failure("a matrix cannot have %s rows and %s columns", rows, columns);
    }
    Heap.checkRoom(
        (8.0 * rows + OVERHEAD) * columns * parts, () -> "a matrix of " + rows + " by " + columns);
  }

  /** A real matrix, made a column at a time. */
  static Entries real(int rows, int columns, IntFunction<double[]> column) {
    checkRoom(rows, columns, 1);
    double[][] re = new double[columns][];
    for (int j = 0; j < columns; j++) {
      Work.checkInterrupt();
      re[j] = column.apply(j);
    }
    return new Entries(rows, re, new double[0][]);
  }

  /** A complex matrix, made a column at a time. */
  static Entries complex(int rows, int columns, IntFunction<Phasors> column) {
    checkRoom(rows, columns, 2);
    double[][] re = new double[columns][];
    double[][] im = new double[columns][];
    for (int j = 0; j < columns; j++) {
      Work.checkInterrupt();
      Phasors values = column.apply(j);
      re[j] = values.re;
      im[j] = values.im;
    }
    return new Entries(rows, re, im);
  }

  /** The number of columns of a matrix that is given by its rows. */
  static int width(int rows, IntUnaryOperator length) {
    for (int i = 1; i < rows; i++) {
      Check.size("row " + i, length.applyAsInt(i), length.applyAsInt(0), "entry of row 0");
    }
    return rows == 0 ? 0 : length.applyAsInt(0);
  }

  boolean isReal() {
    return im.length == 0;
  }

  String shape() {
    return rows + " by " + columns;
  }

  /** The columns of a real matrix, for a call that has no meaning on a complex one. */
  double[][] realOnly(String call) {
    if (!isReal()) {
      throw Check.failure(
          "%s needs real entries, but this matrix of %s is complex; take abs() or real() first%s",
          call, shape(), call.equals("map") ? ", or use mapComplex" : "");
    }
    return re;
  }

  double[] imaginary(int j) {
    return isReal() ? new double[rows] : im[j];
  }

  /** One column, which must not be changed. */
  Phasors column(int j) {
    return new Phasors(re[j], imaginary(j));
  }

  Complex get(int i, int j) {
    checkIndex("row", i, rows);
    checkIndex("column", j, columns);
    return new Complex(re[j][i], isReal() ? 0 : im[j][i]);
  }

  double at(int i, int j) {
    checkIndex("row", i, rows);
    checkIndex("column", j, columns);
    return realOnly("at")[j][i];
  }

  /** This matrix as one column, if it is a column or a row. */
  Entries vector(String call) {
    if (columns != 1 && rows != 1) {
      throw Check.failure("%s needs one column or one row, but the matrix is %s", call, shape());
    }
    return columns == 1 ? this : transpose();
  }

  private void checkIndex(String kind, int index, int count) {
    if (index < 0 || index >= count) {
      throw Check.failure(
          "there is no %s %s in a matrix of %s; rows and columns count from 0",
          kind, index, shape());
    }
  }

  /** The indices from one up to, but not including, another. */
  int[] span(String kind, int from, int to, int count) {
    if (from < 0 || from > to || to > count) {
      throw Check.failure(
          "a matrix of %s has no %ss from %s up to %s; they count from 0, and the end is left out",
          shape(), kind, from, to);
    }
    int[] indices = new int[to - from];
    Arrays.setAll(indices, i -> from + i);
    return indices;
  }

  /** The same rearrangement of the real and of the imaginary parts. */
  private Entries arranged(long height, long width, Arrangement how) {
    checkRoom(height, width, isReal() ? 1 : 2);
    double[][][] parts = {new double[(int) width][], new double[isReal() ? 0 : (int) width][]};
    for (int p = 0; p < 2; p++) {
      for (int j = 0; j < parts[p].length; j++) {
        parts[p][j] = new double[(int) height];
        how.fill(p == 0 ? re : im, j, parts[p][j]);
      }
    }
    return new Entries((int) height, parts[0], parts[1]);
  }

  private interface Arrangement {
    void fill(double[][] old, int j, double[] column);
  }

  Entries pickRows(int[] indices) {
    for (int i : indices) {
      checkIndex("row", i, rows);
    }
    return arranged(
        indices.length,
        columns,
        (old, j, out) -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = old[j][indices[i]];
          }
        });
  }

  Entries pickColumns(int... indices) {
    double[][] real = new double[indices.length][];
    double[][] imaginary = new double[isReal() ? 0 : indices.length][];
    for (int j = 0; j < indices.length; j++) {
      checkIndex("column", indices[j], columns);
      real[j] = re[indices[j]];
      if (!isReal()) {
        imaginary[j] = im[indices[j]];
      }
    }
    return new Entries(rows, real, imaginary);
  }

  Entries transpose() {
    return arranged(
        columns,
        rows,
        (old, j, out) -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = old[i][j];
          }
        });
  }

  Entries reshaped(int height, int width) {
    if ((long) height * width != (long) rows * columns) {
      throw Check.failure("a matrix of %s cannot be reshaped to %s by %s", shape(), height, width);
    }
    return arranged(
        height,
        width,
        (old, j, out) -> {
          for (int i = 0; i < height; i++) {
            long place = (long) j * height + i;
            out[i] = old[(int) (place / rows)][(int) (place % rows)];
          }
        });
  }

  Entries repeated(int down, int across) {
    return arranged(
        (long) rows * down,
        (long) columns * across,
        (old, j, out) -> {
          for (int k = 0; k < down; k++) {
            System.arraycopy(old[j % columns], 0, out, k * rows, rows);
          }
        });
  }

  Entries beside(Entries other) {
    if (rows != other.rows) {
      throw mismatch("beside", other, "both need the same number of rows");
    }
    return complex(
        rows, columns + other.columns, j -> j < columns ? column(j) : other.column(j - columns));
  }

  Entries above(Entries other) {
    if (columns != other.columns) {
      throw mismatch("above", other, "both need the same number of columns");
    }
    return complex(
        rows + other.rows,
        columns,
        j -> {
          Phasors both = new Phasors(rows + other.rows);
          both.set(0, column(j));
          both.set(rows, other.column(j));
          return both;
        });
  }

  Entries with(int i, int j, Complex value) {
    get(i, j);
    Phasors changed = column(j).range(0, rows);
    changed.set(i, value);
    return complex(rows, columns, k -> k == j ? changed : column(k));
  }

  void checkSameShape(String call, Entries other) {
    if (rows != other.rows || columns != other.columns) {
      throw mismatch(
          call, other, "both need the same shape, which transpose() or repeated(…) may give them");
    }
  }

  IllegalArgumentException mismatch(String call, Entries other, String rule) {
    return Check.failure(
        "%s cannot combine a matrix of %s with one of %s; %s", call, shape(), other.shape(), rule);
  }

  boolean sameAs(Entries other) {
    return shape().equals(other.shape())
        && IntStream.range(0, columns)
            .allMatch(j -> same(re[j], other.re[j]) && same(imaginary(j), other.imaginary(j)));
  }

  private static boolean same(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(i -> Double.compare(a[i] + 0.0, b[i] + 0.0) == 0);
  }

  /** The shape, and as many entries as suit a printed line or two. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner(columns == 1 ? ", " : "; ", "[", "]");
    for (int i = 0; i < Math.min(rows, PRINTED); i++) {
      StringJoiner line = new StringJoiner(", ");
      for (int j = 0; j < Math.min(columns, PRINTED); j++) {
        double part = isReal() ? 0 : im[j][i];
        String sign = part < 0 ? " - j" : " + j";
        line.add(Text.number(re[j][i]) + (part == 0 ? "" : sign + Text.number(Math.abs(part))));
      }
      lines.add(line + (columns > PRINTED ? ", …" : ""));
    }
    return "Matrix of " + shape() + ": " + (rows > PRINTED ? lines.add("…") : lines);
  }
}
