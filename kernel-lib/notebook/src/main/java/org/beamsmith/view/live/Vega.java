package org.beamsmith.view.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.view.chart.Surface;
import org.beamsmith.view.chart.XyCanvas;
import org.knowm.xchart.XYChart;

/** A live picture: panels one under another, and a slider if they have more than one frame. */
public final class Vega {
  private Vega() {}

  /**
   * The specification, as JSON.
   *
   * @param values the slider's value at each frame
   * @param panels for each panel, its chart at each frame
   */
  public static String of(
      String label, double[] values, List<String> captions, List<List<XYChart>> panels) {
    int last = values.length - 1;
    // Evenly rising values are the slider's own scale; any others are numbered from 1.
    double step = last == 0 ? 1 : rounded((values[last] - values[0]) / last);
    boolean even =
        step > 0
            && IntStream.rangeClosed(0, last)
                .allMatch(i -> Math.abs(values[i] - values[0] - i * step) < 1e-7 * step);
    double first = even ? rounded(values[0]) : 1;
    double stride = even ? step : 1;
    double end = rounded(first + last * stride);
    Map<String, Object> slider = new HashMap<>(Map.of("name", "slider", "value", end));
    if (last > 0) {
      String name = even ? label + " " : "frame ";
      slider.put(
          "bind", Map.of("input", "range", "name", name, "min", first, "max", end, "step", stride));
    }
    return Json.fill(
            "picture.json",
            Map.of(
                "slider", slider,
                "first", first,
                "stride", stride,
                "captions", captions,
                "panels", panels.stream().map(Vega::panel).toList()))
        .text();
  }

  /** Without the rounding error of a division, which a slider would show. */
  private static double rounded(double value) {
    return Double.parseDouble(Text.format("%.12g", value));
  }

  private static Json panel(List<XYChart> frames) {
    List<Surface> surfaces =
        frames.stream()
            .flatMap(
                chart ->
                    (chart instanceof XyCanvas sheet ? sheet.surface() : Optional.<Surface>empty())
                        .stream())
            .toList();
    List<String> titles = frames.stream().map(XYChart::getTitle).toList();
    if (surfaces.isEmpty()) {
      return new FlatPanel(frames).json(titles);
    }
    Check.that(
        surfaces.size() == frames.size(), "a panel cannot mix 3-D patterns with flat charts");
    return SolidPanel.json(titles, surfaces);
  }
}
