package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DipoleModel;
import org.beamsmith.source.DrivenDipoles;
import org.beamsmith.source.LoadedDipoles;
import org.beamsmith.view.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NecDeckTest {
  private static final DipoleModel WIRE = DipoleModel.thinWire(0.5, 0.001);
  private static final Path NOTEBOOKS = Path.of("../notebooks");

  @TempDir Path folder;

  private PatternData nec(DrivenDipoles array) throws IOException, InterruptedException {
    return nec(array, 433.92e6);
  }

  private PatternData nec(DrivenDipoles array, double hertz)
      throws IOException, InterruptedException {
    Path deck =
        NecDeck.write(folder.resolve("a.nec"), array, hertz, "a test\nEN\n" + "x".repeat(300));
    assertThat(Files.readAllLines(deck)).allMatch(card -> card.length() <= 80);
    Cases.run(folder, "nec2c", "-ia.nec", "-oa.out");
    return PatternFile.read(folder.resolve("a.out"));
  }

  private static double difference(Radiator a, Radiator b) {
    Function<Radiator, double[]> field =
        source -> Vectors.normalised(source.pattern().sample(0, 355, 72).magnitudes());
    return Vectors.maxAbs(Vectors.plus(field.apply(a), -1, field.apply(b)));
  }

  @Test
  void theThinWireModelAgreesWithNecOnAllTwelvePrintedDesigns()
      throws IOException, InterruptedException {
    List<DipoleArray> arrays =
        List.of(
            DipoleArray.star(12, 0.25, 0.5).withModel(WIRE),
            DipoleArray.ring(6, 0.25).withModel(WIRE));
    for (int table = 1; table <= 4; table++) {
      for (int pattern = 1; pattern <= 3; pattern++) {
        LoadedDipoles array =
            arrays
                .get(table % 2)
                .withLoads(
                    Printed.table(NOTEBOOKS, "luzwick", "Table " + table)
                        .values("pattern " + pattern));
        PatternData nec = nec(array);
        assertThat(difference(array, nec)).isLessThan(0.05);
        assertThat(array.pattern().directivityDbi())
            .isCloseTo(nec.peakGainDbi().orElseThrow(), within(0.2));
        if (table == 2 && pattern == 1) {
          assertThat(difference(PatternFile.read(NOTEBOOKS.resolve("data/nec2c-array-b.csv")), nec))
              .isLessThan(0.003);
        }
      }
    }
  }

  @Test
  void otherLengthsAndOpenLoadsAgreeToo() throws IOException, InterruptedException {
    LoadedDipoles array =
        DipoleArray.at(new double[] {0, -0.2, 0.25, 0.1}, new double[] {0, 0, 0.1, 0.4})
            .withModel(DipoleModel.thinWire(0.46, 0.002))
            .withLoads(60, -40, Double.POSITIVE_INFINITY);
    assertThat(difference(array, nec(array))).isLessThan(0.05);
  }

  @Test
  void aDrivenArrayOfUnequalWiresFitsItsCardsAtAnyFrequency()
      throws IOException, InterruptedException {
    DrivenDipoles array =
        DipoleArray.at(
                new double[] {-0.312345, 0.0123456, 0.412345},
                new double[] {-0.112345, -0.212345, 0})
            .withModel(WIRE)
            .withLengths(0.5, 0.47, 0.44)
            .withCurrents(new Complex[] {Complex.ONE, Complex.I, new Complex(-0.5)});
    assertThat(NecDeck.text(array, 77e9, "")).contains("\nGM ");
    assertThat(difference(array, nec(array, 77e9))).isLessThan(0.05);
  }

  @Test
  void aCommentCannotBecomeACard() {
    String deck =
        NecDeck.text(
            DipoleArray.ring(1, 0.2).withLoads(0), 1e9, "one\r\nEN\u2028GW 9\n" + "y".repeat(200));
    assertThat(deck.substring(0, deck.indexOf("CE\n")).lines())
        .allMatch(line -> line.startsWith("CM ") && line.length() <= 80)
        .hasSize(5);
  }
}
