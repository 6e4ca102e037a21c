package org.beamsmith.pattern.limits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Peak;

/** Finds what a mask's regions leave open. There the pattern may not rise above the beam. */
public final class Spaces {
  private static final Extent PROBE = Extent.of(9);

  private Spaces() {}

  /** The bounds, followed by the spaces between them, which may be some dB above the beam. */
  public static List<Bound> added(List<Bound> given, Mask.Scale scale, double headroomDb) {
    double top =
        Decibels.amplitude(headroomDb)
            * given.stream().filter(Bound::isBeam).mapToDouble(Spaces::top).max().orElse(1);
    List<Zone> covered =
        given.stream()
            .filter(bound -> !bound.zone().isPoint() && bound.component().isEmpty())
            .map(Bound::zone)
            .toList();
    List<Bound> spaces =
        scale.onSphere()
            ? List.of(
                Bound.onSphere(
                    Kind.BETWEEN,
                    rest(covered, scale),
                    scale,
                    d -> top,
                    0,
                    "the region outside those specified"))
            : gaps(covered, scale.axis()).stream()
                .map(
                    arc ->
                        Bound.onArc(Kind.BETWEEN, arc, scale, x -> top, 0, name(arc, scale, given)))
                .toList();
    return Stream.concat(
            given.stream()
                .map(
                    b -> b.kind() == Kind.PEAK ? b.with(Kind.PEAK, headroomDb) : placed(b, spaces)),
            spaces.stream())
        .toList();
  }

  private static double top(Bound beam) {
    return beam.kind() == Kind.DIFFERENCE
        ? 1
        : beam.zone().maxima(beam::upper, PROBE).stream().mapToDouble(Peak::value).max().orElse(0);
  }

  private static Bound placed(Bound bound, List<Bound> spaces) {
    return spaces.stream()
        .filter(space -> bound.kind() == Kind.DIFFERENCE && space.zone().contains(bound.first()))
        .findFirst()
        .map(space -> bound.within(space.zone()))
        .orElse(bound);
  }

  private static Zone rest(List<Zone> covered, Mask.Scale scale) {
    return new Zone.Area(
        covered.stream()
            .map(zone -> ((Zone.Area) zone).region().outside())
            .reduce(Region::and)
            .orElse(scale == Mask.Scale.UV ? Region.cone(0, 0, 90) : Region.everywhere()));
  }

  private static List<Zone.Arc> gaps(List<Zone> covered, Axis axis) {
    List<Zone.Arc> arcs =
        covered.stream()
            .map(Zone.Arc.class::cast)
            .sorted(Comparator.comparingDouble(Zone.Arc::from))
            .toList();
    boolean round = axis == Axis.PHI_DEG && !arcs.isEmpty();
    double end = round ? arcs.stream().mapToDouble(Zone.Arc::to).max().orElseThrow() : axis.max();
    double reached = round ? end - 360 : axis.min();
    List<Zone.Arc> gaps = new ArrayList<>();
    for (Zone.Arc arc : arcs) {
      if (arc.from() > reached) {
        double turn = round && reached < 0 ? 360 : 0;
        gaps.add(new Zone.Arc(axis, reached + turn, arc.from() + turn));
      }
      reached = Math.max(reached, arc.to());
    }
    if (end > reached) {
      gaps.add(new Zone.Arc(axis, reached, end));
    }
    return gaps;
  }

  private static String name(Zone.Arc arc, Mask.Scale scale, List<Bound> given) {
    double a = scale.coordinates(arc.at(arc.from()))[0];
    double b = scale.coordinates(arc.at(arc.to()))[0];
    boolean round = arc.axis() == Axis.PHI_DEG;
    double from = round ? arc.from() : Math.min(a, b);
    double to = round ? arc.to() - (arc.to() > 360 ? 360 : 0) : Math.max(a, b);
    boolean beam =
        given.stream().anyMatch(g -> g.isBeam() && g.zone().isPoint() && arc.contains(g.first()));
    return (beam ? "the main-beam region from " : "the unspecified region from ")
        + scale.phrase(Math.rint(from * 1e9) / 1e9, Math.rint(to * 1e9) / 1e9);
  }
}
