package org.beamsmith.source.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * A centre-fed dipole in sinusoidal modes. Currents are even about the feed, so unknown m stands
 * for the modes m and -m.
 *
 * @param length in wavelengths
 * @param radius in wavelengths
 * @param modes how many, an odd number
 */
public record Wire(double length, double radius, int modes) {
  private static final double K = 2 * Math.PI;

  /** The number of currents to solve for. */
  public int unknowns() {
    return (modes + 1) / 2;
  }

  double segment() {
    return length / (modes + 1);
  }

  /** The broadside field of one mode's unit current, where a half-wave cosine gives 1. */
  double moment() {
    return Math.tan(K * segment() / 2);
  }

  /** The voltage on each of this wire's unknowns from each of another's, this far away. */
  Phasors[] impedances(Wire source, double distance) {
    double rho = Math.max(distance, radius);
    double d = source.segment();
    Map<Long, Complex> known = new HashMap<>();
    Phasors[] block = new Phasors[unknowns()];
    for (int m = 0; m < block.length; m++) {
      double middle = m * segment();
      IntFunction<Complex> wave =
          node -> {
            double offset = Math.abs(node * d - middle);
            return known.computeIfAbsent(Math.round(offset * 1e12), key -> tested(rho, offset));
          };
      // A mode's field is three spherical waves, from its two ends and its middle.
      IntFunction<Complex> mode =
          k ->
              wave.apply(k - 1)
                  .add(wave.apply(k + 1))
                  .subtract(wave.apply(k).multiply(2 * Math.cos(K * d)))
                  .multiply(new Complex(0, 30 / Math.sin(K * d)));
      block[m] =
          Phasors.of(
              source.unknowns(), k -> k == 0 ? mode.apply(0) : mode.apply(k).add(mode.apply(-k)));
    }
    return block;
  }

  /** A mode times exp(-jkR)/R, integrated. With z = rho sinh(t), dz/R is dt and nothing peaks. */
  private Complex tested(double rho, double offset) {
    double d = segment();
    double[] breaks = Vectors.of(3, i -> FastMath.asinh((offset + (i - 1) * d) / rho));
    // Far from the mode, six points a half are exact to rounding.
    boolean far = breaks[2] - breaks[0] < 0.3 && d < 0.03;
    Quadrature rule = far ? Quadrature.panels(6, breaks) : Quadrature.over(2, breaks);
    double re = 0;
    double im = 0;
    for (int i = 0; i < rule.nodes.length; i++) {
      double grown = Math.exp(rule.nodes[i]);
      double weight =
          rule.weights[i] * Turns.sin(d - Math.abs(rho * (grown - 1 / grown) / 2 - offset));
      double range = rho * (grown + 1 / grown) / 2;
      re += weight * Turns.cos(range);
      im -= weight * Turns.sin(range);
    }
    return new Complex(re, im).divide(Turns.sin(d));
  }
}
