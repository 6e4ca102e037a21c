package org.beamsmith.synthesis.nulls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;

class MinimumVarianceTest {
  private static final AntennaArray LINE = AntennaArray.of(LinearArray.uniform(10, 0.5));

  @Test
  void oneInterfererCostsWhatTheClosedFormSays() {
    MinimumVariance scene = MinimumVariance.towardDeg(80, 0).interferer(65, 0, 30);
    double psi = Math.PI * (Math.cos(Math.toRadians(65)) - Math.cos(Math.toRadians(80)));
    double overlap = Math.pow(Math.sin(5 * psi) / Math.sin(psi / 2), 2);
    AntennaArray best = scene.on(LINE);
    assertThat(best.pattern().at(80, 0).subtract(1).abs()).isLessThan(1e-10);
    assertThat(scene.signalToNoiseDb(best))
        .isCloseTo(10 * Math.log10(10 - 1000 * overlap / (1 + 1000 * 10)), within(1e-8));
    assertThat(scene.signalToNoiseDb(LINE.steeredToDeg(80, 0)))
        .isCloseTo(10 * Math.log10(100 / (10 + 1000 * overlap)), within(1e-8));
  }

  @Test
  void skyNoiseGivesUzkovsEndfireDirectivity() {
    AntennaArray close = AntennaArray.of(LinearArray.uniform(3, 0.03));
    AntennaArray best = MinimumVariance.towardDeg(0, 0).skyNoise(100).on(close);
    assertThat(best.pattern().directivity()).isBetween(8.95, 9.0);
  }

  @Test
  void aCovarianceGivesTheWeightsOfItsScene() {
    Complex[][] matrix = new Complex[10][10];
    for (int m = 0; m < 10; m++) {
      for (int n = 0; n < 10; n++) {
        matrix[m][n] = ComplexUtils.polar2Complex(100, Math.PI * (m - n) * 0.5);
      }
    }
    MinimumVariance look = MinimumVariance.towardDeg(100, 0);
    Complex[] expected = look.interferer(60, 0, 20).on(LINE).weights();
    Complex[] found = look.covariance(matrix, 1).on(LINE).weights();
    for (int n = 0; n < 10; n++) {
      assertThat(found[n].subtract(expected[n]).abs()).isLessThan(1e-10);
    }
    matrix[3][3] = new Complex(-5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> look.covariance(matrix, 1))
        .withMessageContaining("positive definite");
    matrix[2][1] = Complex.ONE;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> look.covariance(matrix, 1))
        .withMessageContaining("matrix[2][1]");
  }

  @Test
  void noNearbyWeightsDoBetterOnCoupledWires() {
    AntennaArray wires =
        AntennaArray.of(DipoleArray.ring(6, 0.4).withModel(DipoleModel.thinWire(0.47, 0.001)), 50);
    MinimumVariance scene = MinimumVariance.towardDeg(90, 10).interferer(80, 75, 40).skyNoise(3);
    AntennaArray best = scene.on(wires);
    assertThat(best.pattern().levelDb(80, 75)).isLessThan(-60);
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 20; trial++) {
      Complex[] nearby =
          Arrays.stream(best.weights())
              .map(
                  w -> w.add(new Complex(random.nextGaussian(), random.nextGaussian()).divide(1e5)))
              .toArray(Complex[]::new);
      assertThat(scene.signalToNoiseDb(wires.withWeights(nearby)))
          .isLessThan(scene.signalToNoiseDb(best));
    }
  }
}
