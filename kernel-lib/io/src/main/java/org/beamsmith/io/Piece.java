package org.beamsmith.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;

/**
 * A part of a sampled function of x and y: a rectangle, and values at the middles of four equal
 * parts of each side. The function there is the cubic through them, along each axis. Along a cut y
 * is 0, and there are four values; on the sphere there are sixteen.
 */
@SuppressWarnings("ArrayRecordComponent")
record Piece(double fromX, double toX, double fromY, double toY, double[] values) {
  private static final int NODES = 4;

  /** The rectangle of some ends, from x to x and perhaps from y to y, with no values yet. */
  static Piece over(double... ends) {
    boolean flat = ends.length == 2;
    return new Piece(ends[0], ends[1], flat ? 0 : ends[2], flat ? 0 : ends[3], new double[0]);
  }

  Piece with(double[] others) {
    return new Piece(fromX, toX, fromY, toY, others);
  }

  double[] ends() {
    return toY > fromY ? new double[] {fromX, toX, fromY, toY} : new double[] {fromX, toX};
  }

  /** The x and y of each value. */
  List<double[]> nodes() {
    return lattice(NODES, 0.5);
  }

  /** So many places along each side, the outermost a share of their spacing in from the ends. */
  List<double[]> lattice(int count, double inset) {
    List<double[]> places = new ArrayList<>();
    double span = count - 1 + 2 * inset;
    for (int j = 0; j < (toY > fromY ? count : 1); j++) {
      for (int i = 0; i < count; i++) {
        places.add(
            new double[] {
              fromX + (toX - fromX) * (i + inset) / span, fromY + (toY - fromY) * (j + inset) / span
            });
      }
    }
    return places;
  }

  /** The lower or the upper half, in x or in y. */
  Piece half(boolean inX, boolean upper) {
    double x = (fromX + toX) / 2;
    double y = (fromY + toY) / 2;
    return inX
        ? new Piece(upper ? x : fromX, upper ? toX : x, fromY, toY, new double[0])
        : new Piece(fromX, toX, upper ? y : fromY, upper ? toY : y, new double[0]);
  }

  boolean holds(double x, double y) {
    return x >= fromX && x <= toX && y >= fromY && y <= toY;
  }

  double at(double x, double y) {
    double t = toX > fromX ? (x - fromX) / (toX - fromX) : 0.5;
    return values.length == NODES
        ? cubic(values, 0, t)
        : cubic(
            Vectors.of(NODES, j -> cubic(values, NODES * j, t)), 0, (y - fromY) / (toY - fromY));
  }

  /** Newton's form, which gives a constant back exactly. */
  private static double cubic(double[] v, int at, double share) {
    double s = NODES * share - 0.5;
    double first = v[at + 1] - v[at];
    double second = v[at + 2] - v[at + 1] - first;
    double third = v[at + 3] - v[at + 2] - (v[at + 2] - v[at + 1]) - second;
    return v[at] + s * (first + (s - 1) * (second / 2 + (s - 2) * third / 6));
  }

  /** The function of pieces that tile a rectangle, as halving it again and again leaves them. */
  static DoubleBinaryOperator joined(List<Piece> pieces) {
    Check.that(!pieces.isEmpty(), "it has no level, and no piece of a function follows it");
    Piece whole =
        pieces.stream()
            .reduce(
                (a, b) ->
                    new Piece(
                        Math.min(a.fromX, b.fromX),
                        Math.max(a.toX, b.toX),
                        Math.min(a.fromY, b.fromY),
                        Math.max(a.toY, b.toY),
                        a.values))
            .orElseThrow();
    DoubleBinaryOperator inside = whole.tiledBy(pieces, 0);
    return (x, y) -> inside.applyAsDouble(Math.max(whole.fromX, Math.min(whole.toX, x)), y);
  }

  private DoubleBinaryOperator tiledBy(List<Piece> pieces, int depth) {
    Check.that(
        !pieces.isEmpty()
            && depth < 200
            && (pieces.size() > 1 || Arrays.equals(ends(), pieces.get(0).ends())),
        "its pieces leave a gap, or overlap");
    if (pieces.size() == 1) {
      return pieces.get(0)::at;
    }
    double middle = (fromX + toX) / 2;
    boolean inX = pieces.stream().noneMatch(p -> p.fromX < middle && p.toX > middle);
    Piece lower = half(inX, false);
    Map<Boolean, List<Piece>> sides =
        pieces.stream().collect(Collectors.partitioningBy(p -> lower.holds(p.toX, p.toY)));
    DoubleBinaryOperator first = lower.tiledBy(sides.getOrDefault(true, List.of()), depth + 1);
    DoubleBinaryOperator second =
        half(inX, true).tiledBy(sides.getOrDefault(false, List.of()), depth + 1);
    return (x, y) -> (lower.holds(x, y) ? first : second).applyAsDouble(x, y);
  }
}
