package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.io.Cases.NONE;
import static org.beamsmith.io.Cases.polar;
import static org.beamsmith.io.Cases.refused;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pattern tables and planning tools' files that are easy to misread. */
class PatternCasesTest {
  @TempDir Path folder;

  private static PatternData of(String name) {
    return PatternFile.read(Cases.of(name));
  }

  private Path file(String text) {
    return SafeFile.write(folder.resolve("mine.csv"), text);
  }

  private static void beam(PatternData data, FarField cut, double dbi, double widthDeg) {
    assertThat(data.peakGainDbi().orElseThrow()).isCloseTo(dbi, within(0.005));
    assertThat(cut.halfPowerBeamwidthDeg()).isCloseTo(widthDeg, within(0.005));
  }

  @Test
  void necGivesTheCutThatHoldsThePeak() {
    PatternData yagi = of("04-nec-two-cuts.out");
    beam(yagi, yagi.pattern(), 6.01, 70.39);
    assertThat(yagi.pattern().peak().direction()).isCloseTo(90, within(1e-3));
    Cases.assertClose(
        yagi.cutAtThetaDeg(90).at(270), polar(Math.pow(10, -4.18 / 20), -147.01), 1e-9);
    assertThatThrownBy(of("04-nec-one-sided.out").pattern()::halfPowerBeamwidthDeg)
        .isInstanceOf(NoSuchMeasureException.class);
  }

  @Test
  void hfssHeadingsGiveTheFrequencyAndTheAngle() {
    assertThat(of("05-hfss-one-frequency.csv").frequencyHz()).hasValue(2.4e9);
    refused(
        () -> PatternFile.read(Cases.of("05-hfss-one-frequency.csv"), NONE.frequencyHz(5.8e9)),
        "2400 MHz");
    refused(() -> of("05-hfss-sweep.csv"), "2400, 5800 MHz");
    PatternData high = PatternFile.read(Cases.of("05-hfss-sweep.csv"), NONE.frequencyHz(5.8e9));
    beam(high, high.pattern(), 9, 59.99);
    PatternData low = PatternFile.read(Cases.of("05-hfss-sweep.csv"), NONE.frequencyHz(2.4e9));
    beam(low, low.pattern(), 6, 93.87);
    PatternData scanned = of("05-hfss-scan-phi.csv");
    beam(scanned, scanned.cutAtPhiDeg(0), 8, 66.70);
    refused(() -> scanned.cutAtPhiDeg(45), "no cut there");
    Path lengths =
        file(
            "Theta [deg],GainTotal [] - L='1mm' Phi='0deg',GainTotal [] - L='2mm' Phi='0deg'\n"
                + "0,4,9\n"
                + "30,1,1\n");
    refused(() -> PatternFile.read(lengths), "L='1mm'", "L='2mm'", "block");
    assertThat(PatternFile.read(lengths, NONE.block(2)).pattern().at(0).abs()).isEqualTo(3);
    refused(
        () ->
            PatternFile.read(
                file("# f = 2.4 GHz\nphi_deg,gain_dbi\n0,1\n90,2\n"), NONE.frequencyHz(5e9)),
        "2400 MHz");
  }

  @Test
  void aWideReportIsReadAndTheLimitsHoldForEverySeparator() {
    String headings =
        IntStream.range(0, 1440)
            .mapToObj(
                k ->
                    ",\"dB(GainTotal) [] - Freq='"
                        + (1 + k / 360)
                        + "GHz' Phi='"
                        + k % 360
                        + "deg'\"")
            .collect(Collectors.joining());
    String rows =
        IntStream.rangeClosed(0, 4)
            .mapToObj(t -> "\n" + 45 * t + ",0".repeat(1440))
            .collect(Collectors.joining());
    assertThat(
            PatternFile.read(file("\"Theta [deg]\"" + headings + rows), NONE.frequencyHz(3e9))
                .sphere()
                .directivityDbi())
        .isCloseTo(0, within(1e-6));
    for (String gap : List.of(",", " ", "\t")) {
      refused(
          () ->
              PatternFile.read(file("u" + gap + "amplitude" + (gap + "b").repeat(100_000) + "\n")),
          "limit of 100000 columns");
    }
    refused(() -> PatternFile.read(file("x".repeat(8_000_001))), "limit of 8000000 characters");
  }

  @Test
  void cstComponentsAreOfTheKindOfTheirTotal() {
    for (ReadOptions options : List.of(NONE, NONE.column("Abs(Theta)[      ]"))) {
      FarField cut = PatternFile.read(Cases.of("06-cst-linear-power.txt"), options).pattern();
      assertThat(cut.peak().magnitude()).isCloseTo(1.2247, within(1e-4));
      assertThat(cut.halfPowerBeamwidthDeg()).isCloseTo(90, within(0.01));
    }
    FarField summed = of("06-cst-zero-total.txt").pattern();
    assertThat(summed.peak().magnitude()).isCloseTo(2, within(1e-6));
    assertThat(summed.halfPowerBeamwidthDeg()).isCloseTo(90, within(0.01));
    String ludwig =
        "theta_deg,phi_deg,Abs(Cross),Phase(Cross),Abs(Copol),Phase(Copol)\n"
            + "0,0,0,0,5,0\n"
            + "30,0,3,90,4,50\n";
    Cases.assertClose(PatternFile.read(file(ludwig)).pattern().at(30), polar(5, 50), 1e-9);
    String wrong =
        Cases.text(Cases.of("06-cst-linear-power.txt")).replaceFirst("1.3995e\\+00", "0.3995e+00");
    refused(() -> PatternFile.read(file(wrong)), "line 4", "disagrees");
  }

