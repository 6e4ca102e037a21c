package org.beamsmith.view.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * The text of a printed figure: 8 points, in the font that comes with PDFBox, so on any machine.
 */
public final class PrintText {
  /** In points, as all lengths of a printed figure are. */
  public static final float SIZE = 8;

  static final Font FONT = load();
  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

  private PrintText() {}

  /** The file of Liberation Sans, to embed. */
  public static InputStream fontFile() {
    return Objects.requireNonNull(
        PDDocument.class.getResourceAsStream(
            "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
  }

  private static Font load() {
    try (InputStream file = fontFile()) {
      return Font.createFont(Font.TRUETYPE_FONT, file).deriveFont(SIZE);
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException("the font for printed figures cannot be read", e);
    }
  }

  /** A text with a letter that the font lacks is drawn as outlines, in the system's font. */
  private static Font fontFor(String text) {
    return FONT.canDisplayUpTo(text) < 0 ? FONT : Style.FONT.deriveFont(SIZE);
  }

  static double width(String text) {
    return fontFor(text).getStringBounds(text, EXACT).getWidth();
  }

  /** Writes a text with its middle at a height, and a share of its width to the left of x. */
  public static void write(Graphics2D g, String text, double x, double y, double share) {
    float left = (float) (x - share * width(text));
    float base = (float) (y + 0.35 * SIZE);
    g.setColor(Color.BLACK);
    if (fontFor(text).equals(FONT) && !text.isEmpty()) {
      g.setFont(FONT);
      g.drawString(text, left, base);
    } else {
      g.fill(fontFor(text).createGlyphVector(EXACT, text).getOutline(left, base));
    }
  }

  /** Writes a text upwards, centred on a point. */
  static void writeUpwards(Graphics2D g, String text, double x, double y) {
    AffineTransform upright = g.getTransform();
    g.rotate(-Math.PI / 2, x, y);
    write(g, text, x, y, 0.5);
    g.setTransform(upright);
  }
}
