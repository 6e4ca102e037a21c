package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.mask.Freedom.Currents;
import org.beamsmith.synthesis.mask.Freedom.Room;
import org.beamsmith.synthesis.mask.Refinement.Answer;

/** Picks the method that suits a request, and the fewest unknowns that lose nothing. */
final class Planner {
  /** Past this many elements the linear program on the power runs out of digits and of time. */
  private static final int MOST_BY_POWER = 200;

  private final Request request;
  private final Spec spec;
  private final Progress progress;

  private Planner(Request request, Progress progress) {
    this.request = request;
    this.spec = new Spec(request.mask, request.element, request.maxNorm);
    this.progress = progress;
  }

  static DesignResult solve(Request request, Progress progress) {
    request.check();
    Planner planner = new Planner(request, progress);
    Answer answer = request.movable() ? planner.moving() : planner.placed();
    return new DesignResult(
        request.mask, answer.trial().draft.array(planner.spec), answer.proven(), request.maxNorm);
  }

  private Answer placed() {
    double[] z =
        request.positions.length > 0
            ? request.positions
            : Vectors.centred(request.elements, request.spacing > 0 ? request.spacing : 0.5);
    Check.that(
        !request.symmetric || isMirrored(z),
        "symmetric was asked for, but the positions are not symmetric about 0");
    checkSize(z.length, z[z.length - 1] - z[0]);
    if (request.leastSquares) {
      return new Answer(FieldFit.leastSquares(spec, z), true);
    }
    if (request.thinnedTo == 0) {
      return fixed(z, progress);
    }
    Trial annealed =
        Thinning.anneal(
            spec,
            z,
            request.thinnedTo,
            request.symmetric,
            (int) Math.ceil(8 * request.effort),
            request.seed,
            progress);
    if (request.equalAmplitudes && !request.freePhases) {
      return new Answer(annealed, false);
    }
    Function<double[], Trial> solver = kept -> fixed(kept, progress).trial();
    Trial best = solver.apply(annealed.draft.z);
    return new Answer(
        request.equalAmplitudes
            ? best
            : Trial.better(
                best, Thinning.eliminate(z, request.thinnedTo, request.symmetric, solver)),
        false);
  }

  /** The programs are dense: a row for each point of the pattern and a column for each unknown. */
  private static void checkSize(int elements, double length) {
    Check.range("elements times the length in wavelengths", elements * length, 0, 200_000);
  }

  private static boolean isMirrored(double[] z) {
    return IntStream.range(0, z.length).allMatch(n -> Math.abs(z[n] + z[z.length - 1 - n]) < 1e-12);
  }

  private Answer fixed(double[] z, Progress shown) {
    if (!request.equalAmplitudes && !spec.shaped()) {
      Freedom freedom = freedom(z.length, Optional.empty(), isMirrored(z));
      return new Refinement(spec, freedom).exchange(freedom.conformed(Seeds.plain(spec, z)), shown);
    }
    if (!request.equalAmplitudes && z.length <= MOST_BY_POWER && isGrid(z)) {
      Answer answer = PowerDesign.solve(spec, z, shown);
      return answer.trial().held ? answer : new Answer(closest(z, answer.trial(), shown), false);
    }
    Freedom freedom =
        freedom(
            z.length,
            Optional.empty(),
            isMirrored(z) && !request.freePhases && request.equalAmplitudes);
    return new Answer(search(freedom, Seeds.varied(spec, freedom, z), 1, shown), false);
  }

  /** When the bands cannot be held, they give way until they miss by as much as the ceilings do. */
  private Trial closest(double[] z, Trial strict, Progress shown) {
    Trial best = strict;
    double low = 0;
    double high = Math.min(20, -strict.fit.marginDb());
    for (int k = 0; k < 7 && spec.has(Kind.BAND); k++) {
      double give = (low + high) / 2;
      Trial loose =
          PowerDesign.solve(
                  new Spec(spec.mask.withRippleChanged(2 * give), spec.element, spec.maxNorm),
                  z,
                  shown)
              .trial();

      if (loose.held && Decibels.of(loose.t) <= give) {
        high = give;
      } else {
        low = give;
      }
      best = Trial.better(best, new Trial(spec, loose.draft));
    }
    return best;
  }

  private static boolean isGrid(double[] z) {
    double[] gaps = LinearArray.at(z).gaps();
    return gaps.length > 0 && Vectors.max(gaps) - Vectors.min(gaps) < 1e-9;
  }

  private Answer moving() {
    int n = request.elements;
    double longest =
        request.maxLength > 0 ? request.maxLength : (n - 1) * Math.max(1, 1.5 * request.gap());
    checkSize(n, longest);
    List<Draft> extra = new ArrayList<>();
    Stream.Builder<Trial> found = Stream.builder();
    if (!request.equalAmplitudes) {
      // Moving the elements must never do worse than leaving them evenly spaced.
      Trial even =
          fixed(
                  Vectors.centred(n, Math.max(request.gap(), Math.min(0.5, longest / (n - 1)))),
                  share -> {})
              .trial();
      found.add(even);
      extra.add(even.draft);
    }
    for (boolean mirrored : request.symmetric ? List.of(true) : List.of(true, false)) {
      Freedom freedom =
          freedom(
              n,
              Optional.of(new Room(request.gap(), longest, mirrored)),
              mirrored && !(spec.shaped() && freeCurrents()));
      double share = request.symmetric ? 1 : mirrored ? 0.4 : 0.6;
      List<Draft> seeds =
          Stream.concat(extra.stream(), Seeds.varied(spec, freedom, new double[0]).stream())
              .toList();
      Trial trial =
          search(
              freedom,
              seeds,
              share,
              done -> progress.show(mirrored ? share * done : 1 - share + share * done));
      found.add(trial);
      extra.add(trial.draft);
    }
    return new Answer(found.build().reduce(Trial::better).orElseThrow(), false);
  }

  private boolean freeCurrents() {
    return !request.equalAmplitudes || request.freePhases;
  }

  /** A start costs about the cube of the size, so larger problems get fewer. */
  private Trial search(Freedom freedom, List<Draft> seeds, double share, Progress shown) {
    double starts =
        Math.max(16, Math.min(320, 4e5 / (freedom.elements * Math.pow(freedom.size(), 1.2))));
    return new LocalSearch(spec, freedom, request.seed)
        .run(
            seeds,
            freedom.size() == 1 ? 1 : (int) Math.ceil(starts * share * request.effort),
            shown);
  }

  /**
   * If a convex problem has a symmetry, so has one of its optima. An even mask then needs only real
   * currents, and mirrored positions only a real pattern.
   */
  private Freedom freedom(int elements, Optional<Room> room, boolean conjugate) {
    boolean odd = spec.has(Kind.DIFFERENCE);
    boolean paired = conjugate && !(odd && request.equalAmplitudes && elements % 2 == 1);
    if (request.equalAmplitudes) {
      return new Freedom(
          elements,
          request.freePhases ? Currents.PHASES : Currents.FIXED,
          paired,
          room,
          spec.even && !request.freePhases);
    }
    boolean halved = spec.even && !spec.shaped();
    return new Freedom(
        elements,
        !halved ? Currents.COMPLEX : odd ? Currents.IMAGINARY : Currents.REAL,
        paired,
        room,
        halved);
  }
}
