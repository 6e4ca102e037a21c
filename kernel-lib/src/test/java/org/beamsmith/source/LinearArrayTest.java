package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class LinearArrayTest {
  private static double directivity(ElementPattern element) {
    return LinearArray.at(0).withElement(element).pattern().directivity();
  }

  @Test
  void elementsHaveTheirTextbookDirectivities() {
    assertThat(directivity(ElementPattern.shortDipole())).isCloseTo(1.5, within(1e-10));
    assertThat(directivity(ElementPattern.halfWaveDipole())).isCloseTo(1.640922, within(1e-6));
    assertThat(directivity(ElementPattern.cosine(0.25))).isCloseTo(3, within(1e-8));
    assertThat(directivity(ElementPattern.cosine(40))).isCloseTo(162, within(1e-6));
    assertThat(directivity(ElementPattern.ofUv((u, v) -> 1 - u * u - v * v)))
        .isCloseTo(10, within(1e-8));
  }

  @Test
  void thePatternIsTheFactorTimesTheElement() {
    LinearArray array =
        LinearArray.of(new double[] {0.25}, new Complex[] {Complex.ONE})
            .withElement(ElementPattern.shortDipole());
    Complex expected = ComplexUtils.polar2Complex(0.8, 2 * Math.PI * 0.25 * 0.6);
    assertThat(array.pattern().at(0.6).subtract(expected).abs()).isLessThan(1e-14);
  }

  @Test
  void steeringAndTaperReplaceEarlierOnes() {
    double[] weights = {1, 2, 2, 1};
    LinearArray array =
        LinearArray.uniform(4, 0.5)
            .steeredTo(0.7)
            .withTaper(weights)
            .steeredTo(0.25)
            .withTaper(weights);
    assertThat(array.amplitudes()).containsExactly(weights, within(1e-14));
    assertThat(array.pattern().peak().direction()).isCloseTo(0.25, within(1e-6));
    assertThat(array.taperEfficiency()).isCloseTo(36 / 40.0, within(1e-10));
  }

  @Test
  void gratingLobesRepeatTheSteeredBeam() {
    LinearArray array = LinearArray.uniform(12, 1).steeredTo(0.8);
    assertThat(array.pattern().peak().direction()).isCloseTo(0.8, within(1e-7));
    assertThat(array.gratingLobes()).hasSize(1);
    assertThat(array.gratingLobes().get(0).direction()).isCloseTo(-0.2, within(1e-7));
    assertThat(LinearArray.uniform(12, 0.5).withTaper(Tapers.chebyshev(12, 2)).gratingLobes())
        .isEmpty();
  }

  @Test
  void valuesAreCopiedAndChecked() {
    double[] z = {0, 1};
    LinearArray array = LinearArray.at(z);
    z[1] = 5;
    array.positions()[1] = 7;
    assertThat(array.length()).isEqualTo(1);
    assertThatThrownBy(() -> LinearArray.uniform(0, 0.5)).hasMessageContaining("elements is 0");
    assertThatThrownBy(() -> LinearArray.uniform(Integer.MAX_VALUE, 0.5))
        .hasMessageContaining("1000000");
    assertThatThrownBy(() -> LinearArray.at(0, Double.NaN))
        .hasMessageContaining("positions[1] is NaN");
    assertThatThrownBy(() -> array.withTaper(new double[3]))
        .hasMessageContaining("weights has 3 values");
  }
}
