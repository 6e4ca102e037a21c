package org.beamsmith.view.chart;

import java.awt.Graphics2D;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.XYStyler;

/** Gives a chart's two axes the same scale. */
public final class EqualAxes extends Annotation {
  private double aspect = 1;

  private EqualAxes() {
    super(false);
  }

  /** Widens one range so that the box fits undistorted. Only a trial drawing gives the scales. */
  public static void apply(XyCanvas chart, double left, double right, double bottom, double top) {
    chart.keepUndistorted(new Box(left, right, bottom, top));
    XYStyler style = chart.getStyler();
    style.setXAxisMin(left).setXAxisMax(right).setYAxisMin(bottom).setYAxisMax(top);
    EqualAxes probe = new EqualAxes();
    chart.addAnnotation(probe);
    Pictures.image(chart, 1);
    double wider = (right - left) * Math.max(0, probe.aspect - 1) / 2;
    double taller = (top - bottom) * Math.max(0, 1 / probe.aspect - 1) / 2;
    style
        .setXAxisMin(left - wider)
        .setXAxisMax(right + wider)
        .setYAxisMin(bottom - taller)
        .setYAxisMax(top + taller);
  }

  @Override
  public void paint(Graphics2D graphics) {
    aspect =
        Math.abs(
            (getXAxisScreenValue(100) - getXAxisScreenValue(0))
                / (double) (getYAxisScreenValue(100) - getYAxisScreenValue(0)));
  }
}
