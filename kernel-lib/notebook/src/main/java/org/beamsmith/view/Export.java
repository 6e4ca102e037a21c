package org.beamsmith.view;

import java.nio.file.Path;
import java.util.Locale;
import org.beamsmith.io.SafeFile;
import org.beamsmith.numeric.Check;
import org.beamsmith.view.chart.Page;
import org.beamsmith.view.chart.Pictures;
import org.beamsmith.view.table.Cells;
import org.beamsmith.view.table.TableText;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/**
 * Saves tables and figures for a report. The file's ending chooses the format. A failed write
 * leaves the old file whole.
 */
public final class Export {
  /** A saved PNG has this many pixels for each on the screen, which is about 300 to the inch. */
  private static final int PRINT_SCALE = 3;

  private Export() {}

  /** A table as a LaTeX {@code tabular}, which needs no package. */
  public static String latex(Table table) {
    return TableText.latex(table);
  }

  /** A table as Markdown. */
  public static String markdown(Table table) {
    return TableText.markdown(table);
  }

  /** Saves every row of a table as .tex, .md, .html or .csv, and returns the path. */
  public static Path table(Path file, Table table) {
    return SafeFile.write(
        file,
        switch (ending(file)) {
          case "tex" -> latex(table);
          case "md" -> markdown(table);
          case "csv" -> TableText.csv(table);
          case "html" ->
              "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n" + Cells.exported(table).html() + "\n";
          default ->
              throw Check.failure(
                  "file is %s; a table's name must end in .tex, .md, .html or .csv", file);
        });
  }

  /** Saves a figure as .png, .svg or .pdf, and returns the path. */
  public static Path figure(Path file, Figure figure) {
    return figure(file, figure.chart());
  }

  /** Saves any XChart chart as .png, .svg or .pdf, and returns the path. */
  public static Path figure(Path file, Chart<?, ?> chart) {
    return figure(
        file, Page.of(chart), PRINT_SCALE, out -> ChartEncoder.saveChart(chart, out, "pdf"));
  }

  /**
   * Saves a figure at its size in print, and returns the path. A .pdf has its font embedded, an
   * .svg has its text as outlines, and a .png has 600 pixels to the inch.
   */
  public static Path figure(Path file, JournalFigure figure) {
    Page page = figure.page();
    return figure(file, page, 600 / 72.0, page::pdf);
  }

  private static Path figure(Path file, Page page, double scale, SafeFile.Content pdf) {
    SafeFile.Content content =
        switch (ending(file)) {
          case "png" ->
              out ->
                  out.write(
                      Pictures.png(page.image(scale), page.unit().isEmpty() ? 0 : 72 * scale));
          case "svg" -> page::svg;
          case "pdf" -> pdf;
          default ->
              throw Check.failure(
                  "file is %s; a figure's name must end in .png, .svg or .pdf", file);
        };
    return SafeFile.write(file, content);
  }

  private static String ending(Path file) {
    return file.toString().substring(file.toString().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
