package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.nulls.NullPattern;
import org.beamsmith.synthesis.shaping.Fourier;
import org.beamsmith.synthesis.taper.Tapers;
import org.junit.jupiter.api.Test;

class DesignTest {
  private static final Mask COSECANT =
      Mask.create().shaped(0.15, 0.65, u -> 0.15 / u, 1.0).below(-1, -0.06, -25).below(0.8, 1, -25);
  private static final Mask SECTOR =
      Mask.create().field(-0.36, 0.36, u -> 1, -50).below(-1, -0.64, -50).below(0.64, 1, -50);

  private static Mask pencil(double centre, double halfWidth, double levelDb) {
    return Mask.create()
        .peakAt(centre)
        .below(-1, centre - halfWidth, levelDb)
        .below(centre + halfWidth, 1, levelDb);
  }

  private static double outside(LinearArray array, double from, double to) {
    return Math.max(Samplers.highestDb(array, -1, from), Samplers.highestDb(array, to, 1));
  }

  private static void assertEqualAmplitudesWithin(LinearArray array, double gap, double length) {
    assertThat(Vectors.min(Vectors.normalised(array.amplitudes()))).isCloseTo(1, within(1e-12));
    assertThat(array.smallestGap()).isGreaterThanOrEqualTo(gap);
    assertThat(array.length()).isLessThanOrEqualTo(length);
  }

  @Property(seed = "12", tries = 12)
  void aPencilMaskRecoversDolphChebyshev(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 5 + random.nextInt(40);
    double level = 15 + 65 * random.nextDouble();
    double edge =
        2 / Math.PI * Math.acos(1 / Math.cosh(Math.PI * NullPattern.taylorA(level) / (n - 1)));
    DesignResult result = Design.to(pencil(0, edge, -10)).elements(n).spacing(0.5).solve();
    assertThat(result.marginDb()).isCloseTo(level - 10, within(0.01));
    assertThat(result.provenOptimal()).isTrue();
  }

  @Property(seed = "13", tries = 12)
  void theMarginIsThatOfTheContinuousPattern(@ForAll long seed) {
    Random random = new Random(seed);
    double aim = random.nextDouble() - 0.5;
    double[] z = Samplers.array(random, 8 + random.nextInt(12)).positions();
    DesignResult result =
        Design.to(pencil(aim, 0.25, -15).nullAt(0.9)).positions(z).maxCurrentNorm(2).solve();
    assertThat(result.marginDb())
        .isCloseTo(-15 - outside(result.array(), aim - 0.25, aim + 0.25), within(1e-3));
    assertThat(Samplers.highestDb(result.array(), aim - 0.25, aim + 0.25))
        .isCloseTo(0, within(2e-3));
    assertThat(result.pattern().levelDb(0.9)).isLessThan(-100);
    assertThat(result.currentNorm()).isLessThanOrEqualTo(2);
    assertThat(result.provenOptimal()).isTrue();
  }

  @Test
  void theCosecantMaskReachesItsOptimum() {
    DesignResult result = Design.to(COSECANT).elements(16).spacing(0.5).solve();
    assertThat(result.marginDb()).isBetween(14.3, 14.4);
    assertThat(result.provenOptimal()).isTrue();
    assertThat(outside(result.array(), -0.06, 0.8))
        .isCloseTo(-25 - result.marginDb(), within(1e-3));
    double[] band = Samplers.scan(result.array(), 0.15, 0.65);
    assertThat(
            Vectors.maxAbs(
                Vectors.of(band.length, i -> Units.db(band[i] * (0.15 + 0.5 * i / 8000) / 0.15))))
        .isLessThan(0.501);
    assertThat(Vectors.min(Vectors.normalised(result.array().amplitudes()))).isGreaterThan(0.1);
    assertThat(
            Design.to(COSECANT)
                .positions(Vectors.of(16, n -> 0.5 * n + 0.01 * Math.sin(n * n)))
                .effort(0.2)
                .solve()
                .marginDb())
        .isGreaterThan(11);
  }

