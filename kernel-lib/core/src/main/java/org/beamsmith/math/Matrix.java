package org.beamsmith.math;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of real or complex numbers. A vector is one column, and rows and columns count from 0. A
 * matrix never changes: every call gives a new one. Shapes must match exactly, so that adding a row
 * to a column is an error and not a table.
 *
 * <pre>{@code
 * var t = Matrix.complex(36, 7, (p, n) -> cis(2 * PI * x[n] * cos(phi[p])));
 * var currents = t.solve(Matrix.column(wanted));
 * t.times(currents).abs().max()
 * }</pre>
 */
public final class Matrix {
  final Entries entries;
  private final Lazy<UnaryOperator<Matrix>> solver = new Lazy<>(() -> Factors.solver(this));

  /** A formula for a real entry. */
  @FunctionalInterface
  public interface RealEntry {
    /** The entry in this row and column, both counted from 0. */
    double at(int row, int column);
  }

  /** A formula for a complex entry. */
  @FunctionalInterface
  public interface ComplexEntry {
    /** The entry in this row and column, both counted from 0. */
    Complex at(int row, int column);
  }

  /**
   * A matrix as u diag(values) v^H.
   *
   * @param u the left singular vectors, a column for each value
   * @param values the singular values, the largest first
   * @param v the right singular vectors, a column for each value
   */
  public record Svd(Matrix u, Matrix values, Matrix v) {}

  /**
   * A Hermitian matrix as vectors diag(values) vectors^H.
   *
   * @param values the eigenvalues, the largest first
   * @param vectors the eigenvectors, a column of length 1 for each value
   */
  public record Eigen(Matrix values, Matrix vectors) {}

  Matrix(Entries entries) {
    this.entries = entries;
  }

  private Matrix filled(Complex number) {
    return new Matrix(Arithmetic.filled(rowCount(), columnCount(), number));
  }

  /** Real entries from a formula of the row and the column. */
  public static Matrix of(int rows, int columns, RealEntry entry) {
    return new Matrix(Entries.real(rows, columns, n -> Vectors.of(rows, m -> entry.at(m, n))));
  }

  /** Real entries, given a row at a time. */
  public static Matrix of(double[][] rows) {
    return of(rows.length, Entries.width(rows.length, i -> rows[i].length), (m, n) -> rows[m][n]);
  }

  /** Complex entries, given a row at a time. */
  public static Matrix of(Complex[][] rows) {
    return complex(
        rows.length, Entries.width(rows.length, i -> rows[i].length), (m, n) -> rows[m][n]);
  }

  /** Complex entries from a formula of the row and the column. */
  public static Matrix complex(int rows, int columns, ComplexEntry entry) {
    return new Matrix(Entries.complex(rows, columns, n -> Phasors.of(rows, m -> entry.at(m, n))));
  }

  /** A complex vector from a formula of the index. */
  public static Matrix complex(int size, IntFunction<Complex> entry) {
    return complex(size, 1, (m, n) -> entry.apply(m));
  }

  /** A real vector. */
  public static Matrix column(double... values) {
    return new Matrix(Entries.real(values.length, 1, j -> values.clone()));
  }

  /** A complex vector. */
  public static Matrix column(Complex[] values) {
    return complex(values.length, i -> values[i]);
  }

  /** A real vector from a formula of the index. */
  public static Matrix column(int size, IntToDoubleFunction entry) {
    return new Matrix(Entries.real(size, 1, j -> Vectors.of(size, entry)));
  }

  /** One column, counted from 0. */
  public Matrix column(int index) {
    return new Matrix(entries.pickColumns(index));
  }

  /** A vector of equally spaced values, both ends included. */
  public static Matrix spaced(double from, double to, int size) {
    return new Matrix(Entries.real(size, 1, j -> Vectors.spaced(from, to, size)));
  }

  /** A matrix of zeros. */
  public static Matrix zeros(int rows, int columns) {
    return new Matrix(Arithmetic.filled(rows, columns, Complex.ZERO));
  }

