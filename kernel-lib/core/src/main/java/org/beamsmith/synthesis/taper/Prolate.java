package org.beamsmith.synthesis.taper;

import org.beamsmith.numeric.Vectors;

/**
 * The first discrete prolate spheroidal sequence. It is the top eigenvector of a tridiagonal matrix
 * T that commutes with the concentration problem (Slepian, 1978), and is found in linear time.
 */
final class Prolate {
  private final double[] diagonal;

  /** Entry i joins rows i - 1 and i. */
  private final double[] beside;

  private Prolate(int n, double band) {
    double cos = Math.cos(2 * Math.PI * band);
    diagonal = Vectors.map(Vectors.centred(n, 1), place -> place * place * cos);
    beside = Vectors.of(n + 1, i -> i * (double) (n - i) / 2);
  }

  /** The sequence most concentrated within this many cycles a sample either side of zero. */
  static double[] sequence(int n, double band) {
    Prolate matrix = new Prolate(n, band);
    double[] pivots = matrix.pivots(matrix.justAboveTopEigenvalue());
    double[] w = Vectors.of(n, i -> 1);
    for (int pass = 0; pass < 4; pass++) {
      w = Vectors.normalised(matrix.solve(pivots, w));
    }
    double[] found = w;
    return Vectors.normalised(Vectors.of(n, i -> found[i] + found[n - 1 - i]));
  }

  /** By bisection: a shift is above every eigenvalue when shift - T has positive pivots. */
  private double justAboveTopEigenvalue() {
    double high = (double) diagonal.length * diagonal.length;
    double low = -high;
    for (int halving = 0; halving < 52; halving++) {
      double middle = (low + high) / 2;
      if (Vectors.min(pivots(middle)) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private double[] pivots(double shift) {
    double[] pivots = new double[diagonal.length];
    for (int i = 0; i < pivots.length; i++) {
      pivots[i] = shift - diagonal[i] - (i == 0 ? 0 : beside[i] * beside[i] / pivots[i - 1]);
    }
    return pivots;
  }

  private double[] solve(double[] pivots, double[] right) {
    double[] x = right.clone();
    for (int i = 1; i < x.length; i++) {
      x[i] += beside[i] / pivots[i - 1] * x[i - 1];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = (x[i] + (i + 1 < x.length ? beside[i + 1] * x[i + 1] : 0)) / pivots[i];
    }
    return x;
  }
}
