package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;

/** The options of a design, on lines. Reference figures are from CVXPY with Clarabel. */
class OptionsTest {
  private static final Mask COSECANT =
      Mask.create().shaped(0.15, 0.65, u -> 0.15 / u, 1.0).below(-1, -0.06, -25).below(0.8, 1, -25);

  private static Mask pencil(double centre, double halfWidth, double levelDb) {
    return Mask.create()
        .peakAt(centre)
        .below(-1, centre - halfWidth, levelDb)
        .below(centre + halfWidth, 1, levelDb);
  }

  /** By the plain sum, in dB from the field at the centre. */
  private static double sidelobesDb(LinearArray array, double centre, double halfWidth) {
    return Math.max(
            Samplers.highestDb(array, -1, centre - halfWidth),
            Samplers.highestDb(array, centre + halfWidth, 1))
        - Units.db(array.arrayFactorAt(centre).abs());
  }

  @Test
  void gainReachesItsOptimumAndHoldsTheMask() {
    Design design = Design.to(pencil(0, 0.15, -25)).elements(32);
    DesignResult result = design.forGain().solve();
    assertThat(result.directivityDbi()).isCloseTo(14.98, within(0.01));
    assertThat(sidelobesDb(result.array(), 0, 0.15)).isBetween(-25.02, -25.0);
    assertThat(result.provenOptimal()).isTrue();
    assertThat(result.optimalityGapDb().orElseThrow()).isBetween(0.0, 0.02);
    assertThat(result.taperLossDb())
        .isCloseTo(10 * Math.log10(32) - result.directivityDbi(), within(1e-3));
    assertThat(design.solve().toString()).contains("forGain()", "Directivity 13.22 dBi");
    assertThat(-Units.db(Vectors.max(design.forEirp().solve().array().amplitudes())))
        .isCloseTo(29.23, within(0.02));

    GainCurve curve = design.gainAgainstSidelobes(-80, -40, -25);
    assertThat(curve.levelsDb()).containsExactly(-40, -25);
    assertThat(curve.gainsDbi()[1])
        .isCloseTo(14.98, within(0.01))
        .isGreaterThan(curve.gainsDbi()[0]);
  }

  @Test
  void gainFallsBackToTheClosestDesign() {
    Design design = Design.to(pencil(0, 0.1, -40)).elements(12);
    assertThat(design.forGain().solve().marginDb())
        .isNegative()
        .isCloseTo(design.solve().marginDb(), within(1e-6));
  }

  @Test
  void aShapedBeamGainsAndKeepsARatio() {
    Design design = Design.to(COSECANT).elements(16);
    DesignResult strong = design.forGain().solve();
    assertThat(strong.met() && strong.provenOptimal()).isTrue();
    assertThat(strong.gainDbi()).isGreaterThan(design.solve().gainDbi());
    DesignResult flat = design.maxAmplitudeRatio(3).effort(0.3).solve();
    assertThat(flat.met()).isTrue();
    assertThat(Vectors.min(Vectors.normalised(flat.array().amplitudes())))
        .isGreaterThanOrEqualTo(1 / 3.0);
  }

  @Test
  void aRatioBeatsTheBestPositiveTaper() {
    DesignResult result =
        Design.to(pencil(0, 0.1, -20)).elements(30).maxAmplitudeRatio(2).effort(0.3).solve();
    assertThat(sidelobesDb(result.array(), 0, 0.1)).isLessThan(-24.08);
    assertThat(Vectors.min(Vectors.normalised(result.array().amplitudes())))
        .isGreaterThanOrEqualTo(0.5);
    assertThat(result.provenOptimal()).isFalse();
  }

  @Test
  void theMarginHoldsAtEveryFrequencyOfABand() {
    DesignResult result =
        Design.to(pencil(0.5, 0.15, -25)).elements(24).overBand(0.95, 1.05).solve();
    LinearArray array = result.array();
    double worst =
        Vectors.max(
            Vectors.map(
                Vectors.spaced(0.95, 1.05, 8),
                f ->
                    sidelobesDb(
                        LinearArray.of(Vectors.times(array.positions(), f), array.currents()),
                        0.5,
                        0.15)));
    assertThat(worst).isLessThan(-32.1).isCloseTo(-25 - result.marginDb(), within(0.02));
  }

  @Test
  void oneTaperHoldsOverAScan() {
    DesignResult result =
        Design.to(pencil(0, 0.2, -20))
            .positions(Vectors.of(14, n -> 0.52 * n + 0.05 * Math.sin(n * n)))
            .overScan(-0.2, 0.6)
            .solve();
    double worst =
        Vectors.max(
            Vectors.map(
                Vectors.spaced(-0.2, 0.6, 8),
                u -> sidelobesDb(result.array().steeredTo(u), u, 0.2)));
    assertThat(worst).isCloseTo(-20 - result.marginDb(), within(0.02));
  }