  @Test
  void theSectorIsFittedWithFixedAndFreePositions() {
    assertThat(Design.to(SECTOR).elements(20).solve().marginDb()).isBetween(0.15, 0.25);
    LinearArray free =
        Design.to(SECTOR).elements(20).minSpacing(0.25).maxLength(9.5).symmetric().solve().array();
    assertThat(outside(free, -0.64, 0.64)).isLessThan(-51.3);
    assertThat(Units.db(Vectors.maxAbs(Vectors.map(Samplers.scan(free, -0.36, 0.36), f -> f - 1))))
        .isLessThan(-51.3);
    assertThat(free.smallestGap()).isGreaterThanOrEqualTo(0.25);
    assertThat(free.length()).isLessThanOrEqualTo(9.5);
  }

  @Test
  void leastSquaresOverAllOfSpaceIsTheFourierSeries() {
    Mask all = Mask.create().field(-1, 1, u -> 1 - u * u, -20);
    assertThat(Design.to(all).elements(9).leastSquares().solve().array().amplitudes())
        .containsExactly(
            Fourier.array(Shape.of(u -> 1 - u * u), 9, 0.5).amplitudes(), within(1e-10));
    assertThat(Design.to(all).elements(9).leastSquares().maxCurrentNorm(0.5).solve().currentNorm())
        .isBetween(0.4999, 0.5);
  }

  @Test
  void equalAmplitudesReachTheirFigures() {
    LinearArray seventeen =
        Design.to(pencil(0, 0.13, -19))
            .elements(17)
            .maxLength(9.744)
            .minSpacing(0.5)
            .equalAmplitudes()
            .solve()
            .array();
    assertEqualAmplitudesWithin(seventeen, 0.5, 9.744);
    assertThat(outside(seventeen, -0.13, 0.13) - Samplers.highestDb(seventeen, -0.13, 0.13))
        .isLessThan(-19.85);

    Mask split = Mask.create().differenceAt(0).below(-1, -0.18, -27).below(0.18, 1, -27);
    LinearArray forty =
        Design.to(split)
            .elements(40)
            .minSpacing(0.19)
            .maxLength(11.46)
            .equalAmplitudes()
            .symmetric()
            .solve()
            .array();
    assertEqualAmplitudesWithin(forty, 0.19, 11.46);
    assertThat(outside(forty, -0.18, 0.18) - Samplers.highestDb(forty, -0.18, 0.18))
        .isLessThan(-32);
    assertThat(forty.pattern().levelDb(0)).isLessThan(-100);
  }

  @Test
  void steeringAndPhasesHelpEqualAmplitudes() {
    Mask mask = Mask.create().peakAt(0.3).below(-1, 0.12, -15).below(0.48, 1, -22);
    Design design = Design.to(mask).elements(14).equalAmplitudes().effort(0.3);
    DesignResult plain = design.spacing(0.5).solve();
    DesignResult phased = design.spacing(0.5).phaseOnly().solve();
    DesignResult moved = design.minSpacing(0.3).maxLength(6.5).solve();
    assertThat(phased.marginDb()).isGreaterThan(plain.marginDb() + 2);
    assertThat(moved.marginDb()).isGreaterThan(plain.marginDb() + 4);
    assertThat(moved.pattern().peak().direction()).isCloseTo(0.3, within(1e-3));
    assertEqualAmplitudesWithin(phased.array(), 0.5, 6.5);
    assertThat(design.minSpacing(0.3).maxLength(6.5).solve().array().positions())
        .containsExactly(moved.array().positions());
  }

  @Test
  void aConvexDifferenceBeamBeatsBayliss() {
    LinearArray bayliss = LinearArray.uniform(24, 0.5).withTaper(Tapers.bayliss(24, 30, 5));
    Mask mask = Mask.create().differenceAt(0).below(-1, -0.18, -25).below(0.18, 1, -25);
    DesignResult result = Design.to(mask).elements(24).solve();
    assertThat(result.marginDb()).isGreaterThan(mask.check(bayliss).marginDb());
    assertThat(result.pattern().sidelobeLevelDb()).isCloseTo(-25 - result.marginDb(), within(0.01));
  }

