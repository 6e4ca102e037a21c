package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beamsmith.io.Cases.NONE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Seeded damage to a sample for every parser. Each file is refused by name, or read whole. */
@Timeout(600)
class DamagedFileTest {
  private static final int TRIES = Integer.getInteger("damage.tries", 60);
  private static final Pattern SAMPLES = Pattern.compile("(\\d+) (directions|samples|vertical)");
  private static final byte[] NOISE =
      "0123456789 \t\n,;.-+eE\"xj(%#![\0\377".getBytes(StandardCharsets.ISO_8859_1);

  @TempDir Path folder;

  private static int samples(Path file) {
    Matcher count = SAMPLES.matcher(PatternFile.read(file).toString());
    return count.find() ? Integer.parseInt(count.group(1)) : 0;
  }

  /** A row that damage turns into a comment is not read, but the account must then list it. */
  private static int elements(Path file, ReadOptions options) {
    var weights = ElementFile.readWeights(file, options);
    return Reading.accountOf(weights).orElseThrow().contains("not data") ? -1 : weights.length;
  }

  private static byte[] damaged(byte[] whole, Random random, boolean cut) {
    // Half of the damage falls in the head, where the structure is.
    int at = random.nextInt(random.nextBoolean() ? whole.length : Math.min(whole.length, 500));
    byte[] bytes = Arrays.copyOf(whole, cut ? at : whole.length);
    if (!cut) {
      bytes[at] = NOISE[random.nextInt(NOISE.length)];
    }
    return bytes;
  }

  private static byte[] withoutALine(byte[] whole, Random random) {
    List<String> lines =
        new ArrayList<>(
            List.of(new String(whole, StandardCharsets.ISO_8859_1).split("(?<=\n)", -1)));
    lines.remove(random.nextInt(lines.size()));
    return String.join("", lines).getBytes(StandardCharsets.ISO_8859_1);
  }

  /** {@code counted} says that the format announces its size, so that a cut always shows. */
  private void check(Path sample, boolean counted, ToIntFunction<Path> size) throws IOException {
    byte[] whole = Files.readAllBytes(sample);
    int expected = size.applyAsInt(sample);
    Path file = folder.resolve("damaged-" + sample.getFileName());
    Random random = new Random(sample.getFileName().toString().hashCode());
    int refusals = 0;
    for (int k = 0; k < TRIES; k++) {
      boolean cut = k % 3 == 0;
      byte[] bytes =
          counted && k % 6 == 1 ? withoutALine(whole, random) : damaged(whole, random, cut);
      Files.write(file, bytes);
      int at = Math.max(0, Arrays.mismatch(whole, bytes));
      int from = Math.max(0, at - 30);
      String where =
          file.getFileName()
              + " at "
              + at
              + ": "
              + new String(
                  bytes, from, Math.min(bytes.length, at + 10) - from, StandardCharsets.ISO_8859_1);
      try {
        int found = size.applyAsInt(file);
        if (cut && !counted) {
          assertThat(found).as(where).isLessThanOrEqualTo(expected);
        } else {
          assertThat(found).as(where).isIn(expected, -1);
        }
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal)
            .as(where)
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageContaining("damaged-");
        refusals++;
      }
    }
    assertThat(refusals).isPositive();
  }

  @Test
  void patterns() throws IOException {
    for (String name :
        List.of(
            "10-dipole.ffs",
            "10-dipole.ffd",
            "10-dipole-no-frequency.ffd",
            "10-dipole.ffe",
            "10-dipole.ant")) {
      check(Cases.of(name), !name.endsWith("ant"), DamagedFileTest::samples);
    }
    for (String name :
        List.of(
            "10-dipole-co-cross.cut",
            "04-nec-two-cuts.out",
            "05-hfss-scan-phi.csv",
            "06-cst-linear-power.txt",
            "07-grid-phase.csv")) {
      check(
          Cases.of(name),
          false,
          file -> PatternFile.read(file).toString().contains("not data") ? -1 : samples(file));
    }
    check(Path.of("src/test/resources/files/panel.msi"), true, DamagedFileTest::samples);
    check(
        SafeFile.write(folder.resolve("a.csv.gz"), Cases.text(Cases.of("07-grid-phase.csv"))),
        true,
        DamagedFileTest::samples);
  }

  @Test
  void elementsAndMasks() throws IOException {
    for (String name :
        List.of(
            "02-weight-abs-I.csv",
            "02-weight-complex-j.csv",
            "07-rows-all-labelled-hash.csv",
            "09-numpy-complex.txt")) {
      check(Cases.of(name), false, file -> elements(file, NONE));
    }
    check(Cases.of("01-array-metres.tsv"), false, file -> ElementFile.read(file).size());
    check(
        SafeFile.write(folder.resolve("w.npy"), out -> out.write(ElementCasesTest.npy())),
        true,
        file -> elements(file, NONE));
    check(
        Path.of("src/test/resources/files/mask.csv"),
        false,
        file -> {
          String account = Reading.accountOf(MaskFile.read(file)).orElseThrow();
          return account.contains("not data")
              ? -1
              : Integer.parseInt(account.replaceFirst("(?s).*table of (\\d+).*", "$1"));
        });
  }

  @Test
  void networks() throws IOException {
    for (String name :
        List.of(
            "10-two-port-db.s2p",
            "10-three-port-ri.s3p",
            "10-two-port-v2.ts",
            "10-three-port-lower-v2.ts")) {
      check(Cases.of(name), true, file -> TouchstoneFile.read(file).ports());
    }
  }

  @Test
  void aNumberThatLostItsExponentIsNoticed() {
    String whole = Cases.text(Cases.of("10-dipole.ffd")).strip();
    assertThat(samples(SafeFile.write(folder.resolve("a.ffd"), whole))).isEqualTo(325);
    Cases.refused(
        () ->
            samples(
                SafeFile.write(folder.resolve("a.ffd"), whole.substring(0, whole.length() - 4))),
        "cut short");
  }

  @Test
  void numbersAreParsedAsTheJdkParsesThem() {
    Random random = new Random(1);
    for (int k = 0; k < 20_000; k++) {
      double value =
          k % 2 == 0
              ? random.nextGaussian()
              : Double.longBitsToDouble(random.nextLong() & ~(3L << 52));
      String text =
          k % 3 == 0 ? Double.toString(value) : Text.format("%." + random.nextInt(22) + "e", value);
      assertThat(Decimal.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
    }
    for (String text :
        List.of(
            "9007199254740993",
            "9007199254740992.5000000001",
            "1e23",
            "4.9e-324",
            "0.000",
            "1.",
            ".5")) {
      assertThat(Decimal.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
    }
    for (String text : List.of("", "-", ".", "1e", "e5", "1e+", "1.2.3", "1e999", "0x1", "1 2")) {
      assertThat(Decimal.parse(text)).as(text).isNaN();
    }
  }
}
