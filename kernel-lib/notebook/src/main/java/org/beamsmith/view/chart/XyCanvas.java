package org.beamsmith.view.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;

/**
 * An XY chart that remembers what XChart cannot be asked for again, so that one drawing gives both
 * the still picture and the live one.
 */
public final class XyCanvas extends XYChart {
  private final List<Label> labels = new ArrayList<>();
  private final Map<String, Trace> readings = new HashMap<>();
  private List<String> readingNames = List.of();
  private @Nullable Box undistorted;
  private @Nullable Double floorDb;
  private @Nullable Raster raster;
  private @Nullable Surface surface;

  /** Text centred on a point. */
  public record Label(String text, double x, double y) {}

  XyCanvas(int width, int height) {
    super(width, height);
  }

  void growTo(int height) {
    setHeight(Math.max(height, getHeight()));
  }

  /** The box that holds every series. */
  public static Box extent(XYChart chart) {
    return chart.getSeriesCollection().stream()
        .map(s -> new Box(s.getXMin(), s.getXMax(), s.getYMin(), s.getYMax()))
        .filter(box -> box.bottom() <= box.top())
        .reduce(Box::and)
        .orElse(new Box(0, 1, 0, 1));
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    g.setColor(getStyler().getChartBackgroundColor());
    g.fillRect(0, 0, width, height);
    try (Redrawn axes = new Redrawn(this)) {
      if (raster != null) {
        raster.drawnIn(axes.place(raster.box()));
      }
      super.paint(g, width - (raster == null ? 0 : raster.margin()), height);
    } finally {
      setWidth(width);
    }
  }

  /** Writes text centred on a point. */
  public void label(String text, double x, double y) {
    Label label = new Label(text, x, y);
    labels.add(label);
    addAnnotation(new Haloed(label));
  }

  /** Text on a pale ground, which stays legible where a curve runs through it. */
  private static final class Haloed extends Annotation {
    private static final Color GROUND = new Color(0xD8FFFFFF, true);

    private final Label label;

    Haloed(Label label) {
      super(false);
      this.label = label;
    }

    @Override
    public void paint(Graphics2D g) {
      Shape text =
          Style.FONT
              .deriveFont(11f)
              .createGlyphVector(g.getFontRenderContext(), label.text())
              .getOutline();
      Rectangle2D size = text.getBounds2D();
      Shape placed =
          AffineTransform.getTranslateInstance(
                  getXAxisScreenValue(label.x()) - size.getCenterX(),
                  getYAxisScreenValue(label.y()) - size.getCenterY())
              .createTransformedShape(text);
      g.setColor(GROUND);
      g.setStroke(new BasicStroke(5, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      g.draw(placed);
      g.setColor(Style.INK);
      g.fill(placed);
    }
  }

  /** The text written so far. */
  public List<Label> labels() {
    return List.copyOf(labels);
  }

  /** Says what the points of a series stand for, where that is not their x and y. */
  void readAs(XYSeries series, Trace values, String first, String second) {
    readings.put(series.getName(), values);
    readingNames = List.of(first, second);
  }

  /** What the points of a series stand for, if not for their x and y. */
  public Optional<Trace> readings(XYSeries series) {
    return Optional.ofNullable(readings.get(series.getName()));
  }

  /** The names of the two readings; none if points stand for their x and y. */
  public List<String> readingNames() {
    return readingNames;
  }

  void floorDb(double levelDb) {
    floorDb = levelDb;
  }

  /** The level at which anything lower is drawn, if there is one. */
  public Optional<Double> floorDb() {
    return Optional.ofNullable(floorDb);
  }

  void keepUndistorted(Box box) {
    undistorted = box;
  }

  /** The part to show, if both axes must have one scale. */
  public Optional<Box> undistorted() {
    return Optional.ofNullable(undistorted);
  }

  /** Paints a map. */
  public void show(Raster map) {
    raster = map;
    addAnnotation(map);
  }

  void show(Surface solid) {
    surface = solid;
    addAnnotation(solid);
  }

  /** The map, if there is one. */
  public Optional<Raster> raster() {
    return Optional.ofNullable(raster);
  }

  /** The three-dimensional pattern, if there is one. */
  public Optional<Surface> surface() {
    return Optional.ofNullable(surface);
  }

  /** A sentence that says what a chart shows, for those who cannot see it. */
  public static String describe(XYChart chart) {
    String what = chart.getYAxisTitle() + " against " + chart.getXAxisTitle();
    if (chart instanceof XyCanvas sheet) {
      if (sheet.surface != null) {
        what = "the pattern in dB as a surface in three dimensions";
      } else if (sheet.raster != null) {
        what =
            sheet.raster.scale().name()
                + " as colours over "
                + chart.getXAxisTitle()
                + " and "
                + chart.getYAxisTitle();
      } else if (!sheet.readingNames.isEmpty()) {
        what =
            sheet.readingNames.get(1) + " against " + sheet.readingNames.get(0) + ", in polar form";
      }
    }
    String curves =
        chart.getSeriesCollection().stream()
            .filter(XYSeries::isShowInLegend)
            .map(series -> series.getName().strip())
            .collect(Collectors.joining("; "));
    String title = Objects.toString(chart.getTitle(), "");
    return (title.isEmpty() ? "Chart" : title)
        + ": "
        + what
        + (curves.isEmpty() ? "." : ". Shown: " + curves + ".");
  }
}
