package org.beamsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What the tests of the readers share. */
final class Cases {
  static final ReadOptions NONE = ReadOptions.create();

  private Cases() {}

  static Path of(String name) {
    return Path.of("src/test/resources/cases", name);
  }

  /** A third party's file, which is kept outside the project; the test is skipped without it. */
  static Path real(String name) {
    Path file = Path.of("../../shared/real-files", name);
    assumeTrue(Files.exists(file), "the third parties' files are absent");
    return file;
  }

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void refused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  static void assertClose(Complex actual, Complex expected, double tolerance) {
    assertThat(actual.subtract(expected).abs())
        .as(actual + " against " + expected)
        .isLessThan(tolerance);
  }

  static Complex polar(double magnitude, double degrees) {
    return new Complex(0, Math.toRadians(degrees)).exp().multiply(magnitude);
  }

  /** Runs a program in a folder; the test is skipped if it is not installed. */
  static void run(Path folder, String... command) throws IOException, InterruptedException {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(dir -> Files.isExecutable(Path.of(dir, command[0]))),
        command[0] + " is not installed");
    Path log = folder.resolve("run.log");
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectOutput(log.toFile()).start();
    assertThat(process.waitFor()).as(() -> text(log)).isZero();
  }
}
