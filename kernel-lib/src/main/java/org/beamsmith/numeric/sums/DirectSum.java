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
          sum(c, out, from, to, (n, wave) -> Turns.fill(z[n], block, wave));
        });
    return out;
  }

  /** Sum of c[n] exp(j 2 pi r[n] . u) at each u. Both are given an axis at a time. */
  static Phasors space(double[][] r, Phasors c, double[][] u) {
    Phasors out = new Phasors(u[0].length);
    Work.inBlocks(
        out.size(),
        BLOCK,
        (from, to) -> {
          double[][] block = new double[u.length][];
          Arrays.setAll(block, axis -> Arrays.copyOfRange(u[axis], from, to));
          double[] turns = new double[to - from];
          sum(
              c,
              out,
              from,
              to,
              (n, wave) -> {
                combine(r[0][n], block[0], r[1][n], block[1], turns);
                if (r.length > 2) {
                  Vectors.addScaled(turns, r[2][n], block[2]);
                }
                Turns.fill(1, turns, wave);
              });
        });
    return out;
  }

  private interface Term {
    void fill(int n, Phasors wave);
  }

  private static void sum(Phasors c, Phasors out, int from, int to, Term term) {
    Phasors wave = new Phasors(to - from);
    Phasors sum = new Phasors(to - from);
    for (int n = 0; n < c.size(); n++) {
      if (n % 4096 == 4095) {
        Work.checkInterrupt();
      }
      term.fill(n, wave);
      sum.add(c.re[n], c.im[n], wave);
    }
    out.set(from, sum);
  }

  private static void combine(double a, double[] u, double b, double[] v, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * u[i] + b * v[i];
    }
  }
}
