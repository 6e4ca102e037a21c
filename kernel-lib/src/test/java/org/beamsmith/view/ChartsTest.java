package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Path2D;
import java.util.List;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.view.chart.Raster;
import org.beamsmith.view.chart.Surface;
import org.beamsmith.view.chart.XyCanvas;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

class ChartsTest {
  private static final LinearArray LINE = LinearArray.uniform(8, 0.5);
  private static final PatternPlot PLOT = Plot.db("").add("a", LINE);

  private static void assertSpans(Figure figure, double from, double to) {
    XYSeries curve = figure.chart().getSeries("a");
    assertThat(new double[] {curve.getXMin(), curve.getXMax()})
        .containsExactly(new double[] {from, to}, within(1e-5));
  }

  private static boolean shaded(XYChart chart, double x, double y) {
    for (XYSeries series : chart.getSeriesCollection()) {
      if (series.getXYSeriesRenderStyle().orElse(null)
          == XYSeries.XYSeriesRenderStyle.PolygonArea) {
        Path2D area = new Path2D.Double();
        area.moveTo(series.getXData()[0], series.getYData()[0]);
        for (int i = 1; i < series.getXData().length; i++) {
          area.lineTo(series.getXData()[i], series.getYData()[i]);
        }
        if (area.contains(x, y)) {
          return true;
        }
      }
    }
    return false;
  }

  @Test
  void aRangeIsInTheUnitsOfTheAxis() {
    assertSpans(PLOT.versusThetaDeg().between(60, 120), 60, 120);
    assertSpans(PLOT.between(0, 180).versusThetaDeg(), 0, 180);
    assertSpans(PLOT.versusOffBroadsideDeg().between(-90, 10), -90, 10);
    assertSpans(PLOT.versus("ψ", u -> 4 * u).between(-2, 3), -2, 3);
  }

  @Test
  void aRangeThatCanBeUIsU() {
    assertSpans(PLOT.versusThetaDeg().between(0, 0.5), 60, 90);
  }

  @Test
  void aRangeOffTheAxisIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(PLOT.between(60, 120)::chart)
        .withMessageContaining("versusThetaDeg()");
    assertThatIllegalArgumentException()
        .isThrownBy(PLOT.versusOffBroadsideDeg().between(60, 120)::chart)
        .withMessageContaining("from -90 to 90");
  }

  @Test
  void whatAMaskForbidsIsShaded() {
    Mask mask = Mask.create().shaped(-0.2, 0.2, u -> 1, 2).below(0.5, 1, -20);
    XYChart chart = Plot.db("").mask(mask).chart();
    assertThat(List.of(-21, -19)).map(db -> shaded(chart, 0.7, db)).containsExactly(false, true);
    assertThat(List.of(-1.1, 0.0, 1.1))
        .map(db -> shaded(chart, 0, db))
        .containsExactly(true, false, true);
    assertThat(shaded(chart, 0.3, -10)).isFalse();
  }

  @Test
  void aMaskInDegreesIsDrawnInDegrees() {
    Mask mask = Mask.create().inOffBroadsideDeg().peakAt(0).below(20, 90, -30);
    assertSpans(PLOT.mask(mask).between(-10, 45), -10, 45);
    XYChart chart = PLOT.mask(mask).chart();
    assertThat(List.of(19, 21)).map(deg -> shaded(chart, deg, -20)).containsExactly(false, true);
  }

  @Test
  void aMaskRoundTheCircleMayCrossZero() {
    PatternPlot plot = Plot.db("").mask(Mask.create().inPhiDeg().peakAt(180).below(350, 20, -20));
    XYChart whole = plot.chart();
    XYChart front = plot.between(-30, 30).chart();
    assertThat(List.of(10, 25, 345, 355))
        .map(deg -> shaded(whole, deg, -10))
        .containsExactly(true, false, false, true);
    assertThat(List.of(-15, -5)).map(deg -> shaded(front, deg, -10)).containsExactly(false, true);
  }

  @Test
  void onlyTheOuterEdgeOfJoinedRegionsIsDrawn() {
    Region pair = Region.disc(0.4, 0, 0.2).or(Region.disc(0.6, 0, 0.2));
    Mask mask = Mask.create().peakAt(0, 0).below(pair, -40);
    XyCanvas chart =
        (XyCanvas) Plot.uv("", PlanarArray.rectangular(4, 4, 0.5, 0.5)).mask(mask).chart();
    assertThat(chart.labels()).map(XyCanvas.Label::text).containsExactly("+", "×", "≤ -40 dB");
    List<XYSeries> edges = chart.getSeriesCollection().stream().skip(1).toList();
    assertThat(edges).isNotEmpty();
    for (XYSeries edge : edges) {
      for (int i = 0; i < edge.getXData().length; i++) {
        double fromNearerCentre = Math.abs(edge.getXData()[i] - 0.5) - 0.1;
        assertThat(Math.hypot(fromNearerCentre, edge.getYData()[i])).isCloseTo(0.2, within(0.005));
      }
    }
  }

  @Test
  void aMapHasItsPeakWhereTheBeamIs() {
    AntennaArray ring = AntennaArray.cylinder(8, 2, 0.5, 0.3).steeredToDeg(60, 200);
    Raster map = ((XyCanvas) Plot.sphere("", ring).chart()).raster().orElseThrow();
    int top = Vectors.argMax(map.valuesAtNodes());
    assertThat(map.box().left() + 2 * (top % map.columns())).isEqualTo(200);
    assertThat(180 - 2 * (top / map.columns())).isEqualTo(60);
  }

  @Test
  void aSurfaceHasANodeOnANarrowBeam() {
    PlanarArray panel = PlanarArray.rectangular(40, 40, 0.5, 0.5).steeredToDeg(31.4, 47.3);
    Surface surface = ((XyCanvas) Plot.pattern3d("", panel).chart()).surface().orElseThrow();
    assertThat(Vectors.max(surface.levelsDb())).isCloseTo(0, within(1e-4));
  }

  @Test
  void aSliderStoresWhatItsFramesShareOnce() {
    String one = Plot.slider("n", new double[] {1}, n -> PLOT, n -> PLOT).vega();
    String many = Plot.slider("n", Vectors.spaced(1, 30, 30), n -> PLOT, n -> PLOT).vega();
    assertThat(many).contains("n = 30").hasSizeLessThan(one.length());
  }

  @Test
  void aListShowsAsATableOrAsItsItems() {
    assertThat(Views.of(LINE.pattern().lobes()).get(0).html()).contains("<th>level (dB)</th>");
    assertThat(Views.of(AntennaArray.ring(4, 0.4).pattern().lobes()).get(0).html())
        .contains("<th>level (dB)</th>");
    assertThat(Views.of(List.of(PLOT, PLOT.polar())))
        .hasSize(2)
        .allMatch(output -> output.png().startsWith("iVBOR"));
    assertThat(Views.of(List.of(1, 2)).get(0).text()).isEqualTo("[1, 2]");
    assertThat(Views.of(new double[][] {{1, 2}, {3, 4}}).get(0).text()).isEqualTo("[1, 2]\n[3, 4]");
  }
}
