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
  private static final int SHORTEST_STRETCH = 3072;

  private final double centre;
  private final double step;
  private final double from;
  private final Phasors grid;

  /** The step must be at most {@link #widestStep}. */
  Interpolant(double[] z, Phasors c, double from, double to, double step) {
    double middle = centre(z);
    double[] centred = Vectors.map(z, v -> v - middle);
    Phasors corrected = c.weighted(Vectors.map(centred, v -> Window.correction(v * step)));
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
          double[] w = new double[Window.WIDTH];
          for (int i = a; i < b; i++) {
            gather(Window.weights((u[i] - from) / step + Window.HALF, w), w, out, i);
          }
          restoreCentre(u, out, a, b);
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

  private void gather(int first, double[] w, Phasors out, int i) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < Window.WIDTH; j++) {
      re += w[j] * grid.re[first + j];
      im += w[j] * grid.im[first + j];
    }
    out.re[i] = re;
    out.im[i] = im;
  }

  private void restoreCentre(double[] u, Phasors out, int a, int b) {
    if (centre != 0) {
      Phasors carrier = new Phasors(b - a);
      Turns.fill(centre, Arrays.copyOfRange(u, a, b), carrier);
      for (int i = a; i < b; i++) {
        out.multiply(i, carrier.re[i - a], carrier.im[i - a]);
      }
    }
  }
}
