package org.beamsmith.numeric.sums;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * The field of sources within a radius R, as a Fourier series in both theta and phi (the double
 * Fourier sphere). The series ends a little past order 2 pi R, so a fixed number of samples gives
 * it to rounding. Even orders in phi go with cosines of theta, and odd ones with sines. Angles are
 * in turns.
 */
final class SphereSeries {
  private static final int RINGS_A_TASK = 12;

  private final double radius;
  private final int order;

  /** By parity in phi: the orders in theta. */
  private final double[][] orders = new double[2][];

  /** By parity, a row an order in theta: interleaved complex coefficients, by order in phi. */
  private final double[][][] rows = new double[2][][];

  /**
   * @param flat whether the sources lie in the plane z = 0, so that one hemisphere tells all
   * @param field the field on the rings that it is given
   */
  SphereSeries(double radius, boolean flat, Function<Rings, Phasors> field) {
    this.radius = radius;
    this.order = order(radius);
    Rings rings = nodes(radius, flat);
    int n = rings.size();
    Phasors samples = field.apply(rings);
    double[][][] harmonics = new double[2][n][2 * order + 2];
    Work.inBlocks(
        n,
        RINGS_A_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            analyse(samples, rings, i, harmonics);
          }
        });
    double[] theta = Vectors.of(n, rings::theta);
    for (int parity = 0; parity < 2; parity++) {
      int first = parity;
      orders[parity] = Vectors.of(n, k -> (flat ? 2 : 1) * k + first);
      rows[parity] = new double[n][2 * order + 2];
    }
    Work.inBlocks(
        2 * n,
        2 * RINGS_A_TASK,
        (from, to) -> {
          Phasors wave = new Phasors(n);
          for (int k = from; k < to; k++) {
            int parity = k / n;
            double rate = orders[parity][k % n];
            Turns.fill(rate, theta, wave);
            double[] weights = Vectors.times(parity == 0 ? wave.re : wave.im, rate == 0 ? 0.5 : 1);
            RowProducts.combine(
                Vectors.times(weights, 2.0 / n), harmonics[parity], rows[parity][k % n]);
          }
        });
  }

  /** The order past which the Bessel functions of 2 pi radius are under 1e-13. */
  static int order(double radius) {
    double phase = 2 * Math.PI * radius;
    return (int) Math.min(1e8, phase + 9.3 * Math.cbrt(phase) + 4);
  }

  /** About how many samples a series takes. */
  static double samples(double radius, boolean flat) {
    return (flat ? 0.85 : 1.7) * Math.pow(order(radius), 2);
  }

  /** Rough nanoseconds to find a series from its samples; infinite if it would be too large. */
  static double cost(double radius, boolean flat) {
    double order = order(radius);
    return order > 1000
        ? Double.POSITIVE_INFINITY
        : 2e4 + 25 * samples(radius, flat) + (flat ? 0.12 : 0.5) * Math.pow(order, 3);
  }

  /** Rough nanoseconds to evaluate a series on so many rings of so many points. */
  static double cost(double radius, boolean flat, double rings, double points) {
    return rings * (1000 + (flat ? 0.25 : 0.5) * Math.pow(order(radius), 2) + 15 * points);
  }

  private static Rings nodes(double radius, boolean flat) {
    int n = order(radius) / (flat ? 2 : 1) + 2;
    double[] theta = Vectors.of(n, i -> (i + 0.5) / n / (flat ? 4 : 2));
    return Rings.whole(theta, i -> Fft.smoothSize(2 * order(radius * Turns.sin(theta[i])) + 1));
  }

  private int orderOn(double theta) {
    return Math.min(order, order(radius * Math.abs(Turns.sin(theta))));
  }

  /** Where the real part of an order in phi lies in the row of its parity. */
  private int column(int m) {
    return (m + order) & ~1;
  }

  private void analyse(Phasors samples, Rings rings, int i, double[][][] harmonics) {
    int period = rings.period(i);
    double[] ring = new double[2 * period];
    for (int j = 0, at = rings.start(i); j < period; j++, at++) {
      ring[2 * j] = samples.re[at];
      ring[2 * j + 1] = samples.im[at];
    }
    Fft.forward(ring);
    int top = orderOn(rings.theta(i));
    double scale = 1.0 / period;
    for (int m = -top; m <= top; m++) {
      int bin = 2 * (m < 0 ? m + period : m);
      harmonics[m & 1][i][column(m)] = ring[bin] * scale;
      harmonics[m & 1][i][column(m) + 1] = ring[bin + 1] * scale;
    }
  }

  /** The field on rings. */
  Phasors on(Rings rings) {
    return on(rings, k -> 1);
  }

  /** The same, with each order in theta and each in phi weighted by a filter. */
  Phasors on(Rings rings, DoubleUnaryOperator filter) {
    Phasors out = new Phasors(rings.points());
    double[][] down = {Vectors.map(orders[0], filter), Vectors.map(orders[1], filter)};
    Phasors round = new Phasors(2 * order + 1);
    Turns.fill(rings.firstPhi(), Vectors.of(round.size(), k -> k - order), round);
    Phasors shift = round.weighted(Vectors.of(round.size(), k -> filter.applyAsDouble(k - order)));
    Work.inBlocks(
        rings.size(),
        RINGS_A_TASK,
        (from, to) -> {
          Phasors wave = new Phasors(orders[0].length);
          double[][] harmonics = new double[2][2 * order + 2];
          for (int i = from; i < to; i++) {
            for (int parity = 0; parity < 2; parity++) {
              Turns.fill(rings.theta(i), orders[parity], wave);
              double[] weights = parity == 0 ? wave.re : wave.im;
              for (int k = 0; k < weights.length; k++) {
                weights[k] *= down[parity][k];
              }
              RowProducts.combine(weights, rows[parity], harmonics[parity]);
            }
            synthesise(harmonics, shift, rings, i, out);
          }
        });
    return out;
  }

  private void synthesise(double[][] harmonics, Phasors shift, Rings rings, int i, Phasors out) {
    int period = rings.period(i);
    double[] ring = new double[2 * period];
    for (int m = -order, bin = Math.floorMod(m, period); m <= order; m++) {
      double re = harmonics[m & 1][column(m)];
      double im = harmonics[m & 1][column(m) + 1];
      ring[2 * bin] += re * shift.re[m + order] - im * shift.im[m + order];
      ring[2 * bin + 1] += re * shift.im[m + order] + im * shift.re[m + order];
      bin = bin + 1 == period ? 0 : bin + 1;
    }
    Fft.backward(ring);
    for (int start = rings.start(i), end = rings.start(i + 1); start < end; start += period) {
      for (int j = 0, count = Math.min(period, end - start); j < count; j++) {
        out.re[start + j] = ring[2 * j];
        out.im[start + j] = ring[2 * j + 1];
      }
    }
  }
}
