package org.beamsmith.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.view.chart.Page;
import org.beamsmith.view.chart.Pictures;
import org.beamsmith.view.chart.PrintPanel;
import org.beamsmith.view.chart.PrintText;
import org.beamsmith.view.chart.XyCanvas;

/**
 * One or more charts laid out for a journal. The text is 8 points at the figure's width, there is
 * no title, the legend is inside and clear of the curves, and each curve has its own dashes so that
 * it can be told in grey. Several charts become panels, lettered (a), (b) and so on. Save it with
 * {@link Export#figure}, and include it in your paper without scaling.
 *
 * <pre>{@code
 * Export.figure(Path.of("patterns.pdf"), JournalFigure.twoColumns(before, after))
 * }</pre>
 */
public final class JournalFigure {
  private static final double POINTS_A_MM = 72 / 25.4;
  private static final double LETTER = 13;
  private static final double GUTTER = 8;

  private final List<Figure> panels;
  private final double width;
  private final int columns;

  /** The height in points, or 0 for one that suits the panels. */
  private final double height;

  private JournalFigure(List<Figure> panels, double width, int columns, double height) {
    this.panels = panels;
    this.width = width;
    this.columns = columns;
    this.height = height;
  }

  /** For one column of a two-column page: 88 mm wide, with any panels one under another. */
  public static JournalFigure oneColumn(Figure... panels) {
    return ofWidthMm(88, panels);
  }

  /** For the full width of a two-column page: 181 mm, with any panels in pairs. */
  public static JournalFigure twoColumns(Figure... panels) {
    return ofWidthMm(181, panels);
  }

  /** A figure of this width in millimetres, with a column of panels for each 80 mm. */
  public static JournalFigure ofWidthMm(double widthMm, Figure... panels) {
    Check.range("widthMm", widthMm, 30, 400);
    int count = Check.count("the number of panels", panels.length, 1, 26);
    return new JournalFigure(
        List.of(panels),
        widthMm * POINTS_A_MM,
        Math.max(1, Math.min(count, (int) (widthMm / 80))),
        0);
  }

  /** With this many panels side by side. */
  public JournalFigure inColumns(int count) {
    return new JournalFigure(panels, width, Check.count("count", count, 1, panels.size()), height);
  }

  /** With this height for the whole figure, in millimetres. */
  public JournalFigure withHeightMm(double heightMm) {
    return new JournalFigure(
        panels, width, columns, Check.range("heightMm", heightMm, 20, 400) * POINTS_A_MM);
  }

  /** The figure laid out, in points. It can be painted once. */
  Page page() {
    List<PrintPanel> parts = panels.stream().map(panel -> new PrintPanel(panel.chart())).toList();
    double each = (width - GUTTER * (columns - 1)) / columns;
    double letter = parts.size() > 1 ? LETTER : 0;
    double[] rows = new double[(parts.size() + columns - 1) / columns];
    for (int k = 0; k < parts.size(); k++) {
      rows[k / columns] =
          Math.max(
              rows[k / columns],
              height > 0 ? height / rows.length : parts.get(k).height(each) + letter);
    }
    double total = Vectors.sum(rows);
    return new Page(
        width,
        total,
        "pt",
        "",
        g -> {
          prepare(g, total);
          for (int k = 0; k < parts.size(); k++) {
            int missing = Math.max(0, (k / columns + 1) * columns - parts.size());
            double left = (k % columns + missing / 2.0) * (each + GUTTER);
            double top = Vectors.sum(Arrays.copyOf(rows, k / columns));
            double own = rows[k / columns] - letter;
            parts.get(k).draw(g, new Rectangle2D.Double(left, top, each, own));
            if (letter > 0) {
              PrintText.write(
                  g, "(" + (char) ('a' + k) + ")", left + each / 2, top + own + 0.45 * letter, 0.5);
            }
          }
        });
  }

  private void prepare(Graphics2D g, double total) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setColor(Color.WHITE);
    g.fill(new Rectangle2D.Double(0, 0, width + 1, total + 1));
  }

  /** A preview at 144 pixels to the inch. */
  Output preview() {
    String description =
        panels.stream()
            .map(panel -> XyCanvas.describe(panel.chart()))
            .collect(Collectors.joining(" "));
    byte[] png = Pictures.png(Pictures.inPalette(page().image(2)));
    return new Output(toString(), "", Base64.getEncoder().encodeToString(png), description, "");
  }

  @Override
  public String toString() {
    return "Figure for a journal, " + Text.number(width / POINTS_A_MM) + " mm wide";
  }
}
