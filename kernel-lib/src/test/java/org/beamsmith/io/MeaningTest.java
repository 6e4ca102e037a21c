package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.io.Cases.NONE;
import static org.beamsmith.io.Cases.refused;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.text.Reading;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.source.AntennaArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.Table;

/** Files whose numbers parse well, and whose meaning is easy to assume wrongly. */
class MeaningTest {
  private static final ReadOptions ORIGINS =
      NONE.phaseOriginsMetres(new double[] {0, 0.05}, new double[2], new double[2]);

  @TempDir Path folder;

  private static Path of(String name) {
    return Path.of("src/test/resources/solvers", name);
  }

  private static String text(String name) {
    return Cases.text(of(name));
  }

  private Path file(String name, String text) {
    return SafeFile.write(folder.resolve(name), text);
  }

  private static String account(Object read) {
    return Reading.accountOf(read).orElseGet(read::toString);
  }

  private static PatternData assertGain(Path file, ReadOptions options, double dbi) {
    PatternData data = PatternFile.read(file, options);
    assertThat(data.peakGainDbi().orElseThrow()).as(data.toString()).isCloseTo(dbi, within(0.02));
    return data;
  }

  private static AntennaArray pair(String name, ReadOptions options) {
    return EmbeddedFile.read(List.of(of(name), of(name)), of("matched.s2p"), options);
  }

  @Test
  void ownOriginsShowInThePhasesOfLossyElements() {
    refused(() -> pair("lossy-element.ffd", NONE), "phaseOriginsMetres");
    refused(() -> pair("one-volt.ffd", NONE), "phaseOriginsMetres");
    AntennaArray array = pair("lossy-element.ffd", ORIGINS);
    assertThat(array.pattern().levelDb(60, 0)).isCloseTo(-16.14, within(0.01));
    assertThat(account(array)).doesNotContain("Warning");
  }

  @Test
  void twoPolarisationsAtOnePointAreReadWithAWarning() {
    List<Path> ports =
        List.of(
            file("1.ffd", "0 180 5\n0 360 9\n" + "7 0 0 0\n".repeat(45)),
            file("2.ffd", "0 180 5\n0 360 9\n" + "0 0 7 0\n".repeat(45)));
    assertThat(account(EmbeddedFile.read(ports, of("matched.s2p"))))
        .contains("Warning", "one point");
    ReadOptions zeros = NONE.phaseOriginsMetres(new double[2], new double[2], new double[2]);
    assertThat(account(EmbeddedFile.read(ports, of("matched.s2p"), zeros)))
        .doesNotContain("Warning");
  }

  @Test
  void anAssumedWattIsHeldToThePowerThatIsRadiated() {
    assertThat(account(pair("one-volt.ffd", ORIGINS))).containsPattern("Warning.* 1(\\.0\\d)? %");
    AntennaArray told = pair("one-volt.ffd", ORIGINS.incidentWatts(0.01));
    assertThat(told.pattern().realisedGainDbi(0, 0)).isCloseTo(7.78, within(0.01));
    assertThat(account(told)).doesNotContain("Warning");
    PatternData alone = PatternFile.read(of("one-volt.ffd"));
    assertThat(alone.peakGainDbi()).isEmpty();
    assertThatThrownBy(alone.sphere()::realisedGainDbi).isInstanceOf(NoSuchMeasureException.class);
    assertThat(account(PatternFile.read(of("one-volt.ffd"), NONE.incidentWatts(0.001))))
        .contains("Warning");
    assertThat(PatternFile.read(file("a.ffd", "0 90 2\n0 0 1\n1 0 0 0\n0.5 0 0 0\n")).peakGainDbi())
        .isEmpty();
  }

  @Test
  void graspLevelsAreWhatTheTitleAndThePowerSay() {
    for (String title : List.of("Levels are realized gain", "A high gain horn")) {
      Path file =
          file("a.cut", text("realised-title.cut").replace("Levels are realized gain", title));
      assertThat(
              EmbeddedFile.read(List.of(file), of("half-reflected.s1p"), NONE.efficiency(1))
                  .pattern()
                  .realisedGainDbi(0, 0))
          .as(title)
          .isCloseTo(1.76, within(0.02));
    }
    assertThat(account(assertGain(of("not-normalised.cut"), NONE, 4.77))).contains("Warning");
    PatternData near = PatternFile.read(of("near-field.cut"));
    assertThat(near.peakGainDbi()).isEmpty();
    assertThat(account(near)).contains("Warning", "near field");
    assertThat(
            PatternFile.read(file("b.cut", "Cut\n0 30 2 0 1 1 2\n1 0 0 0\n0.5 0 0 0\n"))
                .peakGainDbi())
        .isEmpty();
  }

