package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The wire model beside nec2c, through a deck and a reader that share nothing with the library. */
class WiresAgainstNecTest {
  private static final double[] ZERO = {0};

  @TempDir Path folder;

  /** Each port's impedance without its generator, and rows of theta, phi and directivity. */
  private record Solution(List<Complex> impedances, List<double[]> gains) {}

  private Solution nec(DipoleArray dipoles, Complex[] waves, double ratio)
      throws IOException, InterruptedException {
    StringBuilder wires = new StringBuilder("CE\n");
    StringBuilder loads = new StringBuilder("GE 0\n");
    StringBuilder sources = new StringBuilder(Text.format("FR 0 1 0 0 %f 0\n", 299.8 * ratio));
    for (int n = 0; n < dipoles.size(); n++) {
      double half = dipoles.lengths()[n] / 2;
      int middle = (int) Math.max(5, Math.rint(40 * half)) + 1;
      String place = Text.format("%.6f %.6f", dipoles.x()[n], dipoles.y()[n]);
      wires.append(
          Text.format(
              "GW %d %d %s %f %s %f %f\n",
              n + 1, 2 * middle - 1, place, -half, place, half, dipoles.model().radius()));
      loads.append(Text.format("LD 4 %d %d %d 50 0\n", n + 1, middle, middle));
      sources.append(
          Text.format(
              "EX 0 %d %d 0 %f %f\n", n + 1, middle, waves[n].getReal(), waves[n].getImaginary()));
    }
    return nec("" + wires + loads + sources, dipoles.size());
  }

