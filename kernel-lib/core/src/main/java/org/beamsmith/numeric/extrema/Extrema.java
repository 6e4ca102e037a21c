package org.beamsmith.numeric.extrema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * Finds every turning point of a function: a scan brackets them and Brent's method refines them.
 * The scan is repeated more finely round each minimum and at both ends, where a small lobe can hide
 * between two close zeros.
 */
public final class Extrema {
  private static final int SUBCELLS = 8;
  private static final int BLOCK = 8192;

  private final DoubleUnaryOperator f;
  private final double noise;
  private final double[] xs;
  private final double[] ys;

  private Extrema(DoubleUnaryOperator f, double noise, double[] xs, double[] ys) {
    this.f = f;
    this.noise = noise;
    this.xs = xs;
    this.ys = ys;
  }

  /**
   * Maxima and minima in turn, ascending, the two ends among them. Empty if the function is
   * constant. A rise or fall within {@code noise} does not count.
   */
  public static List<Extremum> find(
      DoubleUnaryOperator f, double from, double to, int cells, double noise) {
    return scanned(f, from, to, cells, noise).refined(true);
  }

  /** The maxima among those, which take half as long. */
  public static List<Extremum> maxima(
      DoubleUnaryOperator f, double from, double to, int cells, double noise) {
    List<Extremum> turns = scanned(f, from, to, cells, noise).refined(false);
    turns.removeIf(turn -> !turn.maximum());
    return turns;
  }

  private static Extrema scanned(
      DoubleUnaryOperator f, double from, double to, int cells, double noise) {
    double[] xs = Vectors.spaced(from, to, cells + 1);
    double[] ys = new double[xs.length];
    Work.inBlocks(
        xs.length,
        BLOCK,
        (a, b) -> {
          for (int i = a; i < b; i++) {
            ys[i] = f.applyAsDouble(xs[i]);
          }
        });
    return new Extrema(f, noise, xs, ys).subdivided();
  }

  /** The largest value on an interval, ends included. */
  public static Extremum highest(DoubleUnaryOperator f, double from, double to, int cells) {
    Extremum best = new Extremum(from, f.applyAsDouble(from), true);
    for (Extremum e : to > from ? maxima(f, from, to, cells, 0) : List.<Extremum>of()) {
      best = e.value() > best.value() ? e : best;
    }
    return best;
  }

  private Extrema subdivided() {
    int cells = xs.length - 1;
    BitSet fine = new BitSet(cells);
    for (int i = 0; i <= cells; i++) {
      if (i == 0 || i == cells || (ys[i] < ys[i - 1] - noise && ys[i] <= ys[i + 1])) {
        fine.set(Math.max(0, i - 2), Math.min(cells, i + 2));
      }
    }
    int[] starts = new int[cells + 1];
    for (int i = 0; i < cells; i++) {
      starts[i + 1] = starts[i] + (fine.get(i) ? SUBCELLS : 1);
    }
    double[] x = new double[starts[cells] + 1];
    double[] y = new double[x.length];
    x[starts[cells]] = xs[cells];
    y[starts[cells]] = ys[cells];
    Work.inBlocks(
        cells,
        BLOCK,
        (a, b) -> {
          for (int i = a; i < b; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
              x[k] = xs[i] + (xs[i + 1] - xs[i]) * (k - starts[i]) / SUBCELLS;
              y[k] = k == starts[i] ? ys[i] : f.applyAsDouble(x[k]);
            }
          }
        });
    return new Extrema(f, noise, x, y);
  }

  /** The samples at which the function turns by more than the noise. */
  private int[] turningSamples() {
    IntStream.Builder turns = IntStream.builder();
    int low = 0;
    int high = 0;
    int trend = 0;
    for (int i = 1; i < ys.length; i++) {
      low = ys[i] < ys[low] ? i : low;
      high = ys[i] > ys[high] ? i : high;
      if (trend <= 0 && ys[i] > ys[low] + noise) {
        turns.add(low);
        trend = 1;
        high = i;
      } else if (trend >= 0 && ys[i] < ys[high] - noise) {
        turns.add(high);
        trend = -1;
        low = i;
      }
    }
    if (trend != 0) {
      turns.add(trend > 0 ? high : low);
    }
    return turns.build().toArray();
  }

  private List<Extremum> refined(boolean minimaToo) {
    int[] turns = turningSamples();
    if (turns.length == 0) {
      return new ArrayList<>();
    }
    boolean firstIsMaximum = ys[turns[0]] > ys[turns[1]];
    Extremum[] found = new Extremum[turns.length];
    Work.inBlocks(
        turns.length,
        512,
        (a, b) -> {
          for (int k = a; k < b; k++) {
            boolean maximum = firstIsMaximum == (k % 2 == 0);
            // A minimum next to an end decides whether that end is a maximum.
            found[k] =
                maximum || minimaToo || k == 0 || k == turns.length - 1
                    ? refine(turns[k], maximum)
                    : new Extremum(xs[turns[k]], ys[turns[k]], false);
          }
        });
    List<Extremum> all = new ArrayList<>(Arrays.asList(found));
    int last = xs.length - 1;
    if (found[0].x() > xs[0]) {
      all.add(0, new Extremum(xs[0], ys[0], !firstIsMaximum));
    }
    if (found[turns.length - 1].x() < xs[last]) {
      all.add(new Extremum(xs[last], ys[last], !found[turns.length - 1].maximum()));
    }
    return all;
  }

  private Extremum refine(int i, boolean maximum) {
    int last = xs.length - 1;
    int left = i;
    int right = i;
    while (left > 0 && Math.abs(ys[left - 1] - ys[i]) <= noise) {
      left--;
    }
    while (right < last && Math.abs(ys[right + 1] - ys[i]) <= noise) {
      right++;
    }
    boolean flat = right - left >= 2;
    int anchor = left == 0 ? 0 : right == last ? last : i;
    boolean atEnd = anchor == 0 || anchor == last;
    double x;
    if (flat) {
      x = atEnd ? xs[anchor] : (xs[left] + xs[right]) / 2;
    } else {
      // The signed square keeps the turning points and rounds off the corner of a zero.
      double sign = maximum ? 1 : -1;
      x =
          Scalar.argMax(
              t -> {
                double v = f.applyAsDouble(t);
                return sign * v * Math.abs(v);
              },
              xs[Math.max(0, i - 1)],
              xs[i],
              xs[Math.min(last, i + 1)]);
    }
    double value = f.applyAsDouble(x);
    return atEnd && Math.abs(value - ys[anchor]) <= noise
        ? new Extremum(xs[anchor], ys[anchor], maximum)
        : new Extremum(x, value, maximum);
  }
}
