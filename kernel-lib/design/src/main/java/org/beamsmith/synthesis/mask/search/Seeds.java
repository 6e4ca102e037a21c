package org.beamsmith.synthesis.mask.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Gaps;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Row;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;
import org.beamsmith.synthesis.nulls.NullPattern;
import org.beamsmith.synthesis.shaping.WoodwardLawson;
import org.beamsmith.synthesis.spacing.DensityTaper;

/**
 * Starting designs from the publications' methods. On a line: Taylor's or Bayliss's distribution,
 * or Woodward-Lawson's, sampled by the elements or followed by their density. On any other array: a
 * sum of beams, each matched to the elements' own fields.
 */
public final class Seeds {
  private Seeds() {}

  /** A plain taper for the mask's beam. */
  public static Candidate plain(Problem problem, ArrayMap map) {
    return map instanceof LineMap line
        ? sampled(source(problem, line.aim, line.length() + 0.5, -20), line)
        : matched(problem, map);
  }

  /** A line source of this length whose pattern roughly suits the mask, before steering. */
  private static LineSource source(Problem problem, double aim, double length, double levelDb) {
    if (problem.has(Kind.DIFFERENCE)) {
      double[] nulls = Vectors.of(3, n -> n + 1.5 + (3 - n) * (-levelDb - 10) / 110);
      return NullPattern.difference(nulls, nulls).withLength(length).source();
    }
    if (!problem.shaped() && !problem.has(Kind.FIELD)) {
      return NullPattern.taylor(levelDb, 4).withLength(length).source();
    }
    List<Limit> beams =
        problem.of(Kind.PEAK, Kind.BAND, Kind.FIELD).stream().map(Bound::limit).toList();
    double centre = aim + problem.nominal().du();
    Shape shape =
        Shape.of(
            t ->
                beams.stream()
                    .filter(
                        beam ->
                            Math.abs(t + centre - (beam.from() + beam.to()) / 2)
                                <= (beam.to() - beam.from()) / 2 + 0.501 / length)
                    .mapToDouble(
                        beam ->
                            beam.amplitude()
                                .applyAsDouble(
                                    Math.max(beam.from(), Math.min(beam.to(), t + centre))))
                    .findFirst()
                    .orElse(0));
    return WoodwardLawson.of(shape).lineSource(length);
  }

