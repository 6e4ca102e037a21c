package org.beamsmith.synthesis.mask.large;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.numeric.sums.Interpolant2;

/** Like elements on a line or in a plane, about their centre, and the fast sums over them. */
final class LikeElements {
  final double[] x;
  final double[] y;
  final boolean isLine;

  /** The centre, in the caller's coordinates. */
  final double centreX;

  final double centreY;

  /** In wavelengths. A sidelobe is about one over this wide. */
  final double width;

  private final DoubleBinaryOperator element;

  LikeElements(double[] x, double[] y, boolean isLine, DoubleBinaryOperator element) {
    double middleX = (Vectors.min(x) + Vectors.max(x)) / 2;
    double middleY = (Vectors.min(y) + Vectors.max(y)) / 2;
    this.x = Vectors.map(x, value -> value - middleX);
    this.y = Vectors.map(y, value -> value - middleY);
    this.centreX = middleX;
    this.centreY = middleY;
    this.isLine = isLine;
    this.width = 1 + 2 * Math.max(Vectors.maxAbs(this.x), Vectors.maxAbs(this.y));
    this.element = element;
  }

  int size() {
    return x.length;
  }

  /** The element's amplitude. Out of sight it is that of the nearest visible direction. */
  double element(double u, double v) {
    double square = u * u + v * v;
    double inward = square > 1 ? 1 / Math.sqrt(square) : 1;
    return Math.abs(element.applyAsDouble(u * inward, v * inward));
  }

  /** The field of each element alone, at unit weight. */
  Phasors row(double u, double v) {
    Phasors row = new Phasors(size());
    Turns.fill(1, Vectors.plus(Vectors.times(x, u), v, y), row);
    double amplitude = element(u, v);
    return row.weighted(Vectors.of(size(), n -> amplitude));
  }

  /** The magnitude of a line's field, prepared for very many calls. */
  DoubleBinaryOperator magnitudeOnLine(Phasors weights) {
    DoubleUnaryOperator factor = new ExpSum(x, weights).magnitudeOn(-1, 1);
    return (u, v) -> factor.applyAsDouble(clamped(u)) * element(u, 0);
  }

  /** The magnitude of a plane's array factor, times a weight such as the element's field. */
  static DoubleBinaryOperator weighted(Interpolant2 factor, DoubleBinaryOperator weight) {
    return (u, v) -> factor.magnitude(clamped(u), clamped(v)) * weight.applyAsDouble(u, v);
  }

  private static double clamped(double cosine) {
    return Math.max(-1, Math.min(1, cosine));
  }

  /** The array factor in many directions. */
  Phasors factor(Phasors weights, double[] u, double[] v) {
    return isLine ? new ExpSum(x, weights).at(u) : new ExpSum2(x, y, weights).at(u, v);
  }

  /** The same sum with the roles changed: terms in many directions, summed at many places. */
  Phasors transposed(double[] u, double[] v, Phasors terms, double[] atX, double[] atY) {
    if (isLine) {
      return new ExpSum(u, terms).at(atX);
    }
    double reachX = Math.max(1, Vectors.maxAbs(atX));
    double reachY = Math.max(1, Vectors.maxAbs(atY));
    return new ExpSum2(Vectors.times(u, reachX), Vectors.times(v, reachY), terms)
        .at(Vectors.map(atX, p -> p / reachX), Vectors.map(atY, p -> p / reachY));
  }
}
