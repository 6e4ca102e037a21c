package org.beamsmith.view.chart;

import java.util.ArrayList;
import java.util.List;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;

/**
 * A mask along a cut, as field amplitudes.
 *
 * @param lines the limits that the user stated; a peak or a null is a short upright
 * @param ceilings the curves that the pattern may not pass above
 * @param floors the curves that it may not pass below
 */
public record MaskOutline(List<Trace> lines, List<Trace> ceilings, List<Trace> floors) {
  public static final MaskOutline NONE = new MaskOutline(List.of(), List.of(), List.of());

  private static final int POINTS = 200;

  /** The part of a mask between two directions. */
  public static MaskOutline of(Mask mask, Axis axis, double from, double to) {
    MaskOutline outline = new MaskOutline(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    // Round a circle, a region may show a turn before or after its own place.
    double[] shifts = axis == Axis.U ? new double[] {0} : new double[] {-720, -360, 0, 360};
    // A limit on one polarisation says nothing of the whole field that a cut shows.
    for (Bound bound : mask.bounds().stream().filter(b -> b.component().isEmpty()).toList()) {
      Limit limit = bound.limit();
      for (double shift : shifts) {
        outline.add(
            bound, Math.max(from - shift, limit.from()), Math.min(to - shift, limit.to()), shift);
      }
    }
    return outline;
  }

  private void add(Bound bound, double start, double end, double shift) {
    Limit limit = bound.limit();
    if (start < end) {
      double[] jumps =
          bound.jumps().stream()
              .mapToDouble(d -> ((Zone.Arc) bound.zone()).place(d))
              .filter(x -> x > start && x < end)
              .toArray();
      double[] own = Vectors.distinct(Vectors.join(Vectors.spaced(start, end, POINTS), jumps));
      double[] x = Vectors.map(own, direction -> direction + shift);
      Trace upper = new Trace(x, Vectors.map(own, limit::upper));
      Trace lower = new Trace(x, Vectors.map(own, limit::lower));
      ceilings.add(upper);
      if (limit.kind() != Limit.Kind.BETWEEN) {
        lines.add(upper);
      }
      if (Vectors.max(lower.y) > 0) {
        floors.add(lower);
        lines.add(lower);
      }
    } else if (start == end && limit.from() == limit.to()) {
      lines.add(
          new Trace(
              new double[] {start + shift, start + shift},
              limit.kind() == Limit.Kind.PEAK
                  ? new double[] {0.7, 1}
                  : new double[] {0, Math.max(0.01, limit.upper(start))}));
    }
  }

  /** Shades what is forbidden, and draws the limits. */
  public void drawOn(CutCanvas canvas) {
    ceilings.forEach(edge -> canvas.shade(edge, true));
    floors.forEach(edge -> canvas.shade(edge, false));
    for (int i = 0; i < lines.size(); i++) {
      canvas.draw(i == 0 ? "mask" : "", lines.get(i), Style.LIMIT, 2);
    }
  }

  /** The lowest ceiling in dB; 0 if there is none. */
  public static double lowestDb(Mask mask) {
    return mask.limits().stream().filter(Limit::pushed).mapToDouble(Limit::db).min().orElse(0);
  }
}
