package org.beamsmith.pattern;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Breaks;
import org.beamsmith.pattern.cut.Polyline;

/**
 * A desired pattern: a real field amplitude in each direction, where 1 is 0 dB. On a jump it takes
 * the mean of the two sides, as a Fourier series does.
 */
public final class Shape {
  /** A direction this close to a jump is on it. */
  private static final double ON_JUMP = 1e-10;

  private final Axis axis;
  private final DoubleUnaryOperator amplitude;
  private final double[] breaks;

  private Shape(Axis axis, DoubleUnaryOperator amplitude, double... breaks) {
    this.axis = axis;
    this.amplitude = amplitude;
    this.breaks =
        Arrays.stream(Vectors.distinct(Vectors.join(breaks, axis.min(), axis.max())))
            .filter(x -> x >= axis.min() && x <= axis.max())
            .toArray();
  }

  /** 1 between two values of u, and 0 elsewhere. */
  public static Shape sector(double fromU, double toU) {
    Check.ordered(
        "fromU", Check.range("fromU", fromU, -1, 1), "toU", Check.range("toU", toU, -1, 1));
    return multiBeam(fromU, toU);
  }

  /** 1 between two angles in degrees off broadside, and 0 elsewhere. */
  public static Shape sectorOffBroadsideDeg(double from, double to) {
    return sector(Units.uOfOffBroadsideDeg(from), Units.uOfOffBroadsideDeg(to));
  }

  /** Several sectors, from their edges in u: the start and end of each, ascending. */
  public static Shape multiBeam(double... edgesU) {
    double[] edges = edgesU.clone();
    Check.that(
        edges.length > 0 && edges.length % 2 == 0,
        "edgesU has %s values; it needs a start and an end for each beam",
        edges.length);
    for (int i = 0; i < edges.length; i++) {
      Check.range("edgesU[" + i + "]", edges[i], -1, 1);
      if (i > 0) {
        Check.ordered("edgesU[" + (i - 1) + "]", edges[i - 1], "the next edge", edges[i]);
      }
    }
    return new Shape(
        Axis.U,
        u -> {
          int found = Arrays.binarySearch(edges, u);
          return found >= 0 || (-found - 1) % 2 == 1 ? 1 : 0;
        },
        edges);
  }

  /** A triangle that is 1 at broadside and reaches 0 at u = plus and minus the half width. */
  public static Shape triangle(double halfWidthU) {
    Check.range("halfWidthU", Check.positive("halfWidthU", halfWidthU), 0, 1);
    return new Shape(
        Axis.U, u -> Math.max(0, 1 - Math.abs(u) / halfWidthU), -halfWidthU, 0, halfWidthU);
  }

  /**
   * The cosecant of the angle off broadside between two values of u on one side of it, scaled to 1
   * at the inner one. The power is then the cosecant squared.
   */
  public static Shape cosecant(double fromU, double toU) {
    Shape region = sector(fromU, toU);
    Check.that(
        fromU * toU > 0,
        "fromU is %s and toU is %s; both must lie on one side of broadside, where the cosecant is"
            + " infinite",
        fromU,
        toU);
    double inner = Math.min(Math.abs(fromU), Math.abs(toU));
    return new Shape(Axis.U, u -> u >= fromU && u <= toU ? inner / Math.abs(u) : 0, region.breaks);
  }

  /** As {@link #cosecant}, between two angles in degrees off broadside. */
  public static Shape cosecantOffBroadsideDeg(double from, double to) {
    return cosecant(Units.uOfOffBroadsideDeg(from), Units.uOfOffBroadsideDeg(to));
  }

  /** Straight lines through amplitudes at given u, and 0 outside them. */
  public static Shape samples(double[] u, double[] amplitudes) {
    return samples(Axis.U, u, amplitudes);
  }

  /** Straight lines through amplitudes at directions on either axis. */
  public static Shape samples(Axis axis, double[] directions, double[] amplitudes) {
    Polyline line = new Polyline(axis, directions, amplitudes);
    return new Shape(axis, line, line.corners());
  }

