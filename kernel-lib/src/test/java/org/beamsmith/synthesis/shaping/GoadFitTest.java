package org.beamsmith.synthesis.shaping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.ShapeFit;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;

class GoadFitTest {
  private static final Shape SECTOR = Shape.sector(-0.5, 0.5);
  private static final LinearArray START = WoodwardLawson.of(SECTOR).array(20, 0.5);

  @Test
  void tenCurrentStepsGiveTheLastRowOfTable51() {
    GoadResult run =
        Goad.toward(SECTOR)
            .currentPoints(0, 0.065, 0.16, 0.26, 0.36, 0.5, 0.64, 0.745, 0.845, 0.95)
            .steps(10)
            .run(START);
    GoadFit fit = GoadFit.of(run, SECTOR);
    assertThat(fit.meanSquaredError()).isCloseTo(0.02957, within(5e-6));
    assertThat(fit.sidelobeLevelDb()).isCloseTo(-38.062, within(5e-4));
    assertThat(fit.rippleDb()).isCloseTo(-38.862, within(5e-4));
    assertThat(fit.edgeSlope()).isCloseTo(3.5993, within(5e-5));
  }

  @Test
  void theOtherShapesStartAtTheirPrintedLevels() {
    Shape beams = Shape.multiBeam(-0.7, -0.3, 0.3, 0.7);
    GoadFit twin = GoadFit.of(WoodwardLawson.of(beams).array(20, 0.5), beams);
    assertThat(twin.sidelobeLevelDb()).isCloseTo(-29.63, within(5e-3));
    assertThat(twin.rippleDb()).isCloseTo(-32.181, within(5e-4));
    Shape triangle = Shape.triangle(0.5);
    assertThat(GoadFit.of(WoodwardLawson.of(triangle).array(12, 0.5), triangle).sidelobeLevelDb())
        .isCloseTo(-25.18, within(5e-3));
    LinearArray uniform = LinearArray.uniform(24, 0.5).withTaper(Vectors.of(24, n -> 1.0 / 24));
    assertThat(GoadFit.of(uniform, Shape.sector(-1e-6, 1e-6)).sidelobeLevelDb())
        .isCloseTo(-13.22, within(0.01));
  }

  @Test
  void theGridIsNearTheTrueMeasureWhereverTheEdgeFalls() {
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      double edge = 0.3 + 0.4 * random.nextDouble();
      Shape sector = Shape.sector(-edge, edge);
      LinearArray array = Fourier.array(sector, 15 + random.nextInt(20), 0.5);
      GoadFit grid = GoadFit.of(array, sector);
      ShapeFit exact = array.pattern().against(sector);
      assertThat(Units.amplitude(grid.sidelobeLevelDb()))
          .isCloseTo(Units.amplitude(exact.sidelobeLevelDb()), within(0.002));
      assertThat(Units.amplitude(grid.rippleDb()))
          .isCloseTo(Units.amplitude(exact.rippleDb()), within(0.002));
      assertThat(grid.edgeSlope() / exact.edgeSlope()).isCloseTo(1, within(0.02));
    }
  }

  @Test
  void whatTheGridCannotMeasureIsRefused() {
    assertThatThrownBy(() -> GoadFit.of(START.steeredTo(0.1).withTaper(ramp()), SECTOR))
        .hasMessageContaining("complex field");
    assertThatThrownBy(() -> GoadFit.of(START, SECTOR.plus(SECTOR)))
        .hasMessageContaining("rises to 2");
    assertThat(GoadFit.of(Fourier.array(SECTOR, 101, 0.5), SECTOR).rippleDb()).isNegative();
    assertThatThrownBy(() -> GoadFit.of(Fourier.array(SECTOR, 121, 0.5), SECTOR))
        .hasMessageContaining("too long");
    GoadFit weak = GoadFit.of(LinearArray.of(new double[] {0}, new double[] {0.5}), SECTOR);
    assertThatThrownBy(weak::sidelobeLevelDb).isInstanceOf(NoSuchMeasureException.class);
    assertThatThrownBy(weak::rippleDb).isInstanceOf(NoSuchMeasureException.class);
    assertThatThrownBy(weak::edgeSlope).isInstanceOf(NoSuchMeasureException.class);
  }

  private static double[] ramp() {
    return Vectors.spaced(0, 1, 20);
  }
}
