package org.beamsmith.view;

import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.view.chart.Pictures;
import org.beamsmith.view.chart.XyCanvas;
import org.beamsmith.view.table.Cells;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.IChart;
import tech.tablesaw.api.Table;

/**
 * One block of rich output. For the notebook extension; not part of the stable interface.
 *
 * @param text the plain form
 * @param html the HTML form, or empty
 * @param png a picture in Base64, or empty
 * @param description what the picture shows, for those who cannot see it
 * @param vega the live form of the picture as a Vega specification, or empty
 */
public record Output(String text, String html, String png, String description, String vega) {
  /** A block with no live form. */
  public Output(String text, String html, String png) {
    this(text, html, png, text, "");
  }

  static Output of(Table table) {
    Cells cells = Cells.of(table);
    return new Output(cells.plain(), cells.html(), "");
  }

  static Output of(IChart chart, String title) {
    String description = chart instanceof XYChart xy ? XyCanvas.describe(xy) : "Chart: " + title;
    return new Output("Chart: " + title, "", png(List.of(chart)), description, "");
  }

  static Output of(Figure figure) {
    XYChart chart = figure.chart();
    return of(chart, chart.getTitle());
  }

  static Output of(LivePlot plot) {
    // One bar stands from the first frame until the last has been written out.
    Progress progress = Progress.start("Drawing");
    try (progress) {
      List<XYChart> stills = plot.stills();
      String description = stills.stream().map(XyCanvas::describe).collect(Collectors.joining(" "));
      return new Output(
          "Live chart: " + stills.get(0).getTitle(), "", png(stills), description, plot.vega());
    }
  }

  static Output of(String text) {
    return new Output(text, "<p>" + Cells.escape(text).replace("\n", "<br>") + "</p>", "");
  }

  private static String png(List<? extends IChart> charts) {
    return Base64.getEncoder()
        .encodeToString(
            Pictures.png(
                Pictures.inPalette(
                    Pictures.stacked(charts.stream().map(c -> Pictures.image(c, 1)).toList()))));
  }
}
