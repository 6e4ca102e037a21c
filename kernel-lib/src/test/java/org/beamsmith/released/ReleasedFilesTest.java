package org.beamsmith.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.beamsmith.io.ElementFile;
import org.beamsmith.io.MaskFile;
import org.beamsmith.io.PatternData;
import org.beamsmith.io.PatternFile;
import org.beamsmith.io.ReadOptions;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Limit;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.view.LedgerRow;
import org.beamsmith.view.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Files that a release wrote or shipped open whole, with the values that went into them. */
class ReleasedFilesTest {
  private static final Path FIRST = Path.of("src/test/resources/released/2ab0a22");
  private static final Path SECOND = FIRST.resolveSibling("1f1b17e");
  private static final double[] X = {-1.25, -0.4, 0, 0.55, 1.3};
  private static final double[] Y = {0.3, -0.7, 0, 0.9, -0.2};
  private static final double[] Z = {0.1, 0.5, 0, -0.35, 0.8};
  private static final double[] AMPLITUDES = {0.35, 0.8, 1, 0.75, 0.4};
  private static final double[] PHASES_DEG = {40, 15, 0, -25, -170};

  static List<Path> releases() {
    return List.of(FIRST, SECOND);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void elementsOnALine(Path release) {
    LinearArray line = ElementFile.read(release.resolve("line.csv"));
    assertThat(line.positions()).containsExactly(X);
    assertThat(line.amplitudes()).containsExactly(AMPLITUDES, within(1e-14));
    assertThat(line.phasesDeg()).containsExactly(PHASES_DEG, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void elementsInAPlane(Path release) {
    PlanarArray plane = ElementFile.readPlanar(release.resolve("plane.csv"), ReadOptions.create());
    assertThat(plane.x()).containsExactly(X);
    assertThat(plane.y()).containsExactly(Y);
    assertThat(plane.amplitudes()).containsExactly(AMPLITUDES, within(1e-14));
    assertThat(plane.phasesDeg()).containsExactly(PHASES_DEG, within(1e-12));
  }

  @Test
  void elementsInMillimetresAndDecibels() {
    LinearArray panel =
        ElementFile.read(
            FIRST.resolve("panel-elements.csv"), ReadOptions.create().frequencyHz(2.45e9));
    assertThat(panel.size()).isEqualTo(10);
    assertThat(panel.positions()[1]).isCloseTo(-0.2055 * 2.45e9 / 299792458, within(1e-12));
    assertThat(panel.amplitudes()[9]).isCloseTo(Math.pow(10, -7.5 / 20), within(1e-12));
    assertThat(panel.phasesDeg())
        .containsExactly(new double[] {3, -2, 1.5, 0, 0, -1, 2.5, 0, -3, 1}, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aPatternInU(Path release) {
    FarField field = PatternFile.read(release.resolve("pattern-u.csv")).pattern();
    for (int i = 0; i <= 40; i++) {
      double u = -1 + i / 20.0;
      assertThat(field.at(u).subtract(sum(u, 0)).abs()).isLessThan(1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aPatternRoundTheCircle(Path release) {
    FarField field = PatternFile.read(release.resolve("pattern-phi.csv")).pattern();
    for (int phiDeg = 0; phiDeg < 360; phiDeg += 10) {
      double phi = Math.toRadians(phiDeg);
      Complex expected = sum(Math.cos(phi), Math.sin(phi));
      assertThat(field.at(phiDeg).subtract(expected).abs()).isLessThan(1e-12);
    }
  }

  private static Complex sum(double u, double v) {
    Complex sum = Complex.ZERO;
    for (int n = 0; n < X.length; n++) {
      double phase = Math.toRadians(PHASES_DEG[n]) + 2 * Math.PI * (X[n] * u + Y[n] * v);
      sum = sum.add(ComplexUtils.polar2Complex(AMPLITUDES[n], phase));
    }
    return sum;
  }

  @Test
  void aMask() {
    List<Limit> limits = MaskFile.read(FIRST.resolve("mask.csv")).limits();
    assertThat(limits)
        .extracting(Limit::kind, limit -> degrees(limit.from()), limit -> degrees(limit.to()))
        .containsExactly(
            tuple(Limit.Kind.PEAK, 10.0, 10.0),
            tuple(Limit.Kind.CEILING, -90.0, -8.0),
            tuple(Limit.Kind.CEILING, 29.0, 90.0),
            tuple(Limit.Kind.NULL, -30.0, -30.0),
            tuple(Limit.Kind.BETWEEN, -8.0, 29.0));
    assertThat(limits.subList(1, 4)).extracting(Limit::db).containsExactly(-25.0, -25.0, -60.0);
  }

  private static double degrees(double u) {
    return Math.rint(1e5 * Math.toDegrees(Math.asin(u))) / 1e5;
  }

  @Test
  void aPrintedTableAndItsLedger() {
    Path file = FIRST.resolve("reproduction.csv");
    List<String[]> stored = rows(file);
    Printed table = Printed.table(FIRST, "goad", "Table 5-3");
    List<String[]> cells = rows(FIRST.resolve("printed/goad/table-5-3.csv"));
    List<String> columns =
        Table.read().csv(FIRST.resolve("printed/goad/table-5-3.csv").toFile()).columnNames();
    assertThat(stored).hasSize(cells.size() * (columns.size() - 1));
    assertThat(Table.read().csv(file.toFile()).rowCount()).isEqualTo(stored.size());
    for (int i = 0; i < stored.size(); i++) {
      table =
          table.cell(
              cells.get(i / (columns.size() - 1))[0],
              columns.get(1 + i % (columns.size() - 1)),
              Double.parseDouble(stored.get(i)[5]),
              Double.parseDouble(stored.get(i)[4]));
    }
    assertThat(table.ledger())
        .extracting(
            LedgerRow::quantity, LedgerRow::printed, row -> row.status().replace("close", "match"))
        .containsExactlyElementsOf(
            stored.stream().map(row -> tuple(row[2], row[3], row[6])).toList());
  }

  @ParameterizedTest
  @CsvSource({"2ab0a22, 88", "1f1b17e, 67"})
  void everyRemarkOnOneNumberIsRead(String release, int count, @TempDir Path folder)
      throws IOException {
    Path file = FIRST.resolveSibling(release).resolve("remarks.csv");
    List<String[]> remarks =
        rows(Files.copy(file, folder.resolve("remarks.csv"))).stream()
            .filter(remark -> remark[4].matches("erratum|differs"))
            .toList();
    assertThat(remarks).hasSize(count);
    for (String[] remark : remarks) {
      String name = remark[1].toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      Path source = Files.createDirectories(folder.resolve("printed").resolve(remark[0]));
      Files.writeString(
          source.resolve(name + ".csv"), "name,value\n\"" + remark[2] + "\"," + remark[3] + "\n");
      LedgerRow row =
          Printed.table(folder, remark[0], remark[1])
              .column("value", 1e-9, Double.parseDouble(remark[5]))
              .ledger()
              .get(0);
      // Within one unit of the last printed digit, a number may match and need no remark.
      BigDecimal printed = new BigDecimal(remark[3]);
      boolean near =
          printed.subtract(new BigDecimal(remark[5])).abs().compareTo(printed.ulp()) <= 0;
      if (!near || !row.status().equals("match")) {
        assertThat(row.status()).as(remark[2]).isEqualTo(remark[4]);
        assertThat(row.note()).contains(remark[6]);
      }
    }
  }

  @Test
  void aRemarkOnManyNumbersIsRead(@TempDir Path folder) throws IOException {
    Files.copy(SECOND.resolve("remarks.csv"), folder.resolve("remarks.csv"));
    Path source = Files.createDirectories(folder.resolve("printed/goad"));
    Files.writeString(source.resolve("table-9-9.csv"), "name,ripple (dB)\nstart,30.000\n");
    LedgerRow row =
        Printed.table(folder, "goad", "Table 9-9").column("ripple (dB)", 0, 30.05).ledger().get(0);
    assertThat(row.status()).isEqualTo("close");
    assertThat(row.note()).contains("four decimals");
  }

  @ParameterizedTest
  @ValueSource(strings = {"space.csv", "space-cst.tsv"})
  void elementsInSpace(String name) {
    AntennaArray array = ElementFile.readArray(SECOND.resolve(name), ReadOptions.create());
    assertThat(array.x()).containsExactly(X, within(1e-12));
    assertThat(array.y()).containsExactly(Y, within(1e-12));
    assertThat(array.z()).containsExactly(Z, within(1e-12));
    assertThat(array.amplitudes()).containsExactly(AMPLITUDES, within(1e-14));
    assertThat(array.phasesDeg()).containsExactly(PHASES_DEG, within(1e-12));
  }

  @Test
  void weightsForHfss() {
    Complex[] weights =
        ElementFile.readWeights(SECOND.resolve("space-hfss.csv"), ReadOptions.create());
    LinearArray line = LinearArray.of(X, weights);
    assertThat(line.amplitudes()).containsExactly(AMPLITUDES, within(1e-14));
    assertThat(line.phasesDeg()).containsExactly(PHASES_DEG, within(1e-12));
  }

  /** One was written from the 3GPP element, whose level is -12 (angle / 65)^2 dB. */
  @Test
  void cutsInThePlanetFormat() {
    PatternData sector = PatternFile.read(SECOND.resolve("sector.msi"));
    assertThat(sector.horizontal().levelDb(65)).isCloseTo(-12, within(0.005));
    assertThat(sector.vertical().levelDb(65)).isCloseTo(-12, within(0.005));
    assertThat(PatternFile.read(SECOND.resolve("patch.msi")).horizontal().levelDb(30))
        .isCloseTo(-1.53, within(1e-9));
  }

  private static List<String[]> rows(Path file) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setHeaderExtractionEnabled(true);
    return new CsvParser(settings).parseAll(file.toFile(), "UTF-8");
  }
}
