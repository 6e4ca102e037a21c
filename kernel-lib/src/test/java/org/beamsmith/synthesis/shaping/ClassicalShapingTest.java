package org.beamsmith.synthesis.shaping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Outcome;
import org.beamsmith.synthesis.spacing.CurrentSampling;
import org.beamsmith.synthesis.spacing.DensityTaper;
import org.beamsmith.synthesis.spacing.GaussianQuadrature;
import org.beamsmith.synthesis.taper.Distributions;
import org.junit.jupiter.api.Test;

class ClassicalShapingTest {
  private static final Shape LOPSIDED = Shape.cosecant(0.13, 0.71);

  @Test
  void fourierCurrentsHaveTheirClosedFormOddAndEven() {
    for (int n : new int[] {10, 11}) {
      LinearArray array = Fourier.array(Shape.sector(0.1, 0.7), n, 0.5);
      for (int i = 0; i < n; i++) {
        double z = array.positions()[i];
        assertThat(
                array
                    .currents()[i]
                    .subtract(
                        ComplexUtils.polar2Complex(0.3, -2 * Math.PI * 0.4 * z)
                            .multiply(Scalar.sinc(0.6 * z)))
                    .abs())
            .isLessThan(1e-13);
      }
    }
    assertThat(Fourier.lineSource(Shape.sector(-0.5, 0.5), 8).at(0.3).getReal())
        .isCloseTo(Scalar.sinc(1.2), within(1e-13));
  }

  @Property(seed = "8")
  void woodwardLawsonPassesThroughItsSamples(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 4 + random.nextInt(30);
    double spacing = 0.3 + 0.1 * random.nextInt(3);
    WoodwardLawson method =
        random.nextBoolean()
            ? WoodwardLawson.of(LOPSIDED)
            : WoodwardLawson.of(LOPSIDED).evenSamples();
    double[] u = method.samplePoints(n * spacing);
    for (Radiator source : List.of(method.array(n, spacing), method.lineSource(n * spacing))) {
      assertThat(source.pattern().at(u).real())
          .containsExactly(Vectors.map(u, LOPSIDED::at), within(1e-9));
    }
    assertThat(
            method.composing(n, spacing).stream()
                .mapToDouble(part -> part.pattern().at(0.33).getReal())
                .sum())
        .isCloseTo(method.array(n, spacing).pattern().at(0.33).getReal(), within(1e-12));
  }

  @Test
  void derivativeControlMatchesValueAndSlope() {
    LinearArray array =
        DerivativeControl.array(
            LOPSIDED,
            new double[] {-1.1, -0.4, 0.1, 0.7, 1.3},
            new double[] {-0.5, 0.4, 0.9},
            new int[] {1, 3, 1});
    assertThat(array.pattern().at(0.4).subtract(0.13 / 0.4).abs()).isLessThan(1e-10);
    assertThat(array.pattern().at(0.4001).subtract(array.pattern().at(0.3999)).getReal() / 0.0002)
        .isCloseTo(-0.13 / 0.16, within(1e-5));
    assertThatThrownBy(
            () -> MatrixMethod.array(LOPSIDED, new double[] {0, 0.5}, new double[] {0.2, 0.2}))
        .hasMessageContaining("independent");
  }

  @Test
  void iterativeSamplingMeetsItsTolerance() {
    Shape sector = Shape.sector(-0.5, 0.5);
    var run = IterativeSampling.run(sector, WoodwardLawson.of(sector).array(20, 0.5), 0.011, 200);
    assertThat(run.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(Vectors.max(Samplers.scan(run.result(), 0.65, 1))).isLessThan(0.011);
  }

  @Test
  void unequalArraysStandForTheirSource() {
    LineSource source = LineSource.of(6, Distributions.cosine());
    assertThat(DensityTaper.of(source).array(5).positions()[4])
        .isCloseTo(6 * Math.asin(0.8) / Math.PI, within(1e-6));
    Complex wanted = source.pattern().at(0.12);
    assertThat(GaussianQuadrature.array(source, 24, 24).pattern().at(0.12).subtract(wanted).abs())
        .isLessThan(1e-10);
    assertThat(CurrentSampling.array(source, 24).pattern().at(0.12).subtract(wanted).abs())
        .isLessThan(0.01);
    assertThat(
            CurrentSampling.array(LineSource.of(6, x -> Math.sin(2 * Math.PI * x)), 4).positions())
        .containsExactly(new double[] {-2.25, -0.75, 0.75, 2.25}, within(1e-5));
    // Half a triangle has its centroid a third of the way along.
    assertThat(CurrentSampling.array(LineSource.of(6, Distributions.triangular()), 2).positions())
        .containsExactly(new double[] {-1, 1}, within(1e-5));
  }

  @Test
  void iterativeSamplingConvergesWhenBothEndsOfVisibleSpaceShareOneBeam() {
    for (double edge : new double[] {0.3, 0.42, 0.5, 0.7}) {
      Shape sector = Shape.sector(-edge, edge);
      for (int elements : new int[] {11, 12, 15, 21}) {
        var run = IterativeSampling.run(sector, Fourier.array(sector, elements, 0.5), 0.015, 50);
        assertThat(run.outcome()).as("%s, %s", edge, elements).isEqualTo(Outcome.CONVERGED);
      }
    }
  }
}