  @Test
  void doubtfulLevelsAndSeamsAreRefusedAndPhasesKept() {
    refused(() -> of("03-pattern-db-above-zero.csv"), "(dB) or (linear)");
    refused(() -> of("07-msi-negative.msi"), "negative");
    refused(() -> of("07-seam-0-360.csv"), "lines 2 and 8");
    refused(
        () -> PatternFile.read(file("angle_deg,level_db\n-180,-3\n0,0\n180,-20\n")),
        "lines 2 and 4");
    refused(
        () -> PatternFile.read(file("theta_deg,phi_deg,amplitude,phs\n0,0,1,0\n30,0,1,45\n")),
        "\"phs\"");
    FarField cut = of("07-grid-phase.csv").pattern();
    Cases.assertClose(cut.at(30), polar(0.9665, 45), 1e-9);
    Cases.assertClose(cut.at(90), polar(0.75, 90), 1e-9);
    Cases.assertClose(cut.at(-30), polar(0.9665, -45), 1e-9);
    assertThat(of("08-title-vertical.csv").pattern().halfPowerBeamwidthDeg())
        .isCloseTo(40.15, within(0.005));
  }

  @Test
  void antIsTwoCutsAtOneDegree() {
    PatternData data = of("10-dipole.ant");
    assertThat(data.horizontal().halfPowerBeamwidthDeg()).isCloseTo(90, within(0.05));
    assertThat(data.horizontal().levelDb(270)).isCloseTo(-60, within(1e-6));
    assertThat(data.vertical().lowestDb(0, 359)).isCloseTo(0, within(1e-9));
    assertThat(data.peakGainDbi()).isEmpty();
    String tilted = "-3\n".repeat(360) + "-9\n".repeat(96) + "0\n" + "-9\n".repeat(263);
    assertThat(PatternFile.read(file(tilted)).vertical().peak().direction())
        .isCloseTo(354, within(1e-4));
  }

  @Test
  void aGridIsAWholeElement() {
    StringBuilder grid = new StringBuilder("theta_deg,phi_deg,amplitude\n");
    for (int theta = 0; theta <= 180; theta += 5) {
      for (int phi = 0; phi < 360; phi += 15) {
        grid.append(theta + "," + phi + "," + Math.max(0, Math.cos(Math.toRadians(theta))) + "\n");
      }
    }
    PatternData patch = PatternFile.read(file(grid.toString()));
    assertThat(patch.sphere().directivity()).isCloseTo(6, within(0.005));
    ElementPattern element = ElementPattern.like(patch);
    assertThat(
            PlanarArray.rectangular(8, 8, 0.5, 0.5).withElement(element).pattern().directivityDbi())
        .isCloseTo(23.22, within(0.01));
    assertThat(LinearArray.uniform(8, 0.5).withElement(element).pattern().directivityDbi())
        .isCloseTo(15.21, within(0.01));
  }

  @Test
  void aWrittenMsiHasTheGainTheTiltAndAClockwiseAzimuth() {
    AntennaArray panel =
        AntennaArray.of(
                PlanarArray.rectangular(4, 8, 0.5, 0.5).withElement(ElementPattern.cosine(1)))
            .steeredToDeg(20, 300);
    Direction peak = panel.pattern().peak().direction();
    PatternData back =
        PatternFile.read(
            PatternFile.writeMsi(
                folder.resolve("p.msi"),
                panel,
                2.6e9,
                Direction.of(0, 0, 1),
                Direction.of(0, 1, 0)));
    assertThat(back.frequencyHz()).hasValue(2.6e9);
    assertThat(back.peakGainDbi().orElseThrow())
        .isCloseTo(panel.pattern().directivityDbi(), within(0.006));
    assertThat(back.vertical().peak().direction())
        .isCloseTo(360 + Math.toDegrees(Math.asin(peak.y())), within(0.6));
    // Facing +z with +y up, +x is on the left.
    assertThat(back.horizontal().peak().direction())
        .isCloseTo(360 - Math.toDegrees(Math.atan2(peak.x(), peak.z())), within(1.0));
  }

  @Test
  void vendorsFilesOpen() {
    assertThat(PatternFile.read(Cases.real("huawei_04T.msi")).peakGainDbi().orElseThrow())
        .isCloseTo(19.02, within(1e-9));
    assertThat(PatternFile.read(Cases.real("amphenol_4E.pln")).vertical().halfPowerBeamwidthDeg())
        .isCloseTo(11.2, within(1.0));
    assertThat(PatternFile.read(Cases.real("anonymous.msi")).frequencyHz()).hasValue(2.45e9);
    assertThat(PatternFile.read(Cases.real("nec2c_diphalf.nout")).sphere().directivityDbi())
        .isCloseTo(5.23, within(0.1));
    assertThat(PatternFile.read(Cases.real("hfss-one-cut.ffd")).toString())
        .contains("181 directions");
  }
}
