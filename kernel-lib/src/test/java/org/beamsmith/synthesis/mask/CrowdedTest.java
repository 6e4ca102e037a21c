package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;

import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Elements closer than half a wavelength, whose optimum lies past what rounding allows. */
class CrowdedTest {
  @ParameterizedTest
  @CsvSource({
    "20, 0.25, 0.2",
    "80, 0.25, 0",
    "80, 0.35, 0",
    "80, 0.4, 0.2",
    "100, 0.4, 0",
    "160, 0.45, 0",
    "240, 0.4, 0"
  })
  void aLineDoesNoWorseThanChebyshev(int elements, double spacing, double u) {
    double edge = 1.2 / elements / spacing;
    Mask mask = Mask.create().peakAt(u).below(-1, u - edge, -25).below(u + edge, 1, -25);
    DesignResult result = Design.to(mask).elements(elements).spacing(spacing).solve();
    double x0 = 1 / Math.cos(Math.PI * spacing * edge);
    double dolphDb = Decibels.of(Math.cosh((elements - 1) * Math.log(x0 + Math.sqrt(x0 * x0 - 1))));
    assertThat(mask.check(result.array()).marginDb()).isGreaterThan(dolphDb - 25);
    assertThat(result.toString()).doesNotContain("No weights do better");
  }

  /** CVXPY with Clarabel reaches a margin of 1.41 dB. */
  @Test
  void aPlaneDoesAsWellAsCvxpy() {
    PlanarArray grid = PlanarArray.rectangular(12, 12, 0.3, 0.3);
    assertThat(Design.planar(grid).belowOutside(0.3, -25).solve().marginDb()).isGreaterThan(1.4);
  }

  /** CVXPY finds weights of norm 1,150 with a margin of 4.70 dB. */
  @Test
  void aLargeDesignThatIsHeldBackByItsNormClaimsNoProof() {
    PlanarResult result =
        Design.planar(PlanarArray.rectangular(13, 13, 0.25, 0.25)).belowOutside(0.3, -25).solve();
    assertThat(result.provenOptimal()).isFalse();
    assertThat(result.marginDb() + result.optimalityGapDb().orElse(Double.POSITIVE_INFINITY))
        .isGreaterThan(4.7);
    assertThat(result.toString())
        .contains("larger weights may do better")
        .doesNotContain("of the optimum");
  }
}
