package org.beamsmith.view;

import java.util.Base64;
import org.beamsmith.view.chart.Pictures;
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
 */
public record Output(String text, String html, String png) {
  static Output of(Table table) {
    Cells cells = Cells.of(table);
    return new Output(cells.plain(), cells.html(), "");
  }

  static Output of(IChart chart, String title) {
    return new Output(
        "Chart: " + title,
        "",
        Base64.getEncoder()
            .encodeToString(Pictures.png(Pictures.inPalette(Pictures.image(chart, 1)))));
  }

  static Output of(Figure figure) {
    XYChart chart = figure.chart();
    return of(chart, chart.getTitle());
  }

  static Output of(String text) {
    return new Output(text, "<p>" + Cells.escape(text) + "</p>", "");
  }
}
