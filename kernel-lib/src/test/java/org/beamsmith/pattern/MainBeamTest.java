package org.beamsmith.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.nulls.NullSteering;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

/** Which lobes are the main beam, on lines, planes and samples. */
class MainBeamTest {
  private static final PlanarArray SPARSE =
      PlanarArray.rectangular(32, 32, .7, .7).steeredToDeg(60, 0);

  private static PlanarArray monopulse(double[] alongY) {
    return PlanarArray.rectangular(16, 8, .5, .5).withTaper(Tapers.bayliss(16, -30, 4), alongY);
  }

  @Test
  void aPlaneKnowsADifferenceBeam() {
    PlanarArray azimuth = monopulse(Tapers.chebyshev(8, -30));
    assertThat(azimuth.pattern().sidelobeLevelDb()).isCloseTo(-28.34, within(0.005));
    assertThat(azimuth.steeredToDeg(20, 50).pattern().sidelobeLevelDb())
        .isCloseTo(-28.34, within(0.005));
    PlanarArray unaimed =
        PlanarArray.of(azimuth.x(), azimuth.y(), azimuth.steeredToDeg(20, 50).currents());
    assertThat(unaimed.pattern().sidelobeLevelDb()).isCloseTo(-28.34, within(0.005));
    double[] taper = Tapers.bayliss(16, -30, 4);
    PlanarArray both = PlanarArray.rectangular(16, 16, .5, .5).withTaper(taper, taper);
    assertThat(both.pattern().sidelobeLevelDb()).isCloseTo(-28.34, within(0.005));
  }

  @Test
  void aScannedDifferenceBeamOfPatchesIsStillAPair() {
    for (double u : new double[] {0.45, -0.45}) {
      LinearArray line =
          LinearArray.uniform(8, .5)
              .withTaper(Tapers.bayliss(8, -25, 3))
              .steeredTo(u)
              .withElement(ElementPattern.cosine(1));
      SphereField sphere = AntennaArray.of(line).turnedDeg(70, 20, 0).pattern();
      assertThat(line.pattern().sidelobeLevelDb())
          .isLessThan(-15)
          .isCloseTo(sphere.sidelobeLevelDb(), within(1e-6));
      assertThat(line.pattern().mainBeam()).isEqualTo(line.pattern().peak());
      assertThat(line.pattern().halfPowerBeamwidthDeg())
          .isCloseTo(sphere.halfPowerBeamwidthDeg(), within(1e-4));
    }
  }

  @Test
  void allLobesRoundASteeredNullAreTheBeam() {
    double[] taper = Tapers.bayliss(16, -30, 4);
    PlanarArray four =
        PlanarArray.rectangular(16, 16, .5, .5).withTaper(taper, taper).steeredToDeg(20, 30);
    assertThat(four.pattern().sidelobeLevelDb()).isCloseTo(-28.34, within(0.005));
    assertThat(PlanarArray.of(four.x(), four.y(), four.currents()).pattern().sidelobeLevelDb())
        .isCloseTo(-28.34, within(0.005));
    // These two are from a dense scan in NumPy.
    assertThat(
            four.withElement(ElementPattern.cosine(1))
                .steeredToDeg(40, 30)
                .pattern()
                .sidelobeLevelDb())
        .isCloseTo(-27.32, within(0.01));
    LinearArray wide =
        LinearArray.uniform(16, .5)
            .withTaper(taper)
            .withElement(ElementPattern.cosine(1))
            .steeredToOffBroadsideDeg(60);
    assertThat(wide.pattern().sidelobeLevelDb()).isCloseTo(-11.64, within(0.01));
    assertThat(AntennaArray.of(wide).pattern().sidelobeLevelDb()).isCloseTo(-11.64, within(0.01));
    LinearArray known = wide.steeredTo(0.7);
    assertThat(
            LinearArray.of(known.positions(), known.currents())
                .withElement(known.element())
                .pattern()
                .sidelobeLevelDb())
        .isEqualTo(known.pattern().sidelobeLevelDb(), within(1e-9));
  }

  @Test
  void weightsRoundedByHandKeepTheirAimAndCanBeSteeredAgain() {
    AntennaArray bare =
        AntennaArray.of(
            PlanarArray.rectangular(12, 12, .7, .7).withElement(ElementPattern.cosine(1)));
    AntennaArray steered = bare.steeredToDeg(60, 0);
    Complex[] rounded =
        Arrays.stream(steered.phasesDeg())
            .mapToObj(p -> Turns.phasor(Math.rint(p / 22.5) / 16))
            .toArray(Complex[]::new);
    assertThat(steered.withWeights(rounded).pattern().halfPowerBeamwidthDeg())
        .isCloseTo(steered.pattern().halfPowerBeamwidthDeg(), within(0.1));
    assertThat(
            bare.withWeights(steered.weights())
                .steeredToDeg(20, 90)
                .pattern()
                .directivityDbi(20, 90))
        .isCloseTo(bare.steeredToDeg(20, 90).pattern().directivityDbi(20, 90), within(1e-6));
  }

