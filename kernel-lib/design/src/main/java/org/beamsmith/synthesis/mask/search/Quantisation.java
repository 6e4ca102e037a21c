package org.beamsmith.synthesis.mask.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.search.Descent.End;

/**
 * Searches the states of phase shifters and attenuators by simulated annealing. Rounding leaves a
 * periodic error, and so a lobe; the search spreads the error, and lets whatever is still
 * continuous make up for it.
 */
public final class Quantisation {
  private static final int SHARPNESS = 4;
  private static final double HOT = 0.024;

  /** The best so far are heated again only enough to loosen a few states at a time. */
  private static final double WARM = 0.012;

  private static final double COLD = 0.0025;

  /** Steps are fine if their error is under this share of the sidelobes' field. */
  private static final double FINE = 0.2;

  /** Rounding in turn is tried with this many phases common to all elements, within one step. */
  private static final int TURNS = 4;

  /** So many coarser steps are tried, unless the design is within 0.3 dB of the continuous one. */
  private static final int COARSER = 2;

  private static final double SCATTER = 1.035;

  private final Steps steps;
  private final Phasors steering;
  private final SplittableRandom random;
  private final Annealer annealer;
  private final boolean forMargin;

  /** The hardware's settings: amplitudes from the weakest up to 1, and phases in turns. */
  private final double[] amplitude;

  private final double[] turns;
  private final double weakest;

  private Quantisation(Problem problem, Sampling grid, Candidate start, long seed, boolean fresh) {
    int n = start.map().size();
    this.steps = new Steps(problem.settings);
    this.steering = start.map().steering();
    this.random = new SplittableRandom(seed);
    this.forMargin = problem.settings.objective == Objective.MARGIN;
    this.weakest = 1 / (steps.level > 0 ? steps.ratio : Math.min(1e3, steps.ratio));
    // A phase common to all elements changes nothing but how they round.
    Phasors turned = start.weights().turned(Vectors.of(n, i -> 1), fresh ? random.nextDouble() : 0);
    Phasors set = steps.rounded(start.with(turned), IntStream.range(0, n).toArray()).weights();
    this.amplitude = Vectors.map(Vectors.normalised(set.magnitudes()), a -> Math.max(weakest, a));
    this.turns = Vectors.of(n, i -> steps.nearestTurns(set.get(i).multiply(steering.get(i))));
    // The range of the amplitudes holds the ratio here, so the cost need not.
    Problem free = problem.with(s -> s.maxRatio = Double.POSITIVE_INFINITY);
    this.annealer =
        new Annealer(free, grid, Phasors.of(n, i -> weight(i, amplitude[i], turns[i])), random);
  }

  private Complex weight(int n, double size, double phase) {
    double cos = size * Turns.cos(phase);
    double sin = size * Turns.sin(phase);
    return new Complex(
        cos * steering.re[n] + sin * steering.im[n], sin * steering.re[n] - cos * steering.im[n]);
  }

  /**
   * The best stepped design found near the continuous optimum, {@code smooth}. It is never worse
   * than rounding that.
   *
   * @param robust a continuous design with a margin for the errors of rounding, to anneal from
   */
  public static Solution search(
      Problem problem, Evaluation smooth, Candidate robust, Progress progress) {
    Steps steps = new Steps(problem.settings);
    Evaluation ideal = new Evaluation(problem, smooth.candidate);
    Unknowns rest = Unknowns.stepped(problem.settings, ideal.candidate.map().size());
    // The annealer's smooth cost blurs a ripple or a null, which fine steps are able to hold.
    boolean fine = steps.error() * ideal.candidate.norm() < FINE * ideal.nullUnit();
    int inTurn = !fine || problem.isPlainPencil() ? 0 : problem.onSphere() ? 1 : TURNS;
    Evaluation best = steps.roundedAtOnce(problem, ideal.candidate);
    if (!robust.equals(smooth.candidate)) {
      best = closer(best, steps.roundedAtOnce(problem, robust));
      if (steps.phase > 0) {
        best = closer(best, steps.roundedToAnyBits(problem, ideal.candidate));
      }
    }
    if (steps.phase > 0 && problem.shaped() && !problem.settings.equalAmplitudes) {
      best = closer(best, steps.roundedToAnyBits(problem, withSignsAlone(smooth)));
    }
    if (rest.isFixed()
        && problem.has(Kind.DIFFERENCE)
        && ideal.candidate.map().isMirrored()
        && !problem.settings.equalAmplitudes) {
      // Opposite weights round alike, so their null is exact on any steps.
      Unknowns odd = Unknowns.odd(ideal.candidate.map().size());
      Candidate taper = odd.conformed(Seeds.plain(problem, ideal.candidate.map()));
      Candidate opposed = ConeDesign.refine(odd, new Evaluation(smooth.problem, taper)).candidate;
      best = closer(best, steps.roundedToAnyBits(problem, opposed));
    }
    for (int k = 0; k < inTurn && !isWithin(best, ideal, Solution.PROOF); k++) {
      best = closer(best, steps.roundedInTurn(problem, smooth, k / (double) inTurn));
    }
    // A coarser step's states are states too, and annealing finds a ripple or a null more easily
    // among few of them.
    int depth = problem.isPlainPencil() ? 1 : COARSER + 1;
    for (int k = 0;
        k < depth
            && steps.canDouble(k)
            && !isWithin(best, ideal, k == 0 ? Solution.PROOF : SCATTER);
        k++) {
      double effort = problem.settings.effort * (inTurn == 0 && k == 0 ? 1 : 0.5);
      Problem coarser = steps.doubled(problem, k);
      Candidate start = inTurn > 0 ? ideal.candidate : robust;
      Candidate found = annealed(coarser, rest, start, effort, progress).candidate;
      best = closer(best, new Evaluation(problem, found));
    }
    return Solution.found(best, rest);
  }

