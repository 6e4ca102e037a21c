package org.beamsmith.numeric.solvers;

import java.util.Optional;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * The Cholesky factor of a large symmetric matrix, made in place and on all cores. It goes a panel
 * of columns at a time, held transposed, so that nearly all the work is in one loop that the JIT
 * vectorises.
 */
public final class Cholesky {
  private static final int PANEL = 64;
  private static final int ROWS_TOGETHER = 32;

  /** A panel this long stays in a core's second-level cache. */
  private static final int STRETCH = 1024;

  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /**
   * Overwrites a matrix, whose row i needs entries up to column i only, with its factor. Empty if
   * the matrix is not positive definite to working precision.
   */
  public static Optional<Cholesky> inPlace(double[][] lower) {
    Cholesky factor = new Cholesky(lower);
    int n = lower.length;
    double[][] panel = new double[PANEL][n > PANEL ? n : 0];
    for (int from = 0; from < n; from += PANEL) {
      int first = from;
      int rest = Math.min(n, from + PANEL);
      if (!factor.factorCorner(first, rest)) {
        return Optional.empty();
      }
      Work.inBlocks(n - rest, 256, (a, b) -> factor.solvePanel(panel, first, rest + a, rest + b));
      Work.inBlocks(
          n - rest, ROWS_TOGETHER, (a, b) -> factor.subtractPanel(panel, first, n - b, n - a));
    }
    return Optional.of(factor);
  }

  private boolean factorCorner(int from, int to) {
    for (int i = from; i < to; i++) {
      double[] row = lower[i];
      for (int j = from; j <= i; j++) {
        double[] other = lower[j];
        double rest = row[j];
        for (int k = from; k < j; k++) {
          rest -= row[k] * other[k];
        }
        row[j] = j < i ? rest / other[j] : Math.sqrt(rest);
      }
      if (!(row[i] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Finishes the panel's columns in some of the rows below its corner. */
  private void solvePanel(double[][] panel, int first, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int k = 0; k < PANEL; k++) {
        panel[k][i] = lower[i][first + k];
      }
    }
    for (int k = 0; k < PANEL; k++) {
      double[] factors = lower[first + k];
      double[] column = panel[k];
      for (int l = 0; l + 4 <= k; l += 4) {
        subtractFour(column, panel, l, factors, first + l, from, to);
      }
      for (int l = k - k % 4; l < k; l++) {
        subtractOne(column, panel[l], factors[first + l], from, to);
      }
      for (int i = from; i < to; i++) {
        column[i] /= factors[first + k];
        lower[i][first + k] = column[i];
      }
    }
  }

  /** Takes the panel times its transpose from some of the rows below its corner. */
  private void subtractPanel(double[][] panel, int first, int from, int to) {
    for (int left = first + PANEL; left < to; left += STRETCH) {
      for (int i = Math.max(from, left); i < to; i++) {
        int right = Math.min(i + 1, left + STRETCH);
        for (int k = 0; k < PANEL; k += 4) {
          subtractFour(lower[i], panel, k, lower[i], first + k, left, right);
        }
      }
    }
  }

  private static void subtractFour(
      double[] out, double[][] panel, int k, double[] factors, int at, int from, int to) {
    double[] a = panel[k];
    double[] b = panel[k + 1];
    double[] c = panel[k + 2];
    double[] d = panel[k + 3];
    double fa = factors[at];
    double fb = factors[at + 1];
    double fc = factors[at + 2];
    double fd = factors[at + 3];
    for (int j = from; j < to; j++) {
      out[j] -= fa * a[j] + fb * b[j] + fc * c[j] + fd * d[j];
    }
  }

  private static void subtractOne(double[] out, double[] a, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      out[j] -= factor * a[j];
    }
  }

  /** The solution for one right side. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - Vectors.dot(lower[i], x, i)) / lower[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= lower[i][i];
      subtractOne(x, lower[i], x[i], 0, i);
    }
    return x;
  }
}
