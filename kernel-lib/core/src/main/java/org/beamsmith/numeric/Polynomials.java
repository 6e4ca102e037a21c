package org.beamsmith.numeric;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.sums.DirectSum;

/** From roots to coefficients and back, staying accurate at high degree. Lowest power first. */
public final class Polynomials {
  private Polynomials() {}

  /**
   * The coefficients, scaled by a positive number so that the largest has magnitude 1. Multiplying
   * the factors out would lose every digit; this samples the product round the unit circle and
   * transforms it.
   */
  public static Phasors fromRoots(Phasors roots) {
    int n = roots.size() + 1;
    double[] turns = Vectors.of(n, k -> k / (double) n);
    Phasors values = new Phasors(n);
    double[] exponents = new double[n];
    for (int k = 0; k < n; k++) {
      double x = Turns.cos(turns[k]);
      double y = Turns.sin(turns[k]);
      values.re[k] = 1;
      for (int r = 0; r < n - 1; r++) {
        values.multiply(k, x - roots.re[r], y - roots.im[r]);
        int exponent = Math.getExponent(Math.abs(values.re[k]) + Math.abs(values.im[k]));
        values.multiply(k, Math.scalb(1.0, -exponent), 0);
        exponents[k] += exponent;
      }
    }
    double top = Vectors.max(exponents);
    Phasors scaled = values.weighted(Vectors.map(exponents, e -> Math.scalb(1.0, (int) (e - top))));
    Phasors coefficients = DirectSum.line(turns, scaled, Vectors.of(n, m -> -m));
    double largest = Vectors.max(coefficients.magnitudes());
    return coefficients.weighted(Vectors.of(n, m -> 1 / largest));
  }

  /** All the roots, by the Aberth-Ehrlich iteration. Zero leading coefficients lower the degree. */
  public static Phasors roots(Phasors coefficients) {
    double[] sizes = coefficients.magnitudes();
    double tiny = 1e-100 * Vectors.max(sizes);
    int[] used = IntStream.range(0, sizes.length).filter(i -> sizes[i] > tiny).toArray();
    Check.that(used.length > 0, "every coefficient is zero, so there are no roots to find");
    int low = used[0];
    int degree = used[used.length - 1] - low;
    Phasors c = Phasors.of(degree + 1, i -> coefficients.get(low + i));
    double radius = 1.01 * Math.pow(sizes[low] / sizes[low + degree], 1.0 / Math.max(1, degree));
    Phasors z = Phasors.of(degree, k -> Turns.phasor((k + 0.37) / degree).multiply(radius));
    BitSet settled = new BitSet(degree);
    for (int sweep = 0; sweep < 500 && settled.cardinality() < degree; sweep++) {
      Work.checkInterrupt();
      for (int k = settled.nextClearBit(0); k < degree; k = settled.nextClearBit(k + 1)) {
        settled.set(k, improve(c, z, k));
      }
    }
    return Phasors.of(low + degree, k -> k < low ? Complex.ZERO : z.get(k - low));
  }

  /** Moves one root, and says whether the polynomial was already zero there to rounding. */
  private static boolean improve(Phasors c, Phasors z, int k) {
    int degree = z.size();
    // Outside the unit circle Horner's rule would overflow, so it runs backwards in 1/z.
    boolean outside = z.get(k).abs() > 1;
    Complex w = outside ? z.get(k).reciprocal() : z.get(k);
    double size = w.abs();
    Phasors horner = new Phasors(2);
    double bound = 0;
    for (int i = 0; i <= degree; i++) {
      int term = outside ? i : degree - i;
      horner.multiply(1, w.getReal(), w.getImaginary());
      horner.re[1] += horner.re[0];
      horner.im[1] += horner.im[0];
      horner.multiply(0, w.getReal(), w.getImaginary());
      horner.re[0] += c.re[term];
      horner.im[0] += c.im[term];
      bound = bound * size + Math.abs(c.re[term]) + Math.abs(c.im[term]);
    }
    if (horner.get(0).abs() <= 4e-16 * bound) {
      return true;
    }
    Complex slope = horner.get(1).divide(horner.get(0));
    slope = outside ? w.multiply(w.multiply(slope).negate().add(degree)) : slope;
    double re = slope.getReal();
    double im = slope.getImaginary();
    for (int j = 0; j < degree; j++) {
      double dx = z.re[k] - z.re[j];
      double dy = z.im[k] - z.im[j];
      double distance = dx * dx + dy * dy;
      re -= distance == 0 ? 0 : dx / distance;
      im += distance == 0 ? 0 : dy / distance;
    }
    Complex step = new Complex(re, im).reciprocal();
    z.set(k, z.get(k).subtract(step));
    return step.abs() <= 4e-16 * z.get(k).abs();
  }
}
