package org.beamsmith.numeric;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;

/** A complex vector held as two real ones, which is the form that loops vectorise. Mutable. */
public final class Phasors {
  /** Real parts. */
  public final double[] re;

  /** Imaginary parts. */
  public final double[] im;

  /** Wraps the two arrays without copying them. */
  public Phasors(double[] re, double[] im) {
    this.re = re;
    this.im = im;
  }

  /** {@code n} zeros. */
  public Phasors(int n) {
    this(new double[n], new double[n]);
  }

  /** The vector of {@code f(0)} to {@code f(n - 1)}. */
  public static Phasors of(int n, IntFunction<Complex> f) {
    Phasors out = new Phasors(n);
    for (int i = 0; i < n; i++) {
      out.set(i, f.apply(i));
    }
    return out;
  }

  /** A copy of a user's values, if all are finite. */
  public static Phasors checked(String name, Complex[] values) {
    return of(
        values.length,
        i -> {
          Complex c = values[i];
          if (c == null || c.isNaN() || c.isInfinite()) {
            throw Check.failure(
                "%s[%s] is %s; it must be a finite number", name, i, String.valueOf(c));
          }
          return c;
        });
  }

  /** The number of values. */
  public int size() {
    return re.length;
  }

  /** One value. */
  public Complex get(int i) {
    return new Complex(re[i], im[i]);
  }

  /** Replaces one value. */
  public void set(int i, Complex value) {
    re[i] = value.getReal();
    im[i] = value.getImaginary();
  }

  /** Replaces the values from one on. */
  public void set(int from, Phasors values) {
    System.arraycopy(values.re, 0, re, from, values.size());
    System.arraycopy(values.im, 0, im, from, values.size());
  }

  /** Multiplies one value by {@code a + jb}. */
  public void multiply(int i, double a, double b) {
    double real = re[i] * a - im[i] * b;
    im[i] = re[i] * b + im[i] * a;
    re[i] = real;
  }

  /** Multiplies every value by {@code a + jb}. */
  public void multiply(double a, double b) {
    for (int i = 0; i < re.length; i++) {
      double x = re[i];
      double y = im[i];
      re[i] = x * a - y * b;
      im[i] = x * b + y * a;
    }
  }

  /** Multiplies each value by its factor. */
  public void multiply(Phasors factors) {
    double[] a = factors.re;
    double[] b = factors.im;
    for (int i = 0; i < re.length; i++) {
      double x = re[i];
      double y = im[i];
      double cos = a[i];
      double sin = b[i];
      re[i] = x * cos - y * sin;
      im[i] = x * sin + y * cos;
    }
  }

  /** Writes each real part and then its imaginary part, from an index on. */
  public void interleave(double[] pairs, int from) {
    for (int i = 0, at = from; i < re.length; i++, at += 2) {
      pairs[at] = re[i];
      pairs[at + 1] = im[i];
    }
  }

  /** A copy of some of the values. */
  public Phasors range(int from, int to) {
    return new Phasors(Arrays.copyOfRange(re, from, to), Arrays.copyOfRange(im, from, to));
  }

  /** A copy with value {@code i} turned by {@code rate * x[i]} whole turns. */
  public Phasors turned(double[] x, double rate) {
    Phasors out = new Phasors(re.clone(), im.clone());
    out.turn(x, rate);
    return out;
  }

  /** Turns value {@code i} by {@code rate * x[i]} whole turns, in place. */
  public void turn(double[] x, double rate) {
    for (int i = 0; rate != 0 && i < re.length; i++) {
      multiply(i, Turns.cos(rate * x[i]), Turns.sin(rate * x[i]));
    }
  }

  /** A copy with each value multiplied by its factor. */
  public Phasors weighted(double[] factors) {
    Phasors out = new Phasors(size());
    for (int i = 0; i < re.length; i++) {
      out.re[i] = re[i] * factors[i];
      out.im[i] = im[i] * factors[i];
    }
    return out;
  }

  /** The sum of the products, with no conjugate. */
  public Complex dot(Phasors other) {
    return product(new Phasors[] {this}, other).get(0);
  }

  /** A matrix, given by its rows, times a column. */
  public static Phasors product(Phasors[] rows, Phasors column) {
    Phasors out = new Phasors(rows.length);
    for (int i = 0; i < rows.length; i++) {
      double[] a = rows[i].re;
      double[] b = rows[i].im;
      double real = 0;
      double imaginary = 0;
      for (int k = 0; k < a.length; k++) {
        real += a[k] * column.re[k] - b[k] * column.im[k];
        imaginary += a[k] * column.im[k] + b[k] * column.re[k];
      }
      out.re[i] = real;
      out.im[i] = imaginary;
    }
    return out;
  }

  /** This vector, as a row, times a matrix given by its rows. */
  public Phasors times(Phasors[] rows) {
    Phasors out = new Phasors(rows[0].size());
    for (int i = 0; i < rows.length; i++) {
      out.add(re[i], im[i], rows[i]);
    }
    return out;
  }

  /** Adds {@code a + jb} times another vector, in place. */
  public void add(double a, double b, Phasors other) {
    double[] x = other.re;
    double[] y = other.im;
    for (int i = 0; i < re.length; i++) {
      re[i] += a * x[i] - b * y[i];
      im[i] += a * y[i] + b * x[i];
    }
  }

  /** The magnitudes. */
  public double[] magnitudes() {
    double[] out = new double[re.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    }
    return out;
  }

  /** The sum of the squared magnitudes. */
  public double power() {
    return Vectors.dot(re, re) + Vectors.dot(im, im);
  }

  /** The values as objects. */
  public Complex[] toArray() {
    Complex[] out = new Complex[size()];
    Arrays.setAll(out, this::get);
    return out;
  }
}
