package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** Sums of exponentials term by term: vectorised over blocks of points, on all cores. */
public final class DirectSum {
  /** Small enough that a block's vectors stay in the first-level cache. */
  private static final int BLOCK = 512;

  private DirectSum() {}

  /** Rough nanoseconds. The choice of path must not depend on the machine's cores. */
  static double cost(double terms, double points) {
    return terms * (40 + 2 * points);
  }

  /** Sum of c[n] exp(j 2 pi z[n] u) at each u. */
  public static Phasors line(double[] z, Phasors c, double[] u) {
    Phasors out = new Phasors(u.length);
    Work.inBlocks(
        u.length,
        BLOCK,
        (from, to) -> {
          double[] block = Arrays.copyOfRange(u, from, to);
          out.set(from, sums(c, to - from, false, (n, wave) -> Turns.fill(z[n], block, wave))[0]);
        });
    return out;
  }

  /** Sum of c[n] exp(j 2 pi r[n] . u) at each u. Both are given an axis at a time. */
  static Phasors space(double[][] r, Phasors c, double[][] u) {
    Phasors out = new Phasors(u[0].length);
    Work.inBlocks(
        out.size(),
        BLOCK,
        (from, to) -> out.set(from, sums(c, to - from, false, waves(r, u, from, to))[0]));
    return out;
  }

  /**
   * The same on an even number of whole rings that mirror in the equator, with an even period.
   * Opposite directions share their cosines and sines.
   */
  static Phasors onSphere(double[][] r, Phasors c, Rings rings) {
    int period = rings.period;
    int count = rings.theta.length;
    double[][] u = new Rings(Arrays.copyOf(rings.theta, count / 2), 0, period, period).directions();
    Phasors out = new Phasors(rings.points());
    Work.inEvenBlocks(
        u[0].length,
        BLOCK,
        (from, to) -> {
          Phasors[] sums = sums(c, to - from, true, waves(r, u, from, to));
          out.set(from, sums[0]);
          for (int i = from; i < to; i++) {
            int opposite = (count - 1 - i / period) * period + (i + period / 2) % period;
            out.re[opposite] = sums[1].re[i - from];
            out.im[opposite] = sums[1].im[i - from];
          }
        });
    return out;
  }

  private interface Term {
    void fill(int n, Phasors wave);
  }

  private static Term waves(double[][] r, double[][] u, int from, int to) {
    double[][] block = new double[u.length][];
    Arrays.setAll(block, axis -> Arrays.copyOfRange(u[axis], from, to));
    double[] turns = new double[to - from];
    return (n, wave) -> {
      combine(r[0][n], block[0], r[1][n], block[1], turns);
      if (r.length > 2) {
        Vectors.addScaled(turns, r[2][n], block[2]);
      }
      Turns.fill(1, turns, wave);
    };
  }

  /** The sum of the waves, and if it is wanted that of their conjugates. */
  private static Phasors[] sums(Phasors c, int points, boolean conjugates, Term term) {
    Phasors wave = new Phasors(points);
    Phasors sum = new Phasors(points);
    Phasors other = new Phasors(conjugates ? points : 0);
    for (int n = 0; n < c.size(); n++) {
      if (n % 4096 == 4095) {
        Work.checkInterrupt();
      }
      term.fill(n, wave);
      sum.add(c.re[n], c.im[n], wave);
      if (conjugates) {
        other.add(c.re[n], -c.im[n], wave);
      }
    }
    return new Phasors[] {sum, new Phasors(other.re, Vectors.times(other.im, -1))};
  }

  private static void combine(double a, double[] u, double b, double[] v, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * u[i] + b * v[i];
    }
  }
}
