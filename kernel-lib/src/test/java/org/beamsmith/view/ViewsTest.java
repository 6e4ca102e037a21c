package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;

class ViewsTest {
  @Test
  void tableTextIsEscaped() {
    String html = Views.of(Tables.rows("<i>", "a&b").add("<script>x</script>")).get(0).html();
    assertThat(html).contains("&lt;i&gt;", "a&amp;b", "&lt;script&gt;").doesNotContain("<script>");
  }

  @Test
  void longTablesKeepTheirEnds() {
    Output output = Views.of(Tables.elements(LinearArray.uniform(5000, 0.5))).get(0);
    assertThat(output.html()).contains("4980 more rows", "<td>5000</td>").hasSizeLessThan(4000);
  }

  @Test
  void aMissingMeasureIsExplained() {
    assertThat(Views.of(LinearArray.at(0).pattern()).get(0).text())
        .contains("no sidelobes", "omnidirectional");
  }

  @Test
  void aPeakThatRoundsToAFullTurnIsShownAtZero() {
    Complex[] values = {Complex.ZERO, Complex.ONE, Complex.ZERO};
    FarField cut = FarField.ofSamples(Axis.PHI_DEG, new double[] {-30, -0.0003, 30}, values);
    assertThat(Views.of(cut).get(0).text()).contains("peak at φ (deg) | 0 |");
  }

  @Test
  void awkwardArraysStillDraw() {
    for (LinearArray array :
        List.of(
            LinearArray.at(0),
            LinearArray.uniform(3, 1).withTaper(new double[3]),
            LinearArray.uniform(5000, 0.5).steeredTo(1))) {
      assertThat(Views.of(array).get(2).png()).startsWith("iVBOR");
    }
  }

  @Test
  void aVeryNarrowBeamReachesTheTopOfItsChart() {
    XYChart chart =
        Plot.db("").add("a", LinearArray.uniform(20_000, 0.5).steeredTo(0.12345)).chart();
    assertThat(Vectors.max(chart.getSeries("a").getYData())).isBetween(-0.05, 1e-9);
  }
}
