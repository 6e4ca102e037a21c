package org.beamsmith.view.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;

/**
 * A mask on a map: the edge of each region, labelled with its limit, and a cross on each miss.
 *
 * @param place a direction's x and y on the map; none if the map does not show it
 */
public record RegionOutlines(Function<Direction, double[]> place, Box box) {
  private static final int POINTS = 361;

  /** How far either side of an edge the region is tried, in radians. */
  private static final double ASIDE = 2e-3;

  /** Draws on a chart that has its map. */
  public void draw(XyCanvas chart, Raster map, MaskFit fit) {
    List<Bound> stated =
        fit.mask().bounds().stream().filter(bound -> bound.kind() != Limit.Kind.BETWEEN).toList();
    for (Bound bound : stated) {
      if (bound.zone().isPoint()) {
        label(chart, bound.kind() == Limit.Kind.PEAK ? "+" : "o", bound.first());
      }
    }
    fit.misses().forEach(miss -> label(chart, "×", miss.direction()));
    for (Bound bound : stated) {
      if (bound.zone() instanceof Zone.Area area) {
        List<Trace> edges = edges(area.region());
        edges.forEach(edge -> map.outline(chart, edge));
        // The label stands inside its region, which tells on which side of the edge it holds.
        IntStream.range(0, 60 * 72)
            .mapToObj(i -> Direction.ofDeg(3 * Math.floorDiv(i, 72), 5 * (i % 72)))
            .filter(area.region()::contains)
            .map(place)
            .filter(at -> at.length > 0)
            .map(at -> new double[] {at[0], at[1], room(at, edges, chart.labels())})
            .max(Comparator.comparingDouble(at -> at[2]))
            .ifPresent(at -> chart.label(demand(bound), at[0], at[1]));
      }
    }
  }

  /** How far a place is from a region's edge, from other labels and from the map's rim. */
  private double room(double[] at, List<Trace> edges, List<XyCanvas.Label> labels) {
    double x = at[0];
    double y = at[1];
    boolean disc = box.width() <= box.height();
    double room =
        disc
            ? 1 - Math.hypot(x, y)
            : Math.min(
                Math.min(x - box.left(), box.right() - x),
                Math.min(y - box.bottom(), box.top() - y));
    for (Trace edge : edges) {
      for (int i = 0; i < edge.x.length; i += 10) {
        room = Math.min(room, Math.hypot(x - edge.x[i], y - edge.y[i]));
      }
    }
    for (XyCanvas.Label label : labels) {
      room = Math.min(room, Math.hypot((x - label.x()) / 3, y - label.y()));
    }
    return room;
  }

  private static String demand(Bound bound) {
    String level =
        bound.hasFloor()
            ? "±" + Text.number(bound.limit().db() / 2) + " dB"
            : "≤ " + bound.levels();
    return level + (bound.component().isPresent() ? " cross-polar" : "");
  }

  private void label(XyCanvas chart, String text, Direction direction) {
    double[] at = place.apply(direction);
    if (at.length > 0) {
      chart.label(text, at[0], at[1]);
    }
  }

  /** The unbroken stretches of a region's edge that the map shows. */
  private List<Trace> edges(Region region) {
    List<List<double[]>> runs = new ArrayList<>();
    for (DoubleFunction<Direction> edge : region.edges()) {
      if (Math.abs(edge.apply(0.1).z()) + Math.abs(edge.apply(0.4).z()) < 1e-9) {
        // Every region in u and v ends at the horizon.
        continue;
      }
      double[] before = {};
      for (double t : Vectors.spaced(0, 1, POINTS)) {
        Direction direction = edge.apply(t);
        double[] at = divides(region, direction) ? place.apply(direction) : new double[0];
        if (at.length > 0) {
          if (before.length == 0 || Math.abs(at[0] - before[0]) > box.width() / 2) {
            runs.add(new ArrayList<>());
          }
          runs.get(runs.size() - 1).add(at);
        }
        before = at;
      }
    }
    return runs.stream()
        .filter(run -> run.size() > 2)
        .map(
            run ->
                new Trace(
                    Vectors.of(run.size(), i -> run.get(i)[0]),
                    Vectors.of(run.size(), i -> run.get(i)[1])))
        .toList();
  }

  /** Of joined regions, parts of each one's edge lie within or beyond the whole. */
  private static boolean divides(Region region, Direction d) {
    int inside = 0;
    for (int corner = 0; corner < 8; corner++) {
      Direction beside =
          Direction.of(
              d.x() + ((corner & 1) == 0 ? ASIDE : -ASIDE),
              d.y() + ((corner & 2) == 0 ? ASIDE : -ASIDE),
              d.z() + ((corner & 4) == 0 ? ASIDE : -ASIDE));
      inside += region.contains(beside) ? 1 : 0;
    }
    return inside > 0 && inside < 8;
  }
}
