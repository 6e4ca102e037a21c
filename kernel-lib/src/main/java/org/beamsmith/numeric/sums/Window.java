package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Matrices;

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
    for (int j = 0; j < HALF; j++) {
      double even = alternateTerms(PIECES, j * TERMS, y);
      double odd = s * alternateTerms(PIECES, j * TERMS + 1, y);
      out[j] = even + odd;
      out[WIDTH - 1 - j] = even - odd;
    }
    return firstCell(x);
  }

  /** As {@link #weights(double, double[])} for many points at once, in vectorised loops. */
  static void weights(double[] x, double[][] out) {
    double[] s = new double[x.length];
    double[] y = new double[x.length];
    for (int i = 0; i < s.length; i++) {
      s[i] = 2 * (x[i] - Math.floor(x[i])) - 1;
      y[i] = s[i] * s[i];
    }
    for (int j = 0; j < HALF; j++) {
      double[] even = out[j];
      double[] odd = out[WIDTH - 1 - j];
      alternateTerms(PIECES, j * TERMS, y, even);
      alternateTerms(PIECES, j * TERMS + 1, y, odd);
      for (int i = 0; i < s.length; i++) {
        double a = even[i];
        double b = s[i] * odd[i];
        even[i] = a + b;
        odd[i] = a - b;
      }
    }
  }

  /** The polynomial in y whose seven coefficients are every second one from {@code k}. */
  private static double alternateTerms(double[] c, int k, double y) {
    double high = c[k + 6] + y * (c[k + 8] + y * (c[k + 10] + y * c[k + 12]));
    return c[k] + y * (c[k + 2] + y * (c[k + 4] + y * high));
  }

  /** The same at many points. The JIT vectorises it only with the coefficients out of the loop. */
  private static void alternateTerms(double[] c, int k, double[] y, double[] out) {
    double c0 = c[k];
    double c1 = c[k + 2];
    double c2 = c[k + 4];
    double c3 = c[k + 6];
    double c4 = c[k + 8];
    double c5 = c[k + 10];
    double c6 = c[k + 12];
    for (int i = 0; i < y.length; i++) {
      double t = y[i];
      out[i] = c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * (c5 + t * c6)))));
    }
  }

  /** Writes the weighted sum of a square patch of rows of interleaved complex values. */
  static void gather(
      double[][] grid, int left, int top, double[] across, double[] down, Phasors out, int i) {
    double re = 0;
    double im = 0;
    for (int r = 0; r < WIDTH; r++) {
      re += down[r] * dot(across, grid[top + r], 2 * left);
      im += down[r] * dot(across, grid[top + r], 2 * left + 1);
    }
    out.re[i] = re;
    out.im[i] = im;
  }

  /** The weights times every second value from {@code k} on. Written out, it runs twice as fast. */
  private static double dot(double[] w, double[] v, int k) {
    double a = w[0] * v[k] + w[13] * v[k + 26] + w[1] * v[k + 2] + w[2] * v[k + 4];
    double b = w[3] * v[k + 6] + w[4] * v[k + 8] + w[5] * v[k + 10] + w[6] * v[k + 12];
    double c = w[7] * v[k + 14] + w[8] * v[k + 16] + w[9] * v[k + 18];
    return a + b + (c + (w[10] * v[k + 20] + w[11] * v[k + 22] + w[12] * v[k + 24]));
  }

  /** Copies one point's weights out of those of many. */
  static void column(double[][] weights, int i, double[] out) {
    for (int j = 0; j < WIDTH; j++) {
      out[j] = weights[j][i];
    }
  }

  /** The index of the first cell that has a weight, for a point in cells. */
  static int firstCell(double x) {
    return (int) Math.floor(x) - HALF + 1;
  }

  /** One over the window's spectrum, at up to a quarter of a cycle a cell. */
  static double correction(double frequency) {
    double s = 32 * frequency * frequency - 1;
    return alternateTerms(CORRECTION, 0, s * s) + s * alternateTerms(CORRECTION, 1, s * s);
  }

  /** The same at many frequencies, in vectorised loops. */
  static double[] corrections(double[] frequencies) {
    double[] s = new double[frequencies.length];
    double[] y = new double[s.length];
    for (int i = 0; i < s.length; i++) {
      s[i] = 32 * frequencies[i] * frequencies[i] - 1;
      y[i] = s[i] * s[i];
    }
    double[] odd = new double[s.length];
    alternateTerms(CORRECTION, 1, y, odd);
    alternateTerms(CORRECTION, 0, y, y);
    for (int i = 0; i < s.length; i++) {
      y[i] += s[i] * odd[i];
    }
    return y;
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
