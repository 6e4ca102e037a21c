package org.beamsmith.pattern;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/**
 * Which of the four even and odd parts a complex function has (Goad, section 2.6). A current's
 * parts fix those of its pattern.
 *
 * @param realEven whether its real part has an even component
 * @param realOdd whether its real part has an odd component
 * @param imaginaryEven whether its imaginary part has an even component
 * @param imaginaryOdd whether its imaginary part has an odd component
 * @param evenMagnitude whether its magnitude is symmetric
 */
public record Symmetry(
    boolean realEven,
    boolean realOdd,
    boolean imaginaryEven,
    boolean imaginaryOdd,
    boolean evenMagnitude) {
  /** The symmetry of a function on -1 to 1, such as {@code pattern::at}, found by sampling. */
  public static Symmetry of(DoubleFunction<Complex> f) {
    double[] x = Vectors.spaced(0, 1, 258);
    Phasors right = Phasors.of(x.length, i -> f.apply(x[i]));
    Phasors left = Phasors.of(x.length, i -> f.apply(-x[i]));
    double tiny = 1e-9 * Math.max(Vectors.max(right.magnitudes()), Vectors.max(left.magnitudes()));
    return new Symmetry(
        Vectors.maxAbs(Vectors.plus(right.re, 1, left.re)) > tiny,
        Vectors.maxAbs(Vectors.plus(right.re, -1, left.re)) > tiny,
        Vectors.maxAbs(Vectors.plus(right.im, 1, left.im)) > tiny,
        Vectors.maxAbs(Vectors.plus(right.im, -1, left.im)) > tiny,
        Vectors.maxAbs(Vectors.plus(right.magnitudes(), -1, left.magnitudes())) <= tiny);
  }

  /** The parts present, in Goad's notation: {@code re}, {@code ro}, {@code ie} and {@code io}. */
  public String parts() {
    return ((realEven ? "re " : "")
            + (realOdd ? "ro " : "")
            + (imaginaryEven ? "ie " : "")
            + (imaginaryOdd ? "io" : ""))
        .trim();
  }

  /** What the parts imply for the phase p(x), in words. */
  public String phase() {
    return switch (parts()) {
      case "re", "ro", "re ro" -> "0 or 180°";
      case "ie", "io", "ie io" -> "90° or 270°";
      case "re ie" -> "even";
      case "re io" -> "odd";
      case "ro io" -> "180° + p(-x)";
      case "ro ie" -> "180° - p(-x)";
      default -> "no symmetry";
    };
  }
}
