package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.cut.Beam;

/**
 * How large a user's function gets and how narrow its lobes are, which nothing but its values can
 * tell. Its pattern is then searched as finely as that of an array with such lobes.
 *
 * @param scale the largest magnitude that was seen
 * @param width the diameter in wavelengths of a source with lobes as narrow
 */
record Survey(double scale, double width) {
  private static final double STEP_DEG = 0.1;
  private static final double APART_DEG = 6;

  /** Lobes under this share of the peak are left out, since measured ones may be noise. */
  private static final double LOWEST = 0.003;

  /** Along meridians and parallels, from broadside to some angle. */
  static Survey of(Function<Direction, double[]> parts, double lastThetaDeg) {
    List<double[][]> cuts = new ArrayList<>();
    for (int k = 0; k * APART_DEG < 360; k++) {
      double phi = k * APART_DEG;
      cuts.add(cut(theta -> parts.apply(Direction.ofDeg(theta, phi)), lastThetaDeg));
    }
    // A narrow beam between two meridians shows only its flank, so cut through its top as well.
    double[] strongest =
        Collections.max(cuts, Comparator.comparingDouble(c -> Vectors.max(c[0])))[0];
    double topTheta = (Vectors.argMax(strongest) + 0.5) * STEP_DEG;
    double[][] round = cut(phi -> parts.apply(Direction.ofDeg(topTheta, phi)), 360);
    double topPhi = (Vectors.argMax(round[0]) + 0.5) * STEP_DEG;
    cuts.add(cut(theta -> parts.apply(Direction.ofDeg(theta, topPhi)), lastThetaDeg));
    for (int k = 1; k * 3 * APART_DEG < lastThetaDeg; k++) {
      double theta = k * 3 * APART_DEG;
      cuts.add(cut(phi -> parts.apply(Direction.ofDeg(theta, phi)), 360));
    }
    return of(cuts);
  }

  /** Along the one cut that tells all of a function of u. */
  static Survey overU(Function<Direction, double[]> parts) {
    return of(List.<double[][]>of(cut(deg -> parts.apply(Direction.ofDeg(deg - 90, 0)), 180)));
  }

  /** The magnitude at each step, and then that of each real part, whose lobes show the phase. */
  private static double[][] cut(DoubleFunction<double[]> parts, double lengthDeg) {
    int steps = (int) Math.rint(lengthDeg / STEP_DEG);
    double[][] series = new double[5][steps];
    for (int i = 0; i < steps; i++) {
      double[] value = parts.apply((i + 0.5) * STEP_DEG);
      series[0][i] = Vectors.norm(value);
      for (int p = 0; p < value.length; p++) {
        series[p + 1][i] = Math.abs(value[p]);
      }
    }
    return series;
  }

  private static Survey of(List<double[][]> cuts) {
    double scale = cuts.stream().mapToDouble(cut -> Vectors.max(cut[0])).max().orElseThrow();
    double width = 2;
    for (double[][] cut : cuts) {
      // A sidelobe of an aperture D wide spans 0.5 / D radians at half power. The power in a lone
      // Gaussian beam needs a rule as fine as for an aperture three times as wide.
      width = Math.max(width, 1.5 / narrowest(cut[0], scale / 2));
      for (double[] series : cut) {
        width = Math.max(width, 0.5 / narrowest(series, LOWEST * scale));
      }
    }
    return new Survey(scale, Math.min(width, Limits.WIDTH));
  }

  /** The least half-power width in radians among the lobes above a level. */
  private static double narrowest(double[] f, double level) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < f.length; i++) {
      if (f[i] > level && (i == 0 || f[i] > f[i - 1]) && (i + 1 == f.length || f[i] >= f[i + 1])) {
        double before = reach(f, i, -1);
        double after = reach(f, i, 1);
        // A lobe at the start of a meridian goes on through the pole.
        least = Math.min(least, i == 0 ? 2 * after : before + after);
      }
    }
    return Math.toRadians(least * STEP_DEG);
  }

  /** The steps from a top to half its power; infinite if the cut ends or rises above it first. */
  private static double reach(double[] f, int top, int side) {
    for (int i = top + side; i >= 0 && i < f.length && f[i] <= f[top]; i += side) {
      if (f[i] < Beam.HALF_POWER * f[top]) {
        return Math.abs(i - top) - 0.5;
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
