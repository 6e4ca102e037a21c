package org.beamsmith.synthesis.spacing;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;

/**
 * Equal amplitudes whose density follows a line source: its magnitude is cut into equal areas, and
 * an element sits at the middle of each area with the source's phase there (Goad, section 3.5;
 * Oraizi and Fallahpour, eq. 23).
 */
public final class DensityTaper {
  private static final int CELLS = 20_000;

  private final LineSource source;

  /** The area under the magnitude from x = -1 to each of the cells' edges. */
  private final double[] area = new double[CELLS + 1];

  private DensityTaper(LineSource source) {
    this.source = source;
    for (int i = 0; i < CELLS; i++) {
      area[i + 1] = area[i] + source.at(-1 + (2 * i + 1.0) / CELLS).abs() * source.length() / CELLS;
    }
    Check.that(area[CELLS] > 0, "source carries no current");
  }

  /** The density taper of a source. */
  public static DensityTaper of(LineSource source) {
    return new DensityTaper(source);
  }

  /** The element number y, from -1 to 1, at the place x = 2z/L: the area so far, rescaled. */
  public double numberAt(double x) {
    double place = (Check.range("x", x, -1, 1) + 1) / 2 * CELLS;
    int cell = Math.min(CELLS - 1, (int) place);
    return 2 * (area[cell] + (place - cell) * (area[cell + 1] - area[cell])) / area[CELLS] - 1;
  }

  /** The array at y = (2n - N - 1)/N, scaled so that its pattern approximates the source's. */
  public LinearArray array(int elements) {
    double[] y =
        Vectors.centred(Check.count("elements", elements, 1, Limits.ELEMENTS), 2.0 / elements);
    double[] x = Vectors.map(y, wanted -> Scalar.root(t -> numberAt(t) - wanted, -1, 1));
    return LinearArray.of(
        Vectors.times(x, source.length() / 2),
        Vectors.of(elements, n -> area[CELLS] / elements),
        Vectors.map(x, t -> Math.toDegrees(source.at(t).getArgument())));
  }
}
