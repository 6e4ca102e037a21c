package org.beamsmith.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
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
  private static final Curve HORIZON = t -> new double[] {Turns.cos(t), Turns.sin(t), 0};

  /** Positive inside, and zero on the edge. */
  private interface Depth {
    double at(double u, double v, double w);
  }

  /** A curve over 0 to 1: of u and v, which may leave visible space, or of x, y and z. */
  private interface Curve {
    double[] at(double t);
  }

  private final String name;

  private final String formula;

  private final Depth depth;

  private final List<Curve> curves;

  private final boolean frontOnly;

  private Region(String name, String formula, Depth depth, List<Curve> curves, boolean frontOnly) {
    this.name = name;
    this.formula = formula;
    this.depth = depth;
    this.curves = curves;
    this.frontOnly = frontOnly;
  }

  /** Every direction. */
  public static Region everywhere() {
    return new Region("everywhere", "everywhere()", (u, v, w) -> 1, List.of(), false);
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
        call("disc", u, v, radius),
        (x, y, z) -> radius - Math.sqrt((x - u) * (x - u) + (y - v) * (y - v)),
        List.of(t -> new double[] {u + radius * Turns.cos(t), v + radius * Turns.sin(t)}),
        true);
  }

  /** A rectangle in u and v. */
  public static Region box(double fromU, double toU, double fromV, double toV) {
    Check.ordered("fromU", cosine("fromU", fromU), "toU", cosine("toU", toU));
    Check.ordered("fromV", cosine("fromV", fromV), "toV", cosine("toV", toV));
    return polygon(new double[] {fromU, toU, toU, fromU}, new double[] {fromV, fromV, toV, toV})
        .named(
            describe("the box u = %s to %s, v = %s to %s", fromU, toU, fromV, toV),
            call("box", fromU, toU, fromV, toV));
  }

  /** A polygon in u and v, from its corners in order. */
  public static Region polygon(double[] u, double[] v) {
    int n = Check.count("the number of corners", u.length, 3, 1000);
    Check.size("v", v.length, n, "u");
    double[] us = Vectors.map(u, value -> cosine("a corner's u", value));
    double[] vs = Vectors.map(v, value -> cosine("a corner's v", value));
    List<Curve> sides = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int a = i;
      int b = (i + 1) % n;
      sides.add(t -> new double[] {us[a] + t * (us[b] - us[a]), vs[a] + t * (vs[b] - vs[a])});
    }
    return new Region(
        "the polygon of " + n + " corners",
        call("polygon", Vectors.of(2 * n, k -> (k % 2 == 0 ? us : vs)[k / 2])),
        (x, y, z) -> depthInPolygon(us, vs, x, y),
        sides,
        true);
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
    Frame axes = Frame.facing(axis);
    double sine = Math.sin(Math.toRadians(halfAngleDeg));
    double cosine = Math.cos(Math.toRadians(halfAngleDeg));
    return new Region(
        describe("the cone of %s° round ", halfAngleDeg) + axis,
        call("cone", thetaDeg, phiDeg, halfAngleDeg),
        (x, y, z) -> x * axis.x() + y * axis.y() + z * axis.z() - cosine,
        List.of(t -> axes.vector(sine * Turns.cos(t), sine * Turns.sin(t), cosine)),
        false);
  }

  /** The directions between two values of theta in degrees, all round the z axis. */
  public static Region belt(double fromThetaDeg, double toThetaDeg) {
    return cone(0, 0, Math.max(1e-9, Check.range("toThetaDeg", toThetaDeg, fromThetaDeg, 180)))
        .and(cone(180, 0, Math.max(1e-9, 180 - Check.range("fromThetaDeg", fromThetaDeg, 0, 180))));
  }

  private static double cosine(String name, double value) {
    Check.that(
        Math.abs(value) <= 2,
        "%s is %s; it must be a direction cosine, from -2 to 2. Region.cone takes degrees",
        name,
        value);
    return value;
  }

  private static String call(String name, double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Double.toString(value).replaceFirst("\\.0$", ""))
        .collect(Collectors.joining(" ", name + "(", ")"));
  }

  private static String describe(String template, double... values) {
    return Text.format(template, Arrays.stream(values).mapToObj(Text::number).toArray());
  }

  /** Where a curve in u and v is not visible, it runs on the rim. */
  private static Direction onSphere(double[] p) {
    return Direction.of(
        p[0], p[1], p.length == 3 ? p[2] : Math.sqrt(Math.max(0, 1 - Vectors.dot(p, p))));
  }

  private Region named(String otherName, String otherFormula) {
    return new Region(otherName, otherFormula, depth, curves, frontOnly);
  }

  /** All other directions. The edge belongs to both. */
  public Region outside() {
    return new Region(
        "outside " + name,
        formula + ".outside()",
        (u, v, w) -> -depth.at(u, v, w),
        curves,
        frontOnly);
  }

  /** The same shape, moved in u and v. A cone has no such shape, and is refused. */
  public Region shifted(double du, double dv) {
    Check.that(frontOnly, "region is %s; only one drawn in u and v can be shifted", name);
    return new Region(
        name + describe(", moved by %s, %s", cosine("du", du), cosine("dv", dv)),
        formula + "." + call("shifted", du, dv),
        (u, v, w) -> depth.at(u - du, v - dv, w),
        curves.stream()
            .<Curve>map(c -> t -> Vectors.plus(c.at(t), 1, new double[] {du, dv}))
            .toList(),
        true);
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
    Region first = front ? this : onSphere();
    Region second = front ? other : other.onSphere();
    return new Region(
        "(" + name + word + other.name + ")",
        formula + "." + word.strip() + "(" + other.formula + ")",
        (u, v, w) -> choice.applyAsDouble(first.depth.at(u, v, w), second.depth.at(u, v, w)),
        Stream.concat(first.curves.stream(), second.curves.stream()).distinct().toList(),
        front);
  }

  /** The same directions, with the horizon as a part of the edge. */
  private Region onSphere() {
    return !frontOnly
        ? this
        : new Region(
            name,
            formula,
            (u, v, w) -> Math.min(w, depth.at(u, v, w)),
            Stream.concat(curves.stream(), Stream.of(HORIZON)).toList(),
            false);
  }

  /** Whether a direction lies in the region. */
  public boolean contains(Direction d) {
    return (!frontOnly || d.z() >= -1e-12) && depth.at(d.x(), d.y(), d.z()) >= -1e-12;
  }

  /**
   * Curves over 0 to 1 that cover the edge; parts of them may lie off the region. For the library's
   * own searches and charts; not part of the stable interface.
   */
  public List<DoubleFunction<Direction>> edges() {
    return onSphere().curves.stream()
        .<DoubleFunction<Direction>>map(curve -> t -> onSphere(curve.at(t)))
        .toList();
  }

  /**
   * The calls that made it, such as {@code disc(0 0 0.2).outside()}. For the library's own files;
   * not part of the stable interface.
   */
  public String formula() {
    return formula;
  }

  @Override
  public String toString() {
    return name;
  }
}
