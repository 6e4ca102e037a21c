package org.beamsmith.synthesis.nulls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.taper.Distributions;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class SchelkunoffTest {
  @Test
  void twoHundredElementsGoBothWays() {
    LinearArray array = LinearArray.uniform(200, 0.5).withTaper(Tapers.chebyshev(200, 50));
    Schelkunoff polynomial = Schelkunoff.of(array);
    assertThat(polynomial.roots())
        .hasSize(199)
        .allSatisfy(root -> assertThat(root.abs()).isCloseTo(1, within(1e-11)));
    assertThat(polynomial.visibleNulls()).containsExactly(array.pattern().nulls(), within(1e-8));
    assertThat(Schelkunoff.withRoots(0.5, polynomial.roots()).array().amplitudes())
        .containsExactly(array.amplitudes(), within(1e-10));
  }

  @Property(seed = "5")
  void anyCurrentsSurviveTheRoundTrip(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(199);
    LinearArray array =
        LinearArray.of(Vectors.centred(n, 0.4), Samplers.currents(random, n).toArray());
    assertThat(Schelkunoff.withRoots(0.4, Schelkunoff.of(array).roots()).array().amplitudes())
        .containsExactly(Vectors.normalised(array.amplitudes()), within(1e-9));
  }

  @Test
  void nullsLandWhereAskedWithAProgressivePhase() {
    double[] nulls = {-0.8, -0.1, 0.35, 1};
    Schelkunoff polynomial = Schelkunoff.withNulls(0.3, 40, nulls);
    assertThat(polynomial.visibleNulls()).containsExactly(nulls, within(1e-12));
    assertThat(Vectors.max(polynomial.pattern().at(nulls).magnitudes())).isLessThan(1e-13);
    assertThatThrownBy(() -> Schelkunoff.of(LinearArray.at(0, 1, 3)))
        .hasMessageContaining("equal spacing");
  }

  @Test
  void rootMatchingKeepsTheNulls() {
    for (int n : new int[] {10, 11}) {
      assertThat(RootMatching.array(LineSource.of(5, Distributions.uniform()), n).amplitudes())
          .containsExactly(Vectors.of(n, i -> 1), within(1e-6));
    }
    double[] triangle = Vectors.normalised(new double[] {1, 2, 3, 4, 3, 2, 1});
    assertThat(
            RootMatching.array(LineSource.of(4, Distributions.triangular()), 8)
                .pattern()
                .levelDb(0.5))
        .isLessThan(-150);
    assertThat(Schelkunoff.of(LinearArray.uniform(7, 0.5).withTaper(triangle)).visibleNulls())
        .containsExactly(new double[] {-1, -0.5, 0.5, 1}, within(1e-6));
    assertThatThrownBy(
            () ->
                RootMatching.array(
                    LineSource.of(5, Distributions.uniform()).withPhaseError(2, 60), 10))
        .hasMessageContaining("filled null");
  }
}
