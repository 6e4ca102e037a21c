package org.beamsmith.view;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;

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
    Complex[] currents = array.currents();
    double[] amplitudes = array.amplitudes();
    double tiny = 1e-9 * Vectors.max(amplitudes);
    boolean real = Arrays.stream(currents).allMatch(c -> Math.abs(c.getImaginary()) <= tiny);
    double[] heights = real ? Vectors.of(currents.length, i -> currents[i].getReal()) : amplitudes;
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
                    .setXAxisTickLabelsFormattingFunction(
                        x -> Math.abs(x - Math.rint(x)) < 1e-9 ? Text.number(Math.rint(x)) : " "));
  }
}
