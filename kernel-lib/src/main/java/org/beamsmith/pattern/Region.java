package org.beamsmith.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.sphere.Circle;
import org.beamsmith.pattern.sphere.Frame;

/**
 * An area of the sphere, its edge included. One drawn in u = sin(theta) cos(phi) and v = sin(theta)
 * sin(phi) lies above the x-y plane, and so does its {@link #outside}.
 *
 * <pre>{@code
 * Region.disc(0, 0, 0.2).outside().and(Region.cone(0, 0, 60))
 * }</pre>
 */
public final class Region {
  private static final DoubleFunction<Direction> HORIZON = t -> Direction.ofDeg(90, 360 * t);

  private final String name;

  /** Positive inside, and zero on the edge. */
  private final ToDoubleFunction<Direction> depth;

  private final List<DoubleFunction<Direction>> edges;

  private final boolean frontOnly;

  private Region(
      String name,
      ToDoubleFunction<Direction> depth,
      List<DoubleFunction<Direction>> edges,
      boolean frontOnly) {
    this.name = name;
    this.depth = depth;
    this.edges = edges;
    this.frontOnly = frontOnly;
  }

  /** Every direction. */
  public static Region everywhere() {
    return new Region("everywhere", d -> 1, List.of(), false);
  }

  /** A disc in u and v. */
  public static Region disc(double u, double v, double radius) {
    cosine("u", u);
    cosine("v", v);
    Check.that(
        radius > 0 && radius <= 2,
        "radius is %s; in u and v it must be above 0 and at most 2. Region.cone takes degrees",
        radius);
    return new Region(
        describe("the disc of radius %s round u, v = %s, %s", radius, u, v),
        d -> radius - Math.sqrt(Math.pow(d.x() - u, 2) + Math.pow(d.y() - v, 2)),
        List.of(inFront(t -> u + radius * Turns.cos(t), t -> v + radius * Turns.sin(t))),
        true);
  }

  /** A rectangle in u and v. */
  public static Region box(double fromU, double toU, double fromV, double toV) {
    Check.ordered("fromU", cosine("fromU", fromU), "toU", cosine("toU", toU));
    Check.ordered("fromV", cosine("fromV", fromV), "toV", cosine("toV", toV));
    return polygon(new double[] {fromU, toU, toU, fromU}, new double[] {fromV, fromV, toV, toV})
        .named(describe("the box u = %s to %s, v = %s to %s", fromU, toU, fromV, toV));
  }

  /** A polygon in u and v, from its corners in order. */
  public static Region polygon(double[] u, double[] v) {
    int n = Check.count("the number of corners", u.length, 3, 1000);
    Check.size("v", v.length, n, "u");
    double[] us = Vectors.map(u, value -> cosine("a corner's u", value));
    double[] vs = Vectors.map(v, value -> cosine("a corner's v", value));
    List<DoubleFunction<Direction>> sides = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int a = i;
      int b = (i + 1) % n;
      sides.add(inFront(t -> us[a] + t * (us[b] - us[a]), t -> vs[a] + t * (vs[b] - vs[a])));
    }
    return new Region(
        "the polygon of " + n + " corners", d -> depthInPolygon(us, vs, d.x(), d.y()), sides, true);
  }

  /** The distance to the nearest side, with the sign that the even-odd rule gives. */
  private static double depthInPolygon(double[] us, double[] vs, double u, double v) {
    double nearest = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (int a = 0; a < us.length; a++) {
      int b = (a + 1) % us.length;
      double du = us[b] - us[a];
      double dv = vs[b] - vs[a];
      double along = ((u - us[a]) * du + (v - vs[a]) * dv) / (du * du + dv * dv + 1e-300);
      double t = Math.max(0, Math.min(1, along));
      nearest =
          Math.min(nearest, Math.pow(u - us[a] - t * du, 2) + Math.pow(v - vs[a] - t * dv, 2));
      inside ^= (vs[a] > v) != (vs[b] > v) && u < us[a] + (v - vs[a]) * du / dv;
    }
    return inside ? Math.sqrt(nearest) : -Math.sqrt(nearest);
  }

  /** The directions within a half angle of an axis at theta and phi, all in degrees. */
  public static Region cone(double thetaDeg, double phiDeg, double halfAngleDeg) {
    Direction axis = Direction.ofDeg(thetaDeg, phiDeg);
    Check.range("halfAngleDeg", Check.positive("halfAngleDeg", halfAngleDeg), 0, 180);
    Circle edge = new Circle(Frame.facing(axis), halfAngleDeg);
    return new Region(
        describe("the cone of %s° round ", halfAngleDeg) + axis,
        d -> Math.toRadians(halfAngleDeg - axis.angleDegTo(d)),
        List.of(t -> edge.at(360 * t)),
        false);
  }

  private static double cosine(String name, double value) {
    Check.that(
        Math.abs(value) <= 2,
        "%s is %s; it must be a direction cosine, from -2 to 2. Region.cone takes degrees",
        name,
        value);
    return value;
  }

  private static String describe(String template, double... values) {
    return Text.format(template, Arrays.stream(values).mapToObj(Text::number).toArray());
  }

  /** A curve in u and v. Where it is not visible it runs on the rim. */
  private static DoubleFunction<Direction> inFront(DoubleUnaryOperator u, DoubleUnaryOperator v) {
    return t -> {
      double x = u.applyAsDouble(t);
      double y = v.applyAsDouble(t);
      return Direction.of(x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y)));
    };
  }

  private Region named(String other) {
    return new Region(other, depth, edges, frontOnly);
  }

  /** All other directions. The edge belongs to both. */
  public Region outside() {
    return new Region("outside " + name, d -> -depth.applyAsDouble(d), edges, frontOnly);
  }

  /** The directions that lie in both regions. */
  public Region and(Region other) {
    return joined(other, " and ", Math::min);
  }

  /** The directions that lie in either region. */
  public Region or(Region other) {
    return joined(other, " or ", Math::max);
  }

  private Region joined(Region other, String word, DoubleBinaryOperator choice) {
    boolean front = frontOnly && other.frontOnly;
    return new Region(
        "(" + name + word + other.name + ")",
        front
            ? d -> choice.applyAsDouble(depth.applyAsDouble(d), other.depth.applyAsDouble(d))
            : d -> choice.applyAsDouble(depthOnSphere(d), other.depthOnSphere(d)),
        Stream.concat(edges().stream(), other.edges().stream()).distinct().toList(),
        front);
  }

  private double depthOnSphere(Direction d) {
    return frontOnly ? Math.min(d.z(), depth.applyAsDouble(d)) : depth.applyAsDouble(d);
  }

  /** Whether a direction lies in the region. */
  public boolean contains(Direction direction) {
    return depthOnSphere(direction) >= -1e-12;
  }

  /**
   * Curves over 0 to 1 that cover the edge; parts of them may lie off the region. For the library's
   * own searches and charts; not part of the stable interface.
   */
  public List<DoubleFunction<Direction>> edges() {
    return Stream.concat(edges.stream(), frontOnly ? Stream.of(HORIZON) : Stream.empty())
        .distinct()
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
