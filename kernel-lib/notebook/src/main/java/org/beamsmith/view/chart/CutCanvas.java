package org.beamsmith.view.chart;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;

/** Maps directions and field amplitudes on to one chart, flat or polar. */
public final class CutCanvas {
  private final XyCanvas chart;
  private final Abscissa across;
  private final Levels levels;
  private final boolean polar;

  /**
   * The vertical or radial scale.
   *
   * @param normalised whether the patterns are scaled to their peaks
   */
  public record Levels(boolean decibels, boolean normalised, double bottom, double top) {
    String label() {
      return decibels
          ? "field (dB)"
          : normalised ? "field amplitude (peak = 1)" : "field amplitude";
    }

    double of(double amplitude) {
      return decibels ? Decibels.of(amplitude) : amplitude;
    }

    /** The outer ring keeps to a round number; only a ripple may spill past it. */
    double rim() {
      if (decibels) {
        return 5 * Math.ceil((top - 0.025 * (top - bottom)) / 5);
      }
      double step = 0.2 * Math.pow(10, Math.floor(Math.log10(top)));
      return top > 0.7 && top < 1.025 ? 1 : step * Math.ceil(top / step);
    }

    String ring(double radius) {
      double level = bottom + radius * (rim() - bottom);
      return Text.number(Double.parseDouble(Text.format("%.3g", level))) + (decibels ? " dB" : "");
    }
  }

  private CutCanvas(XyCanvas chart, Abscissa across, Levels levels, boolean polar) {
    this.chart = chart;
    this.across = across;
    this.levels = levels;
    this.polar = polar;
    if (levels.decibels()) {
      chart.floorDb(lowest());
    }
  }

  /**
   * The level at which anything lower is drawn. A polar chart ends at its centre. On a flat chart a
   * curve runs on past the lower edge, where it is cut off, so that it never seems to lie flat.
   */
  private double lowest() {
    return polar || !levels.decibels() ? levels.bottom() : Decibels.FLOOR;
  }

  /** A chart with two straight axes. */
  public static CutCanvas flat(String title, Abscissa across, Levels levels) {
    XyCanvas chart =
        Style.chart(Style.WIDTH, Style.HEIGHT - 30, title, across.label(), levels.label());
    chart.getStyler().setYAxisMin(levels.bottom()).setYAxisMax(levels.top());
    chart.getStyler().setXAxisTickLabelsFormattingFunction(across::tick);
    return new CutCanvas(chart, across, levels, false);
  }

  /** A polar chart. A line's axis points up, and its pattern is drawn on both sides. */
  public static CutCanvas polar(String title, Axis axis, String angle, Levels levels) {
    boolean line = axis == Axis.U;
    XyCanvas chart =
        PolarGrid.chart(
            title,
            levels::ring,
            degrees ->
                (degrees != 90 ? "" : line ? "θ = " : angle + " = ")
                    + (line ? Math.abs(Math.floorMod(degrees + 90, 360) - 180) : degrees)
                    + "°");
    return new CutCanvas(chart, line ? Abscissa.THETA : Abscissa.of(axis, angle), levels, true);
  }

  /** Draws a curve. */
  public List<XYSeries> draw(String label, Trace trace, Color colour, float width) {
    return draw(label, trace, lowest(), colour, width);
  }

  private List<XYSeries> draw(String label, Trace trace, double lowest, Color colour, float width) {
    Trace read =
        new Trace(
            Vectors.map(trace.x, across.ofDirection()),
            Vectors.map(trace.y, y -> Math.max(lowest, levels.of(y))));
    List<Trace> sides = placed(read);
    return IntStream.range(0, sides.size())
        .mapToObj(
            side -> {
              Trace drawn = sides.get(side);
              XYSeries series =
                  Style.line(chart, side == 0 ? label : "", drawn.x, drawn.y, colour, width);
              if (polar) {
                chart.readAs(series, read, across.label(), levels.label());
              }
              return series;
            })
        .toList();
  }

  /**
   * Marks points, if there are any. One that is too low for the chart sits on its lower edge. A
   * label enters the legend once.
   */
  public void mark(String label, Trace dots, Color colour, Marker marker) {
    if (dots.x.length > 0) {
      String once = chart.getSeries(label) == null ? label : "";
      for (XYSeries series : draw(once, dots, levels.bottom(), colour, 1)) {
        series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter).setMarker(marker);
      }
    }
  }

  /** Shades from a curve to the top of the chart, or to its bottom. */
  void shade(Trace edge, boolean above) {
    int n = edge.x.length;
    double top = polar ? levels.rim() : levels.top();
    double far = above ? top : levels.bottom();
    double[] x = Vectors.map(edge.x, across.ofDirection());
    double[] y = Vectors.map(edge.y, a -> Math.max(levels.bottom(), Math.min(top, levels.of(a))));
    Trace outline =
        new Trace(
            Vectors.of(2 * n, i -> x[i < n ? i : 2 * n - 1 - i]),
            Vectors.of(2 * n, i -> i < n ? y[i] : far));
    placed(outline).forEach(side -> Style.area(chart, side.x, side.y));
  }

  /** Where readings fall on the chart: on both sides, for a line in polar form. */
  private List<Trace> placed(Trace read) {
    if (!polar) {
      return List.of(read);
    }
    if (across.axis() != Axis.U) {
      return List.of(round(read, 0, 1));
    }
    return List.of(round(read, 90, -1), round(read, 90, 1));
  }

  private Trace round(Trace read, double startDeg, int sense) {
    double[] turns = Vectors.map(read.x, degrees -> (startDeg + sense * degrees) / 360);
    double[] radii =
        Vectors.map(read.y, level -> (level - levels.bottom()) / (levels.rim() - levels.bottom()));
    return new Trace(
        Vectors.of(turns.length, i -> radii[i] * Turns.cos(turns[i])),
        Vectors.of(turns.length, i -> radii[i] * Turns.sin(turns[i])));
  }

  /** The chart. Call it once, last. */
  public XyCanvas finish() {
    if (polar) {
      PolarGrid.finish(chart);
    } else {
      Style.finish(chart);
    }
    return chart;
  }
}
