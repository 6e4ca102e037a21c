package org.beamsmith.view.chart;

import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.knowm.xchart.style.XYStyler;

/** Turns an XY chart into a polar one: XChart has none of its own. */
public final class PolarGrid {
  private static final double REACH = 1.16;

  private PolarGrid() {}

  /** Draws rings up to radius 1 and spokes; {@code spokeLabel} takes degrees anticlockwise. */
  public static XyCanvas chart(
      String title, DoubleFunction<String> ringLabel, IntFunction<String> spokeLabel) {
    XyCanvas chart = Style.chart(Style.WIDTH - 80, 440, title, "", "");
    XYStyler style = chart.getStyler();
    style
        .setAxisTicksVisible(false)
        .setAxisTitlesVisible(false)
        .setPlotGridLinesVisible(false)
        .setPlotBorderVisible(false);
    style.setPlotContentSize(1);
    double[] turns = Vectors.spaced(0, 1, 181);
    for (double radius : new double[] {0.25, 0.5, 0.75, 1}) {
      Style.line(
          chart,
          "",
          Vectors.map(turns, t -> radius * Turns.cos(t)),
          Vectors.map(turns, t -> radius * Turns.sin(t)),
          radius == 1 ? Style.BEHIND : Style.GRID,
          1);
      chart.label(ringLabel.apply(radius), -0.26 * (radius - 0.06), -0.97 * (radius - 0.06));
    }
    for (int degrees = 0; degrees < 360; degrees += 30) {
      double x = Turns.cos(degrees / 360.0);
      double y = Turns.sin(degrees / 360.0);
      Style.line(chart, "", new double[] {0, x}, new double[] {0, y}, Style.GRID, 1);
      chart.label(spokeLabel.apply(degrees), 1.11 * x, 1.08 * y);
    }
    return chart;
  }

  /** Makes the rings round. Call it last: the legend takes its share of the width. */
  public static void finish(XyCanvas chart) {
    Style.finish(chart);
    EqualAxes.apply(chart, -REACH, REACH, -REACH, REACH);
  }
}
