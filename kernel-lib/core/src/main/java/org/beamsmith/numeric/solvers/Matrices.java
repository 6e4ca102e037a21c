package org.beamsmith.numeric.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** Dense linear algebra on plain arrays. */
public final class Matrices {
  private Matrices() {}

  /** The solution of a square system; empty if the matrix is singular to working precision. */
  public static Optional<double[]> solve(double[][] a, double[] b) {
    double[] scale = Vectors.of(b.length, k -> Vectors.maxAbs(Vectors.of(b.length, i -> a[i][k])));
    if (!(Vectors.min(scale) > 1e-14 * Vectors.max(scale))) {
      return Optional.empty();
    }
    double[][] scaled = new double[b.length][];
    Arrays.setAll(scaled, i -> Vectors.of(b.length, k -> a[i][k] / scale[k]));
    var solver = new LUDecomposition(new Array2DRowRealMatrix(scaled, false), 1e-11).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    double[] x = solver.solve(new ArrayRealVector(b)).toArray();
    return Optional.of(Vectors.of(x.length, k -> x[k] / scale[k]));
  }

  /** The rows of R in A = QR, by modified Gram-Schmidt; those that are all zero are left out. */
  public static double[][] triangular(double[][] a) {
    int n = a[0].length;
    double[][] columns = new double[n][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < n; k++) {
        columns[k][i] = a[i][k];
      }
    }
    List<double[]> upper = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      double[] row = new double[n];
      row[k] = Vectors.norm(columns[k]);
      if (row[k] > 1e-150) {
        for (int j = k + 1; j < n; j++) {
          row[j] = Vectors.dot(columns[k], columns[j]) / row[k];
          Vectors.addScaled(columns[j], -row[j] / row[k], columns[k]);
        }
        upper.add(row);
      }
    }
    return upper.toArray(double[][]::new);
  }

  /**
   * Rows R with R^H R equal to a Hermitian matrix that may be singular, by Cholesky's method with
   * pivoting. What is left under the matrix's rounding error is dropped.
   */
  public static List<Phasors> gramFactor(Phasors[] matrix) {
    int n = matrix.length;
    double[] rest = Vectors.of(n, i -> matrix[i].re[i]);
    double rounding = 1e-13 * Vectors.max(rest);
    List<Phasors> rows = new ArrayList<>();
    for (int p = Vectors.argMax(rest);
        rest[p] > rounding && rows.size() < n;
        p = Vectors.argMax(rest)) {
      double scale = 1 / Math.sqrt(rest[p]);
      Phasors row = new Phasors(n);
      row.add(scale, 0, matrix[p]);
      for (Phasors earlier : rows) {
        row.add(-scale * earlier.re[p], scale * earlier.im[p], earlier);
      }
      rows.add(row);
      Arrays.setAll(rest, i -> rest[i] - row.re[i] * row.re[i] - row.im[i] * row.im[i]);
      rest[p] = 0;
    }
    return rows;
  }

  /** A copy that shares no row with the original. */
  public static double[][] copy(double[][] a) {
    return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
  }
}
