package org.beamsmith.synthesis.shaping;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.ExpSum;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LinearArray;

/**
 * Woodward-Lawson synthesis: one uniform beam is steered to each sample of the desired shape and
 * scaled to it. The samples are 1/L apart in u, where every other beam has a null, so the pattern
 * passes through them all (Balanis, section 7.5).
 */
public final class WoodwardLawson {
  private final Shape desired;
  private final double offset;

  private WoodwardLawson(Shape desired, double offset) {
    this.desired = desired;
    this.offset = offset;
  }

  /** Synthesis of a shape over u, with a sample at broadside (the "odd" samples). */
  public static WoodwardLawson of(Shape desired) {
    return new WoodwardLawson(Shapes.overU(desired), 0);
  }

  /** With the samples moved half a step, so that two straddle broadside. */
  public WoodwardLawson evenSamples() {
    return new WoodwardLawson(desired, 0.5);
  }

  /** The sample directions u for a length in wavelengths. An array's is elements times spacing. */
  public double[] samplePoints(double length) {
    Check.range("length", Check.positive("length", length), offset, Limits.LENGTH);
    int side = (int) Math.floor(length + offset + 1e-9);
    return Vectors.map(
        Vectors.centred(offset == 0 ? 2 * side + 1 : 2 * side, 1 / length),
        u -> Math.max(-1, Math.min(1, u)));
  }

  /** An equally spaced array: I_n = (1/N) sum of b_m exp(-j 2 pi z_n u_m). */
  public LinearArray array(int elements, double spacing) {
    double[] z = LinearArray.uniform(elements, spacing).positions();
    double[] u = samplePoints(elements * spacing);
    // An array's beams repeat every 1/spacing. Keep one period, and share a beam that ends it.
    double reach = 0.5 / spacing;
    double[] heights =
        Vectors.map(
            u,
            x ->
                desired.at(x)
                    / elements
                    * (Math.abs(Math.abs(x) - reach) < 1e-9 ? 0.5 : Math.abs(x) < reach ? 1 : 0));
    return LinearArray.of(z, beams(u, heights).at(z).toArray());
  }

  private static ExpSum beams(double[] u, double[] heights) {
    return new ExpSum(Vectors.times(u, -1), new Phasors(heights, new double[u.length]));
  }
}
