package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.Optional;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * Sources in a plane that have few different sizes of x and of y, as on a panel. Their field is
 * four sums, of cosines or sines of x u times those of y v. Each is a product of matrices, and
 * together they give the four directions (+-u, +-v).
 */
final class FoldedLattice {
  /** With more sizes along an axis, interpolation is quicker. */
  private static final int MOST_SIZES = 40;

  private static final int BLOCK = 160;

  private final double[] sizesX;
  private final double[] sizesY;

  /**
   * By the sum (1 for sines of x, plus 2 for sines of y) and the size of x: the coefficient of each
   * size of y, with a factor j for each sine.
   */
  private final Phasors[][] coefficients;

  private FoldedLattice(Coordinates across, Coordinates down, double[] x, double[] y, Phasors c) {
    sizesX = across.values;
    sizesY = down.values;
    coefficients = new Phasors[4][sizesX.length];
    for (Phasors[] sum : coefficients) {
      Arrays.setAll(sum, i -> new Phasors(sizesY.length));
    }
    for (int n = 0; n < x.length; n++) {
      int i = across.index[n];
      int j = down.index[n];
      double signX = Math.signum(x[n]);
      double signY = Math.signum(y[n]);
      add(0, i, j, c.re[n], c.im[n]);
      add(1, i, j, -signX * c.im[n], signX * c.re[n]);
      add(2, i, j, -signY * c.im[n], signY * c.re[n]);
      add(3, i, j, -signX * signY * c.re[n], -signX * signY * c.im[n]);
    }
  }

  static Optional<FoldedLattice> of(double[] x, double[] y, Phasors c) {
    return sizes(x)
        .flatMap(across -> sizes(y).map(down -> new FoldedLattice(across, down, x, y, c)));
  }

  private void add(int sum, int i, int j, double re, double im) {
    coefficients[sum][i].re[j] += re;
    coefficients[sum][i].im[j] += im;
  }

  private static Optional<Coordinates> sizes(double[] x) {
    return Coordinates.of(Vectors.map(x, Math::abs), MOST_SIZES);
  }

  /** Rough nanoseconds for so many directions. */
  double cost(double points) {
    return points * (0.2 * sizesX.length * sizesY.length + sizesX.length + sizesY.length);
  }

  /** The field on whole rings that start at phi = 0, with a period that four divides. */
  Phasors on(Rings rings) {
    int half = rings.period / 2;
    int count = half / 2 + 1;
    double[][] u = new Rings(rings.theta, 0, rings.period, count).directions();
    Phasors out = new Phasors(rings.points());
    Work.inEvenBlocks(
        u[0].length,
        BLOCK,
        (from, to) -> {
          Phasors[] quadrants =
              mirrored(Arrays.copyOfRange(u[0], from, to), Arrays.copyOfRange(u[1], from, to));
          for (int i = 0; i < to - from; i++) {
            int ring = (from + i) / count * rings.period;
            int j = (from + i) % count;
            copy(quadrants[3], i, out, ring + half + j);
            copy(quadrants[2], i, out, ring + (j == 0 ? 0 : 2 * half - j));
            copy(quadrants[1], i, out, ring + half - j);
            copy(quadrants[0], i, out, ring + j);
          }
        });
    return out;
  }

  private static void copy(Phasors from, int i, Phasors to, int at) {
    to.re[at] = from.re[i];
    to.im[at] = from.im[i];
  }

  /** The field at (u, v), (-u, v), (u, -v) and (-u, -v). */
  private Phasors[] mirrored(double[] u, double[] v) {
    double[][][] ofY = Turns.table(sizesY, v);
    Phasors[] sums = new Phasors[4];
    Arrays.setAll(sums, k -> new Phasors(u.length));
    Phasors ofX = new Phasors(u.length);
    double[] row = new double[u.length];
    for (int i = 0; i < sizesX.length; i++) {
      Turns.fill(sizesX[i], u, ofX);
      for (int k = 0; k < 4; k++) {
        RowProducts.combine(coefficients[k][i].re, ofY[k / 2], row);
        addProducts(row, k % 2 == 0 ? ofX.re : ofX.im, sums[k].re);
        RowProducts.combine(coefficients[k][i].im, ofY[k / 2], row);
        addProducts(row, k % 2 == 0 ? ofX.re : ofX.im, sums[k].im);
      }
    }
    for (int[] pair : new int[][] {{0, 1}, {2, 3}, {0, 2}, {1, 3}}) {
      RowProducts.sumAndDifference(sums[pair[0]].re, sums[pair[1]].re);
      RowProducts.sumAndDifference(sums[pair[0]].im, sums[pair[1]].im);
    }
    return sums;
  }

  private static void addProducts(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += a[i] * b[i];
    }
  }
}
