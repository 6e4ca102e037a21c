package org.beamsmith;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;

/** Small arrays of every form, for the tests of an array's laws. */
public final class RandomArrays {
  private RandomArrays() {}

  /** A line, a panel, a cylinder, or a cloud of elements that face any way. */
  public static AntennaArray layout(Random random) {
    int n = 3 + random.nextInt(4);
    double gap = random.nextDouble(0.35, 0.55);
    return switch (random.nextInt(4)) {
      case 0 -> AntennaArray.of(LinearArray.uniform(n, gap));
      case 1 -> AntennaArray.of(PlanarArray.rectangular(n, 3, gap, 0.5));
      case 2 -> AntennaArray.cylinder(n + 3, 2, gap + 0.2, 0.5);
      default ->
          AntennaArray.at(values(random, n, 1.5), values(random, n, 1.5), values(random, n, 1))
              .withOrientationsDeg(
                  values(random, n, 60), values(random, n, 360), values(random, n, 360));
    };
  }

  /** Numbers from 0 to a limit. */
  public static double[] values(Random random, int count, double most) {
    return random.doubles(count, 0, most).toArray();
  }

  /** An element with a polarisation. */
  public static ElementPattern polarised(Random random) {
    return List.of(
            ElementPattern.halfWaveDipole(),
            ElementPattern.shortDipole(),
            ElementPattern.patch(0.33, 0.4),
            ElementPattern.tr38901(45))
        .get(random.nextInt(4));
  }

  /** Any element. */
  public static ElementPattern element(Random random) {
    return random.nextInt(3) > 0
        ? polarised(random)
        : random.nextBoolean() ? ElementPattern.cosine(1.5) : ElementPattern.isotropic();
  }

  /** Holds two patterns to the same measures, in dB and degrees. */
  public static void assertSameMeasures(SphereField actual, SphereField expected, double error) {
    List<ToDoubleFunction<SphereField>> measures =
        List.of(
            SphereField::directivityDbi,
            SphereField::realisedGainDbi,
            SphereField::sidelobeLevelDb,
            SphereField::halfPowerBeamwidthDeg,
            SphereField::crossBeamwidthDeg);
    for (int k = 0; k < measures.size(); k++) {
      assertThat(ifAny(measures.get(k), actual))
          .as("measure %d", k)
          .isCloseTo(ifAny(measures.get(k), expected), within(error));
    }
  }

  /** What a call prints as warnings. */
  public static String warnings(Runnable call) {
    PrintStream usual = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      call.run();
    } finally {
      System.setErr(usual);
    }
    return said.toString(UTF_8);
  }

  private static double ifAny(ToDoubleFunction<SphereField> measure, SphereField field) {
    try {
      return measure.applyAsDouble(field);
    } catch (NoSuchMeasureException e) {
      return -1000;
    }
  }
}
