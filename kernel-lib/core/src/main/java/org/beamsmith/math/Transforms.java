package org.beamsmith.math;

import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Polynomials;
import org.beamsmith.numeric.sums.Dft;

/** A column as a sequence to transform, or as a polynomial. */
final class Transforms {
  private Transforms() {}

  static Entries fourier(String call, Entries a, int points, boolean inverse) {
    if (a.rows == 1 && a.columns > 1) {
      throw Check.failure(
          "%s transforms each column, but the matrix is one row of %s; transpose() it first",
          call, a.columns);
    }
    if (points < a.rows) {
      throw Check.failure(
          "points is %s, but the matrix has %s rows; %s pads with zeros and drops nothing",
          points, a.rows, call);
    }
    return Entries.complex(
        points,
        a.columns,
        j -> {
          Phasors padded = points == a.rows ? a.column(j) : a.column(j).range(0, points);
          Phasors out = inverse ? Dft.backward(padded) : Dft.forward(padded);
          if (inverse) {
            out.multiply(1.0 / points, 0);
          }
          return out;
        });
  }

  static Entries roots(Entries coefficients) {
    return column(Polynomials.roots(checked("roots", coefficients, true)));
  }

  static Entries fromRoots(Entries roots) {
    return column(Polynomials.fromRoots(checked("polynomialWithRoots", roots, false)));
  }

  private static Phasors checked(String call, Entries a, boolean rescale) {
    Entries vector = a.vector(call);
    Check.count("the number of entries", vector.rows, 0, Limits.DENSE_ORDER + 1);
    double unit = Factors.unit(call, vector);
    Entries divisor = Arithmetic.filled(vector.rows, 1, new Complex(rescale ? unit : 1));
    return Arithmetic.dividedByEach(vector, divisor).column(0);
  }

  private static Entries column(Phasors values) {
    return Entries.complex(values.size(), 1, j -> values);
  }
}
