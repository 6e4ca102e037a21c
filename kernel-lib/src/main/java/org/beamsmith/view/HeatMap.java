package org.beamsmith.view;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.view.chart.Box;
import org.beamsmith.view.chart.EqualAxes;
import org.beamsmith.view.chart.Raster;
import org.beamsmith.view.chart.Sheet;
import org.beamsmith.view.chart.SphereLevels;
import org.beamsmith.view.chart.Style;
import org.knowm.xchart.XYChart;

/**
 * A pattern in dB as colours, with a scale beside it. It is begun by {@link Plot#uv}, and each call
 * gives a new map.
 */
public final class HeatMap implements Figure {
  private final String title;
  private final SphereLevels levels;
  private final double floorDb;

  HeatMap(String title, SphereLevels levels, double floorDb) {
    this.title = title;
    this.levels = levels;
    this.floorDb = floorDb;
  }

  /** With this lowest level in dB. The default is -50. */
  public HeatMap floorDb(double levelDb) {
    return new HeatMap(title, levels, Check.levelDb("levelDb", levelDb));
  }

  @Override
  public XYChart chart() {
    Sheet chart = Style.chart(600, 500, title, "u = sin θ cos φ", "v = sin θ sin φ");
    double[] turns = Vectors.spaced(0, 1, 181);
    Style.line(
        chart, "", Vectors.map(turns, Turns::cos), Vectors.map(turns, Turns::sin), Style.INK, 1);
    chart.getStyler().setPlotGridLinesVisible(false).setLegendVisible(false);
    EqualAxes.apply(chart, -1, 1.42, -1, 1);
    chart.show(new Raster(new Box(-1, 1, -1, 1), levels::overUv, floorDb, levels.lobes()));
    return chart;
  }

  @Override
  public String toString() {
    return "Chart: " + title;
  }
}