  @Test
  void decibelsOfAFieldKeepTheirReference() {
    ReadOptions watt = NONE.incidentWatts(1);
    assertGain(of("cst-dbuv.txt"), watt, 0);
    assertThat(PatternFile.read(of("cst-dbuv.txt")).peakGainDbi()).isEmpty();
    for (String column :
        List.of(
            "E (dBµV/m),137.779",
            "E_dBuV,137.779",
            "E [dB(mV/m)],77.779",
            "E (dBV/m),17.779",
            "E (uV/m),7743700")) {
      assertGain(file("e.csv", "phi_deg," + column.replace(",", "\n0,") + "\n90,0\n"), watt, 0);
    }
    assertThat(PatternFile.read(file("e.csv", "phi_deg,E (dBm)\n0,3\n90,0\n"), watt).peakGainDbi())
        .isEmpty();
    assertGain(of("abs-gain.csv"), NONE, 4.77);
    assertGain(of("freq-keyword.ffd"), NONE, 4.77);
  }

  @Test
  void necTablesOfDifferentKindsStayApart() {
    assertGain(of("two-gains.out"), NONE, -0.86);
    assertThat(account(assertGain(of("two-gains.out"), NONE.block(2), 2.07)))
        .contains("directivity");
    refused(() -> PatternFile.read(of("plane-wave.out")), "scattering");
    assertGain(file("both.out", text("two-gains.out") + text("plane-wave.out")), NONE, -0.86);
    assertGain(of("average.out"), NONE, 2.07);
    assertGain(of("nec-commas.out"), NONE, 2.15);
  }

  @Test
  void theSphereIsTakenFromAmongTheRequests() {
    Path file = of("sphere-and-cut.ffe");
    PatternData both = PatternFile.read(file);
    assertThat(both.sphere().directivityDbi()).isCloseTo(4.82, within(0.01));
    PatternData slice = PatternFile.read(file, NONE.block(2));
    assertThat(account(slice)).contains("37 directions");
    assertThat(both.cutAtPhiDeg(0).at(15).abs())
        .isCloseTo(slice.pattern().at(15).abs(), within(1e-4));
    assertThat(EmbeddedFile.read(List.of(file), of("matched.s1p")).pattern().realisedGainDbi(0, 0))
        .isCloseTo(4.77, within(0.01));
    String cone = "Cone\n0 100 3 40 1 2 2\n" + "0.00883 0 0 0\n".repeat(3);
    assertGain(file("a.cut", text("not-normalised.cut") + cone), NONE, 4.77);
  }

  @Test
  void aFrequencyIsMatchedToItsPrintedDigits() {
    for (ReadOptions options : List.of(NONE, NONE.frequencyHz(1176.45e6))) {
      AntennaArray array = EmbeddedFile.read(List.of(of("l5.out")), of("l5.s1p"), options);
      Cases.assertClose(array.atFrequencyHz(1176.45e6).scattering(0, 0), new Complex(0.1), 1e-12);
    }
    assertThat(account(PatternFile.read(of("l5.out"), NONE.frequencyHz(1177e6))))
        .contains("Warning", "1176.5 MHz");
  }

  @Test
  void anOptionWithNoEffectDrawsAWarning() {
    assertThat(account(ElementFile.readArray(of("element-list.txt"), NONE.frequencyHz(3e9))))
        .contains("Warning", "frequencyHz");
    Path metres = file("m.txt", "# unit: m\n" + text("element-list.txt"));
    assertThat(ElementFile.readArray(metres, NONE.frequencyHz(3e9)).y()[1])
        .isCloseTo(0.5003, within(1e-4));
    Path weights = file("w.csv", "amplitude\n1\n2\n");
    List<ReadOptions> idle =
        List.of(
            NONE.spacing(1),
            NONE.column("a"),
            NONE.ignore("a"),
            NONE.decimalComma(),
            NONE.incidentWatts(1),
            NONE.efficiency(1),
            ORIGINS);
    for (ReadOptions options : idle) {
      assertThat(account(ElementFile.readWeights(weights, options))).contains("had no effect");
      assertThat(account(PatternFile.read(of("l5.out"), options))).contains("had no effect");
    }
  }

  /** The values are those of scikit-rf 2.3.0. */
  @Test
  void portImpedancesAreReadFromComments() {
    assertThat(TouchstoneFile.read(of("terminal-matrix.s4p")).referenceOhms(3e9))
        .containsExactly(48, 47, 47, 48);
    assertThat(TouchstoneFile.read(of("bare-r.s1p")).referenceOhms(3e9)).containsExactly(30);
    assertThat(TouchstoneFile.read(file("unnamed.txt", text("bare-r.s1p"))).referenceOhms(3e9))
        .containsExactly(30);
    SParameters cutOff = TouchstoneFile.read(of("cut-off-port.s2p"));
    assertThat(cutOff.referenceImpedances(3e9))
        .containsExactly(new Complex(400), new Complex(0, 120));
    assertThat(account(cutOff)).contains("Warning");
    refused(() -> cutOff.referenceOhms(3e9), "renormalise");
    refused(() -> TouchstoneFile.read(file("a.s1p", "# GHz S RI R\n3 0 0\n")), "no resistance");
    refused(
        () -> TouchstoneFile.read(file("a.s1p", text("bare-r.s1p") + "4 0 0\n")), "each of its 2");
    refused(() -> TouchstoneFile.read(file("a.s1p", "3 0 0\n")), "option line");
  }

