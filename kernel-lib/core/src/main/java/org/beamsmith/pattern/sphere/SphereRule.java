package org.beamsmith.pattern.sphere;

import java.util.Arrays;
import java.util.List;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Direction;

/**
 * A rule for the mean over the sphere of a source's power: Gauss's in theta, with short panels at
 * the plane where a one-sided element ends, and equal steps in phi.
 */
public final class SphereRule {
  private final Extent extent;
  private final Quadrature theta;

  /**
   * The points of one circle of the rule.
   *
   * @param directions where the function is wanted
   * @param weights the weight of each; over the whole sphere they add up to 1
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Ring(Direction[] directions, double[] weights) {}

  /** The rule for a source. */
  public SphereRule(Extent extent) {
    extent.checkSize();
    this.extent = extent;
    double rate = 1.1 * extent.width() + 6;
    double plane = Math.PI / 2;
    double[] upper = {0, plane - 0.1, plane - 0.003, plane};
    this.theta =
        extent.form() == Extent.Form.LINE
            ? Quadrature.graded(rate, 0, Math.PI)
            : Quadrature.over(
                rate,
                extent.isHalf() ? upper : Vectors.join(upper, plane + 0.003, plane + 0.1, Math.PI));
  }

  /** The number of circles. */
  public int rings() {
    return theta.nodes.length;
  }

  /** One circle, counted from 0. */
  public Ring ring(int index) {
    double sine = Math.sin(theta.nodes[index]);
    double cosine = Math.cos(theta.nodes[index]);
    double share = theta.weights[index] * sine * (extent.form() == Extent.Form.MIRRORED ? 1 : 0.5);
    double cycles = 2 * Math.PI * extent.girth() * sine;
    double[] turns;
    double[] weights;
    if (extent.form() == Extent.Form.LINE) {
      // The frame's x is the elements' broadside, so a one-sided element ends on a break.
      Quadrature round = Quadrature.over(cycles + 4, -0.25, -0.24, 0.24, 0.25, 0.75);
      turns = round.nodes;
      weights = Vectors.times(round.weights, share);
    } else {
      int count = 128 + 4 * (int) (1.1 * cycles / 4);
      turns = Vectors.of(count, k -> (k + 0.5) / count);
      weights = Vectors.of(count, k -> share / count);
    }
    Direction[] directions = new Direction[turns.length];
    Arrays.setAll(
        directions,
        k -> extent.frame().along(sine * Turns.cos(turns[k]), sine * Turns.sin(turns[k]), cosine));
    return new Ring(directions, weights);
  }

  /** The mean of a magnitude's square. */
  public double meanSquare(Level magnitude) {
    List<Double> sums =
        Work.map(
            rings(),
            index -> {
              Ring ring = ring(index);
              return Vectors.dot(
                  ring.weights(), Vectors.map(magnitude.at(ring.directions()), m -> m * m));
            });
    return Vectors.sum(Vectors.of(sums.size(), sums::get));
  }
}
