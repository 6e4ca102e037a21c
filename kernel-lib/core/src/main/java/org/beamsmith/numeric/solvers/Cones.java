package org.beamsmith.numeric.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;

/**
 * The algebra of a product of second-order cones, with Nesterov and Todd's scaling W. A linear
 * inequality is a cone of one term.
 */
public final class Cones {
  /** Cone k has the terms from starts[k] up to starts[k + 1]. */
  private final int[] starts;

  private final double[] w;
  private final double[] eta;

  /** Cones that start at these terms; the last number is the count of all terms. */
  public Cones(int[] starts) {
    this.starts = starts;
    this.w = new double[starts[starts.length - 1]];
    this.eta = new double[starts.length - 1];
    double[] identity = identity();
    scaleFor(identity, identity);
  }

  /** The number of cones. */
  public int count() {
    return eta.length;
  }

  /** The identity of the Jordan product. */
  public double[] identity() {
    double[] e = new double[w.length];
    for (int k = 0; k < eta.length; k++) {
      e[starts[k]] = 1;
    }
    return e;
  }

  /** The scalar product of two vectors over a cone's terms after the first. */
  private double tail(int k, double[] a, double[] b) {
    double sum = 0;
    for (int i = starts[k] + 1; i < starts[k + 1]; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private boolean isLinear(int k) {
    return starts[k + 1] == starts[k] + 1;
  }

  private double determinant(int k, double[] v) {
    double length = Math.sqrt(tail(k, v, v));
    return (v[starts[k]] - length) * (v[starts[k]] + length);
  }

  boolean contains(double[] v) {
    return IntStream.range(0, eta.length).allMatch(k -> v[starts[k]] >= Math.sqrt(tail(k, v, v)));
  }

  /** The vector moved along the identity until it is well inside every cone. */
  public double[] inside(double[] v) {
    double outside = 0;
    for (int k = 0; k < eta.length; k++) {
      outside = Math.max(outside, Math.sqrt(tail(k, v, v)) - v[starts[k]]);
    }
    return Vectors.plus(v, 1 + outside, identity());
  }

  /** Sets W so that W z equals s / W. */
  public void scaleFor(double[] s, double[] z) {
    for (int k = 0; k < eta.length; k++) {
      int head = starts[k];
      if (isLinear(k)) {
        w[head] = 1;
        eta[k] = Math.sqrt(s[head] / z[head]);
        continue;
      }
      double sizeS = Math.sqrt(determinant(k, s));
      double sizeZ = Math.sqrt(determinant(k, z));
      double gamma = Math.sqrt((1 + (s[head] * z[head] + tail(k, s, z)) / (sizeS * sizeZ)) / 2);
      for (int i = head; i < starts[k + 1]; i++) {
        w[i] = (s[i] / sizeS + (i == head ? z[i] : -z[i]) / sizeZ) / (2 * gamma);
      }
      eta[k] = Math.sqrt(sizeS / sizeZ);
    }
  }

  /** W v, or for a sign of -1 its inverse times v. */
  public double[] scale(double[] v, int sign) {
    double[] out = new double[v.length];
    for (int k = 0; k < eta.length; k++) {
      int head = starts[k];
      double factor = sign > 0 ? eta[k] : 1 / eta[k];
      if (isLinear(k)) {
        out[head] = factor * v[head];
        continue;
      }
      double along = tail(k, w, v);
      double lift = sign * v[head] + along / (1 + w[head]);
      out[head] = factor * (w[head] * v[head] + sign * along);
      for (int i = head + 1; i < starts[k + 1]; i++) {
        out[i] = factor * (v[i] + lift * w[i]);
      }
    }
    return out;
  }

  /** The inverse of W times a matrix, for a range of the cones. */
  void unscale(double[][] rows, double[][] out, int from, int to) {
    double[] along = new double[rows[0].length];
    for (int k = from; k < to; k++) {
      int head = starts[k];
      double factor = 1 / eta[k];
      if (isLinear(k)) {
        combine(out[head], factor, rows[head], 0, along);
        continue;
      }
      Arrays.fill(along, 0);
      for (int i = head + 1; i < starts[k + 1]; i++) {
        Vectors.addScaled(along, w[i], rows[i]);
      }
      combine(out[head], factor * w[head], rows[head], -factor, along);
      for (int i = head + 1; i < starts[k + 1]; i++) {
        combine(out[i], factor, rows[i], factor * w[i] / (1 + w[head]), along);
        Vectors.addScaled(out[i], -factor * w[i], rows[head]);
      }
    }
  }

  private static void combine(double[] out, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** The Jordan product. */
  public double[] product(double[] a, double[] b) {
    double[] out = new double[a.length];
    for (int k = 0; k < eta.length; k++) {
      int head = starts[k];
      out[head] = a[head] * b[head] + tail(k, a, b);
      for (int i = head + 1; i < starts[k + 1]; i++) {
        out[i] = a[head] * b[i] + b[head] * a[i];
      }
    }
    return out;
  }

  /** The x whose Jordan product with a is b. */
  public double[] quotient(double[] b, double[] a) {
    double[] out = new double[a.length];
    for (int k = 0; k < eta.length; k++) {
      int head = starts[k];
      out[head] =
          isLinear(k) ? b[head] / a[head] : (a[head] * b[head] - tail(k, a, b)) / determinant(k, a);
      for (int i = head + 1; i < starts[k + 1]; i++) {
        out[i] = (b[i] - out[head] * a[i]) / a[head];
      }
    }
    return out;
  }

  /**
   * The change that brings each cone's two eigenvalues into a range. None falls by over its top.
   */
  public double[] towardRange(double[] v, double low, double high) {
    double[] out = new double[v.length];
    for (int k = 0; k < eta.length; k++) {
      int head = starts[k];
      double length = Math.sqrt(tail(k, v, v));
      double upper = shortfall(v[head] + length, low, high);
      double lower = shortfall(v[head] - length, low, high);
      out[head] = (upper + lower) / 2;
      for (int i = head + 1; length > 0 && i < starts[k + 1]; i++) {
        out[i] = (upper - lower) / 2 * v[i] / length;
      }
    }
    return out;
  }

  private static double shortfall(double value, double low, double high) {
    return value < low ? low - value : value > high ? Math.max(high - value, -high) : 0;
  }

  /** How far one may go from an inside point along a direction and stay in the cones. */
  public double reach(double[] point, double[] direction) {
    double inverse = 0;
    for (int k = 0; k < eta.length; k++) {
      int head = starts[k];
      if (isLinear(k)) {
        inverse = Math.max(inverse, -direction[head] / point[head]);
        continue;
      }
      double c = determinant(k, point);
      double b = (point[head] * direction[head] - tail(k, point, direction)) / c;
      double a = determinant(k, direction) / c;
      inverse = Math.max(inverse, Math.sqrt(Math.max(0, b * b - a)) - b);
    }
    return 1 / inverse;
  }
}