  @Test
  void stationLayoutsAreInEastNorthAndUp() {
    ReadOptions hertz = NONE.frequencyHz(3e9);
    for (String name : List.of("east-north.csv", "station-id.csv")) {
      assertThat(ElementFile.readArray(of(name), hertz).x()[1]).isCloseTo(15.01, within(0.001));
    }
    AntennaArray array =
        ElementFile.readArray(file("a.txt", "# unit: m\nN E U\n0 0 0\n1 2 3\n"), hertz);
    assertThat(new double[] {array.x()[1], array.y()[1], array.z()[1]})
        .containsExactly(new double[] {20.014, 10.007, 30.021}, within(0.001));
    assertThat(
            ElementFile.readArray(file("a.csv", "east (m),north (m)\nm,m\n0,0\n1,2\n"), hertz)
                .x()[1])
        .isCloseTo(10.007, within(0.001));
    refused(() -> ElementFile.readArray(file("a.csv", "east,north\n0,0\n1,2\n"), hertz), "unit");
  }

  @Test
  void aRefusalNamesTheHeadingsOrTheFormat() {
    refused(
        () -> PatternFile.read(of("chamber.csv")),
        "line 1",
        "6 headings",
        "\"Drehtisch\"",
        "header(");
    ReadOptions named =
        NONE.header("level (dB)", "note", "phi_deg", "note", "frequency (GHz)", "note");
    assertThat(PatternFile.read(of("chamber.csv"), named).pattern().levelDb(90))
        .isCloseTo(-6, within(1e-6));
    refused(() -> ElementFile.read(file("a.txt", "# Ort Betrag\n0 1\n1 1\n")), "\"Betrag\"");
    refused(() -> PatternFile.read(of("mininec.txt")), "MININEC");
  }

  @Test
  void nsmaCutsHaveTheirGainAndPolarisation() {
    String adf = text("sector.adf");
    PatternData sector = assertGain(of("sector.adf"), NONE, 15);
    assertThat(sector.frequencyHz()).hasValue(850e6);
    assertThat(sector.horizontal().levelDb(-30)).isCloseTo(-3, within(1e-6));
    assertThat(sector.vertical().levelDb(90)).isCloseTo(-30, within(1e-6));
    assertGain(file("a.adf", adf.replace("DBI/", "DBD/")), NONE, 17.15);
    String cuts = adf.substring(adf.indexOf("PATCUT"), adf.indexOf("ENDFIL"));
    String other = cuts.replace("-30,-3", "-30,-4");
    Path dual =
        file(
            "a.adf",
            adf.replace(cuts, cuts + other.replace("V/V", "V/H") + other.replace("V/V", "H/H")));
    refused(() -> PatternFile.read(dual), "V/V", "H/H", "block");
    assertThat(PatternFile.read(dual, NONE.block(2)).horizontal().levelDb(-30))
        .isCloseTo(-4, within(1e-6));
    refused(
        () -> PatternFile.read(file("a.adf", adf.substring(0, adf.indexOf("PATCUT:,V")))),
        "cut short");
  }

  @Test
  void aTablesawTableIsReadAsStrictlyAsAFile() {
    ReadOptions half = NONE.spacing(0.5);
    refused(
        () ->
            ElementFile.read(
                Table.create(DoubleColumn.create("weight", 1, 2, Double.NaN, 2, 1)), half),
        "row 3");
    assertThat(
            ElementFile.read(Table.create(FloatColumn.create("c", 0.1f, 1f)), half.header("weight"))
                .amplitudes())
        .containsExactly(0.1, 1);
  }

  @Test
  void componentsOfDifferentKindsAreNotAdded() {
    String rows = "\n0,0,1,1\n10,0,1,1\n20,0,0,0\n";
    Path mixed =
        file("a.csv", "Theta [deg],Phi [deg],dB(GainTheta) [],dB(RealizedGainPhi) []" + rows);
    refused(() -> PatternFile.read(mixed), "different kinds of quantity");
    Path echo = file("b.csv", "Theta [deg],Phi [deg],Abs(RCS) [dBsm]\n0,0,1\n10,0,1\n20,0,0\n");
    refused(() -> PatternFile.read(echo), "cross section");
  }

  @Test
  void aMaskOfPeaksAndNullsNeedsNoSecondDirection() {
    assertThat(
            MaskFile.read(file("m.csv", "kind,from,level_db\npeak,0,\nnotch,0.5,-50\n")).toString())
        .contains("peak", "0.5");
  }
}
