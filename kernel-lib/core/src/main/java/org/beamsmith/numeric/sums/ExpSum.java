package org.beamsmith.numeric.sums;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * F(u) = sum of c[n] exp(j 2 pi z[n] u). Each call takes the path that is cheapest for its sizes:
 * the direct sum, a chirp-z transform, a non-uniform FFT or interpolation from one.
 */
public final class ExpSum implements Signal {
  private final double[] z;
  private final Phasors c;
  private final double width;
  private final double widestStep;

  /** Keeps the arguments, which must not change afterwards. */
  public ExpSum(double[] z, Phasors c) {
    this.z = z;
    this.c = c;
    this.width = Vectors.max(z) - Vectors.min(z);
    this.widestStep = Interpolant.widestStep(z);
  }

  @Override
  public Complex at(double u) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < z.length; n++) {
      double cos = Turns.cos(z[n] * u);
      double sin = Turns.sin(z[n] * u);
      re += c.re[n] * cos - c.im[n] * sin;
      im += c.re[n] * sin + c.im[n] * cos;
    }
    return new Complex(re, im);
  }

  @Override
  public Phasors at(double[] u) {
    if (u.length < 8) {
      return Signal.super.at(u);
    }
    double low = u[0];
    double high = u[0];
    for (double value : u) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    return preparedOn(low, high, u.length).apply(u);
  }

  /** Rough nanoseconds for so many values on an interval of this length, by interpolation. */
  double interpolationCost(double span, double values) {
    boolean crowded = values > Interpolant.CROWDED * Interpolant.points(span, widestStep);
    return Interpolant.cost(z.length, span, widestStep) + (crowded ? 12 : 25) * values;
  }

  /** The cheapest way to so many values on an interval, in calls from any thread. */
  Function<double[], Phasors> preparedOn(double from, double to, double values) {
    return interpolationCost(to - from, values) < DirectSum.cost(z.length, values)
        ? new Interpolant(z, c, from, to, widestStep, values)::at
        : u -> DirectSum.line(z, c, u);
  }

  @Override
  public Phasors onGrid(double from, double to, int count) {
    double span = to - from;
    double step = span / (count - 1);
    int ratio = (int) Math.min(1024, widestStep / step);
    double nufft = GridSum.nufftCost(z.length, count);
    double chirp = equallySpaced(z) ? GridSum.chirpCost(z.length, count) : Double.POSITIVE_INFINITY;
    double upsampled =
        ratio < 2
            ? Double.POSITIVE_INFINITY
            : Interpolant.cost(z.length, span, ratio * step) + 5.0 * count;
    double best = Math.min(nufft, Math.min(chirp, upsampled));
    if (best >= DirectSum.cost(z.length, count)) {
      return Signal.super.onGrid(from, to, count);
    }
    if (best == upsampled) {
      return Interpolant.upsampled(z, c, from, step, count, ratio);
    }
    return best == chirp
        ? GridSum.chirp(z, c, from, step, count)
        : GridSum.nufft(z, c, from, step, count);
  }

  @Override
  public DoubleUnaryOperator magnitudeOn(double from, double to) {
    return z.length <= 4
        ? Signal.super.magnitudeOn(from, to)
        : new Interpolant(z, c, from, to, widestStep, Double.POSITIVE_INFINITY)::magnitude;
  }

  /** The values at points of an interval, prepared for many calls from any thread. */
  public Function<double[], Phasors> preparedOn(double from, double to) {
    return new Interpolant(z, c, from, to, widestStep, 0)::at;
  }

  @Override
  public double bandwidth() {
    return width;
  }

  @Override
  public double scale() {
    return Vectors.sum(c.magnitudes());
  }

  /** Whether there are two values or more, equally spaced to within rounding. */
  public static boolean equallySpaced(double[] z) {
    int last = z.length - 1;
    double tolerance = 4 * Math.ulp(Math.max(Math.abs(z[0]), Math.abs(z[last])));
    for (int n = 1; n < last; n++) {
      if (Math.abs(z[n] - z[0] - (z[last] - z[0]) * n / last) > tolerance) {
        return false;
      }
    }
    return last > 0;
  }
}
