package org.beamsmith.synthesis.nulls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.Matrices;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.LinearStep;
import org.beamsmith.synthesis.Outcome;

/**
 * Elliott's iteration (1976), which gives each sidelobe its own height. To first order a lobe's
 * height is linear in the moves of the nulls, so each step solves one square system (eqs. 14 and
 * 15). Lobes that are given no height keep the one they start with. By default the system asks for
 * the logarithm of each ratio of heights, which makes it Newton's method; {@link #asPublished}
 * takes the paper's own steps. Either way, a step that would take nulls across each other is
 * shortened.
 *
 * <pre>{@code
 * Elliott.sidelobes().right(-40, -40, -40).run(NullPattern.taylor(-30, 8))
 * }</pre>
 */
public final class Elliott {
  /** A step may take this share of the gap between two nulls, so they never cross. */
  private static final double DAMPING = 0.85;

  /**
   * Heights by lobe: 1, 2, ... to the right of the beam, -1, -2, ... to the left, 0 for the rest.
   */
  private final Map<Integer, Double> heights;

  private final double toleranceDb;
  private final int steps;

  /** The level that the first step takes for the start's lobes, if the paper's steps are wanted. */
  private final OptionalDouble published;

  private Elliott(
      Map<Integer, Double> heights, double toleranceDb, int steps, OptionalDouble published) {
    this.heights = heights;
    this.toleranceDb = toleranceDb;
    this.steps = steps;
    this.published = published;
  }

  /** The method with no heights set yet, a tolerance of 0.01 dB and at most 100 steps. */
  public static Elliott sidelobes() {
    return new Elliott(Map.of(), 0.01, 100, OptionalDouble.empty());
  }

  /** The height in dB of one lobe: 1 is the first to the right of the beam, -1 to the left. */
  public Elliott lobe(int number, double levelDb) {
    Check.that(
        number != 0,
        "number is 0; count sidelobes 1, 2, ... to the right and -1, -2, ... to the left");
    return withHeight(number, levelDb);
  }

  /** The heights in dB of the first lobes to the right of the beam, outwards. */
  public Elliott right(double... levelsDb) {
    return side(1, levelsDb);
  }

  /** The heights in dB of the first lobes to the left of the beam, outwards. */
  public Elliott left(double... levelsDb) {
    return side(-1, levelsDb);
  }

  /** The height in dB of every inner lobe that has no other. */
  public Elliott others(double levelDb) {
    return withHeight(0, levelDb);
  }

  private Elliott side(int sign, double[] levelsDb) {
    Elliott method = this;
    for (int i = 0; i < levelsDb.length; i++) {
      method = method.withHeight(sign * (i + 1), levelsDb[i]);
    }
    return method;
  }

  private Elliott withHeight(int key, double levelDb) {
    Map<Integer, Double> all = new TreeMap<>(heights);
    all.put(key, Check.levelDb("levelDb", levelDb));
    return new Elliott(all, toleranceDb, steps, published);
  }

  /** Stops when every lobe is within this many dB of its height. */
  public Elliott toleranceDb(double toleranceDb) {
    return new Elliott(heights, Check.notNegative("toleranceDb", toleranceDb), steps, published);
  }

  /** The most steps to take. */
  public Elliott steps(int steps) {
    return new Elliott(
        heights, toleranceDb, Check.count("steps", steps, 0, Limits.STEPS), published);
  }

  /**
   * Takes every step as the paper's Table I takes its first. The equations are taken midway between
   * nulls, hold the field at v = 0, and ask for the ratio of the heights less 1. The first step
   * takes the lobes that it changes to be at the start's nominal level in dB. The default, with
   * true peaks and heights and the logarithm of the ratio, converges faster.
   */
  public Elliott asPublished(double nominalDb) {
    return new Elliott(
        heights, toleranceDb, steps, OptionalDouble.of(Check.levelDb("nominalDb", nominalDb)));
  }

  /** Runs on a line source's sum or difference pattern. */
  public ElliottResult<NullPattern> run(NullPattern start) {
    Check.that(
        start.nulls.filled.size() == 0,
        "start has filled nulls; Elliott's iteration moves deep ones only");
    return iterate(start.nulls, start::with);
  }

  /** Runs on the roots of an equally spaced array. Lobes in invisible space count too. */
  public ElliottResult<LinearArray> run(LinearArray start) {
    Schelkunoff polynomial = Schelkunoff.of(start);
    double beam = start.withElement(ElementPattern.isotropic()).pattern().peak().direction();
    return iterate(
        CircleNulls.of(polynomial, beam * polynomial.spacing()),
        nulls -> {
          LinearArray array = Schelkunoff.withRoots(polynomial.spacing(), nulls.roots()).array();
          double turn = Math.toDegrees(array.arrayFactorAt(beam).getArgument());
          return LinearArray.of(
                  array.positions(),
                  array.amplitudes(),
                  Vectors.map(array.phasesDeg(), phase -> phase - turn))
              .withElement(start.element());
        });
  }

