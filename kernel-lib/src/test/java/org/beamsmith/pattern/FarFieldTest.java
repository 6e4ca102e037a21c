package org.beamsmith.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.shaping.WoodwardLawson;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class FarFieldTest {
  /** sin(x)/x is at half power here. */
  private static final double HALF_POWER = 1.3915573782515103;

  @Test
  void aUniformArrayHasItsClosedForms() {
    FarField field = LinearArray.uniform(20, 0.5).pattern();
    assertThat(field.directivity()).isCloseTo(20, within(1e-9));
    assertThat(field.firstNullBeamwidthDeg())
        .isCloseTo(2 * Math.toDegrees(Math.asin(0.1)), within(1e-7));
    assertThat(field.nulls())
        .containsExactly(
            IntStream.rangeClosed(-10, 10).filter(k -> k != 0).mapToDouble(k -> k / 10.0).toArray(),
            within(1e-8));
    assertThat(field.sidelobes()).hasSize(18);
  }

  @Test
  void aBeamUnderATenthOfADegreeIsMeasured() {
    FarField field = LinearArray.uniform(20_000, 0.5).steeredTo(0.3).pattern();
    double half = HALF_POWER / (Math.PI * 10_000);
    assertThat(field.halfPowerBeamwidthDeg())
        .isCloseTo(
            Math.toDegrees(Math.asin(0.3 + half) - Math.asin(0.3 - half)), withinPercentage(1e-4));
    assertThat(field.sidelobeLevelDb()).isCloseTo(-13.2615, within(1e-3));
    assertThat(field.directivity()).isCloseTo(20_000, withinPercentage(1e-6));
  }

  @Test
  void anEndfireBeamIsACone() {
    for (double aim : new double[] {-1, 1}) {
      FarField field = LinearArray.uniform(10, 0.25).steeredTo(aim).pattern();
      assertThat(field.peak().direction()).isEqualTo(aim);
      assertThat(field.firstNullBeamwidthDeg())
          .isCloseTo(2 * Math.toDegrees(Math.acos(0.6)), within(1e-6));
      assertThat(field.levelDb(aim * Math.cos(Math.toRadians(field.halfPowerBeamwidthDeg() / 2))))
          .isCloseTo(-3.0103, within(1e-4));
      assertThat(field.directivity()).isCloseTo(10, within(1e-9));
    }
  }

  @Test
  void aLobeCutByTheEdgeCounts() {
    FarField field = LinearArray.uniform(2, 0.75).pattern();
    assertThat(field.sidelobeLevelDb()).isCloseTo(-3.0103, within(1e-4));
    assertThat(field.sidelobes()).extracting(Lobe::direction).containsExactly(-1.0, 1.0);
  }

  @Test
  void bothLobesOfADifferencePatternAreTheMainBeam() {
    FarField field =
        LinearArray.uniform(400, 0.5).withTaper(Vectors.of(400, n -> n < 200 ? -1 : 1)).pattern();
    assertThat(field.sidelobeLevelDb()).isCloseTo(-10.57, within(0.01));
    assertThat(field.firstNullBeamwidthDeg())
        .isCloseTo(2 * Math.toDegrees(Math.asin(0.01)), within(1e-4));
  }

  @Test
  void ripplesBelongToAFlatTop() {
    FarField field = WoodwardLawson.of(Shape.sector(-0.5, 0.5)).array(20, 0.5).pattern();
    assertThat(field.sidelobeLevelDb()).isCloseTo(-29.633 - 0.275, within(0.01));
    assertThat(field.halfPowerBeamwidthDeg()).isBetween(54.0, 58.0);
  }

  @Test
  void tinyLobesCrowdedAtTheEdgeAreFound() {
    for (int n : new int[] {3, 4, 5, 8}) {
      FarField field = LinearArray.uniform(n, 0.5).withTaper(Tapers.chebyshev(n, 120)).pattern();
      assertThat(field.sidelobeLevelDb()).isCloseTo(-120, within(0.01));
    }
  }

  @Test
  void missingMeasuresSaySo() {
    FarField one = LinearArray.uniform(1, 0.5).pattern();
    assertThatThrownBy(one::sidelobeLevelDb).isInstanceOf(NoSuchMeasureException.class);
    assertThatThrownBy(one::halfPowerBeamwidthDeg).hasMessageContaining("omnidirectional");
    assertThat(one.directivityDbi()).isCloseTo(0, within(1e-12));
    double[] binomial =
        Vectors.of(
            30,
            k -> org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble(29, k));
    FarField smooth = LinearArray.uniform(30, 0.5).withTaper(binomial).pattern();
    assertThatThrownBy(smooth::sidelobeLevelDb).hasMessageContaining("no sidelobes");
    assertThat(smooth.firstNullBeamwidthDeg()).isEqualTo(180);
    assertThatThrownBy(() -> LinearArray.uniform(2, 0.2).pattern().firstNullBeamwidthDeg())
        .hasMessageContaining("no null");
    assertThatThrownBy(
            () -> LinearArray.uniform(5, 0.5).withTaper(new double[5]).pattern().directivity())
        .hasMessageContaining("zero");
  }

  @Property(seed = "2")
  void lobesAndDirectivityAgreeWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    LinearArray array = Samplers.array(random, 2 + random.nextInt(14));
    double[] scan = Samplers.scan(array, -1, 1);
    double[] tops =
        IntStream.range(0, scan.length)
            .filter(
                i ->
                    (i == 0 || scan[i] > scan[i - 1])
                        && (i == scan.length - 1 || scan[i] > scan[i + 1]))
            .mapToDouble(i -> scan[i])
            .toArray();
    assertThat(array.pattern().lobes().stream().mapToDouble(Lobe::magnitude).toArray())
        .containsExactly(tops, within(1e-3));

    double[] z = array.positions();
    Complex[] c = array.currents();
    double mean = 0;
    for (int a = 0; a < z.length; a++) {
      for (int b = 0; b < z.length; b++) {
        mean += c[a].multiply(c[b].conjugate()).getReal() * Scalar.sinc(2 * (z[a] - z[b]));
      }
    }
    assertThat(array.pattern().directivity())
        .isCloseTo(Math.pow(array.pattern().peak().magnitude(), 2) / mean, withinPercentage(1e-7));
  }

  @Test
  void directionsOutsideVisibleSpaceAreRefused() {
    assertThatThrownBy(() -> LinearArray.uniform(4, 0.5).pattern().at(30))
        .hasMessageStartingWith("u is 30; it must be from -1 to 1")
        .hasMessageContaining("uOfOffBroadsideDeg");
  }
}
