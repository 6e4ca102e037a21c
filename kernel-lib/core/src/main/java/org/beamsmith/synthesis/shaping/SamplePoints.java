package org.beamsmith.synthesis.shaping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Shape;
import org.beamsmith.synthesis.shaping.HalfArray.Unknown;

/**
 * Chooses Goad's sample points as his section 5.1 advises: the middle of each jump, then the
 * largest peaks of the error, then whatever adds most to the matrix. A point whose equation nearly
 * repeats the earlier ones is passed over. So is one on the skirt of a jump, where the error is
 * large and cannot be removed.
 */
final class SamplePoints {
  /** The share of a row that must be new for its point to be taken. */
  private static final double INDEPENDENT = 0.05;

  private final HalfArray array;
  private final Unknown unknown;
  private final List<double[]> basis = new ArrayList<>();
  private final DoubleStream.Builder chosen = DoubleStream.builder();

  private SamplePoints(HalfArray array, Unknown unknown) {
    this.array = array;
    this.unknown = unknown;
  }

  static double[] choose(HalfArray array, Unknown unknown, Shape desired) {
    double[] peaks =
        Arrays.stream(array.whole().pattern().against(desired).errorPeaks())
            .filter(u -> u > -1e-6)
            .map(Math::abs)
            .toArray();
    DoubleUnaryOperator error = u -> Math.abs(desired.at(u) - array.field(u));
    double[] heights = Vectors.map(peaks, error);
    int[] order = Vectors.order(Vectors.times(heights, -1));
    double worst = Vectors.maxAbs(heights);
    double[] jumps = Arrays.stream(desired.jumps()).filter(u -> u >= 0).toArray();
    double[] middles = Arrays.stream(jumps).filter(u -> error.applyAsDouble(u) <= worst).toArray();
    SamplePoints points = new SamplePoints(array, unknown);
    for (double u : Vectors.join(middles, Vectors.of(peaks.length, i -> peaks[order[i]]))) {
      if (!points.full() && Vectors.norm(points.newPart(u)) > INDEPENDENT) {
        points.take(u);
      }
    }
    double[] all = Vectors.spaced(0, 1, 8 * array.count(unknown) + 1);
    double[] clear = Arrays.stream(all).filter(u -> !onSkirt(u, jumps, peaks)).toArray();
    double[] grid = clear.length > 2 * array.count(unknown) ? clear : all;
    while (!points.full()) {
      Work.checkInterrupt();
      points.take(grid[Vectors.argMax(Vectors.map(grid, u -> Vectors.norm(points.newPart(u))))]);
    }
    return points.chosen.build().sorted().toArray();
  }

  /** Whether no peak of the error lies between the point and some jump. */
  private static boolean onSkirt(double u, double[] jumps, double[] peaks) {
    return Arrays.stream(jumps)
        .anyMatch(jump -> Arrays.stream(peaks).noneMatch(peak -> (peak - u) * (peak - jump) <= 0));
  }

  private boolean full() {
    return basis.size() == array.count(unknown);
  }

  /** What is left of a point's row after the chosen ones, relative to a typical row. */
  private double[] newPart(double u) {
    double[] row = array.row(unknown, u);
    int first = array.currents.length - row.length;
    for (int n = 0; n < row.length; n++) {
      double size =
          unknown == Unknown.CURRENTS ? 2 : 4 * Math.PI * Math.abs(array.currents[n + first]);
      row[n] = size == 0 ? 0 : row[n] / (size * Math.sqrt(row.length));
    }
    for (double[] direction : basis) {
      Vectors.addScaled(row, -Vectors.dot(direction, row), direction);
    }
    return row;
  }

  private void take(double u) {
    double[] row = newPart(u);
    basis.add(Vectors.times(row, 1 / Math.max(Vectors.norm(row), 1e-12)));
    chosen.add(u);
  }
}
