package org.beamsmith.view.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import org.beamsmith.numeric.Text;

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

  /** Paints the scale, from 0 dB at the top to the floor. Places are in pixels. */
  static void paintBar(Graphics2D g, int left, int top, int bottom, double floorDb) {
    int height = bottom - top;
    for (int s = 0; s < STEPS; s++) {
      int upper = top + height * s / STEPS;
      g.setColor(of(1 - (s + 0.5) / STEPS));
      g.fillRect(left, upper, 14, top + height * (s + 1) / STEPS - upper);
    }
    g.setColor(Style.INK);
    g.setFont(Style.FONT.deriveFont(11f));
    for (int tick = 0; tick <= 5; tick++) {
      g.drawString(Text.number(floorDb * tick / 5) + " dB", left + 18, top + height * tick / 5 + 4);
    }
  }
}