  @Test
  void steppedHardwareIsSearchedAndNotRounded() {
    Mask mask = pencil(0.23, 0.16, -20);
    Design design = Design.to(mask).elements(20).effort(0.3);
    LinearArray found = design.phaseBits(3).attenuatorBits(3, 1.5).solve().array();
    assertThat(Vectors.maxAbs(Vectors.map(found.phasesDeg(), p -> Math.IEEEremainder(p, 45))))
        .isLessThan(1e-9);
    double[] levels = Vectors.map(Vectors.normalised(found.amplitudes()), Units::db);
    assertThat(Vectors.maxAbs(Vectors.map(levels, db -> Math.IEEEremainder(db, 1.5))))
        .isLessThan(1e-9);
    assertThat(Vectors.min(levels)).isGreaterThan(-10.501);
    LinearArray rounded =
        Tolerances.of(design.solve().array()).phaseBits(3).attenuatorBits(3, 1.5).quantised();
    assertThat(sidelobesDb(found, 0.23, 0.16)).isLessThan(sidelobesDb(rounded, 0.23, 0.16) - 3);

    DesignResult phases = design.phaseBits(3).maxAmplitudeRatio(4).solve();
    assertThat(
            Vectors.maxAbs(Vectors.map(phases.array().phasesDeg(), p -> Math.IEEEremainder(p, 45))))
        .isLessThan(1e-9);
    assertThat(phases.amplitudeRatio()).isLessThanOrEqualTo(4);
  }

  @Test
  void aRobustDesignSurvivesItsErrors() {
    Mask mask = pencil(0, 0.15, -25);
    Design design = Design.to(mask).elements(32).forGain();
    ToDoubleFunction<Design> passing =
        d ->
            Tolerances.of(d.solve().array())
                .amplitudeDb(0.3)
                .phaseDeg(3)
                .trials(300)
                .against(mask)
                .yieldFraction();
    assertThat(passing.applyAsDouble(design)).isLessThan(0.2);
    assertThat(passing.applyAsDouble(design.robustTo(0.3, 3))).isGreaterThan(0.95);
  }

  @Test
  void failedElementsAreDesignedRound() {
    DesignResult result = Design.to(pencil(0, 0.15, -25)).elements(32).withFailed(3, 20).solve();
    assertThat(result.array().amplitudes()).hasSize(32).matches(a -> a[3] == 0 && a[20] == 0);
    assertThat(sidelobesDb(result.array(), 0, 0.15)).isCloseTo(-29.78, within(0.02));
  }

  @Test
  void aVerdictNamesLobesInTheOpenAndAnswersInDegrees() {
    DesignResult open = Design.to(Mask.create().peakAt(0).below(0.2, 1, -25)).elements(12).solve();
    assertThat(open.fit().openLobes()).filteredOn(lobe -> lobe.levelDb() > -0.1).hasSize(3);
    assertThat(open.toString())
        .contains("high lobes where the mask sets no sidelobe limit: 0.0 dB at u = -0.");
    Mask degrees =
        Mask.create().inOffBroadsideDeg().peakAt(0).below(5, 90, -40).below(-90, -5, -40);
    assertThat(Design.to(degrees).elements(8).solve().toString())
        .contains("At 35.2° off broadside", "at -90° to -5° off broadside")
        .doesNotContain("u =", "offBroadsideDeg");
    assertThatThrownBy(() -> Mask.create().below(20, 90, -30))
        .hasMessageContaining("inOffBroadsideDeg()");
    assertThat(Design.to(degrees).elements(8).forGain().toString())
        .contains("elements(8).forGain()", "call solve()");
  }

  @Test
  void aShapedDesignKnowsItsMainBeam() {
    Mask mask =
        Mask.create()
            .inOffBroadsideDeg()
            .shaped(-24.3, 24.3, x -> 1, 3.5)
            .below(-90, -33, -20)
            .below(33, 90, -20);
    DesignResult result = Design.to(mask).elements(16).solve();
    assertThat(result.pattern().halfPowerBeamwidthDeg()).isCloseTo(48, within(1.0));
    assertThat(result.pattern().sidelobeLevelDb())
        .isCloseTo(-20 - result.marginDb() - 1.75, within(0.01));
  }

  @Property(seed = "21", tries = 10)
  void optionsCombine(@ForAll long seed) {
    Random random = new Random(seed);
    double aim = 0.6 * random.nextDouble() - 0.3;
    Design design = Design.to(pencil(aim, 0.3, -12)).elements(12).effort(0.1);
    List<UnaryOperator<Design>> options =
        new ArrayList<>(
            List.of(
                Design::forGain,
                d -> d.maxAmplitudeRatio(2),
                d -> d.overBand(0.98, 1.02),
                d -> d.phaseBits(5),
                d -> d.robustTo(0.1, 1),
                d -> d.withFailed(0),
                d -> d.thinnedTo(11)));
    Collections.shuffle(options, random);
    DesignResult result =
        options.get(0).apply(options.get(1).apply(options.get(2).apply(design))).solve();
    assertThat(result.met()).as(result::toString).isTrue();
    assertThat(sidelobesDb(result.array(), aim, 0.3)).isLessThan(-12 - result.marginDb() + 1e-3);
  }

  @Test
  void whatCannotCombineIsRefusedByName() {
    Design design = Design.to(pencil(0, 0.2, -20)).elements(12);
    assertThatThrownBy(() -> design.phaseOnly().attenuatorBits(3, 1).solve())
        .hasMessageContainingAll("attenuatorBits", "phaseOnly");
    assertThatThrownBy(() -> design.maxLength(8).withFailed(2).solve())
        .hasMessageContainingAll("withFailed", "move");
    assertThatThrownBy(() -> design.leastSquares().forGain().solve())
        .hasMessageContainingAll("forGain", "leastSquares");
    assertThatThrownBy(() -> design.withFailed(12).solve()).hasMessageContaining("from 0 to 11");
    assertThatThrownBy(() -> design.overBand(2.4e9, 2.5e9)).hasMessageContaining("ratios");
  }
}
