package org.beamsmith.synthesis.mask;

import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.source.PlanarArray;

/** A planar array designed to a ceiling, checked on its continuous pattern. */
public final class PlanarResult implements PlanarRadiator {
  private final PlanarArray array;
  private final double marginDb;
  private final String worst;
  private final boolean proven;

  PlanarResult(PlanarArray array, double marginDb, String worst, boolean proven) {
    this.array = array;
    this.marginDb = marginDb;
    this.worst = worst;
    this.proven = proven;
  }

  /** The array, scaled so that the field is 1 at the peak. */
  public PlanarArray array() {
    return array;
  }

  /** The room gained under the ceiling in dB; negative if it, a null or the norm is missed. */
  public double marginDb() {
    return marginDb;
  }

  /** Whether no other currents are better by more than 0.05 dB. */
  public boolean provenOptimal() {
    return proven;
  }

  @Override
  public PlanarField pattern() {
    return array.pattern();
  }

  @Override
  public String toString() {
    String verdict =
        marginDb >= 0
            ? "The ceiling is met, with a margin of " + Text.fixed(marginDb, 2) + " dB"
            : "The design misses " + worst + " by " + Text.fixed(-marginDb, 2) + " dB";
    return Text.format(
        "%d elements. %s. %s",
        array.size(), verdict, DesignResult.standing(proven, Vectors.norm(array.amplitudes())));
  }
}
