package org.beamsmith.pattern.limits;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Units;
import org.beamsmith.pattern.sphere.Extent;

/** Refuses limits that no pattern could keep together. */
public final class Conflicts {
  private static final int PROBES = 201;
  private static final Extent PROBE = Extent.of(9);

  private Conflicts() {}

  /** Sets a new bound against an earlier one; or against itself, which tries its function. */
  public static void refuse(Bound a, Bound b) {
    if (!a.equals(b) && a.isBeam() && b.isBeam()) {
      boolean alone =
          a.kind() == Kind.DIFFERENCE
              || b.kind() == Kind.DIFFERENCE
              || (a.kind() == Kind.FIELD) != (b.kind() == Kind.FIELD);
      Check.that(
          !alone,
          "%s cannot be combined with %s; give a mask's beam in one way only: by peakAt and shaped,"
              + " by field, or by one differenceAt",
          a,
          b);
    }
    if (!(a.isBeam() || b.isBeam()) || a.component().isPresent() || b.component().isPresent()) {
      return;
    }
    for (Direction d : shared(a.zone(), b.zone())) {
      double low = Math.max(a.lower(d), b.lower(d));
      double high = Math.min(a.upper(d), b.upper(d));
      if (low > high) {
        throw Check.failure(
            "%s contradicts %s: at %s the pattern would have to be above %s dB and below %s dB;"
                + " leave a gap between them%s",
            a,
            b,
            b.scale().describe(d),
            Text.fixed(Decibels.of(low), 1),
            Text.fixed(Decibels.of(high), 1),
            arguments(b));
      }
    }
  }

  /** The new region in the words of the code, where those differ from the prose. */
  private static String arguments(Bound bound) {
    if (!(bound.zone() instanceof Zone.Arc arc) || bound.scale() != Mask.Scale.THETA_DEG) {
      return "";
    }
    return Text.format(
        " (the call gave thetaDeg = %s%s)",
        Text.number(Units.thetaDeg(arc.to())),
        arc.isPoint() ? "" : " to " + Text.number(Units.thetaDeg(arc.from())));
  }

  private static List<Direction> shared(Zone a, Zone b) {
    if (a instanceof Zone.Arc first && b instanceof Zone.Arc second && first.axis() == Axis.U) {
      double from = Math.max(first.from(), second.from());
      double to = Math.min(first.to(), second.to());
      return from > to
          ? List.of()
          : Arrays.stream(Vectors.spaced(from, to, PROBES)).mapToObj(first::at).toList();
    }
    return Stream.of(a, b)
        .flatMap(zone -> zone.grid(PROBE, 4).stream())
        .filter(d -> a.contains(d) && b.contains(d))
        .toList();
  }
}
