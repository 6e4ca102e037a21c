package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.ElementPattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class PatternFileTest {
  private static final Path FILES = Path.of("src/test/resources/files");

  @TempDir Path folder;

  private Path changed(String name, UnaryOperator<String> change) throws IOException {
    return Files.writeString(
        folder.resolve(name), change.apply(Files.readString(FILES.resolve(name))));
  }

  @Test
  void aPlainTableIsOverU() {
    FarField field = PatternFile.read(FILES.resolve("pattern.csv")).pattern();
    assertThat(field.halfPowerBeamwidthDeg()).isCloseTo(60, within(1e-3));
    assertThat(field.sidelobeLevelDb()).isCloseTo(-14, within(1e-6));
    assertThatThrownBy(field::directivity).isInstanceOf(NoSuchMeasureException.class);
    assertThat(Shape.like(field).at(0.5)).isCloseTo(Math.sqrt(0.5), within(1e-5));
  }

  @Test
  void msiValuesAreAttenuationAndPositiveIsDown() throws IOException {
    PatternData data = PatternFile.read(FILES.resolve("panel.msi"));
    assertThat(data.peakGainDbi().orElseThrow()).isCloseTo(12.65, within(1e-12));
    assertThat(data.frequencyHz()).hasValue(9e8);
    assertThat(data.horizontal().halfPowerBeamwidthDeg()).isCloseTo(60, within(1e-3));
    assertThat(data.horizontal().highestDb(100, 260)).isLessThan(-15.5);
    assertThat(data.vertical().peak().direction()).isCloseTo(356, within(1e-4));
    assertThat(ElementPattern.like(data).at(-0.5)).isCloseTo(Math.sqrt(0.5), within(1e-5));
    assertThat(
            PatternFile.read(
                    changed("panel.msi", text -> text.replace("dBd", "dBi").replace('.', ',')))
                .peakGainDbi())
        .hasValue(10.5);
    assertThatThrownBy(
            () -> PatternFile.read(changed("panel.msi", text -> text.replace("350 20.0\n", ""))))
        .hasMessageContaining("announces 7 rows, but 6");
  }

  @Test
  void necNullRowsAreKept() throws IOException {
    PatternData data = PatternFile.read(FILES.resolve("dipole.out"));
    assertThat(data.pattern().at(0).abs()).isZero();
    assertThat(data.pattern().halfPowerBeamwidthDeg()).isCloseTo(78, within(0.01));
    assertThat(data.peakGainDbi().orElseThrow()).isCloseTo(2.15, within(1e-9));
    Path sweep =
        changed(
            "dipole.out", text -> text + text.replace("1.4500", "1.5000").replace("2.15", "2.25"));
    assertThatThrownBy(() -> PatternFile.read(sweep)).hasMessageContaining("145, 150 MHz");
    assertThat(
            PatternFile.read(sweep, ReadOptions.create().frequencyHz(150e6))
                .peakGainDbi()
                .orElseThrow())
        .isCloseTo(2.25, within(1e-9));
  }

  @Test
  void aCstCutJoinsItsTwoHalves() {
    PatternData data = PatternFile.read(FILES.resolve("cst.txt"));
    assertThat(data.peakGainDbi().orElseThrow()).isCloseTo(7, within(1e-9));
    assertThat(data.pattern().halfPowerBeamwidthDeg()).isCloseTo(70, within(0.01));
    assertThat(data.pattern().at(180).abs()).isZero();
    assertThat(data.pattern().levelDb(-100)).isCloseTo(-22, within(1e-5));
  }

  @Test
  void hfssComesLongOrWide() throws IOException {
    PatternData data = PatternFile.read(FILES.resolve("hfss.csv"));
    assertThat(data.cutAtPhiDeg(0).halfPowerBeamwidthDeg()).isCloseTo(70, within(0.01));
    assertThat(data.cutAtPhiDeg(90).halfPowerBeamwidthDeg()).isCloseTo(100, within(0.01));
    assertThat(data.peakGainDbi().orElseThrow()).isCloseTo(5.5, within(1e-9));
    assertThatThrownBy(() -> data.cutAtPhiDeg(45)).hasMessageContaining("only at 0, 90");
    Path wide =
        changed(
            "hfss.csv",
            text ->
                "\"Theta [deg]\",\"dB(GainTotal) [] - Freq='2GHz', Phi='0deg'\",\"dB(GainTotal) []"
                    + " - Freq='2GHz', Phi='90deg'\"\n"
                    + "-60,-9,-4\n"
                    + "0,5,5\n"
                    + "60,-9,-4\n");
    assertThat(PatternFile.read(wide).cutAtPhiDeg(90).levelDb(60)).isCloseTo(-9, within(1e-5));
  }

  @Test
  void aMaskIsReadRowByRow() throws IOException {
    assertThat(MaskFile.read(FILES.resolve("mask.csv")).toString())
        .isEqualTo(
            Mask.create()
                .shaped(-0.2, 0.2, u -> 1, 1.5)
                .below(-1, -0.45, 25)
                .below(0.45, 1, 25)
                .nullAt(0.7, 60)
                .toString());
    Mask angles =
        MaskFile.read(
            changed(
                "mask.csv",
                text ->
                    "Type;From theta (deg);To theta (deg);Level [dB]\n"
                        + "Peak;90;;\n"
                        + "ceiling;0;60;20\n"));
    assertThat(angles.limits().get(1).from()).isCloseTo(0.5, within(1e-12));
    assertThat(
            MaskFile.read(
                    Table.read()
                        .csv(changed("mask.csv", text -> text.replace("null", "notch")).toFile()))
                .limits()
                .get(0)
                .db())
        .isEqualTo(1.5);
    assertThatThrownBy(() -> MaskFile.read(changed("mask.csv", text -> text.replace("-0.45", "0"))))
        .hasMessageContaining("line 3")
        .hasMessageContaining("contradicts");
  }
}