  /** A matrix of ones. */
  public static Matrix ones(int rows, int columns) {
    return new Matrix(Arithmetic.filled(rows, columns, Complex.ONE));
  }

  /** The square matrix with ones on its diagonal and zeros elsewhere. */
  public static Matrix identity(int size) {
    return of(size, size, (m, n) -> m == n ? 1 : 0);
  }

  /** The square matrix with a vector on its diagonal and zeros elsewhere. */
  public static Matrix diagonal(Matrix vector) {
    return complex(vector.size(), vector.size(), (m, n) -> m == n ? vector.get(m) : Complex.ZERO);
  }

  /** The entries on the diagonal, as a vector. */
  public Matrix diagonalEntries() {
    return complex(Math.min(rowCount(), columnCount()), i -> get(i, i));
  }

  /** The sum of the entries on the diagonal. */
  public Complex trace() {
    return Factors.square("trace", this).diagonalEntries().complexSum();
  }

  /** Random entries, uniform from 0 to 1. The same seed gives the same entries. */
  public static Matrix random(int rows, int columns, long seed) {
    return random(rows, columns, new SplittableRandom(seed));
  }

  /** Uniform random entries from a source such as {@code new Random(1)}; new ones at each call. */
  public static Matrix random(int rows, int columns, RandomGenerator source) {
    SplittableRandom own = new SplittableRandom(source.nextLong());
    return of(rows, columns, (m, n) -> own.nextDouble());
  }

  /**
   * Gaussian entries, with a mean of 0 and a variance of 1. The same seed gives the same entries.
   */
  public static Matrix normal(int rows, int columns, long seed) {
    return normal(rows, columns, new SplittableRandom(seed));
  }

  /** Normal random entries from a source such as {@code new Random(1)}; new ones at each call. */
  public static Matrix normal(int rows, int columns, RandomGenerator source) {
    SplittableRandom own = new SplittableRandom(source.nextLong());
    return of(rows, columns, (m, n) -> own.nextGaussian());
  }

  /** Circular Gaussian entries with a mean power of 1, as of a receiver's noise. */
  public static Matrix complexNormal(int rows, int columns, long seed) {
    return complexNormal(rows, columns, new SplittableRandom(seed));
  }

  /** Complex normal entries from a source such as {@code new Random(1)}; new ones at each call. */
  public static Matrix complexNormal(int rows, int columns, RandomGenerator source) {
    return normal(rows, columns, source)
        .plus(normal(rows, columns, source).times(Complex.I))
        .times(Math.sqrt(0.5));
  }

  /**
   * The coefficients of the polynomial with these roots, lowest power first, scaled so that the
   * largest has a magnitude of 1.
   */
  public static Matrix polynomialWithRoots(Matrix roots) {
    return new Matrix(Transforms.fromRoots(roots.entries));
  }

  /** The number of rows. */
  public int rowCount() {
    return entries.rows;
  }

  /** The number of columns. */
  public int columnCount() {
    return entries.columns;
  }

  /** The number of entries. */
  public int size() {
    return Math.multiplyExact(rowCount(), columnCount());
  }

  /** Whether every imaginary part is zero. */
  public boolean isReal() {
    return entries.isReal();
  }

  /** One entry. Rows and columns count from 0. */
  public Complex get(int row, int column) {
    return entries.get(row, column);
  }

  /** One entry of a vector, counted from 0. */
  public Complex get(int index) {
    return rowCount() == 1 ? get(0, index) : entries.vector("get").get(index, 0);
  }

  /** One entry of a real matrix, as a double. */
  public double at(int row, int column) {
    return entries.at(row, column);
  }

  /** One entry of a real vector, as a double. */
  public double at(int index) {
    return rowCount() == 1 ? at(0, index) : entries.vector("at").at(index, 0);
  }

