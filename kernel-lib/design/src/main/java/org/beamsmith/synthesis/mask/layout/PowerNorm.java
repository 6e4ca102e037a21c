package org.beamsmith.synthesis.mask.layout;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** A smooth stand-in for a field's worst level over its ceilings: the logarithm of a p-norm. */
final class PowerNorm {
  /** One over the squared ceiling at each point; 0 where there is none. */
  private final double[] strictness;

  /** How much each point counts in the norm. */
  private final double[] measure;

  private final double[] excess;
  private final double[] raised;
  private double worst;

  PowerNorm(int points) {
    strictness = new double[points];
    measure = new double[points];
    excess = new double[points];
    raised = new double[points];
  }

  /**
   * Sets one over the ceiling at a point so many lobes from the peak. Points near the beam are few
   * but decide the taper, so they count for more.
   */
  void weigh(int point, double weight, double lobes) {
    strictness[point] = weight * weight;
    measure[point] = weight == 0 ? 0 : 1 / Math.max(lobes, 1);
  }

  /** The worst level over its ceiling in the last evaluation, in dB. */
  double worstDb() {
    return 10 * Math.log10(worst);
  }

  /** The value, for p a power of two. Replaces the field by the gradient with respect to it. */
  double at(Phasors field, int p) {
    square(field.re, field.im);
    worst = Math.max(Vectors.max(excess), Double.MIN_NORMAL);
    // The floor keeps the powers clear of subnormal numbers, which are slow.
    normalise(1 / worst, Math.pow(1e-40, 2.0 / p));
    for (int power = 2; power < p; power *= 2) {
      multiply(raised, raised);
    }
    multiply(raised, measure);
    double sum = Vectors.sum(raised);
    differentiate(1 / (worst * sum));
    multiply(field.re, raised);
    multiply(field.im, raised);
    return Math.log(worst) / 2 + Math.log(sum) / p;
  }

  private void square(double[] re, double[] im) {
    for (int k = 0; k < excess.length; k++) {
      excess[k] = (re[k] * re[k] + im[k] * im[k]) * strictness[k];
    }
  }

  private void normalise(double scale, double floor) {
    for (int k = 0; k < excess.length; k++) {
      excess[k] = Math.max(excess[k] * scale, floor);
    }
    System.arraycopy(excess, 0, raised, 0, excess.length);
  }

  private void differentiate(double scale) {
    for (int k = 0; k < raised.length; k++) {
      raised[k] *= scale * strictness[k] / excess[k];
    }
  }

  private static void multiply(double[] values, double[] factors) {
    for (int k = 0; k < values.length; k++) {
      values[k] *= factors[k];
    }
  }
}
