package org.beamsmith.synthesis.mask.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.model.LineField;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Problem;

/**
 * A problem's ceilings as the array factor of equal amplitudes meets them. That factor depends only
 * on the offset of a direction from the beam, with the direction scaled by the frequency, and is
 * the same at opposite offsets. So every condition of a band or a scan folds on to one half of the
 * plane of offsets, where the lowest ceiling counts. On a line, v is 0.
 */
final class Ceilings {
  private static final int CHORDS = 64;

  private final boolean line;
  private final ElementPattern element;
  private final List<Ceiling> all = new ArrayList<>();

  /** One ceiling at one frequency, with the beam at u and v, where the element has some field. */
  private record Ceiling(Bound bound, double frequency, double u, double v, double element) {}

  /** An offset on a ceiling's edge, and its weight. */
  record Edge(double u, double v, double weight) {}

  /** For a layout up to some wavelengths wide. Throws unless a ceiling can be seen from it. */
  Ceilings(Problem problem, double width) {
    Direction aim = Problem.aim(problem.settings.mask);
    this.line = !problem.onSphere();
    this.element = problem.settings.element;
    Check.that(
        line || aim.z() >= 0, "the peak is at %s; a layout radiates above the x-y plane", aim);
    for (Condition c : problem.range.spread(width)) {
      double u = (line ? aim.z() : aim.x()) + c.du();
      double v = line ? 0 : aim.y() + c.dv();
      c.mask().bounds().stream()
          .filter(bound -> bound.kind() == Kind.CEILING)
          .forEach(bound -> all.add(new Ceiling(bound, c.frequency(), u, v, element(u, v))));
    }
    Check.that(
        all.stream().anyMatch(c -> !outline(c.bound(), 0.01, 0.01).isEmpty()),
        "a layout needs a ceiling somewhere above the x-y plane");
  }

  private double element(double u, double v) {
    return Math.abs(line ? element.at(Math.max(-1, Math.min(1, u))) : element.at(u, v));
  }

  /** The largest visible offset in u. */
  double reachU() {
    return all.stream().mapToDouble(c -> c.frequency() + Math.abs(c.u())).max().orElseThrow();
  }

  double reachV() {
    return all.stream().mapToDouble(c -> c.frequency() + Math.abs(c.v())).max().orElseThrow();
  }

  /** The least offset of a ceiling, with u and v scaled by a layout's half width and height. */
  double beamRadius(double halfWidth, double halfHeight) {
    return edges(0.01, 0.01).stream()
        .mapToDouble(e -> Math.hypot(e.u() * halfWidth, e.v() * halfHeight))
        .min()
        .orElse(0);
  }

  /**
   * The element's field over the lowest ceiling at an offset or its opposite; 0 if none is there.
   */
  double weight(double u, double v) {
    double weight = 0;
    for (Ceiling c : all) {
      for (int side = -1; side <= 1; side += 2) {
        double x = (c.u() + side * u) / c.frequency();
        double y = (c.v() + side * v) / c.frequency();
        if (x * x + y * y <= 1) {
          weight =
              Math.max(weight, weight(c, line ? LineField.direction(x) : Direction.ofUv(x, y)));
        }
      }
    }
    return weight;
  }

  private double weight(Ceiling c, Direction d) {
    return covers(c.bound(), d)
        ? element(line ? d.z() : d.x(), d.y()) / (c.element() * c.bound().allowed(d))
        : 0;
  }

  private boolean covers(Bound bound, Direction d) {
    return (line || d.z() >= 0) && bound.zone().contains(d);
  }

  /** Points about a step apart where the weight drops, each once, with v not negative. */
  List<Edge> edges(double stepU, double stepV) {
    Map<List<Long>, Edge> found = new LinkedHashMap<>();
    for (Ceiling c : all) {
      for (Direction d : outline(c.bound(), stepU, stepV)) {
        double u = c.frequency() * (line ? d.z() : d.x()) - c.u();
        double v = c.frequency() * d.y() - c.v();
        double side = (line ? u : v) < 0 ? -1 : 1;
        found.merge(
            List.of(Math.round(side * u * 1e7), Math.round(side * v * 1e7)),
            new Edge(side * u, side * v, weight(c, d)),
            (a, b) -> a.weight() >= b.weight() ? a : b);
      }
    }
    return found.values().stream().filter(this::isExposed).toList();
  }

  /** An edge that lies within another ceiling, as low or lower, adds nothing to the grid. */
  private boolean isExposed(Edge edge) {
    double aside = line ? 0 : 1e-6;
    return DoubleStream.of(-1, 1)
        .anyMatch(
            side ->
                Math.min(
                        weight(edge.u() + 1e-6 * side, edge.v()),
                        weight(edge.u(), edge.v() + aside * side))
                    < 0.999 * edge.weight());
  }

  /** The ends and jumps of a stretch; or points round a region's part above the plane. */
  private List<Direction> outline(Bound bound, double stepU, double stepV) {
    List<Direction> points = new ArrayList<>(bound.jumps());
    if (!(bound.zone() instanceof Zone.Area area)) {
      points.addAll(List.of(bound.first(), LineField.direction(bound.limit().to())));
      return points;
    }
    List<DoubleFunction<Direction>> curves = new ArrayList<>(area.region().edges());
    curves.add(t -> Direction.ofDeg(90, 360 * t));
    for (DoubleFunction<Direction> curve : curves) {
      DoublePredicate covered = t -> covers(bound, curve.apply(t));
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