  /** The entries of a real vector. */
  public double[] toArray() {
    return entries.vector("toArray").realOnly("toArray")[0].clone();
  }

  /** The entries of any vector. */
  public Complex[] toComplexArray() {
    return entries.vector("toComplexArray").column(0).toArray();
  }

  /** A copy with one entry replaced. */
  public Matrix with(int row, int column, double value) {
    return with(row, column, new Complex(value));
  }

  /** A copy with one entry replaced. */
  public Matrix with(int row, int column, Complex value) {
    return new Matrix(entries.with(row, column, value));
  }

  /** One row, counted from 0. It stays a row; {@code transpose()} makes it a vector. */
  public Matrix row(int index) {
    return rows(new int[] {index});
  }

  /** The rows from one up to, but not including, another. */
  public Matrix rows(int from, int to) {
    return rows(entries.span("row", from, to, rowCount()));
  }

  /** The rows with these indices, in this order. */
  public Matrix rows(int[] indices) {
    return new Matrix(entries.pickRows(indices));
  }

  /** The rows whose index passes a test, as in {@code field.rows(i -> u[i] > 0.2)}. */
  public Matrix rows(IntPredicate kept) {
    return rows(IntStream.range(0, rowCount()).filter(kept).toArray());
  }

  /** The columns from one up to, but not including, another. */
  public Matrix columns(int from, int to) {
    return columns(entries.span("column", from, to, columnCount()));
  }

  /** The columns with these indices, in this order. */
  public Matrix columns(int[] indices) {
    return new Matrix(entries.pickColumns(indices));
  }

  /** This matrix with another to its right. */
  public Matrix beside(Matrix right) {
    return new Matrix(entries.beside(right.entries));
  }

  /** This matrix with another under it. */
  public Matrix above(Matrix below) {
    return new Matrix(entries.above(below.entries));
  }

  /** Copies of this matrix, so many down and so many across. */
  public Matrix repeated(int down, int across) {
    return new Matrix(entries.repeated(down, across));
  }

  /** The same entries in another shape, taken and placed a column at a time, as in MATLAB. */
  public Matrix reshaped(int rows, int columns) {
    return new Matrix(entries.reshaped(rows, columns));
  }

  /** The rows as columns, with no conjugate. */
  public Matrix transpose() {
    return new Matrix(entries.transpose());
  }

  /** The conjugate transpose, A^H. */
  public Matrix adjoint() {
    return transpose().conjugate();
  }

  /** The sum of two matrices of one shape. */
  public Matrix plus(Matrix other) {
    return new Matrix(Arithmetic.sum("plus", entries, 1, other.entries));
  }

  /** Each entry plus a number. */
  public Matrix plus(double number) {
    return plus(new Complex(number));
  }

  /** Each entry plus a complex number. */
  public Matrix plus(Complex number) {
    return plus(filled(number));
  }

  /** The difference of two matrices of one shape. */
  public Matrix minus(Matrix other) {
    return new Matrix(Arithmetic.sum("minus", entries, -1, other.entries));
  }

  /** Each entry minus a number. */
  public Matrix minus(double number) {
    return minus(new Complex(number));
  }

  /** Each entry minus a complex number. */
  public Matrix minus(Complex number) {
    return minus(filled(number));
  }

  /** The matrix product. To multiply entry by entry, use {@link #timesEach}. */
  public Matrix times(Matrix other) {
    return new Matrix(Arithmetic.product(entries, other.entries));
  }

  /** The product with a vector, such as a taper. */
  public Matrix times(double[] vector) {
    return times(column(vector));
  }

  /** The product with a vector, such as an array's currents. */
  public Matrix times(Complex[] vector) {
    return times(column(vector));
  }

  /** Each entry times a number. */
  public Matrix times(double number) {
    return times(new Complex(number));
  }

  /** Each entry times a complex number. */
  public Matrix times(Complex number) {
    return timesEach(filled(number));
  }

