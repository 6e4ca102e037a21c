package org.beamsmith.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Samples;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.LoadedDipoles;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.mask.DesignResult;

/** Inputs and answers, passed to and from the peers' scripts as one number a line. */
final class Exchange {
  private static final Path FOLDER = Path.of("target", "bench");

  private Exchange() {}

  static double[] reals(String name) {
    try {
      return Files.readAllLines(FOLDER.resolve(name + ".in")).stream()
          .mapToDouble(Double::parseDouble)
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException("run the benchmarks through ./lab bench", e);
    }
  }

  /** All the real parts come first. */
  static Complex[] complex(String name) {
    double[] parts = reals(name);
    return IntStream.range(0, parts.length / 2)
        .mapToObj(i -> new Complex(parts[i], parts[parts.length / 2 + i]))
        .toArray(Complex[]::new);
  }

  static void write(String job, Object answer) throws IOException {
    Files.write(
        FOLDER.resolve(job + ".out"),
        Arrays.stream(numbers(answer)).mapToObj(Double::toString).toList());
  }

  private static double[] numbers(Object answer) {
    if (answer instanceof Samples samples) {
      return Vectors.join(samples.real(), samples.imaginary());
    }
    if (answer instanceof DesignResult result) {
      return numbers(result.array());
    }
    if (answer instanceof LinearArray array) {
      return Vectors.join(array.positions(), Vectors.join(array.amplitudes(), array.phasesDeg()));
    }
    return answer instanceof Iteration<?> run
        ? ((LoadedDipoles) run.result()).reactances()
        : (double[]) answer;
  }
}
