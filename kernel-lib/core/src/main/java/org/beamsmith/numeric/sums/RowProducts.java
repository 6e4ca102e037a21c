package org.beamsmith.numeric.sums;

import java.util.Arrays;

/** Matrix products, a row at a time, in the one form of loop that the JIT vectorises well. */
public final class RowProducts {

  private RowProducts() {}

  /** Writes a times b into {@code out}. Each matrix is given by its rows. */
  public static void multiply(double[][] a, double[][] b, double[][] out) {
    for (int i = 0; i < a.length; i++) {
      combine(a[i], b, out[i]);
    }
  }

  /** Writes the sum of {@code weights[k] * rows[k]} into {@code out}. */
  public static void combine(double[] weights, double[][] rows, double[] out) {
    Arrays.fill(out, 0);
    add(weights, rows, out);
  }

  /** The same sum, as a new row. */
  static double[] combined(double[] weights, double[][] rows) {
    double[] out = new double[rows[0].length];
    add(weights, rows, out);
    return out;
  }

  /** One column of a matrix. */
  static double[] column(double[][] rows, int j) {
    double[] out = new double[rows.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = rows[i][j];
    }
    return out;
  }

  /** Turns a and b into a + b and a - b. */
  static void sumAndDifference(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      double x = a[i];
      double y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  /** Adds the same sum to {@code out}. */
  static void add(double[] weights, double[][] rows, double[] out) {
    add(weights, rows, 0, weights.length, out, 0, out.length);
  }

  /** Adds the terms from one up to another, at the indices from one up to another. */
  static void add(
      double[] weights, double[][] rows, int first, int end, double[] out, int from, int to) {
    int k = first;
    for (; k + 4 <= end; k += 4) {
      addFour(weights, k, rows, out, from, to);
    }
    for (; k < end; k++) {
      addOne(weights[k], rows[k], out, from, to);
    }
  }

  private static void addFour(
      double[] weights, int k, double[][] rows, double[] out, int from, int to) {
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double[] c = rows[k + 2];
    double[] d = rows[k + 3];
    double wa = weights[k];
    double wb = weights[k + 1];
    double wc = weights[k + 2];
    double wd = weights[k + 3];
    for (int j = from; j < to; j++) {
      out[j] += wa * a[j] + wb * b[j] + wc * c[j] + wd * d[j];
    }
  }

  private static void addOne(double weight, double[] row, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      out[j] += weight * row[j];
    }
  }
}
