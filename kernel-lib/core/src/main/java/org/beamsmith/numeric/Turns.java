package org.beamsmith.numeric;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/**
 * Sine and cosine of an angle in whole turns, to about 1e-15. They are polynomials in the half
 * angle with no branch, so the JIT vectorises a loop over them.
 */
public final class Turns {
  private static final int BLOCK = 512;

  private Turns() {}

  /** sin(2 pi t). */
  public static double sin(double t) {
    double r = t - Math.rint(t);
    return 2 * halfSin(r) * halfCos(r);
  }

  /** cos(2 pi t). */
  public static double cos(double t) {
    double s = halfSin(t - Math.rint(t));
    return 1 - 2 * s * s;
  }

  /** exp(j 2 pi t). */
  public static Complex phasor(double t) {
    return new Complex(cos(t), sin(t));
  }

  /** Fills {@code out} with exp(j 2 pi rate x[i]). The arrays must be distinct. */
  public static void fill(double rate, double[] x, Phasors out) {
    double[] c = out.re;
    double[] s = out.im;
    // One short loop a stage: the JIT will not unroll, and so not vectorise, a long body.
    for (int i = 0; i < c.length; i++) {
      double t = rate * x[i];
      c[i] = t - Math.rint(t);
    }
    for (int i = 0; i < c.length; i++) {
      s[i] = halfSin(c[i]);
    }
    for (int i = 0; i < c.length; i++) {
      c[i] = halfCos(c[i]);
    }
    for (int i = 0; i < c.length; i++) {
      double half = s[i];
      s[i] = 2 * half * c[i];
      c[i] = 1 - 2 * half * half;
    }
  }

  /** The cosines and then the sines of 2 pi rate x[i], each with a row for each rate. */
  public static double[][][] table(double[] rates, double[] x) {
    double[][][] table = new double[2][rates.length][];
    for (int k = 0; k < rates.length; k++) {
      Phasors wave = new Phasors(x.length);
      fill(rates[k], x, wave);
      table[0][k] = wave.re;
      table[1][k] = wave.im;
    }
    return table;
  }

  /** Multiplies each value by exp(j 2 pi rate x[i]), in place. */
  public static void rotate(double rate, double[] x, Phasors values) {
    if (rate == 0) {
      return;
    }
    for (int from = 0; from < x.length; from += BLOCK) {
      int to = Math.min(x.length, from + BLOCK);
      Phasors wave = new Phasors(to - from);
      fill(rate, Arrays.copyOfRange(x, from, to), wave);
      wave.multiply(values.range(from, to));
      values.set(from, wave);
    }
  }

  /** sin(pi r) for |r| up to 1/2: a Chebyshev fit in r squared. */
  private static double halfSin(double r) {
    double y = r * r;
    double p = 0.0004659870158043378 + y * -2.113362735205297e-05;
    p = 0.08214587881631043 + y * (-0.0073703643265304155 + y * p);
    p = 2.5501640398618677 + y * (-0.599264528825224 + y * p);
    return r * (3.1415926535897927 + y * (-5.1677127800497855 + y * p));
  }

  /** cos(pi r) for |r| up to 1/2. */
  private static double halfCos(double r) {
    double y = r * r;
    double p = 0.0019278700526981333 + y * -0.0001004164642205389;
    p = 0.23533058831317874 + y * (-0.025806531975921563 + y * p);
    p = 4.058712126333295 + y * (-1.3352627661817635 + y * p);
    return 0.9999999999999981 + y * (-4.934802200543686 + y * p);
  }
}
