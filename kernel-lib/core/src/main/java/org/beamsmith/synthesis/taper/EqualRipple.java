package org.beamsmith.synthesis.taper;

import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.extrema.Scalar;

/**
 * The array factor of N equally spaced elements whose sidelobes all have one level. With x =
 * sin^2(psi / 2) it is x^p (1 - x)^q times a polynomial, where p is 1/2 for odd weights and 0 for
 * even ones, and q makes up the degree (N - 1) / 2. Newton's method moves the polynomial's roots
 * until every lobe up to the edge of visible space is level, as in Remez's exchange.
 */
final class EqualRipple {
  private static final int MOST_STEPS = 200;

  private final double p;
  private final double q;
  private final double edge;
  private double[] roots;
  private double logPeak;

  /** The edge is the largest x that is seen, and the level is an amplitude under 1. */
  EqualRipple(int elements, boolean odd, double edge, double level) {
    this.p = odd ? 0.5 : 0;
    this.q = (elements % 2 == 0) == odd ? 0 : 0.5;
    this.edge = edge;
    int count = (int) Math.round((elements - 1) / 2.0 - p - q);
    double a = Math.log(2 / level) / Math.PI;
    double last = Math.hypot(a, count + p + q);
    this.roots =
        Vectors.of(
            count, i -> edge * square(Math.sin(Math.PI / 2 * Math.hypot(a, i + 0.5 + p) / last)));
    for (int step = 0; !improve(Math.log(level)); step++) {
      Check.that(
          step < MOST_STEPS,
          "sidelobeDb is %s; %s elements cannot reach so low a sidelobe level in double precision",
          Decibels.of(level),
          elements);
    }
  }

  /** The array factor, which peaks at 1, at psi from 0 to 2 pi. */
  double at(double psi) {
    double x = square(Math.sin(psi / 2));
    double sign = q > 0 && psi > Math.PI ? -1 : 1;
    for (double root : roots) {
      sign *= x > root ? -1 : 1;
    }
    return sign * Math.exp(logAt(x) - logPeak);
  }

  /** One step of Newton's method; true if none was needed. */
  private boolean improve(double logLevel) {
    Work.checkInterrupt();
    double[] tops = Vectors.of(roots.length + 1, this::top);
    logPeak = logAt(tops[0]);
    double[] excess =
        Vectors.of(tops.length, k -> k == 0 ? 0 : logAt(tops[k]) - logPeak - logLevel);
    if (Vectors.maxAbs(excess) < 1e-7) {
      return true;
    }
    double[] moves = moves(tops, excess);
    double share = 1;
    for (int i = 0; i < roots.length; i++) {
      double closing = moves[i] - (i + 1 < roots.length ? moves[i + 1] : 0);
      double gap = (i + 1 < roots.length ? roots[i + 1] : edge) - roots[i];
      share = closing > 0 ? Math.min(share, 0.7 * gap / closing) : share;
    }
    share = moves[0] < 0 ? Math.min(share, -0.7 * roots[0] / moves[0]) : share;
    roots = Vectors.plus(roots, share, moves);
    return false;
  }

  /**
   * Solves sum over i of move[i] / (top[k] - root[i]) + c = excess[k]. The left side is a rational
   * function, so Lagrange's formula gives its residues.
   */
  private double[] moves(double[] tops, double[] excess) {
    double[] weights = Vectors.of(tops.length, k -> excess[k] * ratio(tops[k], roots, tops));
    return Vectors.of(
        roots.length,
        i ->
            ratio(roots[i], tops, roots)
                * Vectors.sum(Vectors.of(tops.length, k -> weights[k] / (roots[i] - tops[k]))));
  }

  /** The product of x less each of one list, over that of another, which holds x itself. */
  private static double ratio(double x, double[] above, double[] below) {
    double product = 1;
    for (int i = 0; i < Math.max(above.length, below.length); i++) {
      product *= i < above.length ? x - above[i] : 1;
      product /= i < below.length && below[i] != x ? x - below[i] : 1;
    }
    return product;
  }

  /**
   * Where lobe k is highest. The logarithm is concave between roots, so there is one such place.
   */
  private double top(int k) {
    double from = k == 0 ? 0 : roots[k - 1];
    double to = k == roots.length ? edge : roots[k];
    DoubleUnaryOperator slope =
        x -> {
          double sum = p / x - q / (1 - x);
          for (double root : roots) {
            sum += 1 / (x - root);
          }
          return sum;
        };
    double inset = 1e-4 * (to - from);
    if (k == 0 && p == 0) {
      return 0;
    }
    return slope.applyAsDouble(to - inset) > 0 ? to : Scalar.root(slope, from + inset, to - inset);
  }

  private double logAt(double x) {
    double sum = (p > 0 ? p * Math.log(x) : 0) + (q > 0 ? q * Math.log1p(-x) : 0);
    for (double root : roots) {
      sum += Math.log(Math.abs(x - root));
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
