package org.beamsmith.synthesis.loading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.LeastSquares;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.DrivenDipoles;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;

/**
 * The best that the same dipoles can do when all are driven (Luzwick and Harrington, section III).
 * It alternates two steps, neither of which can raise the error: give the target the phase of the
 * present field, then fit the currents to it by least squares.
 */
public final class OptimalExcitation {
  private static final int STARTS = 24;
  private static final int STEPS = 2000;

  /**
   * The report's normal equations fail past an eigenvalue ratio of 1e3. This stands for 1e12. A
   * higher cutoff would drop modes that loads can excite, and so lose to them in a very small
   * array.
   */
  private static final double CUTOFF = 1e-6;

  private OptimalExcitation() {}

  /** The best of runs from zero phase and from seeded random currents, with that run's history. */
  public static Iteration<DrivenDipoles> run(
      MagnitudeTarget target, DipoleArray dipoles, long seed) {
    Phasors[] response = new LoadProblem(dipoles, target).response;
    double[] roots = Vectors.map(target.weights, Math::sqrt);
    Phasors[] weighted = new Phasors[roots.length];
    Arrays.setAll(weighted, p -> response[p].weighted(Vectors.of(dipoles.size(), n -> roots[p])));
    LeastSquares fit = new LeastSquares(weighted, CUTOFF);
    SplittableRandom random = new SplittableRandom(seed);
    List<Phasors> best = List.of();
    ToDoubleFunction<Phasors> error =
        currents -> target.error(Phasors.product(response, currents).magnitudes());
    for (int start = 0; start < STARTS; start++) {
      Phasors field =
          start == 0
              ? Phasors.of(roots.length, p -> Complex.ONE)
              : Phasors.product(
                  response, Phasors.of(dipoles.size(), n -> Turns.phasor(random.nextDouble())));
      List<Phasors> run = new ArrayList<>();
      for (double before = 3, now = 2; before - now > 1e-9 && run.size() <= STEPS; ) {
        Work.checkInterrupt();
        double[] sizes = field.magnitudes();
        Phasors currents =
            fit.solve(
                field.weighted(
                    Vectors.of(
                        sizes.length,
                        p -> roots[p] * target.wanted[p] / Math.max(sizes[p], 1e-150))),
                0);
        field = Phasors.product(response, currents);
        before = now;
        now = target.error(field.magnitudes());
        // Only rounding can raise the error, and that ends the run.
        if (now <= before) {
          run.add(currents);
        }
      }
      best =
          best.isEmpty()
                  || error.applyAsDouble(run.get(run.size() - 1))
                      < error.applyAsDouble(best.get(best.size() - 1)) - 1e-7
              ? run
              : best;
    }
    List<Double> errors = best.stream().map(error::applyAsDouble).toList();
    boolean settled = best.size() <= STEPS;
    return new Iteration<>(
        best.stream().map(currents -> dipoles.withCurrents(currents.toArray())).toList(),
        errors,
        "synthesis error",
        settled ? Outcome.CONVERGED : Outcome.OUT_OF_STEPS,
        Text.format(
            "%s after %d steps, with a synthesis error of %.4f.",
            settled ? "Settled" : "Still falling", best.size() - 1, errors.get(best.size() - 1)));
  }
}
