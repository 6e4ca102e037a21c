package org.beamsmith.synthesis.shaping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.pattern.Shape;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Outcome;
import org.junit.jupiter.api.Test;

class GoadTest {
  private static final Shape SECTOR = Shape.sector(-0.5, 0.5);
  private static final LinearArray START = WoodwardLawson.of(SECTOR).array(20, 0.5);
  private static final double[] WITH_ZERO = {
    0, 0.065, 0.16, 0.26, 0.36, 0.5, 0.64, 0.745, 0.845, 0.95
  };
  private static final double[] WITH_ONE = {
    0.065, 0.16, 0.26, 0.36, 0.5, 0.64, 0.745, 0.845, 0.95, 1
  };
  private static final Goad THESIS =
      Goad.toward(SECTOR).currentPoints(WITH_ZERO).positionPoints(WITH_ONE);

  @Test
  void theOrderIzzzGivesThePrintedArray() {
    GoadResult run = THESIS.order("IZZZ").run(START);
    assertThat(run.history()).hasSize(16);
    assertThat(run.halfPositions(15))
        .containsExactly(
            new double[] {
              0.2501, 0.7560, 1.2415, 1.7759, 2.2165, 2.8086, 3.1720, 3.8235, 4.0424, 4.5796
            },
            within(0.0005));
  }

  @Test
  void aFullCurrentStepIsExactAtThePointsEvenWithAnElementPattern() {
    GoadResult run =
        THESIS.weight(1).tolerance(1e-10).run(START.withElement(ElementPattern.cosine(1)));
    assertThat(run.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(run.steps()).isEqualTo(1);
    assertThat(run.pattern().at(0.36).getReal()).isCloseTo(1, within(1e-10));
  }

  @Test
  void chosenPointsAreTheErrorPeaks() {
    assertThat(Goad.toward(SECTOR).run(START).step(1).points())
        .containsExactly(WITH_ZERO, within(0.003));
    assertThat(Goad.toward(SECTOR).order("Z").run(START).step(1).points())
        .containsExactly(WITH_ONE, within(0.003));
    assertThat(Goad.toward(SECTOR).rechoosingPoints().run(START).fitAfter(15).sidelobeLevelDb())
        .isLessThan(-60);
  }

  @Test
  void anOddArrayKeepsItsCentre() {
    GoadResult run = Goad.toward(SECTOR).order("IZ").run(WoodwardLawson.of(SECTOR).array(21, 0.5));
    assertThat(run.result().positions()[10]).isZero();
    assertThat(run.step(1).update()).hasSize(11);
    assertThat(run.step(2).update()).hasSize(10);
    assertThat(run.fitAfter(15).sidelobeLevelDb())
        .isLessThan(run.fitAfter(0).sidelobeLevelDb() - 10);
  }

  @Test
  void troubleIsReportedWithItsCause() {
    GoadResult crossed = THESIS.order("Z").weight(1).run(START);
    assertThat(crossed.outcome()).isEqualTo(Outcome.ELEMENTS_CROSSED);
    assertThat(crossed.message()).contains("elements 8 and 9");
    assertThat(crossed.result().positions()).containsExactly(START.positions());
    assertThat(THESIS.order("Z").weight(1).allowingCrossings().run(START).outcome())
        .isEqualTo(Outcome.DIVERGED);
    GoadResult singular = THESIS.order("Z").positionPoints(WITH_ZERO).run(START);
    assertThat(singular.outcome()).isEqualTo(Outcome.SINGULAR);
    assertThat(singular.message()).contains("u = 0;");
    assertThat(THESIS.currentPoints(WITH_ONE).run(START).message()).contains("u = 1;");
    assertThat(THESIS.tolerance(1e-9).steps(2).run(START).message()).startsWith("Missed");
  }

  @Test
  void badRequestsAreRefused() {
    assertThatThrownBy(() -> THESIS.order("IX")).hasMessageContaining("order");
    assertThatThrownBy(() -> THESIS.currentPoints(0.1).run(START)).hasMessageContaining("needs 10");
    assertThatThrownBy(() -> THESIS.run(START.steeredTo(0.1))).hasMessageContaining("symmetric");
    assertThatThrownBy(() -> Goad.toward(Shape.sector(0, 0.5))).hasMessageContaining("symmetric");
  }
}
