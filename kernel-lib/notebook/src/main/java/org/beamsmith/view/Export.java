package org.beamsmith.view;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.beamsmith.io.SafeFile;
import org.beamsmith.numeric.Check;
import org.beamsmith.view.chart.Pictures;
import org.beamsmith.view.table.Cells;
import org.beamsmith.view.table.TableText;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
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
    SafeFile.Content content =
        switch (ending(file)) {
          case "png" -> out -> out.write(Pictures.png(Pictures.image(chart, PRINT_SCALE)));
          case "svg" -> out -> svg(chart, out);
          case "pdf" -> out -> ChartEncoder.saveChart(chart, out, "pdf");
          default ->
              throw Check.failure(
                  "file is %s; a figure's name must end in .png, .svg or .pdf", file);
        };
    return SafeFile.write(file, content);
  }

  private static String ending(Path file) {
    return file.toString().substring(file.toString().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** Labels are drawn as outlines, so they need no font; the title is also given as text. */
  private static void svg(Chart<?, ?> chart, OutputStream out) throws IOException {
    Document document;
    try {
      document = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setPrecision(3);
    context.setImageHandler(new InlineImages());
    SVGGraphics2D graphics = new SVGGraphics2D(context, true);
    graphics.setSVGCanvasSize(new java.awt.Dimension(chart.getWidth(), chart.getHeight()));
    chart.paint(graphics, chart.getWidth(), chart.getHeight());
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + chart.getWidth() + " " + chart.getHeight());
    Element title = document.createElementNS(root.getNamespaceURI(), "title");
    title.setTextContent(chart.getTitle().replaceAll("\\p{Cntrl}", " "));
    root.insertBefore(title, root.getFirstChild());
    Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    graphics.stream(root, text, false, false);
    text.flush();
  }

  /** Embeds a heat map's pixels, which Batik would need its codec module for. */
  private static final class InlineImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(java.awt.Image image, Element element, SVGGeneratorContext context) {
      element.setAttributeNS(
          XLINK_NAMESPACE_URI,
          XLINK_HREF_QNAME,
          "data:image/png;base64,"
              + Base64.getEncoder().encodeToString(Pictures.png((BufferedImage) image)));
    }
  }
}
