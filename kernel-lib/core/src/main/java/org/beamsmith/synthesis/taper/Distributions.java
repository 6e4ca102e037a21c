package org.beamsmith.synthesis.taper;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.source.LineSource;
import org.beamsmith.synthesis.nulls.NullPattern;

/**
 * Continuous distributions. Those for a line source are functions of x from -1 to 1, for {@code
 * LineSource.of}. Those for a circular aperture are functions of r from 0 to 1, for {@code
 * Aperture.circular}.
 */
public final class Distributions {
  /** The height of the first sidelobe of sin(x)/x. */
  private static final double UNIFORM_SIDELOBE = 0.21723362821122166;

  private static final String ASK_FOR_LESS = "Ask for a higher one.";

  private Distributions() {}

  /** 1 everywhere. */
  public static DoubleUnaryOperator uniform() {
    return x -> 1;
  }

  /** 1 - |x|. */
  public static DoubleUnaryOperator triangular() {
    return x -> 1 - Math.abs(x);
  }

  /** cos(pi x / 2). */
  public static DoubleUnaryOperator cosine() {
    return cosineOnPedestal(0);
  }

  /** The square of cos(pi x / 2). */
  public static DoubleUnaryOperator cosineSquared() {
    return cosineSquaredOnPedestal(0);
  }

  /** A cosine that falls from 1 to an amplitude of {@code edge} at the ends. */
  public static DoubleUnaryOperator cosineOnPedestal(double edge) {
    Check.range("edge", edge, 0, 1);
    return x -> edge + (1 - edge) * Math.cos(Math.PI * x / 2);
  }

  /** A squared cosine that falls from 1 to an amplitude of {@code edge} at the ends. */
  public static DoubleUnaryOperator cosineSquaredOnPedestal(double edge) {
    Check.range("edge", edge, 0, 1);
    return x -> edge + (1 - edge) * (1 + Math.cos(Math.PI * x)) / 2;
  }

  /** A Gaussian that is {@code edgeDb} down at the ends. */
  public static DoubleUnaryOperator gaussian(double edgeDb) {
    double level = Check.levelDb("edgeDb", edgeDb);
    return x -> Decibels.amplitude(level * x * x);
  }

  /** (1 - r^2) to a power: the radial tapers of Balanis's Table 7.2. */
  public static DoubleUnaryOperator parabolic(double power) {
    Check.notNegative("power", power);
    return r -> Math.pow(Math.max(0, 1 - r * r), power);
  }

  /**
   * Taylor's n-bar distribution, with a mean of 1. It warns if n-bar is too small for the level.
   */
  public static DoubleUnaryOperator taylor(double sidelobeDb, int nbar) {
    adviseOnTaylor(sidelobeDb, nbar);
    return real(NullPattern.taylor(sidelobeDb, nbar));
  }

  static void adviseOnTaylor(double sidelobeDb, int nbar) {
    new NbarAdvice(
            sidelobeDb,
            NullPattern.LARGEST_NBAR,
            k -> NbarAdvice.ofLine(NullPattern.taylor(sidelobeDb, k)))
        .warn(nbar, () -> ASK_FOR_LESS);
  }

  static DoubleUnaryOperator real(NullPattern pattern) {
    LineSource source = pattern.source();
    return x -> source.at(x).getReal() * source.length();
  }

  /**
   * A Bayliss-type odd distribution, for a difference pattern with n-bar - 1 sidelobes on each side
   * at a level. The nulls come from Elliott's iteration, not from Bayliss's fitted constants, so
   * those lobes are exactly level where his droop a little.
   */
  public static DoubleUnaryOperator bayliss(double sidelobeDb, int nbar) {
    NullPattern pattern = Bayliss.required(sidelobeDb, nbar);
    Bayliss.advice(sidelobeDb, NbarAdvice::ofLine).warn(nbar, () -> ASK_FOR_LESS);
    return imaginary(pattern);
  }

  static DoubleUnaryOperator imaginary(NullPattern pattern) {
    LineSource source = pattern.source();
    return x -> -source.at(x).getImaginary() * source.length();
  }

  /**
   * The B of Taylor's one-parameter distribution (Balanis, eq. 7-38a). It is imaginary for
   * sidelobes higher than the uniform source's -13.26 dB.
   */
  public static Complex oneParameterB(double sidelobeDb) {
    double gain = UNIFORM_SIDELOBE * Decibels.amplitude(-Check.levelDb("sidelobeDb", sidelobeDb));
    return gain > 1
        ? new Complex(
            Scalar.root(b -> Math.log(Math.sinh(Math.PI * b) / (Math.PI * b * gain)), 1e-12, 10))
        : new Complex(0, Scalar.root(b -> Scalar.sinc(b) - gain, 0, 1));
  }

  /** Taylor's one-parameter distribution, J0(j pi B sqrt(1 - x^2)), which is 1 at the ends. */
  public static DoubleUnaryOperator taylorOneParameter(double sidelobeDb) {
    Complex b = oneParameterB(sidelobeDb).multiply(Math.PI / 2);
    double square = b.multiply(b).getReal();
    // One power series serves real and imaginary B.
    return x -> {
      double sum = 1;
      double term = 1;
      for (int k = 1; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
        term *= square * (1 - x * x) / (k * k);
        sum += term;
      }
      return sum;
    };
  }

  /**
   * Taylor's distribution for a disc, with about n-bar - 1 ring sidelobes near a level. It warns if
   * n-bar is too small for the level.
   */
  public static DoubleUnaryOperator circularTaylor(double sidelobeDb, int nbar) {
    CircularTaylor disc = new CircularTaylor(sidelobeDb, nbar);
    new NbarAdvice(
            sidelobeDb,
            CircularTaylor.LARGEST_NBAR,
            k -> new CircularTaylor(sidelobeDb, k).sidelobeLevelDb())
        .warn(nbar, () -> ASK_FOR_LESS);
    return disc.distribution();
  }
}
