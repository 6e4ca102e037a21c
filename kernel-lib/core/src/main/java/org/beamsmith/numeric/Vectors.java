package org.beamsmith.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Small operations on real vectors, visible in notebooks. Only {@link #addScaled} changes an
 * argument.
 */
public final class Vectors {
  private Vectors() {}

  /** The vector of {@code f(0)} to {@code f(n - 1)}. */
  public static double[] of(int n, IntToDoubleFunction f) {
    double[] out = new double[n];
    Arrays.setAll(out, f);
    return out;
  }

  /** The function applied to each value. */
  public static double[] map(double[] x, DoubleUnaryOperator f) {
    return of(x.length, i -> f.applyAsDouble(x[i]));
  }

  /** {@code n} equally spaced values, both ends included. */
  public static double[] spaced(double from, double to, int n) {
    double[] out = new double[n];
    double step = (to - from) / Math.max(1, n - 1);
    for (int i = 0; i < n; i++) {
      out[i] = from + step * i;
    }
    if (n > 1) {
      out[n - 1] = to;
    }
    return out;
  }

  /** {@code n} values a given step apart, centred on zero. */
  public static double[] centred(int n, double step) {
    return of(n, i -> (i - (n - 1) / 2.0) * step);
  }

  /** One vector after the other. */
  public static double[] join(double[] a, double... b) {
    double[] out = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, out, a.length, b.length);
    return out;
  }

  /** The different values, ascending. */
  public static double[] distinct(double[] x) {
    double[] sorted = map(x, v -> v + 0.0);
    Arrays.sort(sorted);
    return IntStream.range(0, x.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  /** The largest value. */
  public static double max(double[] x) {
    double best = Double.NEGATIVE_INFINITY;
    for (double v : x) {
      best = v > best ? v : best;
    }
    return best;
  }

  /** The smallest value. */
  public static double min(double[] x) {
    double best = Double.POSITIVE_INFINITY;
    for (double v : x) {
      best = v < best ? v : best;
    }
    return best;
  }

  /** The largest magnitude; 0 for an empty vector, NaN if any value is. */
  public static double maxAbs(double[] x) {
    double best = 0;
    for (double v : x) {
      best = Math.max(best, Math.abs(v));
    }
    return best;
  }

  /** The index of the first largest value. */
  public static int argMax(double[] x) {
    int best = 0;
    for (int i = 1; i < x.length; i++) {
      best = x[i] > x[best] ? i : best;
    }
    return best;
  }

  /** The indices that put the values in ascending order. */
  public static int[] order(double[] x) {
    return IntStream.range(0, x.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> x[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  /** The sum. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double v : x) {
      sum += v;
    }
    return sum;
  }

  /** The scalar product, over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** The scalar product of the first {@code n} values. */
  public static double dot(double[] a, double[] b, int n) {
    // Four running sums: the JIT may not reorder one, and would wait on each addition.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < n; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < n; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  /** The Euclidean length. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** Adds {@code factor * x} to {@code target}, in place. */
  public static void addScaled(double[] target, double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      target[i] += factor * x[i];
    }
  }

  /** {@code a + factor * b}. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] out = a.clone();
    addScaled(out, factor, b);
    return out;
  }

  /** {@code factor * x}. */
  public static double[] times(double[] x, double factor) {
    double[] out = new double[x.length];
    addScaled(out, factor, x);
    return out;
  }

  /** Scaled so that the largest magnitude is exactly 1. */
  public static double[] normalised(double[] x) {
    double largest = maxAbs(x);
    return map(x, v -> v / largest);
  }
}
