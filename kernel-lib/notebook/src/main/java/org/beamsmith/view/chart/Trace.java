package org.beamsmith.view.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.Units;

/** A curve to draw: directions and field amplitudes. */
public final class Trace {
  private static final int COLUMNS = 800;

  public final double[] x;
  public final double[] y;

  /** Takes the arrays as they are. */
  public Trace(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  /** Samples finely enough for every lobe, then keeps the extremes of each column of the chart. */
  public static Trace of(FarField field, double from, double to, double scale) {
    double share = (to - from) / (field.axis().max() - field.axis().min());
    int each =
        (int) Math.min(2000, Math.max(8, Math.ceil(24 * share * field.lobeCapacity() / COLUMNS)));
    int count = COLUMNS * each + 1;
    double[] x = Vectors.spaced(from, to, count);
    double[] y = field.sample(from, to, count).magnitudes();
    IntStream.Builder kept = IntStream.builder().add(0);
    for (int start = 1; start < count; start += each) {
      int low = start;
      int high = start;
      for (int i = start; i < start + each; i++) {
        low = y[i] < y[low] ? i : low;
        high = y[i] > y[high] ? i : high;
      }
      kept.add(Math.min(low, high)).add(Math.max(low, high));
    }
    int[] index = kept.add(count - 1).build().toArray();
    // Near endfire a column of u is degrees wide, so a chart in degrees needs more points there.
    double[] ends =
        field.axis() != Axis.U
            ? new double[0]
            : IntStream.range(1, 50)
                .mapToDouble(i -> Units.uOfThetaDeg(i / 4.0))
                .flatMap(u -> DoubleStream.of(-u, u))
                .filter(u -> u > from && u < to)
                .toArray();
    double[] atEnds = field.at(ends).magnitudes();
    int n = index.length;
    double[] allX = Vectors.of(n + ends.length, i -> i < n ? x[index[i]] : ends[i - n]);
    double[] allY = Vectors.of(n + ends.length, i -> i < n ? y[index[i]] : atEnds[i - n]);
    int[] order =
        IntStream.range(0, allX.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> allX[i]))
            .mapToInt(i -> i)
            .toArray();
    return new Trace(
        Vectors.of(order.length, i -> allX[order[i]]),
        Vectors.of(order.length, i -> allY[order[i]] * scale));
  }

  /** A shape's magnitude, with its jumps upright. */
  public static Trace of(Shape shape, double from, double to) {
    DoubleStream edges =
        Arrays.stream(shape.breaks())
            .flatMap(b -> DoubleStream.of(b - 1e-8, b + 1e-8, b - 360 - 1e-8, b - 360 + 1e-8));
    double[] x =
        DoubleStream.concat(Arrays.stream(Vectors.spaced(from, to, COLUMNS)), edges)
            .filter(v -> v >= from && v <= to)
            .sorted()
            .toArray();
    return new Trace(x, Vectors.map(x, v -> Math.abs(shape.at(v))));
  }
}
