package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.SphereLobe;
import org.beamsmith.pattern.Units;
import org.junit.jupiter.api.Test;

class AntennaArrayTest {
  private static final double[] ZERO = {0};
  private static final AntennaArray ONE = AntennaArray.at(ZERO, ZERO, ZERO);
  private static final List<ElementPattern> ELEMENTS =
      List.of(
          ElementPattern.isotropic(),
          ElementPattern.halfWaveDipole(),
          ElementPattern.cosine(1),
          ElementPattern.cosine(0.75));

  /** A measure, or a stand-in where there is none. */
  private static double[] measures(DoubleSupplier... all) {
    return Arrays.stream(all)
        .mapToDouble(
            m -> {
              try {
                return m.getAsDouble();
              } catch (NoSuchMeasureException e) {
                return -999;
              }
            })
        .toArray();
  }

  private static double[] measures(SphereField f) {
    return measures(f::directivityDbi, f::sidelobeLevelDb, f::halfPowerBeamwidthDeg);
  }

  private static AntennaArray moved(AntennaArray array, Random random) {
    return array
        .turnedDeg(180 * random.nextDouble(), 360 * random.nextDouble(), 360 * random.nextDouble())
        .shifted(random.nextGaussian(), 3, -20);
  }

  @Property(seed = "1", tries = 20)
  void aLineMeasuresTheSameThroughEveryDoor(@ForAll long seed) {
    Random random = new Random(seed);
    LinearArray any = Samplers.array(random, 2 + random.nextInt(14));
    ElementPattern element = ELEMENTS.get(random.nextInt(ELEMENTS.size()));
    boolean steered = random.nextBoolean();
    double u = random.nextDouble() * 2 - 1;
    LinearArray unsteered = (steered ? LinearArray.at(any.positions()) : any).withElement(element);
    LinearArray line = steered ? unsteered.steeredTo(u) : unsteered;
    FarField cut = line.pattern();
    double[] wanted =
        measures(cut::directivityDbi, cut::sidelobeLevelDb, cut::halfPowerBeamwidthDeg);
    assertThat(measures(AntennaArray.of(line).pattern())).containsExactly(wanted, within(1e-4));
    assertThat(measures(moved(AntennaArray.of(line), random).pattern()))
        .containsExactly(wanted, within(1e-4));
    PlanarArray flat =
        PlanarArray.of(line.positions(), new double[line.size()], unsteered.currents())
            .withElement(element);
    PlanarField row = (steered ? flat.steeredTo(u, 0) : flat).pattern();
    assertThat(measures(row::directivityDbi, row::sidelobeLevelDb, row::halfPowerBeamwidthDeg))
        .containsExactly(wanted, within(1e-4));
  }

  @Property(seed = "2", tries = 12)
  void aPlaneMeasuresTheSameWhenTurned(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 5 + random.nextInt(25);
    PlanarArray plane =
        PlanarArray.at(random.doubles(n, 0, 3).toArray(), random.doubles(n, 0, 2).toArray())
            .steeredToDeg(80 * random.nextDouble(), 360 * random.nextDouble())
            .withElement(ELEMENTS.get(random.nextInt(ELEMENTS.size())));
    SphereField turned = moved(AntennaArray.of(plane), random).pattern();
    PlanarField field = plane.pattern();
    assertThat(measures(turned))
        .containsExactly(
            measures(field::directivityDbi, field::sidelobeLevelDb, field::halfPowerBeamwidthDeg),
            within(1e-3));
    assertThat(measures(turned::crossBeamwidthDeg))
        .containsExactly(measures(field::crossBeamwidthDeg), within(1e-3));
  }

