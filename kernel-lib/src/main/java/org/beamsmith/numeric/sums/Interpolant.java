package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * A sum of exponentials made cheap to evaluate anywhere on an interval: one non-uniform FFT gives
 * coefficients on a grid, and each value is then a windowed sum of 14 of them.
 */
final class Interpolant {
  private static final int POINTS_A_BLOCK = 256;
  private static final int SHORTEST_STRETCH = 3072;

  private final double centre;
  private final double step;
  private final double from;
  private final Phasors grid;

  /** The step must be at most {@link #widestStep}. */
  Interpolant(double[] z, Phasors c, double from, double to, double step) {
    double middle = centre(z);
    double[] centred = new double[z.length];
    double[] frequencies = new double[z.length];
    for (int n = 0; n < z.length; n++) {
      centred[n] = z[n] - middle;
      frequencies[n] = centred[n] * step;
    }
    Phasors corrected = new Phasors(Window.corrections(frequencies), frequencies);
    for (int n = 0; n < z.length; n++) {
      corrected.im[n] = corrected.re[n] * c.im[n];
      corrected.re[n] *= c.re[n];
    }
    this.centre = middle;
    this.step = step;
    this.from = from;
    this.grid =
        GridSum.nufft(
            centred, corrected, from - Window.HALF * step, step, (int) points(to - from, step));
  }

  static double centre(double[] z) {
    return (Vectors.min(z) + Vectors.max(z)) / 2;
  }

  /** The grid step that oversamples by two, for frequencies spread over {@code width}. */
  static double widestStep(double width) {
    return 0.5 / Math.max(width, 1);
  }

  static double points(double span, double step) {
    return Math.ceil(span / step) + Window.WIDTH + 2;
  }

  static double cost(double terms, double span, double step) {
    return 20 * terms + GridSum.nufftCost(terms, points(span, step));
  }

  /** The magnitude at one point. */
  double magnitude(double u) {
    double[] w = new double[Window.WIDTH];
    int first = Window.weights((u - from) / step + Window.HALF, w);
    double re = 0;
    double im = 0;
    for (int j = 0; j < Window.WIDTH; j++) {
      re += w[j] * grid.re[first + j];
      im += w[j] * grid.im[first + j];
    }
    return Math.sqrt(re * re + im * im);
  }

  /** The values at any points of the interval. */
  Phasors at(double[] u) {
    Phasors out = new Phasors(u.length);
    Work.inBlocks(
        u.length,
        2048,
        (a, b) -> {
          double[] block = Arrays.copyOfRange(u, a, b);
          Phasors part = within(block);
          Turns.rotate(centre, block, part);
          System.arraycopy(part.re, 0, out.re, a, b - a);
          System.arraycopy(part.im, 0, out.im, a, b - a);
        });
    return out;
  }

  /**
   * The sum at {@code count} points a {@code step} apart, {@code ratio} of them to each cell. A
   * long grid is cut into stretches with a transform each, so that the cores share those too.
   */
  static Phasors upsampled(double[] z, Phasors c, double from, double step, int count, int ratio) {
    Phasors out = new Phasors(count);
    int stretches = Math.max(1, count / ratio / Math.max(z.length, SHORTEST_STRETCH));
    Work.inBlocks(
        count,
        (count + stretches - 1) / stretches,
        (a, b) -> {
          Interpolant part = new Interpolant(z, c, from + a * step, from + b * step, ratio * step);
          new Upsampler(part.grid, ratio, part.centre * part.from, part.centre * part.step)
              .fill(out, a, b);
        });
    return out;
  }

  /** The values about the centre. The weights are found a block of points at a time. */
  private Phasors within(double[] u) {
    Phasors out = new Phasors(u.length);
    double[] cells = new double[Math.min(POINTS_A_BLOCK, u.length)];
    double[][] w = new double[Window.WIDTH][cells.length];
    int[] first = new int[cells.length];
    for (int start = 0; start < u.length; start += cells.length) {
      int count = Math.min(cells.length, u.length - start);
      for (int i = 0; i < count; i++) {
        cells[i] = (u[start + i] - from) / step + Window.HALF;
        first[i] = Window.firstCell(cells[i]);
      }
      Window.weights(cells, w);
      for (int tap = 0; tap < Window.WIDTH; tap += Window.HALF) {
        addSeven(w, tap, first, count, grid.re, out.re, start);
        addSeven(w, tap, first, count, grid.im, out.im, start);
      }
    }
    return out;
  }

  private static void addSeven(
      double[][] w, int tap, int[] first, int count, double[] v, double[] out, int start) {
    double[] a = w[tap];
    double[] b = w[tap + 1];
    double[] c = w[tap + 2];
    double[] d = w[tap + 3];
    double[] e = w[tap + 4];
    double[] f = w[tap + 5];
    double[] g = w[tap + 6];
    for (int i = 0; i < count; i++) {
      int k = first[i] + tap;
      double near = a[i] * v[k] + g[i] * v[k + 6] + b[i] * v[k + 1] + c[i] * v[k + 2];
      out[start + i] += near + (d[i] * v[k + 3] + e[i] * v[k + 4] + f[i] * v[k + 5]);
    }
  }
}
