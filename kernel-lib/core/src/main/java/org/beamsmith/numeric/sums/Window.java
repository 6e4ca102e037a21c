package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * The window that the non-uniform FFTs spread and interpolate with: the exponential of a semicircle
 * (Barnett, Magland and af Klinteberg, 2019), 14 cells wide, good to about 1e-12 on a grid
 * oversampled by two. The window and its spectrum are evaluated from fitted polynomials.
 */
final class Window {
  static final int WIDTH = 14;
  static final int HALF = WIDTH / 2;

  /** A cell holds a quarter of a cycle at most, so polynomials of this many terms lose 1e-13. */
  static final int TERMS = 12;

  private static final double BETA = 2.30 * WIDTH;

  /** The first half of the window: for each tap, a polynomial in the place within a cell. */
  private static final double[][] PIECES = pieces();

  /** The square root of the correction, which needs fewer terms than the correction itself. */
  private static final double[] CORRECTION = correctionFit();

  private Window() {}

  /**
   * Fills the weights of the cells round {@code x}, which is in cells, and returns the index of the
   * first of them.
   */
  static int weights(double x, double[] out) {
    double s = place(x);
    double y = s * s;
    for (int j = 0; j < HALF; j++) {
      double even = alternateTerms(PIECES[j], 0, y);
      double odd = s * alternateTerms(PIECES[j], 1, y);
      out[j] = even + odd;
      out[WIDTH - 1 - j] = even - odd;
    }
    return firstCell(x);
  }

  /** As {@link #weights(double, double[])} for many points at once, in vectorised loops. */
  static void weights(double[] x, double[][] out) {
    double[] s = new double[x.length];
    for (int i = 0; i < s.length; i++) {
      s[i] = place(x[i]);
    }
    for (int j = 0; j < HALF; j++) {
      evenPart(PIECES[j], s, out[j]);
      addOddPart(PIECES[j], s, out[j], out[WIDTH - 1 - j]);
    }
  }

  /** Where a point lies within its cell, from -1 to 1. */
  static double place(double x) {
    return 2 * (x - Math.floor(x)) - 1;
  }

  /** One power's coefficient in each of the first seven taps' polynomials. */
  static double[] power(int k) {
    double[] out = new double[HALF];
    for (int j = 0; j < HALF; j++) {
      out[j] = PIECES[j][k];
    }
    return out;
  }

  /** The polynomial in y whose six coefficients are every second one from {@code k}. */
  static double alternateTerms(double[] c, int k, double y) {
    return c[k] + y * (c[k + 2] + y * (c[k + 4] + y * (c[k + 6] + y * (c[k + 8] + y * c[k + 10]))));
  }

  /** The JIT vectorises these loops only while they are short, with the coefficients outside. */
  private static void evenPart(double[] c, double[] s, double[] out) {
    double c0 = c[0];
    double c2 = c[2];
    double c4 = c[4];
    double c6 = c[6];
    double c8 = c[8];
    double c10 = c[10];
    for (int i = 0; i < s.length; i++) {
      double y = s[i] * s[i];
      out[i] = c0 + y * (c2 + y * (c4 + y * (c6 + y * (c8 + y * c10))));
    }
  }

  private static void addOddPart(double[] c, double[] s, double[] plus, double[] minus) {
    double c1 = c[1];
    double c3 = c[3];
    double c5 = c[5];
    double c7 = c[7];
    double c9 = c[9];
    double c11 = c[11];
    for (int i = 0; i < s.length; i++) {
      double t = s[i];
      double even = plus[i];
      double y = t * t;
      double odd = t * (c1 + y * (c3 + y * (c5 + y * (c7 + y * (c9 + y * c11)))));
      plus[i] = even + odd;
      minus[i] = even - odd;
    }
  }