  /** Any function of u. Its jumps, and the edges of the regions where it is 0, are found. */
  public static Shape of(DoubleUnaryOperator amplitudeOfU) {
    return of(Axis.U, amplitudeOfU);
  }

  /** Any function of u, or of phi from 0 to 360 degrees. */
  public static Shape of(Axis axis, DoubleUnaryOperator amplitude) {
    DoubleUnaryOperator checked =
        x -> {
          double value = amplitude.applyAsDouble(x);
          if (!Double.isFinite(value)) {
            throw Check.failure(
                "the shape is %s at %s = %s; it must be finite", value, axis.symbol(), x);
          }
          return value;
        };
    return new Shape(axis, checked, Breaks.find(checked, axis.min(), axis.max()));
  }

  /** The magnitude of another pattern, such as a measured one, scaled to a peak of 1. */
  public static Shape like(Radiator model) {
    FarField field = model.pattern();
    double peak = field.peak().magnitude();
    DoubleUnaryOperator magnitude = field.magnitude();
    return new Shape(field.axis(), x -> magnitude.applyAsDouble(x) / peak, field.nulls());
  }

  /** On the circle: 1 anticlockwise from one angle to another, so 350 to 10 straddles 0. */
  public static Shape sectorPhiDeg(double fromPhiDeg, double toPhiDeg) {
    Axis axis = Axis.PHI_DEG;
    double start = axis.visible(fromPhiDeg);
    double width = axis.end(fromPhiDeg, toPhiDeg) - start;
    Check.that(width > 0, "toPhiDeg is %s; it must differ from fromPhiDeg", toPhiDeg);
    return new Shape(
        axis, phi -> axis.visible(phi - start) <= width ? 1 : 0, start, axis.visible(toPhiDeg));
  }

  /** On the circle: exp(-sharpness x^2), where x is the angle from the centre in radians. */
  public static Shape gaussianPhiDeg(double centrePhiDeg, double sharpness) {
    Check.finite("centrePhiDeg", centrePhiDeg);
    Check.positive("sharpness", sharpness);
    return new Shape(
        Axis.PHI_DEG,
        phi -> {
          double off = Math.toRadians(Math.IEEEremainder(phi - centrePhiDeg, 360));
          return Math.exp(-sharpness * off * off);
        },
        Axis.PHI_DEG.visible(centrePhiDeg + 180));
  }

  /** The sum of two shapes on the same axis: several beams, say. */
  public Shape plus(Shape other) {
    Check.that(
        axis == other.axis,
        "other is a shape over %s; it must be over %s",
        other.axis.symbol(),
        axis.symbol());
    return new Shape(
        axis,
        x -> amplitude.applyAsDouble(x) + other.amplitude.applyAsDouble(x),
        Vectors.join(breaks, other.breaks));
  }

  /** What a direction means for this shape. */
  public Axis axis() {
    return axis;
  }

  /** The amplitude at u (or at phi in degrees). */
  public double at(double direction) {
    double x = axis.visible(direction);
    int found = Arrays.binarySearch(breaks, x);
    int next = found >= 0 ? found : -found - 1;
    for (int i = Math.max(0, next - 1); i <= Math.min(next, breaks.length - 1); i++) {
      if (Math.abs(breaks[i] - x) <= ON_JUMP && jumpsAt(breaks[i])) {
        return (beside(breaks[i], -1) + beside(breaks[i], 1)) / 2;
      }
    }
    return amplitude.applyAsDouble(x);
  }

  /** The ends of the axis and the directions between them where the shape jumps or bends. */
  public double[] breaks() {
    return breaks.clone();
  }

  /** The directions where the shape jumps, ascending. */
  public double[] jumps() {
    return Arrays.stream(breaks).filter(x -> x < 360 && jumpsAt(x)).toArray();
  }

  boolean jumpsAt(double x) {
    return Math.abs(beside(x, -1) - beside(x, 1)) > 1e-4;
  }

  /** The limit from one side, -1 or 1. */
  double beside(double x, int side) {
    return amplitude.applyAsDouble(axis.visible(x + side * 2 * ON_JUMP));
  }

  @Override
  public String toString() {
    return "Desired shape over " + axis.symbol();
  }
}
