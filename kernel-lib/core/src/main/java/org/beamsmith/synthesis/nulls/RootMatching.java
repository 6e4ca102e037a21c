package org.beamsmith.synthesis.nulls;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Turns;
import org.beamsmith.pattern.FarField;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;

/**
 * Discretises a line source by giving an array the same nulls (Balanis, section 7.2.2). With few
 * elements it keeps the sidelobes better than sampling the current does.
 */
public final class RootMatching {
  private static final double DEEP = 1e-7;

  private RootMatching() {}

  /**
   * An array of the source's length, L/N apart, whose largest current is 1. It takes the source's
   * nulls within one period; roots left over go to the period's edge.
   */
  public static LinearArray array(LineSource source, int elements) {
    int n = Check.count("elements", elements, 2, Limits.DENSE_ORDER);
    // At this length, one period of the array is exactly the visible region.
    FarField field = LineSource.ofComplex(n / 2.0, source::at).pattern();
    List<Complex> roots = new ArrayList<>();
    for (double u : field.nulls()) {
      Check.that(
          field.levelDb(u) < Decibels.of(DEEP),
          "source has a filled null, %s dB deep; root matching needs deep nulls, so sample the"
              + " source instead",
          field.levelDb(u));
      double step = 0.02 / n;
      if (Math.abs(u) < 1 - 2 * step) {
        long order =
            Math.round(
                Math.log(field.at(u + 2 * step).abs() / field.at(u + step).abs()) / Math.log(2));
        roots.addAll(Collections.nCopies((int) Math.max(1, order), Turns.phasor(u / 2)));
      }
    }
    roots.sort(Comparator.comparingDouble(root -> -root.getReal()));
    roots.addAll(Collections.nCopies(n, new Complex(-1)));
    return Schelkunoff.withRoots(
            source.length() / n, roots.subList(0, n - 1).toArray(Complex[]::new))
        .array();
  }
}
