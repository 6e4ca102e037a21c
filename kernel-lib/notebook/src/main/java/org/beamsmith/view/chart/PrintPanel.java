package org.beamsmith.view.chart;

import static java.util.Objects.requireNonNullElse;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/**
 * A chart drawn for print, in points. XChart draws its text as outlines and cannot keep a legend
 * off the data, so only the chart's series, ranges and labels are used.
 */
public final class PrintPanel {
  private static final double LINE = 11;
  private static final double BAR = 7;
  private static final double TICKS_APART = 15;

  /** The labels round a polar chart reach this far past it. */
  private static final double OVERHANG = 5;

  private static final BasicStroke THIN = new BasicStroke(0.4f);

  private final XYChart chart;
  private final XyCanvas extras;
  private final List<PrintCurve> curves;
  private final List<PrintCurve> named;
  private final boolean ruled;
  private final Optional<Shades.Scale> shades;
  private PrintAxis across;
  private PrintAxis up;

  /** The rectangle between the axes. */
  private Rectangle2D frame = new Rectangle2D.Double();

  /** The height at the top of it that is kept for the legend. */
  private double headroom;

  /** A panel for a chart. It draws once. */
  public PrintPanel(XYChart chart) {
    XYStyler style = chart.getStyler();
    this.chart = chart;
    this.extras = chart instanceof XyCanvas canvas ? canvas : new XyCanvas(1, 1);
    this.curves = PrintCurve.of(chart);
    this.named =
        curves.stream().filter(c -> style.isLegendVisible() && c.series.isShowInLegend()).toList();
    this.ruled = style.isXAxisTicksVisible() || extras.raster().isPresent();
    this.shades =
        extras
            .raster()
            .map(Raster::scale)
            .or(() -> extras.surface().map(s -> Shades.Scale.decibels(s.floorDb())));
    Box data = XyCanvas.extent(chart);
    Box shown =
        extras
            .raster()
            .map(Raster::box)
            .or(() -> extras.surface().map(solid -> new Box(-1.2, 1.2, -1.2, 1.2)))
            .or(extras::undistorted)
            .orElse(
                new Box(
                    requireNonNullElse(style.getXAxisMin(), data.left()),
                    requireNonNullElse(style.getXAxisMax(), data.right()),
                    requireNonNullElse(style.getYAxisMin(), data.bottom()),
                    requireNonNullElse(style.getYAxisMax(), data.top())));
    double[] x = Style.range(shown.left(), shown.right());
    double[] y = Style.range(shown.bottom(), shown.top());
    double pad = shades.isPresent() || extras.undistorted().isPresent() ? 0 : 0.02;
    this.across =
        new PrintAxis(
                x[0],
                x[1],
                style.isXAxisLogarithmic(),
                requireNonNullElse(style.getXAxisTickLabelsFormattingFunction(), Style::tick),
                chart.getXAxisTitle())
            .widened(pad, pad);
    this.up =
        new PrintAxis(
                y[0],
                y[1],
                style.isYAxisLogarithmic(),
                requireNonNullElse(style.getYAxisTickLabelsFormattingFunction(), Style::tick),
                chart.getYAxisTitle())
            .widened(pad, pad);
  }

  /** The height that suits a width. */
  public double height(double width) {
    if (extras.undistorted().isEmpty()) {
      return Math.min(0.66 * width, 200);
    }
    Rectangle2D inner = inside(new Rectangle2D.Double(0, 0, width, width));
    double legend = named.isEmpty() ? 0 : PrintLegend.flattest(named, inner.getWidth()).height();
    return width
        - inner.getHeight()
        + Math.min(inner.getWidth() * aspect(), ruled ? 220 : 170)
        + legend;
  }

  private double aspect() {
    return (up.high() - up.low()) / (across.high() - across.low());
  }

  /** What is left of an area beside the labels of the axes and the colour bar. */
  private Rectangle2D inside(Rectangle2D area) {
    double left =
        ruled ? LINE + 5 + up.widestLabel(up.ticks(area.getHeight(), TICKS_APART)) : OVERHANG;
    double below = ruled ? 2 * LINE + 2 : 4;
    double right =
        shades
            .map(PrintPanel::barWidth)
            .orElse(ruled ? across.widestLabel(across.ticksAcross(area.getWidth())) / 2 : OVERHANG);
    return new Rectangle2D.Double(
        area.getX() + left,
        area.getY() + 4,
        area.getWidth() - left - right,
        area.getHeight() - 4 - below);
  }

