package org.beamsmith.math;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.Product;

/** A matrix's arithmetic and reductions. The common ones are plain loops, which vectorise. */
final class Arithmetic {
  /** Between the reciprocal of this and this, a square neither overflows nor underflows. */
  private static final double SQUARABLE = 1e150;

  private Arithmetic() {}

  static Entries product(Entries a, Entries b) {
    if (a.columns != b.rows) {
      throw a.mismatch(
          "times",
          b,
          "a product needs as many columns on the left as rows on the right, and timesEach"
              + " multiplies entry by entry");
    }
    Entries.checkRoom(a.rows, b.columns, a.isReal() && b.isReal() ? 1 : 2);
    double[][][] parts = Product.of(a.rows, a.re, a.im, b.re, b.im);
    return new Entries(a.rows, parts[0], parts[1]);
  }

  /** a + sign b. */
  static Entries sum(String call, Entries a, double sign, Entries b) {
    a.checkSameShape(call, b);
    return a.isReal() && b.isReal()
        ? Entries.real(a.rows, a.columns, j -> Vectors.plus(a.re[j], sign, b.re[j]))
        : Entries.complex(
            a.rows,
            a.columns,
            j ->
                new Phasors(
                    Vectors.plus(a.re[j], sign, b.re[j]),
                    Vectors.plus(a.imaginary(j), sign, b.imaginary(j))));
  }

  /** The matrix that holds one value everywhere. */
  static Entries filled(int rows, int columns, Complex value) {
    Entries.checkRoom(rows, Math.min(1, columns), 2);
    Phasors column =
        new Phasors(new double[rows], new double[value.getImaginary() == 0 ? 0 : rows]);
    Arrays.fill(column.re, value.getReal());
    Arrays.fill(column.im, value.getImaginary());
    return value.getImaginary() == 0
        ? Entries.real(rows, columns, j -> column.re)
        : Entries.complex(rows, columns, j -> column);
  }

  static Entries timesEach(Entries a, Entries b) {
    a.checkSameShape("timesEach", b);
    if (a.isReal() && b.isReal()) {
      return Entries.real(a.rows, a.columns, j -> times(a.re[j], b.re[j]));
    }
    if (a.isReal() || b.isReal()) {
      double[][] real = a.isReal() ? a.re : b.re;
      Entries other = a.isReal() ? b : a;
      return Entries.complex(a.rows, a.columns, j -> other.column(j).weighted(real[j]));
    }
    return Entries.complex(
        a.rows,
        a.columns,
        j -> {
          Phasors out = a.column(j).range(0, a.rows);
          out.multiply(b.column(j));
          return out;
        });
  }

  static Entries dividedByEach(Entries a, Entries b) {
    a.checkSameShape("dividedByEach", b);
    if (!b.isReal()) {
      return mapComplex(a, b, Complex::divide);
    }
    return a.isReal()
        ? Entries.real(a.rows, a.columns, j -> over(a.re[j], b.re[j]))
        : Entries.complex(
            a.rows, a.columns, j -> new Phasors(over(a.re[j], b.re[j]), over(a.im[j], b.re[j])));
  }

  private static double[] times(double[] a, double[] b) {
    double[] out = new double[a.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
    return out;
  }

  private static double[] over(double[] a, double[] b) {
    double[] out = new double[a.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] / b[i];
    }
    return out;
  }

  static Entries conjugate(Entries a) {
    return a.isReal()
        ? a
        : Entries.complex(a.rows, a.columns, j -> new Phasors(a.re[j], Vectors.times(a.im[j], -1)));
  }

  static Entries abs(Entries a) {
    return Entries.real(a.rows, a.columns, j -> a.isReal() ? abs(a.re[j]) : abs(a.column(j)));
  }

  private static double[] abs(double[] x) {
    double[] out = new double[x.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(x[i]);
    }
    return out;
  }

