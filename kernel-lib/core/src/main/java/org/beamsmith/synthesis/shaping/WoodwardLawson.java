package org.beamsmith.synthesis.shaping;

import java.util.Arrays;
import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LineSource;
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

  /** A line source of this many wavelengths: I(z) = (1/L) sum of b_m exp(-j 2 pi z u_m). */
  public LineSource lineSource(double length) {
    return lineSource(length, samplePoints(length));
  }

  private LineSource lineSource(double length, double... u) {
    ExpSum current = Shapes.beams(u, Vectors.map(u, x -> desired.at(x) / length));
    return LineSource.ofComplex(length, x -> current.at(x * length / 2));
  }

  /** An equally spaced array: I_n = (1/N) sum of b_m exp(-j 2 pi z_n u_m). */
  public LinearArray array(int elements, double spacing) {
    LinearArray grid = LinearArray.uniform(elements, spacing);
    return array(grid.positions(), spacing, samplePoints(elements * spacing));
  }

  private LinearArray array(double[] z, double spacing, double... u) {
    double[] heights = Vectors.map(u, x -> desired.at(x) * share(x, spacing) / z.length);
    return LinearArray.of(z, Shapes.beams(u, heights).at(z).toArray());
  }

  /** An array's beams repeat every 1/spacing. One period is kept, and its two ends share a beam. */
  private static double share(double u, double spacing) {
    double beyond = Math.abs(u) - 0.5 / spacing;
    return Math.abs(beyond) < 1e-9 ? 0.5 : beyond < 0 ? 1 : 0;
  }

  /** The composing functions: one line source for each sample that is not zero. */
  public List<LineSource> composing(double length) {
    return Arrays.stream(samplePoints(length))
        .filter(u -> desired.at(u) != 0)
        .mapToObj(u -> lineSource(length, u))
        .toList();
  }

  /** The composing functions: one array for each sample that is not zero. */
  public List<LinearArray> composing(int elements, double spacing) {
    double[] z =
        LinearArray.uniform(Check.count("elements", elements, 1, Limits.DENSE_ORDER), spacing)
            .positions();
    return Arrays.stream(samplePoints(elements * spacing))
        .filter(u -> desired.at(u) * share(u, spacing) != 0)
        .mapToObj(u -> array(z, spacing, u))
        .toList();
  }
}
