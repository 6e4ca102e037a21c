package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.beamsmith.RandomArrays.assertSameMeasures;
import static org.beamsmith.RandomArrays.layout;
import static org.beamsmith.RandomArrays.polarised;
import static org.beamsmith.RandomArrays.values;
import static org.beamsmith.RandomArrays.warnings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayFileTest {
  private static final AntennaArray SECTOR =
      AntennaArray.cylinder(16, 4, 1.25, 0.5)
          .withElement(ElementPattern.tr38901(0))
          .steeredToDeg(90, 0);

  @TempDir Path folder;

  private AntennaArray again(AntennaArray array) {
    return ArrayFile.read(ArrayFile.write(folder.resolve("a.array"), array));
  }

  private static void assertSameField(AntennaArray actual, AntennaArray expected, double error) {
    double[] theta = Vectors.spaced(7, 173, 6);
    double[] phi = Vectors.spaced(3, 317, 7);
    assertThat(actual.pattern().magnitudes(theta, phi))
        .containsExactly(expected.pattern().magnitudes(theta, phi), within(error));
  }

  @Test
  void whatIsReadBackMeasuresAndGoesOnAsTheOriginal() {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(977L * seed);
      AntennaArray array = layout(random).withElement(polarised(random)).steeredToDeg(50, 10);
      AntennaArray pair = AntennaArray.of(LinearArray.uniform(2, 0.3).steeredTo(0.2));
      List<UnaryOperator<AntennaArray>> calls =
          new ArrayList<>(
              List.of(
                  a -> a.withTaper(Vectors.map(values(random, a.size(), 1), t -> t + 0.2)),
                  a ->
                      a.withWeights(Samplers.currents(random, a.size()).toArray()).aimedAtDeg(9, 0),
                  a -> a.steeredToDeg(random.nextDouble(80), random.nextDouble(60)),
                  a -> a.withSubarray(pair),
                  a -> a.turnedDeg(20, 30, 40),
                  a -> a.atFrequency(1.1),
                  a -> a.withFrequencyHz(3.5e9),
                  a -> a.withMainBeam(Region.cone(40, 20, 60)),
                  a -> a.withPolarisationAxes(Direction.of(1, 0, 1), Direction.of(0, 1, 0)),
                  a -> a.shifted(0, 1, 2.5).overGround(),
                  AntennaArray::withTimeDelay));
      Collections.shuffle(calls, random);
      for (UnaryOperator<AntennaArray> call : calls.subList(0, 7)) {
        array = call.apply(array);
      }
      AntennaArray read = again(array);
      assertThat(read).hasToString(array.toString());
      assertThat(read.weights()).isEqualTo(array.weights());
      assertSameMeasures(read.pattern(), array.pattern(), 1e-5);
      assertSameField(read.atFrequency(0.9), array.atFrequency(0.9), 1e-9);
      assertSameField(read.steeredToDeg(30, 5), array.steeredToDeg(30, 5), 1e-5);
      assertThat(read.pattern().at(40, 20, Polarisation.CO).abs())
          .isCloseTo(array.pattern().at(40, 20, Polarisation.CO).abs(), within(1e-9));
    }
  }

  @Test
  void aTableWarnsOfWhatOnlyAnArrayFileHolds() {
    assertThat(again(SECTOR).pattern().directivityDbi()).isCloseTo(15.67, within(0.006));
    assertThat(warnings(() -> ElementFile.write(folder.resolve("a.csv"), SECTOR)))
        .contains("orientations", "ArrayFile.write");
    AntennaArray bare = AntennaArray.of(PlanarArray.rectangular(2, 2, 0.5, 0.5));
    assertThat(warnings(() -> ElementFile.write(folder.resolve("a.csv"), bare))).isEmpty();
  }

  @Test
  void aLineKeepsItsNamedBeam() {
    LinearArray line = LinearArray.uniform(8, 0.5).withMainBeam(0.3, 0.45).steeredTo(0.1);
    AntennaArray read = ArrayFile.read(ArrayFile.write(folder.resolve("a.array.gz"), line));
    assertThat(read.pattern().sidelobeLevelDb())
        .isCloseTo(line.pattern().sidelobeLevelDb(), within(1e-6))
        .isGreaterThan(12);
  }

  @Test
  void wiresAndAGivenMatrixKeepTheirPorts() {
    DipoleArray wires =
        DipoleArray.at(new double[] {0, 0.3}, new double[2])
            .withModel(DipoleModel.thinWire(0.47, 0.001));
    Complex[][] s = {{new Complex(0.1, 0.2), new Complex(0.3)}, {new Complex(0.2), Complex.ZERO}};
    AntennaArray raised =
        AntennaArray.of(wires, 75).turnedDeg(90, 0, 90).shifted(1, 0, 0.6).overGround();
    for (AntennaArray array :
        List.of(
            raised.steeredToDeg(30, 90),
            AntennaArray.of(wires.withLoads(40), 50),
            AntennaArray.of(LinearArray.uniform(2, 0.6)).withScattering(s, 50))) {
      AntennaArray read = again(array);
      assertSameMeasures(read.pattern(), array.pattern(), 1e-5);
      Cases.assertClose(read.activeImpedances()[0], array.activeImpedances()[0], 1e-8);
    }
    assertSameField(again(raised).atFrequency(1.05), raised.atFrequency(1.05), 1e-9);
  }

  @Test
  void aFunctionIsSampledWithinTheErrorThatTheFileStates() {
    for (ElementPattern element :
        List.of(
            ElementPattern.of(u -> Math.cos(4 * u) + 0.3 * u),
            ElementPattern.ofUv((u, v) -> Math.exp(-u * u - v * v) - 0.5 * u),
            ElementPattern.polarised(
                d -> new Complex(1 - d.z() * d.z(), 0), d -> new Complex(0, d.x() * d.y())))) {
      AntennaArray array = AntennaArray.of(LinearArray.uniform(3, 0.6).withElement(element));
      AntennaArray read = again(array);
      String stated =
          Cases.text(folder.resolve("a.array")).split("error_over_peak: |\n(?=theta)")[1];
      assertThat(Double.parseDouble(stated)).isBetween(0.0, 1e-4);
      assertSameField(read, array, 6 * Double.parseDouble(stated));
      assertSameMeasures(read.pattern(), array.pattern(), 1e-3);
    }
  }

  @Test
  void aDamagedOrNewerFileIsRefused() throws IOException {
    Path file = ArrayFile.write(folder.resolve("a.array"), SECTOR);
    String text = Files.readString(file);
    Random random = new Random(1);
    for (int k = 0; k < 40; k++) {
      int at = random.nextInt(1, text.length() - 1);
      Files.writeString(file, text.substring(0, at) + (k % 2 == 0 ? "" : "7" + text.substring(at)));
      Cases.refused(() -> ArrayFile.read(file), "a.array");
    }
    Files.writeString(file, text);
    Cases.refused(() -> ElementFile.readArray(file, Cases.NONE), "use ArrayFile.read");
    Files.writeString(file, text.replace("version 1", "version 2"));
    Cases.refused(() -> ArrayFile.read(file), "version 2", "newer");
    Files.writeString(file, text.replace("\n", "\r\n") + "\r\n");
    assertThat(ArrayFile.read(file).weights()).isEqualTo(SECTOR.weights());
  }

  @Test
  void aFailedWriteLeavesTheOldFile() {
    Path file = ArrayFile.write(folder.resolve("a.array"), SECTOR);
    AtomicBoolean broken = new AtomicBoolean();
    AntennaArray failing = SECTOR.withElement(ElementPattern.of(u -> broken.get() ? 1 / 0.0 : 1));
    broken.set(true);
    assertThatThrownBy(() -> ArrayFile.write(file, failing)).hasMessageContaining("finite");
    assertThat(ArrayFile.read(file).weights()).isEqualTo(SECTOR.weights());
    assertThat(folder.toFile().list()).containsExactly("a.array");
  }
}
