package org.beamsmith.view;

import java.awt.Color;
import java.util.Arrays;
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
import org.beamsmith.pattern.Limit;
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
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A chart of one or more patterns, begun by {@link Plot#db} or {@link Plot#linear}. Each call gives
 * a new plot. Patterns are scaled to their own peaks, unless a desired shape sets the scale.
 */
public final class PatternPlot implements Figure {
  private static final List<Marker> MARKERS =
      List.of(SeriesMarkers.CIRCLE, SeriesMarkers.DIAMOND, SeriesMarkers.SQUARE);

  private final boolean decibels;
  private final String title;
  private List<Map.Entry<String, FarField>> fields = List.of();
  private @Nullable Shape desired;
  private @Nullable Mask mask;
  private @Nullable MagnitudeTarget target;
  private @Nullable Double floorDb;
  private @Nullable Range range;
  private @Nullable Abscissa abscissa;
  private List<Marks> marks = List.of();
  private boolean polar;
  private boolean absolute;

  private record Range(double from, double to) {}

  /** Points with a name in the legend. With no amplitudes they lie on the first pattern. */
  private static final class Marks {
    final String label;
    final double[] directions;
    final double @Nullable [] amplitudes;

    Marks(String label, double[] directions, double @Nullable [] amplitudes) {
      this.label = label;
      this.directions = Check.finite("directions", directions);
      this.amplitudes = amplitudes;
    }
  }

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
   * Shades what a mask forbids, scales each pattern to the mask, and marks each miss with a cross.
   * A mask given in degrees is drawn in degrees.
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
    String label = "marked directions";
    return with(p -> p.marks = marks.stream().filter(set -> !set.label.equals(label)).toList())
        .marks(label, directions);
  }

  /** With one more set of dots on the first pattern, which the legend calls by this label. */
  public PatternPlot marks(String label, double... directions) {
    return with(p -> p.marks = Style.plus(marks, new Marks(label, directions, null)));
  }

  /**
   * With a dot at each direction and level, such as the sidelobe heights that were asked for. The
   * directions are given as for {@link #between}. The levels are in dB on a chart in dB, and else
   * they are amplitudes.
   */
  public PatternPlot points(String label, double[] directions, double[] levels) {
    Check.size("levels", levels.length, directions.length, "direction");
    double[] amplitudes =
        Vectors.map(Check.finite("levels", levels), decibels ? Decibels::amplitude : Math::abs);
    return with(p -> p.marks = Style.plus(marks, new Marks(label, directions, amplitudes)));
  }

  /** With this lowest level in dB. By default it is some 20 dB under the sidelobes. */
  public PatternPlot floorDb(double levelDb) {
    return with(p -> p.floorDb = Check.levelDb("levelDb", levelDb));
  }

  /**
   * Showing only this range, in the units of the horizontal axis: {@code
   * versusThetaDeg().between(60, 120)}. On a line, two ends within -1 to 1 are always u. Round a
   * circle, -30 to 30 is allowed; by default the axis runs from 0 to 360 degrees, or from -180 to
   * 180 if that keeps a beam in one piece.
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
    List<Trace> marked = marks.stream().map(set -> dots(set, scales, across, shown)).toList();
    double highest =
        Stream.of(traces, outline.lines(), outline.ceilings(), behind, marked)
            .flatMap(List::stream)
            .flatMapToDouble(t -> Arrays.stream(t.y))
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
    for (int i = 0; i < marked.size(); i++) {
      canvas.mark(marks.get(i).label, marked.get(i), Style.INK, MARKERS.get(i % MARKERS.size()));
    }
    for (int i = 0; i < fits.size(); i++) {
      double[] misses = fits.get(i).misses().stream().mapToDouble(MaskFit.Reading::u).toArray();
      Color colour = fits.size() == 1 ? Style.INK : Style.colour(i);
      Trace crosses = within(shown, dots(i, scales[i], misses));
      canvas.mark("worst miss", crosses, colour, SeriesMarkers.CROSS);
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
      boolean turned = axis() == Axis.PHI_DEG && abscissa == null && !polar && beamCrossesZero();
      return turned ? new Range(-180, 180) : new Range(axis().min(), axis().max());
    }
    double[] ends = across.directions("between", new double[] {range.from(), range.to()});
    return new Range(Vectors.min(ends), Vectors.max(ends));
  }

  /**
   * Whether a pattern's highest lobe, or else the beam that is asked for, lies across 0 degrees.
   */
  private boolean beamCrossesZero() {
    if (!fields.isEmpty()) {
      return fields.stream()
          .map(Map.Entry::getValue)
          .filter(field -> !field.isZero())
          .map(FarField::peak)
          .anyMatch(
              lobe ->
                  Math.abs(Math.IEEEremainder(lobe.direction(), 360)) < 90
                      && axis().between(lobe.from(), lobe.to()).test(0));
    }
    if (desired != null) {
      return Math.abs(desired.at(0)) > Math.abs(desired.at(180));
    }
    return mask != null
        && mask.limits().stream()
            .filter(limit -> limit.kind() == Limit.Kind.PEAK || limit.kind() == Limit.Kind.BAND)
            .anyMatch(limit -> axis().between(limit.from(), limit.to()).test(0));
  }

  private CutCanvas.Levels levels(double highest, double[] scales) {
    double bottom = decibels ? floor(scales) : 0;
    // Over a mask's highest limit there is room to show that it is forbidden too.
    double reach =
        (absolute ? highest : Math.max(1, highest))
            * (mask == null || polar ? 1 : decibels ? 1.3 : 1.08);
    double top = Math.max(decibels ? Decibels.of(reach) : reach, bottom + 1e-6);
    return new CutCanvas.Levels(decibels, !absolute, bottom, top);
  }

  private Trace dots(Marks set, double[] scales, Abscissa across, Range shown) {
    double[] directions = across.directions("directions", set.directions);
    if (set.amplitudes != null) {
      return within(shown, new Trace(directions, set.amplitudes));
    }
    return fields.isEmpty()
        ? new Trace(new double[0], new double[0])
        : within(shown, dots(0, scales[0], directions));
  }

  /** The dots that fall in a range. Round a circle they are moved by whole turns to do so. */
  private Trace within(Range shown, Trace dots) {
    double from = shown.from() - 1e-9;
    double[] x =
        Vectors.map(dots.x, d -> axis() == Axis.U ? d : d - 360 * Math.floor((d - from) / 360));
    int[] kept =
        IntStream.range(0, x.length)
            .filter(i -> x[i] >= from && x[i] <= shown.to() + 1e-9)
            .toArray();
    return new Trace(
        Vectors.of(kept.length, i -> x[kept[i]]), Vectors.of(kept.length, i -> dots.y[kept[i]]));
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
