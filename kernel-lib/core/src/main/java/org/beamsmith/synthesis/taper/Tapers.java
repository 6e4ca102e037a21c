package org.beamsmith.synthesis.taper;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Polynomials;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.synthesis.nulls.NullPattern;

/**
 * Weights for equally spaced arrays, scaled so that the largest is 1. Give one to {@code
 * LinearArray.withTaper}. A sidelobe level may be typed as 30 or as -30.
 */
public final class Tapers {
  private static final double MOST_CANCELLATION = 1e9;

  private Tapers() {}

  /** Dolph-Chebyshev: equal sidelobes, and at half-wave spacing the narrowest beam for them. */
  public static double[] chebyshev(int elements, double sidelobeDb) {
    int n = Check.count("elements", elements, 1, Limits.ELEMENTS);
    return stretched(n, stretch(n, sidelobeDb));
  }

  /** The weights whose array factor is T_(N-1)(stretch cos(psi / 2)). */
  static double[] stretched(int n, double stretch) {
    return fromSamples(
        Vectors.of(n, k -> chebyshevPolynomial(n - 1, stretch * Math.cos(Math.PI * k / n))), false);
  }

  /**
   * Equal sidelobes and the narrowest broadside beam at a spacing of up to half a wavelength, where
   * Dolph's taper wastes nulls out of sight (Riblet, 1947). For 2m + 1 elements the array factor is
   * T_m(a cos psi + b); an even number has its nulls found by iteration. Close spacing makes the
   * weights alternate and the array superdirective: see {@code supergainRatio()}.
   */
  public static double[] riblet(int elements, double spacing, double sidelobeDb) {
    int n = Check.count("elements", elements, 3, Limits.DENSE_ORDER);
    Check.that(
        Check.positive("spacing", spacing) <= 0.5,
        "spacing is %s; it must be at most 0.5, and from there Tapers.chebyshev is the optimum",
        spacing);
    double level = Decibels.amplitude(Check.levelDb("sidelobeDb", sidelobeDb));
    double edge = Math.pow(Math.sin(Math.PI * spacing), 2);
    double[] samples = equalRipple(n, false, edge, level);
    requirePrecision(Vectors.maxAbs(samples) / level, n, spacing);
    return fromSamples(samples, false);
  }

  /**
   * Odd weights for a difference pattern with equal sidelobes: at half-wave spacing, the narrowest
   * lobes and steepest slope for that level. For an even number of elements the array factor is
   * Zolotarev's polynomial (McNamara, 1993); an odd number leaves the middle element off.
   */
  public static double[] zolotarev(int elements, double sidelobeDb) {
    int n = Check.count("elements", elements, 4, Limits.DENSE_ORDER);
    double level = Decibels.amplitude(Check.levelDb("sidelobeDb", sidelobeDb));
    return fromSamples(equalRipple(n, true, 1, level), true);
  }

  private static double[] equalRipple(int n, boolean odd, double edge, double level) {
    EqualRipple pattern = new EqualRipple(n, odd, edge, level);
    return Vectors.of(n, k -> pattern.at(2 * Math.PI * k / n));
  }

  /** Refuses weights whose rounding would show, given the hidden peak over the sidelobes. */
  static void requirePrecision(double hiddenPeak, int elements, double spacing) {
    Check.that(
        hiddenPeak < MOST_CANCELLATION,
        "spacing is %s, at which %s elements would have to cancel to more than 9 digits to reach"
            + " that sidelobe level. Use fewer elements, a wider spacing or a higher level",
        spacing,
        elements);
  }

  /**
   * The discrete prolate spheroidal (Slepian) taper: at half-wave spacing, it puts the largest
   * share of the power within {@code halfWidthU} either side of the beam. SciPy's {@code dpss} has
   * NW = elements times halfWidthU / 2.
   */
  public static double[] prolate(int elements, double halfWidthU) {
    Check.that(
        halfWidthU > 0 && halfWidthU < 1,
        "halfWidthU is %s; it must be a half-width in u, above 0 and below 1",
        halfWidthU);
    return Prolate.sequence(Check.count("elements", elements, 1, Limits.ELEMENTS), halfWidthU / 2);
  }

