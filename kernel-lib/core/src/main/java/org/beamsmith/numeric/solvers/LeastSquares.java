package org.beamsmith.numeric.solvers;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** Complex least squares through the singular value decomposition, for many right-hand sides. */
public final class LeastSquares {
  private final double[][] left;
  private final double[][] right;
  private final double[] values;

  /** Drops the directions whose singular value is under {@code cutoff} times the largest. */
  public LeastSquares(Phasors[] rows, double cutoff) {
    int m = rows.length;
    double[][] real = new double[2 * m][];
    for (int i = 0; i < m; i++) {
      real[i] = Vectors.join(rows[i].re, Vectors.times(rows[i].im, -1));
      real[m + i] = Vectors.join(rows[i].im, rows[i].re);
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(new Array2DRowRealMatrix(real, false));
    this.values =
        Arrays.stream(svd.getSingularValues()).filter(s -> s > cutoff * svd.getNorm()).toArray();
    this.left = svd.getUT().getData();
    this.right = svd.getVT().getData();
  }

  /** The x that minimises |Ax - b|^2 + damping |x|^2, and of those the shortest. */
  public Phasors solve(Phasors b, double damping) {
    double[] stacked = Vectors.join(b.re, b.im);
    double[] x = new double[right[0].length];
    for (int k = 0; k < values.length; k++) {
      Vectors.addScaled(
          x,
          Vectors.dot(left[k], stacked) * values[k] / (values[k] * values[k] + damping),
          right[k]);
    }
    return new Phasors(
        Arrays.copyOf(x, x.length / 2), Arrays.copyOfRange(x, x.length / 2, x.length));
  }
}
