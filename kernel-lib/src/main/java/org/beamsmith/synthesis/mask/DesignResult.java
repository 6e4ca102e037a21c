package org.beamsmith.synthesis.mask;

import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.source.LinearArray;

/** A linear array designed to a mask, checked on its continuous pattern. */
public final class DesignResult implements Radiator {
  /** Currents with a norm above this radiate a beam of 1 only by cancelling each other. */
  private static final double SUPERDIRECTIVE = 3;

  private final LinearArray array;
  private final MaskFit fit;
  private final boolean proven;
  private final double norm;
  private final double maxNorm;

  DesignResult(Mask mask, LinearArray array, boolean proven, double maxNorm) {
    this.array = array;
    this.fit = mask.check(array);
    this.norm = Vectors.norm(array.amplitudes());
    this.maxNorm = maxNorm;
    this.proven = proven && (maxNorm < Spec.LOOSEST_NORM || norm < 0.9 * maxNorm);
  }

  /** The array, in ascending order of position, scaled so that its pattern sits on the mask. */
  public LinearArray array() {
    return array;
  }

  /** The room gained under the ceilings in dB; negative if the mask is missed. */
  public double marginDb() {
    return norm > maxNorm ? Math.min(fit.marginDb(), Decibels.of(maxNorm / norm)) : fit.marginDb();
  }

  /** Whether the mask, and any bound on the currents, is met. */
  public boolean met() {
    return fit.met() && norm <= maxNorm;
  }

  /** Whether no other design is better by more than 0.02 dB. If not, it is the best found. */
  public boolean provenOptimal() {
    return proven;
  }

  /** How the pattern stands in each region of the mask. */
  public MaskFit fit() {
    return fit;
  }

  /** The root of the sum of the squared currents. */
  public double currentNorm() {
    return norm;
  }

  @Override
  public FarField pattern() {
    return array.pattern();
  }

  @Override
  public String toString() {
    String over =
        norm > maxNorm ? Text.format(" The currents' norm is %.3g, over its bound.", norm) : "";
    return Text.format("%d elements. %s%s %s", array.size(), fit, over, standing(proven, norm));
  }

  static String standing(boolean proven, double norm) {
    return (proven ? "This is a proven optimum." : "This is the best design found.")
        + (norm > SUPERDIRECTIVE
            ? Text.format(
                " It is superdirective, with a current norm of %.3g; consider maxCurrentNorm.",
                norm)
            : "");
  }
}
