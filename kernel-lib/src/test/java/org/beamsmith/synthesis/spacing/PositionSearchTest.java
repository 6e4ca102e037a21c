package org.beamsmith.synthesis.spacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Outcome;
import org.beamsmith.synthesis.nulls.NullPattern;
import org.beamsmith.synthesis.nulls.NullSearch;
import org.junit.jupiter.api.Test;

class PositionSearchTest {
  private static final Mask FLAT =
      Mask.create().shaped(-0.28, 0.28, u -> 1, 2).below(-1, -0.39, -19).below(0.39, 1, -19);

  @Test
  void theFlatTopIsMetWithEqualAmplitudesAndAMonotonicEdge() {
    var line =
        NullSearch.flatTop(1.5, -22)
            .differentialEvolution(NullPattern.flatTop(1, 3).withLength(8), 1);
    var run =
        PositionSearch.toward(FLAT, 0.1).run(DensityTaper.of(line.result().source()).array(22));
    LinearArray array = run.result();
    double top = Samplers.highestDb(array, -0.28, 0.28);
    assertThat(run.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(top - Samplers.lowestDb(array, -0.28, 0.28)).isLessThan(2);
    assertThat(Samplers.highestDb(array, 0.39, 1) - top).isLessThan(-20);
    assertThat(array.smallestGap()).isGreaterThanOrEqualTo(0.1);
    assertThat(Vectors.min(Vectors.normalised(array.amplitudes()))).isCloseTo(1, within(1e-12));
    assertThat(Samplers.scan(array, -0.385, -0.28)).isSorted();
  }

  @Test
  void aMissIsReported() {
    var run = PositionSearch.toward(FLAT, 0.1).budget(10, 3).runFromRandom(21, 8);
    assertThat(run.outcome()).isEqualTo(Outcome.OUT_OF_STEPS);
    assertThat(run.message()).contains("Misses the mask by ");
    assertThat(run.result().smallestGap()).isGreaterThanOrEqualTo(0.1);
  }

  @Test
  void newtonGivesTheRippleAndLevelAsked() {
    FarField field =
        NullSearch.flatTop(1, -30).newton(NullPattern.flatTop(3, 5).withLength(12)).pattern();
    assertThat(field.sidelobeLevelDb()).isCloseTo(-30, within(0.01));
    assertThat(field.lowestDb(-0.45, 0.45)).isCloseTo(-1, within(0.01));
  }

  @Test
  void differentialEvolutionImprovesAndIsTheSameUnderItsOlderName() {
    NullSearch search = NullSearch.sidelobes(new double[] {-18}, new double[] {-34, -34, -34, -23});
    NullPattern start = NullPattern.taylor(-20, 4, -20, 7);
    assertThat(search.differentialEvolution(start, 5).errors())
        .containsExactly(search.genetic(start, 5).errors())
        .matches(e -> e[20] < e[0] / 10);
    assertThat(search.newton(start).result().rightLevelsDb())
        .containsExactly(new double[] {-34, -34, -34, -23, -23, -23}, within(0.001));
  }
}
