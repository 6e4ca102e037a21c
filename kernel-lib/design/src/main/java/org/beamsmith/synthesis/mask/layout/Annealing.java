package org.beamsmith.synthesis.mask.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Work;
import org.beamsmith.synthesis.mask.layout.Landscape.Energy;
import org.beamsmith.synthesis.mask.layout.Landscape.Stage;

/**
 * Minimises the p-norm of a layout's level over its ceilings, plus a penalty on overlaps. At p = 4
 * the landscape is gentle, and Langevin dynamics anneals each start there. L-BFGS then follows the
 * best starts as p, the grid and the penalty rise together, until the norm is the maximum and the
 * overlaps are gone. It is a search: nothing is proven.
 */
final class Annealing {
  private static final int STARTS = 8;
  private static final int STEPS = 3000;
  private static final double HOTTEST = 0.15;
  private static final double TIME_STEP = 0.03;
  private static final double FRICTION = 0.02;

  /** Past this cost of an evaluation a problem gets less work, so that it ends in minutes. */
  private static final double COSTLY_MICROSECONDS = 1500;

  private static final Stage GENTLE = new Stage(4, 2.5, 3.3, 120, 100);
  private static final Stage FINEST = new Stage(1024, 12, 5, 80_000, 300);
  private static final List<Stage> SHARPEN =
      List.of(new Stage(16, 3, 3.5, 600, 150), new Stage(64, 4, 4, 2400, 150));
  private static final List<Stage> POLISH =
      List.of(new Stage(64, 5, 5, 2400, 300), new Stage(256, 8, 5, 12_000, 300), FINEST);

  @SuppressWarnings("ArrayRecordComponent")
  private record Layout(double[] variables, double worstDb) {}

  private static final Comparator<Layout> BEST_FIRST = Comparator.comparingDouble(Layout::worstDb);

  private final Landscape landscape;
  private final int starts;

  /** How long each start runs, against the usual. */
  private final double length;

  /** More effort buys both more starts and longer ones. */
  Annealing(Landscape landscape, double effort) {
    double work = effort * Math.min(1, COSTLY_MICROSECONDS / landscape.microseconds());
    this.landscape = landscape;
    this.starts = (int) Math.max(2, Math.round(STARTS * Math.sqrt(work)));
    this.length = Math.max(0.1, STARTS * work / starts);
  }

  /** The variables of the best legal layout found, if any. */
  Optional<double[]> run(long seed) {
    int finalists = (int) Math.max(2, Math.round(Math.sqrt(starts / 2.0)));
    List<SplittableRandom> randoms =
        Stream.generate(new SplittableRandom(seed)::split).limit(starts).toList();
    try (Progress progress = Progress.start("Placing the elements")) {
      List<Layout> rough =
          inParallel(starts, k -> start(randoms.get(k)), share -> progress.show(0.6 * share))
              .sorted(BEST_FIRST)
              .toList();
      return inParallel(
              finalists,
              k -> polish(rough.get(k).variables()),
              share -> progress.show(0.6 + 0.4 * share))
          .flatMap(Optional::stream)
          .min(BEST_FIRST)
          .map(Layout::variables);
    }
  }

  /** A legal layout, or a better one nearby. */
  double[] improved(double[] legal) {
    return Stream.concat(Stream.of(judged(legal)), polish(legal).stream())
        .min(BEST_FIRST)
        .orElseThrow()
        .variables();
  }

  private static <T> Stream<T> inParallel(int tasks, IntFunction<T> task, Progress progress) {
    DoubleAdder done = new DoubleAdder();
    return Work.map(
        tasks,
        k -> {
          T result = task.apply(k);
          done.add(1.0 / tasks);
          progress.show(done.sum());
          return result;
        })
        .stream();
  }

  private Layout start(SplittableRandom random) {
    Energy energy = landscape.energy(GENTLE);
    double[] settled =
        Lbfgs.minimise(energy::at, landscape.start(random), 0.25, GENTLE.evaluations());
    return descend(anneal(energy, settled, random), SHARPEN);
  }

  /** Langevin dynamics, cooled at a steady rate from a random temperature. */
  private double[] anneal(Energy energy, double[] start, SplittableRandom random) {
    double[] x = start.clone();
    double[] velocity = new double[x.length];
    double[] gradient = new double[x.length];
    double hottest = HOTTEST * random.nextDouble(0.2, 1);
    double tick = TIME_STEP / landscape.reach();
    double pull = tick * landscape.elements();
    double fastest = 0.1 / TIME_STEP;
    int steps = (int) (STEPS * Math.min(length, Math.sqrt(length)));
    for (int step = 0; step < steps; step++) {
      Work.checkInterrupt();
      energy.at(x, gradient);
      double kick = Math.sqrt(3 * FRICTION * (2 - FRICTION) * hottest * (steps - step) / steps);
      for (int i = 0; i < x.length; i++) {
        double push = kick * (2 * random.nextDouble() - 1) - pull * gradient[i];
        velocity[i] = Math.max(-fastest, Math.min(fastest, (1 - FRICTION) * velocity[i] + push));
        x[i] += tick * velocity[i];
      }
    }
    return x;
  }

  private Layout descend(double[] start, List<Stage> stages) {
    Layout layout = new Layout(start, 0);
    for (Stage stage : stages) {
      Energy energy = landscape.energy(stage);
      int evaluations = (int) (stage.evaluations() * landscape.patience() * Math.sqrt(length));
      layout = judged(Lbfgs.minimise(energy::at, layout.variables(), 0.2, evaluations), energy);
    }
    return layout;
  }

  private Optional<Layout> polish(double[] variables) {
    return landscape.legal(descend(variables, POLISH).variables()).map(this::judged);
  }

  private Layout judged(double[] variables) {
    return judged(variables, landscape.energy(FINEST));
  }

  private static Layout judged(double[] variables, Energy energy) {
    energy.at(variables, new double[variables.length]);
    return new Layout(variables, energy.worstDb());
  }
}
