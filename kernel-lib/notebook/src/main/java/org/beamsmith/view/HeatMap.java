package org.beamsmith.view;

import java.util.function.Function;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.view.chart.Box;
import org.beamsmith.view.chart.EqualAxes;
import org.beamsmith.view.chart.Raster;
import org.beamsmith.view.chart.RegionOutlines;
import org.beamsmith.view.chart.SphereLevels;
import org.beamsmith.view.chart.Style;
import org.beamsmith.view.chart.XyCanvas;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/**
 * A pattern in dB under its peak as colours, with a scale beside it. It is begun by {@link Plot#uv}
 * or {@link Plot#sphere}, and each call gives a new map.
 */
public final class HeatMap implements Figure {
  private static final double FLOOR_DB = -50;

  private final String title;
  private final SphereField field;
  private final boolean wholeSphere;
  private final double floorDb;
  private final @Nullable MaskFit fit;

  HeatMap(String title, SphereField field, boolean wholeSphere) {
    this(title, field, wholeSphere, FLOOR_DB, null);
  }

  private HeatMap(
      String title, SphereField field, boolean wholeSphere, double floorDb, @Nullable MaskFit fit) {
    this.title = title;
    this.field = field;
    this.wholeSphere = wholeSphere;
    this.floorDb = floorDb;
    this.fit = fit;
  }

  /** With this lowest level in dB. The default is -50. */
  public HeatMap floorDb(double levelDb) {
    return new HeatMap(title, field, wholeSphere, Check.levelDb("levelDb", levelDb), fit);
  }

  /**
   * With each region of a mask outlined and labelled with its limit, + on a peak, o on a null and ×
   * on each miss. The colours stay in dB under the pattern's own peak.
   */
  public HeatMap mask(Mask mask) {
    Check.that(
        mask.scale().onSphere(),
        "mask is for a single cut; draw it with Plot.db(title).mask(mask)");
    return against(mask.check(field));
  }

  /** As {@link #mask}, for a mask that has been checked already. */
  HeatMap against(MaskFit checked) {
    return new HeatMap(title, field, wholeSphere, floorDb, checked);
  }

  @Override
  public XYChart chart() {
    SphereLevels levels = new SphereLevels(field);
    return wholeSphere ? overAngles(levels) : overUv(levels);
  }

  private XyCanvas overUv(SphereLevels levels) {
    XyCanvas chart = Style.chart(600, 500, title, "u = sin θ cos φ", "v = sin θ sin φ");
    double[] turns = Vectors.spaced(0, 1, 181);
    Style.line(
        chart, "", Vectors.map(turns, Turns::cos), Vectors.map(turns, Turns::sin), Style.INK, 1);
    chart.getStyler().setPlotGridLinesVisible(false).setLegendVisible(false);
    EqualAxes.apply(chart, -1, 1.42, -1, 1);
    return finished(
        chart,
        new Raster(new Box(-1, 1, -1, 1), levels::overUv, floorDb, levels.lobes()),
        d -> d.z() > -1e-9 ? new double[] {d.x(), d.y()} : new double[0]);
  }

  /** Phi runs from 0 or from -180, whichever keeps the beam off the map's edge. */
  private XyCanvas overAngles(SphereLevels levels) {
    Direction beam = field.mainBeam().direction();
    double left = beam.x() > 1e-6 + Math.abs(beam.y()) ? -180 : 0;
    Box box = new Box(left, left + 360, 0, 180);
    XyCanvas chart = Style.chart(Style.WIDTH, 400, title, "φ (degrees)", "θ (degrees)");
    chart.getStyler().setPlotGridLinesVisible(false).setLegendVisible(false);
    chart.getStyler().setAxisTicksVisible(false).setPlotBorderVisible(false);
    Style.line(chart, "", new double[] {left}, new double[] {0}, Style.INK, 1);
    EqualAxes.apply(chart, left - 14, left + 398, -10, 180);
    return finished(
        chart,
        new Raster(box, (phi, theta) -> levels.overAngles(theta, phi), floorDb, levels.lobes())
            .ruledEvery(30),
        d -> new double[] {d.phiDeg() - (d.phiDeg() > box.right() ? 360 : 0), d.thetaDeg()});
  }

  private XyCanvas finished(XyCanvas chart, Raster map, Function<Direction, double[]> place) {
    chart.show(map);
    if (fit != null) {
      new RegionOutlines(place, map.box()).draw(chart, map, fit);
    }
    return chart;
  }

  @Override
  public String toString() {
    return "Chart: " + title;
  }
}
