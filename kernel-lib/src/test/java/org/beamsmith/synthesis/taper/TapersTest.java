package org.beamsmith.synthesis.taper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.source.Aperture;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.nulls.NullPattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TapersTest {
  private static FarField pattern(double[] weights) {
    return LinearArray.uniform(weights.length, 0.5).withTaper(weights).pattern();
  }

  private static String warnings(Runnable call) {
    PrintStream original = System.err;
    ByteArrayOutputStream caught = new ByteArrayOutputStream();
    System.setErr(new PrintStream(caught, true, StandardCharsets.UTF_8));
    try {
      call.run();
    } finally {
      System.setErr(original);
    }
    return caught.toString(StandardCharsets.UTF_8);
  }

  @Test
  void chebyshevAndTaylorAgreeWithSciPy() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/scipy/windows.csv"));
    assertThat(lines).hasSize(57);
    for (String line : lines.subList(1, lines.size())) {
      String[] f = line.split(",");
      int n = Integer.parseInt(f[1]);
      double level = Double.parseDouble(f[2]);
      double[] w =
          f[0].equals("chebwin")
              ? Tapers.chebyshev(n, level)
              : Tapers.taylor(n, -level, Integer.parseInt(f[3]));
      for (String pick : f[4].split(" ")) {
        assertThat(w[Integer.parseInt(pick.split(":")[0])])
            .as(line)
            .isCloseTo(Double.parseDouble(pick.split(":")[1]), within(1e-9));
      }
    }
  }

  @Test
  void aShallowChebyshevTaperPeaksAtTheEnds() {
    assertThat(Tapers.chebyshev(6, 10))
        .containsExactly(new double[] {1, 0.607120, 0.680839, 0.680839, 0.607120, 1}, within(1e-6));
  }

  @Property(seed = "4")
  void everyChebyshevSidelobeIsAtTheLevel(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 3 + random.nextInt(200);
    double level = 5 + 115 * random.nextDouble();
    List<Lobe> lobes = pattern(Tapers.chebyshev(n, level)).sidelobes();
    assertThat(lobes)
        .hasSize(2 * ((n - 1) / 2))
        .allSatisfy(lobe -> assertThat(lobe.levelDb()).isCloseTo(-level, within(1e-3)));
  }

  @Test
  void aSmallNbarGetsAWarning() {
    assertThat(warnings(() -> Tapers.taylor(51, 100, 4)))
        .contains("only -60.", "Tapers.chebyshev(51, -100)");
    assertThat(warnings(() -> Tapers.villeneuve(12, 40, 5))).contains("Use nbar = 6");
    assertThat(warnings(() -> Tapers.taylor(20, -30, 5))).isEmpty();
    assertThat(warnings(() -> Distributions.taylor(-60, 3))).contains("too small");
  }

  @ParameterizedTest
  @CsvSource({
    "taylor, 51, 100, 4",
    "taylor, 200, 40, 3",
    "taylor, 8, 40, 6",
    "taylor, 9, 70, 2",
    "taylor, 2001, 80, 5",
    "villeneuve, 51, 100, 4",
    "villeneuve, 7, 60, 3",
    "bayliss, 100, 45, 3",
    "bayliss, 12, 45, 3"
  })
  void theAdviceReachesTheLevel(String taper, int elements, double level, int nbar) {
    String warning = warnings(() -> taper(taper, elements, level, nbar));
    Matcher advice =
        Pattern.compile("Use (?:nbar = (\\d+)|Tapers\\.(\\w+)\\(\\d+, -\\d+(?:, (\\d+))?\\))")
            .matcher(warning);
    assertThat(advice.find()).as(warning).isTrue();
    String other = advice.group(1) != null ? advice.group(1) : advice.group(3);
    Runnable follow =
        () -> {
          String named = advice.group(2) != null ? advice.group(2) : taper;
          double[] weights =
              taper(named, elements, level, other == null ? 0 : Integer.parseInt(other));
          assertThat(pattern(weights).sidelobeLevelDb()).as(warning).isLessThan(0.05 - level);
        };
    assertThat(warnings(follow)).isEmpty();
  }

  private static double[] taper(String name, int elements, double level, int nbar) {
    return switch (name) {
      case "taylor" -> Tapers.taylor(elements, level, nbar);
      case "villeneuve" -> Tapers.villeneuve(elements, level, nbar);
      case "bayliss" -> Tapers.bayliss(elements, level, nbar);
      case "zolotarev" -> Tapers.zolotarev(elements, level);
      default -> Tapers.chebyshev(elements, level);
    };
  }

  @Test
  void theAdviceForADiscReachesTheLevel() {
    Matcher advice =
        Pattern.compile("Use nbar = (\\d+), which reaches (\\S+) dB")
            .matcher(warnings(() -> Distributions.circularTaylor(-50, 3)));
    assertThat(advice.find()).isTrue();
    int nbar = Integer.parseInt(advice.group(1));
    assertThat(
            Aperture.circular(6, Distributions.circularTaylor(-50, nbar))
                .pattern()
                .sidelobeLevelDb())
        .isLessThan(-49.95)
        .isCloseTo(Double.parseDouble(advice.group(2)), within(0.05));
  }

  @Test
  void villeneuveRunsFromUniformToChebyshev() {
    assertThat(Tapers.villeneuve(9, 30, 1)).containsExactly(Vectors.of(9, i -> 1), within(1e-12));
    assertThat(Tapers.villeneuve(12, 30, 6))
        .containsExactly(Tapers.chebyshev(12, 30), within(1e-12));
    assertThat(pattern(Tapers.villeneuve(41, 25, 6)).sidelobeLevelDb()).isBetween(-25.5, -25.0);
  }

  @Test
  void baylissHasLevelSidelobesAndANullOnBoresight() {
    FarField field = LineSource.of(20, Distributions.bayliss(30, 6)).pattern();
    assertThat(field.at(0).abs()).isLessThan(1e-12);
    assertThat(field.sidelobes().stream().filter(lobe -> lobe.direction() > 0).limit(5))
        .allSatisfy(lobe -> assertThat(lobe.levelDb()).isCloseTo(-30, within(1e-4)));
    assertThat(pattern(Tapers.bayliss(100, -30, 6)).sidelobeLevelDb()).isCloseTo(-30, within(0.1));
  }

  @Test
  void theOneParameterSourceHasItsLevelOnBothBranches() {
    assertThat(Distributions.oneParameterB(-10).getImaginary()).isCloseTo(0.4596, within(1e-4));
    for (double level : new double[] {-8, -10, -13.2615, -30, -80}) {
      assertThat(
              LineSource.of(12, Distributions.taylorOneParameter(level))
                  .pattern()
                  .sidelobeLevelDb())
          .isCloseTo(level, within(1e-6));
    }
  }

  @Test
  void circularTaylorPutsItsNullsWhereItsFormulaSays() {
    double sigma = 5.2427643 / Math.hypot(NullPattern.taylorA(30), 4.5);
    FarField cut = Aperture.circular(4, Distributions.circularTaylor(30, 5)).pattern().cut(25);
    for (double v :
        new double[] {
          sigma * Math.hypot(NullPattern.taylorA(30), 0.5),
          sigma * Math.hypot(NullPattern.taylorA(30), 3.5),
          5.2427643
        }) {
      assertThat(cut.levelDb(v / 8)).isLessThan(-130);
    }
  }

  @Test
  void binomialWeightsArePascalsRow() {
    assertThat(Tapers.binomial(5))
        .containsExactly(new double[] {1 / 6.0, 4 / 6.0, 1, 4 / 6.0, 1 / 6.0}, within(1e-15));
    assertThat(Vectors.max(Tapers.binomial(5000))).isEqualTo(1);
  }

  @Test
  void impossibleRequestsNameTheArgument() {
    assertThatThrownBy(() -> Tapers.chebyshev(0, 30)).hasMessageContaining("elements");
    assertThatThrownBy(() -> Tapers.chebyshev(8, 0)).hasMessageContaining("sidelobeDb");
    assertThatThrownBy(() -> Tapers.taylor(8, Double.NaN, 3)).hasMessageContaining("sidelobeDb");
    assertThatThrownBy(() -> Tapers.taylor(8, 30, 0)).hasMessageContaining("nbar");
    assertThatThrownBy(() -> Tapers.villeneuve(8, 30, 5)).hasMessageContaining("nbar");
  }
}
