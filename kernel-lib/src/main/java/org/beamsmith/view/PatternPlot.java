package org.beamsmith.view;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.Units;
import org.beamsmith.synthesis.loading.MagnitudeTarget;
import org.beamsmith.view.chart.MaskOutline;
import org.beamsmith.view.chart.PolarGrid;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.chart.Trace;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A chart of one or more patterns, begun by {@link Plot#db} or {@link Plot#linear}. Each call gives
 * a new plot. Patterns are scaled to their own peaks, unless a desired shape sets the scale.
 */
public final class PatternPlot implements Figure {
  private final boolean decibels;
  private final String title;
  private List<Map.Entry<String, FarField>> fields = List.of();
  private @Nullable Shape desired;
  private @Nullable Mask mask;
  private @Nullable MagnitudeTarget target;
  private @Nullable Double floorDb;
  private @Nullable Range range;
  private @Nullable Abscissa abscissa;
  private double[] marks = {};
  private boolean polar;
  private boolean absolute;

  private record Range(double from, double to) {}

  private record Abscissa(String label, DoubleUnaryOperator ofU) {}

  PatternPlot(String title, boolean decibels) {
    this.title = title;
    this.decibels = decibels;
  }

  private PatternPlot with(Consumer<PatternPlot> change) {
    PatternPlot copy = new PatternPlot(title, decibels);
    copy.fields = fields;
    copy.desired = desired;
    copy.mask = mask;
    copy.target = target;
    copy.floorDb = floorDb;
    copy.range = range;
    copy.abscissa = abscissa;
    copy.marks = marks;
    copy.polar = polar;
    copy.absolute = absolute;
    change.accept(copy);
    return copy;
  }

  /** With one more pattern. An empty label stays out of the legend. */
  public PatternPlot add(String label, Radiator source) {
    FarField field = source.pattern();
    Check.that(
        fields.isEmpty() || axis() == field.axis(),
        "source has a pattern over %s; the plot's other patterns are not",
        field.axis().symbol());
    return with(p -> p.fields = Style.plus(fields, Map.entry(label, field)));
  }

  /** With a desired shape drawn behind. The patterns are then not normalised. */
  public PatternPlot desired(Shape shape) {
    return with(
        p -> {
          p.desired = shape;
          p.absolute = true;
        });
  }

  /** With a target's shape drawn behind, and each pattern at the scale that fits it best. */
  public PatternPlot desired(MagnitudeTarget target) {
    return desired(target.shape()).with(p -> p.target = target);
  }

  /** With a mask drawn behind, each pattern at its best gain, and a cross on each miss. */
  public PatternPlot mask(Mask mask) {
    return with(
        p -> {
          p.mask = mask;
          p.absolute = true;
        });
  }

  /** With the fields as they are, not scaled to their peaks. */
  public PatternPlot absolute() {
    return with(p -> p.absolute = true);
  }

  /** With each pattern scaled to its own peak, even beside a desired shape. */
  public PatternPlot normalised() {
    return with(p -> p.absolute = false);
  }

  /** With dots on the first pattern at these directions: sample points, say. */
  public PatternPlot marks(double... directions) {
    return with(p -> p.marks = Check.finite("directions", directions));
  }

  /** With this lowest level in dB. By default it is some 20 dB under the sidelobes. */
  public PatternPlot floorDb(double levelDb) {
    return with(p -> p.floorDb = Check.levelDb("levelDb", levelDb));
  }

  /** Showing only this range of u (or of phi in degrees, where -30 to 30 is allowed). */
  public PatternPlot between(double from, double to) {
    Check.ordered("from", from, "to", to);
    return with(p -> p.range = new Range(from, to));
  }

  /** Against the angle theta from the array's axis, not u. */
  public PatternPlot versusThetaDeg() {
    return versus("θ from the axis (degrees)", Units::thetaDeg);
  }

  /** Against the angle off broadside, not u. */
  public PatternPlot versusOffBroadsideDeg() {
    return versus("angle off broadside (degrees)", Units::offBroadsideDeg);
  }

  /** Against any function of u, such as a publication's own variable. */
  public PatternPlot versus(String label, DoubleUnaryOperator ofU) {
    return with(p -> p.abscissa = new Abscissa(label, ofU));
  }

  /** In polar form. A linear source's axis points up, and its pattern is drawn on both sides. */
  public PatternPlot polar() {
    return with(p -> p.polar = true);
  }

  private Axis axis() {
    return !fields.isEmpty()
        ? fields.get(0).getValue().axis()
        : desired != null ? desired.axis() : Axis.U;
  }

  private double scale(int index, List<MaskFit> fits) {
    FarField field = fields.get(index).getValue();
    if (field.isZero()) {
      return 1;
    }
    return !absolute
        ? 1 / field.peak().magnitude()
        : mask != null ? fits.get(index).gain() : target != null ? target.bestScale(field) : 1;
  }

  private double floor(double[] scales) {
    if (floorDb != null) {
      return floorDb;
    }
    double lowest = Math.min(polar ? -20 : -30, mask == null ? 0 : MaskOutline.lowestDb(mask));
    for (int i = 0; i < scales.length; i++) {
      FarField field = fields.get(i).getValue();
      double scale = scales[i];
      double[] levels =
          field.isZero()
              ? new double[0]
              : field.sidelobes().stream()
                  .mapToDouble(lobe -> Decibels.of(lobe.magnitude() * scale))
                  .sorted()
                  .toArray();
      lowest = levels.length == 0 ? lowest : Math.min(lowest, levels[levels.length / 2]);
    }
    return Math.max(
        -200, polar ? 20 * Math.floor((lowest - 5) / 20) : 10 * Math.floor((lowest - 12) / 10));
  }

  @Override
  public XYChart chart() {
    Check.that(
        !fields.isEmpty() || desired != null || mask != null,
        "the plot is empty; add a pattern first");
    Check.that(
        desired == null || desired.axis() == axis(),
        "the desired shape and the patterns are not over the same axis");
    Range shown = range != null ? range : new Range(axis().min(), axis().max());
    Mask limits = mask;
    List<MaskFit> fits =
        limits == null ? List.of() : fields.stream().map(e -> limits.check(e.getValue())).toList();
    double[] scales = Vectors.of(fields.size(), i -> scale(i, fits));
    List<Trace> traces =
        IntStream.range(0, scales.length)
            .mapToObj(i -> Trace.of(fields.get(i).getValue(), shown.from(), shown.to(), scales[i]))
            .toList();
    List<Trace> outline = mask == null ? List.of() : MaskOutline.of(mask, shown.from(), shown.to());
    List<Trace> behind =
        desired == null ? List.of() : List.of(Trace.of(desired, shown.from(), shown.to()));
    double top =
        Stream.of(traces, outline, behind)
            .flatMap(List::stream)
            .mapToDouble(t -> Vectors.max(t.y))
            .max()
            .orElse(1);
    Canvas canvas = new Canvas(decibels ? floor(scales) : 0, top);
    behind.forEach(trace -> canvas.draw("desired", trace, Style.BEHIND, 3));
    for (int i = 0; i < outline.size(); i++) {
      canvas.draw(i == 0 ? "mask" : "", outline.get(i), Style.LIMIT, 2.5f);
    }
    for (int i = 0; i < traces.size(); i++) {
      canvas.draw(fields.get(i).getKey(), traces.get(i), Style.colour(i), 1.4f);
    }
    if (!fields.isEmpty()) {
      mark(
          canvas,
          "sample points",
          fields.get(0).getValue(),
          scales[0],
          marks,
          SeriesMarkers.CIRCLE);
    }
    for (int i = 0; i < fits.size(); i++) {
      double[] misses =
          fits.get(i).misses().stream()
              .mapToDouble(MaskFit.Reading::u)
              .filter(u -> u >= shown.from() && u <= shown.to())
              .toArray();
      mark(canvas, "worst miss", fields.get(i).getValue(), scales[i], misses, SeriesMarkers.CROSS);
    }
    return canvas.finish();
  }

  private void mark(
      Canvas canvas,
      String label,
      FarField field,
      double scale,
      double[] directions,
      Marker marker) {
    if (directions.length > 0) {
      Trace dots = new Trace(directions, Vectors.times(field.at(directions).magnitudes(), scale));
      canvas
          .draw(canvas.chart.getSeries(label) == null ? label : "", dots, Style.INK, 1)
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
          .setMarker(marker);
    }
  }

  /** Maps directions and amplitudes on to one chart. */
  private final class Canvas {
    private final double bottom;
    private final double top;
    private final XYChart chart;

    Canvas(double bottom, double highest) {
      this.bottom = bottom;
      double level = decibels ? Decibels.of(highest) : highest;
      this.top = !absolute ? (decibels ? 0 : 1) : Math.max(level, bottom + 1e-6);
      this.chart = polar ? polarChart() : flatChart();
    }

    /** The outer ring keeps to a round number; a small overshoot spills past it. */
    private double rim() {
      return decibels ? 5 * Math.ceil((top - 1.5) / 5) : top > 0.7 && top < 1.15 ? 1 : top;
    }

    private XYChart polarChart() {
      return PolarGrid.chart(
          title,
          radius ->
              Text.number(
                      Double.parseDouble(Text.format("%.3g", bottom + radius * (rim() - bottom))))
                  + (decibels ? " dB" : ""),
          degrees ->
              axis() == Axis.U
                  ? (degrees == 90 ? "θ = " : "")
                      + Math.abs(Math.floorMod(degrees + 90, 360) - 180)
                      + "°"
                  : (degrees == 90 ? "φ = " : "") + degrees + "°");
    }

    private XYChart flatChart() {
      String across =
          abscissa != null
              ? abscissa.label()
              : axis() == Axis.U ? "u (direction cosine)" : "φ (degrees)";
      XYChart flat =
          Style.chart(
              Style.WIDTH,
              Style.HEIGHT - 30,
              title,
              across,
              decibels
                  ? "field (dB)"
                  : absolute ? "field amplitude" : "field amplitude (peak = 1)");
      flat.getStyler().setYAxisMin(bottom).setYAxisMax(top);
      return flat;
    }

    XYSeries draw(String label, Trace trace, Color colour, float width) {
      double[] y = decibels ? Vectors.map(trace.y, v -> Math.max(bottom, Decibels.of(v))) : trace.y;
      if (!polar) {
        return Style.line(
            chart,
            label,
            abscissa == null ? trace.x : Vectors.map(trace.x, abscissa.ofU()),
            y,
            colour,
            width);
      }
      int n = y.length;
      boolean line = axis() == Axis.U;
      double[] turns =
          Vectors.of(
              line ? 2 * n : n,
              i ->
                  !line
                      ? trace.x[i] / 360
                      : 0.25
                          + (i < n
                                  ? -Units.thetaDeg(trace.x[i])
                                  : Units.thetaDeg(trace.x[2 * n - 1 - i]))
                              / 360);
      double[] radii =
          Vectors.of(turns.length, i -> (y[i < n ? i : 2 * n - 1 - i] - bottom) / (rim() - bottom));
      return Style.line(
          chart,
          label,
          Vectors.of(turns.length, i -> radii[i] * Turns.cos(turns[i])),
          Vectors.of(turns.length, i -> radii[i] * Turns.sin(turns[i])),
          colour,
          width);
    }

    XYChart finish() {
      if (polar) {
        PolarGrid.finish(chart);
      }
      Style.finish(chart);
      return chart;
    }
  }

  @Override
  public String toString() {
    return "Chart: " + title;
  }
}
