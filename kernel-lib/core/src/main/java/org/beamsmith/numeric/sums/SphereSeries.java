package org.beamsmith.numeric.sums;

import java.util.Arrays;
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
  private final double radius;
  private final int order;
  private final boolean flat;

  /** By parity in phi: the orders in theta. */
  private final double[][] orders = new double[2][];

  /** A row for each order in phi, from the lowest: its coefficients, by order in theta. */
  private final Phasors[] rows;

  /**
   * @param flat whether the sources lie in the plane z = 0, so that one hemisphere tells all
   * @param field the field on the rings that it is given
   */
  SphereSeries(double radius, boolean flat, Function<Rings, Phasors> field) {
    this.radius = radius;
    this.order = order(radius);
    this.flat = flat;
    // Rows are added four at a time.
    int n = (order / (flat ? 2 : 1) + 4) / 4 * 4;
    int period = Fft.size(2 * order + 1);
    double[] theta = Vectors.of(n, i -> (i + 0.5) / n / (flat ? 4 : 2));
    Phasors samples = field.apply(new Rings(theta, 0, period, period));
    Phasors[] rings = new Phasors[n];
    Arrays.setAll(rings, i -> samples.range(i * period, (i + 1) * period));
    Phasors[] harmonics = Fft.ofColumns(Fft.transposed(rings));
    double[][][] analysis = new double[2][][];
    for (int parity = 0; parity < 2; parity++) {
      int first = parity;
      orders[parity] = Vectors.of(n, k -> (flat ? 2 : 1) * k + first);
      analysis[parity] = Turns.table(theta, orders[parity])[parity];
      for (double[] row : analysis[parity]) {
        row[0] *= parity == 0 ? 0.5 : 1;
      }
    }
    rows = new Phasors[2 * order + 1];
    Work.inBlocks(
        rows.length,
        1 + 200_000 / (n * n),
        (from, to) -> {
          for (int m = from - order; m < to - order; m++) {
            Phasors harmonic = harmonics[Math.floorMod(-m, period)];
            harmonic.multiply(2.0 / n / period, 0);
            rows[m + order] = times(harmonic, analysis[m & 1]);
          }
        });
  }

  private static Phasors times(Phasors row, double[][] matrix) {
    return new Phasors(RowProducts.combined(row.re, matrix), RowProducts.combined(row.im, matrix));
  }

  /** The order past which the Bessel functions of 2 pi radius are under 1e-13. */
  static int order(double radius) {
    double phase = 2 * Math.PI * radius;
    return (int) Math.min(1e8, phase + 9.3 * Math.cbrt(phase) + 4);
  }

  /** About how many samples a series takes. */
  static double samples(double radius, boolean flat) {
    return (flat ? 1.1 : 2.2) * Math.pow(order(radius), 2);
  }

  /** Rough nanoseconds to find a series from its samples; infinite if it would be too large. */
  static double cost(double radius, boolean flat) {
    double order = order(radius);
    return order > 1000
        ? Double.POSITIVE_INFINITY
        : 2e4 + 25 * samples(radius, flat) + (flat ? 0.12 : 0.5) * Math.pow(order, 3);
  }

  /** Rough nanoseconds to evaluate a series on so many rings, with transforms this long in all. */
  static double cost(double radius, boolean flat, double rings, double length) {
    // A loop over a few rings costs as much as one over a dozen.
    return (rings + 12) * ((flat ? 0.2 : 0.4) * Math.pow(order(radius), 2) + 10 * length);
  }

  /** The field on rings. */
  Phasors on(Rings rings) {
    return on(rings, k -> 1);
  }

  /** The same, with each order in theta and each in phi weighted by a filter. */
  Phasors on(Rings rings, DoubleUnaryOperator filter) {
    Phasors out = new Phasors(rings.points());
    Work.inEvenBlocks(
        rings.theta.length,
        Fft.COLUMNS,
        (from, to) -> {
          double[] theta = Arrays.copyOfRange(rings.theta, from, to);
          int top = Math.min(order, order(radius * Vectors.maxAbs(Vectors.map(theta, Turns::sin))));
          Phasors[] bins = harmonics(theta, top, rings, filter);
          Phasors[] byPhi =
              rings.period > 0
                  ? Fft.ofColumns(bins)
                  : GridSum.chirp(-top, bins, rings.step, rings.count);
          for (int j = 0; j < rings.count; j++) {
            double[] re = byPhi[j % byPhi.length].re;
            double[] im = byPhi[j % byPhi.length].im;
            for (int i = 0, at = from * rings.count + j; i < re.length; i++, at += rings.count) {
              out.re[at] = re[i];
              out.im[at] = im[i];
            }
          }
        });
    return out;
  }

  /**
   * How many orders in theta go with an order in phi. In a plane, the coefficient of orders p + q
   * and p - q is a sum of products of the Bessel functions of orders p and q, at half the radius.
   */
  private int terms(int m) {
    int all = orders[0].length;
    return flat ? Math.min(all, (order(radius / 2) - Math.abs(m) / 2 + 4) / 4 * 4) : all;
  }

  /**
   * A row for each order in phi up to a top, with its size on each of some rings. The orders are
   * folded into the rings' period, or with none run from the lowest.
   */
  private Phasors[] harmonics(double[] theta, int top, Rings rings, DoubleUnaryOperator filter) {
    double[][][] synthesis = {Turns.table(orders[0], theta)[0], Turns.table(orders[1], theta)[1]};
    for (int parity = 0; parity < 2; parity++) {
      for (int k = 0; k < orders[parity].length; k++) {
        double weight = filter.applyAsDouble(orders[parity][k]);
        synthesis[parity][k] = Vectors.times(synthesis[parity][k], weight);
      }
    }
    Phasors[] bins = new Phasors[rings.period > 0 ? rings.period : 2 * top + 1];
    for (int bin = 0; bin < bins.length; bin++) {
      bins[bin] = new Phasors(theta.length);
    }
    for (int m = -top; m <= top; m++) {
      double weight = filter.applyAsDouble(m);
      double turns = m * rings.firstPhi;
      Phasors row = rows[m + order].range(0, terms(m));
      row.multiply(weight * Turns.cos(turns), weight * Turns.sin(turns));
      Phasors bin = bins[rings.period > 0 ? Math.floorMod(m, bins.length) : m + top];
      RowProducts.add(row.re, synthesis[m & 1], bin.re);
      RowProducts.add(row.im, synthesis[m & 1], bin.im);
    }
    return bins;
  }
}
