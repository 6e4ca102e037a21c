package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;

/** A design's beam points where the mask has it, or the verdict says how it does not. */
class PointingTest {
  /** The margin is far larger with the beam in the middle of the gap. */
  private static final Mask LOPSIDED =
      Mask.create().peakAt(0.2).below(-1, 0.05, -20).below(0.5, 1, -20);

  private static double peakU(LinearArray array) {
    double[] u = Vectors.spaced(0, 0.5, 2501);
    return u[Vectors.argMax(Vectors.map(u, x -> array.arrayFactorAt(x).abs()))];
  }

  @Test
  void aScanDoesNotMoveTheBeamOffItsDirection() {
    DesignResult result = Design.to(LOPSIDED).elements(18).overScan(0, 0.4).solve();
    assertThat(peakU(result.array())).isCloseTo(0.2, within(1e-3));
    assertThat(LOPSIDED.check(result.array()).met()).isTrue();
  }

  @Test
  void aBeamPassesThroughItsDirectionWithinTheBand() {
    DesignResult result = Design.to(LOPSIDED).elements(18).overBand(0.97, 1.03).solve();
    assertThat(result.met()).isTrue();
    assertThat(peakU(result.array()) / 0.2).isBetween(0.965, 1.035);
  }

  @Test
  void anAllowanceThatIsUsedIsNamed() {
    Mask mask = Mask.create().peakAt(0.3).below(-1, 0.13, -22).below(0.47, 1, -22);
    DesignResult result = Design.to(mask).elements(21).overBand(0.9, 1.1).solve();
    assertThat(mask.check(result.array()).met()).isFalse();
    assertThat(result.toString()).contains("mask.withPointingLossDb(3)", "gain in the beam");
    assertThat(mask.withPointingLossDb(3).check(result.array()).met()).isTrue();
  }

  @Test
  void anAllowanceThatBuysLittleIsNotUsed() {
    Mask mask = Mask.create().peakAt(0.3).below(-1, 0.2, -15).below(0.6, 1, -15);
    ArrayResult any = Design.to(mask).on(AntennaArray.of(LinearArray.uniform(16, 0.5))).solve();
    assertThat(mask.check(any.array()).met()).isTrue();
    assertThat(any.provenOptimal()).isTrue();
    assertThat(any.marginDb())
        .isCloseTo(Design.to(mask).elements(16).solve().marginDb(), within(0.02));
  }

  @Test
  void aPatternThatPeaksElsewhereShowsTheGainInItsBeam() {
    Mask mask = Mask.create().inPhiDeg().peakAt(10).below(50, 330, -18);
    // NumPy gives 1.47 dBi at the beam for these weights.
    assertThat(Design.to(mask).on(AntennaArray.ring(12, 0.9)).solve().toString())
        .contains("Directivity 10.77 dBi, gain in the beam 1.47 dBi");
  }
}