  /** The source's current at given positions, each element standing for the stretch round it. */
  private static Candidate sampled(LineSource source, LineMap line) {
    double[] z = line.z;
    int last = z.length - 1;
    double centre = (z[0] + z[last]) / 2;
    return new Candidate(
        line,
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

  /** Beams at the mask's own directions, under a parabolic taper on a pedestal. */
  private static Candidate matched(Problem problem, ArrayMap map) {
    Condition nominal = problem.nominal();
    Phasors sum = new Phasors(map.size());
    for (Bound bound : problem.of(Kind.PEAK, Kind.BAND, Kind.FIELD, Kind.DIFFERENCE)) {
      boolean split = bound.kind() == Kind.DIFFERENCE;
      List<Direction> beams =
          split
              ? expectedLobes(bound, map.extent(nominal).width())
              : Problem.grid(map, nominal, bound, 3, false);
      for (int k = 0; k < beams.size(); k++) {
        Phasors row = copolar(problem, map, bound, beams.get(k));
        double size = (split ? 1 : bound.wanted(beams.get(k))) / Math.max(1e-100, row.power());
        sum.add(
            split ? size * (2 * k - 1) : size, 0, new Phasors(row.re, Vectors.times(row.im, -1)));
      }
    }
    double floor = 1e-6 * Vectors.max(sum.magnitudes());
    Check.that(floor > 0, "the beam is in a direction where the elements do not radiate");
    double[] defocus = map.defocus();
    return new Candidate(
        map, Phasors.of(map.size(), n -> sum.get(n).multiply(1 - 0.6 * defocus[n]).add(floor)));
  }

  /** The row of the polarisation that the mask names, or else of the one that the array favours. */
  private static Phasors copolar(Problem problem, ArrayMap map, Bound beam, Direction d) {
    Bound named =
        problem.of(Kind.NULL).stream()
            .flatMap(b -> b.component().stream())
            .findFirst()
            .map(cross -> beam.on(cross.cross()))
            .orElse(beam);
    List<Row> rows = map.rows(problem.nominal(), named, d);
    if (rows.size() == 1) {
      return rows.get(0).values;
    }
    Phasors a = rows.get(0).values;
    Phasors b = rows.get(1).values;
    Complex mutual = a.dot(new Phasors(b.re, Vectors.times(b.im, -1)));
    double tilt = Math.atan2(2 * mutual.abs(), a.power() - b.power()) / 2;
    Phasors row = new Phasors(a.size());
    row.add(Math.cos(tilt), 0, a);
    row.add(
        Math.sin(tilt) * Math.cos(mutual.getArgument()),
        Math.sin(tilt) * Math.sin(mutual.getArgument()),
        b);
    // The phase of a polarisation is arbitrary; this one puts neighbouring beams in step.
    Complex whole = new Complex(Vectors.sum(row.re), Vectors.sum(row.im));
    Phasors turned = new Phasors(a.size());
    turned.add(Math.cos(whole.getArgument()), -Math.sin(whole.getArgument()), row);
    return turned;
  }

  /** Where a difference beam's two lobes are first expected to peak. */
  static List<Direction> expectedLobes(Bound split, double width) {
    List<Direction> lobes = new ArrayList<>();
    for (int side = -1; side <= 1; side += 2) {
      Zone zone = split.lobeZones().get((side + 1) / 2);
      if (zone instanceof Zone.Arc arc) {
        double lobe = arc.axis() == Axis.U ? 1.2 / width : Math.toDegrees(1.2 / width);
        lobes.add(
            arc.at(
                (side < 0 ? arc.to() : arc.from())
                    + side * Math.min(0.38 * (arc.to() - arc.from()), lobe)));
      } else {
        Frame axes = Frame.about(split.first(), split.across());
        double room = 0.01;
        while (room < 2.4 / width && zone.contains(axes.along(side * room, 0, 1))) {
          room += 0.01;
        }
        lobes.add(axes.along(side * 0.4 * room, 0, 1));
      }
    }
    return lobes;
  }

  /** A few different lines within a room, to scatter the starts round. */
  public static List<Candidate> varied(Problem problem, Unknowns unknowns, LineMap line) {
    int n = unknowns.elements;
    Unknowns.Room room = unknowns.room.orElseThrow();
    double longest = Math.min(room.maxLength(), (n - 1) * Math.max(0.9, 1.5 * room.minGap()));
    return Work.map(
        8,
        k -> {
          double length = Math.max(longest * (1 - 0.12 * (k % 4)), (n - 1) * room.minGap());
          LineSource source = source(problem, line.aim, length * n / (n - 1), k < 4 ? -20 : -28);
          Candidate seed =
              unknowns.equalAmplitudes()
                  ? byDensity(source, line, n)
                  : sampled(source, line.at(Vectors.centred(n, length / (n - 1))));
          return seed.at(Gaps.fitted(seed.line().z, room));
        });
  }

  private static Candidate byDensity(LineSource source, LineMap line, int elements) {
    LinearArray array = DensityTaper.of(source).array(elements);
    return new Candidate(line.at(array.positions()), Phasors.checked("currents", array.currents()));
  }

  /** A design shaken by an amount from 0 to 1: its gaps, and the phase across it. */
  static Candidate shaken(
      Problem problem,
      Unknowns unknowns,
      Candidate candidate,
      double amount,
      SplittableRandom random) {
    int n = unknowns.elements;
    Candidate moved =
        unknowns
            .room
            .map(
                room ->
                    candidate.at(
                        Gaps.fitted(
                            shakenPositions(candidate.line().z, room, amount, random), room)))
            .orElse(candidate);
    boolean phases = unknowns.currents != Currents.FIXED && !problem.has(Kind.FIELD);
    boolean constrained = unknowns.equalAmplitudes() || problem.settings.limitsWeights();
    double curve = phases && problem.shaped() ? amount * random.nextDouble(-1.5, 1.5) : 0;
    double noise = phases && (problem.shaped() || constrained) ? 0.15 * amount : 0;
    double[] defocus = candidate.map().defocus();
    Phasors weights =
        candidate
            .weights()
            .turned(Vectors.of(n, i -> curve * defocus[i] + noise * random.nextGaussian()), 1);
    if (unknowns.currents == Currents.FIXED && problem.shaped() && random.nextDouble() < 0.3) {
      int flipped = random.nextInt(n);
      IntStream.of(flipped, unknowns.conjugate ? n - 1 - flipped : flipped)
          .distinct()
          .forEach(i -> weights.multiply(i, -1, 0));
    }
    return unknowns.conformed(moved.with(weights));
  }

  /** Jitters the elements, and now and then takes one out and puts it back elsewhere. */
  private static double[] shakenPositions(
      double[] given, Unknowns.Room room, double amount, SplittableRandom random) {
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
