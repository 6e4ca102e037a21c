package org.beamsmith.source;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * How parallel, centre-fed dipoles couple. Both models are Galerkin's method with sinusoidal modes;
 * the induced-EMF model is the case of one mode on a vanishingly thin half-wave wire.
 */
public final class DipoleModel {
  private static final double K = 2 * Math.PI;
  private static final double VANISHING = 1e-10;

  private final double length;
  private final double radius;
  private final int modes;

  private DipoleModel(double length, double radius, int modes) {
    this.length = length;
    this.radius = radius;
    this.modes = modes;
  }

  /** One cosine mode on a half-wave dipole, as Luzwick and Harrington use: 73.13 + j42.54 ohms. */
  public static DipoleModel inducedEmf() {
    return new DipoleModel(0.5, VANISHING, 1);
  }

  /**
   * Real wire of a length and radius in wavelengths. The modes' width also sets the capacitance of
   * the gap at each load. The default, 45 on a half-wave dipole, matches NEC-2 with 21 segments.
   */
  public static DipoleModel thinWire(double length, double radius) {
    int half =
        (int)
            Math.min(
                Math.max(11, Math.min(100, Math.rint(46 * length))),
                length / Check.positive("radius", radius) / 8);
    return thinWire(length, radius, 2 * Math.max(1, half) - 1);
  }

  /** Real wire with a chosen odd number of modes on each dipole. */
  public static DipoleModel thinWire(double length, double radius, int modes) {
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
    Check.range("radius", radius, 1e-9, Math.min(0.02, segment / 2));
    return new DipoleModel(length, radius, modes);
  }

  /** A dipole's length in wavelengths. */
  public double length() {
    return length;
  }

  /** The wire's radius in wavelengths; all but zero for the induced-EMF model. */
  public double radius() {
    return radius;
  }

  /** The number of current modes on each dipole. */
  public int modes() {
    return modes;
  }

  int unknowns() {
    return (modes + 1) / 2;
  }

  private double segment() {
    return length / (modes + 1);
  }

  /** The broadside field of one mode's unit current, where a half-wave cosine gives 1. */
  double moment() {
    return Math.tan(K * segment() / 2);
  }

  /** The impedances between two modes 0, 1, 2, ... segments apart, on wires this far apart. */
  Phasors impedances(double distance) {
    double d = segment();
    Phasors g = Phasors.of(modes + 1, offset -> tested(Math.max(distance, radius), offset * d));
    // A mode's field is three spherical waves, from its two ends and its middle.
    return Phasors.of(
        modes,
        j ->
            g.get(Math.abs(j - 1))
                .add(g.get(j + 1))
                .subtract(g.get(j).multiply(2 * Math.cos(K * d)))
                .multiply(new Complex(0, 30 / Math.sin(K * d))));
  }

  /** A mode times exp(-jkR)/R, integrated. With z = rho sinh(t), dz/R is dt and nothing peaks. */
  private Complex tested(double rho, double offset) {
    double d = segment();
    Quadrature rule =
        Quadrature.over(2, Vectors.of(3, i -> FastMath.asinh((offset + (i - 1) * d) / rho)));
    double re = 0;
    double im = 0;
    for (int i = 0; i < rule.nodes.length; i++) {
      double weight =
          rule.weights[i] * Turns.sin(d - Math.abs(rho * Math.sinh(rule.nodes[i]) - offset));
      double range = rho * Math.cosh(rule.nodes[i]);
      re += weight * Turns.cos(range);
      im -= weight * Turns.sin(range);
    }
    return new Complex(re, im).divide(Turns.sin(d));
  }

  @Override
  public String toString() {
    return radius == VANISHING
        ? "induced-EMF model"
        : Text.format(
            "thin-wire model, length %s, radius %s, %d modes",
            Text.number(length), Text.number(radius), modes);
  }
}
