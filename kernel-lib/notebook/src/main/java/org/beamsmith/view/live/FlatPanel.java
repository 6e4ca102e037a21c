package org.beamsmith.view.live;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNullElse;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.view.chart.Box;
import org.beamsmith.view.chart.Raster;
import org.beamsmith.view.chart.Shades;
import org.beamsmith.view.chart.Sparse;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.chart.Trace;
import org.beamsmith.view.chart.XyCanvas;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;

/** The frames of an XY chart or a map, on axes that hold them all. */
final class FlatPanel {
  /** A slider's curves are thinned to this share of the chart, under half a pixel. */
  private static final double FINENESS = 1 / 1500.0;

  private static final Set<Color> SCENERY = Set.of(Style.GRID, Style.FORBIDDEN, Style.LIMIT);
  private static final Map<String, String> SHAPES =
      Map.of(
          "None", "",
          "Diamond", "diamond",
          "Square", "square",
          "TriangleUp", "triangle-up",
          "Cross", "M-1,-1L1,1M-1,1L1,-1");

  private final List<XYChart> frames;
  private final XYChart last;
  private final Box box;
  private final boolean logarithmic;
  private final List<String> readingNames;
  private final Shades.Scale shaded;

  FlatPanel(List<XYChart> frames) {
    this.frames = frames;
    this.last = frames.get(frames.size() - 1);
    this.box = frames.stream().map(FlatPanel::extent).reduce(Box::and).orElseThrow();
    this.logarithmic = last.getStyler().isYAxisLogarithmic() && box.bottom() > 0;
    this.shaded =
        frames.stream()
            .flatMap(chart -> sheet(chart).flatMap(XyCanvas::raster).stream())
            .map(Raster::scale)
            .reduce(
                (a, b) ->
                    Shades.Scale.round(
                        b.name(), Math.min(a.low(), b.low()), Math.max(a.high(), b.high())))
            .orElse(Shades.Scale.decibels(-1));
    this.readingNames = last instanceof XyCanvas sheet ? sheet.readingNames() : List.of();
  }

  private static Optional<XyCanvas> sheet(XYChart chart) {
    return chart instanceof XyCanvas sheet ? Optional.of(sheet) : Optional.empty();
  }

  private static Box extent(XYChart chart) {
    Optional<Box> own =
        sheet(chart).flatMap(sheet -> sheet.raster().map(Raster::box).or(sheet::undistorted));
    if (own.isPresent()) {
      return own.get();
    }
    Box data = XyCanvas.extent(chart);
    XYStyler style = chart.getStyler();
    double side = data.width() > 0 ? 0.02 * data.width() : 1;
    double end = data.height() > 0 ? 0.04 * data.height() : 1;
    boolean log = style.isYAxisLogarithmic();
    return new Box(
        requireNonNullElse(style.getXAxisMin(), data.left() - side),
        requireNonNullElse(style.getXAxisMax(), data.right() + side),
        requireNonNullElse(style.getYAxisMin(), log ? data.bottom() / 1.5 : data.bottom() - end),
        requireNonNullElse(style.getYAxisMax(), log ? data.top() * 1.5 : data.top() + end));
  }

  Json json(List<String> titles) {
    boolean undistorted = sheet(last).flatMap(XyCanvas::undistorted).isPresent();
    double aspect = box.height() / box.width();
    String width = undistorted ? "min(room, " + Math.round(400 / aspect) + ")" : "room";
    Optional<Raster> map = sheet(last).flatMap(XyCanvas::raster);
    Map<String, Color> legend = new LinkedHashMap<>();
    frames.stream()
        .flatMap(chart -> chart.getSeriesCollection().stream())
        .filter(XYSeries::isShowInLegend)
        .forEach(series -> legend.putIfAbsent(series.getName(), colour(series)));
    List<Json> legends = new ArrayList<>();
    if (!legend.isEmpty()) {
      legends.add(Json.fill("legend.json", Map.of()));
    }
    map.ifPresent(
        raster -> legends.add(Json.fill("shades.json", Map.of("title", raster.scale().name()))));
    List<String> axes = List.of(last.getXAxisTitle(), last.getYAxisTitle());
    return Json.fill(
        "flat.json",
        Map.ofEntries(
            entry("titles", titles),
            entry("width", width),
            entry(
                "height",
                undistorted ? Json.numbers(new double[] {aspect}, 5) + " * " + width : "260"),
            entry("undistorted", undistorted),
            entry("xHome", List.of(box.left(), box.right())),
            entry("yHome", List.of(box.bottom(), box.top())),
            entry("yScale", logarithmic ? "log" : "linear"),
            entry("ruled", last.getStyler().isXAxisTicksVisible() || map.isPresent()),
            entry("grid", last.getStyler().isPlotGridVerticalLinesVisible()),
            entry("xLabel", axes.get(0)),
            entry("yLabel", axes.get(1)),
            entry("readingNames", readingNames.isEmpty() ? axes : readingNames),
            entry("series", rows(this::curves)),
            entry("labels", rows(FlatPanel::labels)),
            entry("maps", rows(this::maps)),
            entry("shaded", List.of(shaded.low(), shaded.high())),
            entry("shadeStep", shadeStep()),
            entry("shadeName", shaded.name()),
            entry("shades", Shades.STOPS),
            entry("names", List.copyOf(legend.keySet())),
            entry("colours", List.copyOf(legend.values())),
            entry("legends", legends)));
  }

