package org.beamsmith.synthesis.mask.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;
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

  private final Problem problem;
  private final Settings settings;
  private final Sampling grid;
  private final Surrogate surrogate;
  private final Phasors steering;
  private final SplittableRandom random;

  /** The hardware's settings: amplitudes up to 1, and phases in turns. */
  private final double[] amplitude;

  private final double[] turns;
  private final Phasors weights;

  /** The step of each setting, in turns and in nepers; 0 where it is continuous. */
  private final double phaseStep;

  private final double levelStep;
  private final double weakest;

  private Quantisation(Problem problem, Sampling grid, Candidate start, long seed, boolean fresh) {
    int n = start.map().size();
    this.settings = problem.settings;
    // The range of the amplitudes holds the ratio here, so the cost need not.
    this.problem = problem.with(s -> s.maxRatio = Double.POSITIVE_INFINITY);
    this.grid = grid;
    this.surrogate = new Surrogate(this.problem, grid, n);
    this.steering = start.map().steering();
    this.random = new SplittableRandom(seed);
    this.phaseStep = settings.phaseBits > 0 ? 1.0 / (1 << settings.phaseBits) : 0;
    this.levelStep = Math.log(Decibels.amplitude(settings.attenuatorStepDb));
    double range = Math.log(settings.equalAmplitudes ? 1 : Math.min(1e3, settings.maxRatio));
    this.weakest =
        Math.exp(
            levelStep > 0
                ? -levelStep
                    * Math.min(
                        (1 << settings.attenuatorBits) - 1, Math.floor(range / levelStep + 1e-9))
                : -range);
    double[] sizes = Vectors.normalised(start.weights().magnitudes());
    double offset = fresh ? random.nextDouble() : 0;
    this.amplitude =
        Vectors.map(
            sizes,
            a -> Math.max(weakest, Math.exp(rounded(Math.log(Math.max(a, weakest)), levelStep))));
    this.turns =
        Vectors.of(
            n,
            i ->
                rounded(
                    start.weights().get(i).multiply(steering.get(i)).getArgument() / (2 * Math.PI)
                        + offset,
                    phaseStep));
    this.weights = Phasors.of(n, i -> weight(i, amplitude[i], turns[i]));
  }

  private static double rounded(double value, double step) {
    return step > 0 ? step * Math.rint(value / step) : value;
  }

  private Complex weight(int n, double size, double phase) {
    double cos = size * Turns.cos(phase);
    double sin = size * Turns.sin(phase);
    return new Complex(
        cos * steering.re[n] + sin * steering.im[n], sin * steering.re[n] - cos * steering.im[n]);
  }

  /** The best stepped design found near a continuous one. */
  public static Solution search(Problem problem, Candidate start, Progress progress) {
    Settings settings = problem.settings;
    int n = start.map().size();
    Check.range(
        "elements times the directions of a search",
        (double) n * Sampling.size(problem, start.map()),
        0,
        1.5e7);
    Sampling grid = new Sampling(problem, start.map(), false, false);
    double moves =
        settings.effort * Math.min(6e4 * n * Math.min(1, n / 32.0), 5.5e8 / grid.outputs);
    int runs = (int) Math.max(2, Math.min(moves / (2000 * n), 64 * settings.effort));
    SplittableRandom random = new SplittableRandom(settings.seed);
    boolean phasesFree = settings.phaseBits == 0;
    boolean amplitudesFree = settings.attenuatorBits == 0 && !settings.equalAmplitudes;
    Unknowns rest =
        Unknowns.of(
            n,
            phasesFree ? Currents.PHASES : amplitudesFree ? Currents.AMPLITUDES : Currents.FIXED);
    List<End> ends = new ArrayList<>();
    while (ends.size() < runs) {
      boolean fresh = ends.isEmpty();
      List<End> parents = ends.stream().sorted(Comparator.comparingDouble(End::cost)).toList();
      long[] seeds = random.longs(fresh ? Math.max(2, runs / 4 * 2) : 2).toArray();
      ends.addAll(
          Work.map(
              seeds.length,
              run -> {
                Candidate from = fresh ? start : parents.get(run).candidate();
                Phasors annealed =
                    new Quantisation(problem, grid, from, seeds[run], fresh)
                        .anneal((int) (moves / runs), fresh ? HOT : WARM);
                progress.show((parents.size() + run) / (double) runs);
                return Descent.from(problem, grid, rest, start.with(annealed), 5);
              }));
    }
    List<Candidate> finalists =
        ends.stream()
            .sorted(Comparator.comparingDouble(End::cost))
            .limit(rest.size() == 1 ? 8 : problem.onSphere() ? 1 : 2)
            .map(End::candidate)
            .toList();
    return Solution.found(
        Work.map(
                finalists.size(),
                k ->
                    rest.size() == 1
                        ? new Evaluation(problem, finalists.get(k))
                        : ConeDesign.refine(problem, rest, finalists.get(k)))
            .stream()
            .reduce(Evaluation::better)
            .orElseThrow(),
        rest);
  }

  private Phasors anneal(int moves, double hot) {
    Phasors outputs = grid.outputs(weights);
    Phasors trial = new Phasors(grid.outputs);
    // The finer the steps, the less one of them changes the cost, and the colder the search must
    // be.
    double coarseness =
        Math.min(1, Math.max(8 * phaseStep, 2 * levelStep))
            * Math.min(1, Math.sqrt(48.0 / turns.length));
    double cost = 0;
    double heat = 0;
    int sharpness = 0;
    for (int move = 0; move < moves; move++) {
      double done = move / (double) moves;
      if (move % 1024 == 0) {
        Work.checkInterrupt();

        heat = coarseness * hot * Math.pow(COLD / hot, done);
        sharpness =
            SHARPNESS
                + (done > 0.9 ? 2 : done > 0.75 ? 1 : 0)
                + (settings.objective == Objective.MARGIN ? 0 : 1);
        cost = surrogate.cost(outputs, weights, sharpness);
      }
      int n = random.nextInt(turns.length);
      boolean turn = weakest == 1 || random.nextBoolean();
      double phase =
          turn
              ? turns[n] + (phaseStep > 0 ? phaseStep * sign() : heat * random.nextGaussian())
              : turns[n];
      double size = !turn || random.nextBoolean() ? nudged(amplitude[n], heat) : amplitude[n];
      Complex before = weights.get(n);
      Complex after = weight(n, size, phase);
      System.arraycopy(outputs.re, 0, trial.re, 0, grid.outputs);
      System.arraycopy(outputs.im, 0, trial.im, 0, grid.outputs);
      trial.add(
          after.getReal() - before.getReal(),
          after.getImaginary() - before.getImaginary(),
          grid.waves[n]);
      weights.set(n, after);
      double reached = surrogate.cost(trial, weights, sharpness);
      if (reached < cost + heat * random.nextExponential()) {
        Phasors old = outputs;
        outputs = trial;
        trial = old;
        cost = reached;
        amplitude[n] = size;
        turns[n] = phase;
      } else {
        weights.set(n, before);
      }
    }
    return weights;
  }

  private int sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  private double nudged(double size, double heat) {
    double next =
        levelStep > 0
            ? size * Math.exp(levelStep * sign() * (random.nextInt(4) == 0 ? 2 : 1))
            : size + 2 * Math.sqrt(heat) * random.nextGaussian();
    return Math.max(weakest, Math.min(1, next));
  }
}
