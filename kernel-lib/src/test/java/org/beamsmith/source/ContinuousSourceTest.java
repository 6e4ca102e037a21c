package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.special.BesselJ;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.FarField;
import org.beamsmith.synthesis.taper.Distributions;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class ContinuousSourceTest {
  @Test
  void aSteppedLineHasItsClosedForm() {
    FarField field =
        LineSource.of(10, x -> Math.abs(x) < 0.37 ? 1 : 0).withPhaseError(1, -180).pattern();
    for (double u : Vectors.spaced(-1, 1, 23)) {
      assertThat(field.at(u).subtract(3.7 * Scalar.sinc(3.7 * (u - 0.1))).abs()).isLessThan(1e-10);
    }
  }

  @Test
  void supergainHasItsClosedForms() {
    // One wavelength radiates (2/pi) Si(2 pi) of its power.
    assertThat(LineSource.of(1, x -> 1).supergainRatio())
        .isCloseTo(Math.PI / 2 / 1.4181515761, within(1e-8));
    assertThat(LinearArray.uniform(7, 0.5).withTaper(Tapers.binomial(7)).supergainRatio())
        .isCloseTo(1, within(1e-10));
    assertThat(LinearArray.of(new double[] {0, 0.1}, new double[] {1, -1}).supergainRatio())
        .isCloseTo(5 / (1 - Scalar.sinc(0.2)), within(1e-7));
  }

  @Test
  void aDiscHasAirysPattern() {
    Aperture disc = Aperture.circular(6, r -> 1);
    double p = 2 * Math.PI * 6 * Math.hypot(0.5, 0.7);
    assertThat(disc.pattern().at(0.5, 0.7).getReal())
        .isCloseTo(2 * Math.PI * 36 * BesselJ.value(1, p) / p, within(1e-9));
    assertThat(disc.pattern().sidelobeLevelDb()).isCloseTo(-17.5701, within(1e-3));
    assertThat(disc.pattern().directivity())
        .isCloseTo(4 * Math.PI * disc.area(), withinPercentage(2));
  }

  @Test
  void aRectangleIsTwoLines() {
    Aperture sheet =
        Aperture.rectangular(6, 4, Distributions.triangular(), Distributions.uniform());
    assertThat(sheet.pattern().at(0.2, 0.3).getReal())
        .isCloseTo(12 * Math.pow(Scalar.sinc(0.6), 2) * Scalar.sinc(1.2), within(1e-11));
    assertThat(sheet.taperEfficiency()).isCloseTo(0.75, within(1e-9));
    assertThat(sheet.pattern().cut(90).sidelobeLevelDb()).isCloseTo(-13.2615, within(1e-3));
  }
}
