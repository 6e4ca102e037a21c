package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.view.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ElementFileTest {
  private static final Path CLEAN = Path.of("src/test/resources/files/elements.csv");

  @TempDir Path folder;

  private Path file(String text, Charset charset) throws IOException {
    return Files.write(folder.resolve("mine.csv"), text.getBytes(charset));
  }

  private LinearArray read(String text) throws IOException {
    return ElementFile.read(file(text, StandardCharsets.UTF_8));
  }

  private static void assertIsTheCleanArray(LinearArray array, String what) {
    assertThat(array.positions())
        .as(what)
        .containsExactly(new double[] {-0.75, -0.25, 0.25, 0.75}, within(1e-6));
    assertThat(array.amplitudes())
        .as(what)
        .containsExactly(new double[] {0.5, 1, 1, 0.5}, within(1e-4));
    assertThat(array.phasesDeg())
        .as(what)
        .containsExactly(new double[] {-30, -10.5, 10.5, 30}, within(1e-2));
  }

  @Test
  void everyWayOfSavingGivesTheSameArray() throws IOException {
    String clean = Files.readString(CLEAN);
    String body = clean.substring(clean.indexOf('\n'));
    List<String> variants =
        List.of(
            clean,
            "\ufeff" + clean,
            clean.replace("\n", "\r\n"),
            clean.replace('\n', '\r'),
            clean.replace(',', '\t'),
            clean.replace(",", "   "),
            clean.replace(',', ';').replace('.', ','),
            clean.replace(',', ' ').replace('.', ','),
            clean.replace("\n", ",,\n,,\n\n"),
            clean.replace('-', '\u2212'),
            clean.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
            "Position and amplitude of my array, 2026\n# a comment\n\n" + clean,
            "# " + clean.replace(',', ' '),
            "Position (λ), AMPLITUDE, Phase [°]" + body,
            "z/lambda,Mag,PhaseDeg" + body,
            "Element Position,Weight,Phase\nwavelengths,-,deg" + body,
            "Position (wl)  Amplitude [lin]  Phase in degrees" + body.replace(',', ' '),
            "#;Phase [rad];Amplitude [dB];x\n"
                + "1;-0,5236;-6,0206;-0,75\n"
                + "2;-0,18326;0;-0,25\n"
                + "3;0,18326;0;0,25\n"
                + "4;0,5236;-6,0206;0,75",
            "z,Re,Im,note\n"
                + "-0.75,0.43301,-0.25,\"a, b\"\n"
                + "-0.25,0.98325,-0.18224,\n"
                + ".25,0.98325,0.18224,\n"
                + "+7.5E-1,0.43301,0.25,end");
    for (String text : variants) {
      assertIsTheCleanArray(read(text), text);
    }
    for (String charset : List.of("UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      assertIsTheCleanArray(
          ElementFile.read(file("position,amplitude,phase (°)" + body, Charset.forName(charset))),
          charset);
    }
    assertIsTheCleanArray(ElementFile.read(Table.read().csv(CLEAN.toFile())), "Tablesaw");
    assertIsTheCleanArray(
        ElementFile.read(Tables.elements(ElementFile.read(CLEAN))), "our own table");
  }

  @Test
  void doubtIsNamedWithItsCure() throws IOException {
    Path millimetres = file("Position (mm);Amplitude\n0;1\n62,5;1\n", StandardCharsets.UTF_8);
    assertThatThrownBy(() -> ElementFile.read(millimetres)).hasMessageContaining("frequencyHz");
    assertThat(
            ElementFile.read(millimetres, ReadOptions.create().frequencyHz(299_792_458 / 0.125))
                .length())
        .isCloseTo(0.5, within(1e-12));
    Path unclear = file("position;amplitude\n1,250;1\n2,500;1\n", StandardCharsets.UTF_8);
    assertThatThrownBy(() -> ElementFile.read(unclear)).hasMessageContaining("decimalComma");
    assertThat(ElementFile.read(unclear, ReadOptions.create().decimalComma()).length())
        .isEqualTo(1.25);
    assertThat(ElementFile.read(unclear, ReadOptions.create().decimalPoint()).length())
        .isEqualTo(1250);
    assertThatThrownBy(() -> read("position,phase\n0,0\n1,1.5\n"))
        .hasMessageContaining("(deg) or (rad)");
    assertThatThrownBy(() -> read("position,amplitude,phse\n0,1,40\n"))
        .hasMessageContaining("\"phse\" is not recognised");
    assertThatThrownBy(() -> read("position,amplitude\n0,0\n1,-6\n"))
        .hasMessageContaining("look like decibels");
    assertThatThrownBy(() -> read("position (furlongs),amplitude\n0,1\n"))
        .hasMessageContaining("needs a unit");
    assertThatThrownBy(() -> read("x,y\n0,0\n1,1\n")).hasMessageContaining("readPlanar");
    assertThatThrownBy(() -> read("0,1,0\n0.5,1,0\n")).hasMessageContaining("no header");
  }

  @Test
  void aBadCellIsNamedAndNoRowIsDropped() {
    for (String cell : List.of("abc", "", "NaN", "1e999", "0x10", "1d", "1.2.3")) {
      assertThatThrownBy(
              () -> read("title\nposition,amplitude,phase_deg\n0,1,0\n\n0.5," + cell + ",0\n"))
          .hasMessageContaining("line 5, column 2 (\"amplitude\")");
    }
    assertThatThrownBy(() -> read("position,amplitude\n0,1\n#N/A,1\n"))
        .hasMessageContaining("line 3, column 1");
    assertThatThrownBy(() -> read("position,amplitude\noops,oops\n0,1\n"))
        .hasMessageContaining("line 2, column 1");
    assertThatThrownBy(() -> read("position,amplitude\n0,5,1,0\n"))
        .hasMessageContaining("line 2")
        .hasMessageContaining("semicolons");
    assertThatThrownBy(() -> read("position;amplitude\n0.5;1\n1,5;1\n"))
        .hasMessageContaining("line 3, column 1");
  }

  @Property(seed = "9", tries = 10)
  void whatIsWrittenReadsBackExactlyInAnyLocale(@ForAll long seed) throws IOException {
    Locale original = Locale.getDefault();
    Path file = Files.createTempFile("beamsmith", ".csv");
    Locale.setDefault(seed % 2 == 0 ? Locale.GERMANY : Locale.forLanguageTag("tr"));
    try {
      LinearArray array = Samplers.array(new Random(seed), 30).steeredTo(0.3);
      LinearArray back = ElementFile.read(ElementFile.write(file, array));
      assertThat(back.positions()).containsExactly(array.positions());
      assertThat(back.currents()).containsExactly(array.currents());
      PlanarArray panel = PlanarArray.triangular(3, 4, 0.6).steeredTo(0.1, 0.2);
      assertThat(
              ElementFile.readPlanar(ElementFile.write(file, panel), ReadOptions.create())
                  .currents())
          .containsExactly(panel.currents());
      FarField pattern = PatternFile.read(PatternFile.write(file, array, 101)).pattern();
      for (double u : Vectors.spaced(-1, 1, 101)) {
        assertThat(pattern.at(u)).isEqualTo(array.pattern().at(u));
      }
    } finally {
      Locale.setDefault(original);
      Files.delete(file);
    }
  }

  @Test
  void aFileOverTheLimitIsRefusedUnread() throws IOException {
    try (var big = new java.io.RandomAccessFile(folder.resolve("big.csv").toFile(), "rw")) {
      big.setLength(3L << 30);
    }
    assertThatThrownBy(() -> ElementFile.read(folder.resolve("big.csv")))
        .hasMessageContaining("limit is 2048 MB");
    assertThatThrownBy(() -> read("position\n" + "1\n".repeat(1_000_001)))
        .hasMessageContaining("limit of 1000000 rows");
  }

  @Test
  void aFailedWriteLeavesTheOldFileWhole() throws IOException {
    Path file = file("old", StandardCharsets.UTF_8);
    assertThatThrownBy(
            () ->
                SafeFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }))
        .hasMessageContaining("disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(1);
  }
}
