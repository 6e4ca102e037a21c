package org.beamsmith.numeric.sums;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/**
 * F(u, v) = sum of c[n] exp(j 2 pi (x[n] u + y[n] v)), for u and v from -1 to 1. Each call takes
 * the cheapest of a separable product, the direct sum and a non-uniform FFT.
 */
public final class ExpSum2 {
  /** Finding the rows and columns takes up to this many steps a source. */
  private static final int LONGEST_SIDE = 4000;

  /** Fewer sources than this are summed directly as fast as two grids are read. */
  private static final int FEWEST_SPLIT = 200;

  private final double[] x;
  private final double[] y;
  private final Phasors c;
  private final Lazy<Optional<Product>> product = new Lazy<>(this::factorise);

  private final Lazy<List<ExpSum2>> halves = new Lazy<>(this::split);

  private record Product(ExpSum alongU, ExpSum alongV) {}

  /** Keeps the arguments, which must not change afterwards. */
  public ExpSum2(double[] x, double[] y, Phasors c) {
    this.x = x;
    this.y = y;
    this.c = c;
  }

  /** The value at one point. */
  public Complex at(double u, double v) {
    return along(u, v).at(1);
  }

  /** The values at any points. */
  public Phasors at(double[] u, double[] v) {
    return prepared(u.length).apply(u, v);
  }

  /** The cheapest way to so many values, in calls from any thread. */
  BiFunction<double[], double[], Phasors> prepared(double values) {
    Optional<Product> factors = product.get();
    if (factors.isPresent()) {
      Function<double[], Phasors> alongU = factors.get().alongU().preparedOn(-1, 1, values);
      Function<double[], Phasors> alongV = factors.get().alongV().preparedOn(-1, 1, values);
      return (u, v) -> {
        Phasors out = alongU.apply(u);
        out.multiply(alongV.apply(v));
        return out;
      };
    }
    if (cost(values) >= DirectSum.cost(x.length, values)) {
      return (u, v) -> DirectSum.space(new double[][] {x, y}, c, new double[][] {u, v});
    }
    return Double.isFinite(preparation()) ? prepared() : this::byHalves;
  }

  /** Too wide for one grid, the sources go a half at a time. Each call builds their grids anew. */
  private Phasors byHalves(double[] u, double[] v) {
    Phasors sum = new Phasors(u.length);
    halves.get().forEach(half -> sum.add(1, 0, half.at(u, v)));
    return sum;
  }

  private List<ExpSum2> split() {
    double[] along = width() == Vectors.max(x) - Vectors.min(x) ? x : y;
    double middle = (Vectors.min(along) + Vectors.max(along)) / 2;
    return Stream.of(true, false)
        .map(low -> IntStream.range(0, x.length).filter(n -> (along[n] < middle) == low).toArray())
        .map(
            kept ->
                new ExpSum2(
                    Cluster.pick(x, kept),
                    Cluster.pick(y, kept),
                    new Phasors(Cluster.pick(c.re, kept), Cluster.pick(c.im, kept))))
        .toList();
  }

  /** The values at every pair of angles in degrees, with theta from the normal and phi fastest. */
  public Phasors atAnglesDeg(double[] thetaDeg, double[] phiDeg) {
    return new ExpSum3(x, y, new double[x.length], c).atAnglesDeg(thetaDeg, phiDeg);
  }

  /** Rough nanoseconds for the values at so many points. */
  double cost(double points) {
    double each = product.get().isPresent() ? 25 : 170;
    double direct = DirectSum.cost(x.length, points);
    double preparation = preparation();
    if (Double.isFinite(preparation) || x.length < FEWEST_SPLIT || direct < 1e9) {
      return Math.min(preparation + each * points, direct);
    }
    return Math.min(
        halves.get().stream().mapToDouble(half -> half.cost(points)).sum() + 1e6, direct);
  }

  /** Rough nanoseconds to prepare for interpolation; infinite if that would take too much room. */
  double preparation() {
    return product.get().isPresent()
        ? Interpolant.cost(
            Math.sqrt(x.length), 2, Interpolant.widestStep(new double[] {0, width()}))
        : Interpolant2.cost(x, y);
  }

  /** The values at any points, prepared for many calls from any thread. */
  public BiFunction<double[], double[], Phasors> prepared() {
    return new Interpolant2(x, y, c)::at;
  }

  /** The magnitude, prepared for very many calls. */
  public DoubleBinaryOperator magnitude() {
    Optional<Product> factors = product.get();
    if (factors.isEmpty()) {
      return new Interpolant2(x, y, c)::magnitude;
    }
    DoubleUnaryOperator alongU = factors.get().alongU().magnitudeOn(-1, 1);
    DoubleUnaryOperator alongV = factors.get().alongV().magnitudeOn(-1, 1);
    return (u, v) -> alongU.applyAsDouble(u) * alongV.applyAsDouble(v);
  }

  /** The sum as a function of t along the line (t du, t dv). */
  public ExpSum along(double du, double dv) {
    return new ExpSum(Vectors.of(x.length, n -> x[n] * du + y[n] * dv), c);
  }

  /** The larger of the extents in x and in y. */
  public double width() {
    return Math.max(Vectors.max(x) - Vectors.min(x), Vectors.max(y) - Vectors.min(y));
  }

  /** The sum of the coefficients' magnitudes. */
  public double scale() {
    return Vectors.sum(c.magnitudes());
  }

  /** The two factors, if the points fill a lattice and each coefficient is a product. */
  private Optional<Product> factorise() {
    double[] sizes = c.magnitudes();
    int pivot = Vectors.argMax(sizes);
    int columns = countEqual(y, y[pivot]);
    int rows = countEqual(x, x[pivot]);
    if ((long) columns * rows != x.length
        || Math.max(columns, rows) > LONGEST_SIDE
        || sizes[pivot] == 0) {
      return Optional.empty();
    }
    return Coordinates.of(x, columns)
        .flatMap(across -> Coordinates.of(y, rows).flatMap(down -> factors(across, down, pivot)));
  }

  private static int countEqual(double[] x, double value) {
    int count = 0;
    for (double each : x) {
      count += each == value ? 1 : 0;
    }
    return count;
  }

  private Optional<Product> factors(Coordinates across, Coordinates down, int pivot) {
    Phasors row = new Phasors(across.values.length);
    Phasors column = new Phasors(down.values.length);
    for (int n = 0; n < x.length; n++) {
      if (y[n] == y[pivot]) {
        row.set(across.index[n], c.get(n));
      }
      if (x[n] == x[pivot]) {
        column.set(down.index[n], c.get(n).divide(c.get(pivot)));
      }
    }
    boolean[] seen = new boolean[x.length];
    double misfit = 0;
    for (int n = 0; n < x.length; n++) {
      int i = across.index[n];
      int j = down.index[n];
      if (seen[i * column.size() + j]) {
        return Optional.empty();
      }
      seen[i * column.size() + j] = true;
      misfit += Math.abs(row.re[i] * column.re[j] - row.im[i] * column.im[j] - c.re[n]);
      misfit += Math.abs(row.re[i] * column.im[j] + row.im[i] * column.re[j] - c.im[n]);
    }
    return misfit <= 1e-12 * scale() && Double.isFinite(scale())
        ? Optional.of(new Product(new ExpSum(across.values, row), new ExpSum(down.values, column)))
        : Optional.empty();
  }
}
