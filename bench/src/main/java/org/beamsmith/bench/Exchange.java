package org.beamsmith.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Samples;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.LoadedDipoles;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.mask.DesignResult;

/** Inputs and answers, passed to and from the peers' scripts as little-endian doubles. */
final class Exchange {
  private static final Path FOLDER = Path.of("target", "bench");

  private Exchange() {}

  static Path file(String name) {
    return FOLDER.resolve(name);
  }

  static double[] reals(String name) {
    try {
      DoubleBuffer bytes =
          ByteBuffer.wrap(Files.readAllBytes(file(name + ".in")))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asDoubleBuffer();
      double[] values = new double[bytes.remaining()];
      bytes.get(values);
      return values;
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
    double[] values = numbers(answer);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    Files.write(file(job + ".out"), bytes.array());
  }

  /** Classes that an older build lacks come last, so that its answers never load them. */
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
    if (answer instanceof Iteration<?> run) {
      return ((LoadedDipoles) run.result()).reactances();
    }
    if (answer instanceof double[][] rows) {
      return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }
    if (answer instanceof double[] values) {
      return values;
    }
    AntennaArray array = (AntennaArray) answer;
    return numbers(new double[][] {array.x(), array.y(), array.amplitudes(), array.phasesDeg()});
  }
}
