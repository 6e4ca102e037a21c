package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.numeric.sums.Interpolant2;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.synthesis.mask.large.UpperLimit.Edge;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;

/** The zones seen on the continuous pattern: a first set of probes, and the peaks between them. */
final class PeakScan {
  /** The first probes for each width of a sidelobe. More only cost iterations. */
  private static final double FIRST_DENSITY = 1.6;

  private static final Edge RIM = new Edge(t -> new Uv(Turns.cos(t), Turns.sin(t)), 2 * Math.PI);

  private final LikeElements layout;
  private final Uv beam;
  private final List<UpperLimit> zones;

  /**
   * The areas, in groups whose limits have one shape and so have their peaks in the same places.
   */
  private final Collection<List<UpperLimit>> areas;

  private final List<Probe> first = new ArrayList<>();

  /** A local maximum within a zone, and its height over the zone's limit. */
  record Peak(Probe probe, double ratio) {}

  PeakScan(LikeElements layout, Uv beam, List<UpperLimit> zones) {
    this.beam = beam;
    this.layout = layout;
    this.zones = zones;
    this.areas =
        zones.stream()
            .filter(UpperLimit::hasArea)
            .collect(
                Collectors.groupingBy(zone -> zone.bound().slopes() ? zones.indexOf(zone) : -1))
            .values();
    int half = (int) Math.ceil(1 / step());
    for (UpperLimit zone : zones) {
      for (Edge edge : edges(zone)) {
        int count = edge.length() == 0 ? 0 : 8 + (int) (edge.length() / step());
        for (int i = 0; i <= count; i++) {
          addFirst(edge.at().apply(i / Math.max(1.0, count)), zone);
        }
      }
      for (int i = -half; zone.hasArea() && i <= half; i++) {
        for (int j = -half; j <= half; j++) {
          addFirst(new Uv(i / (double) half, j / (double) half), zone);
        }
      }
    }
  }

  /** A cap may be as low as the beam itself, so its safety margin fades out there. */
  Probe probe(Uv at, UpperLimit zone) {
    double away = 2 * layout.width * at.distanceTo(beam);
    double aim = zone.kind() == Kind.NULL ? 0.9 : 1 + 0.002 * Math.expm1(-away * away);
    return new Probe(at, zone, layout.element(at.u(), at.v()) / zone.amplitude(at), aim);
  }

  private void addFirst(Uv at, UpperLimit zone) {
    if (zone.contains(at)) {
      first.add(probe(at, zone));
    }
  }

  private static List<Edge> edges(UpperLimit zone) {
    List<Edge> edges = new ArrayList<>(zone.edges());
    if (zone.hasArea()) {
      edges.add(RIM);
    }
    return edges;
  }

  /** The distance between the first probes. */
  double step() {
    return 1 / (FIRST_DENSITY * layout.width);
  }

  List<Probe> firstProbes() {
    return first;
  }

  /** Whether the image of every first probe is under a limit of its kind that is as tight. */
  boolean isKeptBy(UnaryOperator<Uv> move) {
    for (Probe probe : first) {
      Uv image = move.apply(probe.at());
      boolean limited = false;
      for (UpperLimit zone : zones) {
        limited |=
            zone.kind() == probe.zone().kind()
                && zone.contains(image)
                && probe(image, zone).scale() >= probe.scale() - 1e-7 / zone.amplitude(image);
      }
      if (!limited) {
        return false;
      }
    }
    return true;
  }

  /**
   * The peaks in every zone. The lobes next to the beam narrow as they fall, so the search is finer
   * the deeper the sidelobes are expected to be.
   */
  List<Peak> peaks(Phasors weights, double depthDb) {
    double step = 1 / ((5 + Math.max(0, depthDb) / 12) * layout.width);
    if (layout.isLine) {
      return onEdges(layout.magnitudeOnLine(weights), step);
    }
    Interpolant2 factor = new Interpolant2(layout.x, layout.y, weights);
    DoubleBinaryOperator field = LikeElements.weighted(factor, layout::element);
    List<Peak> peaks = onEdges(field, step);
    for (List<UpperLimit> alike : areas) {
      for (Uv top : Summits.of(layout, factor, weight(alike.get(0)), step)) {
        alike.forEach(zone -> add(top, zone, field, peaks));
      }
    }
    return peaks;
  }

  /** What turns the array factor into its height over an area's limit, but for a constant. */
  private DoubleBinaryOperator weight(UpperLimit area) {
    if (!area.bound().slopes()) {
      return layout::element;
    }
    return (u, v) -> {
      Uv at = new Uv(u, v);
      return area.contains(at) ? layout.element(u, v) / area.amplitude(at) : 0;
    };
  }

  private List<Peak> onEdges(DoubleBinaryOperator field, double step) {
    List<Peak> peaks = new ArrayList<>();
    for (UpperLimit zone : zones) {
      for (Edge edge : edges(zone)) {
        addAlong(edge, zone, field, step, peaks);
      }
    }
    return peaks;
  }

  private void addAlong(
      Edge edge, UpperLimit zone, DoubleBinaryOperator field, double step, List<Peak> peaks) {
    Work.checkInterrupt();
    add(edge.at().apply(0), zone, field, peaks);
    if (edge.length() == 0) {
      return;
    }
    DoubleUnaryOperator height =
        t -> {
          Uv at = edge.at().apply(t);
          return zone.contains(at) ? field.applyAsDouble(at.u(), at.v()) / zone.amplitude(at) : 0;
        };
    for (Extremum top : Extrema.maxima(height, 0, 1, 32 + (int) (edge.length() / step), 1e-11)) {
      add(edge.at().apply(top.x()), zone, field, peaks);
    }
  }

  private void add(Uv at, UpperLimit zone, DoubleBinaryOperator field, List<Peak> peaks) {
    if (zone.contains(at)) {
      peaks.add(
          new Peak(probe(at, zone), field.applyAsDouble(at.u(), at.v()) / zone.amplitude(at)));
    }
  }
}
