package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.PlanarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaskFileTest {
  private static final Mask COSECANT =
      Mask.create().shaped(0.15, 0.65, u -> 0.15 / u, 1).below(-1, -0.06, -25).nullAt(0.9, 40);
  private static final AntennaArray PANEL =
      AntennaArray.of(PlanarArray.rectangular(5, 4, 0.5, 0.6))
          .withElement(ElementPattern.patch(0.33, 0.4));

  @TempDir Path folder;

  private Mask saved(Mask mask) {
    return MaskFile.read(MaskFile.write(folder.resolve("mask.csv"), mask));
  }

  private void assertSame(Mask mask, Function<Mask, MaskFit> check, double toleranceDb) {
    Mask read = saved(mask);
    Function<Mask, double[]> rooms =
        m ->
            check.apply(m).readings().stream()
                .mapToDouble(MaskFit.Reading::roomDb)
                .map(db -> Math.min(db, 60))
                .toArray();
    assertThat(read.toString()).isEqualTo(mask.toString());
    assertThat(read.scale()).isEqualTo(mask.scale());
    assertThat(read.pointingLossDb()).isEqualTo(mask.pointingLossDb());
    assertThat(rooms.apply(read)).containsExactly(rooms.apply(mask), within(toleranceDb));
  }

  @Property(seed = "5", tries = 20)
  void anyMaskAlongACutComesBackWithTheSameMeasures(@ForAll long seed) throws IOException {
    folder = Files.createTempDirectory("masks");
    Random random = new Random(seed);
    Mask.Scale scale = Mask.Scale.values()[random.nextInt(4)];
    double low = new double[] {-1, 0, -90, -170}[scale.ordinal()];
    double span = new double[] {2, 180, 180, 360}[scale.ordinal()];
    double[] x =
        Vectors.of(
            8,
            k ->
                k % 7 == 0
                    ? low + span * k / 7
                    : low + span * (k + random.nextDouble(-0.4, 0.4)) / 7);
    DoubleUnaryOperator wavy = at -> 0.7 + 0.3 * Math.sin(20 * at / span);
    Mask start = Mask.create().in(scale);
    Mask mask =
        List.of(
                start.peakAt(x[3]),
                start.differenceAt(x[3]),
                start.shaped(x[3], x[4], wavy, 2).withRippleChanged(-0.5),
                start.field(x[3], x[4], wavy, -30))
            .get(random.nextInt(4))
            .below(x[0], x[2], at -> at < x[1] ? -30 : -20 + 9 * wavy.applyAsDouble(at))
            .below(x[5], x[7], 25)
            .nullOver(x[5], x[6], 50)
            .withPointingLossDb(random.nextInt(2));
    AntennaArray array = AntennaArray.ring(7, 0.8).steeredToDeg(random.nextDouble(180), 20);
    assertSame(mask, m -> m.check(array), 3e-4);
    Files.delete(folder.resolve("mask.csv"));
    Files.delete(folder);
  }

  @Test
  void anyMaskOnTheSphereComesBackWithTheSameMeasures() {
    Region odd =
        Region.polygon(new double[] {0.5, 0.9, 0.6}, new double[] {0, 0.1, 0.4})
            .or(Region.box(-0.9, -0.6, -0.2, 0.1).shifted(0, 0.1).and(Region.cone(0, 0, 55)));
    for (Mask mask :
        List.of(
            Mask.create()
                .peakAt(0.1, 0)
                .below(
                    Region.disc(0.1, 0, 0.3).outside(),
                    (u, v) -> -10 - 25 * Math.log10(Math.hypot(u - 0.1, v) / 0.3))
                .nullAt(0.5, 0.5)
                .nullOver(odd, 40),
            Mask.create()
                .shaped(Region.disc(0, 0, 0.2), (u, v) -> 1 - u, 1)
                .below(odd, -20)
                .crossPolarBelow(Region.everywhere(), Polarisation.X, -20),
            Mask.create()
                .shapedDeg(Region.cone(9, 0, 6), (t, p) -> 3 / t, 2)
                .belowDeg(Region.cone(180, 0, 100), (t, p) -> -t / 5 - p / 100),
            Mask.create()
                .differenceAt(Direction.ofUv(0.1, 0), Direction.ofUv(0.2, 0.5))
                .below(odd, -20)
                .nullAt(Direction.ofDeg(120, 30), 30),
            Mask.create()
                .peakAtDeg(10, 200)
                .below(Region.cone(100, 20, 30), (u, v) -> -30 + 5 * v))) {
      assertSame(mask, m -> m.check(PANEL), 3e-4);
    }
  }

  @Test
  void aKinkOrAJumpOverARegionIsSavedWithItsError() {
    Region rest = Region.disc(0.1, 0, 0.3).outside();
    Mask kink =
        Mask.create()
            .peakAt(0.1, 0)
            .below(rest, (u, v) -> -30 * Math.min(0.6, Math.hypot(u - 0.1, v)));
    assertSame(kink, m -> m.check(PANEL), 0.01);
    Mask jump = Mask.create().peakAt(0.1, 0).below(rest, (u, v) -> u + v > 0.6 ? -40 : -20);
    assertSame(jump, m -> m.check(PANEL), 0.1);
    assertThat(Reading.accountOf(saved(jump)).orElseThrow()).contains("a jump is placed to within");
  }

  @Test
  void everyCutAndEveryChangedCharacterIsRefused() throws IOException {
    Path file =
        MaskFile.write(
            folder.resolve("mask.csv"), Mask.create().peakAt(0).below(0.2, 1, u -> -20 - 8 * u));
    String text = Files.readString(file);
    for (int k = 0; k < text.length() - 1; k++) {
      for (String damaged :
          List.of(
              text.substring(0, k),
              text.substring(0, k) + (text.charAt(k) == '7' ? '3' : '7') + text.substring(k + 1))) {
        Files.writeString(file, damaged);
        assertThatIllegalArgumentException()
            .as(damaged)
            .isThrownBy(() -> MaskFile.read(file))
            .withMessageContaining("mask.csv");
      }
    }
    Files.writeString(file, text.replace("version 1", "version 2"));
    assertThatThrownBy(() -> MaskFile.read(file)).hasMessageContaining("newer Beamsmith");
  }

  @Test
  void aSavedMaskMayBeEditedOnPurpose() throws IOException {
    Path file = MaskFile.write(folder.resolve("mask.csv"), COSECANT);
    String text =
        Files.readString(file).replace(",-25,", ",-28,").replaceFirst("checksum.*", "edited");
    Files.writeString(file, text.replace(',', ';').replace("\n", "\r\n"));
    assertThat(MaskFile.read(file).toString()).contains("-28 dB");
    Files.writeString(file, text.replaceFirst("piece.*\n(piece.*\n)piece.*\n", "$1"));
    assertThatThrownBy(() -> MaskFile.read(file)).hasMessageContainingAll("line 3", "gap");
  }

  @Test
  void aFailedWriteLeavesTheOldFile() {
    Mask before = saved(COSECANT);
    Region intricate =
        IntStream.range(0, 600)
            .mapToObj(k -> Region.disc(0, 0, 0.1))
            .reduce(Region::or)
            .orElseThrow();
    assertThatThrownBy(() -> saved(Mask.create().below(intricate, -20)))
        .hasMessageContaining("1000");
    assertThat(MaskFile.read(folder.resolve("mask.csv")).toString()).isEqualTo(before.toString());
  }

  @Test
  void aTypedTableTakesAStraightSlope() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("typed.csv"), "kind,from,to,level_db,end_level_db\nbelow,0.2,1,20,40\n");
    assertThat(Units.db(MaskFile.read(file).limits().get(0).upper(0.4)))
        .isCloseTo(-25, within(1e-9));
  }
}
