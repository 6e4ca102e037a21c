package org.beamsmith.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Run;
import org.beamsmith.synthesis.mask.YieldResult;
import org.beamsmith.synthesis.nulls.Schelkunoff;
import org.beamsmith.synthesis.shaping.GoadResult;
import org.beamsmith.view.chart.Layouts;
import org.beamsmith.view.chart.SphereLevels;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.chart.Surface;
import org.beamsmith.view.chart.UnitCircle;
import org.beamsmith.view.chart.XyCanvas;
import org.knowm.xchart.XYChart;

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

  private static final int MOST_STEPS = 40;

  private static final double SOLID_FLOOR_DB = -40;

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

  /** The elements of a planar array, seen from the front. */
  public static Figure layout(PlanarArray array) {
    return () -> Layouts.plan(array.toString(), array.x(), array.y());
  }

  /** The dipoles seen from above, numbered from 1 for the driven one. */
  public static Figure layout(DipoleArray dipoles) {
    return () -> {
      double[] x = dipoles.x();
      double[] y = dipoles.y();
      XyCanvas chart = Layouts.plan(x.length + " dipoles", x, y);
      double lift = (chart.getStyler().getYAxisMax() - chart.getStyler().getYAxisMin()) / 25;
      for (int n = 0; n < x.length; n++) {
        chart.label(n == 0 ? "1 (driven)" : String.valueOf(n + 1), x[n], y[n] + lift);
      }
      return chart;
    };
  }

  /** The elements of any array: face on if they lie in a plane of the axes, else from an angle. */
  public static Figure layout(AntennaArray array) {
    OptionalDouble hertz = array.frequencyHz();
    double each = hertz.isPresent() ? 1000 * Units.metres(1, hertz.getAsDouble()) : 1;
    double[][] at = positions(array);
    Arrays.setAll(at, k -> Vectors.times(at[k], each));
    return () -> Layouts.inSpace(array.size() + " elements", at, hertz.isPresent());
  }

  private static double[][] positions(AntennaArray array) {
    return new double[][] {array.x(), array.y(), array.z()};
  }

  /**
   * The median and the 5 and 95 % envelopes of a Monte Carlo, over its mask if that lies along a
   * cut.
   */
  public static Figure envelopes(String title, YieldResult result) {
    return () -> {
      MaskFit nominal = result.nominal();
      PatternPlot blank =
          nominal.mask().scale().onSphere()
              ? db(title).versus("θ round the cut through the beam (degrees)", x -> x)
              : db(title).mask(nominal.mask());
      Axis axis = nominal.pattern().axis();
      PatternPlot plot = blank.add("as designed", nominal).between(axis.min(), axis.max());
      XYChart chart = plot.chart();
      double[] across = Vectors.map(result.directions(), plot.across().ofDirection());
      int[] percentiles = {95, 50, 5};
      for (int i = 0; i < percentiles.length; i++) {
        double[] levels = result.envelopeDb(percentiles[i]);
        Style.line(
            chart, percentiles[i] + " % are under", across, levels, Style.colour(i + 1), 1.4f);
        chart
            .getStyler()
            .setYAxisMax(Math.max(chart.getStyler().getYAxisMax(), Vectors.max(levels)));
      }
      return chart;
    };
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
    return uv(title, source.pattern().sphere());
  }

  /** The half of any pattern that lies above the x-y plane, in dB as a heat map over u and v. */
  public static HeatMap uv(String title, SphereRadiator source) {
    return new HeatMap(title, source.pattern(), false);
  }

  /** A whole pattern in dB as a heat map over theta and phi in degrees. */
  public static HeatMap sphere(String title, SphereRadiator source) {
    return new HeatMap(title, source.pattern(), true);
  }

  /**
   * A pattern in three dimensions, which turns under the mouse. Its radius is the level in dB above
   * -40, and an array's elements are drawn in it. Its mesh has steps of 1 to 10 degrees, with a
   * node on the peak, so the sidelobes of an array over some 10 wavelengths wide are only sampled.
   */
  public static LivePlot pattern3d(String title, SphereRadiator source) {
    return pattern3d(title, source, SOLID_FLOOR_DB);
  }

  /** A pattern in three dimensions, whose radius is the level in dB above floorDb. */
  public static LivePlot pattern3d(String title, SphereRadiator source, double floorDb) {
    double floor = Check.levelDb("floorDb", floorDb);
    SphereField field = source.pattern();
    Direction peak = field.peak().direction();
    Surface surface =
        new Surface(
            new SphereLevels(field)::overAngles,
            new double[] {peak.thetaDeg(), peak.phiDeg()},
            floor,
            source instanceof AntennaArray array ? positions(array) : new double[3][0]);
    return LivePlot.of(() -> surface.chart(title));
  }

  /** The pattern of a linear array in three dimensions. The array lies on the z axis. */
  public static LivePlot pattern3d(String title, LinearArray array) {
    return pattern3d(title, AntennaArray.of(array));
  }

  /** The pattern of a planar array or an aperture in three dimensions. */
  public static LivePlot pattern3d(String title, PlanarRadiator source) {
    return pattern3d(
        title,
        source instanceof PlanarArray array ? AntennaArray.of(array) : source.pattern().sphere());
  }

  /** The roots of an array's polynomial, with the visible arc of the unit circle. */
  public static Figure unitCircle(String title, Schelkunoff polynomial) {
    return new UnitCircle(title, polynomial);
  }

  /** An iterative method's error at each step, on a logarithmic scale where that helps. */
  public static XyPlot convergence(Iteration<?> run) {
    return convergence((Run<?>) run);
  }

  /** The measure at each step of an iteration of your own. */
  public static XyPlot convergence(Run<?> run) {
    double[] all = run.errors();
    double[] positive = Arrays.stream(all).filter(e -> e > 0 && Double.isFinite(e)).toArray();
    boolean wide = Vectors.min(all) >= 0 && Vectors.max(positive) > 100 * Vectors.min(positive);
    // A logarithmic axis has no place for an error of exactly zero.
    int[] steps =
        IntStream.range(0, all.length)
            .filter(k -> Double.isFinite(all[k]) && !(wide && all[k] == 0))
            .toArray();
    double[] errors = Vectors.of(steps.length, k -> all[steps[k]]);
    XyPlot empty = xy("Convergence", "step", run.errorName());
    // More markers than this would run together into a thick line.
    return (steps.length > 60 ? empty.line("", steps, errors) : empty.joinedDots("", steps, errors))
        .styled(
            chart ->
                chart
                    .getStyler()
                    .setYAxisLogarithmic(wide)
                    .setXAxisTickMarkSpacingHint(Math.max(74, 400 / Math.max(1, run.steps()))));
  }

  /**
   * A slider over a parameter. Each function draws one panel for a value, and every frame is
   * computed beforehand, so the slider also works on a web page.
   *
   * <pre>{@code
   * Plot.slider("spacing", Vectors.spaced(0.3, 1.2, 10),
   *     d -> Plot.db("").add("", LinearArray.uniform(8, d)))
   * }</pre>
   *
   * @param values from 1 to 200 of them; the still picture shows the last
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The panels are only read.
  public static LivePlot slider(
      String label, double[] values, DoubleFunction<? extends Figure>... panels) {
    return LivePlot.over(label, values, List.of(panels));
  }

  /** A slider over the values in a real Matrix. Each function draws one panel for a value. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The panels are only read.
  public static LivePlot slider(
      String label, Matrix values, DoubleFunction<? extends Figure>... panels) {
    return slider(label, values.toArray(), panels);
  }

  /**
   * A slider over an iteration's steps. Each function draws one panel for a step; with none, the
   * panels are the pattern and, for an array, its layout. Of a long run, 41 steps are shown.
   *
   * <pre>{@code
   * Plot.slider(run)
   * Plot.slider(run, step -> Plot.linear("").desired(shape).add("", step))
   * }</pre>
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The panels are only read.
  public static <T extends Radiator> LivePlot slider(
      Iteration<T> run, Function<? super T, ? extends Figure>... panels) {
    return overSteps(run, List.of(panels));
  }

  /**
   * A slider over the steps of an iteration of your own. If you give no panels, its state must be
   * an array or a vector.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The panels are only read.
  public static <T> LivePlot slider(Run<T> run, Function<? super T, ? extends Figure>... panels) {
    return overSteps(run, List.of(panels));
  }

  private static <T> LivePlot overSteps(
      Run<T> run, List<Function<? super T, ? extends Figure>> panels) {
    List<DoubleFunction<? extends Figure>> all = new ArrayList<>();
    for (Function<? super T, ? extends Figure> panel : panels.isEmpty() ? usual(run) : panels) {
      all.add(step -> panel.apply(run.after((int) step)));
    }
    // A last step that has no measure, such as one that overflowed, has no picture either.
    int last =
        run.steps() - (run.steps() > 0 && !(run.lastError() < Double.POSITIVE_INFINITY) ? 1 : 0);
    int gaps = Math.min(last, MOST_STEPS);
    double[] steps = Vectors.of(gaps + 1, i -> Math.rint(i * (double) last / Math.max(1, gaps)));
    return LivePlot.over("step", steps, all);
  }

  private static <T> List<Function<? super T, ? extends Figure>> usual(Run<T> run) {
    if (run.result() instanceof Radiator result) {
      PatternPlot blank =
          run instanceof GoadResult goad ? db("Pattern").desired(goad.desired()) : db("Pattern");
      double floor = blank.add("", result).chart().getStyler().getYAxisMin();
      Function<T, Figure> pattern = step -> blank.floorDb(floor).add("", (Radiator) step);
      return result instanceof LinearArray
          ? List.of(pattern, step -> layout((LinearArray) step))
          : List.of(pattern);
    }
    Check.that(
        run.result() instanceof Matrix vector && vector.columnCount() == 1,
        "say how to draw a step, as in Plot.slider(run, state -> Plot.db(\"\").add(\"\", array))");
    boolean real = run.history().stream().allMatch(step -> ((Matrix) step).isReal());
    return List.of(
        step ->
            xy("Entries", "index", real ? "value" : "magnitude")
                .stems(
                    "",
                    Vectors.of(((Matrix) step).size(), i -> i),
                    real ? step : ((Matrix) step).abs()));
  }
}
