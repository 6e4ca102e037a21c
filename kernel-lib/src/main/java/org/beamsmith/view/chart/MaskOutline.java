package org.beamsmith.view.chart;

import java.util.ArrayList;
import java.util.List;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Mask;

/** The lines that draw a mask. */
public final class MaskOutline {
  private MaskOutline() {}

  /**
   * Each region's limits as amplitudes. Nulls are short uprights; the spaces between are left out.
   */
  public static List<Trace> of(Mask mask, double from, double to) {
    List<Trace> lines = new ArrayList<>();
    for (Limit limit : mask.limits()) {
      double start = Math.max(from, limit.from());
      double end = Math.min(to, limit.to());
      if (start > end || limit.kind() == Limit.Kind.BETWEEN) {
        continue;
      }
      double[] u = Vectors.spaced(start, end, 200);
      if (limit.from() < limit.to()) {
        lines.add(new Trace(u, Vectors.map(u, limit::upper)));
        if (limit.lower(u[100]) > 0) {
          lines.add(new Trace(u, Vectors.map(u, limit::lower)));
        }
      } else {
        lines.add(
            new Trace(
                new double[] {start, start},
                limit.kind() == Limit.Kind.PEAK
                    ? new double[] {0.7, 1}
                    : new double[] {0, Math.max(0.01, limit.upper(start))}));
      }
    }
    return lines;
  }

  /** The lowest ceiling in dB; 0 if there is none. */
  public static double lowestDb(Mask mask) {
    return mask.limits().stream().filter(Limit::pushed).mapToDouble(Limit::db).min().orElse(0);
  }
}
