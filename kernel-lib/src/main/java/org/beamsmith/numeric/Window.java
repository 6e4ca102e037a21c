package org.beamsmith.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The window that the non-uniform FFTs spread and interpolate with: the exponential of a semicircle
 * (Barnett, Magland and af Klinteberg, 2019), 14 cells wide, good to about 1e-12 on a grid
 * oversampled by two. The window and its spectrum are evaluated from fitted polynomials.
 */
final class Window {
  static final int WIDTH = 14;
  static final int HALF = WIDTH / 2;

  private static final double BETA = 2.30 * WIDTH;
  private static final int TERMS = 14;
  private static final double[] PIECES = pieces();
  private static final double[] CORRECTION = correctionFit();

  private Window() {}

  /**
   * Fills the weights of the cells round {@code x}, which is in cells, and returns the index of the
   * first of them.
   */
  static int weights(double x, double[] out) {
    double cell = Math.floor(x);
    double s = 2 * (x - cell) - 1;
    double y = s * s;
    double[] c = PIECES;
    for (int j = 0; j < HALF; j++) {
      int k = j * TERMS;
      double even = c[k + 6] + y * (c[k + 8] + y * (c[k + 10] + y * c[k + 12]));
      double odd = c[k + 7] + y * (c[k + 9] + y * (c[k + 11] + y * c[k + 13]));
      even = c[k] + y * (c[k + 2] + y * (c[k + 4] + y * even));
      odd = s * (c[k + 1] + y * (c[k + 3] + y * (c[k + 5] + y * odd)));
      out[j] = even + odd;
      out[WIDTH - 1 - j] = even - odd;
    }
    return (int) cell - HALF + 1;
  }

  /** One over the window's spectrum, at up to a quarter of a cycle a cell. */
  static double correction(double frequency) {
    double s = 32 * frequency * frequency - 1;
    double sum = 0;
    for (int k = TERMS - 1; k >= 0; k--) {
      sum = sum * s + CORRECTION[k];
    }
    return sum;
  }

  private static double exact(double cells) {
    double t = cells / HALF;
    return Math.exp(BETA * (Math.sqrt(Math.max(0, 1 - t * t)) - 1));
  }

  private static double[] pieces() {
    double[] all = new double[0];
    for (int j = 0; j < HALF; j++) {
      int offset = j - HALF + 1;
      all = Vectors.join(all, fit(s -> exact(offset - (s + 1) / 2)));
    }
    return all;
  }

  private static double[] correctionFit() {
    // The trapezoid rule is exact to rounding here: the window dies away smoothly.
    double[] x = Vectors.spaced(-HALF, HALF, 4 * WIDTH + 1);
    return fit(
        s -> {
          double frequency = Math.sqrt((s + 1) / 32);
          return 4 / Vectors.sum(Vectors.map(x, t -> exact(t) * Turns.cos(frequency * t)));
        });
  }

  /** The polynomial through the function's values at the Chebyshev points of [-1, 1]. */
  private static double[] fit(DoubleUnaryOperator f) {
    double[] nodes = Vectors.of(TERMS, i -> Math.cos(Math.PI * (i + 0.5) / TERMS));
    double[][] powers = new double[TERMS][];
    Arrays.setAll(powers, i -> Vectors.of(TERMS, k -> Math.pow(nodes[i], k)));
    return Matrices.solve(powers, Vectors.map(nodes, f)).orElseThrow();
  }
}
