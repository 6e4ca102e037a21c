package org.beamsmith.view.chart;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.PlanarField;

/**
 * A pattern in dB under its peak, for many directions at once.
 *
 * @param inFront the levels at pairs of visible u and v
 * @param lobes about the most lobes across visible space
 */
public record SphereLevels(BinaryOperator<double[]> inFront, int lobes) {
  /** The levels of a planar pattern. */
  public static SphereLevels of(PlanarField field) {
    return new SphereLevels(
        (u, v) -> {
          double peak = field.peak().magnitude();
          return Vectors.map(field.at(u, v).magnitudes(), m -> Decibels.of(m / peak));
        },
        field.lobeCapacity());
  }

  /** The levels at pairs of u and v; NaN outside visible space. */
  public double[] overUv(double[] u, double[] v) {
    int[] visible =
        IntStream.range(0, u.length).filter(i -> u[i] * u[i] + v[i] * v[i] <= 1 + 1e-12).toArray();
    double[] seen =
        inFront.apply(
            Vectors.of(visible.length, k -> u[visible[k]]),
            Vectors.of(visible.length, k -> v[visible[k]]));
    double[] levels = new double[u.length];
    Arrays.fill(levels, Double.NaN);
    for (int k = 0; k < visible.length; k++) {
      levels[visible[k]] = seen[k];
    }
    return levels;
  }
}
