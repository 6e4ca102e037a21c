package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.MaskFit;

/**
 * The result of a Monte Carlo run. An array passes if it meets the mask's ceilings, shaped beams
 * and nulls, and in the gaps between them rises at most 1 dB above the beam.
 */
public final class YieldResult {
  private final MaskFit nominal;
  private final double[] margins;
  private final double[] directions;

  /** For each direction, the trials' levels in ascending order. */
  private final float[][] levels;

  YieldResult(MaskFit nominal, double[] margins, double[] directions, float[][] levels) {
    this.directions = directions;
    this.nominal = nominal;
    this.margins = margins;
    this.levels = levels;
    Work.inParallel(levels.length, i -> Arrays.sort(levels[i]));
  }

  /** The array without errors, against the mask. */
  public MaskFit nominal() {
    return nominal;
  }

  /** The share of the arrays that pass, from 0 to 1. */
  public double yieldFraction() {
    return Arrays.stream(margins).filter(margin -> margin >= 0).count() / (double) margins.length;
  }

  /** Each array's margin in dB; negative where it fails. */
  public double[] marginsDb() {
    return margins.clone();
  }

  /**
   * Where the envelopes are given, along the axis of {@code nominal().pattern()}: u, or degrees
   * round a circle.
   */
  public double[] directions() {
    return directions.clone();
  }

  /** In each direction, the level in dB that this percentage of the arrays stay under. */
  public double[] envelopeDb(double percentile) {
    int rank =
        (int)
            Math.round(Check.range("percentile", percentile, 0, 100) / 100 * (margins.length - 1));
    return Vectors.of(levels.length, i -> levels[i][rank]);
  }

  @Override
  public String toString() {
    double share = yieldFraction();
    return Text.format(
        "Yield %.1f %% of %d arrays, with a standard error of %.1f %%.",
        100 * share, margins.length, 100 * Math.sqrt(share * (1 - share) / margins.length));
  }
}
