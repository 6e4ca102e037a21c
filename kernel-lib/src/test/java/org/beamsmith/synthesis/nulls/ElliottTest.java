package org.beamsmith.synthesis.nulls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class ElliottTest {
  private static double[] levels(Radiator source, int side, int count) {
    double beam = source.pattern().peak().direction();
    return source.pattern().sidelobes().stream()
        .filter(lobe -> side * (lobe.direction() - beam) > 0)
        .sorted(Comparator.comparingDouble(lobe -> side * lobe.direction()))
        .limit(count)
        .mapToDouble(Lobe::levelDb)
        .toArray();
  }

  @Property(seed = "6", tries = 20)
  void anyHeightsAreReachedOnALineAndOnAnArray(@ForAll long seed) {
    Random random = new Random(seed);
    double[] left = random.doubles(5, -70, -15).toArray();
    double[] right = random.doubles(5, -70, -15).toArray();
    Elliott method = Elliott.sidelobes().left(left).right(right).others(-30);
    ElliottResult<LinearArray> array = method.run(LinearArray.uniform(24, 0.5).steeredTo(0.1));
    for (Iteration<?> run : List.of(method.run(NullPattern.taylor(30, 8).withLength(8)), array)) {
      assertThat(run.outcome()).isEqualTo(Outcome.CONVERGED);
      assertThat(levels(run, 1, 5)).containsExactly(right, within(0.011));
      assertThat(levels(run, -1, 5)).containsExactly(left, within(0.011));
    }
    assertThat(array.pattern().peak().direction()).isCloseTo(0.1, within(1e-5));
  }

  @Test
  void equalHeightsOnAnArrayAreChebyshev() {
    var run = Elliott.sidelobes().others(35).toleranceDb(1e-7).run(LinearArray.uniform(15, 0.5));
    assertThat(run.result().amplitudes()).containsExactly(Tapers.chebyshev(15, 35), within(1e-6));
  }

  @Test
  void aDifferenceArrayKeepsBothMainLobes() {
    var run =
        Elliott.sidelobes()
            .others(35)
            .run(LinearArray.uniform(20, 0.5).withTaper(Tapers.bayliss(20, 25, 4)));
    assertThat(run.pattern().sidelobeLevelDb()).isCloseTo(-35, within(0.011));
    assertThat(run.pattern().levelDb(0)).isLessThan(-100);
  }

  @Test
  void thePapersThirdExampleShiftsItsBeam() {
    var run =
        Elliott.sidelobes()
            .others(15)
            .right(25, 25, 25, 25, 25, 25, 25)
            .run(NullPattern.taylor(20, 8));
    assertThat(run.steps()).isLessThanOrEqualTo(4);
    assertThat(run.result().peak()).isCloseTo(0.292, within(0.001));
  }

  @Test
  void theDiagnosisFindsAKnownFault() {
    NullPattern design = NullPattern.taylor(30, 6).withLength(6);
    LineSource faulty =
        LineSource.ofComplex(6, x -> design.source().at(x).add(0.004 * Math.cos(3 * Math.PI * x)));
    LineSource correction =
        Elliott.sidelobes()
            .left(levels(faulty, -1, 5))
            .right(levels(faulty, 1, 5))
            .toleranceDb(1e-6)
            .correctionFor(design);
    assertThat(correction.at(0.2).getReal())
        .isCloseTo(-0.004 * Math.cos(0.6 * Math.PI), within(1e-7));
  }

  @Test
  void missesAndBadRequestsAreReported() {
    assertThat(Elliott.sidelobes().others(60).steps(1).run(NullPattern.taylor(20, 8)).outcome())
        .isEqualTo(Outcome.OUT_OF_STEPS);
    assertThatThrownBy(() -> Elliott.sidelobes().lobe(8, 40).run(NullPattern.taylor(30, 8)))
        .hasMessageContaining("only 7");
    assertThatThrownBy(() -> NullPattern.sum(new double[] {2, 1}, new double[0]))
        .hasMessageContaining("out of order");
  }
}
