package org.beamsmith.pattern.cut;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;

/**
 * Tells the noise in sampled magnitudes from their lobes. Where lobes span many samples, fourth
 * differences hold almost nothing of them; if those change sign as white noise's do, their size
 * gives the noise's.
 */
public final class Scatter {
  private static final int REACH = 60;
  private static final int FEWEST_ACROSS_BEAM = 8;

  /** Noise gives 0.8, and lobes that span eight samples 0.5. */
  private static final double ALTERNATING = 0.64;

  /** The lower quartile of the size of a fourth difference of unit noise. */
  private static final double QUARTILE = 0.3186 * Math.sqrt(70);

  private static final double DEVIATIONS = 10;

  /** A dip of more than 3 dB is never taken for noise. */
  private static final double LARGEST_SHARE = 0.3;

  private final double[] samples;
  private final boolean resolved;

  /** Keeps the magnitudes, in the order of their directions. */
  public Scatter(double[] samples) {
    this.samples = samples;
    double half = Vectors.max(samples) * Beam.HALF_POWER;
    this.resolved = Arrays.stream(samples).filter(s -> s > half).count() >= FEWEST_ACROSS_BEAM;
  }

  /** The largest rise or fall that noise explains near a sample. */
  public double near(int index) {
    int from = Math.max(2, index - REACH);
    int count = Math.min(samples.length - 2, index + REACH) - from;
    if (!resolved || count < 2 * FEWEST_ACROSS_BEAM) {
      return 0;
    }
    double[] steps = Vectors.of(count, k -> fourthDifference(from + k));
    int[] live = IntStream.range(1, count).filter(k -> steps[k] != 0).toArray();
    long changes = Arrays.stream(live).filter(k -> steps[k] * steps[k - 1] < 0).count();
    if (live.length == 0 || changes < ALTERNATING * live.length) {
      return 0;
    }
    // Noise is either added to the field or a share of it, and the wrong kind comes out smaller.
    double added = deviation(live, k -> steps[k]);
    double share = deviation(live, k -> steps[k] / (samples[from + k] + Double.MIN_NORMAL));
    return Math.min(
        LARGEST_SHARE * samples[index], DEVIATIONS * Math.max(added, share * samples[index]));
  }

  private double fourthDifference(int i) {
    return (samples[i - 2] + samples[i + 2] - 2 * samples[i])
        - 4 * (samples[i - 1] + samples[i + 1] - 2 * samples[i]);
  }

  private static double deviation(int[] live, IntToDoubleFunction step) {
    double[] sizes = Arrays.stream(live).mapToDouble(step).map(Math::abs).sorted().toArray();
    return sizes[sizes.length / 4] / QUARTILE;
  }
}
