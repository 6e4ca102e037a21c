package org.beamsmith.numeric.solvers;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.beamsmith.numeric.Vectors;

/** Dense real linear algebra on plain arrays, by Commons Math. */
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

  /** A copy that shares no row with the original. */
  public static double[][] copy(double[][] a) {
    return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
  }
}
