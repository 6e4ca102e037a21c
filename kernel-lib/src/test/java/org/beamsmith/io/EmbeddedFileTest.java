package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.io.Cases.NONE;
import static org.beamsmith.io.Cases.refused;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedFileTest {
  private static final double[] X = {-0.6, 0, 0.5};
  private static final double[] Y = {0, 0.1, 0};
  private static final DipoleArray DIPOLES =
      DipoleArray.at(X, Y).withModel(DipoleModel.thinWire(0.47, 0.001));
  private static final AntennaArray WIRES = AntennaArray.of(DIPOLES, 50);
  private static final Complex[] WAVES = {
    new Complex(1, 0.3), new Complex(-0.2, 0.8), new Complex(0.5, -0.5)
  };

  @TempDir Path folder;

  private Path file(String name, String text) {
    return SafeFile.write(folder.resolve(name), text);
  }

  private Path copy(Path file, String name) {
    try {
      return Files.copy(file, folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path touchstone(double... gigahertz) {
    StringBuilder text = new StringBuilder("# GHz S RI R 50\n");
    for (double f : gigahertz) {
      AntennaArray array = WIRES.atFrequency(f);
      text.append(f);
      for (int k = 0; k < 9; k++) {
        Complex s = array.scattering(k / 3, k % 3);
        text.append(" " + s.getReal() + " " + s.getImaginary() + (k % 3 == 2 ? "\n" : ""));
      }
    }
    return file("array.s3p", text.toString());
  }

  /** A port's field in peak volts for an incident power, about a point of the x-y plane. */
  private static String rows(
      AntennaArray array, int port, double watts, double x, double y, String form) {
    AntennaArray alone =
        array
            .shifted(-x, -y, 0)
            .withWeights(Phasors.of(3, n -> new Complex(n == port ? 1 : 0)).toArray());
    double scale =
        Math.sqrt(
                376.730313668
                    * watts
                    / 2
                    / Math.PI
                    * Math.pow(10, alone.pattern().realisedGainDbi(90, 0) / 10))
            / alone.pattern().magnitude(90, 0);
    StringBuilder text = new StringBuilder();
    for (int theta = 0; theta <= 180; theta += 10) {
      for (int phi = 0; phi <= 360; phi += 10) {
        Complex e = alone.pattern().at(theta, phi, Polarisation.THETA).multiply(scale);
        text.append(Text.format(form, theta, phi, e.getReal(), e.getImaginary()));
      }
    }
    return text.toString();
  }

  private Path ffd(int port, boolean ownOrigin, double... gigahertz) {
    StringBuilder text =
        new StringBuilder("0 180 19\n0 360 37\nFrequencies " + gigahertz.length + "\n");
    for (double f : gigahertz) {
      text.append("Frequency " + f + "e9\n");
      text.append(
          rows(
              WIRES.atFrequency(f),
              port,
              1,
              ownOrigin ? X[port] : 0,
              ownOrigin ? Y[port] : 0,
              "%3$s %4$s 0 0\n"));
    }
    return file(port + ".ffd", text.toString());
  }

  private Path ffs(int port, double watts) {
    return file(
        port + ".ffs",
        "// CST Farfield Source File\n// Radiated/Accepted/Stimulated Power , Frequency\n-1 -1 "
            + watts
            + " 1e9\n// >> Total #phi samples, total #theta samples\n37 19\n"
            + rows(WIRES, port, watts, 0, 0, "%2$s %1$s %3$s %4$s 0 0\n"));
  }

  private static void assertLike(AntennaArray read, AntennaArray model, double db) {
    for (double[] at : new double[][] {{90, 0}, {73, 124}, {41, 297}}) {
      assertThat(read.withWeights(WAVES).pattern().realisedGainDbi(at[0], at[1]))
          .isCloseTo(model.withWeights(WAVES).pattern().realisedGainDbi(at[0], at[1]), within(db));
    }
    Cases.assertClose(
        read.withWeights(WAVES).activeReflections()[1],
        model.withWeights(WAVES).activeReflections()[1],
        1e-9);
  }

  @Test
  void eachToolsPowerIsTakenOutAndASweepRetunes() {
    Path matrix = touchstone(1, 1.05);
    assertLike(
        EmbeddedFile.read(
            List.of(ffs(0, 0.5), ffs(1, 2), ffd(2, false, 1)),
            touchstone(1, 1.05),
            NONE.phaseOriginsMetres(new double[3], new double[3], new double[3])),
        WIRES,
        0.01);
    List<Path> swept = IntStream.range(0, 3).mapToObj(n -> ffd(n, false, 1, 1.05)).toList();
    refused(() -> EmbeddedFile.read(swept, matrix), "1000, 1050 MHz");
    AntennaArray array = EmbeddedFile.read(swept, matrix, NONE.frequencyHz(1e9));
    assertLike(array, WIRES, 0.01);
    assertLike(array.atFrequency(1.05), WIRES.atFrequency(1.05), 0.01);
    AntennaArray moved = array.turnedDeg(20, 30, 0).shifted(1, 2, 3);
    AntennaArray saved = ArrayFile.read(ArrayFile.write(folder.resolve("a.array"), moved));
    assertLike(saved, moved, 1e-9);
    assertLike(saved.atFrequencyHz(1.05e9), moved.atFrequency(1.05), 1e-9);
  }

  @Test
  void patternsAboutTheirOwnElementsNeedTheirOrigins() {
    List<Path> files = IntStream.range(0, 3).mapToObj(n -> ffd(n, true, 1)).toList();
    refused(() -> EmbeddedFile.read(files, touchstone(1)), "phaseOriginsMetres");
    double metres = Units.metres(1, 1e9);
    ReadOptions origins =
        NONE.phaseOriginsMetres(Vectors.times(X, metres), Vectors.times(Y, metres), new double[3]);
    AntennaArray array = EmbeddedFile.read(files, touchstone(1), origins);
    assertLike(array, WIRES, 0.01);
    assertThat(Reading.accountOf(array).orElseThrow()).doesNotContain("Warning");
    List<Path> common = IntStream.range(0, 3).mapToObj(n -> ffd(n, false, 1)).toList();
    assertThat(Reading.accountOf(EmbeddedFile.read(common, touchstone(1), origins)).orElseThrow())
        .contains("already share an origin");
  }

  @Test
  void fekoDirectivityNeedsTheEfficiencyAndMovesItsOrigin() {
    StringBuilder text = new StringBuilder("##File Type: Far field\n");
    for (int port = 0; port < 3; port++) {
      int n = port;
      double accepted =
          1
              - IntStream.range(0, 3)
                  .mapToDouble(m -> Math.pow(WIRES.scattering(m, n).abs(), 2))
                  .sum();
      text.append(
          Text.format(
              "#Configuration Name: Port%d\n#Frequency: 1E9\n#Origin: (%s, 0, 0)\n",
              n, Units.metres(X[n], 1e9)));
      text.append("#No. of Theta Samples: 19\n#No. of Phi Samples: 37\n");
      text.append(
          "# \"Theta\" \"Phi\" \"Re(Etheta)\" \"Im(Etheta)\" \"Re(Ephi)\" \"Im(Ephi)\""
              + " \"Directivity(Total)\"\n");
      for (String row : rows(WIRES, n, 1, X[n], 0, "%s %s %s %s 0 0\n").lines().toList()) {
        double[] v = Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray();
        text.append(
            row
                + " "
                + 10
                    * Math.log10(
                        1e-30
                            + 2 * Math.PI * (v[2] * v[2] + v[3] * v[3]) / 376.730313668 / accepted)
                + "\n");
      }
    }
    List<Path> all = List.of(file("all.ffe", text.toString()));
    refused(() -> EmbeddedFile.read(all, touchstone(1)), "efficiency");
    assertLike(EmbeddedFile.read(all, touchstone(1), NONE.efficiency(1)), WIRES, 0.01);
  }

  @Test
  void mismatchesAreNamed() {
    Path a = ffs(0, 0.5);
    Path matrix = touchstone(1);
    refused(
        () -> EmbeddedFile.read(List.of(a, a), matrix), "array.s3p has 3 ports", "2 pattern files");
    refused(() -> EmbeddedFile.read(List.of(a), matrix), "array.s3p has 3 ports");
    refused(
        () -> EmbeddedFile.read(List.of(a, a, Cases.of("10-dipole.ffs")), matrix),
        "grids differ",
        "0.ffs",
        "10-dipole.ffs");
    refused(
        () -> EmbeddedFile.read(List.of(a, a, ffd(2, false, 1.05)), matrix),
        "frequencies differ",
        "2.ffd at 1050 MHz");
    refused(
        () -> EmbeddedFile.read(List.of(a, a, Cases.of("10-dipole.ant")), matrix),
        "10-dipole.ant",
        "no phase");
    refused(() -> EmbeddedFile.read(List.of(a, a, a), a), "use PatternFile");
    refused(
        () -> EmbeddedFile.read(List.of(a, a, a), touchstone(0.9, 1.1)),
        "array.s3p has no matrix at 1000 MHz");
  }

  @Test
  void necsEmbeddedPatternsAgreeWithTheWireModel() throws IOException, InterruptedException {
    List<Path> outputs = new ArrayList<>();
    for (int port = 0; port < 3; port++) {
      int driven = port;
      // Any generator will do, since the wave is found from the current.
      NecDeck.write(
          folder.resolve("a.nec"),
          DIPOLES,
          50,
          Phasors.of(3, n -> n == driven ? WAVES[n] : Complex.ZERO).toArray(),
          1e9,
          "");
      Cases.run(folder, "nec2c", "-ia.nec", "-o" + port + ".out");
      outputs.add(folder.resolve(port + ".out"));
    }
    assertLike(EmbeddedFile.read(outputs, touchstone(1)), WIRES, 0.5);
  }

  @Test
  void aRealCstExportGivesItsReferenceValues() {
    List<Path> files =
        IntStream.rangeClosed(1, 11)
            .mapToObj(n -> Cases.real(Text.format("connected-array/port-%02d.ffs.gz", n)))
            .toList();
    Path matrix = Cases.real("connected-array/array.s11p.gz");
    AntennaArray array = EmbeddedFile.read(files, matrix);
    assertThat(Reading.accountOf(array).orElseThrow()).contains("0.5 W").doesNotContain("Warning");
    List<Path> byText =
        files.stream()
            .map(file -> copy(file, file.getFileName().toString().replace("-0", "-")))
            .sorted()
            .toList();
    assertThat(Reading.accountOf(EmbeddedFile.read(byText, matrix)).orElseThrow())
        .contains("names as text", "is not what the S-matrix gives");
    Cases.assertClose(array.scattering(0, 0), Cases.polar(0.07393, -160.58), 1e-4);
    for (double[] row : new double[][] {{0, 14, 294, -8.463}, {5, 10, 94, -3.241}}) {
      AntennaArray one =
          array.withWeights(Phasors.of(11, n -> new Complex(n == row[0] ? 1 : 0)).toArray());
      assertThat(one.pattern().realisedGainDbi(row[1], row[2])).isCloseTo(row[3], within(0.001));
    }
    for (double[] row :
        new double[][] {
          {0, 0, 6.393, 0.924, 3}, {40, 180, 4.574, 1.219, 9}, {30, 90, 3.967, 1.497, 3}
        }) {
      Polarisation part = row[1] == 90 ? Polarisation.THETA : Polarisation.PHI;
      AntennaArray matched =
          array.withWeights(
              Arrays.stream(array.responses(row[0], row[1], part))
                  .map(Complex::conjugate)
                  .toArray(Complex[]::new));
      assertThat(matched.pattern().only(part).realisedGainDbi(row[0], row[1]))
          .isCloseTo(row[2], within(0.001));
      double[] reflections =
          Arrays.stream(matched.activeReflections()).mapToDouble(Complex::abs).toArray();
      assertThat(Vectors.max(reflections)).isCloseTo(row[3], within(0.001));
      assertThat(Vectors.argMax(reflections) + 1).isEqualTo((int) row[4]);
    }
  }
}
