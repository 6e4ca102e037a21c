package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** A cluster's field about its centre, made cheap to evaluate in any direction. */
final class SphereInterpolant {
  /** The longest period: 64 MB of coefficients. */
  private static final int LONGEST = 2880;

  /** Cells to a full turn, in theta and in phi. */
  private final int period;

  /** A row of coefficients for each theta, with a margin on every side. */
  private final Patches grid;

  SphereInterpolant(Cluster cluster) {
    period = period(cluster);
    int columns = period + Window.WIDTH + 1;
    Phasors[] rows = new Phasors[period / 2 + Window.WIDTH + 2];
    double[] theta = Vectors.of(rows.length, i -> (i - Window.HALF) / (double) period);
    Rings rings = new Rings(theta, -0.5 - Window.HALF / (double) period, period, columns);
    Phasors values = cluster.series().on(rings, k -> Window.correction(k / period));
    Arrays.setAll(rows, i -> values.range(i * columns, (i + 1) * columns));
    grid = new Patches(rows);
  }

  private static int period(Cluster cluster) {
    return Fft.size(4.0 * (SphereSeries.order(cluster.radius()) + 4));
  }

  /** Rough nanoseconds to build one and evaluate it at so many points. */
  static double cost(Cluster cluster, double points) {
    int period = period(cluster);
    return period > LONGEST
        ? Double.POSITIVE_INFINITY
        : cluster.cost() + cluster.cost(period / 2.0, period) + 250 * points;
  }

  /** The values at unit vectors, given by their x, y and z. */
  Phasors at(double[][] u) {
    Phasors out = new Phasors(u[0].length);
    Work.inBlocks(
        out.size(),
        1024,
        (a, b) ->
            out.set(
                a,
                grid.at(
                    Vectors.of(b - a, i -> column(u[0][a + i], u[1][a + i])),
                    Vectors.of(b - a, i -> row(u[0][a + i], u[1][a + i], u[2][a + i])))));
    return out;
  }

  double magnitude(double x, double y, double z) {
    return grid.magnitude(column(x, y), row(x, y, z));
  }

  private double column(double x, double y) {
    return (FastMath.atan2(y, x) / (2 * Math.PI) + 0.5) * period + Window.HALF;
  }

  private double row(double x, double y, double z) {
    return FastMath.atan2(Math.sqrt(x * x + y * y), z) / (2 * Math.PI) * period + Window.HALF;
  }
}
