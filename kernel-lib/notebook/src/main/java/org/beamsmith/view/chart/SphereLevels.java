package org.beamsmith.view.chart;

import java.util.function.IntFunction;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.sphere.Level;
import org.jspecify.annotations.Nullable;

/** A pattern in dB under its peak, for many directions at once. */
public record SphereLevels(SphereField field) {
  /** About the most lobes across visible space. */
  public int lobes() {
    return (int) Math.ceil(2 * field.radiation().field().width());
  }

  /** The levels above the x-y plane at pairs of u and v; NaN outside visible space. */
  public double[] overUv(double[] u, double[] v) {
    return at(
        u.length,
        i -> {
          double rest = 1 - u[i] * u[i] - v[i] * v[i];
          return rest < -1e-12 ? null : Direction.of(u[i], v[i], Math.sqrt(Math.max(0, rest)));
        });
  }

  /** The levels at pairs of theta and phi in degrees. */
  public double[] overAngles(double[] thetaDeg, double[] phiDeg) {
    return at(thetaDeg.length, i -> Direction.ofDeg(thetaDeg[i], phiDeg[i]));
  }

  private double[] at(int count, IntFunction<@Nullable Direction> directions) {
    double peak = field.peak().magnitude();
    Level magnitude = field.radiation().magnitude();
    double[] levels = new double[count];
    Work.inBlocks(
        count,
        4096,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            Direction direction = directions.apply(i);
            levels[i] =
                direction == null ? Double.NaN : Decibels.of(magnitude.at(direction) / peak);
          }
        });
    return levels;
  }
}
