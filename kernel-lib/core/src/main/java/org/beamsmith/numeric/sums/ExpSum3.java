package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * F = sum of c[n] exp(j 2 pi (x[n] ux + y[n] uy + z[n] uz)), over the sphere of unit vectors u.
 * Each call takes the cheapest of the direct sum, an {@link ExpSum2} if the points lie in a plane
 * of the axes, and a Fourier series in theta and phi.
 */
public final class ExpSum3 {
  /** Below this many terms, a direct sum beats interpolation at one point. */
  private static final int FEW = 32;

  private final double[][] xyz;
  private final Phasors c;
  private final Lazy<Cluster> cluster;
  private final Lazy<Optional<Plane>> plane = new Lazy<>(this::findPlane);
  private final Lazy<SphereInterpolant> interpolant;

  /** The magnitude of the sum. */
  @FunctionalInterface
  public interface Magnitude {
    /** Its value at a unit vector. */
    double at(double ux, double uy, double uz);
  }

  /** The sum within a plane, the axis of its normal, and where it crosses that. */
  private record Plane(ExpSum2 sum, int normal, double offset) {}

  /** Keeps the arguments, which must not change afterwards. */
  public ExpSum3(double[] x, double[] y, double[] z, Phasors c) {
    this.xyz = new double[][] {x, y, z};
    this.c = c;
    this.cluster = new Lazy<>(() -> new Cluster(xyz, c));
    this.interpolant = new Lazy<>(() -> new SphereInterpolant(cluster.get()));
  }

  /** The value at one vector, of any length. */
  public Complex at(double ux, double uy, double uz) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < c.size(); n++) {
      double turns = xyz[0][n] * ux + xyz[1][n] * uy + xyz[2][n] * uz;
      double cos = Turns.cos(turns);
      double sin = Turns.sin(turns);
      re += c.re[n] * cos - c.im[n] * sin;
      im += c.re[n] * sin + c.im[n] * cos;
    }
    return new Complex(re, im);
  }

  /** The values at many vectors. Unless all are of unit length, they are summed directly. */
  public Phasors at(double[] ux, double[] uy, double[] uz) {
    double[][] u = {ux, uy, uz};
    if (ux.length < 8) {
      return Phasors.of(ux.length, i -> at(ux[i], uy[i], uz[i]));
    }
    return onSphere(u) ? prepared(ux.length).apply(u) : DirectSum.space(xyz, c, u);
  }

  /** The cheapest way to the values at so many unit vectors, in calls from any thread. */
  private Function<double[][], Phasors> prepared(double values) {
    if (plane.get().isPresent()) {
      Plane in = plane.get().orElseThrow();
      BiFunction<double[], double[], Phasors> sum = in.sum().prepared(values);
      return u -> {
        Phasors out = sum.apply(u[(in.normal() + 1) % 3], u[(in.normal() + 2) % 3]);
        Turns.rotate(in.offset(), u[in.normal()], out);
        return out;
      };
    }
    if (!isWorthInterpolating(values)) {
      return u -> DirectSum.space(xyz, c, u);
    }
    SphereInterpolant about = interpolant.get();
    return u -> cluster.get().shifted(about.at(u), u);
  }

  /** The values at every pair of angles in degrees, phi running fastest. */
  public Phasors atAnglesDeg(double[] thetaDeg, double[] phiDeg) {
    double[] theta = Vectors.map(thetaDeg, t -> t / 360);
    double[] phi = Vectors.map(phiDeg, p -> p / 360);
    // Far from the origin every digit of an angle counts, and whole turns would round some away.
    Phasors azimuth = new Phasors(phi.length);
    Turns.fill(1, Vectors.map(phiDeg, p -> p % 360 / 360), azimuth);
    double points = (double) theta.length * phi.length;
    Cluster all = cluster.get();
    double singly =
        Vectors.min(xyz[2]) == Vectors.max(xyz[2]) || plane.get().isEmpty()
            ? all.costSingly(points)
            : plane.get().orElseThrow().sum().cost(points);
    Optional<Rings> grid = Rings.grid(theta, phi);
    if (grid.isPresent() && all.cost() + all.cost(grid.get()) < singly) {
      Phasors field = all.series().on(grid.get());
      return all.isCentred() ? field : all.shifted(field, Rings.directions(theta, azimuth));
    }
    Function<double[][], Phasors> sum = prepared(points);
    Phasors field = new Phasors(theta.length * phi.length);
    boolean prepares = plane.get().map(in -> Double.isFinite(in.sum().preparation())).orElse(true);
    Work.inBlocks(
        theta.length,
        1 + (prepares ? 700 / Math.max(1, phi.length) : theta.length),
        (from, to) ->
            field.set(
                from * phi.length,
                sum.apply(Rings.directions(Arrays.copyOfRange(theta, from, to), azimuth))));
    return field;
  }

  /** The magnitude, prepared for very many calls. */
  public Magnitude magnitude() {
    if (c.size() >= FEW && plane.get().isPresent()) {
      Plane in = plane.get().orElseThrow();
      if (Double.isFinite(in.sum().preparation())) {
        DoubleBinaryOperator f = in.sum().magnitude();
        return switch (in.normal()) {
          case 0 -> (ux, uy, uz) -> f.applyAsDouble(uy, uz);
          case 1 -> (ux, uy, uz) -> f.applyAsDouble(uz, ux);
          default -> (ux, uy, uz) -> f.applyAsDouble(ux, uy);
        };
      }
    }
    return c.size() >= FEW && Double.isFinite(SphereInterpolant.cost(cluster.get(), 0))
        ? interpolant.get()::magnitude
        : (ux, uy, uz) -> at(ux, uy, uz).abs();
  }

  /** The radius of a sphere that holds the points, about the middle of their extent. */
  public double radius() {
    return cluster.get().radius();
  }

  /** The sum of the coefficients' magnitudes. */
  public double scale() {
    return Vectors.sum(c.magnitudes());
  }

  private boolean isWorthInterpolating(double points) {
    double direct = DirectSum.cost(c.size(), points);
    return direct > 1e6 && SphereInterpolant.cost(cluster.get(), points) < direct;
  }

  private static boolean onSphere(double[][] u) {
    for (int i = 0; i < u[0].length; i++) {
      if (!(Math.abs(u[0][i] * u[0][i] + u[1][i] * u[1][i] + u[2][i] * u[2][i] - 1) < 5e-14)) {
        return false;
      }
    }
    return true;
  }

  private Optional<Plane> findPlane() {
    for (int axis = 2; axis >= 0; axis--) {
      if (Vectors.min(xyz[axis]) == Vectors.max(xyz[axis])) {
        ExpSum2 sum = new ExpSum2(xyz[(axis + 1) % 3], xyz[(axis + 2) % 3], c);
        return Optional.of(new Plane(sum, axis, xyz[axis][0]));
      }
    }
    return Optional.empty();
  }
}
