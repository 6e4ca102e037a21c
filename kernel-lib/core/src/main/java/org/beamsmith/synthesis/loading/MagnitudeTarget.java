package org.beamsmith.synthesis.loading;

import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;

/**
 * A desired magnitude round the circle, sampled at equal steps with a weight at each. Its error is
 * sum w (|F| - f)^2 over sum w f^2 (Luzwick and Harrington, eq. 36), at the best feed voltage.
 */
public final class MagnitudeTarget {
  final double[] phiDeg;
  final double[] wanted;
  final double[] weights;

  /** The weighted sum of the wanted field's squares, which normalises the error. */
  final double power;

  private final Shape shape;
  private final DoubleUnaryOperator weight;

  private MagnitudeTarget(Shape shape, int points, DoubleUnaryOperator weight) {
    this.shape = shape;
    this.weight = weight;
    this.phiDeg = Vectors.of(points, p -> 360.0 * p / points);
    this.wanted = Vectors.map(phiDeg, phi -> Math.abs(shape.at(phi)));
    this.weights =
        Vectors.map(phiDeg, phi -> Check.notNegative("weight", weight.applyAsDouble(phi)));
    this.power = power(weights, wanted);
    Check.that(
        Vectors.dot(wanted, weights) > 0,
        "shape is zero at all %s points that carry weight; widen it, or take more points",
        points);
  }

  /** A shape over phi at the report's 36 points, 10 degrees apart, with equal weights. */
  public static MagnitudeTarget of(Shape shape) {
    return of(shape, 36);
  }

  /** A shape over phi at this many points round the circle, with equal weights. */
  public static MagnitudeTarget of(Shape shape, int points) {
    Check.that(
        shape.axis() == Axis.PHI_DEG,
        "shape is over u; dipoles in a plane need one over phiDeg, such as Shape.sectorPhiDeg");
    return new MagnitudeTarget(
        shape, Check.count("points", points, 2, Limits.DENSE_ORDER), phi -> 1);
  }

  /** With the weights multiplied by a function of phi, from 0 to 360 degrees. */
  public MagnitudeTarget weighted(DoubleUnaryOperator factorOfPhiDeg) {
    return new MagnitudeTarget(
        shape, phiDeg.length, phi -> weight.applyAsDouble(phi) * factorOfPhiDeg.applyAsDouble(phi));
  }

  /** The desired shape. */
  public Shape shape() {
    return shape;
  }

  /**
   * The factor on the field, and so the feed voltage, that makes the error least. The error is
   * quadratic in it, so it has a closed form: sum w |F| f over sum w |F|^2.
   */
  public double bestScale(Radiator source) {
    return bestScale(magnitudes(source));
  }

  /** The normalised synthesis error at the best scale: 0 for a perfect fit, and at most 1. */
  public double error(Radiator source) {
    return error(magnitudes(source));
  }

  private double[] magnitudes(Radiator source) {
    Check.that(
        source.pattern().axis() == Axis.PHI_DEG,
        "source has a pattern over u; the target is over phiDeg");
    return source.pattern().at(phiDeg).magnitudes();
  }

  double bestScale(double[] field) {
    double cross = 0;
    double power = Double.MIN_NORMAL;
    for (int p = 0; p < field.length; p++) {
      cross += weights[p] * field[p] * wanted[p];
      power += weights[p] * field[p] * field[p];
    }
    return cross / power;
  }

  double error(double[] field) {
    double scale = bestScale(field);
    double sum = 0;
    for (int p = 0; p < field.length; p++) {
      double miss = scale * field[p] - wanted[p];
      sum += weights[p] * miss * miss;
    }
    return sum / power;
  }

  private static double power(double[] weights, double[] wanted) {
    double sum = 0;
    for (int p = 0; p < wanted.length; p++) {
      sum += weights[p] * wanted[p] * wanted[p];
    }
    return sum;
  }
}
