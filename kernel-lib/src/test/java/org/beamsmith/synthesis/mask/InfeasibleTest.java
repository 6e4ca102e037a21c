package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;

/** What comes back when no weights can do what was asked. */
class InfeasibleTest {
  private static void assertPlain(DesignReport result) {
    assertThat(result.marginDb()).isCloseTo(-20, within(0.01));
    assertThat(result.amplitudeRatio()).isLessThan(2.51);
    assertThat(result.toString()).contains("grating lobe", "mirror image");
  }

  @Test
  void aCopyOfTheBeamUnderACeilingLeavesPlainWeights() {
    Mask line = Mask.create().peakAt(0.5).below(-1, 0.4, -20).below(0.6, 1, -20);
    assertPlain(Design.to(line).elements(20).spacing(0.9).solve());
    Mask large = Mask.create().peakAt(0.4, 0).below(Region.disc(0.4, 0, 0.15).outside(), -20);
    assertPlain(Design.to(large).on(PlanarArray.rectangular(13, 13, 0.9, 0.9)).solve());
    Mask behind = Mask.create().peakAtDeg(20, 30).below(Region.cone(20, 30, 35).outside(), -20);
    assertPlain(Design.to(behind).on(PlanarArray.rectangular(5, 5, 0.5, 0.5)).solve());
  }

  @Test
  void aMissedLimitOnTheWeightsComesFirst() {
    Mask mask = Mask.create().peakAt(0).below(-1, -0.3, -10).below(0.3, 1, -10);
    DesignResult result = Design.to(mask).elements(10).maxCurrentNorm(0.1).solve();
    assertThat(result.met()).isFalse();
    assertThat(result.toString())
        .startsWith("10 elements. A constraint is not met: the current norm is 0.316");
  }
}
