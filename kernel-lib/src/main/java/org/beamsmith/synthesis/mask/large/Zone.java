package org.beamsmith.synthesis.mask.large;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;

/**
 * Directions in which the field must stay under an amplitude.
 *
 * @param inside whether a direction belongs, its edges included
 * @param edges curves that cover its boundary, or all of it if it has no area
 * @param hasArea whether there is more to it than its edges
 * @param amplitude the limit, where the beam is 1
 * @param kind how the solver treats the limit
 */
record Zone(Predicate<Uv> inside, List<Edge> edges, boolean hasArea, double amplitude, Kind kind) {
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

  /** A ceiling is pushed down; the others are held. */
  enum Kind {
    CEILING,
    CAP,
    NULL
  }

  static Zone interval(double from, double to, double amplitude, Kind kind) {
    return new Zone(
        d -> d.u() >= from - 1e-12 && d.u() <= to + 1e-12,
        List.of(new Edge(t -> new Uv(from + t * (to - from), 0), to - from)),
        false,
        amplitude,
        kind);
  }

  /** The region's part in front. The rim is left to the scan, which has it for every area. */
  static Zone of(Region region, double amplitude, Kind kind) {
    List<Edge> edges =
        region.edges().stream()
            .filter(
                curve ->
                    IntStream.rangeClosed(0, PIECES)
                        .anyMatch(i -> curve.apply(i / (double) PIECES).z() > 1e-7))
            .map(Zone::flattened)
            .toList();
    return new Zone(
        d -> region.contains(Direction.ofUv(d.u(), d.v())), edges, true, amplitude, kind);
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

  static Zone nullAt(Uv at, double amplitude) {
    return new Zone(
        d -> d.distanceTo(at) < 1e-12, List.of(new Edge(t -> at, 0)), false, amplitude, Kind.NULL);
  }

  boolean contains(Uv direction) {
    return direction.isVisible() && inside.test(direction);
  }

  /** Whether the solver lowers this limit, rather than holding it. */
  boolean isPushed() {
    return kind == Kind.CEILING;
  }
}
