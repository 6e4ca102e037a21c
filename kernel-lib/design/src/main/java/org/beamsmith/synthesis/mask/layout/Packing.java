package org.beamsmith.synthesis.mask.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.beamsmith.numeric.Vectors;

/** So many elements in an outline, a gap apart: where to start them, and how to make them legal. */
record Packing(Outline outline, int elements, double gap) {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final double ROW = Math.sqrt(0.75);

  /** What {@link #legal} leaves to spare, in wavelengths, so that rounding cannot undo it. */
  private static final double SPARE = 1e-7;

  /** A count that no packing passes: Thue's bound on the density of equal circles. */
  double most() {
    return Math.floor(outline.grown(gap / 2).area() / (ROW * gap * gap) + 1e-9) + 1;
  }

  /**
   * A jittered sunflower whose density falls off as a Gaussian of random width. It reaches a share
   * of the way to the outline, or as much farther as the gaps need.
   */
  double[] tapered(double share, SplittableRandom random) {
    double reach = Math.min(1, Math.max(share, gap * Math.sqrt(1.5 * elements / outline.area())));
    double fall = 1.2 + random.nextDouble();
    double turns = random.nextDouble();
    double[] xy = new double[2 * elements];
    for (int n = 0; n < elements; n++) {
      double within = (n + 0.5) / elements * -Math.expm1(-fall);
      turns += GOLDEN + 0.3 * random.nextGaussian();
      double[] point = outline.point(reach * Math.sqrt(-Math.log1p(-within) / fall), turns);
      System.arraycopy(point, 0, xy, 2 * n, 2);
    }
    return xy;
  }

  /** The layout with its last overlaps pushed apart; empty if it is jammed. */
  Optional<double[]> legal(double[] xy) {
    Crowding crowding = new Crowding(outline.grown(-SPARE), gap + SPARE);
    double[] eased =
        Lbfgs.minimise(
            (point, gradient) -> {
              Arrays.fill(gradient, 0);
              return crowding.at(point, 1, gradient);
            },
            xy,
            0.01,
            2000);
    crowding.at(eased, 1, new double[xy.length]);
    return crowding.deepest() < SPARE / 2 ? Optional.of(eased) : Optional.empty();
  }

  /** The innermost points of a triangular or square lattice, if one of them has room. */
  Optional<double[]> lattice() {
    double[][] cells = {{gap, ROW * gap, 0.5}, {gap, gap, 0}};
    for (double[] cell : cells) {
      for (int k = 0; k < 2 * 12 * 12; k++) {
        List<double[]> points = points(cell, k % 12 / 12.0, k / 12 % 12 / 12.0, k >= 12 * 12);
        if (points.size() >= elements) {
          points.sort(Comparator.comparingDouble(p -> Math.hypot(p[0], p[1])));
          return Optional.of(Vectors.of(2 * elements, i -> points.get(i / 2)[i % 2]));
        }
      }
    }
    return Optional.empty();
  }

  /** A cell is its width, its height and the stagger of its rows. Shifts are in cells. */
  private List<double[]> points(double[] cell, double along, double across, boolean upright) {
    int columns = 2 + (int) ((upright ? outline.halfHeight() : outline.halfWidth()) / cell[0]);
    int rows = 2 + (int) ((upright ? outline.halfWidth() : outline.halfHeight()) / cell[1]);
    List<double[]> points = new ArrayList<>();
    for (int row = -rows; row <= rows; row++) {
      for (int column = -columns; column <= columns; column++) {
        double a = (column + along - cell[2] * (row & 1)) * cell[0];
        double b = (row + across) * cell[1];
        double[] point = upright ? new double[] {b, a} : new double[] {a, b};
        if (outline.holds(point[0], point[1], 1e-13)) {
          points.add(point);
        }
      }
    }
    return points;
  }
}
