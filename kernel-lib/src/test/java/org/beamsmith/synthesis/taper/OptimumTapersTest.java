package org.beamsmith.synthesis.taper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class OptimumTapersTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/scipy/classics.csv", numLinesToSkip = 1)
  void weightsAgreeWithSciPyAndCvxpy(String name, int n, double value, double level, String text) {
    double[] weights =
        switch (name) {
          case "prolate" -> Tapers.prolate(n, value);
          case "riblet" -> Tapers.riblet(n, value, level);
          default -> Tapers.zolotarev(n, level);
        };
    // The linear programs see the pattern on a grid; the other references are exact.
    double tolerance = name.equals("prolate") || name.equals("elliptic") ? 1e-6 : 1e-4;
    assertThat(Vectors.times(weights, Math.signum(weights[(n + 1) / 2])))
        .containsExactly(
            Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"3, 0.1, 20", "9, 0.25, 30", "21, 0.25, 30", "11, 0.1, 25", "41, 0.45, 60"})
  void ribletIsHisPolynomial(int n, double spacing, double level) {
    int m = n / 2;
    double ratio = Math.pow(10, level / 20);
    double x0 = Math.cosh(Math.log(ratio + Math.sqrt(ratio * ratio - 1)) / m);
    double a = (x0 + 1) / (1 - Math.cos(2 * Math.PI * spacing));
    FarField field =
        LinearArray.uniform(n, spacing).withTaper(Tapers.riblet(n, spacing, level)).pattern();
    for (double u : Vectors.spaced(0, 1, 41)) {
      double x = a * Math.cos(2 * Math.PI * spacing * u) + x0 - a;
      assertThat(ratio * field.at(u).getReal() / field.at(0).getReal())
          .isCloseTo(PolynomialsUtils.createChebyshevPolynomial(m).value(x), within(1e-6 * ratio));
    }
    assertThat(field.sidelobeLevelDb()).isCloseTo(-level, within(0.01));
  }

  @Test
  void ribletAtHalfAWavelengthIsDolph() {
    for (int n : new int[] {3, 4, 10, 33, 400}) {
      assertThat(Tapers.riblet(n, 0.5, 40)).containsExactly(Tapers.chebyshev(n, 40), within(1e-6));
    }
  }

  @Test
  void everySidelobeHasTheLevel() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 30; trial++) {
      int n = random.nextInt(4, 15);
      double level = random.nextDouble(5, 80);
      double spacing = random.nextDouble(0.2, 0.5);
      int many = n * random.nextInt(1, 9) + trial % 2;
      assertLevel(LinearArray.uniform(many, 0.5).withTaper(Tapers.zolotarev(many, level)), level);
      assertLevel(
          LinearArray.uniform(n, spacing).withTaper(Tapers.riblet(n, spacing, level)), level);
    }
  }

  private static void assertLevel(LinearArray array, double level) {
    assertThat(array.pattern().sidelobes())
        .as("%s at %s dB", array, level)
        .isNotEmpty()
        .allSatisfy(lobe -> assertThat(lobe.levelDb()).isCloseTo(-level, within(0.01)));
  }

  @ParameterizedTest
  @CsvSource({"2, 0.1, 15", "7, 0.25, 20", "8, 0.15, 30", "11, 0.35, 40", "40, 0.4, 25"})
  void duHamelHasEveryNullInSightAndLevelLobes(int n, double spacing, double level) {
    LinearArray array = Endfire.duHamel(n, spacing, level);
    assertLevel(array, level);
    assertThat(array.pattern().peak().direction()).isCloseTo(1, within(1e-9));
    assertThat(array.pattern().nulls()).hasSize(n - 1);
    assertThat(array.pattern().levelDb(-1)).isCloseTo(-level, within(1e-4));
  }

  @Test
  void hansenWoodyardHasTheDirectivityOfItsSeries() {
    int n = 10;
    double series = n;
    for (int m = 1; m < n; m++) {
      series +=
          2 * (n - m) * Math.sin(m * Math.PI / 2) / (m * Math.PI / 2) * Math.cos(m * 0.6 * Math.PI);
    }
    double peak = 1 / Math.sin(Math.PI / (2 * n));
    FarField field = Endfire.hansenWoodyard(n, 0.25).pattern();
    assertThat(field.peak().direction()).isCloseTo(1, within(1e-9));
    assertThat(field.directivity()).isCloseTo(peak * peak / series, within(1e-8));
    assertThat(Endfire.hansenWoodyard(400, 0.25).pattern().directivity() / 400)
        .isBetween(1.78, 1.81);
  }

  @Test
  void whatCannotWorkIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tapers.riblet(101, 0.1, 30))
        .withMessageContaining("cancel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Endfire.duHamel(500, 0.1, 30))
        .withMessageContaining("cancel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Endfire.duHamel(7, 0.48, 30))
        .withMessageContaining("back lobe");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Endfire.hansenWoodyard(10, 0.5))
        .withMessageContaining("below 0.45");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tapers.prolate(16, -30))
        .withMessageContaining("half-width in u");
  }
}
