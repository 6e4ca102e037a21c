package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;

/**
 * A bound of the mask, seen in u and v: the directions in which the field must stay under a level.
 *
 * @param edges curves that cover its boundary, or all of it if it has no area
 */
record UpperLimit(Bound bound, List<Edge> edges) {
  /** The open space may be passed by 0.0005 dB, so that the beam's own top has room inside it. */
  private static final double OPEN_SPACE = 1.00005;

  private static final int PIECES = 256;

  /** A direction by its cosines. On a line, v is 0. */
  record Uv(double u, double v) {
    double distanceTo(Uv other) {
      return Math.sqrt((u - other.u) * (u - other.u) + (v - other.v) * (v - other.v));
    }

    boolean isVisible() {
      return u * u + v * v <= 1 + 1e-12;
    }
  }

  /** A curve from t = 0 to 1, and its length were it all drawn at its greatest speed. */
  record Edge(DoubleFunction<Uv> at, double length) {}

  /** Of a region it takes the part in front. The rim is left to the scan. */
  static UpperLimit of(Bound bound) {
    List<Edge> edges = new ArrayList<>();
    if (bound.zone() instanceof Zone.Area area) {
      area.region().edges().stream()
          .filter(
              curve ->
                  IntStream.rangeClosed(0, PIECES)
                      .anyMatch(i -> curve.apply(i / (double) PIECES).z() > 1e-7))
          .forEach(curve -> edges.add(flattened(curve)));
    } else if (bound.zone() instanceof Zone.Arc arc) {
      edges.add(
          new Edge(
              t -> new Uv(arc.from() + t * (arc.to() - arc.from()), 0), arc.to() - arc.from()));
      bound.jumps().forEach(d -> edges.add(new Edge(t -> new Uv(d.z(), 0), 0)));
    } else {
      Uv at = new Uv(bound.first().x(), bound.first().y());
      edges.add(new Edge(t -> at, 0));
    }
    return new UpperLimit(bound, edges);
  }

  private Direction direction(Uv at) {
    return bound.zone() instanceof Zone.Arc arc ? arc.at(at.u()) : Direction.ofUv(at.u(), at.v());
  }

  boolean contains(Uv at) {
    return at.isVisible()
        && (bound.zone() instanceof Zone.Point
            ? at.distanceTo(edges.get(0).at().apply(0)) < 1e-12
            : bound.zone().contains(direction(at)));
  }

  /** The limit in one of its directions, where the beam is 1. */
  double amplitude(Uv at) {
    return kind() == Kind.BETWEEN ? OPEN_SPACE : bound.allowed(direction(at));
  }

  Kind kind() {
    return bound.kind();
  }

  boolean hasArea() {
    return bound.zone() instanceof Zone.Area;
  }

  private static Edge flattened(DoubleFunction<Direction> curve) {
    DoubleFunction<Uv> at =
        t -> {
          Direction d = curve.apply(t);
          return new Uv(d.x(), d.y());
        };
    double[] pieces =
        Vectors.of(
            PIECES, i -> at.apply(i / (double) PIECES).distanceTo(at.apply((i + 1.0) / PIECES)));
    return new Edge(at, PIECES * Vectors.max(pieces));
  }
}
