package org.beamsmith.synthesis.shaping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.junit.jupiter.api.Test;

class TrialAndErrorTest {
  private static double error(LinearArray array, Shape shape) {
    return array.pattern().against(shape).meanSquaredError();
  }

  @Test
  void enumerationFindsTheArrayThatMadeTheShape() {
    double[] currents = {0.25, 0.15, 0.1};
    for (double first : new double[] {0, 0.2}) {
      LinearArray hidden = LinearArray.mirrored(new double[] {first, 0.9, 1.3}, currents);
      LinearArray start = LinearArray.mirrored(new double[] {first, 0.5, 1}, currents);
      Shape shape = Shape.of(u -> hidden.pattern().at(u).abs());
      assertThat(TrialAndError.toward(shape, start, 0.1, 3).enumeration().positions())
          .containsExactly(hidden.positions(), within(1e-9));
    }
  }

  @Test
  void noSearchBeatsEnumerationAndPerturbationNeverLoses() {
    Random random = new Random(3);
    for (int elements = 4; elements <= 8; elements++) {
      double edge = 0.2 + 0.5 * random.nextDouble();
      Shape sector = Shape.sector(-edge, edge);
      LinearArray start = WoodwardLawson.of(sector).array(elements, 0.5);
      TrialAndError search = TrialAndError.toward(sector, start, 0.125, 4.5);
      double least = error(search.enumeration(), sector);
      Iteration<LinearArray> sweeps = search.perturbation();
      double reached = error(sweeps.result(), sector);
      assertThat(reached).isBetween(least * 0.999, error(start, sector) * 1.001);
      assertThat(sweeps.errors()[sweeps.steps()]).isCloseTo(reached, within(0.002 * reached));
      assertThat(sweeps.result().smallestGap()).isGreaterThan(0.125 - 1e-9);
      LinearArray staged = search.dynamicProgramming();
      assertThat(error(staged, sector)).isGreaterThan(least * 0.999);
      assertThat(staged.length()).isLessThan(4.5 + 1e-9);
      if (elements <= 5) {
        // With two pairs, the stages leave no layout untried.
        assertThat(error(staged, sector)).isCloseTo(least, within(1e-9));
      }
    }
  }

  @Test
  void tooManyLayoutsOrTooFewPlacesAreRefused() {
    Shape sector = Shape.sector(-0.5, 0.5);
    LinearArray start = WoodwardLawson.of(sector).array(20, 0.5);
    assertThatThrownBy(() -> TrialAndError.toward(sector, start, 0.05, 10).enumeration())
        .hasMessageContaining("1.73e+13 layouts");
    assertThatThrownBy(() -> TrialAndError.toward(sector, start, 1, 10))
        .hasMessageContaining("number of places");
  }
}