  /** A shaped beam from real weights has no phases but its steering, so it may round exactly. */
  private static Candidate withSignsAlone(Evaluation smooth) {
    ArrayMap map = smooth.candidate.map();
    Unknowns real = Unknowns.of(map.size(), Unknowns.Currents.REAL);
    int starts = MultiStart.starts(smooth.problem, real, map, 0.1);
    List<Candidate> seeds = List.of(Seeds.plain(smooth.problem, map), smooth.candidate);
    return starts == 0
        ? smooth.candidate
        : MultiStart.search(smooth.problem, real, seeds, starts, share -> {}).best().candidate;
  }

  /** Steps may be unable to hold the beam at all, so of two misses the smaller is better. */
  private static Evaluation closer(Evaluation a, Evaluation b) {
    boolean bothMiss = a.marginDb() < 0 && b.marginDb() < 0;
    return !bothMiss ? Evaluation.better(a, b) : b.marginDb() > a.marginDb() ? b : a;
  }

  private static boolean isWithin(Evaluation stepped, Evaluation ideal, double factor) {
    return stepped.held && stepped.cost < factor * ideal.cost;
  }

  private static Evaluation annealed(
      Problem problem, Unknowns rest, Candidate start, double effort, Progress progress) {
    Settings settings = problem.settings;
    int n = start.map().size();
    Sampling grid = new Sampling(problem, start.map(), false, false);
    double moves = effort * Math.min(6e4 * n * Math.min(1, n / 32.0), 5.5e8 / grid.outputs);
    int runs = (int) Math.max(2, Math.min(moves / (2000 * n), 64 * effort));
    SplittableRandom random = new SplittableRandom(settings.seed);
    List<End> ends = new ArrayList<>();
    while (ends.size() < runs) {
      boolean fresh = ends.isEmpty();
      long[] seeds = random.longs(fresh ? Math.max(2, runs / 4 * 2) : 2).toArray();
      ends.addAll(
          Work.map(
              seeds.length,
              run -> {
                Candidate from = fresh ? start : ends.get(run).candidate();
                Phasors annealed =
                    new Quantisation(problem, grid, from, seeds[run], fresh)
                        .anneal((int) (moves / runs), fresh ? HOT : WARM);
                progress.show((ends.size() + run) / (double) runs);
                return Descent.from(problem, grid, rest, start.with(annealed), 5);
              }));
      ends.sort(Comparator.comparingDouble(End::cost));
    }
    return MultiStart.refined(
        problem, rest, ends, rest.size() == 1 ? 8 : problem.onSphere() ? 1 : 2);
  }

  private Phasors anneal(int moves, double hot) {
    // A finer step changes the cost less, so the search must be colder.
    double coarseness =
        Math.min(1, Math.max(8 * steps.phase, 2 * steps.level))
            * Math.min(1, Math.sqrt(48.0 / turns.length));
    double heat = 0;
    for (int move = 0; move < moves; move++) {
      double done = move / (double) moves;
      if (move % 1024 == 0) {
        heat = coarseness * hot * Math.pow(COLD / hot, done);
        annealer.sharpen(SHARPNESS + (done > 0.9 ? 2 : done > 0.75 ? 1 : 0) + (forMargin ? 0 : 1));
      }
      int n = random.nextInt(turns.length);
      boolean turn = weakest == 1 || random.nextBoolean();
      double phase =
          turn
              ? turns[n] + (steps.phase > 0 ? steps.phase * sign() : heat * random.nextGaussian())
              : turns[n];
      double size = !turn || random.nextBoolean() ? nudged(amplitude[n], heat) : amplitude[n];
      if (annealer.accepts(new int[] {n}, i -> weight(i, size, phase), heat)) {
        amplitude[n] = size;
        turns[n] = phase;
      }
    }
    return annealer.weights;
  }

  private int sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  private double nudged(double size, double heat) {
    double next =
        steps.level > 0
            ? size * Math.exp(steps.level * sign() * (random.nextInt(4) == 0 ? 2 : 1))
            : size + 2 * Math.sqrt(heat) * random.nextGaussian();
    return Math.max(weakest, Math.min(1, next));
  }
}
