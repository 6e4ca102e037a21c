package org.beamsmith.synthesis.mask.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;

/**
 * A peak and the ceilings round it, above the x-y plane. Equal amplitudes give a pattern that is
 * the same at opposite offsets from the peak, so the search sees the ceilings folded on to one half
 * of the plane of offsets.
 */
public record Ceilings(Direction aim, List<Ceiling> all) {
  private static final int CHORDS = 64;

  /** The highest level allowed in a region, in dB over the peak. */
  public record Ceiling(Region region, double levelDb) {
    double weight() {
      return Math.pow(10, -levelDb / 20);
    }

    boolean covers(Direction direction) {
      return direction.z() >= 0 && region.contains(direction);
    }
  }

  /** An offset from the peak on a region's edge, and one over the ceiling there. */
  record Edge(double u, double v, double weight) {}

  /** Throws unless the ceilings leave the peak free, and hold something that is visible. */
  public Ceilings {
    all = List.copyOf(all);
    Check.that(aim.z() >= 0, "the peak is at %s; a layout radiates above the x-y plane", aim);
    boolean visible = false;
    for (Ceiling ceiling : all) {
      Check.that(
          Check.finite("levelDb", ceiling.levelDb()) >= 0 || !ceiling.covers(aim),
          "the peak lies in a region that has a ceiling: %s",
          ceiling.region());
      visible |= !outline(ceiling, 0.01, 0.01).isEmpty();
    }
    Check.that(visible, "a layout needs a ceiling somewhere above the x-y plane");
  }

  /** The largest visible offset in u. */
  double reachU() {
    return 1 + Math.abs(aim.x());
  }

  double reachV() {
    return 1 + Math.abs(aim.y());
  }

  /** The distance from the peak to the nearest ceiling, times the outline's half width that way. */
  double beamRadius(Outline outline) {
    return edges(0.01, 0.01).stream()
        .mapToDouble(e -> Math.hypot(e.u() * outline.halfWidth(), e.v() * outline.halfHeight()))
        .min()
        .orElse(0);
  }

  /** One over the lowest ceiling at an offset or its opposite; 0 where there is none. */
  double weight(double u, double v) {
    return Math.max(weightAt(aim.x() + u, aim.y() + v), weightAt(aim.x() - u, aim.y() - v));
  }

  private double weightAt(double u, double v) {
    if (u * u + v * v > 1) {
      return 0;
    }
    Direction direction = Direction.ofUv(u, v);
    Ceiling lowest = null;
    for (Ceiling ceiling : all) {
      if ((lowest == null || ceiling.levelDb() < lowest.levelDb()) && ceiling.covers(direction)) {
        lowest = ceiling;
      }
    }
    return lowest == null ? 0 : lowest.weight();
  }

  /** Points about a step apart on every edge, each once, with v not negative. */
  List<Edge> edges(double stepU, double stepV) {
    Map<List<Long>, Edge> found = new LinkedHashMap<>();
    for (Ceiling ceiling : all) {
      for (Direction point : outline(ceiling, stepU, stepV)) {
        double side = point.y() < aim.y() ? -1 : 1;
        Edge edge =
            new Edge(side * (point.x() - aim.x()), side * (point.y() - aim.y()), ceiling.weight());
        found.merge(
            List.of(Math.round(edge.u() * 1e7), Math.round(edge.v() * 1e7)),
            edge,
            (a, b) -> a.weight() >= b.weight() ? a : b);
      }
    }
    return List.copyOf(found.values());
  }

  /** Points round the part of a region that is above the plane, its corners included. */
  private static List<Direction> outline(Ceiling ceiling, double stepU, double stepV) {
    List<DoubleFunction<Direction>> curves = new ArrayList<>(ceiling.region().edges());
    curves.add(t -> Direction.ofDeg(90, 360 * t));
    List<Direction> points = new ArrayList<>();
    for (DoubleFunction<Direction> curve : curves) {
      DoublePredicate covered = t -> ceiling.covers(curve.apply(t));
      double pieces = 2 * Math.ceil(2 + length(curve, stepU, stepV) / 2 - 1e-6);
      for (int k = 0; k <= pieces; k++) {
        if (covered.test(k / pieces)) {
          points.add(curve.apply(k / pieces));
          for (int next = k - 1; next <= k + 1; next += 2) {
            if (next >= 0 && next <= pieces && !covered.test(next / pieces)) {
              points.add(curve.apply(lastCovered(covered, k / pieces, next / pieces)));
            }
          }
        }
      }
    }
    return points;
  }

  /** In steps. */
  private static double length(DoubleFunction<Direction> curve, double stepU, double stepV) {
    double length = 0;
    for (int k = 0; k < CHORDS; k++) {
      Direction a = curve.apply(k / (double) CHORDS);
      Direction b = curve.apply((k + 1.0) / CHORDS);
      length += Math.hypot((a.x() - b.x()) / stepU, (a.y() - b.y()) / stepV);
    }
    return length;
  }

  private static double lastCovered(DoublePredicate covered, double in, double out) {
    for (int halving = 0; halving < 20; halving++) {
      double middle = (in + out) / 2;
      if (covered.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }
}