  /** Draws the panel in an area. */
  public void draw(Graphics2D g, Rectangle2D area) {
    frame = inside(area);
    Check.that(
        frame.getWidth() > 40 && frame.getHeight() > 30,
        "a panel of %s by %s mm has no room for text of 8 points; use fewer columns, or a larger"
            + " figure",
        Math.round(area.getWidth() * 25.4 / 72),
        Math.round(area.getHeight() * 25.4 / 72));
    Optional<PrintLegend> flat =
        Optional.of(named)
            .filter(list -> !list.isEmpty())
            .map(list -> PrintLegend.flattest(list, frame.getWidth()));
    Check.that(
        flat.filter(l -> l.width() > frame.getWidth() - 6 || l.height() > 0.6 * frame.getHeight())
            .isEmpty(),
        "the legend that starts with \"%s\" does not fit in its panel; shorten its labels, draw"
            + " fewer curves, or give the panel more room with withHeightMm or inColumns",
        named.isEmpty() ? "" : named.get(0).series.getLabel());
    if (extras.undistorted().isPresent()) {
      keepShape(flat.map(PrintLegend::height).orElse(0.0));
    }
    Optional<Runnable> legend = flat.map(l -> placed(g, l));
    extras.raster().ifPresent(map -> drawMap(g, map));
    if (ruled) {
      drawAxes(g);
    }
    Graphics2D clipped = (Graphics2D) g.create();
    clipped.clip(
        new Rectangle2D.Double(
            frame.getX(), frame.getY() + headroom, frame.getWidth(), frame.getHeight() - headroom));
    curves.forEach(curve -> curve.draw(clipped, points(curve)));
    clipped.dispose();
    extras.surface().ifPresent(solid -> solid.paint(g, this::at, PrintText.FONT, 0.55f));
    extras.labels().forEach(label -> drawLabel(g, label));
    shades.ifPresent(scale -> drawBar(g, scale));
    legend.ifPresent(Runnable::run);
  }

  /** Gives both axes one scale, with room for the legend at the top. A map keeps its own edges. */
  private void keepShape(double legend) {
    double width = Math.min(frame.getWidth(), (frame.getHeight() - legend) / aspect());
    double height = width * aspect();
    if (shades.isPresent()) {
      frame =
          new Rectangle2D.Double(
              frame.getCenterX() - width / 2, frame.getMaxY() - height, width, height);
    } else {
      double wider = (frame.getWidth() / width - 1) / 2;
      double taller = (frame.getHeight() - legend - height) / height / 2;
      across = across.widened(wider, wider);
      up = up.widened(taller, taller + legend / height);
    }
  }

  /** Finds a free place for the legend. If there is none, it gets a strip at the top. */
  private Runnable placed(Graphics2D g, PrintLegend flat) {
    List<List<Point2D>> drawn = curves.stream().map(this::points).toList();
    for (int columns = 1; columns <= flat.columns(); columns++) {
      PrintLegend legend = new PrintLegend(named, columns);
      Optional<Rectangle2D> free =
          legend.place(
              frame,
              box ->
                  IntStream.range(0, drawn.size())
                          .noneMatch(k -> curves.get(k).crosses(drawn.get(k), box))
                      && extras.labels().stream().noneMatch(label -> box.intersects(boxOf(label))));
      if (free.isPresent()) {
        return () -> legend.draw(g, free.get());
      }
    }
    if (extras.undistorted().isEmpty()) {
      headroom = flat.height();
      up = up.widened(0, headroom / (frame.getHeight() - headroom));
    }
    Rectangle2D top = flat.place(frame, box -> true).orElseThrow();
    return () -> flat.draw(g, top);
  }

  private Point2D at(double x, double y) {
    // Some viewers drop a path that runs very far off the page.
    double height = Math.max(-50, Math.min(50, up.share(y)));
    return new Point2D.Double(
        frame.getX() + frame.getWidth() * across.share(x),
        frame.getMaxY() - frame.getHeight() * height);
  }