  /** Each entry times the same entry of another matrix: MATLAB's {@code .*}. */
  public Matrix timesEach(Matrix other) {
    return new Matrix(Arithmetic.timesEach(entries, other.entries));
  }

  /** Each entry divided by a number. */
  public Matrix dividedBy(double number) {
    return dividedBy(new Complex(number));
  }

  /** Each entry divided by a complex number. */
  public Matrix dividedBy(Complex number) {
    return dividedByEach(filled(number));
  }

  /** Each entry divided by the same entry of another matrix: MATLAB's {@code ./}. */
  public Matrix dividedByEach(Matrix other) {
    return new Matrix(Arithmetic.dividedByEach(entries, other.entries));
  }

  /** The Kronecker product: a copy of the other matrix in place of each entry, times that entry. */
  public Matrix kron(Matrix other) {
    int p = other.rowCount();
    int q = other.columnCount();
    Matrix copies = other.repeated(rowCount(), columnCount());
    return copies.timesEach(
        complex(copies.rowCount(), copies.columnCount(), (m, n) -> get(m / p, n / q)));
  }

  /** The inner product a^H b of two matrices of one shape, in which this one is conjugated. */
  public Complex dot(Matrix other) {
    entries.checkSameShape("dot", other.entries);
    return conjugate().timesEach(other).complexSum();
  }

  /** The conjugate of each entry. */
  public Matrix conjugate() {
    return new Matrix(Arithmetic.conjugate(entries));
  }

  /** The real part of each entry. */
  public Matrix real() {
    return new Matrix(Entries.real(rowCount(), columnCount(), j -> entries.re[j]));
  }

  /** The imaginary part of each entry. */
  public Matrix imag() {
    return new Matrix(Entries.real(rowCount(), columnCount(), entries::imaginary));
  }

  /** The magnitude of each entry. */
  public Matrix abs() {
    return new Matrix(Arithmetic.abs(entries));
  }

  /** The phase of each entry in radians, above -pi and up to pi. */
  public Matrix arg() {
    return new Matrix(Arithmetic.arg(entries));
  }

  /** Each entry as the level of a field: 20 log10 of its magnitude. For a power, halve it. */
  public Matrix db() {
    return abs().map(size -> 20 * Math.log10(size));
  }

  /** A function of each real entry, as in {@code a.map(x -> x * x)}. */
  public Matrix map(DoubleUnaryOperator f) {
    return new Matrix(Arithmetic.map("map", entries, f));
  }

  /** A function of each real entry and the same entry of another matrix. */
  public Matrix map(Matrix other, DoubleBinaryOperator f) {
    return new Matrix(Arithmetic.map(entries, other.entries, f));
  }

  /** A complex function of each entry, as in {@code a.mapComplex(z -> z.multiply(z))}. */
  public Matrix mapComplex(UnaryOperator<Complex> f) {
    return new Matrix(Arithmetic.mapComplex(entries, f));
  }

  /** A complex function of each entry and the same entry of another matrix. */
  public Matrix mapComplex(Matrix other, BinaryOperator<Complex> f) {
    return new Matrix(Arithmetic.mapComplex(entries, other.entries, f));
  }

  /** The sum of all the entries of a real matrix. */
  public double sum() {
    entries.realOnly("sum");
    return complexSum().getReal();
  }

  /** The sum of all the entries of any matrix. */
  public Complex complexSum() {
    return Arithmetic.sum(entries);
  }

  /** The product of all the entries of a real matrix. */
  public double product() {
    return Arrays.stream(entries.realOnly("product"))
        .flatMapToDouble(Arrays::stream)
        .reduce(1, (a, b) -> a * b);
  }

  /** The product of all the entries of any matrix. */
  public Complex complexProduct() {
    return Arrays.stream(reshaped(size(), 1).toComplexArray())
        .reduce(Complex.ONE, Complex::multiply);
  }

  /** The mean of all the entries of a real matrix. */
  public double mean() {
    return sum() / size();
  }

