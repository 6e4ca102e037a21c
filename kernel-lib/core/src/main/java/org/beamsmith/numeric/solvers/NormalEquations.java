package org.beamsmith.numeric.solvers;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** The Cholesky factor of the Gram matrix of a tall, dense matrix. */
final class NormalEquations {
  /** The split is fixed, so that the sum is the same on any number of cores. */
  private static final int PARTS = 4;

  private final double[][] lower;

  NormalEquations(double[][] rows) {
    int n = rows[0].length;
    int parts = (double) rows.length * n * n < 2e6 ? 1 : PARTS;
    lower = new double[n][n];
    Work.inParallel(parts, part -> gram(rows, part, parts));
    factor();
  }

  /** Adds four rows at a time to every {@code parts}-th row of the lower triangle. */
  private void gram(double[][] rows, int part, int parts) {
    double[] zero = new double[lower.length];
    for (int r = 0; r < rows.length; r += 4) {
      if (r % 256 == 252) {
        Work.checkInterrupt();
      }
      double[] a = rows[r];
      double[] b = r + 1 < rows.length ? rows[r + 1] : zero;
      double[] c = r + 2 < rows.length ? rows[r + 2] : zero;
      double[] d = r + 3 < rows.length ? rows[r + 3] : zero;
      for (int i = part; i < lower.length; i += parts) {
        if (a[i] != 0 || b[i] != 0 || c[i] != 0 || d[i] != 0) {
          add(lower[i], i, a, b, c, d);
        }
      }
    }
  }

  private static void add(double[] out, int i, double[] a, double[] b, double[] c, double[] d) {
    double fa = a[i];
    double fb = b[i];
    double fc = c[i];
    double fd = d[i];
    for (int j = 0; j <= i; j++) {
      out[j] += fa * a[j] + fb * b[j] + fc * c[j] + fd * d[j];
    }
  }

  /** A pivot lost to rounding is made huge, which leaves that unknown where it is. */
  private void factor() {
    for (int i = 0; i < lower.length; i++) {
      if (i % 64 == 63) {
        Work.checkInterrupt();
      }
      double[] row = lower[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - Vectors.dot(row, lower[j], j)) / lower[j][j];
      }
      double pivot = row[i] - Vectors.dot(row, row, i);
      row[i] = pivot > 1e-15 * row[i] ? Math.sqrt(pivot) : 1e100;
    }
  }

  /** Roughly the Gram matrix's condition number, by two steps of inverse iteration. */
  double condition() {
    double[] once = solve(Vectors.of(lower.length, i -> Math.sin(1.0 + i * i)));
    double largest = Vectors.max(Vectors.of(lower.length, i -> Vectors.dot(lower[i], lower[i])));
    return largest * Vectors.norm(solve(once)) / Vectors.norm(once);
  }

  double[] solve(double[] b) {
    return backward(forward(b));
  }

  /** Solves with the lower triangular factor. */
  double[] forward(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - Vectors.dot(lower[i], x, i)) / lower[i][i];
    }
    return x;
  }

  /** Solves with its transpose. */
  double[] backward(double[] b) {
    double[] x = b.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= x[i] * lower[i][j];
      }
    }
    return x;
  }
}
