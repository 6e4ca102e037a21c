package org.beamsmith.numeric.sums;

import org.beamsmith.numeric.Phasors;

/**
 * An {@link Interpolant}'s windowed sum, written out as one polynomial in each cell. A value then
 * needs no weights, which pays once there are a few values to a cell. Points are in cells.
 */
final class Pieces {
  private static final int TERMS = Window.TERMS;
  private static final int BLOCK = 256;

  /** Cell by cell, the real part's coefficients and then the imaginary part's. */
  private final double[] coefficients;

  Pieces(Phasors grid) {
    int cells = grid.size() - Window.WIDTH + 1;
    coefficients = new double[2 * TERMS * cells];
    double[][][] folded = new double[2][Window.HALF][Math.min(BLOCK, cells)];
    double[] power = new double[folded[0][0].length];
    for (int first = 0; first < cells; first += BLOCK) {
      int count = Math.min(BLOCK, cells - first);
      for (int part = 0; part < 2; part++) {
        Window.fold(part == 0 ? grid.re : grid.im, first, count, folded[0], folded[1]);
        for (int k = 0; k < TERMS; k++) {
          Window.filter(Window.power(k), folded[k % 2], power);
          for (int i = 0, at = (2 * first + part) * TERMS + k; i < count; i++, at += 2 * TERMS) {
            coefficients[at] = power[i];
          }
        }
      }
    }
  }

  double magnitude(double x) {
    int at = 2 * TERMS * Window.firstCell(x);
    double s = Window.place(x);
    double re = polynomial(coefficients, at, s);
    double im = polynomial(coefficients, at + TERMS, s);
    return Math.sqrt(re * re + im * im);
  }

  /** Writes the values at some points into {@code out}, from an index on. */
  void fill(double[] x, int count, Phasors out, int start) {
    for (int i = 0; i < count; i++) {
      int at = 2 * TERMS * Window.firstCell(x[i]);
      double s = Window.place(x[i]);
      out.re[start + i] = polynomial(coefficients, at, s);
      out.im[start + i] = polynomial(coefficients, at + TERMS, s);
    }
  }

  private static double polynomial(double[] c, int k, double s) {
    return Window.alternateTerms(c, k, s * s) + s * Window.alternateTerms(c, k + 1, s * s);
  }
}