  /** The largest entry of a real matrix; NaN if any entry is. */
  public double max() {
    return Arithmetic.extremeValue("max", entries, 1);
  }

  /** The smallest entry of a real matrix; NaN if any entry is. */
  public double min() {
    return Arithmetic.extremeValue("min", entries, -1);
  }

  /** The index of the first largest entry of a real vector. */
  public int argMax() {
    return Arithmetic.extreme("argMax", entries.vector("argMax"), 1)[0];
  }

  /** The index of the first smallest entry of a real vector. */
  public int argMin() {
    return Arithmetic.extreme("argMin", entries.vector("argMin"), -1)[0];
  }

  /** The indices that sort a real vector, smallest first: {@code v.rows(v.order())} is sorted. */
  public int[] order() {
    return Vectors.order(toArray());
  }

  /** The square root of the sum of the squared magnitudes: the length of a vector. */
  public double norm() {
    return Arithmetic.norm(entries);
  }

  /** A vector that holds the sum of each column. */
  public Matrix columnSums() {
    return new Matrix(Arithmetic.columnSums(entries));
  }

  /** A vector that holds a measure of each column, as in {@code a.eachColumn(c -> c.max())}. */
  public Matrix eachColumn(ToDoubleFunction<Matrix> measure) {
    return column(columnCount(), j -> measure.applyAsDouble(column(j)));
  }

  /**
   * The x for which this matrix times x is b. A square matrix that is singular is refused. For any
   * other shape x is the least-squares solution, and the shortest if there are many. The factors
   * are kept, so a second call is quick.
   */
  public Matrix solve(Matrix b) {
    return solver.get().apply(b);
  }

  /** The inverse of a square matrix. To solve equations, {@link #solve} is more accurate. */
  public Matrix inverse() {
    return Factors.square("inverse", this).solve(identity(rowCount()));
  }

  /** The Moore-Penrose inverse, without the singular values under this share of the largest. */
  public Matrix pseudoInverse(double cutoff) {
    Matrix[] factors = Factors.inverseFactors(this, Check.range("cutoff", cutoff, 0, 1));
    return factors[0].times(factors[1]);
  }

  /** The singular values, the largest first. */
  public double[] singularValues() {
    return Factors.singularValues(this);
  }

  /** The singular values with their left and right vectors. */
  public Svd svd() {
    return Factors.svd(this);
  }

  /** The real eigenvalues of a Hermitian matrix, the largest first, with their eigenvectors. */
  public Eigen eigen() {
    return Factors.eigen(this);
  }

  /** The eigenvalues of any square matrix, the largest in magnitude first. */
  public Matrix eigenvalues() {
    return Factors.eigenvalues(this);
  }

  /** The transform of each column, of any length N: the sums of x[n] exp(-j 2 pi n k / N). */
  public Matrix fft() {
    return fft(rowCount());
  }

  /** The {@link #fft()} of each column, padded with zeros to this many points. */
  public Matrix fft(int points) {
    return new Matrix(Transforms.fourier("fft", entries, points, false));
  }

  /** The inverse of {@link #fft()}: the sums of x[k] exp(+j 2 pi n k / N), divided by N. */
  public Matrix ifft() {
    return ifft(rowCount());
  }

  /** The {@link #ifft()} of each column, padded with zeros to this many points. */
  public Matrix ifft(int points) {
    return new Matrix(Transforms.fourier("ifft", entries, points, true));
  }

  /**
   * The roots of the polynomial that has this vector as its coefficients. The lowest power comes
   * first, as in an array's currents; NumPy's and MATLAB's roots take the highest first.
   */
  public Matrix roots() {
    return new Matrix(Transforms.roots(entries));
  }

  /** Whether the other is a matrix of the same shape with exactly the same entries. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix m && entries.sameAs(m.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(new double[] {rowCount(), columnCount(), norm()});
  }

  @Override
  public String toString() {
    return entries.toString();
  }
}
