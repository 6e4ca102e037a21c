package org.beamsmith.synthesis.taper;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LinearArray;

/**
 * Equally spaced arrays that fire along their axis, towards u = 1, with a narrower beam than {@code
 * steeredTo(1)} gives. Both designs advance the phase faster than the wave, which puts the array
 * factor's own peak out of sight. For a beam towards u = -1, reverse the currents' order.
 */
public final class Endfire {
  private Endfire() {}

  /**
   * Equal amplitudes, with pi / N more phase from each element to the next than the wave has
   * (Hansen and Woodyard, 1938). A long array at quarter-wave spacing has about 1.8 times the
   * ordinary directivity, and sidelobes near -9.5 dB.
   */
  public static LinearArray hansenWoodyard(int elements, double spacing) {
    int n = Check.count("elements", elements, 2, Limits.ELEMENTS);
    requireBelow(spacing, (1 - 1.0 / n) / 2, "the back lobe is as high as the beam");
    return phased(Vectors.of(n, i -> 1), spacing, spacing + 0.5 / n);
  }

  /**
   * The narrowest endfire beam with equal sidelobes at a level (DuHamel, 1953), for an odd or even
   * number of elements. The array factor is T_(N-1)(cos(psi / 2) / sin b), with psi = kd (u + 1) -
   * 2b - pi and tan b = sin kd / (x0 + cos kd), so that it runs from -1 or 1 behind to its beam, at
   * Dolph's x0, in front. Close spacing makes it superdirective: see {@code supergainRatio()}.
   */
  public static LinearArray duHamel(int elements, double spacing, double sidelobeDb) {
    int n = Check.count("elements", elements, 2, Limits.DENSE_ORDER);
    double x0 = Tapers.stretch(n, sidelobeDb);
    requireBelow(
        spacing,
        0.5 - Math.acos(1 / x0) / (2 * Math.PI),
        "the back lobe exceeds the sidelobe level");
    double kd = 2 * Math.PI * spacing;
    double b = Math.atan2(Math.sin(kd), x0 + Math.cos(kd));
    Tapers.requirePrecision(Tapers.chebyshevPolynomial(n - 1, 1 / Math.sin(b)), n, spacing);
    return phased(Tapers.stretched(n, 1 / Math.sin(b)), spacing, 0.5 + b / Math.PI - spacing);
  }

  private static void requireBelow(double spacing, double widest, String otherwise) {
    Check.that(
        Check.positive("spacing", spacing) < widest,
        "spacing is %s; it must be below %s, past which %s",
        spacing,
        Text.fixed(widest, 4),
        otherwise);
  }

  /** Each element lags the one before it by some turns. */
  private static LinearArray phased(double[] amplitudes, double spacing, double lag) {
    int n = amplitudes.length;
    return LinearArray.of(Vectors.centred(n, spacing), amplitudes, Vectors.centred(n, -360 * lag));
  }
}
