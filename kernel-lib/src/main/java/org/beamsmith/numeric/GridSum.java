package org.beamsmith.numeric;

/** Sums of exponentials at equally spaced points, through the FFT. */
final class GridSum {
  private GridSum() {}

  static double nufftCost(double terms, double points) {
    return 60 * terms + Fft.cost(2 * points) + 10 * points;
  }

  /** Any frequencies: spread them on to a grid, transform, and divide out the window. */
  static Phasors nufft(double[] z, Phasors c, double from, double step, int count) {
    int size = (int) Fft.size(2.0 * count);
    int middle = count / 2;
    Phasors shifted = c.turned(z, from + middle * step);
    double[] grid = new double[2 * size];
    double[] w = new double[Window.WIDTH];
    for (int n = 0; n < z.length; n++) {
      double turns = z[n] * step;
      int first = Window.weights((turns - Math.rint(turns)) * size, w);
      for (int j = 0; j < Window.WIDTH; j++) {
        int cell = 2 * ((first + j) & (size - 1));
        grid[cell] += shifted.re[n] * w[j];
        grid[cell + 1] += shifted.im[n] * w[j];
      }
    }
    Fft.backward(grid);
    Phasors out = new Phasors(count);
    for (int m = 0; m < count; m++) {
      double correction = Window.correction((m - middle) / (double) size);
      int cell = 2 * ((m - middle) & (size - 1));
      out.re[m] = grid[cell] * correction;
      out.im[m] = grid[cell + 1] * correction;
    }
    return out;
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
