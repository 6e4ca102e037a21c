package org.beamsmith.source.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * A centre-fed dipole in sinusoidal modes. In free space its current is even about the feed, so
 * unknown m stands for the modes m and -m.
 *
 * @param length in wavelengths
 * @param radius in wavelengths
 * @param modes how many, an odd number
 */
public record Wire(double length, double radius, int modes) {
  private static final double K = 2 * Math.PI;

  /** The radius of the induced-EMF model's wire. */
  public static final double VANISHING = 1e-10;

  /** A wire that the model can solve. */
  public static Wire checked(double length, double radius, int modes) {
    Check.range("length", length, 0.01, 5);
    Check.that(
        Check.count("modes", modes, 1, 199) % 2 == 1,
        "modes is %s; it must be odd, so that one mode sits on the feed",
        modes);
    double segment = length / (modes + 1);
    Check.that(
        segment <= 0.3,
        "modes is %s, too few for a length of %s; a segment may be 0.3 wavelength at most",
        modes,
        length);
    return new Wire(
        length, Check.range("radius", radius, 1e-9, Math.min(0.02, segment / 2)), modes);
  }

  /** Refuses the induced-EMF model, for a purpose that needs real wire. */
  public void needsRadius(String purpose) {
    Check.that(
        radius != VANISHING,
        "the induced-EMF model is for half-wave dipoles only; for %s use"
            + " withModel(DipoleModel.thinWire(length, radius))",
        purpose);
  }

  /** The same wire in the same modes, at a ratio to this frequency. */
  Wire atFrequency(double ratio) {
    needsRadius("another frequency");
    return checked(length * ratio, radius * ratio, modes);
  }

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

  /**
   * The voltage on each of this wire's unknowns from each of a parallel one's, this far away.
   *
   * @param even whether the currents are; if not, every mode is an unknown, from one end to the
   *     other
   */
  Phasors[] impedances(Wire source, double distance, boolean even) {
    double rho = Math.max(distance, radius);
    double d = source.segment();
    Map<Long, Complex> known = new HashMap<>();
    Phasors[] block = new Phasors[even ? unknowns() : modes];
    for (int m = 0; m < block.length; m++) {
      double middle = (even ? m : m - modes / 2) * segment();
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
          !even
              ? Phasors.of(source.modes, k -> mode.apply(k - source.modes / 2))
              : Phasors.of(
                  source.unknowns(),
                  k -> k == 0 ? mode.apply(0) : mode.apply(k).add(mode.apply(-k)));
    }
    return block;
  }

  /**
   * The voltage on each of this wire's modes from the image of each of another's, in a conductor at
   * z = 0. Both wires run along one axis, so the image is skew unless they are level or upright.
   */
  Phasors[] imageImpedances(double[] feed, Wire source, double[] sourceFeed, double[] axis) {
    double d = segment();
    double lowest = feed[2] - Math.abs(axis[2]) * length / 2;
    Quadrature rule =
        Quadrature.panels(
            d < 0.03 ? 4 : 12, Vectors.spaced(0, d, 1 + (int) Math.min(50, Math.ceil(d / lowest))));
    double[] imageAxis = {axis[0], axis[1], -axis[2]};
    double[] imageFeed = {sourceFeed[0], sourceFeed[1], -sourceFeed[2]};
    // Row i + 1 is for the mode that peaks where segment i ends. No mode peaks at a tip.
    Phasors[] waves = new Phasors[modes + 2];
    Arrays.setAll(waves, m -> new Phasors(source.modes + 2));
    for (int i = 0; i <= modes; i++) {
      for (int q = 0; q < rule.nodes.length; q++) {
        double[] point = Vectors.plus(feed, i * d + rule.nodes[q] - length / 2, axis);
        Phasors seen = source.waves(Vectors.plus(point, -1, imageFeed), imageAxis, axis);
        waves[i].add(rule.weights[q] * Turns.sin(d - rule.nodes[q]), 0, seen);
        waves[i + 1].add(rule.weights[q] * Turns.sin(rule.nodes[q]), 0, seen);
      }
    }
    // The image of a current is reflected and then reversed, hence the minus sign.
    double factor = -30 / Turns.sin(source.segment()) / Turns.sin(d);
    Phasors[] block = new Phasors[modes];
    for (int m = 0; m < modes; m++) {
      block[m] = new Phasors(source.modes);
      for (int k = 0; k < 3; k++) {
        double share = k == 1 ? -2 * Turns.cos(source.segment()) : 1;
        block[m].add(0, factor * share, waves[m + 1].range(k, k + source.modes));
      }
    }
    return block;
  }

  /**
   * The near field along a direction, at a point seen from the feed, of the wave from each node.
   */
  private Phasors waves(double[] point, double[] axis, double[] along) {
    double z = Vectors.dot(point, axis);
    double[] across = Vectors.plus(point, -z, axis);
    double square = Vectors.dot(across, across);
    double radial = square < 1e-12 ? 0 : Vectors.dot(across, along) / square;
    double axial = Vectors.dot(axis, along);
    return Phasors.of(
        modes + 2,
        node -> {
          double offset = z + length / 2 - node * segment();
          double range = Math.sqrt(square + offset * offset);
          return Turns.phasor(-range).multiply((axial - offset * radial) / range);
        });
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
