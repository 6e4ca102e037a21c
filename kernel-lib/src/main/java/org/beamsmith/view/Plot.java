package org.beamsmith.view;

import java.util.List;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.nulls.Schelkunoff;

/**
 * Where every chart begins.
 *
 * <pre>{@code
 * Plot.db("Two tapers").add("uniform", a).add("Chebyshev", b).versusThetaDeg()
 * }</pre>
 */
public final class Plot {
  /** More stems than this merge into a block. */
  private static final int MOST_STEMS = 2000;

  private Plot() {}

  /** A chart of patterns in dB. */
  public static PatternPlot db(String title) {
    return new PatternPlot(title, true);
  }

  /** A chart of patterns as field amplitudes. */
  public static PatternPlot linear(String title) {
    return new PatternPlot(title, false);
  }

  /** A chart of any curves and points. */
  public static XyPlot xy(String title, String xLabel, String yLabel) {
    return new XyPlot(title, xLabel, yLabel, List.of(), 0);
  }

  /** Each element's amplitude at its position; signed, if the currents are real. */
  public static XyPlot layout(LinearArray array) {
    Phasors currents = Phasors.checked("currents", array.currents());
    boolean real = isReal(currents);
    double[] heights = heights(currents);
    XyPlot plot =
        xy("Element layout", "position (wavelengths)", real ? "current" : "current amplitude");
    if (array.size() <= MOST_STEMS) {
      return plot.stems("", array.positions(), heights);
    }
    double[] z = array.positions();
    int stride = z.length / MOST_STEMS + 1;
    return plot.dots(
        "every " + stride + "th",
        Vectors.of(z.length / stride, i -> z[i * stride]),
        Vectors.of(z.length / stride, i -> heights[i * stride]));
  }

  static boolean isReal(Phasors values) {
    return Vectors.maxAbs(values.im) <= 1e-9 * Vectors.maxAbs(values.re);
  }

  static double[] heights(Phasors values) {
    return isReal(values) ? values.re : values.magnitudes();
  }

  /** An empty chart over x = 2z/L, for {@link XyPlot#amplitude} and {@link XyPlot#phaseDeg}. */
  public static XyPlot distribution(String title, String yLabel) {
    return xy(title, "x = 2z/L along the source", yLabel);
  }

  /** A planar pattern in dB as a heat map over u and v. */
  public static HeatMap uv(String title, PlanarRadiator source) {
    return new HeatMap(title, source.pattern(), -50);
  }

  /** The roots of an array's polynomial, with the visible arc of the unit circle. */
  public static Figure unitCircle(String title, Schelkunoff polynomial) {
    return new UnitCircle(title, polynomial);
  }

  /** An iterative method's error at each step, on a logarithmic scale where that helps. */
  public static XyPlot convergence(Iteration<?> run) {
    double[] errors = Vectors.map(run.errors(), e -> Math.max(e, 1e-14));
    boolean wide = Vectors.max(errors) > 30 * Vectors.min(errors);
    return xy("Convergence", "step", run.errorName())
        .joinedDots("", Vectors.of(errors.length, i -> i), errors)
        .styled(
            chart ->
                chart
                    .getStyler()
                    .setYAxisLogarithmic(wide)
                    .setXAxisTickMarkSpacingHint(Math.max(74, 400 / Math.max(1, run.steps()))));
  }
}
