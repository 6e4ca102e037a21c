package org.beamsmith.numeric.sums;

import java.util.Arrays;

/** Real matrix products, a row at a time, in the one form of loop that the JIT vectorises well. */
public final class RowProducts {
  private RowProducts() {}

  /** Writes a times b into {@code out}. Each matrix is given by its rows. */
  public static void multiply(double[][] a, double[][] b, double[][] out) {
    for (int i = 0; i < a.length; i++) {
      combine(a[i], b, 0, out[i]);
    }
  }

  /** Writes the sum of {@code weights[k] * rows[first + k]} into {@code out}. */
  public static void combine(double[] weights, double[][] rows, int first, double[] out) {
    Arrays.fill(out, 0);
    int k = 0;
    for (; k + 4 <= weights.length; k += 4) {
      addFour(weights, k, rows, first + k, out);
    }
    for (; k < weights.length; k++) {
      addOne(weights[k], rows[first + k], out);
    }
  }

  private static void addFour(double[] weights, int k, double[][] rows, int row, double[] out) {
    double[] a = rows[row];
    double[] b = rows[row + 1];
    double[] c = rows[row + 2];
    double[] d = rows[row + 3];
    double wa = weights[k];
    double wb = weights[k + 1];
    double wc = weights[k + 2];
    double wd = weights[k + 3];
    for (int j = 0; j < out.length; j++) {
      out[j] += wa * a[j] + wb * b[j] + wc * c[j] + wd * d[j];
    }
  }

  private static void addOne(double weight, double[] row, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] += weight * row[j];
    }
  }
}
