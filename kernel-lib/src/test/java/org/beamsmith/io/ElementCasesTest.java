package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.io.Cases.NONE;
import static org.beamsmith.io.Cases.refused;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Element files that are easy to misread. */
class ElementCasesTest {
  private static final ReadOptions HALF = NONE.spacing(0.5);

  @TempDir Path folder;

  private Path file(String text) {
    return SafeFile.write(folder.resolve("mine.csv"), text);
  }

  private LinearArray read(String text) {
    return ElementFile.read(file(text));
  }

  private static LinearArray of(String name) {
    return ElementFile.read(Cases.of(name));
  }

  private static void same(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-4));
  }

  private static void weights(LinearArray array, double... parts) {
    Complex[] w = array.currents();
    same(
        Vectors.of(2 * w.length, i -> i % 2 == 0 ? w[i / 2].getReal() : w[i / 2].getImaginary()),
        parts);
  }

  @Test
  void unitsAndFrequenciesInCommentsAreUsed() {
    for (ReadOptions options : List.of(NONE, NONE.frequencyHz(2997924580.0))) {
      LinearArray line = ElementFile.read(Cases.of("01-array-metres.tsv"), options);
      same(line.positions(), -0.75, -0.25, 0.25, 0.75);
      same(line.amplitudes(), 0.5, 1, 1, 0.5);
      same(line.phasesDeg(), 0, 30, 60, 90);
    }
    PlanarArray panel = ElementFile.readPlanar(Cases.of("01-array-metres-planar.tsv"), NONE);
    same(panel.x(), 0, 0.5, 1, 0, 0.5, 1);
    same(panel.y(), 0, 0, 0, 0.6, 0.6, 0.6);
    for (String top :
        List.of(
            "# units: mm\n# frequency = 2.99792458 GHz",
            "Positions in millimetres, f = 2997.92458 MHz",
            "% Layout (mm) at 2,99792458 GHz",
            "! Freq (GHz): 2.99792458\n! All lengths are in mm.",
            "// unit=mm; f0=2.99792458e9",
            "Unit,mm\nFrequency,2997924580 Hz")) {
      assertThat(read(top + "\nx,amplitude\n0,1\n50,1\n").length())
          .as(top)
          .isCloseTo(0.5, within(1e-9));
    }
    for (String top :
        List.of(
            "Patches on 1.6 mm board",
            "-30 dB Chebyshev",
            "# sidelobe level in dB: -30",
            "Made in March",
            "An array in the mm-wave band",
            "dB Systems panel",
            "Gain (dBi),7.1",
            "Taper: power of cosine",
            "Data in W band")) {
      LinearArray line = read(top + "\nx,amplitude\n0,1\n0.5,2\n");
      same(line.positions(), 0, 0.5);
      same(line.amplitudes(), 1, 2);
    }
    weights(
        read("# amplitudes in dB, phases in radians\nx,amplitude,phase\n0,0,0\n1,20,1.5707963\n"),
        1,
        0,
        0,
        10);
    same(read("# weights are power\nx,weight\n0,4\n1,9\n").amplitudes(), 2, 3);
    refused(() -> read("# unit: mm\nx,amplitude\n0,1\n50,1\n"), "frequencyHz");
    refused(() -> read("# unit: furlongs\nx,amplitude\n0,1\n50,1\n"), "needs a unit");
    refused(() -> read("# unit: mm, for 2.4-2.5 GHz\nx,amplitude\n0,1\n50,1\n"), "frequencyHz");
    refused(
        () -> read("# unit: mm\n# x in cm\nx,amplitude\n0,1\n50,1\n"),
        "cm on line 2",
        "mm on line 1");
    refused(
        () -> ElementFile.readPlanar(file("x (mm),y\n0,0\n5,5\n"), NONE.frequencyHz(1e9)), "\"y\"");
  }

  @Test
  void noWeightColumnIsDropped() {
    for (String name : List.of("I", "abs-I", "excitation")) {
      same(of("02-weight-" + name + ".csv").amplitudes(), 0.4, 1, 1, 0.4);
    }
    same(of("02-weight-abs-I.csv").phasesDeg(), 0, 20, 40, 60);
    refused(() -> of("02-weight-blank-header.csv"), "column 2");
    weights(of("02-weight-complex-i.csv"), 0.5, 0.2, 1, 0, 1, -0.1, 0.5, -0.2);
    weights(of("02-weight-complex-j.csv"), 0.5, 0.2, 1, 0, 1, -0.1, 0.5, -0.2);
    same(of("02-weight-percent.csv").amplitudes(), 0.5, 1, 1, 0.5);
    weights(read("z,I,Q\n0,1,2\n1,2,-1\n"), 1, 2, 2, -1);
    weights(read("z,Re(w),Im(w)\n0,1,2\n1,2,-1\n"), 1, 2, 2, -1);
    weights(read("z;weight\n0;0,5 - j0,25\n1;-2i\n2;3\n"), 0.5, -0.25, 0, -2, 3, 0);
    weights(read("i,z,Amplitude (%)\n1,0,50\n2,1,100\n"), 0.5, 0, 1, 0);
    weights(read("z,level,phase\n0,-20 dB,90 deg\n1,0 dB,0 deg\n"), 0, 0.1, 1, 0);
    for (String column :
        List.of(
            "foo\n0,0.4\n1,1",
            "n\n0,0.4\n1,1",
            "foo\n0,1/2\n1,1/4",
            "foo\n0,on\n1,off",
            "foo\n0,1∠30\n1,1∠60")) {
      refused(() -> read("position," + column), "column 2", "not recognised");
    }
    same(read("i,z\n-1,0\n0,1\n1,2\n").amplitudes(), 1, 1, 1);
    refused(() -> read("z,I\n0,1\n1,2\n"), "count the rows or give the currents");
    refused(() -> read("position,drive\n0,50%\n1,1\n"), "line 3, column 2");
    Path gated = file("position,amplitude,phase_deg,enabled,temperature\n0,1,0,1,20\n1,1,0,0,21\n");
    refused(() -> ElementFile.read(gated), "\"enabled\"", "ignore");
    assertThat(Reading.accountOf(ElementFile.read(gated, NONE.ignore("Enabled"))).orElseThrow())
        .contains("Columns skipped: \"enabled\", \"temperature\"", "wavelengths", "2 rows");
  }

  @Test
  void decibelsAreNeverTakenForSignedAmplitudes() {
    for (String name : List.of("shallow", "above-zero", "empty-brackets")) {
      refused(() -> of("03-amplitude-db-" + name + ".csv"), "(dB) or (linear)");
    }
    refused(() -> read("x,amplitude (normalised)\n0,-0.5\n1,0\n"), "(dB) or (linear)");
    weights(read("x,amplitude\n0,-0.2\n1,1\n"), -0.2, 0, 1, 0);
    weights(read("x,amplitude\n0,1\n1,-2\n2,1\n"), 1, 0, -2, 0, 1, 0);
    weights(read("x,amplitude\n0,-5\n1,5\n"), -5, 0, 5, 0);
  }

  @Test
  void noRowVanishes() {
    refused(() -> of("07-mixed-decimal-marks.csv"), "line 3, column 2");
    refused(() -> of("07-rows-labelled-hash.csv"), "line 2");
    same(of("07-rows-all-labelled-hash.csv").positions(), 0, 0.5, 1, 1.5);
    same(read("port x amplitude\n#1 0 0.4\n#2 0.5 1\n").amplitudes(), 0.4, 1);
    assertThat(Reading.accountOf(read("x,amplitude\n0,1\n# 0.5,1\n1,1\n")).orElseThrow())
        .contains("not data: line 3");
    refused(() -> read("x,amplitude,freq (GHz)\n0,1,1\n0,1,2\n"), "varies");
  }

  @Test
  void bareWeightsNeedASpacing() {
    refused(() -> of("09-one-column.txt"), "has no positions", "spacing");
    LinearArray line = ElementFile.read(Cases.of("09-one-column.txt"), HALF);
    same(line.amplitudes(), 0.4, 0.8, 1, 0.8, 0.4);
    same(line.positions(), -1, -0.5, 0, 0.5, 1);
    refused(() -> of("09-two-columns.txt"), "amplitude and phase", "real and imaginary");
    same(
        ElementFile.read(Cases.of("09-two-columns.txt"), HALF.header("amplitude", "phase"))
            .phasesDeg(),
        0,
        30,
        60,
        90);
    weights(
        ElementFile.read(Cases.of("09-numpy-complex.txt"), HALF),
        1,
        0,
        0.5,
        0.5,
        0,
        -0.25,
        -0.5,
        0);
    for (String name : List.of("09-matlab-complex.txt", "09-matlab-complex-row.csv")) {
      refused(() -> of(name), "has no positions");
      weights(ElementFile.read(Cases.of(name), HALF), 1, 0.5, 0.8, -0.2, 0.8, 0.2, 1, -0.5);
    }
    for (String text :
        List.of(
            "1 + 2i   3 - 4i", "[1.+2.j 3.-4.j]", " (1+2j)\n (3+-4j)", "# weights\n1+2j\n3-4j")) {
      weights(ElementFile.read(file(text), HALF), 1, 2, 3, -4);
    }
    refused(() -> ElementFile.read(file("-6 0 0 -6"), HALF), "decibels", "header(");
    same(ElementFile.read(file("-20 0"), HALF.header("weight (dB)")).amplitudes(), 0.1, 1);
    refused(() -> ElementFile.read(Cases.of("02-weight-I.csv"), HALF), "positions of its own");
    weights(
        ElementFile.read(SafeFile.write(folder.resolve("w.npy"), out -> out.write(npy())), HALF),
        1,
        2,
        3,
        -4);
  }

  /** What numpy.save writes for [1+2j, 3-4j]. */
  static byte[] npy() {
    String header = "{'descr': '<c16', 'fortran_order': False, 'shape': (2,), }";
    ByteBuffer bytes = ByteBuffer.allocate(160).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) 118);
    bytes.put(
        (header + " ".repeat(117 - header.length()) + "\n").getBytes(StandardCharsets.ISO_8859_1));
    return bytes.putDouble(1).putDouble(2).putDouble(3).putDouble(-4).array();
  }

  @Test
  void anyArrayIsWrittenAndReadBack() {
    AntennaArray array =
        AntennaArray.cylinder(5, 2, 0.7, 0.5)
            .withTaper(Vectors.spaced(0.1, 1, 10))
            .steeredToDeg(70, 40);
    for (String name : List.of("a.csv", "a.tsv", "a.csv.gz")) {
      AntennaArray back =
          ElementFile.readArray(ElementFile.write(folder.resolve(name), array), NONE);
      assertThat(back.weights()).containsExactly(array.weights());
      assertThat(List.of(back.x(), back.y(), back.z()))
          .containsExactly(array.x(), array.y(), array.z());
    }
    AntennaArray cst =
        ElementFile.readArray(ElementFile.writeCst(folder.resolve("cst.tsv"), array, 28e9), NONE);
    same(cst.y(), array.y());
    Complex[] hfss =
        ElementFile.readWeights(ElementFile.writeHfss(folder.resolve("hfss.csv"), array), NONE);
    for (int n = 0; n < array.size(); n++) {
      Cases.assertClose(cst.weights()[n], array.weights()[n], 1e-12);
      Cases.assertClose(hfss[n], array.weights()[n], 1e-12);
    }
    AntennaArray two =
        AntennaArray.ring(2, 1).withWeights(new Complex[] {new Complex(0.5), new Complex(0, 2)});
    assertThat(ElementFile.writeHfss(folder.resolve("two.csv"), two, "P1:1", "A[1,2]p:1"))
        .hasContent("Source,Magnitude,Phase\nP1:1,0.25W,0.0deg\n\"A[1,2]p:1\",4.0W,90.0deg\n");
    refused(() -> ElementFile.write(folder.resolve("a.xlsx"), array), ".xlsx", ".csv");
    refused(
        () -> PatternFile.write(folder.resolve("a.msi"), LinearArray.uniform(2, 0.5), 9),
        "writeMsi");
    assertThat(folder.resolve("a.xlsx")).doesNotExist();
  }

  @Test
  void aFileOfAnotherKindIsToldSo() {
    refused(() -> of("10-two-port-ma.s2p"), "this is Touchstone", "TouchstoneFile");
    refused(() -> PatternFile.read(Cases.of("10-two-port-v2.ts")), "this is Touchstone");
    refused(() -> MaskFile.read(Cases.of("10-three-port-db.s3p")), "this is Touchstone");
    refused(() -> PatternFile.read(Cases.of("04-nec-two-cuts.nec")), "NEC input deck");
    for (String name :
        List.of(
            "10-dipole.ffs",
            "10-dipole.ffd",
            "10-dipole.ffe",
            "10-dipole.ant",
            "10-dipole-co-cross.cut",
            "04-nec-two-cuts.out",
            "07-msi-negative.msi",
            "07-seam-0-360.csv",
            "05-hfss-sweep.csv")) {
      refused(() -> of(name), "this is", "PatternFile");
    }
    refused(() -> TouchstoneFile.read(Cases.of("10-dipole.ffs")), "PatternFile");
    refused(() -> PatternFile.read(Cases.of("02-weight-abs-I.csv")), "ElementFile");
    refused(() -> read("kind,from,to,level_db\nbelow,0,1,-20\n"), "MaskFile");
    refused(() -> read("PK\3\4 and so on"), "workbook");
    refused(() -> read(" \n"), "is empty");
  }
}