  /**
   * The diagnosis that the paper ends on. Given as heights those that were measured, it finds the
   * distribution that would radiate them, and returns the design's distribution less that one: the
   * correction to add to the hardware.
   */
  public LineSource correctionFor(NullPattern design) {
    ElliottResult<NullPattern> fit = run(design);
    Check.that(
        fit.outcome() == Outcome.CONVERGED,
        "the measured heights could not be matched: %s",
        fit.message());
    LineSource built = fit.result().source();
    return LineSource.ofComplex(design.length(), x -> design.source().at(x).subtract(built.at(x)));
  }

  private <S extends Nulls<S>, T extends Radiator> ElliottResult<T> iterate(
      S start, Function<S, T> design) {
    double[] wanted = wantedLevels(start);
    List<T> history = new ArrayList<>();
    List<LinearStep> equations = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    S nulls = start;
    while (true) {
      Work.checkInterrupt();
      double[] misses = Vectors.plus(wanted, -1, nulls.levelsDb());
      history.add(design.apply(nulls));
      errors.add(Vectors.maxAbs(misses));
      String state =
          Text.format(
              " %d steps; the worst lobe is %.3f dB from its height.",
              equations.size(), Vectors.maxAbs(misses));
      if (Vectors.maxAbs(misses) <= toleranceDb) {
        return new ElliottResult<>(
            history, equations, errors, Outcome.CONVERGED, "Converged in" + state);
      }
      if (equations.size() == steps) {
        return new ElliottResult<>(
            history, equations, errors, Outcome.OUT_OF_STEPS, "Missed the tolerance after" + state);
      }
      boolean nominal = published.isPresent() && equations.isEmpty();
      Optional<LinearStep> step =
          step(
              nulls,
              Vectors.of(
                  misses.length,
                  i ->
                      nominal && misses[i] != 0 ? wanted[i] - published.orElseThrow() : misses[i]));
      if (step.isEmpty()) {
        return new ElliottResult<>(
            history,
            equations,
            errors,
            Outcome.SINGULAR,
            "Two nulls have all but merged, so ask for less; stopped after" + state);
      }
      equations.add(step.get());
      nulls = nulls.moved(damped(nulls, step.get().update()));
    }
  }

  private double[] wantedLevels(Nulls<?> start) {
    double[] wanted = start.levelsDb();
    int main = start.mainLobe();
    int twin = start.isDifference() ? main - 1 : main;
    boolean circle = start instanceof CircleNulls;
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = i == main || i == twin ? wanted[i] : heights.getOrDefault(0, wanted[i]);
    }
    Map<Integer, Double> placed = new HashMap<>();
    heights.forEach(
        (number, level) -> {
          int available = number < 0 || circle ? twin : wanted.length - 1 - main;
          Check.that(
              Math.abs(number) <= available,
              "lobe %s has a height, but start has only %s inner sidelobes there; raise n-bar or"
                  + " add elements",
              number,
              available);
          if (number != 0) {
            int index = number < 0 ? twin + number : (main + number) % wanted.length;
            Check.that(
                placed.computeIfAbsent(index, k -> level).equals(level),
                "lobe %s is given two heights: the two sides meet round the unit circle",
                number);
            wanted[index] = level;
          }
        });
    return wanted;
  }

  /** The moves that, to first order, give each lobe its height relative to the main one. */
  private Optional<LinearStep> step(Nulls<?> nulls, double[] missesDb) {
    double[] edges = nulls.edges();
    double[] at =
        published.isPresent()
            ? Vectors.of(missesDb.length, i -> (edges[i] + edges[i + 1]) / 2)
            : nulls.peaks();
    double[] movable = nulls.movable();
    int main = nulls.mainLobe();
    int n = movable.length;
    if (published.isPresent() && nulls instanceof LineNulls && !nulls.isDifference()) {
      at[main] = 0;
    }
    // On the circle the main lobe's row is left over. It says that the moves add up to zero.
    int[] lobes = IntStream.range(0, n).map(i -> i < main || at.length == n ? i : i + 1).toArray();
    double[][] matrix = new double[n][];
    Arrays.setAll(
        matrix,
        r ->
            Vectors.map(
                movable,
                x ->
                    lobes[r] == main
                        ? 1
                        : nulls.sensitivity(at[lobes[r]], x) - nulls.sensitivity(at[main], x)));
    double[] residual =
        Vectors.of(
            n,
            r ->
                published.isPresent()
                    ? Decibels.amplitude(missesDb[lobes[r]]) - 1
                    : missesDb[lobes[r]] * Math.log(10) / 20);
    boolean apart = IntStream.range(1, edges.length).allMatch(i -> edges[i] - edges[i - 1] > 1e-9);
    return Matrices.solve(matrix, residual)
        .filter(update -> apart)
        .map(update -> new LinearStep(Vectors.of(n, r -> at[lobes[r]]), matrix, residual, update));
  }

  private static double[] damped(Nulls<?> nulls, double[] update) {
    double[] edges = nulls.edges();
    double[] moves =
        nulls instanceof CircleNulls
            ? Vectors.join(update, update[0])
            : Vectors.join(Vectors.join(new double[1], update), 0);
    double closing =
        Vectors.max(
            Vectors.of(
                edges.length - 1, i -> (moves[i] - moves[i + 1]) / (edges[i + 1] - edges[i])));
    return Vectors.plus(nulls.movable(), closing > DAMPING ? DAMPING / closing : 1, update);
  }
}
