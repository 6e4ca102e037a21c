package org.beamsmith.synthesis.taper;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Polynomials;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.synthesis.nulls.NullPattern;

/**
 * Weights for equally spaced arrays, scaled so that the largest is 1. Give one to {@code
 * LinearArray.withTaper}. A sidelobe level may be typed as 30 or as -30.
 */
public final class Tapers {
  private Tapers() {}

  /** Dolph-Chebyshev: equal sidelobes, and at half-wave spacing the narrowest beam for them. */
  public static double[] chebyshev(int elements, double sidelobeDb) {
    int n = Check.count("elements", elements, 1, Limits.ELEMENTS);
    double stretch = stretch(n, sidelobeDb);
    return fromSamples(
        Vectors.of(n, k -> chebyshevPolynomial(n - 1, stretch * Math.cos(Math.PI * k / n))));
  }

  /**
   * Taylor's n-bar distribution, sampled as SciPy samples it. It warns, and names a workable n-bar,
   * if this one is too small for the level.
   */
  public static double[] taylor(int elements, double sidelobeDb, int nbar) {
    IntFunction<double[]> weights =
        k -> sampled(elements, Distributions.real(NullPattern.taylor(sidelobeDb, k)));
    double[] result = weights.apply(nbar);
    NbarAdvice.forTaylor(sidelobeDb, nbar, elements, weights);
    return result;
  }

  /**
   * Villeneuve's taper, the exact counterpart of Taylor's for an array: stretched Chebyshev nulls
   * up to n-bar, and those of a uniform array beyond. It warns if n-bar is too small.
   */
  public static double[] villeneuve(int elements, double sidelobeDb, int nbar) {
    int n = Check.count("elements", elements, 2, Limits.DENSE_ORDER);
    NbarAdvice.forArray(
        sidelobeDb,
        Check.count("nbar", nbar, 1, n / 2),
        n / 2,
        k -> villeneuveWeights(n, sidelobeDb, k));
    return villeneuveWeights(n, sidelobeDb, nbar);
  }

  private static double[] villeneuveWeights(int n, double sidelobeDb, int nbar) {
    double stretch = stretch(n, sidelobeDb);
    IntToDoubleFunction chebyshev =
        p -> Math.acos(Math.cos((p - 0.5) * Math.PI / (n - 1)) / stretch) / Math.PI;
    double sigma = nbar / (n * chebyshev.applyAsDouble(nbar));
    Phasors roots =
        Phasors.of(
            n - 1,
            i -> {
              int p = Math.min(i + 1, n - 1 - i);
              return Turns.phasor(
                  (p == i + 1 ? 1 : -1)
                      * (p < nbar ? sigma * chebyshev.applyAsDouble(p) : p / (double) n));
            });
    return Vectors.normalised(Polynomials.fromRoots(roots).re);
  }

  /** Odd weights for a difference pattern: {@link Distributions#bayliss}, sampled. */
  public static double[] bayliss(int elements, double sidelobeDb, int nbar) {
    return sampled(
        Check.count("elements", elements, 2, Limits.ELEMENTS),
        Distributions.bayliss(sidelobeDb, nbar));
  }

  /** The binomial coefficients: no sidelobes at all, up to half-wave spacing. */
  public static double[] binomial(int elements) {
    int n = Check.count("elements", elements, 1, Limits.ELEMENTS);
    double[] w = new double[n];
    for (int k = n / 2; k < n; k++) {
      w[k] = k == n / 2 ? 1 : w[k - 1] * (n - k) / k;
      w[n - 1 - k] = w[k];
    }
    return w;
  }

  /** Any distribution over x from -1 to 1, sampled in the middle of equal cells. */
  public static double[] sampled(int elements, DoubleUnaryOperator distribution) {
    double[] x =
        Vectors.centred(Check.count("elements", elements, 1, Limits.ELEMENTS), 2.0 / elements);
    double[] w = Check.finite("the distribution's samples", Vectors.map(x, distribution));
    Check.that(Vectors.maxAbs(w) > 0, "distribution is zero at every element");
    return Vectors.normalised(w);
  }

  /** The argument at which the Chebyshev polynomial reaches the height of the main beam. */
  private static double stretch(int elements, double sidelobeDb) {
    return Math.cosh(Math.PI * NullPattern.taylorA(sidelobeDb) / Math.max(1, elements - 1));
  }

  private static double chebyshevPolynomial(int degree, double x) {
    if (Math.abs(x) <= 1) {
      return Math.cos(degree * Math.acos(x));
    }
    return (x < 0 && degree % 2 == 1 ? -1 : 1) * Math.cosh(degree * FastMath.acosh(Math.abs(x)));
  }

  /** The symmetric weights whose array factor has these values at psi = 2 pi k / N. */
  private static double[] fromSamples(double[] samples) {
    int n = samples.length;
    if (n == 1) {
      return new double[] {1};
    }
    double[] w =
        new ExpSum(Vectors.of(n, k -> k / (double) n), new Phasors(samples, new double[n]))
            .onGrid(-(n - 1) / 2.0, (n - 1) / 2.0, n)
            .re;
    return Vectors.normalised(Vectors.of(n, i -> w[i] + w[n - 1 - i]));
  }
}
