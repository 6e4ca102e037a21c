package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.jspecify.annotations.Nullable;

/**
 * A sum of exponentials made cheap to evaluate anywhere on an interval: one non-uniform FFT gives
 * coefficients on a grid, and each value is then a windowed sum of 14 of them.
 */
final class Interpolant {
  private static final int POINTS_A_BLOCK = 128;
  private static final int POINTS_A_TASK = 1024;
  private static final int SHORTEST_STRETCH = 3072;

  /** The values to a cell from which polynomials pay. */
  static final int CROWDED = 8;

  /** More would fall out of the cache. */
  private static final int MOST_PIECES = 4096;

  private final double centre;
  private final double step;
  private final double from;
  private final @Nullable Pieces pieces;

  /** Each coefficient's real part and then its imaginary part. */
  private final double[] pairs;

  /** For about so many values. The step must be at most {@link #widestStep}. */
  Interpolant(double[] z, Phasors c, double from, double to, double step, double values) {
    this.centre = centre(z);
    this.step = step;
    this.from = from;
    Phasors grid = coefficients(z, c, from, to, step);
    this.pairs = new double[2 * grid.size()];
    grid.interleave(pairs, 0);
    boolean crowded = values > CROWDED * (double) grid.size() && grid.size() <= MOST_PIECES;
    this.pieces = crowded ? new Pieces(grid) : null;
  }

  private static Phasors coefficients(double[] z, Phasors c, double from, double to, double step) {
    double middle = centre(z);
    double[] centred = new double[z.length];
    for (int n = 0; n < z.length; n++) {
      centred[n] = z[n] - middle;
    }
    Phasors corrected = c.weighted(Window.corrections(Vectors.times(centred, step)));
    int count = (int) points(to - from, step);
    return GridSum.nufft(centred, corrected, from - Window.HALF * step, step, count);
  }

  /** Frequencies that are nearly centred are left so: a shift costs more than it saves. */
  static double centre(double[] z) {
    double low = Vectors.min(z);
    double high = Vectors.max(z);
    return Math.abs(low + high) < 0.05 * (high - low) ? 0 : (low + high) / 2;
  }

  /** The grid step that oversamples these frequencies by two. */
  static double widestStep(double[] z) {
    double centre = centre(z);
    return 0.25 / Math.max(0.5, Math.max(Vectors.max(z) - centre, centre - Vectors.min(z)));
  }

  static double points(double span, double step) {
    return Math.ceil(span / step) + Window.WIDTH + 2;
  }

  static double cost(double terms, double span, double step) {
    return 20 * terms + GridSum.nufftCost(terms, points(span, step));
  }

  private double cell(double u) {
    return (u - from) / step + Window.HALF;
  }

  /** The magnitude at one point. */
  double magnitude(double u) {
    if (pieces != null) {
      return pieces.magnitude(cell(u));
    }
    double[] w = new double[Window.WIDTH];
    int first = Window.weights(cell(u), w);
    double re = 0;
    double im = 0;
    for (int j = 0; j < Window.WIDTH; j++) {
      re += w[j] * pairs[2 * (first + j)];
      im += w[j] * pairs[2 * (first + j) + 1];
    }
    return Math.sqrt(re * re + im * im);
  }

  /** The values at any points of the interval. */
  Phasors at(double[] u) {
    Phasors out = new Phasors(u.length);
    Work.inEvenBlocks(u.length, POINTS_A_TASK, (a, b) -> fill(u, a, b, out));
    return out;
  }

  /** The weights are found a block of points at a time, in work space that stays in the cache. */
  private void fill(double[] u, int from, int to, Phasors out) {
    double[] cells = new double[Math.min(POINTS_A_BLOCK, to - from)];
    int[] first = new int[cells.length];
    double[][] w = new double[Window.WIDTH][pieces == null ? cells.length : 0];
    for (int start = from; start < to; start += cells.length) {
      int count = Math.min(cells.length, to - start);
      System.arraycopy(u, start, cells, 0, count);
      for (int i = 0; i < count; i++) {
        cells[i] = cell(cells[i]);
      }
      if (pieces != null) {
        pieces.fill(cells, count, out, start);
        continue;
      }
      for (int i = 0; i < count; i++) {
        first[i] = Window.firstCell(cells[i]);
      }
      Window.weights(cells, w);
      for (int tap = 0; tap < Window.WIDTH; tap += Window.HALF) {
        addSeven(w, tap, first, count, out, start);
      }
    }
    if (centre != 0) {
      Phasors part = out.range(from, to);
      Turns.rotate(centre, Arrays.copyOfRange(u, from, to), part);
      out.set(from, part);
    }
  }

  /**
   * The sum at {@code count} points a {@code step} apart, {@code ratio} of them to each cell. A
   * long grid is cut into stretches with a transform each, so that the cores share those too.
   */
  static Phasors upsampled(double[] z, Phasors c, double from, double step, int count, int ratio) {
    Phasors out = new Phasors(count);
    double centre = centre(z);
    int stretches = Math.max(1, count / ratio / Math.max(z.length, SHORTEST_STRETCH));
    Work.inBlocks(
        count,
        (count + stretches - 1) / stretches,
        (a, b) -> {
          double first = from + a * step;
          Phasors grid = coefficients(z, c, first, from + b * step, ratio * step);
          new Upsampler(grid, ratio, centre * first, centre * (ratio * step)).fill(out, a, b);
        });
    return out;
  }

  private void addSeven(double[][] w, int tap, int[] first, int count, Phasors out, int start) {
    double[] v = pairs;
    double[] a = w[tap];
    double[] b = w[tap + 1];
    double[] c = w[tap + 2];
    double[] d = w[tap + 3];
    double[] e = w[tap + 4];
    double[] f = w[tap + 5];
    double[] g = w[tap + 6];
    for (int i = 0; i < count; i++) {
      int k = 2 * (first[i] + tap);
      double re = a[i] * v[k];
      double im = g[i] * v[k + 13] + a[i] * v[k + 1] + b[i] * v[k + 3] + c[i] * v[k + 5];
      re += g[i] * v[k + 12] + b[i] * v[k + 2] + c[i] * v[k + 4];
      re += d[i] * v[k + 6] + e[i] * v[k + 8] + f[i] * v[k + 10];
      im += d[i] * v[k + 7] + e[i] * v[k + 9] + f[i] * v[k + 11];
      out.re[start + i] += re;
      out.im[start + i] += im;
    }
  }
}