  /**
   * For some cells, the sum and the difference of each tap's value and its mirror image's. The JIT
   * vectorises only loops whose arrays share one index, so each tap gets its own copy.
   */
  static void fold(double[] values, int first, int cells, double[][] sums, double[][] differences) {
    for (int tap = 0; tap < HALF; tap++) {
      double[] near = sums[tap];
      double[] far = differences[tap];
      System.arraycopy(values, first + tap, near, 0, cells);
      System.arraycopy(values, first + WIDTH - 1 - tap, far, 0, cells);
      RowProducts.sumAndDifference(near, far);
    }
  }

  /** The weighted sum of seven rows. */
  static void filter(double[] w, double[][] taps, double[] sum) {
    double[] a = taps[0];
    double[] b = taps[1];
    double[] c = taps[2];
    double[] d = taps[3];
    double[] e = taps[4];
    double[] f = taps[5];
    double[] g = taps[6];
    double wa = w[0];
    double wb = w[1];
    double wc = w[2];
    double wd = w[3];
    double we = w[4];
    double wf = w[5];
    double wg = w[6];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = wa * a[k] + wb * b[k] + wc * c[k] + wd * d[k];
    }
    for (int k = 0; k < sum.length; k++) {
      sum[k] += we * e[k] + wf * f[k] + wg * g[k];
    }
  }

  /** The index of the first cell that has a weight, for a point in cells. */
  static int firstCell(double x) {
    return (int) Math.floor(x) - HALF + 1;
  }

  /** One over the window's spectrum, at up to a quarter of a cycle a cell. */
  static double correction(double frequency) {
    double s = 32 * frequency * frequency - 1;
    double root = alternateTerms(CORRECTION, 0, s * s) + s * alternateTerms(CORRECTION, 1, s * s);
    return root * root;
  }

  /** The same at many frequencies, in vectorised loops. */
  static double[] corrections(double[] frequencies) {
    double[] s = new double[frequencies.length];
    for (int i = 0; i < s.length; i++) {
      s[i] = 32 * frequencies[i] * frequencies[i] - 1;
    }
    double[] out = new double[s.length];
    evenPart(CORRECTION, s, out);
    addOddPart(CORRECTION, s, out, s);
    for (int i = 0; i < out.length; i++) {
      out[i] *= out[i];
    }
    return out;
  }

  private static double exact(double cells) {
    double t = cells / HALF;
    return Math.exp(BETA * (Math.sqrt(Math.max(0, 1 - t * t)) - 1));
  }

  private static double[][] pieces() {
    double[][] pieces = new double[HALF][];
    Arrays.setAll(pieces, j -> fit(s -> exact(j - HALF + 1 - (s + 1) / 2)));
    return pieces;
  }

  private static double[] correctionFit() {
    // The trapezoid rule is exact to rounding here: the window dies away smoothly.
    double[] x = Vectors.spaced(-HALF, HALF, 4 * WIDTH + 1);
    return fit(
        s -> {
          double frequency = Math.sqrt((s + 1) / 32);
          return 2
              / Math.sqrt(Vectors.sum(Vectors.map(x, t -> exact(t) * Turns.cos(frequency * t))));
        });
  }

  /** The polynomial through the function's values at the Chebyshev points of [-1, 1]. */
  private static double[] fit(DoubleUnaryOperator f) {
    double[] nodes = new double[TERMS];
    double[] c = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      nodes[i] = Math.cos(Math.PI * (i + 0.5) / TERMS);
      c[i] = f.applyAsDouble(nodes[i]);
    }
    // Newton's divided differences, then multiplied out (Björck and Pereyra, 1970).
    for (int k = 1; k < TERMS; k++) {
      for (int i = TERMS - 1; i >= k; i--) {
        c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - k]);
      }
    }
    for (int k = TERMS - 2; k >= 0; k--) {
      for (int i = k; i < TERMS - 1; i++) {
        c[i] -= nodes[k] * c[i + 1];
      }
    }
    return c;
  }
}