  @Test
  void anEndfireBeamKeepsBothWidthsWhenTurned() {
    LinearArray line = LinearArray.uniform(10, .25).steeredTo(1);
    SphereField turned = AntennaArray.of(line).turnedDeg(37, 111, 23).shifted(50, -20, 7).pattern();
    assertThat(turned.crossBeamwidthDeg())
        .isCloseTo(line.pattern().halfPowerBeamwidthDeg(), within(1e-4));
  }

  @Test
  void theAimTellsTheBeamFromItsGratingLobe() {
    assertThat(SPARSE.pattern().cut(0).halfPowerBeamwidthDeg()).isCloseTo(4.55, within(0.005));
    assertThat(SPARSE.pattern().halfPowerBeamwidthDeg()).isCloseTo(4.55, within(0.005));
    assertThat(SPARSE.pattern().sidelobeLevelDb()).isZero();
    PlanarArray nulled = NullSteering.of(SPARSE, new double[] {0.1}, new double[] {0.3});
    assertThat(nulled.pattern().cut(0).halfPowerBeamwidthDeg()).isCloseTo(4.55, within(0.01));
    AntennaArray inSpace = NullSteering.of(AntennaArray.of(SPARSE), Direction.ofDeg(20, 10));
    assertThat(inSpace.pattern().halfPowerBeamwidthDeg()).isCloseTo(4.55, within(0.01));
    assertThat(inSpace.pattern().levelDb(20, 10)).isLessThan(-200);
  }

  @Test
  void aGratingLobeMayStandAboveTheBeam() {
    PlanarField field = SPARSE.withElement(ElementPattern.cosine(1)).pattern();
    double grating = Math.sin(Math.PI / 3) - 1 / 0.7;
    double above = Units.db(Math.sqrt(1 - grating * grating) / 0.5);
    assertThat(field.sidelobeLevelDb()).isCloseTo(above, within(0.03));
    assertThat(field.cut(0).sidelobeLevelDb()).isCloseTo(field.sidelobeLevelDb(), within(1e-6));
    assertThat(field.sphere().mainBeam().direction().thetaDeg()).isCloseTo(60, within(0.3));
    assertThat(field.peak().u()).isCloseTo(grating, within(0.002));
  }

  @Test
  void withNoAimLobesAreSaidToTie() {
    PlanarArray bare = PlanarArray.of(SPARSE.x(), SPARSE.y(), SPARSE.currents());
    assertThatThrownBy(() -> bare.pattern().cut(0).halfPowerBeamwidthDeg())
        .hasMessageContaining("lobes tie");
    assertThatThrownBy(() -> bare.pattern().halfPowerBeamwidthDeg())
        .hasMessageContaining("lobes tie");
    assertThat(bare.pattern().sphere().ties()).hasSize(1);
    assertThat(bare.pattern().cut(0).withMainBeam(0.8, 0.9).halfPowerBeamwidthDeg())
        .isCloseTo(4.55, within(0.005));
    assertThat(bare.withMainBeam(Region.cone(60, 0, 5)).pattern().halfPowerBeamwidthDeg())
        .isCloseTo(4.55, within(0.005));
    assertThat(LinearArray.uniform(8, 1).pattern().ties()).isEmpty();
  }

  @Test
  void bothWidthsPassThroughThePeak() {
    PlanarField field = PlanarArray.rectangular(16, 8, .5, .5).steeredToDeg(30, 0).pattern();
    assertThat(field.crossBeamwidthDeg()).isCloseTo(12.79, within(0.005));
    assertThat(field.halfPowerBeamwidthDeg())
        .isCloseTo(
            LinearArray.uniform(16, .5).steeredTo(.5).pattern().halfPowerBeamwidthDeg(),
            within(1e-6));
    FarField across = field.sphere().cutThrough(Direction.ofDeg(30, 0), Direction.ofDeg(90, 90));
    assertThat(across.halfPowerBeamwidthDeg()).isCloseTo(12.79, within(0.005));
    assertThat(field.sphere().cutAtPhiDeg(0).sidelobeLevelDb())
        .isCloseTo(field.cut(0).sidelobeLevelDb(), within(1e-6));
    assertThat(field.sphere().cutAtThetaDeg(30).peak().direction()).isCloseTo(0, within(1e-3));
    assertThat(across.directivityDbi()).isEqualTo(field.directivityDbi());
  }

