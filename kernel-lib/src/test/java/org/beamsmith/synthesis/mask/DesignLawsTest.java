package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.LinearArray;
import org.junit.jupiter.api.Test;

/** The laws of docs/methods.md, over random masks and pairs of options. */
@PropertyDefaults(tries = 6, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class DesignLawsTest {
  /** How much worse a search may end with one seed than with another, on arrays this small. */
  private static final double SCATTER_DB = 0.3;

  /** A beam about a centre, with ceilings from some distance on either side. */
  private record Job(int elements, int kind, double centre, double edge, double leftDb) {
    static Job of(Random random) {
      int elements = random.nextInt(8, 17);
      int kind = random.nextInt(4);
      double edge = random.nextDouble(2.2, 3) / elements + new double[] {0, 0, 0.2, 0.22}[kind];
      return new Job(
          elements, kind, random.nextDouble(-0.3, 0.3), edge, random.nextDouble(-20, -12));
    }

    Mask mask() {
      Mask sides = Mask.create().below(-1, centre - edge, leftDb).below(centre + edge, 1, -14);
      return switch (kind) {
        case 0 -> sides.peakAt(centre);
        case 1 -> sides.peakAt(centre).nullAt(centre + edge + 0.05, -45);
        case 2 -> sides.shaped(centre - 0.15, centre + 0.15, u -> 1, 1.5);
        default -> sides.peakAt(centre - 0.22).peakAt(centre + 0.22);
      };
    }

    /**
     * The margin under the ceilings by the plain sum, with the beam scaled as the report has it.
     */
    double marginDb(DesignResult result) {
      LinearArray array = result.array();
      double[] z = array.positions();
      Complex[] w = array.currents();
      DoubleUnaryOperator db = u -> Units.db(Samplers.plainSum(w, n -> z[n] * u).abs());
      double[] beam =
          kind == 2
              ? Vectors.spaced(-0.15, 0.15, 601)
              : kind == 3 ? new double[] {-0.22, 0.22} : new double[] {0};
      // The scale that gives the most margin puts the beam's weakest point on its lower limit.
      double floor = kind == 2 ? -0.75 : 0;
      double scale = floor - Vectors.min(Vectors.map(beam, u -> db.applyAsDouble(centre + u)));
      double left = Vectors.max(Vectors.map(Vectors.spaced(-1, centre - edge, 2001), db));
      double right = Vectors.max(Vectors.map(Vectors.spaced(centre + edge, 1, 2001), db));
      return Math.min(leftDb - left, -14 - right) - scale;
    }

    Design design() {
      return Design.to(mask()).elements(elements);
    }
  }

  private static List<UnaryOperator<Design>> slightOptions(Job job) {
    double middle = job.centre();
    return List.of(
        d -> d.phaseBits(14),
        d -> d.attenuatorBits(14, 0.005),
        d -> d.robustTo(1e-4, 1e-3),
        d -> d.overBand(0.9999, 1.0001),
        d -> d.overScan(middle - 1e-4, middle + 1e-4),
        d -> d.maxAmplitudeRatio(5000),
        d -> d.maxCurrentNorm(100));
  }

  @Property(seed = "1", tries = 16)
  void twoOptionsThatAskAlmostNothingCostAlmostNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Job job = Job.of(random);
    List<UnaryOperator<Design>> options = new ArrayList<>(slightOptions(job));
    Collections.shuffle(options, random);
    assertNoWorse(options.get(0).andThen(options.get(1)).apply(job.design()), job.design());
  }

  private static void assertNoWorse(Design freer, Design stricter) {
    assertThat(freer.solve().marginDb())
        .as("%s", freer)
        .isGreaterThan(stricter.solve().marginDb() - SCATTER_DB);
  }

  @Property(seed = "2", tries = 4)
  void aFinerStepIsNoWorse(@ForAll long seed) {
    Random random = new Random(seed);
    Design design = Job.of(random).design();
    int bits = random.nextInt(4, 9);
    assertNoWorse(
        design.attenuatorBits(bits + 2, 8.0 / (1 << bits)),
        design.attenuatorBits(bits, 32.0 / (1 << bits)));
    // Coarse phases may pass the continuous design, but only by pointing the beam less exactly.
    double coarse =
        Math.min(design.phaseBits(bits - 1).solve().marginDb(), design.solve().marginDb());
    assertThat(design.phaseBits(bits + 2).solve().marginDb())
        .as("%s", design)
        .isGreaterThan(coarse - SCATTER_DB);
  }

  /** Each design could have started from the one before it. */
  @Property(seed = "3", tries = 4)
  void moreFreedomOrALooserMaskIsNoWorse(@ForAll long seed) {
    Random random = new Random(seed);
    Job job = Job.of(random);
    Design free = job.design();
    double ratio = random.nextDouble(1.2, 4);
    double[] margins =
        Stream.of(
                free.equalAmplitudes().spacing(0.5),
                free.phaseOnly(),
                free.maxAmplitudeRatio(ratio),
                free.maxAmplitudeRatio(2 * ratio),
                free,
                free.minSpacing(0.4).maxLength(0.6 * job.elements).effort(0.2))
            .mapToDouble(design -> design.solve().marginDb())
            .toArray();
    for (int k = 1; k < margins.length; k++) {
      assertThat(margins[k]).as("design %s", k).isGreaterThan(margins[k - 1] - 0.05);
    }
    assertNoWorse(
        new Job(job.elements, job.kind, job.centre, job.edge + 0.02, job.leftDb + 1).design(),
        free);
  }

  @Property(seed = "4", tries = 12)
  void theMarginIsThatOfAPlainSum(@ForAll long seed) {
    Random random = new Random(seed);
    Job job = Job.of(random);
    Design design = job.design();
    DesignResult result =
        List.of(
                design,
                design.maxAmplitudeRatio(3),
                design.attenuatorBits(6, 0.5),
                design.forGain())
            .get(random.nextInt(4))
            .solve();
    assertThat(result.marginDb()).isCloseTo(job.marginDb(result), within(0.005));
  }

  @Test
  void finerPhaseStepsTendToTheCosecantWithoutSteps() {
    Mask mask =
        Mask.create().shaped(0.15, 0.65, u -> 0.15 / u, 1).below(-1, -0.06, -25).below(0.8, 1, -25);
    Design design = Design.to(mask).elements(16).spacing(0.5);
    double[] margins = Vectors.of(3, k -> design.phaseBits(8 + 2 * k).solve().marginDb());
    assertThat(margins).isSorted();
    assertThat(margins[0]).isGreaterThan(13.88);
    assertThat(margins[2]).isCloseTo(14.37, within(0.05));
  }

  @Test
  void aFlatTopThatNeedsOnlySignsLosesNothingToAnyPhaseStep() {
    Mask mask =
        Mask.create().shaped(-0.25, 0.25, u -> 1, 1).below(-1, -0.4, -20).below(0.4, 1, -20);
    Design design = Design.to(mask).elements(20);
    assertNoWorse(design.phaseBits(3), design);
    assertNoWorse(design.phaseBits(6), design);
  }

  @Test
  void fineAttenuatorsHoldTwoPeaks() {
    Mask mask =
        Mask.create()
            .peakAt(-0.4)
            .peakAt(0.3)
            .below(-1, -0.55, -20)
            .below(-0.25, 0.15, -20)
            .below(0.45, 1, -20);
    assertThat(Design.to(mask).elements(24).attenuatorBits(10, 0.05).solve().marginDb())
        .isCloseTo(21.94, within(SCATTER_DB));
  }

  @Test
  void aLayoutOverANarrowBandKeepsItsOwnMask() {
    Mask mask =
        Mask.create()
            .peakAt(0, 0)
            .below(Region.disc(0, 0, 0.4).outside(), -10)
            .below(Region.disc(0.6, 0, 0.1), -25);
    ArrayDesign design = Design.to(mask).inDisc(24, 2).minSpacing(0.5).equalAmplitudes();
    assertThat(design.overBand(0.999, 1.001).solve().marginDb()).isGreaterThan(11.56 - SCATTER_DB);
  }

  @Test
  void aLooserDifferenceMaskOnSteppedHardwareIsNoWorse() {
    Mask beam = Mask.create().differenceAt(0).below(-1, -0.3, -25);
    DesignResult result =
        Design.to(beam.below(0.3, 1, -20))
            .elements(16)
            .phaseBits(6)
            .attenuatorBits(6, 0.5)
            .effort(0.2)
            .solve();
    assertThat(result.marginDb()).isGreaterThan(8);
  }

  @Test
  void finerPhaseStepsDoNotEndTheSearchEarly() {
    Mask mask = Mask.create().inOffBroadsideDeg().peakAt(-6).below(3, 90, -28).below(-90, -15, -18);
    Design design = Design.to(mask).elements(20).spacing(0.6).effort(0.2);
    double coarse = design.phaseBits(4).solve().marginDb();
    for (int bits : new int[] {5, 6}) {
      assertThat(design.phaseBits(bits).solve().marginDb()).isGreaterThan(coarse - SCATTER_DB);
    }
  }

  @Test
  void aProofOfTheWeightsIsNoProofOfALayout() {
    Mask mask = Mask.create().peakAt(0, 0).below(Region.disc(0, 0, 0.45).outside(), -12);
    assertThat(Design.to(mask).inDisc(14, 1.4).effort(0.1).solve().provenOptimal()).isFalse();
  }
}
