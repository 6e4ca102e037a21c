package org.beamsmith.numeric.sums;

import java.util.Arrays;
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
    int size = Fft.size(Math.max(2.0 * count, 2 * Window.WIDTH));
    int middle = count / 2;
    Phasors grid = Fft.of(spread(z, c, from + middle * step, step, size), size);
    double[] corrections =
        Window.corrections(Vectors.spaced(0, middle / (double) size, middle + 1));
    Phasors out = new Phasors(count);
    for (int m = 0; m < count; m++) {
      int mode = m < middle ? m - middle + size : m - middle;
      double correction = corrections[Math.abs(m - middle)];
      out.re[m] = grid.re[mode] * correction;
      out.im[m] = grid.im[mode] * correction;
    }
    return out;
  }

  /** The terms as seen from {@code u}, each shared among the cells round its frequency. */
  private static Phasors spread(double[] z, Phasors c, double u, double step, int size) {
    Phasors grid = new Phasors(size + Window.WIDTH);
    double[][] w = new double[Window.WIDTH][Math.min(TERMS_A_BLOCK, z.length)];
    int[] first = new int[w[0].length];
    for (int from = 0; from < z.length; from += TERMS_A_BLOCK) {
      int to = Math.min(z.length, from + TERMS_A_BLOCK);
      double[] x = Arrays.copyOfRange(z, from, to);
      Phasors terms = c.range(from, to);
      Turns.rotate(u, x, terms);
      for (int n = 0; n < x.length; n++) {
        x[n] = (x[n] * step - Math.rint(x[n] * step)) * size;
      }
      Window.weights(x, w);
      for (int n = 0; n < x.length; n++) {
        int cell = Window.firstCell(x[n]);
        first[n] = cell < 0 ? cell + size : cell;
      }
      for (int tap = 0; tap < Window.WIDTH; tap += 2) {
        addTaps(w[tap], w[tap + 1], tap, first, terms, grid);
      }
    }
    for (int cell = 0; cell < Window.WIDTH; cell++) {
      grid.re[cell] += grid.re[size + cell];
      grid.im[cell] += grid.im[size + cell];
    }
    return grid;
  }

  /** Two taps of every term in turn, so that no addition waits for the one before. */
  private static void addTaps(
      double[] w, double[] next, int tap, int[] first, Phasors c, Phasors grid) {
    for (int n = 0; n < c.size(); n++) {
      int cell = first[n] + tap;
      double re = c.re[n];
      double im = c.im[n];
      double weight = w[n];
      double nextWeight = next[n];
      grid.re[cell] += re * weight;
      grid.re[cell + 1] += re * nextWeight;
      grid.im[cell] += im * weight;
      grid.im[cell + 1] += im * nextWeight;
    }
  }

  static double chirpCost(double terms, double points) {
    return 3 * Fft.cost(terms + points) + 25 * (terms + points);
  }

  /** Equally spaced frequencies: Bluestein's chirp-z, which makes the sum a convolution. */
  static Phasors chirp(double[] z, Phasors c, double from, double step, int count) {
    int terms = z.length;
    int size = Fft.size(terms + count);
    double rate = (z[terms - 1] - z[0]) / (terms - 1) * step / 2;
    Phasors shifted = c.turned(z, from);
    Turns.rotate(1, Vectors.of(terms, n -> square(rate, n)), shifted);
    Phasors padded = new Phasors(size);
    padded.set(0, shifted);
    Phasors spectrum = Fft.of(padded, size);
    spectrum.multiply(chirpSpectrum(rate, size, count));
    Phasors out = exchanged(Fft.of(exchanged(spectrum), size)).range(0, count);
    Turns.rotate(1, Vectors.of(count, m -> square(rate, m) + z[0] * step * m), out);
    return out;
  }

  /**
   * The same down every column of a matrix whose row n has the frequency {@code lowest + n}, from
   * zero on. It reuses the rows' arrays.
   */
  static Phasors[] chirp(int lowest, Phasors[] rows, double step, int count) {
    int size = Fft.size(rows.length + count);
    Phasors[] padded = new Phasors[size];
    for (int n = 0; n < size; n++) {
      padded[n] =
          n < rows.length ? turned(rows[n], square(step / 2, n)) : new Phasors(rows[0].size());
    }
    Phasors[] spectra = Fft.ofColumns(padded);
    Phasors filter = chirpSpectrum(step / 2, size, count);
    for (int k = 0; k < size; k++) {
      spectra[k].multiply(filter.re[k], filter.im[k]);
      spectra[k] = exchanged(spectra[k]);
    }
    Phasors[] sums = Fft.ofColumns(spectra);
    Phasors[] out = new Phasors[count];
    Arrays.setAll(out, m -> turned(exchanged(sums[m]), square(step / 2, m) + lowest * (step * m)));
    return out;
  }

  private static Phasors chirpSpectrum(double rate, int size, int count) {
    Phasors chirp = new Phasors(size);
    Turns.fill(-1, Vectors.of(size, k -> square(rate, k < count ? k : size - k)), chirp);
    chirp.multiply(1.0 / size, 0);
    return Fft.of(chirp, size);
  }

  /** Exchanging the real and imaginary parts, before and after, reverses a transform. */
  private static Phasors exchanged(Phasors values) {
    return new Phasors(values.im, values.re);
  }

  private static Phasors turned(Phasors row, double turns) {
    row.multiply(Turns.cos(turns), Turns.sin(turns));
    return row;
  }

  /** The fractional part of rate k^2, keeping the digits that a plain product would drop. */
  private static double square(double rate, double k) {
    double product = rate * (k * k);
    return product - Math.rint(product) + Math.fma(rate, k * k, -product);
  }
}
