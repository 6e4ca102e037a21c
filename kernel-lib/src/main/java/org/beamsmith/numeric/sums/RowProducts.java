package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** Matrix products, a row at a time, in the one form of loop that the JIT vectorises well. */
public final class RowProducts {
  private static final int COLUMNS_A_BLOCK = 384;

  private RowProducts() {}

  /** Writes a times b into {@code out}. Each matrix is given by its rows. */
  public static void multiply(double[][] a, double[][] b, double[][] out) {
    for (int i = 0; i < a.length; i++) {
      combine(a[i], b, out[i]);
    }
  }

  /**
   * A complex product, on all cores. Each block of columns takes three real products in place of
   * four, by Gauss's trick.
   */
  public static Phasors[] multiply(Phasors[] a, Phasors[] b) {
    int columns = b[0].size();
    Phasors[] out = new Phasors[a.length];
    Work.inBlocks(
        a.length,
        64,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = new Phasors(columns);
          }
        });
    double[][] sums = new double[a.length][];
    Arrays.setAll(sums, i -> Vectors.plus(a[i].re, 1, a[i].im));
    int blocks = (columns + COLUMNS_A_BLOCK - 1) / COLUMNS_A_BLOCK;
    Work.inBlocks(
        columns,
        Math.max(1, (columns + blocks - 1) / Math.max(1, blocks)),
        (from, to) -> multiplyColumns(a, sums, b, from, to, out));
    return out;
  }

  private static void multiplyColumns(
      Phasors[] a, double[][] sums, Phasors[] b, int from, int to, Phasors[] out) {
    double[][][] block = new double[3][b.length][];
    for (int k = 0; k < b.length; k++) {
      double[] re = Arrays.copyOfRange(b[k].re, from, to);
      double[] im = Arrays.copyOfRange(b[k].im, from, to);
      block[0][k] = re;
      block[1][k] = Vectors.plus(re, 1, im);
      block[2][k] = Vectors.plus(im, -1, re);
    }
    double[] shared = new double[to - from];
    double[] part = new double[to - from];
    for (int i = 0; i < a.length; i++) {
      Work.checkInterrupt();
      combine(sums[i], block[0], shared);
      combine(a[i].re, block[2], part);
      addOne(1, shared, part);
      System.arraycopy(part, 0, out[i].im, from, part.length);
      combine(a[i].im, block[1], part);
      addOne(-1, part, shared);
      System.arraycopy(shared, 0, out[i].re, from, part.length);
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
