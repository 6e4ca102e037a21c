package org.beamsmith.numeric.sums;

import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** A cluster's field about its centre, made cheap to evaluate in any direction. */
final class SphereInterpolant {
  /** The longest period: 64 MB of coefficients. */
  private static final int LONGEST = 2800;

  /** Cells to a full turn, in theta and in phi. */
  private final int period;

  /** A row of interleaved complex coefficients for each theta, with a margin on every side. */
  private final double[][] grid;

  SphereInterpolant(Cluster cluster) {
    period = period(cluster);
    int columns = period + Window.WIDTH + 1;
    grid = new double[period / 2 + Window.WIDTH + 2][2 * columns];
    double[] theta = Vectors.of(grid.length, i -> (i - Window.HALF) / (double) period);
    Phasors values =
        cluster.series().on(Rings.whole(theta, i -> period), k -> Window.correction(k / period));
    for (int i = 0; i < grid.length; i++) {
      for (int j = 0; j < columns; j++) {
        int at = i * period + (j + period / 2 - Window.HALF) % period;
        grid[i][2 * j] = values.re[at];
        grid[i][2 * j + 1] = values.im[at];
      }
    }
  }

  private static int period(Cluster cluster) {
    return Fft.smoothSize(4 * (SphereSeries.order(cluster.radius()) + 4));
  }

  /** Rough nanoseconds to build one and evaluate it at so many points. */
  static double cost(Cluster cluster, double points) {
    double period = 4.4 * SphereSeries.order(cluster.radius());
    return period > LONGEST
        ? Double.POSITIVE_INFINITY
        : cluster.cost() + cluster.cost(period / 2, period) + 250 * points;
  }

  /** The values at unit vectors, given by their x, y and z. */
  Phasors at(double[][] u) {
    Phasors out = new Phasors(u[0].length);
    Work.inBlocks(
        out.size(),
        1024,
        (a, b) -> {
          double[] across = new double[Window.WIDTH];
          double[] down = new double[Window.WIDTH];
          for (int i = a; i < b; i++) {
            gather(u[0][i], u[1][i], u[2][i], across, down, out, i);
          }
        });
    return out;
  }

  double magnitude(double x, double y, double z) {
    Phasors out = new Phasors(1);
    gather(x, y, z, new double[Window.WIDTH], new double[Window.WIDTH], out, 0);
    return Math.sqrt(out.power());
  }

  private void gather(
      double x, double y, double z, double[] across, double[] down, Phasors out, int i) {
    double perRadian = period / (2 * Math.PI);
    double theta = FastMath.atan2(Math.sqrt(x * x + y * y), z) * perRadian;
    double phi = FastMath.atan2(y, x) * perRadian + period / 2.0;
    int left = Window.weights(phi + Window.HALF, across);
    int top = Window.weights(theta + Window.HALF, down);
    Window.gather(grid, left, top, across, down, out, i);
  }
}
