package org.beamsmith.synthesis.nulls;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Polynomials;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.source.LinearArray;

/**
 * An equally spaced array as a polynomial in w = exp(j psi), where psi = 2 pi d u + beta (Balanis,
 * section 7.3). Its coefficients are the currents, and each root on the visible arc of the unit
 * circle is a null.
 */
public final class Schelkunoff implements Radiator {
  /** A repeated root is found only to a root of the rounding error. */
  private static final double ON_CIRCLE = 1e-4;

  private final double spacing;
  private final double phaseDeg;
  private final Phasors roots;
  private final Phasors coefficients;

  private Schelkunoff(double spacing, double phaseDeg, Phasors roots, Phasors coefficients) {
    int[] order =
        Vectors.order(Vectors.of(roots.size(), i -> Math.atan2(roots.im[i] + 1e-7, roots.re[i])));
    this.spacing = Check.positive("spacing", spacing);
    this.phaseDeg = Check.finite("progressivePhaseDeg", phaseDeg);
    this.roots = Phasors.of(order.length, i -> roots.get(order[i]));
    this.coefficients = coefficients;
  }

  /**
   * The array, one element longer than the list, with a null at each u. Its largest current is 1.
   */
  public static Schelkunoff withNulls(double spacing, double progressivePhaseDeg, double[] nullsU) {
    Check.positive("spacing", spacing);
    Check.finite("progressivePhaseDeg", progressivePhaseDeg);
    Phasors roots =
        Phasors.of(
            nullsU.length,
            i ->
                Turns.phasor(
                    spacing * Check.range("nullsU[" + i + "]", nullsU[i], -1, 1)
                        + progressivePhaseDeg / 360));
    return withRoots(spacing, roots.toArray()).withProgressivePhaseDeg(progressivePhaseDeg);
  }

  /** The array with these roots, on the unit circle or off it. Its largest current is 1. */
  public static Schelkunoff withRoots(double spacing, Complex... roots) {
    Check.count("the number of roots", roots.length, 0, Limits.DENSE_ORDER);
    Phasors checked = Phasors.checked("roots", roots);
    return new Schelkunoff(spacing, 0, checked, Polynomials.fromRoots(checked));
  }

  /** The roots of an equally spaced array. Any steering is taken as part of its currents. */
  public static Schelkunoff of(LinearArray array) {
    int n = Check.count("the number of elements in array", array.size(), 2, Limits.DENSE_ORDER + 1);
    double[] gaps = array.gaps();
    Check.that(
        Vectors.max(gaps) - Vectors.min(gaps) < 1e-9,
        "array has gaps from %s to %s wavelengths; only equal spacing makes a polynomial",
        Vectors.min(gaps),
        Vectors.max(gaps));
    int[] order = Vectors.order(array.positions());
    Complex[] currents = array.currents();
    Phasors coefficients = Phasors.of(n, i -> currents[order[i]]);
    return new Schelkunoff(
        array.length() / (n - 1), 0, Polynomials.roots(coefficients), coefficients);
  }

  /** The same polynomial with another phase step beta, which turns the visible arc. */
  public Schelkunoff withProgressivePhaseDeg(double progressivePhaseDeg) {
    return new Schelkunoff(spacing, progressivePhaseDeg, roots, coefficients);
  }

  /** The spacing in wavelengths. */
  public double spacing() {
    return spacing;
  }

  /** The phase step beta from one element to the next, in degrees. */
  public double progressivePhaseDeg() {
    return phaseDeg;
  }

  /** The roots, anticlockwise from -1. */
  public Complex[] roots() {
    return roots.toArray();
  }

  /** The coefficients from the lowest power up, without the progressive phase. */
  public Complex[] coefficients() {
    return coefficients.toArray();
  }

  /** The directions u of the roots on the visible arc, ascending. */
  public double[] visibleNulls() {
    DoubleStream.Builder found = DoubleStream.builder();
    double slack = 1e-7;
    for (Complex root : roots()) {
      double turns = root.getArgument() / (2 * Math.PI) - phaseDeg / 360;
      for (long k = (long) Math.ceil(-spacing - turns - slack);
          Math.abs(root.abs() - 1) < ON_CIRCLE && turns + k <= spacing + slack;
          k++) {
        double u = (turns + k) / spacing;
        found.add(Math.abs(u) > 1 - slack / spacing ? Math.signum(u) : u);
      }
    }
    double[] all = found.build().sorted().toArray();
    return IntStream.range(0, all.length)
        .filter(i -> i == 0 || all[i] - all[i - 1] > 1e-6)
        .mapToDouble(i -> all[i])
        .toArray();
  }

  /** The array, centred on the origin, with the progressive phase in its currents. */
  public LinearArray array() {
    int n = coefficients.size();
    return LinearArray.of(
        Vectors.centred(n, spacing),
        coefficients.turned(Vectors.of(n, i -> i), phaseDeg / 360).toArray());
  }

  @Override
  public FarField pattern() {
    return array().pattern();
  }

  @Override
  public String toString() {
    return "Array polynomial with " + roots.size() + " roots";
  }
}
