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
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;
import org.beamsmith.synthesis.loading.MagnitudeTarget;
import org.beamsmith.view.chart.Abscissa;
import org.beamsmith.view.chart.CutCanvas;
import org.beamsmith.view.chart.MaskOutline;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.chart.Trace;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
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

  /**
   * With what a mask forbids shaded, each pattern at its best gain, and a cross on each miss. A
   * mask given in degrees is drawn in degrees.
   */
  public PatternPlot mask(Mask mask) {
    Check.that(
        !mask.scale().onSphere(),
        "mask has regions on the sphere; draw it with Plot.uv(title, source).mask(mask)");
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

  /** With dots on the first pattern at these directions, given as for {@link #between}. */
  public PatternPlot marks(double... directions) {
    return with(p -> p.marks = Check.finite("directions", directions));
  }

  /** With this lowest level in dB. By default it is some 20 dB under the sidelobes. */
  public PatternPlot floorDb(double levelDb) {
    return with(p -> p.floorDb = Check.levelDb("levelDb", levelDb));
  }

  /**
   * Showing only this range, in the units of the horizontal axis: {@code
   * versusThetaDeg().between(60, 120)}. On a line, two ends within -1 to 1 are always u. Round a
   * circle, -30 to 30 is allowed.
   */
  public PatternPlot between(double from, double to) {
    Check.ordered("from", from, "to", to);
    return with(p -> p.range = new Range(from, to));
  }

  /** Against the angle theta from the array's axis, not u. */
  public PatternPlot versusThetaDeg() {
    return with(p -> p.abscissa = Abscissa.THETA);
  }

  /** Against the angle off broadside, not u. */
  public PatternPlot versusOffBroadsideDeg() {
    return with(p -> p.abscissa = Abscissa.OFF_BROADSIDE);
  }

  /** Against any function of u, such as a publication's own variable. */
  public PatternPlot versus(String label, DoubleUnaryOperator ofU) {
    return with(p -> p.abscissa = new Abscissa(label, ofU, Axis.U));
  }

  /** Against u with each tick also in degrees, for a user who may have given either. */
  PatternPlot versusBoth() {
    return with(p -> p.abscissa = Abscissa.U_AND_DEGREES);
  }

  /** In polar form. A linear source's axis points up, and its pattern is drawn on both sides. */
  public PatternPlot polar() {
    return with(p -> p.polar = true);
  }

  private Axis axis() {
    return !fields.isEmpty()
        ? fields.get(0).getValue().axis()
        : desired != null ? desired.axis() : mask != null ? mask.scale().axis() : Axis.U;
  }

  /** What the patterns call their direction, if they agree. */
  private String angle() {
    List<String> names = fields.stream().map(e -> e.getValue().variable()).distinct().toList();
    return names.isEmpty() ? "φ" : names.size() == 1 ? names.get(0) : "angle";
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
    Abscissa across = across();
    Range shown = shown(across);
    Mask limits = mask;
    List<MaskFit> fits =
        limits == null ? List.of() : fields.stream().map(e -> limits.check(e.getValue())).toList();
    double[] scales = Vectors.of(fields.size(), i -> scale(i, fits));
    List<Trace> traces =
        IntStream.range(0, scales.length)
            .mapToObj(i -> Trace.of(fields.get(i).getValue(), shown.from(), shown.to(), scales[i]))
            .toList();
    MaskOutline outline =
        limits == null
            ? MaskOutline.NONE
            : MaskOutline.of(limits, axis(), shown.from(), shown.to());
    List<Trace> behind =
        desired == null ? List.of() : List.of(Trace.of(desired, shown.from(), shown.to()));
    double highest =
        Stream.of(traces, outline.lines(), outline.ceilings(), behind)
            .flatMap(List::stream)
            .mapToDouble(t -> Vectors.max(t.y))
            .max()
            .orElse(1);
    CutCanvas.Levels levels = levels(highest, scales);
    CutCanvas canvas =
        polar
            ? CutCanvas.polar(title, axis(), angle(), levels)
            : CutCanvas.flat(title, across, levels);
    outline.drawOn(canvas);
    behind.forEach(trace -> canvas.draw("desired", trace, Style.BEHIND, 3));
    for (int i = 0; i < traces.size(); i++) {
      canvas.draw(fields.get(i).getKey(), traces.get(i), Style.colour(i), 1.4f);
    }
    if (!fields.isEmpty()) {
      Trace dots = dots(0, scales[0], across.directions("directions", marks));
      canvas.mark("sample points", dots, Style.INK, SeriesMarkers.CIRCLE);
    }
    for (int i = 0; i < fits.size(); i++) {
      double[] misses =
          fits.get(i).misses().stream()
              .mapToDouble(MaskFit.Reading::u)
              .map(x -> axis() == Axis.U ? x : x - 360 * Math.floor((x - shown.from()) / 360))
              .filter(x -> x >= shown.from() && x <= shown.to())
              .toArray();
      Color colour = fits.size() == 1 ? Style.INK : Style.colour(i);
      canvas.mark("worst miss", dots(i, scales[i], misses), colour, SeriesMarkers.CROSS);
    }
    return canvas.finish();
  }

  Abscissa across() {
    if (abscissa != null) {
      return abscissa.over(axis());
    }
    return switch (mask == null ? Mask.Scale.U : mask.scale()) {
      case THETA_DEG -> Abscissa.THETA;
      case OFF_BROADSIDE_DEG -> Abscissa.OFF_BROADSIDE;
      default -> Abscissa.of(axis(), angle());
    };
  }

  private Range shown(Abscissa across) {
    if (range == null) {
      return new Range(axis().min(), axis().max());
    }
    double[] ends = across.directions("between", new double[] {range.from(), range.to()});
    return new Range(Vectors.min(ends), Vectors.max(ends));
  }

  private CutCanvas.Levels levels(double highest, double[] scales) {
    double bottom = decibels ? floor(scales) : 0;
    // Over a mask's highest limit there is room to show that it is forbidden too.
    double reach = (absolute ? highest : 1) * (mask == null || polar ? 1 : decibels ? 1.3 : 1.08);
    double top = Math.max(decibels ? Decibels.of(reach) : reach, bottom + 1e-6);
    return new CutCanvas.Levels(decibels, !absolute, bottom, top);
  }

  private Trace dots(int pattern, double scale, double[] directions) {
    FarField field = fields.get(pattern).getValue();
    return new Trace(directions, Vectors.times(field.at(directions).magnitudes(), scale));
  }

  @Override
  public String toString() {
    return "Chart: " + title;
  }
}
