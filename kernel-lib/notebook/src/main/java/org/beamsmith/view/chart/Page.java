package org.beamsmith.view.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.beamsmith.numeric.Text;
import org.knowm.xchart.internal.chartpart.IChart;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Something to paint, as pixels, SVG or PDF.
 *
 * @param unit that of the width and the height, as SVG names it: empty for pixels, or "pt"
 */
public record Page(
    double width, double height, String unit, String title, Consumer<Graphics2D> painter) {
  /** A chart at its size on the screen. */
  public static Page of(IChart chart) {
    return new Page(
        chart.getWidth(),
        chart.getHeight(),
        "",
        chart.getTitle(),
        g -> chart.paint(g, chart.getWidth(), chart.getHeight()));
  }

  /** With this many pixels to each unit. */
  public BufferedImage image(double scale) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(width * scale),
            (int) Math.round(height * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(scale, scale);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    painter.accept(graphics);
    graphics.dispose();
    return image;
  }

  /** Writes a PDF of one page, with {@link PrintText}'s font embedded. */
  public void pdf(OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream font = PrintText.fontFile();
        PdfBoxGraphics2DFontTextDrawer text = new PdfBoxGraphics2DFontTextDrawer()) {
      PDPage page = new PDPage(new PDRectangle((float) width, (float) height));
      document.addPage(page);
      text.registerFont(PrintText.FONT.getFontName(), PDType0Font.load(document, font));
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, (float) width, (float) height);
      graphics.setFontTextDrawer(text);
      painter.accept(graphics);
      graphics.dispose();
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(graphics.getXFormObject());
      }
      // Compressed objects would need PDF 1.6, of which pdflatex warns.
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }

  /** Writes an SVG. Labels are drawn as outlines, so they need no font; the title is also text. */
  public void svg(OutputStream out) throws IOException {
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
    graphics.setSVGCanvasSize(new Dimension((int) Math.ceil(width), (int) Math.ceil(height)));
    painter.accept(graphics);
    Element root = graphics.getRoot();
    root.setAttribute("width", Text.number(width) + unit);
    root.setAttribute("height", Text.number(height) + unit);
    root.setAttribute("viewBox", "0 0 " + Text.number(width) + " " + Text.number(height));
    Element name = document.createElementNS(root.getNamespaceURI(), "title");
    name.setTextContent(title.replaceAll("\\p{Cntrl}", " "));
    root.insertBefore(name, root.getFirstChild());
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
