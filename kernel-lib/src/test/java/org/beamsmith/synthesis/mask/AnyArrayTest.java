package org.beamsmith.synthesis.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.io.NecDeck;
import org.beamsmith.io.PatternFile;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Designs on planes, rings, cylinders and coupled wires. */
class AnyArrayTest {
  private static final Mask ROUND = Mask.create().inPhiDeg().peakAt(0).below(30, 330, -25);
  private static final AntennaArray RING = AntennaArray.ring(16, 1.25);
  private static final DipoleArray DIPOLES =
      DipoleArray.at(RING.x(), RING.y()).withModel(DipoleModel.thinWire(0.47, 0.001));
  private static final AntennaArray WIRE = AntennaArray.of(DIPOLES, 50);
  private static final Mask SPOT =
      Mask.create().peakAt(0, 0).below(Region.disc(0, 0, 0.4).outside(), -25);
  private static final PlanarArray GRID = PlanarArray.rectangular(8, 8, 0.5, 0.5);

  @TempDir Path folder;

  /**
   * The levels in dB of isotropic elements over a region, by the plain sum on a grid in u and v.
   */
  private static double[] scan(AntennaArray array, Region region) {
    double[] x = array.x();
    double[] y = array.y();
    Complex[] w = array.weights();
    double[] axis = Vectors.spaced(-1, 1, 101);
    return IntStream.range(0, 101 * 101)
        .filter(k -> Math.hypot(axis[k / 101], axis[k % 101]) <= 1)
        .mapToObj(k -> Direction.ofUv(axis[k / 101], axis[k % 101]))
        .filter(region::contains)
        .mapToDouble(d -> Units.db(Samplers.plainSum(w, n -> x[n] * d.x() + y[n] * d.y()).abs()))
        .toArray();
  }

  private double sidelobesInNec(Complex[] waves) throws IOException, InterruptedException {
    String deck = NecDeck.text(DIPOLES, 50, waves, 3e8, "ring");
    Files.writeString(
        folder.resolve("a.nec"), deck.replaceAll("(?m)^RP .*$", "RP 0 1 360 1000 90 0 0 1"));
    assertThat(
            new ProcessBuilder("nec2c", "-ia.nec", "-oa.out")
                .directory(folder.toFile())
                .start()
                .waitFor())
        .isZero();
    return PatternFile.read(folder.resolve("a.out")).pattern().highestDb(30, 330);
  }

  @Test
  void aDesignOnTheWireModelHoldsInNec() throws IOException, InterruptedException {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(dir -> Files.isExecutable(Path.of(dir, "nec2c"))),
        "nec2c is not installed");
    double ideal = sidelobesInNec(Design.to(ROUND).on(RING).solve().array().weights());
    double real = sidelobesInNec(Design.to(ROUND).on(WIRE).solve().array().weights());

