package org.beamsmith.synthesis.mask.large;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.Design;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.ManifoldMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The method itself, on arrays that are mostly too small for the solver to choose it. */
class LargeDesignTest {
  private static Solution solved(Mask mask, ArrayMap map, double maxNorm) {
    return LargeDesign.solve(
        Problem.of(new Settings(mask).with(s -> s.maxNorm = maxNorm)), map, share -> {});
  }

  private static Solution onPlane(Mask mask, PlanarArray layout, double maxNorm) {
    return solved(
        mask,
        new ManifoldMap(AntennaArray.of(layout), new int[0], mask, Problem.aim(mask)),
        maxNorm);
  }

  private static Solution onLine(Mask mask, int elements, double maxNorm) {
    return solved(
        mask, new LineMap(Vectors.centred(elements, 0.5), ElementPattern.isotropic(), 0), maxNorm);
  }

  private static Mask pencil(double edge) {
    return Mask.create().peakAt(0).below(-1, -edge, -25).below(edge, 1, -25);
  }

  private static FarField pattern(Solution found) {
    Candidate best = found.best().candidate;
    return LinearArray.of(best.line().z, best.weights().toArray()).pattern();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/scipy/pencils.csv", numLinesToSkip = 1)
  void marginAndBoundBracketCvxpysOptimum(ArgumentsAccessor row) {
    int columns = row.getInteger(0);
    int count = columns * row.getInteger(1);
    double[] p = Vectors.of(11, row::getDouble);
    double[] x = Vectors.of(count, n -> n % columns * p[2] + p[3] * Math.sin(n * n));
    double[] y =
        Vectors.of(count, n -> Math.floorDiv(n, columns) * p[2] + p[3] * Math.cos(3 * n * n));
    ElementPattern element = p[7] > 0 ? ElementPattern.cosine(p[7]) : ElementPattern.isotropic();
    Solution found;
    if (count == columns) {
      Mask mask = Mask.create().peakAt(p[4]).below(-1, p[4] - p[6], -25).below(p[4] + p[6], 1, -25);
      found =
          solved(p[9] > 0 ? mask.nullAt(-0.4, p[9]) : mask, new LineMap(x, element, p[4]), p[8]);
    } else {
      Mask mask =
          Mask.create().peakAt(p[4], p[5]).below(Region.disc(p[4], p[5], p[6]).outside(), -25);
      found =
          onPlane(
              p[9] > 0 ? mask.nullAt(Direction.ofUv(-0.4, 0.2), p[9]) : mask,
              PlanarArray.at(x, y).withElement(element),
              p[8]);
    }
    assertThat(found.proven() && found.best().held).as(found.note()).isTrue();
    double marginDb = found.best().roomUnderCeilingsDb();
    assertThat(marginDb).isBetween(p[10] - 0.04, p[10] + 0.001);
    assertThat(-Decibels.of(found.bound())).isBetween(p[10] - 0.006, marginDb + 0.1);
    assertThat(found.best().candidate.norm()).isLessThanOrEqualTo(p[8]);
  }

  @Test
  void itAgreesWithTheDenseProgramsUnderLevelAndSlopingCeilings() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 4; trial++) {
      PlanarArray layout =
          trial % 2 == 0
              ? PlanarArray.triangular(9, 9, 0.6).within(2.2)
              : PlanarArray.rings(new double[] {0.5, 1.1, 1.7}, new int[] {5, 13, 20});
      double u = random.nextDouble(-0.3, 0.3);
      Region rest = Region.box(u - 0.4, u + 0.35, -0.4, 0.4).outside();
      Mask beam = Mask.create().peakAt(u, 0).below(Region.cone(55, random.nextDouble(360), 8), -40);
      Mask mask =
          trial < 2
              ? beam.below(rest, -20)
              : beam.below(rest, (a, b) -> -15 - 15 * Math.hypot(a - u, b) + 3 * b);
      Solution found = onPlane(mask, layout, 1e4);
      assertThat(found.proven()).as(found.note()).isTrue();
      assertThat(found.best().marginDb())
          .isCloseTo(Design.to(mask).on(layout).solve().marginDb(), within(0.05));
    }
  }

  /** A cut along an axis is the pattern of a line, so Dolph's level cannot be passed. */
  @Test
  void aSquareGridReachesDolphsLevelWithModestWeights() {
    Mask mask = Mask.create().peakAt(0, 0).below(Region.disc(0, 0, 0.13).outside(), -25);
    Solution found = onPlane(mask, PlanarArray.rectangular(24, 24, 0.5, 0.5), 1e4);
    assertThat(found.proven()).isTrue();
    assertThat(found.best().marginDb()).isBetween(dolphDb(24, 0.13) - 25.3, dolphDb(24, 0.13) - 25);
    assertThat(576 * found.best().candidate.weights().power()).isLessThan(4);
  }

  private static double dolphDb(int elements, double edge) {
    double x0 = 1 / Math.cos(Math.PI * edge / 2);
    return Decibels.of(Math.cosh((elements - 1) * Math.log(x0 + Math.sqrt(x0 * x0 - 1))));
  }

  @Test
  void aLongLineIsNoWorseThanChebyshev() {
    Solution found = onLine(pencil(0.006), 600, 1e4);
    assertThat(found.proven()).isTrue();
    assertThat(pattern(found).sidelobeLevelDb()).isCloseTo(-dolphDb(600, 0.006), within(1e-3));
  }

  @Test
  void theSideThatHasNoCeilingStaysUnderTheBeam() {
    Solution found = onLine(Mask.create().peakAt(0).below(0.03, 1, -25), 80, 1e4);
    assertThat(found.proven()).as(found.note()).isTrue();
    FarField field = pattern(found);
    assertThat(field.levelDb(0)).isGreaterThan(-0.001);
    assertThat(field.highestDb(-1, -0.03)).isGreaterThan(-10);
    assertThat(field.highestDb(0.03, 1)).isCloseTo(-25 - found.best().marginDb(), within(0.002));
  }

  @Test
  void aSolveThatCannotFinishSaysSo() {
    Solution tooSmall = onLine(pencil(0.05), 60, 0.1);
    assertThat(tooSmall.proven()).isFalse();
    assertThat(tooSmall.note()).contains("norm");
    Solution contradicted = onLine(pencil(0.05).nullAt(0.001), 60, 1e4);
    assertThat(contradicted.proven()).isFalse();
    assertThat(contradicted.best().marginDb()).isNegative();
    assertThat(contradicted.note()).contains("fixed constraints");
    Solution bottomless = onLine(pencil(0.5), 60, 1e4);
    assertThat(bottomless.best().marginDb()).isGreaterThan(114.9);
    assertThat(bottomless.note()).contains("rounding");
  }

  @Test
  void whatIsPastTheLimitsIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> onLine(pencil(0.1), 5001, 1e4))
        .withMessageContaining("5000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> onLine(Mask.create().peakAt(0), 9, 1e4))
        .withMessageContaining("no ceiling");
  }
}
