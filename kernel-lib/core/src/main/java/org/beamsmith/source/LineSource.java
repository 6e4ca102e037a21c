package org.beamsmith.source;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.source.model.LineField;

/**
 * A continuous current along the z axis, centred on the origin. Its distribution is a function of x
 * = 2z/L, from -1 to 1, and its pattern is the integral of I(z) exp(+j 2 pi z u) dz.
 *
 * <pre>{@code
 * LineSource.of(7, Distributions.taylor(-20, 5)).pattern()
 * }</pre>
 */
public final class LineSource implements Radiator {
  private static final double LONGEST = 20_000;
  private static final Aim BROADSIDE = new Aim(LineField.direction(0), Trust.HINT, null);

  private final double length;
  private final DoubleFunction<Complex> current;
  private final Lazy<Quadrature> rule = new Lazy<>(this::convergedRule);
  private final Lazy<FarField> pattern;

  private LineSource(double length, DoubleFunction<Complex> current) {
    this.length = Check.range("length", Check.positive("length", length), 0, LONGEST);
    this.current = current;
    this.pattern = new Lazy<>(() -> ElementPattern.isotropic().onLine(sum(rule.get()), BROADSIDE));
  }

  /** A length in wavelengths, with a real distribution over x from -1 to 1. */
  public static LineSource of(double length, DoubleUnaryOperator amplitudeOfX) {
    return new LineSource(length, x -> new Complex(amplitudeOfX.applyAsDouble(x)));
  }

  /** A length in wavelengths, with a complex distribution over x from -1 to 1. */
  public static LineSource ofComplex(double length, DoubleFunction<Complex> currentOfX) {
    return new LineSource(length, currentOfX);
  }

  /** With a further phase in radians, as a function of x from -1 to 1. */
  public LineSource withPhase(DoubleUnaryOperator radiansOfX) {
    return new LineSource(
        length,
        x -> current.apply(x).multiply(Turns.phasor(radiansOfX.applyAsDouble(x) / (2 * Math.PI))));
  }

  /** With a phase error that is linear (order 1), quadratic (2) or cubic (3) in x. */
  public LineSource withPhaseError(int order, double edgeDeg) {
    Check.count("order", order, 1, 20);
    double edge = Math.toRadians(Check.finite("edgeDeg", edgeDeg));
    return withPhase(x -> edge * Math.pow(x, order));
  }

  /** The length in wavelengths. */
  public double length() {
    return length;
  }

  /** The current at x = 2z/L, from -1 to 1. */
  public Complex at(double x) {
    Complex value = current.apply(Check.range("x", x, -1, 1));
    if (value.isNaN() || value.isInfinite()) {
      throw Check.failure("the distribution is %s at x = %s; it must be finite", value, x);
    }
    return value;
  }

  /** The space factor over visible space. */
  @Override
  public FarField pattern() {
    return pattern.get();
  }

  /** An array that samples the current in the middle of equal cells, L/N apart. */
  public LinearArray sampled(int elements) {
    return sampledAt(
        Vectors.centred(Check.count("elements", elements, 1, Limits.ELEMENTS), length / elements));
  }

  /** An array that samples the current at equal steps, with an element on each end. */
  public LinearArray sampledToEnds(int elements) {
    return sampledAt(
        Vectors.centred(
            Check.count("elements", elements, 2, Limits.ELEMENTS), length / (elements - 1)));
  }

  private LinearArray sampledAt(double[] z) {
    return LinearArray.of(
        z, Phasors.of(z.length, n -> at(Math.max(-1, Math.min(1, 2 * z[n] / length)))).toArray());
  }

  /** The peak power over that of a uniform source with the same total power: 0 to 1. */
  public double taperEfficiency() {
    return Math.pow(pattern().peak().magnitude(), 2) / (length * totalPower());
  }

  /**
   * Taylor's supergain ratio: the power over all u, reactive included, to that in visible space.
   * Above about 10 a source is hard to build.
   */
  public double supergainRatio() {
    return totalPower() / visiblePower(pattern());
  }

  /** The integral of the squared field over u from -1 to 1. */
  static double visiblePower(FarField field) {
    return 2 * Math.pow(field.peak().magnitude(), 2) / field.directivity();
  }

  private double totalPower() {
    return rule.get().integrate(x -> Math.pow(at(x).abs(), 2)) * length / 2;
  }

  private ExpSum sum(Quadrature q) {
    Phasors samples =
        Phasors.of(q.nodes.length, i -> at(q.nodes[i]).multiply(q.weights[i] * length / 2));
    return new ExpSum(Vectors.times(q.nodes, length / 2), samples);
  }

  /** Breaks the rule where the current jumps, and doubles it until the pattern stops changing. */
  private Quadrature convergedRule() {
    double[] breaks =
        Vectors.distinct(
            Vectors.join(
                Shape.of(x -> at(x).getReal() + Math.E * at(x).getImaginary()).jumps(), -1, 0, 1));
    double[] probes = Vectors.spaced(-1, 1, 38);
    double rate = length / 2 + 10;
    Quadrature coarse = Quadrature.over(rate, breaks);
    Phasors before = sum(coarse).at(probes);
    while (coarse.nodes.length < Math.max(20_000, 12 * length)) {
      Work.checkInterrupt();
      rate *= 2;
      Quadrature fine = Quadrature.over(rate, breaks);
      ExpSum sum = sum(fine);
      Phasors after = sum.at(probes);
      if (Vectors.maxAbs(
              Vectors.join(
                  Vectors.plus(after.re, -1, before.re), Vectors.plus(after.im, -1, before.im)))
          <= 1e-11 * sum.scale()) {
        break;
      }
      coarse = fine;
      before = after;
    }
    return coarse;
  }

  @Override
  public String toString() {
    return "Line source, " + Text.number(length) + " wavelengths long";
  }
}
