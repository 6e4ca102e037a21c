package org.beamsmith.numeric.solvers;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Work;

/** The LU factors of a complex matrix. Commons Math's would allocate an object an operation. */
public final class ComplexLu {
  private final Phasors[] rows;
  private final int[] order;
  private boolean singular;

  /** Factors the matrix in place, with partial pivoting. */
  public ComplexLu(Phasors[] matrix) {
    int n = matrix.length;
    this.rows = matrix;
    this.order = new int[n];
    double largest = 0;
    for (int i = 0; i < n; i++) {
      order[i] = i;
      largest = Math.max(largest, rows[i].power());
    }
    for (int k = 0; k < n && !singular; k++) {
      if (k % 32 == 31) {
        Work.checkInterrupt();
      }
      pivot(k);
      singular = !(size(k, k) > 1e-26 * largest);
      eliminate(k);
    }
  }

  private double size(int i, int k) {
    return rows[i].re[k] * rows[i].re[k] + rows[i].im[k] * rows[i].im[k];
  }

  private void pivot(int k) {
    int best = k;
    for (int i = k + 1; i < rows.length; i++) {
      best = size(i, k) > size(best, k) ? i : best;
    }
    Phasors row = rows[k];
    rows[k] = rows[best];
    rows[best] = row;
    int index = order[k];
    order[k] = order[best];
    order[best] = index;
  }

  /** Leaves the pivot's reciprocal on the diagonal. */
  private void eliminate(int k) {
    double[] pr = rows[k].re;
    double[] pi = rows[k].im;
    double size = size(k, k);
    pr[k] /= size;
    pi[k] /= -size;
    for (int i = k + 1; i < rows.length; i++) {
      rows[i].multiply(k, pr[k], pi[k]);
      double[] re = rows[i].re;
      double[] im = rows[i].im;
      double a = re[k];
      double b = im[k];
      for (int j = k + 1; j < rows.length; j++) {
        re[j] -= a * pr[j] - b * pi[j];
        im[j] -= a * pi[j] + b * pr[j];
      }
    }
  }

  /** Whether the matrix is singular to working precision. */
  public boolean isSingular() {
    return singular;
  }

  /** The solution for one right-hand side. */
  public Phasors solve(Phasors b) {
    int n = rows.length;
    Phasors x = new Phasors(n);
    for (int i = 0; i < n; i++) {
      x.re[i] = b.re[order[i]];
      x.im[i] = b.im[order[i]];
      subtract(x, i, 0, i);
    }
    for (int i = n - 1; i >= 0; i--) {
      subtract(x, i, i + 1, n);
      x.multiply(i, rows[i].re[i], rows[i].im[i]);
    }
    return x;
  }

  private void subtract(Phasors x, int i, int from, int to) {
    Phasors row = rows[i];
    double re = 0;
    double im = 0;
    for (int j = from; j < to; j++) {
      re += row.re[j] * x.re[j] - row.im[j] * x.im[j];
      im += row.re[j] * x.im[j] + row.im[j] * x.re[j];
    }
    x.re[i] -= re;
    x.im[i] -= im;
  }
}