  @Property(seed = "3", tries = 6)
  void aCloudAgreesWithPlainSums(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 4 + random.nextInt(40);
    double[][] r =
        Stream.generate(() -> random.doubles(n, 0, 2).toArray()).limit(3).toArray(double[][]::new);
    Complex[] w = Samplers.currents(random, n).toArray();
    AntennaArray cloud = AntennaArray.at(r[0], r[1], r[2]).withWeights(w);
    double mean = 0;
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        double apart =
            Vectors.norm(new double[] {r[0][a] - r[0][b], r[1][a] - r[1][b], r[2][a] - r[2][b]});
        mean += w[a].multiply(w[b].conjugate()).getReal() * Scalar.sinc(2 * apart);
      }
    }
    Region cap = Region.cone(70, 10, 25);
    double best = 0;
    double inCap = 0;
    for (int k = 0; k < 20_000; k++) {
      Direction d =
          Direction.ofDeg(Math.toDegrees(Math.acos(1 - (k + 0.5) / 10_000)), 137.50776 * k);
      double value =
          Samplers.plainSum(w, i -> r[0][i] * d.x() + r[1][i] * d.y() + r[2][i] * d.z()).abs();
      best = Math.max(best, value);
      inCap = cap.contains(d) ? Math.max(inCap, value) : inCap;
    }
    SphereField field = cloud.pattern();
    double peak = field.peak().magnitude();
    assertThat(peak).isBetween(best * (1 - 1e-12), best * 1.01);
    assertThat(field.directivity()).isCloseTo(peak * peak / mean, withinPercentage(1e-7));
    assertThat(peak * Units.amplitude(field.highestDb(cap)))
        .isBetween(inCap * (1 - 1e-12), inCap + 0.05 * peak);
    assertThat(measures(moved(cloud, random).pattern()::sidelobeLevelDb))
        .containsExactly(measures(field::sidelobeLevelDb), within(1e-5));
  }

  @Test
  void elementsHaveTheirPublishedFigures() {
    assertThat(ONE.withElement(ElementPattern.shortDipole()).pattern().directivity())
        .isCloseTo(1.5, within(1e-9));
    assertThat(ONE.withElement(ElementPattern.halfWaveDipole()).pattern().directivity())
        .isCloseTo(1.64092, within(1e-5));
    SphereField sector =
        AntennaArray.of(LinearArray.uniform(1, 1).withElement(ElementPattern.tr38901(45)))
            .pattern();
    assertThat(sector.levelDb(90, 32.5)).isCloseTo(-3, within(1e-9));
    assertThat(sector.levelDb(90 + 65, -32.5)).isCloseTo(-15, within(1e-9));
    assertThat(sector.frontToBackDb()).isCloseTo(30, within(1e-9));
    assertThat(sector.directivityDbi()).isCloseTo(9.826, within(0.002));
    assertThat(
            sector
                .at(70, 20, Polarisation.PHI)
                .divide(sector.at(70, 20, Polarisation.THETA))
                .getReal())
        .isCloseTo(1, within(1e-9));
    SphereField patch = ONE.withElement(ElementPattern.patch(0.3, 0.4)).pattern();
    assertThat(patch.levelDb(90, 0)).isCloseTo(Units.db(Math.cos(0.3 * Math.PI)), within(1e-9));
    assertThat(patch.levelDb(60, 90))
        .isCloseTo(Units.db(0.5 * Scalar.sinc(0.4 * Math.sqrt(0.75))), within(1e-9));
    assertThat(patch.crossPolarDb(Polarisation.X, 60, 45))
        .isCloseTo(Units.db(1 / 3.0), within(1e-9));
    assertThat(patch.crossPolarLevelDb(Polarisation.X, Region.cone(0, 0, 10)))
        .isCloseTo(
            patch.only(Polarisation.Y).directivityDbi(10, 45) - patch.directivityDbi(),
            within(0.01));
  }

  @Test
  void anElementMayPeakOutsideTheCutOfALine() {
    ElementPattern leaning = ElementPattern.ofUv((u, v) -> Math.sqrt(1 - u * u - v * v) * (1 + v));
    LinearArray line = LinearArray.uniform(6, 0.6).withElement(leaning);
    assertThat(line.pattern().directivityDbi())
        .isCloseTo(AntennaArray.of(line).pattern().directivityDbi(), within(1e-6));
    assertThat(AntennaArray.of(line).pattern().levelDb(90, 0))
        .isCloseTo(-Units.db(1.5 * Math.sqrt(0.75)), within(1e-6));
  }

  @Test
  void crossedDipolesInQuadratureAreCircular() {
    double[] two = new double[2];
    SphereField turnstile =
        AntennaArray.at(two, two, two)
            .withElement(ElementPattern.shortDipole())
            .withOrientationsDeg(two, two, new double[] {0, 90})
            .withWeights(new Complex[] {Complex.ONE, new Complex(0, -1)})
            .pattern();
    assertThat(turnstile.axialRatioDb(0, 30)).isCloseTo(0, within(1e-9));
    assertThat(turnstile.axialRatioDb(60, 10)).isCloseTo(Units.db(2), within(1e-9));
    assertThat(turnstile.axialRatioDb(90, 10)).isInfinite();
    assertThat(turnstile.only(Polarisation.RIGHT).peak().direction().thetaDeg())
        .isCloseTo(0, within(1e-4));
    assertThat(turnstile.only(Polarisation.LEFT).peak().direction().thetaDeg())
        .isCloseTo(180, within(1e-4));
    assertThatThrownBy(() -> ONE.pattern().axialRatioDb(0, 0))
        .hasMessageContaining("no polarisation");
  }

  @Test
  void aCylinderOfPatchesAgreesWithAPlainSum() {
    AntennaArray drum =
        AntennaArray.cylinder(12, 3, 1, 0.6)
            .withElement(ElementPattern.cosine(1))
            .steeredToDeg(100, 30);
    Complex[] w = drum.weights();
    double[] x = drum.x();
    double[] y = drum.y();
    double[] z = drum.z();
    ToDoubleFunction<Direction> plain =
        d -> {
          Complex[] seen = new Complex[36];
          Arrays.setAll(seen, n -> w[n].multiply(Math.max(0, x[n] * d.x() + y[n] * d.y())));
          return Samplers.plainSum(seen, n -> x[n] * d.x() + y[n] * d.y() + z[n] * d.z()).abs();
        };
    double mean =
        IntStream.range(0, 20_000)
            .mapToObj(
                k ->
                    Direction.ofDeg(
                        Math.toDegrees(Math.acos(1 - (k + 0.5) / 10_000)), 137.50776 * k))
            .mapToDouble(plain)
            .map(m -> m * m)
            .average()
            .orElseThrow();
    Direction aim = Direction.ofDeg(100, 30);
    assertThat(drum.pattern().directivityDbi(100, 30))
        .isCloseTo(Units.db(plain.applyAsDouble(aim) / Math.sqrt(mean)), within(0.003));
    SphereLobe peak = drum.pattern().peak();
    assertThat(peak.magnitude())
        .isCloseTo(plain.applyAsDouble(peak.direction()), within(1e-9))
        .isGreaterThan(plain.applyAsDouble(aim));
    Phasors weights = Phasors.checked("w", w);
    Phasors conjugate = new Phasors(weights.re, Vectors.times(weights.im, -1));
    assertThat(Phasors.product(drum.manifold().powerMatrix(), weights).dot(conjugate).getReal())
        .isCloseTo(mean, withinPercentage(0.05));
  }

  @Test
  void gridsOfAnglesAndSetsOfWeightsAgreeWithSingleDirections() {
    double[] theta = {-20, 0, 35, 90, 170};
    double[] phi = Vectors.spaced(0, 330, 12);
    AntennaArray drum = AntennaArray.cylinder(8, 3, 1, 0.6);
    for (AntennaArray array :
        List.of(
            drum,
            drum.withElement(ElementPattern.tr38901(45)),
            AntennaArray.at(drum.x(), drum.y(), drum.z())
                .withElement(ElementPattern.shortDipole()))) {
      AntennaArray steered = array.steeredToDeg(50, 10);
      double[] singly =
          Vectors.of(60, k -> steered.pattern().magnitude(theta[k / 12], phi[k % 12]));
      assertThat(steered.pattern().magnitudes(theta, phi)).containsExactly(singly, within(1e-8));
      assertThat(
              array.magnitudes(new Complex[][] {array.weights(), steered.weights()}, theta, phi)[1])
          .containsExactly(singly, within(1e-10));
    }
  }

  @Test
  void subarraysAreTheWholeArray() {
    ElementPattern patch = ElementPattern.patch(0.3, 0.4);
    AntennaArray tile = AntennaArray.of(PlanarArray.rectangular(2, 3, .5, .5).withElement(patch));
    AntennaArray tiled = AntennaArray.of(PlanarArray.rectangular(4, 2, 1, 1.5)).withSubarray(tile);
    AntennaArray whole = AntennaArray.of(PlanarArray.rectangular(8, 6, .5, .5).withElement(patch));
    assertThat(measures(tiled.pattern())).containsExactly(measures(whole.pattern()), within(1e-6));
    assertThat(measures(tiled.atFrequency(1.3).pattern()))
        .containsExactly(measures(whole.atFrequency(1.3).pattern()), within(1e-6));
  }

  @Test
  void phaseShiftersSquintAndTimeDelaysDoNot() {
    AntennaArray panel =
        AntennaArray.of(PlanarArray.rectangular(12, 12, .5, .5)).steeredToDeg(40, 200);
    double squinted = Math.toDegrees(Math.asin(Math.sin(Math.toRadians(40)) / 1.4));
    assertThat(
            panel
                .atFrequency(1.4)
                .pattern()
                .mainBeam()
                .direction()
                .angleDegTo(Direction.ofDeg(squinted, 200)))
        .isLessThan(1e-4);
    assertThat(
            panel
                .withTimeDelay()
                .atFrequency(1.4)
                .pattern()
                .mainBeam()
                .direction()
                .angleDegTo(Direction.ofDeg(40, 200)))
        .isLessThan(1e-4);
    assertThat(
            panel
                .steeredToDeg(110, 20)
                .pattern()
                .peak()
                .direction()
                .angleDegTo(Direction.ofDeg(110, 20)))
        .isLessThan(1e-4);
    assertThatThrownBy(() -> panel.atFrequency(2.4e9)).hasMessageContaining("over the present one");
  }

  @Test
  void aGivenMatrixGivesReflectionsAndMismatch() {
    Complex self = new Complex(0.1);
    Complex mutual = new Complex(0, 0.3);
    AntennaArray pair =
        AntennaArray.of(LinearArray.uniform(2, .5))
            .withScattering(new Complex[][] {{self, mutual}, {mutual, self}}, 50);
    Complex active = self.add(mutual);
    assertThat(pair.activeReflections()[1].subtract(active).abs()).isLessThan(1e-15);
    assertThat(
            pair.activeImpedances()[0]
                .subtract(Complex.ONE.add(active).divide(Complex.ONE.subtract(active)).multiply(50))
                .abs())
        .isLessThan(1e-12);
    assertThat(pair.pattern().realisedGainDbi()).isCloseTo(10 * Math.log10(2 * 0.9), within(1e-9));
    assertThatThrownBy(ONE::activeReflections).hasMessageContaining("no ports");
  }
}