  private Solution nec(String deck, int ports) throws IOException, InterruptedException {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(dir -> Files.isExecutable(Path.of(dir, "nec2c"))),
        "nec2c is not installed");
    Files.writeString(folder.resolve("a.nec"), deck + "RP 0 46 72 1010 0 0 2 5\nEN\n");
    assertThat(
            new ProcessBuilder("nec2c", "-ia.nec", "-oa.out")
                .directory(folder.toFile())
                .start()
                .waitFor())
        .isZero();
    String out = Files.readString(folder.resolve("a.out"));
    Function<String, Stream<String[]>> rows =
        heading ->
            out.substring(out.indexOf(heading))
                .lines()
                .map(line -> line.trim().split(" +"))
                .filter(cells -> cells.length >= 11 && cells[0].matches("[0-9.]+"));
    return new Solution(
        rows.apply("ANTENNA INPUT")
            .limit(ports)
            .map(c -> new Complex(Double.parseDouble(c[6]) - 50, Double.parseDouble(c[7])))
            .toList(),
        rows.apply("RADIATION PATTERNS")
            .map(c -> Stream.of(c[0], c[1], c[4]).mapToDouble(Double::parseDouble).toArray())
            .toList());
  }

  /** Holds the pattern to nec2c, and returns the largest gap in active reflection. */
  private double compare(DipoleArray dipoles, AntennaArray array, double ratio)
      throws IOException, InterruptedException {
    return compare(nec(dipoles, array.weights(), ratio), array);
  }

  private static double compare(Solution nec, AntennaArray array) {
    SphereField field = array.pattern();
    double theirs = nec.gains().stream().mapToDouble(g -> g[2]).max().orElseThrow();
    double ours =
        nec.gains().stream().mapToDouble(g -> field.directivityDbi(g[0], g[1])).max().orElseThrow();
    double shape =
        nec.gains().stream()
            .mapToDouble(
                g ->
                    Math.abs(
                        Units.amplitude(g[2] - theirs)
                            - Units.amplitude(field.directivityDbi(g[0], g[1]) - ours)))
            .max()
            .orElseThrow();
    double reflection =
        Vectors.max(
            Vectors.of(
                array.size(),
                n ->
                    nec.impedances()
                        .get(n)
                        .subtract(50)
                        .divide(nec.impedances().get(n).add(50))
                        .subtract(array.activeReflections()[n])
                        .abs()));
    assertThat(ours).isCloseTo(theirs, within(0.02));
    assertThat(shape).isLessThan(0.011);
    return reflection;
  }

  @Test
  void longDipolesHaveTheirDirectivityOffThePlane() {
    for (double[] lengthAndDbi : new double[][] {{1.5, 3.6}, {2, 4.05}}) {
      DipoleArray one =
          DipoleArray.at(ZERO, ZERO).withModel(DipoleModel.thinWire(lengthAndDbi[0], 0.001));
      assertThat(one.withLoads().pattern().directivityDbi())
          .isCloseTo(lengthAndDbi[1], within(0.03));
      assertThat(AntennaArray.of(one, 50).pattern().directivityDbi())
          .isCloseTo(one.withLoads().pattern().directivityDbi(), within(1e-3));
    }
  }

  @Test
  void scatteredDipolesOfUnequalLengthsAgree() throws IOException, InterruptedException {
    Random random = new Random(7);
    for (int trial = 0; trial < 8; trial++) {
      int n = 2 + random.nextInt(6);
      DipoleArray dipoles =
          DipoleArray.at(
                  Vectors.of(n, k -> 0.35 * k + 0.2 * random.nextDouble()),
                  random.doubles(n, 0, 0.8).toArray())
              .withModel(DipoleModel.thinWire(0.5, trial % 2 == 0 ? 0.0003 : 0.002))
              .withLengths(random.doubles(n, 0.4, trial < 6 ? 0.6 : 1.4).toArray());
      double ratio = trial % 3 == 0 ? 1.08 : 1;
      AntennaArray array =
          AntennaArray.of(dipoles, 50)
              .steeredToDeg(90, 360 * random.nextDouble())
              .atFrequency(ratio);
      assertThat(compare(dipoles, array, ratio)).isLessThan(0.03);
    }
  }

  @Test
  void levelSlantingAndUprightWiresOverGroundAgree() throws IOException, InterruptedException {
    DipoleArray pair =
        DipoleArray.at(new double[] {0, 0.1}, new double[] {0, 0.4})
            .withModel(DipoleModel.thinWire(0.48, 0.001));
    for (double tilt : new double[] {90, 50, 0}) {
      AntennaArray array =
          AntennaArray.of(pair, 50)
              .turnedDeg(tilt, 0, 0)
              .shifted(0, 0, 0.35)
              .overGround()
              .steeredToDeg(50, 70);
      Direction axis = Direction.ofDeg(tilt, 0);
      StringBuilder wires = new StringBuilder("CE\n");
      StringBuilder feeds = new StringBuilder("GE 1\nGN 1\nFR 0 1 0 0 299.8 0\n");
      feeds.append("LD 4 1 11 11 50 0\nLD 4 2 11 11 50 0\n");
      for (int n = 0; n < 2; n++) {
        wires.append("GW " + (n + 1) + " 21");
        for (double end : new double[] {-0.24, 0.24}) {
          wires.append(
              Text.format(
                  " %f %f %f",
                  array.x()[n] + end * axis.x(), array.y()[n], array.z()[n] + end * axis.z()));
        }
        wires.append(" 0.001\n");
        Complex wave = array.weights()[n];
        feeds.append(
            Text.format("EX 0 %d 11 0 %f %f\n", n + 1, wave.getReal(), wave.getImaginary()));
      }
      assertThat(compare(nec("" + wires + feeds, 2), array)).isLessThan(0.03);
    }
  }

  @Test
  void aYagiAgrees() throws IOException, InterruptedException {
    DipoleArray yagi =
        DipoleArray.at(new double[] {0, -0.2, 0.2, 0.45, 0.7}, new double[5])
            .withModel(DipoleModel.thinWire(0.47, 0.002))
            .withLengths(0.47, 0.495, 0.44, 0.435, 0.43);
    LoadedDipoles shorted = yagi.withLoads(0, 0, 0, 0);
    // Generators that drive the same currents as the shorts do.
    Complex[] waves = new Complex[5];
    Arrays.setAll(waves, n -> shorted.voltages()[n].add(shorted.currents()[n].multiply(50)));
    AntennaArray driven = AntennaArray.of(yagi, 50).withWeights(waves);
    compare(yagi, driven, 1);
    assertThat(driven.pattern().frontToBackDb())
        .isCloseTo(shorted.sphere().frontToBackDb(), within(1e-4));
    assertThat(shorted.sphere().peak().direction().angleDegTo(Direction.ofDeg(90, 0)))
        .isLessThan(1e-3);
  }

  @Property(seed = "8", tries = 6)
  void whatThePortsTakeIsRadiated(@ForAll long seed) {
    Random random = new Random(seed);
    DipoleArray dipoles =
        DipoleArray.ring(3, 0.2 + random.nextDouble())
            .withModel(DipoleModel.thinWire(0.5, 0.0005, 11))
            .withLengths(random.doubles(4, 0.3, 1.5).toArray());
    AntennaArray array =
        AntennaArray.of(dipoles, 75).withWeights(Samplers.currents(random, 4).toArray());
    assertThat(array.pattern().gainDbi(70, 10))
        .isCloseTo(array.pattern().directivityDbi(70, 10), within(1e-3));
    assertThat(array.pattern().realisedGainDbi(70, 10)).isLessThan(array.pattern().gainDbi(70, 10));
    assertThat(array.scattering(0, 2).subtract(array.scattering(2, 0)).abs()).isLessThan(1e-8);
  }
}
