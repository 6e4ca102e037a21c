package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.source.ElementPattern.cosine;
import static org.beamsmith.source.ElementPattern.halfWaveDipole;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.synthesis.nulls.NullSteering;
import org.junit.jupiter.api.Test;

/** Worked cases of an array's laws, with values from an independent sum. */
class CombinedCallsTest {
  private static final AntennaArray ONE =
      AntennaArray.at(new double[1], new double[1], new double[1]);

  private static void near(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(0.006));
  }

  private static AntennaArray panel(int columns, int rows, double spacing) {
    return AntennaArray.of(PlanarArray.rectangular(columns, rows, spacing, spacing));
  }

  @Test
  void elementsAddInPhaseWhicheverWayTheyFace() {
    double[] zeros = new double[2];
    AntennaArray pair =
        AntennaArray.at(zeros, new double[] {0, 0.5}, zeros)
            .withElement(halfWaveDipole())
            .withOrientationsDeg(zeros, zeros, new double[] {0, 180});
    near(pair.steeredToDeg(0, 0).pattern().directivityDbi(0, 0), 5.98);
    AntennaArray tangent =
        AntennaArray.ring(16, 1.25)
            .withElement(halfWaveDipole())
            .withOrientationsDeg(
                Vectors.of(16, n -> 90), Vectors.of(16, n -> 22.5 * n), Vectors.of(16, n -> 90));
    near(tangent.steeredToDeg(90, 0).pattern().directivityDbi(90, 0), 9.41);
  }

  @Test
  void aRingIsSteeredAfreshAtAnotherFrequency() {
    SphereField field =
        AntennaArray.ring(32, 2.5)
            .steeredToDeg(90, 0)
            .atFrequency(0.8)
            .steeredToDeg(90, 90)
            .pattern();
    near(field.mainBeam().direction().phiDeg(), 90);
    near(field.directivityDbi(90, 90), 14.23);
  }

  @Test
  void subarraysMakeTheWholeArray() {
    SphereField line =
        AntennaArray.of(LinearArray.uniform(16, 2))
            .withSubarray(AntennaArray.of(LinearArray.uniform(4, 0.5)))
            .pattern();
    near(line.sidelobeLevelDb(), -13.25);
    near(line.directivityDbi(), 18.06);
    AntennaArray tiles = panel(4, 4, 2);
    AntennaArray tile = panel(4, 4, 0.5);
    near(tiles.withSubarray(tile).withElement(cosine(1)).pattern().directivityDbi(), 29.15);
    near(tiles.withElement(cosine(1)).withSubarray(tile).pattern().directivityDbi(), 29.15);
  }

  @Test
  void aWideApertureAsOneElementHasItsFirstSidelobe() {
    ElementPattern aperture = ElementPattern.ofUv((u, v) -> sinc(30 * u) * sinc(30 * v));
    near(ONE.withElement(aperture).pattern().sidelobeLevelDb(), -13.26);
  }

  @Test
  void aNarrowGaussianBeamHasItsClosedFormDirectivity() {
    ElementPattern beam =
        ElementPattern.ofUv((u, v) -> Math.exp(-Math.pow(Math.hypot(u - 0.7, v - 0.04), 2) / 1e-4));
    double cosine = Math.sqrt(1 - 0.7 * 0.7 - 0.04 * 0.04);
    near(ONE.withElement(beam).pattern().directivityDbi(), 10 * Math.log10(8 * cosine / 1e-4));
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  @Test
  void sequentialRotationStaysCircular() {
    double[] quarters = Vectors.of(16, n -> new int[] {0, 1, 3, 2}[n % 2 + 2 * (n / 4 % 2)]);
    AntennaArray array =
        panel(4, 4, 0.5)
            .withElement(ElementPattern.patch(0.33, 0.4))
            .withOrientationsDeg(new double[16], new double[16], Vectors.times(quarters, 90))
            .withWeights(Phasors.of(16, n -> Turns.phasor(-quarters[n] / 4)).toArray());
    assertThat(array.steeredToDeg(0, 0).pattern().axialRatioDb(0, 0)).isLessThan(1e-4);
    SphereField scanned = array.steeredToDeg(40, 200).steeredToDeg(20, 30).pattern();
    assertThat(scanned.axialRatioDb(20, 30)).isLessThan(1);
    assertThat(scanned.crossPolarDb(Polarisation.RIGHT, 20, 30)).isLessThan(-20);
    assertThat(scanned.levelDb(20, 30)).isGreaterThan(-0.1);
  }

  @Test
  void aDifferenceBeamKeepsItsNull() {
    AntennaArray panel = panel(8, 4, 0.5).withElement(ElementPattern.patch(0.33, 0.4));
    double[] signs = Vectors.map(panel.x(), Math::signum);
    AntennaArray weighted = panel.withWeights(new Phasors(signs, new double[32]).toArray());
    for (AntennaArray difference : new AntennaArray[] {panel.withTaper(signs), weighted}) {
      assertThat(difference.steeredToDeg(25, 40).pattern().levelDb(25, 40)).isLessThan(-100);
    }
    AntennaArray ring = AntennaArray.ring(16, 1.25).withElement(halfWaveDipole());
    AntennaArray split = ring.withTaper(Vectors.of(16, n -> n % 8 == 0 ? 0 : n < 8 ? 1 : -1));
    assertThat(split.steeredToDeg(90, 0).pattern().levelDb(90, 0)).isLessThan(-100);
  }

  @Test
  void azimuthAndElevationDoNotFollowTheScan() {
    SphereField field = panel(16, 4, 0.5).withElement(cosine(1)).steeredToDeg(5, 45).pattern();
    assertThat(field.halfPowerBeamwidthDeg()).isCloseTo(8.5, within(0.06));
    assertThat(field.azimuthBeamwidthDeg()).isCloseTo(6.36, within(0.03));
    assertThat(field.elevationBeamwidthDeg()).isCloseTo(25.4, within(0.1));
    assertThat(field.narrowestBeamwidthDeg()).isCloseTo(6.35, within(0.03));
    assertThat(field.widestBeamwidthDeg()).isCloseTo(25.4, within(0.1));
  }

  @Test
  void polarisationTurnsWithTheArray() {
    AntennaArray panel = panel(4, 4, 0.5).withElement(ElementPattern.patch(0.33, 0.4));
    double level = panel.pattern().crossPolarLevelDb(Polarisation.X, Region.cone(0, 0, 30));
    assertThat(level).isCloseTo(-37.6, within(0.06));
    SphereField turned = panel.turnedDeg(90, 0, 0).pattern();
    near(turned.crossPolarLevelDb(Polarisation.CO, Region.cone(90, 0, 30)), level);
    Mask mask =
        Mask.create()
            .peakAtDeg(90, 0)
            .crossPolarBelow(Region.cone(90, 0, 30), Polarisation.CO, -40);
    near(mask.check(turned).marginDb(), -40 - level);
    SphereField across = turned.withPolarisationAxes(Direction.of(1, 0, 0), Direction.of(0, 1, 0));
    near(across.crossPolarLevelDb(Polarisation.CROSS, Region.cone(90, 0, 30)), level);
  }

  @Test
  void aHorizontalDipoleOverGroundHasTheTextbookGain() {
    AntennaArray dipole = ONE.withElement(halfWaveDipole());
    near(dipole.shifted(0, 0, 0.25).overGround().pattern().directivityDbi(), 7.48);
    near(dipole.shifted(0, 0, 0.5).overGround().pattern().directivityDbi(), 8.42);
    assertThatThrownBy(() -> dipole.shifted(0, 0, -0.1).overGround())
        .hasMessageContainingAll("element 1", "under the ground");
    assertThatThrownBy(() -> dipole.turnedDeg(90, 0, 0).shifted(0, 0, 0.1).overGround())
        .hasMessageContainingAll("element 1", "z = -0.15");
    assertThatThrownBy(() -> ONE.shifted(0, 0, 1).overGround())
        .hasMessageContainingAll("isotropic", "no polarisation");
  }

  @Test
  void aGroundBehindPatchesChangesNothing() {
    AntennaArray patches =
        panel(4, 4, 0.5).withElement(ElementPattern.patch(0.33, 0.4)).steeredToDeg(60, 0);
    near(patches.overGround().pattern().directivityDbi(), patches.pattern().directivityDbi());
    near(patches.overGround().pattern().sidelobeLevelDb(), patches.pattern().sidelobeLevelDb());
    near(
        patches.overGround().responses(90, 0, Polarisation.THETA)[0].abs(),
        patches.responses(90, 0, Polarisation.THETA)[0].abs());
    assertThatThrownBy(() -> patches.overGround().withElement(ElementPattern.cosine(1)))
        .hasMessageContaining("cos")
        .hasMessageNotContaining("patch elements");
  }

  @Test
  void steeringIntoTheGroundsNullGivesThePhasesOfThePaths() {
    AntennaArray raised =
        panel(2, 2, 0.5).withElement(ElementPattern.halfWaveDipole()).shifted(0, 0, 1);
    assertThat(raised.overGround().steeredToDeg(60, 90).phasesDeg())
        .containsExactly(raised.steeredToDeg(60, 90).phasesDeg(), within(1e-6));
  }

  @Test
  void callsInDegreesMatchThoseInU() {
    LinearArray line = LinearArray.uniform(8, 0.5);
    FarField nulled = NullSteering.ofOffBroadsideDeg(line, 40).pattern();
    assertThat(nulled.levelDbOffBroadsideDeg(40)).isLessThan(-100);
    near(line.pattern().withMainBeamOffBroadsideDeg(15, 30).mainBeam().levelDb(), -12.80);
    assertThat(Shape.sectorOffBroadsideDeg(-30, 30).jumps())
        .containsExactly(new double[] {-0.5, 0.5}, within(1e-12));
    near(Shape.cosecantOffBroadsideDeg(30, 90).at(1), 0.5);
  }

  @Test
  void metresAndHertzGiveTheSameArrayAsWavelengths() {
    AntennaArray array = panel(4, 4, 0.005).steeredToDeg(30, 0).inMetres(29.9792458e9);
    near(array.x()[1] - array.x()[0], 0.5);
    near(array.pattern().mainBeam().direction().thetaDeg(), 30);
    near(
        array.atFrequencyHz(1.25 * 29.9792458e9).pattern().mainBeam().direction().thetaDeg(),
        Math.toDegrees(Math.asin(0.4)));
    assertThatThrownBy(() -> ONE.atFrequencyHz(1e9)).hasMessageContaining("withFrequencyHz");
    assertThatThrownBy(() -> ONE.withFrequencyHz(28)).hasMessageContaining("28e9");
  }
}
