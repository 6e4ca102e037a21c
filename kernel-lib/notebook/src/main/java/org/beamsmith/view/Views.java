package org.beamsmith.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.ShapeFit;
import org.beamsmith.source.LineSource;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.LinearStep;
import org.beamsmith.synthesis.Run;
import org.beamsmith.synthesis.nulls.Schelkunoff;
import org.beamsmith.synthesis.shaping.GoadResult;
import org.beamsmith.view.chart.Style;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * How each kind of value is shown when a cell ends in it. For the notebook extension; not part of
 * the stable interface.
 */
public final class Views {
  /** The first entry that fits a value is used, so special kinds come before general ones. */
  private static final Map<Class<?>, Function<Object, List<Output>>> VIEWS = new LinkedHashMap<>();

  static {
    DesignViews.register();
    FileViews.register();
    ArrayViews.register();
    MatrixViews.register();
    ListViews.register();
    SettingsViews.register();
    view(Table.class, table -> List.of(Output.of(table)));
    view(Column.class, column -> List.of(Output.of(Table.create("", column))));
    view(Rows.class, rows -> List.of(Output.of(rows.table())));
    view(Goals.class, goals -> List.of(Output.of(goals.table())));
    view(Printed.class, printed -> List.of(new Output(printed.toString(), printed.html(), "")));
    view(Chart.class, chart -> List.of(Output.of(chart, chart.getTitle())));
    view(JournalFigure.class, figure -> List.of(figure.preview()));
    view(LivePlot.class, plot -> List.of(Output.of(plot)));
    view(Study.class, study -> List.of(Output.of(study.shown()), Output.of(study)));
    view(Figure.class, figure -> List.of(Output.of(figure)));
    view(
        Shape.class,
        shape ->
            List.of(
                Output.of(
                    roundIfCircle(Plot.linear("Desired shape").desired(shape), shape.axis()))));
    view(ShapeFit.class, fit -> List.of(Output.of(Tables.measures(fit))));
    view(LinearStep.class, step -> List.of(Output.of(Tables.equations(step))));
    view(
        GoadResult.class,
        run ->
            List.of(
                Output.of(run.message()),
                Output.of(Tables.measures(run.pattern().against(run.desired()))),
                Output.of(
                    Plot.db("Goad's method")
                        .desired(run.desired())
                        .add("start", run.after(0))
                        .add("result", run))));
    view(
        Iteration.class,
        run ->
            List.of(
                Output.of(run.message()),
                Output.of(Plot.convergence(run)),
                Output.of(pattern(run))));
    view(
        Run.class,
        run -> List.of(Output.of(run.message()), Output.of(Plot.convergence((Run<?>) run))));
    view(
        Schelkunoff.class,
        polynomial ->
            List.of(
                Output.of(Tables.elements(polynomial.array())),
                Output.of(Plot.unitCircle("Roots", polynomial))));
    view(LineSource.class, Views::lineSource);
    view(
        PlanarRadiator.class,
        source ->
            List.of(Output.of(Tables.measures(source)), Output.of(Plot.uv("Pattern", source))));
    view(
        Radiator.class,
        source -> List.of(Output.of(Tables.measures(source)), Output.of(pattern(source))));
  }

  private Views() {}

  static <T> void view(Class<T> type, Function<T, List<Output>> view) {
    VIEWS.put(type, value -> view.apply(type.cast(value)));
  }

  /** The kinds of value that have a view. */
  public static List<Class<?>> types() {
    return List.copyOf(VIEWS.keySet());
  }

  static boolean has(Object value) {
    return VIEWS.keySet().stream().anyMatch(type -> type.isInstance(value));
  }

  /** The blocks that show a value, in order. */
  public static List<Output> of(Object value) {
    return Stream.concat(FileViews.account(value).stream(), own(value).stream()).toList();
  }

  private static List<Output> own(Object value) {
    return VIEWS.entrySet().stream()
        .filter(entry -> entry.getKey().isInstance(value))
        .findFirst()
        .map(entry -> entry.getValue().apply(value))
        .orElseGet(() -> List.of(Output.of(value.toString())));
  }

  private static List<Output> lineSource(LineSource source) {
    List<Output> outputs =
        new ArrayList<>(
            List.of(
                Output.of(
                    Plot.distribution(source.toString(), "amplitude (peak = 1)")
                        .amplitude("", source))));
    if (!Plot.isReal(Phasors.checked("currents", source.sampled(101).currents()))) {
      outputs.add(Output.of(Plot.distribution("Phase", "phase (degrees)").phaseDeg("", source)));
    }
    return Style.plus(outputs, Output.of(pattern(source)));
  }

  static PatternPlot pattern(Radiator source) {
    return roundIfCircle(Plot.db("Pattern").add("", source), source.pattern().axis());
  }

  private static PatternPlot roundIfCircle(PatternPlot plot, Axis axis) {
    return axis == Axis.U ? plot.versusBoth() : plot.polar();
  }
}