  private List<Point2D> points(PrintCurve curve) {
    double[] x = curve.series.getXData();
    double[] y = curve.series.getYData();
    Box shown = new Box(across.low(), across.high(), up.low(), up.high());
    return Arrays.stream(Sparse.kept(curve.series, x, y, shown, up.logarithmic()))
        .mapToObj(i -> at(x[i], y[i]))
        .toList();
  }

  private void drawAxes(Graphics2D g) {
    boolean grid = chart.getStyler().isPlotGridLinesVisible();
    double top = frame.getY() + headroom;
    g.setStroke(THIN);
    for (double tick : across.ticksAcross(frame.getWidth())) {
      double x = at(tick, up.low()).getX();
      rule(g, Style.GRID, x, grid ? top : frame.getMaxY(), x, frame.getMaxY());
      rule(g, Color.BLACK, x, frame.getMaxY(), x, frame.getMaxY() + 2);
      PrintText.write(g, across.text(tick), x, frame.getMaxY() + 2 + LINE / 2, 0.5);
    }
    double[] ticks =
        up.widened(0, -headroom / frame.getHeight())
            .ticks(frame.getHeight() - headroom, TICKS_APART);
    for (double tick : ticks) {
      double y = at(across.low(), tick).getY();
      rule(g, Style.GRID, frame.getX(), y, grid ? frame.getMaxX() : frame.getX(), y);
      rule(g, Color.BLACK, frame.getX() - 2, y, frame.getX(), y);
      PrintText.write(g, up.text(tick), frame.getX() - 4, y, 1);
    }
    rule(g, Color.BLACK, frame.getX(), top, frame.getMaxX(), top);
    g.draw(frame);
    PrintText.write(g, across.title(), frame.getCenterX(), frame.getMaxY() + 2 + 1.5 * LINE, 0.5);
    PrintText.writeUpwards(
        g,
        up.title(),
        frame.getX() - 5 - up.widestLabel(ticks) - LINE / 2,
        (top + frame.getMaxY()) / 2);
  }

  private static void rule(Graphics2D g, Color colour, double x, double y, double toX, double toY) {
    g.setColor(colour);
    g.draw(new Line2D.Double(x, y, toX, toY));
  }

  private Rectangle2D boxOf(XyCanvas.Label label) {
    Point2D middle = at(label.x(), label.y());
    double width = PrintText.width(label.text()) + 1;
    return new Rectangle2D.Double(middle.getX() - width / 2, middle.getY() - 4, width, 8);
  }

  private void drawLabel(Graphics2D g, XyCanvas.Label label) {
    Rectangle2D box = boxOf(label);
    g.setColor(new Color(0xC0FFFFFF, true));
    g.fill(box);
    PrintText.write(g, label.text().replace('-', '−'), box.getCenterX(), box.getCenterY(), 0.5);
  }

  /** The map has 300 pixels to the inch. */
  private void drawMap(Graphics2D g, Raster map) {
    int width = (int) (frame.getWidth() * 300 / 72);
    int height = (int) (frame.getHeight() * 300 / 72);
    AffineTransform place = AffineTransform.getTranslateInstance(frame.getX(), frame.getY());
    place.scale(frame.getWidth() / width, frame.getHeight() / height);
    g.drawImage(map.picture(width, height), place, null);
  }

  private static double barWidth(Shades.Scale scale) {
    double labels =
        Vectors.max(Vectors.of(scale.steps() + 1, k -> PrintText.width(scale.label(k))));
    return 2 * BAR + 4 + labels + (scale.unit().isEmpty() ? LINE : 0);
  }

  private void drawBar(Graphics2D g, Shades.Scale scale) {
    double left = frame.getMaxX() + BAR;
    for (int s = 0; s < 48; s++) {
      g.setColor(Shades.of(1 - (s + 0.5) / 48));
      double top = frame.getY() + frame.getHeight() * s / 48;
      g.fill(new Rectangle2D.Double(left, top, BAR, frame.getMaxY() - top));
    }
    for (int k = 0; k <= scale.steps(); k++) {
      PrintText.write(
          g,
          scale.label(k).replace('-', '−'),
          left + BAR + 2,
          frame.getY() + frame.getHeight() * k / scale.steps(),
          0);
    }
    if (scale.unit().isEmpty()) {
      PrintText.writeUpwards(
          g, scale.name(), frame.getMaxX() + barWidth(scale) - LINE / 2, frame.getCenterY());
    }
  }
}