    assertThat(ideal).isCloseTo(-16, within(0.3));
    assertThat(real).isLessThan(-26.5);
  }

  @Test
  void portsBringRealisedGainAndReflection() {
    ArrayResult margin = Design.to(ROUND).on(WIRE).solve();
    ArrayResult gain = Design.to(ROUND).on(WIRE).forGain().solve();
    assertThat(margin.marginDb()).isCloseTo(2.5, within(0.05));
    assertThat(gain.met() && gain.provenOptimal()).isTrue();
    assertThat(gain.pattern().realisedGainDbi(90, 0))
        .isCloseTo(gain.gainDbi(), within(1e-9))
        .isGreaterThan(margin.gainDbi() + 0.3);
    ArrayResult matched = Design.to(ROUND).on(WIRE).maxActiveReflection(0.5).effort(0.3).solve();
    assertThat(margin.array().activeReflections()).anyMatch(r -> r.abs() > 0.55);
    assertThat(matched.array().activeReflections()).allMatch(r -> r.abs() <= 0.5);
    assertThatThrownBy(() -> Design.to(ROUND).on(RING).maxActiveReflection(0.5).solve())
        .hasMessageContaining("ports");
  }

  @Test
  void aLineIsDesignedAlikeAsAnyArray() {
    Mask mask =
        Mask.create().peakAt(0.2).below(-1, -0.1, -20).below(0.5, 1, -25).nullOver(-0.7, -0.6, -50);
    LinearArray line =
        LinearArray.at(Vectors.of(12, n -> 0.5 * n - 2.7 + 0.1 * Math.sin(n)))
            .withElement(ElementPattern.cosine(1));
    assertThat(Design.to(mask).on(AntennaArray.of(line)).solve().marginDb())
        .isCloseTo(Design.to(mask).on(line).solve().marginDb(), within(0.02));
    assertThat(Design.to(mask).on(AntennaArray.of(line)).forGain().solve().gainDbi())
        .isCloseTo(Design.to(mask).on(line).forGain().solve().gainDbi(), within(0.02));
  }

  @Test
  void aPlaneReachesTheGainThatCvxpyFinds() {
    ArrayResult result = Design.to(SPOT).on(GRID).forGain().solve();
    assertThat(result.directivityDbi()).isCloseTo(19.02, within(0.02));
    assertThat(Vectors.max(scan(result.array(), Region.disc(0, 0, 0.4).outside())))
        .isBetween(-25.1, -25.0);
    assertThat(result.provenOptimal()).isTrue();
  }

  @Test
  void gainIsNotSpentOnWeightsThatDoNotRadiate() {
    Mask mask = Mask.create().peakAt(0, 0).below(Region.disc(0, 0, 0.18).outside(), -25);
    ArrayResult result =
        Design.to(mask).on(PlanarArray.rectangular(18, 18, 0.5, 0.5)).forGain().solve();
    assertThat(result.met() && result.provenOptimal()).isTrue();
    assertThat(result.directivityDbi()).isCloseTo(26.30, within(0.02));
    assertThat(result.taperLossDb()).isLessThan(1.6);
  }

  @Test
  void aPlaneTakesAFlatTopAndADifferenceBeam() {
    Region band = Region.box(-0.15, 0.15, -0.1, 0.1);
    Region rest = Region.disc(0, 0, 0.55).outside();
    ArrayResult flat =
        Design.to(Mask.create().shaped(band, (u, v) -> 1, 1).below(rest, -20))
            .on(GRID)
            .effort(0.01)
            .solve();
    assertThat(flat.met()).isTrue();
    assertThat(Vectors.maxAbs(scan(flat.array(), band))).isLessThan(0.501);
    assertThat(-20 - Vectors.max(scan(flat.array(), rest)))
        .isBetween(flat.marginDb() - 1e-3, flat.marginDb() + 0.2);

    Mask split =
        Mask.create().differenceAt(Direction.ofUv(0, 0), Direction.ofUv(0, 1)).below(rest, -20);
    ArrayResult twin = Design.to(split).on(GRID).solve();
    assertThat(twin.met()).isTrue();
    assertThat(twin.pattern().levelDb(0, 0)).isLessThan(-100);
    assertThat(Math.abs(twin.pattern().peak().direction().y())).isGreaterThan(0.1);
  }

  @Test
  void aCrowdedPlaneIsSolvedInSpiteOfRounding() {
    PlanarArray crowded = PlanarArray.rectangular(10, 10, 0.2, 0.2);
    Mask mask = Mask.create().peakAt(0.2, 0).below(Region.disc(0.2, 0, 0.3).outside(), -20);
    ArrayResult result = Design.to(mask).on(crowded).solve();
    assertThat(result.marginDb())
        .isGreaterThan(mask.check(crowded.steeredTo(0.2, 0)).marginDb() + 5);
    assertThat(result.provenOptimal()).isTrue();
    assertThat(result.toString()).contains("superdirective");
  }

  @Test
  void aPlaneIsThinnedOrLaidOut() {
    ArrayResult thinned =
        Design.to(SPOT).on(GRID).thinnedTo(40).equalAmplitudes().effort(0.1).solve();
    assertThat(Arrays.stream(thinned.array().amplitudes()).filter(a -> a > 0)).hasSize(40);
    assertThat(Vectors.max(scan(thinned.array(), Region.disc(0, 0, 0.4).outside())))
        .isLessThan(-18);
    AntennaArray placed =
        Design.to(SPOT).inDisc(30, 2).equalAmplitudes().effort(0.05).solve().array();
    assertThat(Vectors.max(Vectors.of(30, n -> Math.hypot(placed.x()[n], placed.y()[n]))))
        .isLessThanOrEqualTo(2);
    assertThat(Vectors.max(scan(placed, Region.disc(0, 0, 0.4).outside()))).isLessThan(-20);
  }

  /** At this effort, a search that had begun would run for hours. */
  @Test
  @Timeout(60)
  void weightsThatCannotBeDesignedAreRefusedBeforeTheLayoutIsSought() {
    Design design = Design.to(SPOT).effort(1000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design.inDisc(5000, 30).solve())
        .withMessageContaining("4096");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design.inRectangle(2000, 20, 110).solve())
        .withMessageContaining("width");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design.inDisc(2000, 20).forGain().solve())
        .withMessageContaining("1100");
  }

  @Test
  void aCylinderHoldsItsCrossPolarLimit() {
    AntennaArray cylinder =
        AntennaArray.cylinder(8, 2, 0.7, 0.5).withElement(ElementPattern.patch(0.33, 0.4));
    Region beam = Region.cone(90, 10, 50);
    Mask mask = Mask.create().peakAtDeg(90, 10).below(beam.outside(), -5);
    double free =
        Design.to(mask).on(cylinder).solve().pattern().crossPolarLevelDb(Polarisation.THETA, beam);
    ArrayResult held =
        Design.to(mask.crossPolarBelow(beam, Polarisation.THETA, free - 2)).on(cylinder).solve();
    assertThat(held.pattern().crossPolarLevelDb(Polarisation.THETA, beam))
        .isCloseTo(free - 2, within(0.05));
  }

  @Test
  void aMaskRoundTheCircleMayCrossZero() {
    Mask mask = Mask.create().inPhiDeg().shaped(340, 20, phi -> 1, 1).below(60, 300, -20);
    assertThat(mask.limits())
        .extracting(Limit::name)
        .contains(
            "the unspecified region from φ = 20° to 60°",
            "the unspecified region from φ = 300° to 340°");
    ArrayResult result = Design.to(mask).on(RING).effort(0.2).solve();
    assertThat(mask.check(result.pattern().cutAtThetaDeg(90)).marginDb())
        .isPositive()
        .isCloseTo(result.marginDb(), within(1e-6));
    assertThatThrownBy(() -> mask.nullAt(5)).hasMessageContaining("contradicts");
    assertThatThrownBy(() -> mask.below(Region.disc(0, 0, 0.1), -20))
        .hasMessageContaining("in azimuth");
    assertThatThrownBy(() -> Design.to(mask).elements(8).solve()).hasMessageContaining("on(...)");
    assertThatThrownBy(() -> mask.check(LinearArray.uniform(4, 0.5)))
        .hasMessageContaining("phiDeg");
  }
}
