package org.beamsmith.math;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * The functions that {@link Math} lacks. A notebook calls both kinds by their bare names, as in
 * {@code cis(2 * PI * x)}. On a matrix they act on each entry.
 */
public final class Maths {
  private Maths() {}

  /** exp(j radians), which is cos(radians) + j sin(radians). */
  public static Complex cis(double radians) {
    return new Complex(Math.cos(radians), Math.sin(radians));
  }

  /** exp(j radians) of each real entry. */
  public static Matrix cis(Matrix radians) {
    radians.entries.realOnly("cis");
    return radians.mapComplex(angle -> cis(angle.getReal()));
  }

  /** sin(pi x) / (pi x), which is 1 at 0. */
  public static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** The inverse of cosh, for x of 1 or more. */
  public static double acosh(double x) {
    return Math.log(x + Math.sqrt(x - 1) * Math.sqrt(x + 1));
  }

  /** A field amplitude in dB: 20 log10 of its magnitude. */
  public static double db(double amplitude) {
    return 20 * Math.log10(Math.abs(amplitude));
  }

  /** The field amplitude of a level in dB: 10 to the power of levelDb / 20. */
  public static double fromDb(double levelDb) {
    return Math.pow(10, levelDb / 20);
  }

  /** The exponential of a complex number. */
  public static Complex exp(Complex z) {
    return z.exp();
  }

  /** The exponential of each entry. */
  public static Matrix exp(Matrix a) {
    return each(a, Math::exp, Complex::exp);
  }

  /** The sine of each entry, in radians. */
  public static Matrix sin(Matrix a) {
    return each(a, Math::sin, Complex::sin);
  }

  /** The cosine of each entry, in radians. */
  public static Matrix cos(Matrix a) {
    return each(a, Math::cos, Complex::cos);
  }

  /** The square root of each entry. That of a negative entry is imaginary. */
  public static Matrix sqrt(Matrix a) {
    return hasNegative(a) ? a.mapComplex(Complex::sqrt) : each(a, Math::sqrt, Complex::sqrt);
  }

  /** The natural logarithm of each entry. That of a negative entry is complex. */
  public static Matrix log(Matrix a) {
    return hasNegative(a) ? a.mapComplex(Complex::log) : each(a, Math::log, Complex::log);
  }

  /** Each entry to a power. A fractional power of a negative entry is complex. */
  public static Matrix pow(Matrix a, double power) {
    UnaryOperator<Complex> ofComplex =
        z -> cis(power * z.getArgument()).multiply(Math.pow(z.abs(), power));
    return power != Math.rint(power) && hasNegative(a)
        ? a.mapComplex(ofComplex)
        : each(a, x -> Math.pow(x, power), ofComplex);
  }

  private static boolean hasNegative(Matrix a) {
    return a.isReal() && a.map(x -> x < 0 ? 1 : 0).sum() > 0;
  }

  private static Matrix each(
      Matrix a, DoubleUnaryOperator ofReal, UnaryOperator<Complex> ofComplex) {
    return a.isReal() ? a.map(ofReal) : a.mapComplex(ofComplex);
  }
}
