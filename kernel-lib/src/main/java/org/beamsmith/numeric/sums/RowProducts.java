package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** Matrix products, a row at a time, in the one form of loop that the JIT vectorises well. */
public final class RowProducts {

  private RowProducts() {}

  /** Writes a times b into {@code out}. Each matrix is given by its rows. */
  public static void multiply(double[][] a, double[][] b, double[][] out) {
    for (int i = 0; i < a.length; i++) {
      combine(a[i], b, out[i]);
    }
  }

  /**
   * Adds the squared magnitudes of a complex product, a times b, to the rows of {@code power}. It
   * takes three real products in place of four, by Gauss's trick.
   */
  public static void addPowers(Phasors[] a, Phasors[] b, double[][] power) {
    double[][][] parts = new double[3][b.length][];
    for (int k = 0; k < b.length; k++) {
      parts[0][k] = b[k].re;
      parts[1][k] = Vectors.plus(b[k].re, 1, b[k].im);
      parts[2][k] = Vectors.plus(b[k].im, -1, b[k].re);
    }
    double[] re = new double[b[0].size()];
    double[] im = new double[re.length];
    for (int i = 0; i < a.length; i++) {
      Work.checkInterrupt();
      combine(Vectors.plus(a[i].re, 1, a[i].im), parts[0], re);
      System.arraycopy(re, 0, im, 0, re.length);
      add(Vectors.times(a[i].im, -1), parts[1], re);
      add(a[i].re, parts[2], im);
      addSquares(re, im, power[i]);
    }
  }

  private static void addSquares(double[] re, double[] im, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] += re[j] * re[j] + im[j] * im[j];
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
    int k = 0;
    for (; k + 4 <= weights.length; k += 4) {
      addFour(weights, k, rows, out);
    }
    for (; k < weights.length; k++) {
      addOne(weights[k], rows[k], out);
    }
  }

  private static void addFour(double[] weights, int k, double[][] rows, double[] out) {
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double[] c = rows[k + 2];
    double[] d = rows[k + 3];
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
