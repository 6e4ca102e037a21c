package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Whether some points lie on a line or in a plane, and which.
 *
 * @param dimensions 0 for one place, 1 for a line, 2 for a plane, 3 otherwise
 * @param frame z runs along the line, or is the plane's normal; across a line, x is broadside
 */
public record Layout(int dimensions, Frame frame) {
  /** The z axis, with broadside along x. */
  public static final Layout Z_AXIS = new Layout(1, Frame.GLOBAL);

  /** The x-y plane. */
  public static final Layout XY_PLANE = new Layout(2, Frame.GLOBAL);

  /**
   * The layout of points that stray from it by no more than a tolerance.
   *
   * @param own the array's own axes, which settle the signs
   * @param broadside where its elements look
   */
  static Layout of(Points points, double tolerance, Frame own, Direction broadside) {
    List<Direction> span = new ArrayList<>();
    double[] first = points.get(0);
    while (span.size() < 3) {
      double[] furthest = new double[3];
      for (int n = 1; n < points.size(); n++) {
        double[] rest = across(Vectors.plus(points.get(n), -1, first), span);
        furthest = Vectors.dot(rest, rest) > Vectors.dot(furthest, furthest) ? rest : furthest;
      }
      if (Vectors.norm(furthest) <= tolerance) {
        break;
      }
      span.add(Direction.of(furthest[0], furthest[1], furthest[2]));
    }
    if (span.size() == 1) {
      Direction axis = facing(span.get(0), own.z(), own.x(), own.y());
      return new Layout(1, Frame.about(axis, broadside, own.z(), own.x()));
    }
    if (span.size() == 2) {
      Direction normal =
          facing(Frame.cross(span.get(0), span.get(1)), broadside, own.z(), own.x(), own.y());
      return new Layout(2, Frame.about(normal, own.x(), own.z()));
    }
    return new Layout(span.size(), own);
  }

  private static double[] across(double[] vector, List<Direction> span) {
    for (Direction axis : span) {
      Vectors.addScaled(vector, -Vectors.dot(vector, components(axis)), components(axis));
    }
    return vector;
  }

  /** A direction's x, y and z. */
  public static double[] components(Direction d) {
    return new double[] {d.x(), d.y(), d.z()};
  }

  /** The direction or its opposite, whichever leans towards the first hint that it leans on. */
  private static Direction facing(Direction d, Direction... hints) {
    double lean =
        Arrays.stream(hints)
            .mapToDouble(d::dot)
            .filter(c -> Math.abs(c) > 1e-6)
            .findFirst()
            .orElse(1);
    return lean > 0 ? d : Frame.opposite(d);
  }

  /** Where equal weights put the beam of a line or a plane. */
  Direction broadside() {
    return dimensions == 1 ? frame.x() : frame.z();
  }

  /** Where a further linear phase moves a direction, if that is visible. */
  Optional<Direction> shifted(Direction d, double[] by) {
    double[] v = Vectors.plus(components(d), 1, by);
    return isFlat()
        ? completed(v, d)
        : Optional.of(v).filter(p -> Vectors.norm(p) > 0).map(p -> Direction.of(p[0], p[1], p[2]));
  }

  /** Where a further linear phase moves the directions of a named beam, if there is one. */
  @Nullable Named shifted(@Nullable Named named, double[] by) {
    return named == null ? null : named.after(this, Frame.GLOBAL, 1, by);
  }

  /** Whether it is a line or a plane. */
  boolean isFlat() {
    return dimensions == 1 || dimensions == 2;
  }

  /** Where a beam moves when its linear phase is multiplied by a factor, if that is visible. */
  Optional<Direction> squinted(Direction d, double factor) {
    return isFlat() && factor != 1
        ? completed(Vectors.times(components(d), factor), d)
        : Optional.of(d);
  }

  /** The direction that a line or plane cannot tell from a vector, on the side of another. */
  Optional<Direction> completed(double[] vector, Direction side) {
    if (dimensions == 1) {
      double u = Vectors.dot(vector, components(frame.z()));
      Frame axes = Frame.about(frame.z(), side, frame.x());
      return Math.abs(u) > 1 + 1e-9
          ? Optional.empty()
          : Optional.of(axes.along(Math.sqrt(Math.max(0, 1 - u * u)), 0, u));
    }
    double u = Vectors.dot(vector, components(frame.x()));
    double v = Vectors.dot(vector, components(frame.y()));
    double w = Math.sqrt(Math.max(0, 1 - u * u - v * v));
    return u * u + v * v > 1 + 1e-9
        ? Optional.empty()
        : Optional.of(frame.along(u, v, side.dot(frame.z()) < 0 ? -w : w));
  }
}
