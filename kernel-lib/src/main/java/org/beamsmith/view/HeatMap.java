package org.beamsmith.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.view.chart.EqualAxes;
import org.beamsmith.view.chart.Style;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Annotation;

/** A planar pattern over u and v, as colours on an XY chart with a scale beside it. */
public final class HeatMap implements Figure {
  private static final int PIXELS = 420;
  private static final int SHADES = 48;

  /** Stops of a dark-to-light scale that reads the same in grey and to colour-blind readers. */
  private static final int[] STOPS = {0x0B0B3B, 0x2A4A9B, 0x2A9D9B, 0x9AD25A, 0xFFF5B0};

  private final String title;
  private final PlanarField field;
  private final double floorDb;

  HeatMap(String title, PlanarField field, double floorDb) {
    this.title = title;
    this.field = field;
    this.floorDb = floorDb;
  }

  /** With this lowest level in dB. The default is -50. */
  public HeatMap floorDb(double levelDb) {
    return new HeatMap(title, field, Check.levelDb("levelDb", levelDb));
  }

  @Override
  public XYChart chart() {
    XYChart chart = Style.chart(600, 500, title, "u = sin θ cos φ", "v = sin θ sin φ");
    double[] turns = Vectors.spaced(0, 1, 181);
    Style.line(
        chart, "", Vectors.map(turns, Turns::cos), Vectors.map(turns, Turns::sin), Style.INK, 1);
    chart.getStyler().setPlotGridLinesVisible(false).setLegendVisible(false);

    EqualAxes.apply(chart, -1, 1.42, -1, 1);
    chart.addAnnotation(new Painter(picture()));
    return chart;
  }

  private BufferedImage picture() {
    double[] axis = Vectors.centred(PIXELS, 2.0 / PIXELS);
    int[] visible =
        IntStream.range(0, PIXELS * PIXELS)
            .filter(i -> Math.hypot(axis[i % PIXELS], axis[i / PIXELS]) <= 1)
            .toArray();
    double[] magnitudes =
        field
            .at(
                Vectors.of(visible.length, k -> axis[visible[k] % PIXELS]),
                Vectors.of(visible.length, k -> -axis[visible[k] / PIXELS]))
            .magnitudes();
    double peak = field.peak().magnitude();
    BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_ARGB);
    for (int k = 0; k < visible.length; k++) {
      image.setRGB(
          visible[k] % PIXELS,
          visible[k] / PIXELS,
          shade(1 - Decibels.of(magnitudes[k] / peak) / floorDb).getRGB());
    }
    return image;
  }

  private static Color shade(double height) {
    double place =
        Math.rint(Math.max(0, Math.min(1, height)) * SHADES) / SHADES * (STOPS.length - 1);
    int stop = Math.min(STOPS.length - 2, (int) place);
    float[] low = new Color(STOPS[stop]).getRGBColorComponents(null);
    float[] high = new Color(STOPS[stop + 1]).getRGBColorComponents(null);
    float t = (float) (place - stop);
    return new Color(
        low[0] + t * (high[0] - low[0]),
        low[1] + t * (high[1] - low[1]),
        low[2] + t * (high[2] - low[2]));
  }

  /** XChart's own heat map has category axes, so the picture is painted as an annotation. */
  private final class Painter extends Annotation {
    private final BufferedImage image;

    Painter(BufferedImage image) {
      super(false);
      this.image = image;
    }

    @Override
    public void paint(Graphics2D g) {
      int left = getXAxisScreenValue(-1);
      int top = getYAxisScreenValue(1);
      g.drawImage(
          image, left, top, getXAxisScreenValue(1) - left, getYAxisScreenValue(-1) - top, null);
      int bar = getXAxisScreenValue(1.08);
      for (int s = 0; s < SHADES; s++) {
        int upper = getYAxisScreenValue(-0.8 + 1.6 * (s + 1) / SHADES);
        g.setColor(shade((s + 0.5) / SHADES));
        g.fillRect(bar, upper, 14, getYAxisScreenValue(-0.8 + 1.6 * s / SHADES) - upper);
      }
      g.setColor(Style.INK);
      g.setFont(Style.FONT.deriveFont(11f));
      for (int tick = 0; tick <= 5; tick++) {
        g.drawString(
            Text.number(floorDb * tick / 5) + " dB",
            bar + 18,
            getYAxisScreenValue(0.8 - 0.32 * tick) + 4);
      }
    }
  }

  @Override
  public String toString() {
    return "Chart: " + title;
  }
}
