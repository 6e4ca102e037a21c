package org.beamsmith.synthesis.taper;

import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.ExpSum;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/**
 * Weights for equally spaced arrays, scaled so that the largest is 1. Give one to {@code
 * LinearArray.withTaper}. A sidelobe level may be typed as 30 or as -30.
 */
public final class Tapers {
  private Tapers() {}

  /** Dolph-Chebyshev: equal sidelobes, and at half-wave spacing the narrowest beam for them. */
  public static double[] chebyshev(int elements, double sidelobeDb) {
    int n = Check.count("elements", elements, 1, Limits.ELEMENTS);
    double ratio = Decibels.amplitude(-Check.levelDb("sidelobeDb", sidelobeDb));
    double stretch = Math.cosh(FastMath.acosh(ratio) / Math.max(1, n - 1));
    return fromSamples(
        Vectors.of(n, k -> chebyshevPolynomial(n - 1, stretch * Math.cos(Math.PI * k / n))));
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
            .onGrid(Vectors.centred(n, 1))
            .re;
    return Vectors.normalised(Vectors.of(n, i -> w[i] + w[n - 1 - i]));
  }
}