  /**
   * Taylor's n-bar distribution, sampled as SciPy samples it. If the array misses the level by more
   * than 1 dB, a warning names an n-bar, or failing that a taper, that reaches it.
   */
  public static double[] taylor(int elements, double sidelobeDb, int nbar) {
    IntFunction<double[]> weights =
        k -> sampled(elements, Distributions.real(NullPattern.taylor(sidelobeDb, k)));
    double[] result = weights.apply(nbar);
    if (elements > Limits.DENSE_ORDER) {
      Distributions.adviseOnTaylor(sidelobeDb, nbar);
    } else {
      String call = "Tapers.villeneuve(" + arguments(elements, sidelobeDb) + ", %d)";
      new NbarAdvice(
              sidelobeDb, NullPattern.LARGEST_NBAR, k -> NbarAdvice.ofArray(weights.apply(k)))
          .warn(
              nbar,
              () ->
                  villeneuveAdvice(elements, sidelobeDb)
                      .firstThatReaches(1, call)
                      .orElse(useExact("chebyshev", elements, sidelobeDb)));
    }
    return result;
  }

  /**
   * Villeneuve's taper, the exact counterpart of Taylor's for an array: stretched Chebyshev nulls
   * up to n-bar, and those of a uniform array beyond. It warns if n-bar is too small.
   */
  public static double[] villeneuve(int elements, double sidelobeDb, int nbar) {
    int n = Check.count("elements", elements, 2, Limits.DENSE_ORDER);
    double[] result = villeneuveWeights(n, sidelobeDb, Check.count("nbar", nbar, 1, n / 2));
    villeneuveAdvice(n, sidelobeDb).warn(nbar, () -> useExact("chebyshev", n, sidelobeDb));
    return result;
  }

  private static NbarAdvice villeneuveAdvice(int n, double sidelobeDb) {
    return new NbarAdvice(
        sidelobeDb, n / 2, k -> NbarAdvice.ofArray(villeneuveWeights(n, sidelobeDb, k)));
  }

  private static String useExact(String taper, int elements, double sidelobeDb) {
    return "Use Tapers." + taper + "(" + arguments(elements, sidelobeDb) + "), which is exact.";
  }

  private static String arguments(int elements, double sidelobeDb) {
    return elements + ", " + Text.number(-Math.abs(sidelobeDb));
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

  /**
   * Odd weights for a difference pattern: {@link Distributions#bayliss}, sampled. Its nulls come
   * from Elliott's iteration, so the weights are near Bayliss's own but not the same. Sampling
   * raises the sidelobes of a short array, which {@link #zolotarev} holds exactly.
   */
  public static double[] bayliss(int elements, double sidelobeDb, int nbar) {
    int n = Check.count("elements", elements, 2, Limits.ELEMENTS);
    if (n < 4 || n > Limits.DENSE_ORDER) {
      return sampled(n, Distributions.bayliss(sidelobeDb, nbar));
    }
    double[] result = sampled(n, Distributions.imaginary(Bayliss.required(sidelobeDb, nbar)));
    if (Bayliss.advice(sidelobeDb, NbarAdvice::ofLine).misses(nbar)) {
      Bayliss.advice(
              sidelobeDb, line -> NbarAdvice.ofArray(sampled(n, Distributions.imaginary(line))))
          .warn(nbar, () -> useExact("zolotarev", n, sidelobeDb));
    }
    return result;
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
  static double stretch(int elements, double sidelobeDb) {
    return Math.cosh(Math.PI * NullPattern.taylorA(sidelobeDb) / Math.max(1, elements - 1));
  }

  static double chebyshevPolynomial(int degree, double x) {
    if (Math.abs(x) <= 1) {
      return Math.cos(degree * Math.acos(x));
    }
    return (x < 0 && degree % 2 == 1 ? -1 : 1) * Math.cosh(degree * FastMath.acosh(Math.abs(x)));
  }

  /**
   * The even or odd weights whose array factor has these values at psi = 2 pi k / N, but for a
   * factor of j if they are odd.
   */
  private static double[] fromSamples(double[] samples, boolean odd) {
    int n = samples.length;
    if (n == 1) {
      return new double[] {1};
    }
    // Term by term where that is cheap: superdirective weights need every digit.
    ExpSum sum =
        new ExpSum(Vectors.of(n, k -> k / (double) n), new Phasors(samples, new double[n]));
    Phasors sums =
        n <= Limits.DENSE_ORDER
            ? Phasors.of(n, i -> sum.at(i - (n - 1) / 2.0))
            : sum.onGrid(-(n - 1) / 2.0, (n - 1) / 2.0, n);
    double[] w = odd ? sums.im : sums.re;
    return Vectors.normalised(Vectors.of(n, i -> w[i] + (odd ? -1 : 1) * w[n - 1 - i]));
  }
}
