package org.beamsmith.view.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Pictures of where elements stand. */
public final class Layouts {
  private static final List<String> AXES = List.of("x", "y", "z");

  private Layouts() {}

  /** Elements in the x-y plane, seen from above. */
  public static XyCanvas plan(String title, double[] x, double[] y) {
    return plan(title, "x (wavelengths)", x, "y (wavelengths)", y);
  }

  /** Elements anywhere: face on if they lie in a plane of the axes, and else from an angle. */
  public static XyCanvas inSpace(String title, double[][] positions, boolean millimetres) {
    String unit = millimetres ? " (mm)" : " (wavelengths)";
    double[] spans = Vectors.of(3, k -> Vectors.max(positions[k]) - Vectors.min(positions[k]));
    for (int flat = 2; flat >= 0; flat--) {
      if (spans[flat] <= 1e-6 * Vectors.max(spans)) {
        int across = flat == 0 ? 1 : 0;
        int up = flat == 2 ? 1 : 2;
        return plan(
            title, AXES.get(across) + unit, positions[across], AXES.get(up) + unit, positions[up]);
      }
    }
    return oblique(title, positions, millimetres ? " mm" : " λ");
  }

  private static XyCanvas plan(String title, String xLabel, double[] x, String yLabel, double[] y) {
    XyCanvas chart = Style.chart(width(title), 420, title, xLabel, yLabel);
    Style.dots(chart, "", x, y, Style.colour(0), SeriesMarkers.CIRCLE);
    return finished(chart, x.length, bounds(x, y));
  }

  /** Wide enough for the title. */
  private static int width(String title) {
    return Math.max(480, Math.min(Style.WIDTH, 90 + 8 * title.length()));
  }

  private static Box bounds(double[] x, double[] y) {
    return new Box(Vectors.min(x), Vectors.max(x), Vectors.min(y), Vectors.max(y));
  }

  private static XyCanvas finished(XyCanvas chart, int elements, Box box) {
    chart.getStyler().setMarkerSize(elements > 400 ? 3 : 7);
    Style.finish(chart);
    double pad = 0.05 + 0.08 * Math.max(box.width(), box.height());
    EqualAxes.apply(
        chart, box.left() - pad, box.right() + pad, box.bottom() - pad, box.top() + pad);
    return chart;
  }

  /** The far half of the elements is paler, and each axis is labelled with its length. */
  private static XyCanvas oblique(String title, double[][] positions, String unit) {
    int count = positions[0].length;
    double[][] seen =
        IntStream.range(0, count)
            .mapToObj(n -> Surface.seen(positions[0][n], positions[1][n], positions[2][n]))
            .toArray(double[][]::new);
    XyCanvas chart = Style.chart(width(title), 420, title, "", "");
    chart
        .getStyler()
        .setAxisTicksVisible(false)
        .setAxisTitlesVisible(false)
        .setPlotGridLinesVisible(false);
    Box box = bounds(Vectors.of(count, n -> seen[n][0]), Vectors.of(count, n -> seen[n][1]));
    for (int k = 0; k < 3; k++) {
      double length = Math.ceil(2.6 * Vectors.maxAbs(positions[k]) + 0.5) / 2;
      double[] end = Surface.seen(k == 0 ? length : 0, k == 1 ? length : 0, k == 2 ? length : 0);
      double[] x = {0, end[0]};
      double[] y = {0, end[1]};
      Style.line(chart, "", x, y, Style.LIMIT, 1);
      chart.label(AXES.get(k) + " = " + Text.number(length) + unit, end[0], end[1]);
      box = box.and(bounds(x, y));
    }
    double[] depths = Vectors.of(count, n -> seen[n][2]);
    double middle = (Vectors.min(depths) + Vectors.max(depths)) / 2;
    for (boolean near : new boolean[] {false, true}) {
      int[] half = IntStream.range(0, count).filter(n -> (depths[n] >= middle) == near).toArray();
      if (half.length > 0) {
        Style.dots(
            chart,
            near ? "near" : "far",
            Vectors.of(half.length, i -> seen[half[i]][0]),
            Vectors.of(half.length, i -> seen[half[i]][1]),
            Style.colour(near ? 0 : 5),
            SeriesMarkers.CIRCLE);
      }
    }
    return finished(chart, count, box);
  }
}
