package org.beamsmith.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Heap;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.GenericStore;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.scalar.ComplexNumber;

/** Solutions and decompositions. Singular values and eigenvalues come from ojAlgo. */
final class Factors {
  private static final double ROUNDING = Math.ulp(1.0);

  /** With a condition number above this, under two digits of a solution can be trusted. */
  private static final double SINGULAR = 0.01 / ROUNDING;

  /** Products such as A B A^H are Hermitian only to their rounding, which cancellation raises. */
  private static final double HERMITIAN = Math.sqrt(ROUNDING);

  /** ojAlgo holds several copies of a matrix, and each complex entry as an object. */
  private static final int[] BYTES_AN_ENTRY = {48, 240};

  static {
    // Otherwise ojAlgo prints a notice about its hardware profiles into the reader's notebook.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private Factors() {}

  /** The power of two that brings the entries to about 1. It refuses any that is not finite. */
  static double unit(String call, Entries a) {
    double largest = Arithmetic.largestPart(a);
    Check.that(
        Double.isFinite(largest),
        "%s needs finite entries, but this matrix of %s holds %s",
        call,
        a.shape(),
        largest);
    return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
  }

  /** What solves A x = b for any b. */
  static UnaryOperator<Matrix> solver(Matrix a) {
    checkRoom("solve", a.entries, a.rowCount() == a.columnCount() ? 24 : 0);
    double unit = unit("solve", a.entries);
    UnaryOperator<Matrix> solver =
        a.rowCount() == a.columnCount() ? exact(a.dividedBy(unit)) : nearest(a.dividedBy(unit));
    return b -> {
      if (b.rowCount() != a.rowCount()) {
        throw a.entries.mismatch("solve", b.entries, "both need a row for each equation");
      }
      return solver.apply(b).dividedBy(unit);
    };
  }

  /** The norm of A's inverse is estimated from its product with random columns. */
  private static UnaryOperator<Matrix> exact(Matrix a) {
    int n = a.rowCount();
    Entries byRows = a.entries.transpose();
    Phasors[] rows = new Phasors[n];
    Arrays.setAll(rows, byRows::column);
    ComplexLu factors = new ComplexLu(rows);
    UnaryOperator<Matrix> solver =
        b ->
            new Matrix(
                Entries.complex(n, b.columnCount(), j -> factors.solve(b.entries.column(j))));
    double condition = a.norm() * solver.apply(Matrix.normal(n, 4, 0)).norm() / 2;
    Check.that(
        !factors.isSingular() && condition < SINGULAR,
        "the matrix of %s is singular to working precision, so the system has no single solution."
            + " singularValues() shows its rank. Scale its columns to like sizes, add a small"
            + " multiple of Matrix.identity(%s), or use pseudoInverse(cutoff) for the least-squares"
            + " solution",
        a.entries.shape(),
        n);
    return solver;
  }

  /** The factors are applied in turn, since their product would lose digits of the residual. */
  private static UnaryOperator<Matrix> nearest(Matrix a) {
    Matrix[] halves = inverseFactors(a, ROUNDING * Math.max(a.rowCount(), a.columnCount()));
    Matrix tall = a.rowCount() > a.columnCount() ? a : a.adjoint();
    Check.that(
        halves[0].columnCount() == tall.columnCount() || !isIndependentOnceScaled(tall),
        "the %s of this matrix of %s differ so much in size that rounding hides the small ones."
            + " Scale them to like sizes, as by using GHz in place of Hz. If the small ones are"
            + " only rounding error, use pseudoInverse(cutoff)",
        a.rowCount() > a.columnCount() ? "columns" : "rows",
        a.entries.shape());
    return b -> halves[0].times(halves[1].times(b));
  }

  /** Whether columns that seem dependent are plainly not so, once each has a length of 1. */
  private static boolean isIndependentOnceScaled(Matrix a) {
    double[] lengths =
        Vectors.of(a.columnCount(), j -> Math.max(Double.MIN_NORMAL, a.column(j).norm()));
    double[] values =
        singularValues(
            a.dividedByEach(Matrix.of(a.rowCount(), a.columnCount(), (i, j) -> lengths[j])));
    double[] given = singularValues(a);
    int last = values.length - 1;
    return values[last] / values[0]
        > 1e3 * Math.max(ROUNDING * a.rowCount(), given[last] / given[0]);
  }

  /** V over the singular values, and U^H, without the values under a share of the largest. */
  static Matrix[] inverseFactors(Matrix a, double cutoff) {
    Matrix.Svd svd = svd(a);
    double[] values = svd.values().toArray();
    int rank = (int) Arrays.stream(values).filter(s -> s > cutoff * values[0]).count();
    Matrix divisors = Matrix.of(a.columnCount(), rank, (i, k) -> values[k]);
    return new Matrix[] {
      svd.v().columns(0, rank).dividedByEach(divisors), svd.u().columns(0, rank).adjoint()
    };
  }

  static Matrix.Svd svd(Matrix a) {
    double unit = prepare("svd", a);
    SingularValue<?> found = decomposed(a.dividedBy(unit), false);
    int k = Math.min(a.rowCount(), a.columnCount());
    return new Matrix.Svd(
        ours(found.getU()).columns(0, k),
        Matrix.column(found.getSingularValues().toRawCopy1D()).times(unit),
        ours(found.getV()).columns(0, k));
  }

  static double[] singularValues(Matrix a) {
    double unit = prepare("singularValues", a);
    return Vectors.times(
        decomposed(a.dividedBy(unit), true).getSingularValues().toRawCopy1D(), unit);
  }

  private static SingularValue<?> decomposed(Matrix a, boolean valuesOnly) {
    return a.isReal()
        ? decomposed(SingularValue.R064.make(real(a)), real(a), valuesOnly)
        : decomposed(SingularValue.C128.make(), complex(a), valuesOnly);
  }

  private static <N extends Comparable<N>> SingularValue<N> decomposed(
      SingularValue<N> method, MatrixStore<N> a, boolean valuesOnly) {
    checkFound(valuesOnly ? method.computeValuesOnly(a) : method.decompose(a));
    return method;
  }

  static Matrix.Eigen eigen(Matrix a) {
    double unit = prepare("eigen", square("eigen", a));
    Matrix given = a.dividedBy(unit);
    Check.that(
        given.minus(given.adjoint()).norm() <= HERMITIAN * given.norm(),
        "eigen needs a Hermitian matrix, but this one of %s differs from its adjoint;"
            + " eigenvalues() takes any square matrix",
        a.entries.shape());
    Matrix even = given.plus(given.adjoint()).times(0.5);
    Eigenvalue<?> found =
        even.isReal()
            ? decomposed(Eigenvalue.R064.make(real(even), true), real(even))
            : decomposed(Eigenvalue.C128.make(true), complex(even));
    Matrix values = Matrix.column(a.rowCount(), k -> found.getD().doubleValue(k, k));
    int[] order = values.times(-1).order();
    return new Matrix.Eigen(values.rows(order).times(unit), ours(found.getV()).columns(order));
  }

  private static <N extends Comparable<N>> Eigenvalue<N> decomposed(
      Eigenvalue<N> method, MatrixStore<N> a) {
    checkFound(method.decompose(a));
    return method;
  }

  /**
   * ojAlgo takes general matrices only if they are real. The real form of a complex one has its
   * eigenvalues and their conjugates, and a shift along the imaginary axis tells the two apart.
   */
  static Matrix eigenvalues(Matrix a) {
    double unit = prepare("eigenvalues", square("eigenvalues", a));
    Matrix given = a.dividedBy(unit);
    double shift = a.isReal() ? 0 : 2 * given.norm();
    Matrix im = given.imag().plus(Matrix.identity(a.rowCount()).times(shift));
    R064Store form =
        real(a.isReal() ? given : given.real().beside(im.times(-1)).above(im.beside(given.real())));
    return Matrix.column(
        decomposed(Eigenvalue.R064.make(form, false), form).getEigenvalues().stream()
            .filter(z -> shift == 0 || z.getImaginary() > 0)
            .map(z -> new Complex(z.getReal() * unit, (z.getImaginary() - shift) * unit))
            .sorted(Comparator.comparingDouble(z -> -z.abs()))
            .toArray(Complex[]::new));
  }

  static Matrix square(String call, Matrix a) {
    Check.that(
        a.rowCount() == a.columnCount(),
        "%s needs a square matrix, but this one is %s",
        call,
        a.entries.shape());
    return a;
  }

  private static double prepare(String call, Matrix a) {
    checkRoom(call, a.entries, BYTES_AN_ENTRY[a.isReal() ? 0 : 1]);
    return unit(call, a.entries);
  }

  private static void checkRoom(String call, Entries a, int bytesAnEntry) {
    Check.that(
        a.rows > 0 && a.columns > 0, "%s needs an entry, but the matrix is %s", call, a.shape());
    Heap.checkRoom(
        (double) bytesAnEntry * a.rows * a.columns, () -> call + " on a matrix of " + a.shape());
  }

  private static void checkFound(boolean converged) {
    Work.checkInterrupt();
    if (!converged) {
      throw new IllegalStateException("the decomposition did not converge on this matrix");
    }
  }

  private static R064Store real(Matrix a) {
    R064Store store = R064Store.FACTORY.make(a.rowCount(), a.columnCount());
    for (int j = 0; j < a.columnCount(); j++) {
      System.arraycopy(a.entries.re[j], 0, store.data, j * a.rowCount(), a.rowCount());
    }
    return store;
  }

  private static GenericStore<ComplexNumber> complex(Matrix a) {
    GenericStore<ComplexNumber> store = GenericStore.C128.make(a.rowCount(), a.columnCount());
    for (int j = 0; j < a.columnCount(); j++) {
      for (int i = 0; i < a.rowCount(); i++) {
        store.set(i, j, ComplexNumber.of(a.entries.re[j][i], a.entries.im[j][i]));
      }
    }
    return store;
  }

  private static Matrix ours(MatrixStore<?> store) {
    return Matrix.complex(
        store.getRowDim(),
        store.getColDim(),
        (i, j) ->
            store.get(i, j) instanceof ComplexNumber z
                ? new Complex(z.getReal(), z.getImaginary())
                : new Complex(store.doubleValue(i, j)));
  }
}