  private static double[] abs(Phasors z) {
    double[] out = z.magnitudes();
    for (int i = 0; i < out.length; i++) {
      if (!(out[i] > 1 / SQUARABLE && out[i] < SQUARABLE)) {
        out[i] = Math.hypot(z.re[i], z.im[i]);
      }
    }
    return out;
  }

  static Entries arg(Entries a) {
    return Entries.real(
        a.rows,
        a.columns,
        j -> Vectors.of(a.rows, i -> Math.atan2(a.isReal() ? 0 : a.im[j][i] + 0.0, a.re[j][i])));
  }

  static Entries map(String call, Entries a, DoubleUnaryOperator f) {
    double[][] values = a.realOnly(call);
    return Entries.real(
        a.rows,
        a.columns,
        j -> {
          double[] out = values[j].clone();
          for (int i = 0; i < out.length; i++) {
            out[i] = f.applyAsDouble(out[i]);
          }
          return out;
        });
  }

  static Entries map(Entries a, Entries b, DoubleBinaryOperator f) {
    a.checkSameShape("map", b);
    double[][] left = a.realOnly("map");
    double[][] right = b.realOnly("map");
    return Entries.real(
        a.rows,
        a.columns,
        j -> {
          double[] out = left[j].clone();
          for (int i = 0; i < out.length; i++) {
            out[i] = f.applyAsDouble(out[i], right[j][i]);
          }
          return out;
        });
  }

  static Entries mapComplex(Entries a, UnaryOperator<Complex> f) {
    return Entries.complex(a.rows, a.columns, j -> Phasors.of(a.rows, i -> f.apply(a.get(i, j))));
  }

  static Entries mapComplex(Entries a, Entries b, BinaryOperator<Complex> f) {
    a.checkSameShape("mapComplex", b);
    return Entries.complex(
        a.rows, a.columns, j -> Phasors.of(a.rows, i -> f.apply(a.get(i, j), b.get(i, j))));
  }

  static Entries columnSums(Entries a) {
    return Entries.complex(
        a.columns,
        1,
        only ->
            Phasors.of(
                a.columns,
                j -> new Complex(Vectors.sum(a.re[j]), a.isReal() ? 0 : Vectors.sum(a.im[j]))));
  }

  static Complex sum(Entries a) {
    return columnSums(columnSums(a)).get(0, 0);
  }

  /** The row and column of the first entry that is largest after a change of sign, or is NaN. */
  static int[] extreme(String call, Entries a, double sign) {
    double[][] values = a.realOnly(call);
    if (a.rows == 0 || a.columns == 0) {
      throw Check.failure("%s needs an entry, but the matrix is %s", call, a.shape());
    }
    int[] place = new int[2];
    double best = sign * values[0][0];
    for (int j = 0; j < a.columns; j++) {
      double[] column = values[j];
      for (int i = 0; i < column.length; i++) {
        if (!(sign * column[i] <= best)) {
          best = sign * column[i];
          place = new int[] {i, j};
          if (Double.isNaN(best)) {
            return place;
          }
        }
      }
    }
    return place;
  }

  static double extremeValue(String call, Entries a, double sign) {
    int[] place = extreme(call, a, sign);
    return a.re[place[1]][place[0]];
  }

  /** The largest real or imaginary part, without its sign; NaN if any is. */
  static double largestPart(Entries a) {
    double largest = 0;
    for (int j = 0; j < a.columns; j++) {
      largest = Math.max(largest, Vectors.maxAbs(a.re[j]));
      largest = Math.max(largest, a.isReal() ? 0 : Vectors.maxAbs(a.im[j]));
    }
    return largest;
  }

  static double norm(Entries a) {
    double largest = largestPart(a);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    Entries scaled = dividedByEach(a, filled(a.rows, a.columns, new Complex(unit)));
    return unit * Math.sqrt(Vectors.sum(Vectors.of(a.columns, j -> scaled.column(j).power())));
  }
}
