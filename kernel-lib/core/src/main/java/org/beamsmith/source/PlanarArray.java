package org.beamsmith.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.source.model.Excitation;
import org.beamsmith.source.model.Layout;
import org.beamsmith.source.model.Points;

/**
 * Elements in the x-y plane, with positions in wavelengths and complex currents. The array factor
 * is F(u, v) = sum of I_n exp(+j 2 pi (x_n u + y_n v)).
 *
 * <pre>{@code
 * PlanarArray.rectangular(16, 16, 0.5, 0.5).withRadialTaper(Distributions.circularTaylor(-30, 4), 4)
 * }</pre>
 */
public final class PlanarArray implements PlanarRadiator {
  private final double[] x;
  private final double[] y;
  private final Excitation excitation;
  private final ElementPattern element;
  private final Lazy<PlanarField> pattern;

  private PlanarArray(double[] x, double[] y, Excitation excitation, ElementPattern element) {
    this.x = x;
    this.y = y;
    this.excitation = excitation;
    this.element = element;
    this.pattern =
        new Lazy<>(
            () ->
                new PlanarField(
                    new ExpSum2(x, y, phasors()),
                    element.equals(ElementPattern.isotropic()) ? null : element::at,
                    () -> inSpace().pattern()));
  }

  /** Complex currents at any positions, in wavelengths. The order is kept. */
  public static PlanarArray of(double[] x, double[] y, Complex[] currents) {
    Check.count("the number of elements", x.length, 1, Limits.ELEMENTS);
    Check.size("y", y.length, x.length, "x");
    Check.size("currents", currents.length, x.length, "position");
    return new PlanarArray(
        Check.finite("x", x),
        Check.finite("y", y),
        Excitation.of(Phasors.checked("currents", currents)),
        ElementPattern.isotropic());
  }

  /** Equal currents of 1 at any positions, in wavelengths. */
  public static PlanarArray at(double[] x, double[] y) {
    return of(x, y, Collections.nCopies(x.length, Complex.ONE).toArray(Complex[]::new));
  }

  /** A centred rectangular grid, a row along x at a time, with spacings in wavelengths. */
  public static PlanarArray rectangular(int columns, int rows, double spacingX, double spacingY) {
    return grid(
        columns,
        rows,
        Check.positive("spacingX", spacingX),
        Check.positive("spacingY", spacingY),
        0);
  }

  /** A centred grid of equilateral triangles, whose side is a spacing in wavelengths. */
  public static PlanarArray triangular(int columns, int rows, double spacing) {
    return grid(
        columns,
        rows,
        Check.positive("spacing", spacing),
        spacing * Math.sqrt(0.75),
        rows > 1 ? spacing / 2 : 0);
  }

  private static PlanarArray grid(int columns, int rows, double dx, double dy, double stagger) {
    int n =
        Check.count(
            "columns times rows",
            (long) Check.count("columns", columns, 1, Limits.ELEMENTS)
                * Check.count("rows", rows, 1, Limits.ELEMENTS),
            1,
            Limits.ELEMENTS);
    double[] xs = Vectors.centred(columns, dx);
    double[] ys = Vectors.centred(rows, dy);
    return at(
        Vectors.of(
            n,
            i ->
                xs[i % columns]
                    + stagger * ((i / columns + rows / 2) % 2 - (rows % 2 == 0 ? 0.5 : 0))),
        Vectors.of(n, i -> ys[i / columns]));
  }

