package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

class PatternPlotTest {
  private static final LinearArray LINE = LinearArray.uniform(8, 0.5);

  private static FarField ringToward(double phiDeg) {
    return AntennaArray.ring(12, 0.9).steeredToDeg(90, phiDeg).pattern().cutAtThetaDeg(90);
  }

  private static double leftEnd(PatternPlot plot, String label) {
    return plot.chart().getSeries(label).getXMin();
  }

  @Test
  void aCurveUnderTheFloorKeepsItsLevel() {
    LinearArray quiet = LINE.withTaper(Tapers.chebyshev(8, -70));
    XYChart chart = Plot.db("").add("a", quiet).between(0.8, 1).floorDb(-40).chart();
    assertThat(chart.getStyler().getYAxisMin()).isEqualTo(-40);
    assertThat(chart.getSeries("a").getYMax()).isCloseTo(-70, within(0.01));
  }

  @Test
  void marksHaveTheirOwnNamesAndStayInSight() {
    XYChart chart =
        Plot.db("")
            .add("a", LINE)
            .floorDb(-40)
            .between(0, 1)
            .marks("beam", 0, -0.5)
            .marks("jammer", 0.25)
            .chart();
    assertThat(chart.getSeries("beam").getXData()).containsExactly(0);
    assertThat(chart.getSeries("jammer").getYData()).containsExactly(-40);
  }

  @Test
  void pointsAreInTheUnitsOfTheChart() {
    double[] theta = {60, 120};
    double[] levels = {-20, 3};
    XYChart chart = Plot.db("").add("a", LINE).versusThetaDeg().points("p", theta, levels).chart();
    XYSeries points = chart.getSeries("p");
    assertThat(points.getXData()).containsExactly(theta, within(1e-9));
    assertThat(points.getYData()).containsExactly(levels, within(1e-9));
    assertThat(chart.getStyler().getYAxisMax()).isCloseTo(3, within(1e-9));
  }

  @Test
  void noBeamRoundTheCircleIsCutInTwo() {
    for (int phi = 0; phi < 360; phi += 10) {
      double left = leftEnd(Plot.db("").add("a", ringToward(phi)), "a");
      assertThat(left).isIn(0.0, -180.0);
      // The ring's first nulls are 24.4 degrees from its beam.
      assertThat(Math.abs(Math.IEEEremainder(phi - left, 360))).isGreaterThan(24);
    }
    assertThat(leftEnd(Plot.db("").add("a", ringToward(0)).between(0, 360), "a")).isZero();
    assertThat(leftEnd(Plot.linear("").desired(Shape.sectorPhiDeg(-30, 30)), "desired"))
        .isEqualTo(-180);
    Mask mask = Mask.create().inPhiDeg().peakAt(0).below(30, 330, -20);
    assertThat(leftEnd(Plot.db("").mask(mask), "mask")).isLessThanOrEqualTo(0);
    assertThat(Plot.db("").mask(mask).chart().getSeriesCollection())
        .allMatch(series -> series.getXMax() <= 180);
  }

  @Test
  void marksTurnWithTheAxis() {
    XYChart chart = Plot.db("").add("a", ringToward(0)).marks("m", 40, 250).chart();
    assertThat(chart.getSeries("m").getXData()).containsExactly(40, -110);
  }
}
