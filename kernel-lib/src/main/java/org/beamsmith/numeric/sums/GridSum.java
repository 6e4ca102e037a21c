package org.beamsmith.numeric.sums;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/** Sums of exponentials at equally spaced points, through the FFT. */
final class GridSum {
  private static final int TERMS_A_BLOCK = 256;

  private GridSum() {}

  static double nufftCost(double terms, double points) {
    return 60 * terms + Fft.cost(2 * points) + 10 * points;
  }

  /** Any frequencies: spread them on to a grid, transform, and divide out the window. */
  static Phasors nufft(double[] z, Phasors c, double from, double step, int count) {
    int size = (int) Fft.size(2.0 * count);
    int middle = count / 2;
    double[] grid = spread(z, c, from + middle * step, step, size);
    Fft.backward(grid);
    Phasors out = new Phasors(count);
    double[] corrections =
        Window.corrections(Vectors.spaced(0, middle / (double) size, middle + 1));
    for (int m = 0; m <= middle; m++) {
      double correction = corrections[m];
      int below = 2 * (-m & (size - 1));
      out.re[middle - m] = grid[below] * correction;
      out.im[middle - m] = grid[below + 1] * correction;
      if (middle + m < count) {
        out.re[middle + m] = grid[2 * m] * correction;
        out.im[middle + m] = grid[2 * m + 1] * correction;
      }
    }
    return out;
  }

  /** The terms as seen from {@code u}, each shared among the cells round its frequency. */
  private static double[] spread(double[] z, Phasors c, double u, double step, int size) {
    double[] grid = new double[2 * size];
    int block = Math.min(TERMS_A_BLOCK, z.length);
    double[] x = new double[block];
    double[][] w = new double[Window.WIDTH][block];
    int[] first = new int[block];
    Phasors turn = new Phasors(block);
    for (int start = 0; start < z.length; start += block) {
      int terms = Math.min(block, z.length - start);
      System.arraycopy(z, start, x, 0, terms);
      Turns.fill(u, x, turn);
      for (int n = 0; n < block; n++) {
        x[n] = (x[n] * step - Math.rint(x[n] * step)) * size;
      }
      Window.weights(x, w);
      for (int n = 0; n < terms; n++) {
        turn.multiply(n, c.re[start + n], c.im[start + n]);
        first[n] = 2 * Window.firstCell(x[n]);
      }
      for (int j = 0; j < Window.WIDTH; j += 2) {
        addTaps(w[j], w[j + 1], 2 * j, first, turn, terms, grid);
      }
    }
    return grid;
  }

  /** Two taps of every term in turn, so that no addition waits for the one before. */
  private static void addTaps(
      double[] w, double[] next, int offset, int[] first, Phasors c, int terms, double[] grid) {
    int mask = grid.length - 1;
    for (int n = 0; n < terms; n++) {
      int cell = first[n] + offset;
      double re = c.re[n];
      double im = c.im[n];
      double weight = w[n];
      double nextWeight = next[n];
      grid[cell & mask] += re * weight;
      grid[(cell + 1) & mask] += im * weight;
      grid[(cell + 2) & mask] += re * nextWeight;
      grid[(cell + 3) & mask] += im * nextWeight;
    }
  }

  static double chirpCost(double terms, double points) {
    return 3 * Fft.cost(terms + points) + 25 * (terms + points);
  }

  /** Equally spaced frequencies: Bluestein's chirp-z, which makes the sum a convolution. */
  static Phasors chirp(double[] z, Phasors c, double from, double step, int count) {
    int terms = z.length;
    int size = (int) Fft.size(terms + count);
    double rate = (z[terms - 1] - z[0]) / (terms - 1) * step / 2;
    Phasors shifted = c.turned(z, from);
    double[] a = new double[2 * size];
    double[] b = new double[2 * size];
    for (int n = 0; n < terms; n++) {
      double turns = square(rate, n);
      shifted.multiply(n, Turns.cos(turns), Turns.sin(turns));
      a[2 * n] = shifted.re[n];
      a[2 * n + 1] = shifted.im[n];
    }
    for (int k = 1 - terms; k < count; k++) {
      double turns = square(rate, k);
      b[2 * (k & (size - 1))] = Turns.cos(turns) / size;
      b[2 * (k & (size - 1)) + 1] = -Turns.sin(turns) / size;
    }
    Fft.forward(a);
    Fft.forward(b);
    for (int k = 0; k < 2 * size; k += 2) {
      double real = a[k] * b[k] - a[k + 1] * b[k + 1];
      a[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
      a[k] = real;
    }
    Fft.backward(a);
    Phasors out = new Phasors(count);
    for (int m = 0; m < count; m++) {
      double turns = square(rate, m) + z[0] * step * m;
      out.re[m] = a[2 * m];
      out.im[m] = a[2 * m + 1];
      out.multiply(m, Turns.cos(turns), Turns.sin(turns));
    }
    return out;
  }

  /** The fractional part of rate k^2, keeping the digits that a plain product would drop. */
  private static double square(double rate, double k) {
    double product = rate * (k * k);
    return product - Math.rint(product) + Math.fma(rate, k * k, -product);
  }
}
