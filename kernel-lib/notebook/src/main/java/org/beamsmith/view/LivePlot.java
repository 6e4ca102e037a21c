package org.beamsmith.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Work;
import org.beamsmith.view.live.Vega;
import org.knowm.xchart.XYChart;

/**
 * A picture that answers the mouse, in JupyterLab and on the site, with no network. It comes from
 * {@link Figure#live}, {@link Plot#pattern3d} or {@link Plot#slider}, and carries a still picture
 * for other viewers.
 */
public final class LivePlot implements Figure {
  private static final int MOST_FRAMES = 200;
  private static final int MOST_PANELS = 4;

  private final String label;
  private final double[] values;

  /** For each panel, its figure at each value. */
  private final List<List<Figure>> panels;

  private LivePlot(String label, double[] values, List<List<Figure>> panels) {
    this.label = label;
    this.values = values;
    this.panels = panels;
  }

  static LivePlot of(Figure figure) {
    return new LivePlot("", new double[1], List.of(List.of(figure)));
  }

  static LivePlot over(
      String label, double[] values, List<DoubleFunction<? extends Figure>> panels) {
    Check.count("the number of values", values.length, 1, MOST_FRAMES);
    Check.count("the number of panels", panels.size(), 1, MOST_PANELS);
    double[] stops = Check.finite("values", values);
    return new LivePlot(
        label,
        stops,
        eachFrame(
            "Computing the frames",
            panels.size(),
            stops.length,
            (panel, frame) -> panels.get(panel).apply(stops[frame])));
  }

  /** For each panel, something for each frame; with a progress bar, and the stop button heeded. */
  private static <T> List<List<T>> eachFrame(
      String doing, int panels, int frames, BiFunction<Integer, Integer, T> work) {
    List<List<T>> all = new ArrayList<>();
    try (Progress progress = Progress.start(doing)) {
      for (int panel = 0; panel < panels; panel++) {
        all.add(new ArrayList<>());
        for (int frame = 0; frame < frames; frame++) {
          Work.checkInterrupt();
          progress.show((panel + frame / (double) frames) / panels);
          all.get(panel).add(work.apply(panel, frame));
        }
      }
    }
    return all;
  }

  /** The still picture: of a slider, the first panel at the last value. */
  @Override
  public XYChart chart() {
    return stills().get(0);
  }

  @Override
  public LivePlot live() {
    return this;
  }

  List<XYChart> stills() {
    int last = values.length - 1;
    List<XYChart> charts = panels.stream().map(frames -> frames.get(last).chart()).toList();
    if (!label.isEmpty()) {
      XYChart top = charts.get(0);
      top.setTitle(top.getTitle() + (top.getTitle().isEmpty() ? "" : ", ") + caption(values[last]));
      top.getStyler().setChartTitleVisible(true);
    }
    return charts;
  }

  String vega() {
    return Vega.of(
        label,
        values,
        Arrays.stream(values).mapToObj(this::caption).toList(),
        eachFrame(
            "Drawing the frames",
            panels.size(),
            values.length,
            (panel, frame) -> panels.get(panel).get(frame).chart()));
  }

  private String caption(double value) {
    return label.isEmpty() ? "" : label + " = " + Text.number(value);
  }

  @Override
  public String toString() {
    return "Live chart: " + chart().getTitle();
  }
}