  /** The rows of all frames. One that many frames share is stored once, with their numbers. */
  private List<Map<String, Object>> rows(Function<XYChart, List<Map<String, Object>>> ofFrame) {
    Map<Map<String, Object>, String> shownIn = new LinkedHashMap<>();
    for (int frame = 0; frame < frames.size(); frame++) {
      Work.checkInterrupt();
      for (Map<String, Object> row : ofFrame.apply(frames.get(frame))) {
        shownIn.put(row, shownIn.getOrDefault(row, ",") + frame + ",");
      }
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    shownIn.forEach(
        (row, numbers) -> {
          Map<String, Object> numbered = new HashMap<>(row);
          numbered.put("frames", numbers);
          rows.add(numbered);
        });
    return rows;
  }

  private static List<Map<String, Object>> labels(XYChart chart) {
    return sheet(chart).map(XyCanvas::labels).orElse(List.of()).stream()
        .map(label -> Map.<String, Object>of("text", label.text(), "x", label.x(), "y", label.y()))
        .toList();
  }

  /** A map's values travel as whole steps under its highest: tenths, if they are in dB. */
  private double shadeStep() {
    return Math.pow(10, -Json.decimals(shaded.high() - shaded.low(), 100));
  }

  private List<Map<String, Object>> maps(XYChart chart) {
    return sheet(chart).flatMap(XyCanvas::raster).stream()
        .map(
            map ->
                Map.<String, Object>of(
                    "across", List.of(map.box().left(), map.box().right()),
                    "up", List.of(map.box().bottom(), map.box().top()),
                    "floor", map.scale().low(),
                    "width", map.columns(),
                    "height", map.rows(),
                    "steps",
                        Json.numbers(
                            Vectors.map(
                                map.valuesAtNodes(),
                                value -> (shaded.high() - value) / shadeStep()),
                            0)))
        .toList();
  }

  private List<Map<String, Object>> curves(XYChart chart) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (XYSeries series : chart.getSeriesCollection()) {
      if (series.getXData().length > 1 || !shape(series).isEmpty()) {
        Map<String, Object> row = curve(chart, series);
        row.put("order", rows.size());
        rows.add(row);
      }
    }
    return rows;
  }

  private Map<String, Object> curve(XYChart chart, XYSeries series) {
    XYSeriesRenderStyle style = series.getXYSeriesRenderStyle().orElse(XYSeriesRenderStyle.Line);
    Optional<Trace> readings = sheet(chart).flatMap(sheet -> sheet.readings(series));
    boolean readable =
        !SCENERY.contains(colour(series))
            && (readingNames.isEmpty() || readings.isPresent())
            && sheet(chart).flatMap(XyCanvas::raster).isEmpty();
    double[] x = series.getXData();
    double[] y = series.getYData();
    int[] seen = Sparse.kept(series, x, y, box, logarithmic);
    int[] kept =
        !shape(series).isEmpty()
                || logarithmic
                || (readable && frames.size() == 1)
                || seen.length < x.length
                || Arrays.stream(y).anyMatch(Double::isNaN)
            ? seen
            : MapOutline.of(
                Vectors.times(x, 1 / box.width()), Vectors.times(y, 1 / box.height()), FINENESS);
    Map<String, Object> row = new HashMap<>();
    row.put("name", series.isShowInLegend() ? series.getName().strip() : "");
    row.put("colour", colour(series));
    row.put(
        "pen", style == XYSeriesRenderStyle.Scatter ? 0 : Math.max(0.1f, series.getLineWidth()));
    row.put("filled", style == XYSeriesRenderStyle.PolygonArea);
    row.put("shape", shape(series));
    row.put("readable", readable);
    row.put("xs", numbers(x, kept, Json.decimals(box.width(), 20_000)));
    row.put("ys", numbers(y, kept, Json.decimals(logarithmic ? box.bottom() : box.height(), 2000)));
    row.put("as", readings.map(read -> numbers(read.x, kept, 2)).orElse(""));
    row.put("bs", readings.map(read -> numbers(read.y, kept, 3)).orElse(""));
    row.put(
        "floor", sheet(chart).flatMap(XyCanvas::floorDb).<Object>map(db -> db).orElse(Json.NULL));
    return row;
  }

  private static String numbers(double[] values, int[] kept, int decimals) {
    return Json.numbers(Vectors.of(kept.length, i -> values[kept[i]]), decimals);
  }

  private static Color colour(XYSeries series) {
    return requireNonNullElse(series.getLineColor(), Style.INK);
  }

  private static String shape(XYSeries series) {
    return series.getMarker() == null
        ? "circle"
        : SHAPES.getOrDefault(series.getMarker().getClass().getSimpleName(), "circle");
  }
}
