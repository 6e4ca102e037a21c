package org.beamsmith.pattern.cut;

import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.NoSuchMeasureException;

/** What is said when equal lobes leave the main beam in doubt. */
public final class Ties {
  private Ties() {}

  /** Throws if the widths of two equal lobes differ, so that to give either would be a guess. */
  public static void refuseUnlike(double width, double other, String where) {
    if (Math.abs(other - width) > 0.01 * width) {
      throw new NoSuchMeasureException(
          Text.format(
              "no single beamwidth: lobes tie for highest at %s, and are %s and %s degrees wide;"
                  + " name the one you mean with withMainBeam",
              where, Text.fixed(width, 2), Text.fixed(other, 2)));
    }
  }
}
