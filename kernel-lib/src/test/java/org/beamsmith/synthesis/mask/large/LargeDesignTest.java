package org.beamsmith.synthesis.mask.large;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.large.LargeDesign.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class LargeDesignTest {
  private static final Progress SILENT = share -> {};

  @ParameterizedTest
  @CsvFileSource(resources = "/scipy/pencils.csv", numLinesToSkip = 1)
  void marginAndBoundBracketCvxpysOptimum(ArgumentsAccessor row) {
    int columns = row.getInteger(0);
    int count = columns * row.getInteger(1);
    boolean line = count == columns;
    double[] p = Vectors.of(11, row::getDouble);
    double[] x = Vectors.of(count, n -> n % columns * p[2] + p[3] * Math.sin(n * n));
    double[] y =
        Vectors.of(
            count, n -> line ? 0 : Math.floorDiv(n, columns) * p[2] + p[3] * Math.cos(3 * n * n));
    LargeDesign design =
        line
            ? LargeDesign.line(x, u -> cosine(u, 0, p[7]))
                .below(-1, p[4] - p[6], -25)
                .below(p[4] + p[6], 1, -25)
            : LargeDesign.plane(x, y, (u, v) -> cosine(u, v, p[7]))
                .below(Region.disc(p[4], p[5], p[6]).outside(), -25);
    double nullV = line ? 0 : 0.2;
    design = p[9] > 0 ? design.nullAt(-0.4, nullV, p[9]) : design;
    Solution found = design.peakAt(p[4], p[5]).maxNorm(p[8]).solve(SILENT);

    assertThat(found.proven()).as(found.note()).isTrue();
    assertThat(found.marginDb()).isBetween(p[10] - 0.04, p[10] + 0.001);
    assertThat(found.boundDb()).isBetween(p[10] - 0.006, found.marginDb() + 0.1);
    assertThat(Math.sqrt(found.weights().power())).isLessThanOrEqualTo(p[8]);
    ExpSum2 factor = new ExpSum2(x, y, found.weights());
    assertThat(factor.at(p[4], p[5]).multiply(cosine(p[4], p[5], p[7])).subtract(1).abs())
        .isLessThan(1e-8);
    assertThat(Decibels.of(factor.at(-0.4, nullV).abs() * cosine(-0.4, nullV, p[7])))
        .isLessThan(-p[9]);
  }

  private static double cosine(double u, double v, double power) {
    return Math.pow(Math.max(0, 1 - u * u - v * v), power / 2);
  }

  @Test
  void theMarginIsThatOfTheContinuousPattern() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 4; trial++) {
      PlanarArray layout =
          trial % 2 == 0
              ? PlanarArray.triangular(9, 9, 0.6).within(2.2)
              : PlanarArray.rings(new double[] {0.5, 1.1, 1.7}, new int[] {5, 13, 20});
      double u = random.nextDouble(-0.3, 0.3);
      Region rest = Region.box(u - 0.4, u + 0.35, -0.4, 0.4).outside();
      Region quiet = Region.cone(55, random.nextDouble(360), 8);
      Solution found =
          LargeDesign.plane(layout.x(), layout.y(), (a, b) -> 1)
              .peakAt(u, 0)
              .below(rest, -20)
              .below(quiet, -40)
              .solve(SILENT);
      var field =
          AntennaArray.of(PlanarArray.of(layout.x(), layout.y(), found.weights().toArray()))
              .pattern();
      Direction peak = Direction.ofUv(u, 0);
      double beamDb = field.levelDb(peak.thetaDeg(), peak.phiDeg());
      assertThat(found.proven()).as(found.note()).isTrue();
      assertThat(Math.min(-20 - field.highestDb(rest), -40 - field.highestDb(quiet)) + beamDb)
          .isCloseTo(found.marginDb(), within(0.005));
    }
  }

  /** A cut along an axis is the pattern of a line, so Dolph's level cannot be passed. */
  @Test
  void aSquareGridReachesDolphsLevelWithModestWeights() {
    PlanarArray grid = PlanarArray.rectangular(24, 24, 0.5, 0.5);
    Solution found =
        LargeDesign.plane(grid.x(), grid.y(), (u, v) -> 1)
            .below(Region.disc(0, 0, 0.13).outside(), -25)
            .solve(SILENT);
    assertThat(found.proven()).isTrue();
    assertThat(found.marginDb())
        .isLessThanOrEqualTo(dolphDb(24, 0.13) - 25)
        .isGreaterThan(dolphDb(24, 0.13) - 25.3);
    assertThat(576 * found.weights().power()).isLessThan(4);
  }

  private static double dolphDb(int elements, double edge) {
    double x0 = 1 / Math.cos(Math.PI * edge / 2);
    return Decibels.of(Math.cosh((elements - 1) * Math.log(x0 + Math.sqrt(x0 * x0 - 1))));
  }

  @Test
  void aLongLineIsNoWorseThanChebyshev() {
    double[] z = Vectors.centred(600, 0.5);
    LargeDesign design = LargeDesign.line(z, u -> 1).below(-1, -0.006, -25).below(0.006, 1, -25);
    Solution found = design.cap(-0.006, 0.006, 1).solve(SILENT);
    assertThat(found.proven()).isTrue();
    assertThat(found.marginDb()).isCloseTo(dolphDb(600, 0.006) - 25, within(1e-3));
    assertThat(LinearArray.of(z, found.weights().toArray()).pattern().sidelobeLevelDb())
        .isCloseTo(-25 - found.marginDb(), within(1e-3));
  }

  @Test
  void aCapHoldsTheSideThatHasNoCeiling() {
    double[] z = Vectors.centred(80, 0.5);
    Solution found = LargeDesign.line(z, u -> 1).below(0.03, 1, -25).cap(-1, 0.03, 1).solve(SILENT);
    assertThat(found.proven()).as(found.note()).isTrue();
    FarField field = LinearArray.of(z, found.weights().toArray()).pattern();
    assertThat(field.levelDb(0)).isGreaterThan(-0.001);
    assertThat(field.highestDb(-1, -0.03)).isGreaterThan(-10);
    assertThat(field.highestDb(0.03, 1)).isCloseTo(-25 - found.marginDb(), within(0.002));
  }

  @Test
  void aSolveThatCannotFinishSaysSo() {
    LargeDesign line = LargeDesign.line(Vectors.centred(60, 0.5), u -> 1);
    LargeDesign narrow = line.below(-1, -0.05, -25).below(0.05, 1, -25);
    Solution tooSmall = narrow.maxNorm(0.1).solve(SILENT);
    assertThat(tooSmall.proven()).isFalse();
    assertThat(tooSmall.note()).contains("norm");
    Solution contradicted = narrow.cap(-0.01, 0.01, 0.5).solve(SILENT);
    assertThat(contradicted.proven()).isFalse();
    assertThat(contradicted.marginDb()).isNegative();
    assertThat(contradicted.note()).contains("held limits");
    Solution bottomless = line.below(-1, -0.5, -25).below(0.5, 1, -25).solve(SILENT);
    assertThat(bottomless.marginDb()).isGreaterThan(114.9);
    assertThat(bottomless.note()).contains("rounding");
  }

  @Test
  void whatIsPastTheLimitsIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LargeDesign.line(Vectors.centred(5001, 0.5), u -> 1))
        .withMessageContaining("5000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LargeDesign.line(Vectors.centred(9, 0.5), u -> 1).solve(SILENT))
        .withMessageContaining("no ceiling");
  }
}
