package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class TolerancesTest {
  private static final LinearArray ARRAY =
      LinearArray.uniform(40, 0.5).withTaper(Tapers.chebyshev(40, 100));
  private static final Mask MASK = Mask.create().peakAt(0).below(0.3, 1, -60);

  @Test
  void theErrorFloorIsRayleighsAsTheorySays() {
    YieldResult result =
        Tolerances.of(ARRAY)
            .amplitudeDb(0.2)
            .phaseDeg(2)
            .position(0.004)
            .trials(2000)
            .against(MASK);
    double variance =
        Math.pow(0.2 / 8.686, 2)
            + Math.pow(Math.toRadians(2), 2)
            + Math.pow(2 * Math.PI * 0.004 * 0.5, 2);
    double median = 10 * Math.log10(Math.log(2) * variance / (40 * ARRAY.taperEfficiency()));
    assertThat(result.directions()[600]).isCloseTo(0.5, within(1e-12));
    assertThat(result.envelopeDb(50)[600]).isCloseTo(median, within(0.4));
    assertThat(result.envelopeDb(95)[600] - median)
        .isCloseTo(10 * Math.log10(Math.log(20) / Math.log(2)), within(0.5));
  }

  @Test
  void theYieldIsTheChanceThatNoElementFails() {
    LinearArray array = LinearArray.uniform(10, 0.5).withTaper(Tapers.chebyshev(10, 30));
    Mask mask = Mask.create().peakAt(0).below(0.3, 1, -29.9);
    Tolerances failing = Tolerances.of(array).failureRate(0.05).trials(2000).seed(4);
    assertThat(failing.against(mask).yieldFraction()).isCloseTo(Math.pow(0.95, 10), within(0.035));
    assertThat(failing.against(mask).marginsDb())
        .containsExactly(failing.against(mask).marginsDb());
    assertThat(Tolerances.of(array).trials(5).against(mask).yieldFraction()).isEqualTo(1);
    assertThat(Tolerances.of(array).failureRate(1).trials(5).against(mask).yieldFraction())
        .isZero();
  }

  @Test
  void bitsRoundPhasesAndLevels() {
    LinearArray array =
        LinearArray.of(
            new double[] {0, 1, 2}, new double[] {1, 0.6, 0.01}, new double[] {20, 25, -100});
    LinearArray set = Tolerances.of(array).phaseBits(3).attenuatorBits(3, 2).quantised();
    assertThat(set.phasesDeg()).containsExactly(new double[] {0, 45, -90}, within(1e-9));
    assertThat(Vectors.map(set.amplitudes(), Units::db))
        .containsExactly(new double[] {0, -4, -14}, within(1e-9));
  }
}
