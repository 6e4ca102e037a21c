package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.nulls.NullSteering;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class PlanarTest {
  @Test
  void aSeparableGridIsTwoLinesAndSteers() {
    double[] taper = Tapers.chebyshev(10, 27);
    PlanarField field =
        PlanarArray.rectangular(10, 10, 0.5, 0.5)
            .withTaper(taper, taper)
            .steeredToDeg(30, 90)
            .pattern();
    assertThat(field.sidelobeLevelDb()).isCloseTo(-27, within(1e-3));
    assertThat(field.peak().v()).isCloseTo(0.5, within(1e-5));
    assertThat(field.atAnglesDeg(new double[] {0, 30}, new double[] {0, 90}).get(3).abs())
        .isCloseTo(Math.pow(Vectors.sum(taper), 2), within(1e-9));
  }

  @Test
  void directivityMatchesTheDoubleSum() {
    PlanarArray array =
        PlanarArray.rings(new double[] {0, 0.6, 1.3}, new int[] {1, 7, 12}).steeredTo(0.3, -0.2);
    double mean = 0;
    for (int a = 0; a < 20; a++) {
      for (int b = 0; b < 20; b++) {
        mean +=
            array.currents()[a].multiply(array.currents()[b].conjugate()).getReal()
                * Scalar.sinc(
                    2 * Math.hypot(array.x()[a] - array.x()[b], array.y()[a] - array.y()[b]));
      }
    }
    assertThat(array.pattern().directivity()).isCloseTo(400 / mean, withinPercentage(1e-6));
    assertThat(
            PlanarArray.rectangular(1, 1, 1, 1)
                .withElement(ElementPattern.cosine(1))
                .pattern()
                .directivity())
        .isCloseTo(6, within(1e-8));
    assertThat(PlanarArray.triangular(5, 5, 0.6).within(0.61).size()).isEqualTo(7);
  }

  @Test
  void nullSteeringNullsAndChangesLittle() {
    PlanarArray array =
        NullSteering.of(
            PlanarArray.triangular(8, 8, 0.55), new double[] {0.4, 0.4}, new double[] {0.1, 0.1});
    assertThat(array.pattern().at(0.4, 0.1).abs()).isLessThan(1e-12);
    assertThat(array.pattern().peak().magnitude()).isGreaterThan(60);
    assertThat(NullSteering.of(LinearArray.uniform(10, 0.5), 0.33).pattern().levelDb(0.33))
        .isLessThan(-250);
  }

  @Test
  void theCeilingHoldsOnADenseScan() {
    Random random = new Random(1);
    PlanarArray scattered =
        PlanarArray.at(
            Vectors.of(25, n -> 0.55 * (n % 5) + 0.1 * random.nextDouble()),
            Vectors.of(25, n -> 0.55 * Math.floorDiv(n, 5) + 0.1 * random.nextDouble()));
    for (PlanarArray layout :
        List.of(
            scattered,
            PlanarArray.rectangular(6, 6, 0.5, 0.5).withElement(ElementPattern.cosine(0.5)))) {
      PlanarResult result =
          Design.planar(layout).peakAt(0.2, 0.1).belowOutside(0.5, -15).nullAt(-0.6, 0.3).solve();
      double[] x = layout.x();
      double[] y = layout.y();
      Complex[] currents = result.array().currents();
      DoubleBinaryOperator level =
          (u, v) ->
              Units.db(
                  Samplers.plainSum(currents, n -> x[n] * u + y[n] * v).abs()
                      * layout.element().at(u, v));
      double worst = -300;
      for (double u : Vectors.spaced(-1, 1, 301)) {
        for (double v : Vectors.spaced(-1, 1, 301)) {
          worst =
              Math.hypot(u, v) <= 1 && Math.hypot(u - 0.2, v - 0.1) >= 0.5
                  ? Math.max(worst, level.applyAsDouble(u, v))
                  : worst;
        }
      }
      assertThat(-15 - worst).isBetween(result.marginDb() - 1e-3, result.marginDb() + 0.05);
      assertThat(level.applyAsDouble(0.2, 0.1)).isCloseTo(0, within(1e-9));
      assertThat(level.applyAsDouble(-0.6, 0.3)).isLessThan(-100);
      assertThat(result.provenOptimal()).isTrue();
    }
  }
}
