package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.nulls.NullPattern;
import org.beamsmith.synthesis.shaping.WoodwardLawson;
import org.beamsmith.synthesis.spacing.DensityTaper;

/**
 * Starting designs from the publications' methods: Taylor's or Bayliss's distribution, or
 * Woodward-Lawson's, sampled by the elements or followed by their density.
 */
final class Seeds {
  private Seeds() {}

  /** A line source of this length whose pattern roughly suits the mask, before steering. */
  static LineSource source(Spec spec, double length, double levelDb) {
    if (spec.has(Kind.DIFFERENCE)) {
      double[] nulls = Vectors.of(3, n -> n + 1.5 + (3 - n) * (-levelDb - 10) / 110);
      return NullPattern.difference(nulls, nulls).withLength(length).source();
    }
    if (!spec.shaped() && !spec.has(Kind.FIELD)) {
      return NullPattern.taylor(levelDb, 4).withLength(length).source();
    }
    List<Limit> beams = spec.of(Kind.PEAK, Kind.BAND, Kind.FIELD);
    Shape shape =
        Shape.of(
            t ->
                beams.stream()
                    .filter(
                        beam ->
                            Math.abs(t + spec.aim - (beam.from() + beam.to()) / 2)
                                <= (beam.to() - beam.from()) / 2 + 0.501 / length)
                    .mapToDouble(
                        beam ->
                            beam.amplitude()
                                .applyAsDouble(
                                    Math.max(beam.from(), Math.min(beam.to(), t + spec.aim))))
                    .findFirst()
                    .orElse(0));
    return WoodwardLawson.of(shape).lineSource(length);
  }

  /** The source's current at given positions, each element standing for the stretch round it. */
  static Draft sampled(LineSource source, double[] z) {
    int last = z.length - 1;
    double centre = (z[0] + z[last]) / 2;
    return new Draft(
        z,
        Phasors.of(
            z.length,
            n -> {
              double width =
                  last == 0
                      ? 1
                      : (z[Math.min(last, n + 1)] - z[Math.max(0, n - 1)])
                          / (n == 0 || n == last ? 1 : 2);
              return source
                  .at(Math.max(-1, Math.min(1, 2 * (z[n] - centre) / source.length())))
                  .multiply(width)
                  .add(1e-9);
            }));
  }

  static Draft plain(Spec spec, double[] z) {
    return sampled(source(spec, z[z.length - 1] - z[0] + 0.5, -20), z);
  }

  /** A few different designs to scatter the starts round. */
  static List<Draft> varied(Spec spec, Freedom freedom, double[] fixed) {
    int n = freedom.elements;
    if (freedom.room.isEmpty()) {
      return List.of(plain(spec, fixed));
    }
    Freedom.Room room = freedom.room.orElseThrow();
    double longest = Math.min(room.maxLength(), (n - 1) * Math.max(0.9, 1.5 * room.minGap()));
    return Work.map(
        8,
        k -> {
          double length = Math.max(longest * (1 - 0.12 * (k % 4)), (n - 1) * room.minGap());
          LineSource source = source(spec, length * n / (n - 1), k < 4 ? -20 : -28);
          Draft draft =
              freedom.equalAmplitudes()
                  ? byDensity(source, n)
                  : sampled(source, Vectors.centred(n, length / (n - 1)));
          return new Draft(Gaps.fitted(draft.z, room), draft.currents);
        });
  }

  private static Draft byDensity(LineSource source, int elements) {
    LinearArray array = DensityTaper.of(source).array(elements);
    return new Draft(array.positions(), Phasors.checked("currents", array.currents()));
  }

  /** A design shaken by an amount from 0 to 1: its gaps, and the phase across it. */
  static Draft shaken(
      Spec spec, Freedom freedom, Draft draft, double amount, SplittableRandom random) {
    int n = draft.z.length;
    double[] z =
        freedom
            .room
            .map(room -> Gaps.fitted(shakenPositions(draft.z, room, amount, random), room))
            .orElse(draft.z);
    boolean phases = freedom.currents != Freedom.Currents.FIXED && !spec.has(Kind.FIELD);
    double curve = phases && spec.shaped() ? amount * random.nextDouble(-1.5, 1.5) : 0;
    double noise = phases && (spec.shaped() || freedom.equalAmplitudes()) ? 0.15 * amount : 0;
    Phasors currents =
        draft.currents.turned(
            Vectors.of(
                n,
                i ->
                    curve * Math.pow(2.0 * i / Math.max(1, n - 1) - 1, 2)
                        + noise * random.nextGaussian()),
            1);
    if (freedom.currents == Freedom.Currents.FIXED && spec.shaped() && random.nextDouble() < 0.3) {
      int flipped = random.nextInt(n);
      IntStream.of(flipped, freedom.conjugate ? n - 1 - flipped : flipped)
          .distinct()
          .forEach(i -> currents.multiply(i, -1, 0));
    }
    return freedom.conformed(new Draft(z, currents));
  }

  /** Jitters the elements, and now and then takes one out and puts it back elsewhere. */
  private static double[] shakenPositions(
      double[] given, Freedom.Room room, double amount, SplittableRandom random) {
    int n = given.length;
    double jitter = amount * (given[n - 1] - given[0]) / (n - 1) * Math.min(0.4, 2 / Math.sqrt(n));
    double[] z = Vectors.map(given, x -> x + jitter * random.nextGaussian());
    while (amount > 0 && random.nextDouble() < 0.45) {
      z[random.nextInt(n)] = room.maxLength() * random.nextDouble(-0.5, 0.5);
    }
    Arrays.sort(z);
    return room.mirrored() ? Vectors.of(n, i -> (z[i] - z[n - 1 - i]) / 2) : z;
  }
}
