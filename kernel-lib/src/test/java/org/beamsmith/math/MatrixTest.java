package org.beamsmith.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.math.Maths.cis;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class MatrixTest {
  private final Random random = new Random(7);

  private Matrix any(int rows, int columns) {
    return random.nextBoolean()
        ? Matrix.normal(rows, columns, random)
        : Matrix.complexNormal(rows, columns, random);
  }

  private static void close(Matrix found, Matrix wanted, double tolerance) {
    assertThat(found.minus(wanted).norm()).isLessThanOrEqualTo(tolerance * (1 + wanted.norm()));
  }

  private static Matrix plainProduct(Matrix a, Matrix b) {
    return Matrix.complex(
        a.rowCount(),
        b.columnCount(),
        (i, j) -> {
          Complex sum = Complex.ZERO;
          for (int k = 0; k < a.columnCount(); k++) {
            sum = sum.add(a.get(i, k).multiply(b.get(k, j)));
          }
          return sum;
        });
  }

  @Test
  void aProductIsThePlainSumAtEverySize() {
    int[] sizes = {0, 1, 2, 3, 5, 8, 13, 40, 70};
    for (int trial = 0; trial < 150; trial++) {
      int m = trial % 25 == 0 ? 1100 + trial : sizes[random.nextInt(sizes.length)];
      int k = sizes[random.nextInt(sizes.length)];
      Matrix a = any(m, k);
      Matrix b = any(k, sizes[random.nextInt(sizes.length)]);
      close(a.times(b), plainProduct(a, b), 1e-14);
    }
  }

  @Test
  void decompositionsRebuildTheirMatrixAtAnyRankAndScale() {
    for (int trial = 0; trial < 300; trial++) {
      int m = 1 + random.nextInt(trial % 30 == 0 ? 60 : 9);
      int n = 1 + random.nextInt(trial % 30 == 0 ? 60 : 9);
      int rank = 1 + random.nextInt(Math.min(m, n));
      Matrix a = trial % 3 == 0 ? any(m, rank).times(any(rank, n)) : any(m, n);
      checkDecompositions(a, Math.pow(10, trial % 5 == 0 ? random.nextInt(-200, 200) : 0));
    }
  }

  @Test
  void decompositionsHoldOnMatricesWithZerosAndRepeatedValues() {
    for (int trial = 0; trial < 400; trial++) {
      Complex[] few = {Complex.ZERO, Complex.ZERO, Complex.ONE, new Complex(0, trial % 2)};
      checkDecompositions(
          Matrix.complex(
              1 + random.nextInt(6), 1 + random.nextInt(6), (i, j) -> few[random.nextInt(4)]),
          1);
    }
    checkDecompositions(Matrix.identity(16).fft(), 1);
    checkDecompositions(Matrix.complex(90, 30, (p, n) -> cis(0.01 * p * n)), 1);
  }

  private static void checkDecompositions(Matrix a, double scale) {
    Matrix.Svd svd = a.times(scale).svd();
    Matrix values = svd.values().dividedBy(scale);
    Matrix unit = Matrix.identity(values.size());
    close(svd.u().times(Matrix.diagonal(values)).times(svd.v().adjoint()), a, 1e-13);
    close(svd.u().adjoint().times(svd.u()), unit, 1e-13);
    close(svd.v().adjoint().times(svd.v()), unit, 1e-13);
    close(Matrix.column(a.singularValues()), values, 1e-13);
    assertThat(values.times(-1).map(x -> x + 0.0).toArray()).isSorted();
    Matrix gram = a.times(a.adjoint());
    Matrix.Eigen eigen = gram.times(scale).eigen();
    Matrix powers = eigen.values().dividedBy(scale);
    close(gram.times(eigen.vectors()), eigen.vectors().times(Matrix.diagonal(powers)), 1e-13);
    close(eigen.vectors().adjoint().times(eigen.vectors()), Matrix.identity(a.rowCount()), 1e-13);
    close(powers.rows(0, values.size()), values.timesEach(values), 1e-13);
  }

  @Test
  void theEigenvaluesOfASimilarMatrixAreTheDiagonal() {
    for (int trial = 0; trial < 40; trial++) {
      int n = 1 + random.nextInt(12);
      Matrix wanted = any(n, 1);
      Matrix basis = any(n, n);
      Matrix found = basis.times(Matrix.diagonal(wanted)).times(basis.inverse()).eigenvalues();
      close(found, wanted.rows(wanted.abs().times(-1).order()), 1e-9);
    }
  }

  @Test
  void solveIsExactLeastSquaresOrShortest() {
    for (int trial = 0; trial < 100; trial++) {
      int m = 1 + random.nextInt(12);
      int n = trial % 3 == 0 ? m : 1 + random.nextInt(12);
      Matrix a = any(m, n);
      Matrix b = any(m, 2);
      Matrix h = a.adjoint();
      Matrix wanted = m >= n ? h.times(a).solve(h.times(b)) : h.times(a.times(h).solve(b));
      close(a.solve(b), wanted, 1e-8);
      close(a.times(1e-200).solve(b).times(1e-200), wanted, 1e-8);
    }
    close(Matrix.ones(3, 2).solve(Matrix.column(1, 2, 3)), Matrix.column(1, 1), 1e-14);
  }

  @Test
  void aSingularSystemIsRefusedEvenWhenNoPivotIsSmall() {
    for (int n = 2; n < 60; n += 3) {
      Matrix a = any(n, n - 1).times(any(n - 1, n));
      assertThatThrownBy(a::inverse).hasMessageContaining("singular");
    }
    Matrix kahan = Matrix.of(70, 70, (i, j) -> i == j ? 1 : i < j ? -1 : 0);
    assertThatThrownBy(kahan::inverse).hasMessageContaining("singular");
    assertThatThrownBy(Matrix.zeros(2, 2)::inverse).hasMessageContaining("singular");
    Matrix hilbert = Matrix.of(9, 9, (i, j) -> 1.0 / (i + j + 1));
    assertThat(hilbert.inverse().at(0, 0)).isCloseTo(81, within(0.01));
  }

  @Test
  void theTransformOfAnyLengthIsThePlainSum() {
    for (int n : new int[] {1, 2, 3, 7, 12, 40, 97, 125, 128, 250, 331, 1024}) {
      Matrix x = any(n, n == 1 ? 1 : 2);
      Matrix waves = Matrix.complex(n, n, (k, m) -> cis(-2 * Math.PI * (k * m % n) / n));
      close(x.fft(), waves.times(x), 1e-13);
      close(x.fft().ifft(), x, 1e-13);
      close(x.fft(2 * n).rows(k -> k % 2 == 0), x.fft(), 1e-13);
    }
  }

  @Test
  void rootsAndCoefficientsRunFromTheLowestPower() {
    Matrix roots = Matrix.column(6, -5, 1).times(1e200).roots().real();
    close(roots.rows(roots.order()), Matrix.column(2, 3), 1e-14);
    close(
        Matrix.polynomialWithRoots(Matrix.column(2, 3)),
        Matrix.column(1, -5 / 6.0, 1 / 6.0),
        1e-14);
  }

  @Test
  void slicesAndReductionsKeepTheirPlaces() {
    Matrix a = Matrix.of(new double[][] {{1, 2, 3}, {4, 5, 6}});
    assertThat(a.column(1)).isEqualTo(Matrix.column(2, 5));
    assertThat(a.row(1).toArray()).containsExactly(4, 5, 6);
    assertThat(a.reshaped(6, 1).toArray()).containsExactly(1, 4, 2, 5, 3, 6);
    assertThat(a.above(a).beside(a.above(a))).isEqualTo(Matrix.ones(2, 2).kron(a));
    assertThat(a.columnSums().toArray()).containsExactly(5, 7, 9);
    assertThat(a.eachColumn(Matrix::min).toArray()).containsExactly(1, 2, 3);
    assertThat(a.with(0, 1, Double.NaN).max()).isNaN();
    assertThat(a.at(0, 1)).isEqualTo(2);
    assertThat(a.times(Complex.I).dot(a)).isEqualTo(new Complex(0, -91));
    assertThat(Matrix.column(3, 4).times(1e200).norm()).isCloseTo(5e200, within(1e186));
    assertThat(Matrix.ones(1, 1).times(new Complex(3e-200, 4e-200)).abs().at(0))
        .isCloseTo(5e-200, within(1e-214));
    close(Maths.sqrt(Matrix.column(-4, 9)), Matrix.column(0, 3).with(0, 0, new Complex(0, 2)), 0);
  }

  @Test
  void randomEntriesFollowTheirSeedAndTheirDistribution() {
    assertThat(Matrix.random(3, 2, 5)).isEqualTo(Matrix.random(3, 2, 5));
    assertThat(Matrix.random(3, 2, random)).isNotEqualTo(Matrix.random(3, 2, random));
    assertThat(Matrix.random(200, 200, 1).mean()).isCloseTo(0.5, within(0.005));
    Matrix noise = Matrix.complexNormal(200, 200, 1);
    assertThat(noise.norm() / 200).isCloseTo(1, within(0.01));
    assertThat(noise.timesEach(noise).complexSum().abs() / 40_000).isLessThan(0.02);
  }

  @Test
  void whatHasNoMeaningIsRefusedByName() {
    Matrix a = Matrix.ones(3, 2);
    assertThatThrownBy(() -> a.times(Matrix.ones(3, 4)))
        .hasMessageContainingAll("3 by 2", "3 by 4");
    assertThatThrownBy(() -> a.plus(a.transpose())).hasMessageContainingAll("3 by 2", "2 by 3");
    assertThatThrownBy(() -> a.solve(Matrix.ones(2, 1)))
        .hasMessageContainingAll("3 by 2", "2 by 1");
    assertThatThrownBy(() -> a.get(3, 0)).hasMessageContaining("no row 3");
    assertThatThrownBy(() -> a.times(Complex.I).max()).hasMessageContaining("abs()");
    assertThatThrownBy(() -> a.row(0).fft()).hasMessageContaining("transpose()");
    assertThatThrownBy(() -> Matrix.normal(3, 3, 1).eigen()).hasMessageContaining("Hermitian");
    assertThatThrownBy(() -> a.dividedBy(0).svd()).hasMessageContaining("finite");
    assertThatThrownBy(() -> Matrix.of(100_000, 100_000, (i, j) -> 0))
        .hasMessageContainingAll("100000 by 100000", "BEAMSMITH_HEAP");
    Matrix tall = Matrix.ones(100_000, 1);
    assertThatThrownBy(() -> tall.times(tall.transpose())).hasMessageContaining("memory");
  }

  @Test
  void aFitThatOnlyItsUnitsMakeSingularIsRefused() {
    Matrix values = Matrix.column(30, i -> 1 + 0.1 * i + 0.01 * i * i);
    Matrix inHertz = Matrix.of(30, 3, (i, j) -> Math.pow(2e9 + 1e8 * i, j));
    assertThatThrownBy(() -> inHertz.solve(values)).hasMessageContaining("differ so much in size");
    assertThat(Matrix.of(30, 3, (i, j) -> Math.pow(2 + 0.1 * i, j)).solve(values).toArray())
        .containsExactly(new double[] {3, -3, 1}, within(1e-9));
    assertThat(Matrix.of(3, 3, (i, j) -> i + j).trace().getReal()).isEqualTo(6);
  }
}
