package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * The product of two dense matrices, real or complex, on all cores. Each matrix is given by its
 * columns, so that a column of the product is a weighted sum of the left factor's columns.
 */
public final class Product {
  /** A tile of the left factor of this many rows and columns stays in a core's own cache. */
  private static final int ROWS = 512;

  private static final int DEPTH = 66;

  /** The columns of the product in one task. */
  private static final int COLUMNS = 20;

  /** Fewer multiplications than this take less time than it does to share them between cores. */
  private static final int SHARED = 1 << 17;

  private Product() {}

  /** The real and the imaginary columns of a times b. A real factor has no imaginary columns. */
  public static double[][][] of(
      int rows, double[][] aRe, double[][] aIm, double[][] bRe, double[][] bIm) {
    int n = bRe.length;
    if (aIm.length == 0) {
      double[][] both = real(rows, joined(bRe, bIm), aRe)[0];
      return new double[][][] {Arrays.copyOf(both, n), Arrays.copyOfRange(both, n, both.length)};
    }
    if (bIm.length == 0) {
      return real(rows, bRe, aRe, aIm);
    }
    // [Re, Im] of the product is [Re a, Im a] times [Re b, Im b; -Im b, Re b].
    double[][] b = new double[2 * n][];
    for (int j = 0; j < n; j++) {
      b[j] = Vectors.join(bRe[j], Vectors.times(bIm[j], -1));
      b[n + j] = Vectors.join(bIm[j], bRe[j]);
    }
    double[][] both = real(rows, b, joined(aRe, aIm))[0];
    return new double[][][] {Arrays.copyOf(both, n), Arrays.copyOfRange(both, n, 2 * n)};
  }

  /**
   * For each column of b, the root of the summed squared magnitudes of several matrices times that
   * column, written into {@code out} from an index on. The matrices are a field's components. It
   * takes three real products in place of four, by Gauss's trick.
   */
  public static void magnitudes(Phasors[][] components, Phasors[] b, double[][] out, int at) {
    int rows = components[0][0].size();
    double[][][][] left = new double[components.length][3][b[0].size()][];
    for (int p = 0; p < components.length; p++) {
      for (int k = 0; k < components[p].length; k++) {
        Phasors a = components[p][k];
        left[p][0][k] = a.re;
        left[p][1][k] = Vectors.times(Vectors.plus(a.re, 1, a.im), -1);
        left[p][2][k] = Vectors.plus(a.im, -1, a.re);
      }
    }
    double[][] re = new double[2][rows];
    double[][] im = new double[2][rows];
    double[][] power = new double[2][rows];
    for (int j = 0; j < b.length; j += 2) {
      Work.checkInterrupt();
      Phasors x = b[j];
      Phasors y = b[Math.min(j + 1, b.length - 1)];
      double[][] sums = {Vectors.plus(x.re, 1, x.im), Vectors.plus(y.re, 1, y.im)};
      for (double[][][] a : left) {
        add(a[0], sums, re, 0, 2, 0, rows);
        System.arraycopy(re[0], 0, im[0], 0, rows);
        System.arraycopy(re[1], 0, im[1], 0, rows);
        add(a[1], new double[][] {x.im, y.im}, re, 0, 2, 0, rows);
        add(a[2], new double[][] {x.re, y.re}, im, 0, 2, 0, rows);
        moveSquares(re[0], im[0], power[0]);
        moveSquares(re[1], im[1], power[1]);
      }
      for (int c = 0; c < 2 && j + c < b.length; c++) {
        takeRoots(power[c]);
        System.arraycopy(power[c], 0, out[j + c], at, rows);
        Arrays.fill(power[c], 0);
      }
    }
  }

  private static void moveSquares(double[] re, double[] im, double[] power) {
    for (int i = 0; i < power.length; i++) {
      power[i] += re[i] * re[i] + im[i] * im[i];
    }
    Arrays.fill(re, 0);
  }

  private static void takeRoots(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.sqrt(x[i]);
    }
  }

  private static double[][] joined(double[][] left, double[][] right) {
    double[][] both = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, both, left.length, right.length);
    return both;
  }

  /** Each of some real matrices of one shape, times b. */
  private static double[][][] real(int rows, double[][] b, double[][]... lefts) {
    double[][][] out = new double[lefts.length][b.length][rows];
    int across = (b.length + COLUMNS - 1) / COLUMNS;
    int tiles = across * ((rows + ROWS - 1) / ROWS);
    Work.inBlocks(
        lefts.length * tiles,
        (double) rows * lefts[0].length * b.length < SHARED ? SHARED : 1,
        (first, end) -> {
          for (int task = first; task < end; task++) {
            int part = task / tiles;
            int j = task % across * COLUMNS;
            int i = task % tiles / across * ROWS;
            int last = Math.min(b.length, j + COLUMNS);
            add(lefts[part], b, out[part], j, last, i, Math.min(rows, i + ROWS));
          }
        });
    return out;
  }

  /** Adds a times b to some columns and rows of {@code out}. */
  private static void add(
      double[][] a, double[][] b, double[][] out, int first, int end, int from, int to) {
    for (int start = 0; start < a.length; start += DEPTH) {
      int depth = Math.min(a.length, start + DEPTH);
      for (int j = first; j < end; j += 2) {
        int k = start;
        for (; j + 1 < end && k + 3 <= depth; k += 3) {
          addThreeToTwo(a, k, b[j], b[j + 1], out[j], out[j + 1], from, to);
        }
        for (int c = j; c < Math.min(end, j + 2); c++) {
          RowProducts.add(b[c], a, k, depth, out[c], from, to);
        }
      }
    }
  }

  /**
   * The largest loop that the JIT still vectorises: it reads three columns and writes two. It runs
   * at a third of its speed if it is inlined, so the kernel starts with an option that names it.
   */
  private static void addThreeToTwo(
      double[][] a, int k, double[] u, double[] v, double[] x, double[] y, int from, int to) {
    double[] a0 = a[k];
    double[] a1 = a[k + 1];
    double[] a2 = a[k + 2];
    double u0 = u[k];
    double u1 = u[k + 1];
    double u2 = u[k + 2];
    double v0 = v[k];
    double v1 = v[k + 1];
    double v2 = v[k + 2];
    for (int i = from; i < to; i++) {
      double p = a0[i];
      double q = a1[i];
      double r = a2[i];
      x[i] += u0 * p + u1 * q + u2 * r;
      y[i] += v0 * p + v1 * q + v2 * r;
    }
  }
}
