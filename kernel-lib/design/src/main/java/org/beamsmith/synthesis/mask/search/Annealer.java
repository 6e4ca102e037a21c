package org.beamsmith.synthesis.mask.search;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Work;
import org.beamsmith.synthesis.mask.problem.Problem;

/** Metropolis's rule on the {@link Surrogate}, for changes to a few weights at a time. */
final class Annealer {
  /** The present weights. */
  final Phasors weights;

  private final Sampling grid;
  private final Surrogate surrogate;
  private final SplittableRandom random;
  private Phasors outputs;
  private Phasors trial;
  private int sharpness;
  private double cost;

  Annealer(Problem problem, Sampling grid, Phasors weights, SplittableRandom random) {
    this.weights = weights;
    this.grid = grid;
    this.surrogate = new Surrogate(problem, grid, weights.size());
    this.random = random;
    this.outputs = weights.times(grid.waves);
    this.trial = new Phasors(grid.outputs);
  }

  /** Judges by the norm with p = 2^sharpness from here on. */
  void sharpen(int to) {
    sharpness = to;
    cost = surrogate.cost(outputs, weights, sharpness);
  }

  double cost() {
    return cost;
  }

  /**
   * Gives some elements new weights, and keeps them if the cost rises by less than chance allows.
   */
  boolean accepts(int[] elements, IntFunction<Complex> changed, double heat) {
    Work.checkInterrupt();
    Complex[] before = new Complex[elements.length];
    trial.set(0, outputs);
    for (int k = 0; k < elements.length; k++) {
      int n = elements[k];
      before[k] = weights.get(n);
      weights.set(n, changed.apply(n));
      trial.add(
          weights.re[n] - before[k].getReal(),
          weights.im[n] - before[k].getImaginary(),
          grid.waves[n]);
    }
    double reached = surrogate.cost(trial, weights, sharpness);
    if (reached >= cost + heat * random.nextExponential()) {
      for (int k = 0; k < elements.length; k++) {
        weights.set(elements[k], before[k]);
      }
      return false;
    }
    Phasors old = outputs;
    outputs = trial;
    trial = old;
    cost = reached;
    return true;
  }
}