  @Test
  void thinningFindsTheBestChoiceOfASmallGrid() {
    Mask mask = pencil(0, 0.2, -10);
    double[] grid = Vectors.centred(12, 0.5);
    double best =
        IntStream.range(0, 1 << 12)
            .filter(bits -> Integer.bitCount(bits) == 9)
            .mapToDouble(
                bits ->
                    mask.check(
                            LinearArray.at(
                                IntStream.range(0, 12)
                                    .filter(i -> (bits >> i) % 2 == 1)
                                    .mapToDouble(i -> grid[i])
                                    .toArray()))
                        .marginDb())
            .max()
            .orElseThrow();
    DesignResult thinned = Design.to(mask).elements(12).thinnedTo(9).equalAmplitudes().solve();
    assertThat(thinned.marginDb()).isCloseTo(best, within(1e-6));
    assertThat(grid).contains(thinned.array().positions());
    assertThat(Design.to(mask).elements(13).thinnedTo(8).symmetric().solve().array().positions())
        .hasSize(8)
        .matches(z -> Math.abs(Vectors.sum(z)) < 1e-12);
  }

  @Test
  void theFewestElementsMeetTheMaskAndOneLessDoesNot() {
    DesignResult fewest = Design.to(COSECANT).fewestElements();
    assertThat(fewest.met()).isTrue();
    assertThat(Design.to(COSECANT).elements(fewest.array().size() - 1).solve().met()).isFalse();
    assertThat(Design.to(COSECANT).elements(6).fewestElements().met()).isFalse();
  }

  @Test
  void aMissSaysWhereAndByHowMuch() {
    DesignResult result = Design.to(COSECANT).elements(4).solve();
    assertThat(result.marginDb()).isBetween(-10.0, -1.0);
    assertThat(result.toString()).contains("Misses the mask by ", "the ceiling of -25 dB at u = ");
    // Ten equal elements have a first sidelobe of -12.97 dB, and at u = 0.05 a level of -0.90 dB.
    LinearArray uniform = LinearArray.uniform(10, 0.5);
    assertThat(Mask.create().peakAt(0).below(0.2, 1, -25).check(uniform).toString())
        .startsWith(
            "Misses the mask by 12.03 dB. At u = 0.287 the pattern is at -12.97 dB, and the limit"
                + " is -25 dB.");
    assertThat(Mask.create().peakAt(0.05).below(0.3, 1, -10).check(uniform).toString())
        .contains("in the main-beam region from u = -1 to 0.3, the pattern is at 0.90 dB");
    assertThat(Design.to(pencil(0, 0.2, -25)).elements(16).spacing(0.25).solve().toString())
        .contains("superdirective");
  }

  @Test
  void contradictionsAreRefusedByName() {
    assertThatThrownBy(() -> pencil(0, 0.2, -20).peakAt(0.5))
        .hasMessageContaining(
            "the ceiling of -20 dB at u = 0.2 to 1 contradicts the peak at u = 0.5");
    assertThatThrownBy(() -> COSECANT.nullAt(0.3))
        .hasMessageContaining("shaped band")
        .hasMessageContaining("null");
    assertThatThrownBy(() -> Mask.create().inThetaDeg().peakAt(60).below(50, 70, 20))
        .hasMessageContaining("thetaDeg = 50 to 70");
    assertThatThrownBy(() -> Design.to(Mask.create().below(0, 1, 20)).elements(4).solve())
        .hasMessageContaining("no beam");
    assertThatThrownBy(() -> Design.to(COSECANT).elements(20).minSpacing(0.5).maxLength(5).solve())
        .hasMessageContaining("need at least 9.5");
    assertThatThrownBy(() -> Design.to(COSECANT).solve()).hasMessageContaining("elements(n)");
  }

  @Test
  void anInterruptStopsADesign() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Design.to(COSECANT).elements(100).maxLength(60).effort(1000).solve())
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
