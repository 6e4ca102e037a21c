package org.beamsmith.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.RandomArrays.warnings;

import org.beamsmith.pattern.Mask;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.ArrayDesign;
import org.beamsmith.synthesis.mask.ArrayResult;
import org.beamsmith.synthesis.mask.Design;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SweepTest {
  private static final AntennaArray LINE = AntennaArray.of(LinearArray.uniform(16, 0.5));

  @Test
  void aHalfWaveLineKeepsItsGainAndWidensAsItScans() {
    Table scan = Sweep.overThetaDeg(LINE, 0, 90, 60).table();
    assertThat(scan.doubleColumn("realised gain (dBi)").asDoubleArray())
        .containsExactly(new double[] {12.0412, 12.0412}, within(1e-4));
    double[] widths = scan.doubleColumn("beamwidth (deg)").asDoubleArray();
    assertThat(widths[0] / widths[1]).isCloseTo(Math.sqrt(0.75), within(0.002));
    assertThatThrownBy(Sweep.overThetaDeg(LINE, 0, 90)::reflection)
        .hasMessageContaining("no largest active reflection");
  }

  @Test
  void squintFollowsTheRatio() {
    AntennaArray steered = LINE.steeredToDeg(60, 0);
    assertThat(
            Sweep.overFrequency(steered, 1, 1.1)
                .table()
                .doubleColumn("squint (deg)")
                .asDoubleArray())
        .containsExactly(new double[] {0, Math.toDegrees(Math.acos(0.5 / 1.1)) - 60}, within(1e-3));
    assertThat(
            Sweep.overFrequency(steered.withTimeDelay(), 1.1)
                .table()
                .doubleColumn("squint (deg)")
                .get(0))
        .isZero();
  }

  @Test
  void hertzAreSweptAndShownAndRatiosFarFromOneAreQueried() {
    AntennaArray array = LINE.steeredToDeg(60, 0).withFrequencyHz(2.4e9);
    Table band = Sweep.overFrequencyHz(array, 2.4e9, 2.64e9).table();
    assertThat(band.doubleColumn("frequency (GHz)").asDoubleArray()).containsExactly(2.4, 2.64);
    assertThat(band.doubleColumn("squint (deg)").get(1))
        .isCloseTo(Math.toDegrees(Math.acos(0.5 / 1.1)) - 60, within(1e-3));
    assertThat(Tables.elements(array).doubleColumn("z (mm)").get(8)).isCloseTo(31.23, within(0.01));
    assertThat(warnings(() -> Sweep.overFrequency(array, 2.3, 2.4))).contains("overFrequencyHz");
    assertThat(warnings(() -> Sweep.overFrequency(array, 1, 2))).isEmpty();
    assertThatThrownBy(() -> Sweep.overFrequencyHz(array, 2.4))
        .hasMessageContaining("hertz is 2.4");
  }

  @Test
  void aBandInHertzIsTheSameDesignAsInRatios() {
    Mask mask = Mask.create().inPhiDeg().peakAt(0).below(50, 310, -10);
    ArrayDesign design = Design.to(mask).on(AntennaArray.ring(8, 0.6).withFrequencyHz(2e9));
    ArrayResult result = design.overBandHz(1.9e9, 2.1e9).solve();
    assertThat(result.marginDb())
        .isCloseTo(design.overBand(0.95, 1.05).solve().marginDb(), within(1e-6));
    assertThat(result.toString()).contains(" GHz");
  }

  @Test
  void theTableOfMeasuresShowsTheWidthsThatSuitTheBeam() {
    PlanarArray panel =
        PlanarArray.rectangular(16, 4, 0.5, 0.5)
            .withElement(ElementPattern.cosine(1))
            .steeredToDeg(5, 45);
    assertThat(Tables.measures(panel).print())
        .containsPattern("azimuth beamwidth.*6\\.3")
        .containsPattern("elevation beamwidth.*25\\.4");
    assertThat(Tables.measures(AntennaArray.of(panel).turnedDeg(90, 0, 30)).print())
        .containsPattern("narrowest beamwidth.*6\\.3")
        .containsPattern("widest beamwidth.*25\\.4");
  }

  @Test
  void theTableOfMeasuresIsNumericAndNamesATie() {
    LinearArray steered = LinearArray.uniform(8, 0.8).steeredTo(0.7);
    Table measures = Tables.measures(LinearArray.of(steered.positions(), steered.currents()));
    assertThat(measures.doubleColumn("value").get(0)).isCloseTo(0.7 - 1.25, within(1e-6));
    assertThat(measures.stringColumn("note").get(0)).isEqualTo("ties with the lobe at u = 0.700");
  }
}