  @Test
  void aGratingLobeIsNoHalfOfADifferenceBeam() {
    LinearArray pair = LinearArray.uniform(2, .7).steeredTo(.5);
    LinearArray binomial =
        LinearArray.uniform(4, .7).withTaper(new double[] {1, 3, 3, 1}).steeredTo(.5);
    for (LinearArray line :
        List.of(pair, binomial, LinearArray.of(pair.positions(), pair.currents()))) {
      assertThat(line.pattern().sidelobeLevelDb()).isZero();
      assertThat(AntennaArray.of(line).pattern().sidelobeLevelDb()).isZero();
    }
    assertThat(PlanarArray.rectangular(2, 2, .7, .7).steeredTo(.5, 0).pattern().sidelobeLevelDb())
        .isZero();
    assertThat(LinearArray.uniform(2, .7).withTaper(new double[] {1, -1}).pattern().sidelobes())
        .isEmpty();
  }

  @Test
  void aNamedBeamKeepsItsDeepRipplesAndMovesWhenSteered() {
    double[] heights = {0.9, 0.55, 1, 0.55, 0.9};
    double[] z = Vectors.centred(16, 0.5);
    double[] currents =
        Vectors.map(
            z,
            x ->
                Vectors.sum(
                    Vectors.of(5, m -> heights[m] * Math.cos(2 * Math.PI * x * (m - 2) / 8))));
    LinearArray rippled = LinearArray.of(z, currents);
    LinearArray named = rippled.withMainBeam(-0.27, 0.27);
    double outside = Samplers.highestDb(rippled, 0.375, 1) - Samplers.highestDb(rippled, -1, 1);
    assertThat(rippled.pattern().sidelobeLevelDb()).isGreaterThan(-1.5);
    assertThat(named.pattern().sidelobeLevelDb()).isCloseTo(outside, within(1e-3));
    assertThat(
            named
                .pattern()
                .levelDb(Units.uOfOffBroadsideDeg(named.pattern().halfPowerBeamwidthDeg() / 2)))
        .isCloseTo(-3.0103, within(1e-4));
    assertThat(named.pattern().halfPowerBeamwidthDeg()).isGreaterThan(30);
    assertThat(named.steeredTo(0.3).pattern().sidelobeLevelDb()).isCloseTo(outside, within(1e-3));
    SphereField sphere = AntennaArray.of(named).turnedDeg(40, 70, 10).pattern();
    assertThat(sphere.sidelobeLevelDb()).isCloseTo(outside, within(1e-3));
    assertThat(sphere.halfPowerBeamwidthDeg())
        .isCloseTo(named.pattern().halfPowerBeamwidthDeg(), within(1e-4));
    PlanarArray plane = PlanarArray.rectangular(16, 16, .5, .5).withTaper(currents, currents);
    assertThat(plane.withMainBeam(Region.box(-.27, .27, -.27, .27)).pattern().sidelobeLevelDb())
        .isCloseTo(outside, within(1e-3));
  }

  @Property(seed = "11", tries = 30)
  void noiseIsNoLobe(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 6 + random.nextInt(30);
    FarField clean = LinearArray.uniform(n, .5).withTaper(Tapers.chebyshev(n, -25)).pattern();
    double[] degrees = Vectors.spaced(-90, 90, 1801);
    double[] u = Vectors.map(degrees, Units::uOfOffBroadsideDeg);
    double sigmaDb = random.nextBoolean() ? 0.05 : 0.15;
    Complex[] noisy =
        Arrays.stream(clean.at(u).magnitudes())
            .mapToObj(m -> new Complex(m * Units.amplitude(sigmaDb * random.nextGaussian())))
            .toArray(Complex[]::new);
    FarField circle = FarField.ofSamples(Axis.PHI_DEG, degrees, noisy);
    for (FarField field :
        List.of(FarField.ofSamples(Axis.U, u, noisy), circle, circle.facingDeg(0))) {
      assertThat(field.sidelobeLevelDb()).isCloseTo(-25, within(4 * sigmaDb));
      assertThat(field.firstNullBeamwidthDeg())
          .isCloseTo(clean.firstNullBeamwidthDeg(), within(0.3));
      assertThat(field.sidelobes()).hasSameSizeAs(clean.sidelobes());
    }
  }

  @Test
  void coarseSamplesKeepTheirShoulders() {
    FarField exact = LineSource.of(8, x -> 1).withPhaseError(2, 70).pattern();
    double[] u = Vectors.spaced(-1, 1, 201);
    FarField sampled =
        FarField.ofSamples(Axis.U, u, Arrays.stream(u).mapToObj(exact::at).toArray(Complex[]::new));
    assertThat(sampled.sidelobeLevelDb()).isCloseTo(exact.sidelobeLevelDb(), within(0.05));
    assertThat(sampled.lobes()).hasSameSizeAs(exact.lobes());
  }

  @Test
  void aWidthNeedsSamplesOnBothSides() {
    double[] degrees = Vectors.spaced(0, 90, 91);
    FarField half =
        FarField.ofSamples(
            Axis.PHI_DEG,
            degrees,
            Arrays.stream(degrees)
                .mapToObj(a -> new Complex(Math.cos(Math.toRadians(a))))
                .toArray(Complex[]::new));
    assertThatThrownBy(half::halfPowerBeamwidthDeg).hasMessageContaining("samples end");
  }
}