  /**
   * Concentric rings of these radii in wavelengths, each with its count. A centre is a ring of 0.
   */
  public static PlanarArray rings(double[] radii, int[] counts) {
    Check.size("counts", counts.length, radii.length, "radius");
    Check.count(
        "the sum of counts",
        Arrays.stream(counts)
            .mapToLong(count -> Check.count("a count", count, 1, Limits.ELEMENTS))
            .sum(),
        1,
        Limits.ELEMENTS);
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int ring = 0; ring < radii.length; ring++) {
      Check.that(
          Check.notNegative("a radius", radii[ring]) > 0 || counts[ring] == 1,
          "counts[%s] is %s; a ring of radius 0 holds one element",
          ring,
          counts[ring]);
      for (int k = 0; k < counts[ring]; k++) {
        xs.add(radii[ring] * Turns.cos(k / (double) counts[ring]));
        ys.add(radii[ring] * Turns.sin(k / (double) counts[ring]));
      }
    }
    return at(xs.build().toArray(), ys.build().toArray());
  }

  /** Only the elements within a radius, in wavelengths, of the origin. */
  public PlanarArray within(double radius) {
    int[] kept =
        IntStream.range(0, size()).filter(n -> Math.hypot(x[n], y[n]) <= radius + 1e-9).toArray();
    Check.that(kept.length > 0, "radius is %s; no element lies within it", radius);
    return new PlanarArray(
        Vectors.of(kept.length, i -> x[kept[i]]),
        Vectors.of(kept.length, i -> y[kept[i]]),
        excitation.only(kept),
        element);
  }

  /** Multiplies each current by a real weight. This replaces any earlier taper. */
  public PlanarArray withTaper(double[] weights) {
    return new PlanarArray(x, y, excitation.tapered(weights), element);
  }

  /** Applies a separable taper: one weight for each distinct x, times one for each distinct y. */
  public PlanarArray withTaper(double[] alongX, double[] alongY) {
    double[] xs = Vectors.distinct(x);
    double[] ys = Vectors.distinct(y);
    Check.size("alongX", alongX.length, xs.length, "distinct x");
    Check.size("alongY", alongY.length, ys.length, "distinct y");
    return withTaper(
        Vectors.of(
            size(),
            n ->
                alongX[Arrays.binarySearch(xs, x[n] + 0.0)]
                    * alongY[Arrays.binarySearch(ys, y[n] + 0.0)]));
  }

  /** Applies a circular taper, a function of r = distance / radius. Beyond it the weight is 0. */
  public PlanarArray withRadialTaper(DoubleUnaryOperator ofR, double radius) {
    Check.positive("radius", radius);
    Map<Double, Double> rings = new HashMap<>();
    return withTaper(
        Vectors.of(
            size(),
            n ->
                rings.computeIfAbsent(
                    Math.hypot(x[n], y[n]) / radius,
                    r -> r > 1 + 1e-9 ? 0 : ofR.applyAsDouble(Math.min(1, r)))));
  }

  /** Steers the beam to (u, v) with a linear phase. This replaces any earlier steering. */
  public PlanarArray steeredTo(double u, double v) {
    Check.that(
        Math.hypot(u, v) <= 1 + 1e-12,
        "the length of (u, v) is %s; it must be from 0 to 1. For degrees, use steeredToDeg",
        Math.hypot(u, v));
    return with(excitation.steered(Layout.XY_PLANE, u, v, 0));
  }

  /**
   * Records that the beam is meant to point at (u, v), without changing the currents. Among equally
   * high lobes, the nearest one is then the main beam.
   */
  public PlanarArray aimedAt(double u, double v) {
    return with(excitation.aimedAt(Direction.ofUv(u, v)));
  }

  /** As {@link #aimedAt}, for theta degrees from the normal and phi degrees from x. */
  public PlanarArray aimedAtDeg(double thetaDeg, double phiDeg) {
    return with(
        excitation.aimedAt(Direction.ofDeg(Check.range("thetaDeg", thetaDeg, 0, 90), phiDeg)));
  }

  /** Copies another array's intended direction and main beam. The currents do not change. */
  public PlanarArray aimedLike(PlanarArray other) {
    return with(excitation.aimed(other.excitation.aim(Layout.XY_PLANE)));
  }

  /** Counts the lobes that peak in a region as the main beam. The region moves with steering. */
  public PlanarArray withMainBeam(Region region) {
    return with(excitation.naming(Layout.XY_PLANE, region));
  }

  private PlanarArray with(Excitation other) {
    return new PlanarArray(x, y, other, element);
  }

  private Points places() {
    return new Points(x, y, new double[size()]);
  }

  AntennaArray inSpace() {
    return AntennaArray.of(places(), element, Frame.GLOBAL, excitation);
  }

  /** Steered to theta degrees from the normal, at an azimuth of phi degrees from x. */
  public PlanarArray steeredToDeg(double thetaDeg, double phiDeg) {
    double sine = Turns.sin(Check.range("thetaDeg", thetaDeg, 0, 90) / 360);
    return steeredTo(
        sine * Turns.cos(Check.finite("phiDeg", phiDeg) / 360), sine * Turns.sin(phiDeg / 360));
  }

  /** This array with another element pattern. Mutual coupling is neglected. */
  public PlanarArray withElement(ElementPattern element) {
    return new PlanarArray(x, y, excitation, element);
  }

  /** The number of elements. */
  public int size() {
    return x.length;
  }

  /** The x coordinates in wavelengths. */
  public double[] x() {
    return x.clone();
  }

  /** The y coordinates in wavelengths. */
  public double[] y() {
    return y.clone();
  }

  /** The complex currents, with taper and steering. */
  public Complex[] currents() {
    return phasors().toArray();
  }

  /** The magnitudes of the currents. */
  public double[] amplitudes() {
    return phasors().magnitudes();
  }

  /** The phases of the currents in degrees, above -180 and up to 180. */
  public double[] phasesDeg() {
    return Excitation.phasesDeg(phasors());
  }

  /** The pattern of one element. */
  public ElementPattern element() {
    return element;
  }

  /**
   * The steering matrix: a row for each pair of u and v, and a column for each element. Multiply it
   * by the currents to get the field, including the element pattern.
   */
  public Matrix steeringMatrix(double[] u, double[] v) {
    Check.size("v", Check.finite("v", v).length, Check.finite("u", u).length, "u");
    boolean isotropic = element.equals(ElementPattern.isotropic());
    double[] own = Vectors.of(u.length, m -> isotropic ? 1 : element.at(u[m], v[m]));
    return Matrix.complex(
        u.length, size(), (m, n) -> Turns.phasor(x[n] * u[m] + y[n] * v[m]).multiply(own[m]));
  }

  /**
   * Replaces the currents, including any taper and steering. The intended beam direction is kept if
   * the new currents are close to the old ones.
   */
  public PlanarArray withWeights(Matrix weights) {
    Check.size("weights", weights.size(), size(), "element");
    return with(
        excitation.replaced(Phasors.checked("weights", weights.toComplexArray()), places()));
  }

  /** The array factor times the element pattern. */
  @Override
  public PlanarField pattern() {
    return pattern.get();
  }

  private Phasors phasors() {
    return excitation.weights(places());
  }

  @Override
  public String toString() {
    return Text.format("Planar array of %d %s elements", size(), element);
  }
}
