package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;

/**
 * A grid of coefficients, and the windowed sum over the square patch round any point of it. Points
 * are in cells. A patch's row is too short for the JIT to vectorise, so its terms are written out.
 */
final class Patches {
  private static final int BLOCK = 128;

  /** A row after another, each value's real part and then its imaginary part. */
  private final double[] values;

  private final int stride;

  Patches(Phasors[] rows) {
    stride = 2 * rows[0].size();
    values = new double[rows.length * stride];
    for (int r = 0; r < rows.length; r++) {
      rows[r].interleave(values, r * stride);
    }
  }

  double magnitude(double column, double row) {
    double[] across = new double[Window.WIDTH];
    double[] down = new double[Window.WIDTH];
    int first = 2 * Window.weights(column, across) + stride * Window.weights(row, down);
    Phasors out = new Phasors(1);
    addHalf(first, across, 0, down, out, 0);
    addHalf(first, across, Window.HALF, down, out, 0);
    return Math.sqrt(out.re[0] * out.re[0] + out.im[0] * out.im[0]);
  }

  Phasors at(double[] columns, double[] rows) {
    Phasors out = new Phasors(columns.length);
    double[][] byColumn = new double[Window.WIDTH][Math.min(BLOCK, columns.length)];
    double[][] byRow = new double[Window.WIDTH][byColumn[0].length];
    double[] across = new double[Window.WIDTH];
    double[] down = new double[Window.WIDTH];
    for (int from = 0; from < columns.length; from += BLOCK) {
      int to = Math.min(columns.length, from + BLOCK);
      Window.weights(Arrays.copyOfRange(columns, from, to), byColumn);
      Window.weights(Arrays.copyOfRange(rows, from, to), byRow);
      for (int i = from; i < to; i++) {
        column(byColumn, i - from, across);
        column(byRow, i - from, down);
        int first = 2 * Window.firstCell(columns[i]) + stride * Window.firstCell(rows[i]);
        addHalf(first, across, 0, down, out, i);
        addHalf(first, across, Window.HALF, down, out, i);
      }
    }
    return out;
  }

  private static void column(double[][] weights, int i, double[] out) {
    for (int tap = 0; tap < Window.WIDTH; tap++) {
      out[tap] = weights[tap][i];
    }
  }

  /**
   * The magnitudes at every pair of a column and a row, by column. The window is a product, so the
   * sums go an axis at a time.
   */
  double[][] magnitudesOnGrid(double[] columns, double[] rows) {
    double[][] lines = new double[values.length / stride][];
    Arrays.setAll(lines, r -> Arrays.copyOfRange(values, r * stride, (r + 1) * stride));
    double[][] atRows = new double[rows.length][];
    Arrays.setAll(atRows, i -> between(lines, rows[i]));
    double[][] re = new double[stride / 2][];
    double[][] im = new double[stride / 2][];
    for (int k = 0; k < re.length; k++) {
      re[k] = RowProducts.column(atRows, 2 * k);
      im[k] = RowProducts.column(atRows, 2 * k + 1);
    }
    double[][] out = new double[columns.length][];
    Arrays.setAll(
        out, j -> new Phasors(between(re, columns[j]), between(im, columns[j])).magnitudes());
    return out;
  }

  private static double[] between(double[][] lines, double place) {
    double[] weights = new double[Window.WIDTH];
    int first = Window.weights(place, weights);
    return RowProducts.combined(weights, Arrays.copyOfRange(lines, first, first + Window.WIDTH));
  }

  /** Adds seven columns of a patch to value i. Their sums are as many as stay in registers. */
  private void addHalf(int first, double[] across, int tap, double[] down, Phasors out, int i) {
    double re0 = 0;
    double im0 = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    double re3 = 0;
    double im3 = 0;
    double re4 = 0;
    double im4 = 0;
    double re5 = 0;
    double im5 = 0;
    double re6 = 0;
    double im6 = 0;
    double[] v = values;
    for (int r = 0; r < down.length; r++) {
      int k = first + r * stride + 2 * tap;
      double w = down[r];
      re0 += w * v[k];
      im6 += w * v[k + 13];
      im0 += w * v[k + 1];
      re1 += w * v[k + 2];
      im1 += w * v[k + 3];
      re2 += w * v[k + 4];
      im2 += w * v[k + 5];
      re3 += w * v[k + 6];
      im3 += w * v[k + 7];
      re4 += w * v[k + 8];
      im4 += w * v[k + 9];
      re5 += w * v[k + 10];
      im5 += w * v[k + 11];
      re6 += w * v[k + 12];
    }
    out.re[i] += weighted(across, tap, re0, re1, re2, re3, re4, re5, re6);
    out.im[i] += weighted(across, tap, im0, im1, im2, im3, im4, im5, im6);
  }

  private static double weighted(
      double[] w, int k, double a, double b, double c, double d, double e, double f, double g) {
    return w[k] * a
        + w[k + 6] * g
        + w[k + 1] * b
        + w[k + 2] * c
        + (w[k + 3] * d + w[k + 4] * e + w[k + 5] * f);
  }

  /** The transpose: shares a value among the cells of a patch, by the weights of point i. */
  static void add(
      Phasors[] cells,
      int k,
      int top,
      double[][] across,
      double[][] down,
      int i,
      double re,
      double im) {
    double w0 = across[0][i];
    double w1 = across[1][i];
    double w2 = across[2][i];
    double w3 = across[3][i];
    double w4 = across[4][i];
    double w5 = across[5][i];
    double w6 = across[6][i];
    double w7 = across[7][i];
    double w8 = across[8][i];
    double w9 = across[9][i];
    double w10 = across[10][i];
    double w11 = across[11][i];
    double w12 = across[12][i];
    double w13 = across[13][i];
    for (int r = 0; r < 2 * Window.WIDTH; r++) {
      double[] v = r % 2 == 0 ? cells[top + r / 2].re : cells[top + r / 2].im;
      double share = down[r / 2][i] * (r % 2 == 0 ? re : im);
      v[k] += share * w0;
      v[k + 13] += share * w13;
      v[k + 1] += share * w1;
      v[k + 2] += share * w2;
      v[k + 3] += share * w3;
      v[k + 4] += share * w4;
      v[k + 5] += share * w5;
      v[k + 6] += share * w6;
      v[k + 7] += share * w7;
      v[k + 8] += share * w8;
      v[k + 9] += share * w9;
      v[k + 10] += share * w10;
      v[k + 11] += share * w11;
      v[k + 12] += share * w12;
    }
  }
}
