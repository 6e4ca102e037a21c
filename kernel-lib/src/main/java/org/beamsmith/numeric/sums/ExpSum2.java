package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/**
 * F(u, v) = sum of c[n] exp(j 2 pi (x[n] u + y[n] v)), for u and v from -1 to 1. Each call takes
 * the cheapest of a separable product, the direct sum and a non-uniform FFT.
 */
public final class ExpSum2 {
  private final double[] x;
  private final double[] y;
  private final Phasors c;
  private final Lazy<Optional<Product>> product = new Lazy<>(this::factorise);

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
    Optional<Product> factors = product.get();
    if (factors.isPresent()) {
      Phasors out = factors.get().alongU().at(u);
      Phasors other = factors.get().alongV().at(v);
      for (int i = 0; i < u.length; i++) {
        out.multiply(i, other.re[i], other.im[i]);
      }
      return out;
    }
    return cost(u.length) < DirectSum.cost(x.length, u.length)
        ? new Interpolant2(x, y, c).at(u, v)
        : DirectSum.space(new double[][] {x, y}, c, new double[][] {u, v});
  }

  /** The values at every pair of angles in degrees, with theta from the normal and phi fastest. */
  public Phasors atAnglesDeg(double[] thetaDeg, double[] phiDeg) {
    return new ExpSum3(x, y, new double[x.length], c).atAnglesDeg(thetaDeg, phiDeg);
  }

  /** Rough nanoseconds for the values at so many points. */
  double cost(double points) {
    double each = product.get().isPresent() ? 50 : 110;
    return Math.min(preparation() + each * points, DirectSum.cost(x.length, points));
  }

  /** Rough nanoseconds to prepare for interpolation; infinite if that would take too much room. */
  double preparation() {
    return product.get().isPresent()
        ? Interpolant.cost(Math.sqrt(x.length), 2, Interpolant.widestStep(width()))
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
    double[] xs = Vectors.distinct(x);
    double[] ys = Vectors.distinct(y);
    int pivot = Vectors.argMax(c.magnitudes());
    if ((long) xs.length * ys.length != x.length || c.get(pivot).abs() == 0) {
      return Optional.empty();
    }
    Phasors row = new Phasors(xs.length);
    Phasors column = new Phasors(ys.length);
    for (int n = 0; n < x.length; n++) {
      if (y[n] == y[pivot]) {
        row.set(Arrays.binarySearch(xs, x[n] + 0.0), c.get(n));
      }
      if (x[n] == x[pivot]) {
        column.set(Arrays.binarySearch(ys, y[n] + 0.0), c.get(n).divide(c.get(pivot)));
      }
    }
    BitSet seen = new BitSet(x.length);
    double misfit = 0;
    for (int n = 0; n < x.length; n++) {
      int i = Arrays.binarySearch(xs, x[n] + 0.0);
      int j = Arrays.binarySearch(ys, y[n] + 0.0);
      seen.set(i * ys.length + j);
      misfit += row.get(i).multiply(column.get(j)).subtract(c.get(n)).abs();
    }
    return seen.cardinality() == x.length && misfit <= 1e-12 * scale()
        ? Optional.of(new Product(new ExpSum(xs, row), new ExpSum(ys, column)))
        : Optional.empty();
  }
}
