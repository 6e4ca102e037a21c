package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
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

  @Test
  void aPlanesErrorFloorCountsHeightErrorsAtBroadside() {
    PlanarArray plane =
        PlanarArray.rectangular(6, 6, 0.5, 0.5).withTaper(Tapers.binomial(6), Tapers.binomial(6));
    Mask mask = Mask.create().peakAt(0, 0).below(Region.disc(0.95, 0, 0.02), -40);
    YieldResult result = Tolerances.of(plane).phaseDeg(2).position(0.005).trials(150).against(mask);
    double variance = Math.pow(Math.toRadians(2), 2) + Math.pow(2 * Math.PI * 0.005, 2);
    double power = Math.pow(252.0 / 1024, 2);
    assertThat(result.directions()[200]).isCloseTo(90, within(1e-9));
    // There the errors are all in quadrature, so the field is a real Gaussian, with median 0.6745.
    assertThat(result.envelopeDb(50)[200])
        .isCloseTo(10 * Math.log10(0.455 * variance * power), within(2.0));
    assertThat(result.envelopeDb(50)[0]).isCloseTo(0, within(1e-6));
    assertThat(result.yieldFraction()).isBetween(0.4, 0.8);
  }

  @Test
  void aLineInSpaceHasTheMarginsOfTheLine() {
    LinearArray array = LinearArray.uniform(8, 0.5).withTaper(Tapers.chebyshev(8, 30));
    Mask alongU = Mask.create().peakAt(0).below(-1, -0.5, -25).below(0.5, 1, -25);
    Mask cones =
        Mask.create()
            .peakAtDeg(90, 0)
            .below(Region.cone(0, 0, 60).or(Region.cone(180, 0, 60)), -25);
    Tolerances errors = Tolerances.of(array).amplitudeDb(0.5).phaseDeg(3).position(0.01).trials(6);
    assertThat(errors.against(cones).marginsDb())
        .containsExactly(errors.against(alongU).marginsDb(), within(1e-3));
  }

  @Test
  void coupledPortsAreHeldRoundTheCircle() {
    AntennaArray wires =
        AntennaArray.of(DipoleArray.ring(8, 0.5).withModel(DipoleModel.thinWire(0.47, 0.001)), 50)
            .steeredToDeg(90, 0);
    Mask mask = Mask.create().inPhiDeg().peakAt(0).below(60, 300, -3);
    Tolerances threeBits = Tolerances.of(wires).phaseBits(3).trials(3);
    FarField cut = threeBits.quantisedArray().pattern().cutAtThetaDeg(90);
    assertThat(threeBits.quantisedArray().hasPorts()).isTrue();
    assertThat(threeBits.against(mask).marginsDb()[2])
        .isCloseTo(-3 - cut.highestDb(60, 300) + cut.levelDb(0), within(1e-4));
    assertThat(threeBits.position(0.01).against(mask).marginsDb()).doesNotHaveDuplicates();
  }

  @Test
  void theAimAndTheMainBeamSurviveQuantising() {
    PlanarArray plane = PlanarArray.rectangular(32, 32, 0.7, 0.7).steeredToDeg(60, 0);
    Tolerances sixBits = Tolerances.of(plane).phaseBits(6);
    assertThat(sixBits.quantisedPlanar().pattern().cut(0).halfPowerBeamwidthDeg())
        .isCloseTo(4.55, within(0.02));
    assertThat(sixBits.quantisedArray().pattern().mainBeam().direction().x())
        .isCloseTo(Math.sqrt(0.75), within(1e-3));
    assertThatIllegalArgumentException()
        .isThrownBy(sixBits::quantised)
        .withMessageContaining("quantisedPlanar");
    LinearArray line = LinearArray.uniform(32, 0.7).steeredTo(0.866);
    assertThat(Tolerances.of(line).phaseBits(4).quantised().pattern().peak().direction())
        .isCloseTo(0.866, within(0.002));
    LinearArray named = LinearArray.uniform(16, 0.5).withMainBeam(-0.25, 0.25);
    assertThat(Tolerances.of(named).phaseBits(4).quantised().pattern().sidelobeLevelDb())
        .isCloseTo(named.pattern().sidelobeLevelDb(), within(1e-9))
        .isLessThan(-17);
  }

  @Test
  void anElementThatIsOffStaysOff() {
    LinearArray thinned = LinearArray.uniform(3, 0.5).withTaper(new double[] {1, 0, 1});
    assertThat(Tolerances.of(thinned).attenuatorBits(3, 2).quantised().amplitudes())
        .containsExactly(1, 0, 1);
  }
}
