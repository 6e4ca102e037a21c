package org.beamsmith.view.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.util.List;

/** A dark-to-light scale of levels that reads the same in grey and to colour-blind readers. */
public final class Shades {
  public static final List<Color> STOPS =
      List.of(
          new Color(0x0B0B3B),
          new Color(0x2A4A9B),
          new Color(0x2A9D9B),
          new Color(0x9AD25A),
          new Color(0xFFF5B0));

  private static final int STEPS = 48;

  private Shades() {}

  /** The colour of a height from 0, the floor, to 1, the peak. */
  static Color of(double height) {
    double place = Math.rint(Math.max(0, Math.min(1, height)) * STEPS) / STEPS * (STOPS.size() - 1);
    int stop = Math.min(STOPS.size() - 2, (int) place);
    float[] low = STOPS.get(stop).getRGBColorComponents(null);
    float[] high = STOPS.get(stop + 1).getRGBColorComponents(null);
    float t = (float) (place - stop);
    return new Color(
        low[0] + t * (high[0] - low[0]),
        low[1] + t * (high[1] - low[1]),
        low[2] + t * (high[2] - low[2]));
  }

  /**
   * What the colours stand for.
   *
   * @param name of the quantity
   * @param low the value of the darkest colour
   * @param high that of the lightest
   * @param steps the number of steps between the labels
   * @param unit what follows each label; if there is none, the name stands beside the bar
   */
  public record Scale(String name, double low, double high, int steps, String unit) {
    /** Levels from a floor up to 0 dB. */
    public static Scale decibels(double floorDb) {
      return new Scale("level (dB)", floorDb, 0, 5, " dB");
    }

    /** The scale with round labels that holds a range. */
    public static Scale round(String name, double low, double high) {
      double rough = (high - low) / 7;
      double decade = Math.pow(10, Math.floor(Math.log10(rough)));
      double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
      double first = Math.floor(low / step + 1e-9);
      double last = Math.ceil(high / step - 1e-9);
      return new Scale(name, first * step, last * step, (int) (last - first), "");
    }

    /** Where a value lies, from 0 at the darkest colour to 1 at the lightest. */
    public double height(double value) {
      return (value - low) / (high - low);
    }

    String label(int tick) {
      double step = (high - low) / steps;
      double value = high - tick * step;
      return Ruler.text(Math.abs(value) < 1e-9 * step ? 0 : value) + unit;
    }
  }

  /** Paints the scale, with its highest value at the top. Places are in pixels. */
  static void paintBar(Graphics2D g, int left, int top, int bottom, Scale scale) {
    int height = bottom - top;
    for (int s = 0; s < STEPS; s++) {
      int upper = top + height * s / STEPS;
      g.setColor(of(1 - (s + 0.5) / STEPS));
      g.fillRect(left, upper, 14, top + height * (s + 1) / STEPS - upper);
    }
    g.setColor(Style.INK);
    g.setFont(Style.FONT.deriveFont(11f));
    int widest = 0;
    for (int tick = 0; tick <= scale.steps; tick++) {
      g.drawString(scale.label(tick), left + 18, top + height * tick / scale.steps + 4);
      widest = Math.max(widest, g.getFontMetrics().stringWidth(scale.label(tick)));
    }
    if (scale.unit.isEmpty()) {
      g.setFont(Style.FONT);
      AffineTransform upright = g.getTransform();
      g.translate(
          left + 36 + widest, (top + bottom + g.getFontMetrics().stringWidth(scale.name)) / 2);
      g.rotate(-Math.PI / 2);
      g.drawString(scale.name, 0, 0);
      g.setTransform(upright);
    }
  }
}
