package org.beamsmith.synthesis.taper;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.BesselJ;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.synthesis.nulls.NullPattern;

/** The pattern 2 J1(pi v) / (pi v) of a uniform disc, with its first n-bar - 1 nulls moved. */
final class CircularTaylor {
  static final int LARGEST_NBAR = 100;

  private final int nbar;

  /** The uniform disc's nulls, from index 1. */
  private final double[] mu;

  /** Where they move to. */
  private final double[] moved;

  CircularTaylor(double sidelobeDb, int nbar) {
    double a = NullPattern.taylorA(sidelobeDb);
    this.nbar = Check.count("nbar", nbar, 1, LARGEST_NBAR);
    this.mu =
        Vectors.of(
            nbar + 1,
            m -> m == 0 ? 0 : Scalar.root(v -> BesselJ.value(1, Math.PI * v), m + 0.1, m + 0.4));
    double sigma = mu[nbar] / Math.hypot(a, nbar - 0.5);
    this.moved = Vectors.of(nbar + 1, n -> sigma * Math.hypot(a, n - 0.5));
  }

  /** The Fourier-Bessel series of the aperture field, as a function of r from 0 to 1. */
  DoubleUnaryOperator distribution() {
    double[] terms =
        Vectors.of(nbar, m -> m == 0 ? 1 : -factor(mu[m]) / BesselJ.value(0, Math.PI * mu[m]));
    return r ->
        Vectors.dot(terms, Vectors.of(nbar, m -> BesselJ.value(0, Math.PI * mu[m] * Math.abs(r))));
  }

  double sidelobeLevelDb() {
    return NbarAdvice.beyond(
        v -> 2 * BesselJ.value(1, Math.PI * v) / (Math.PI * v) * factor(v), moved[1], nbar);
  }

  /** What moving the nulls multiplies the pattern by, less the pole at v if there is one. */
  private double factor(double v) {
    double product = 1;
    for (int n = 1; n < nbar; n++) {
      product *= (1 - Math.pow(v / moved[n], 2)) / (v == mu[n] ? 1 : 1 - Math.pow(v / mu[n], 2));
    }
    return product;
  }
}
