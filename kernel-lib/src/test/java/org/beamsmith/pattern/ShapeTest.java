package org.beamsmith.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.shaping.WoodwardLawson;
import org.junit.jupiter.api.Test;

class ShapeTest {
  @Test
  void aJumpTakesTheMeanOfItsSides() {
    assertThat(Shape.sector(-0.3, 0.3).at(0.1 + 0.2)).isEqualTo(0.5);
    assertThat(Shape.sector(0.5, 1).at(1)).isEqualTo(1);
    assertThat(Shape.cosecant(0.2, 0.8).at(0.4)).isEqualTo(0.5);
    assertThat(Shape.triangle(0.5).at(-0.25)).isEqualTo(0.5);
    assertThat(Shape.samples(new double[] {0.4, 0}, new double[] {0, 2}).at(0.1))
        .isCloseTo(1.5, within(1e-12));
  }

  @Property(seed = "3")
  void aFunctionsJumpsAreFound(@ForAll long seed) {
    Random random = new Random(seed);
    double a = -0.1 - 0.8 * random.nextDouble();
    double b = 0.1 + 0.8 * random.nextDouble();
    assertThat(Shape.of(u -> u < a ? 0 : u < b ? 2 + u : 0.3).jumps())
        .containsExactly(new double[] {a, b}, within(1e-12));
  }

  @Test
  void theErrorOfOneElementIsKnown() {
    ShapeFit fit =
        LinearArray.of(new double[] {0}, new double[] {0.25})
            .pattern()
            .against(Shape.sector(-0.3, 0.4));
    assertThat(fit.meanSquaredError())
        .isCloseTo(0.7 * 0.75 * 0.75 + 1.3 * 0.25 * 0.25, within(1e-12));
    assertThat(fit.largestError(0.5, 1)).isCloseTo(0.25, within(1e-12));
    assertThat(fit.excessOver(u -> u > -0.31 && u < 0.41 ? 0.8 : 0.1))
        .isCloseTo(0.15, within(1e-12));
    assertThatThrownBy(fit::edgeSlope).isInstanceOf(NoSuchMeasureException.class);
  }

  @Test
  void theThesisStartHasItsPrintedMeasures() {
    Shape sector = Shape.sector(-0.5, 0.5);
    ShapeFit fit = WoodwardLawson.of(sector).array(20, 0.5).pattern().against(sector);
    assertThat(fit.meanSquaredError(0.005)).isCloseTo(0.02352, within(1e-5));
    assertThat(fit.meanSquaredError()).isCloseTo(0.02596, within(1e-5));
    assertThat(fit.sidelobeLevelDb()).isCloseTo(-29.656, within(0.07));
    assertThat(fit.rippleDb()).isCloseTo(-29.870, within(0.07));
    assertThat(fit.edgeSlope()).isCloseTo(5, within(1e-6));
  }

  @Test
  void badShapesAreRefused() {
    assertThatThrownBy(() -> Shape.sector(0.5, 0.2)).hasMessageContaining("fromU is 0.5");
    assertThatThrownBy(() -> Shape.cosecant(-0.1, 0.5)).hasMessageContaining("one side");
    assertThatThrownBy(() -> Shape.of(Math::sqrt)).hasMessageContaining("NaN");
  }
}
