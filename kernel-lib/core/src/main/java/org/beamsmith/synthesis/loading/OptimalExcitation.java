package org.beamsmith.synthesis.loading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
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
 * Currents for dipoles that are all driven (Luzwick and Harrington, section III). It alternates two
 * steps, neither of which can raise the error: give the target the phase of the present field, then
 * fit the currents to it by least squares.
 */
public final class OptimalExcitation {
  private static final int STARTS = 24;
  private static final int STEPS = 2000;

  /** The largest ratio of the eigenvalues of T^H W T that the report's footnote 1 allows. */
  private static final double PUBLISHED_RATIO = 1e3;

  /** A lower ratio would drop modes that loads can excite, and so lose to them in a tiny array. */
  private static final double FREE_RATIO = 1e12;

  private OptimalExcitation() {}

  /**
   * One run within the report's limit of 1,000 on the ratio of the eigenvalues of T^H W T. The
   * currents leave out the modes that radiate too weakly for that limit, which holds Q down. Step 0
   * of the history is the first fit.
   *
   * @param startPhaseDeg the target's first phase at each phi from 0 to 360 degrees, such as {@code
   *     phi -> 0}. The run ends at a stationary point that depends on it.
   */
  public static Iteration<DrivenDipoles> asPublished(
      MagnitudeTarget target, DipoleArray dipoles, DoubleUnaryOperator startPhaseDeg) {
    double[] phases = Check.finite("startPhaseDeg", Vectors.map(target.phiDeg, startPhaseDeg));
    Phasors start = Phasors.of(phases.length, p -> Turns.phasor(phases[p] / 360));
    return best(target, dipoles, PUBLISHED_RATIO, List.of(start));
  }

  /**
   * The lowest error found, whatever the currents: the best of 24 runs, from zero phase and from
   * seeded random currents. It allows an eigenvalue ratio of 1e12, so the result is often
   * superdirective. Take it as a bound, and {@link #asPublished} as a design.
   */
  public static Iteration<DrivenDipoles> run(
      MagnitudeTarget target, DipoleArray dipoles, long seed) {
    Phasors[] response = new LoadProblem(dipoles, target).response;
    SplittableRandom random = new SplittableRandom(seed);
    List<Phasors> starts = new ArrayList<>(List.of(Phasors.of(response.length, p -> Complex.ONE)));
    while (starts.size() < STARTS) {
      Phasors currents = Phasors.of(dipoles.size(), n -> Turns.phasor(random.nextDouble()));
      starts.add(Phasors.product(response, currents));
    }
    return best(target, dipoles, FREE_RATIO, starts);
  }

  /** Each start is a field whose phases the first fit takes. */
  private static Iteration<DrivenDipoles> best(
      MagnitudeTarget target, DipoleArray dipoles, double ratio, List<Phasors> starts) {
    Phasors[] response = new LoadProblem(dipoles, target).response;
    double[] roots = Vectors.map(target.weights, Math::sqrt);
    Phasors[] weighted = new Phasors[roots.length];
    Arrays.setAll(weighted, p -> response[p].weighted(Vectors.of(dipoles.size(), n -> roots[p])));
    LeastSquares fit = new LeastSquares(weighted, 1 / Math.sqrt(ratio));
    List<Phasors> best = List.of();
    ToDoubleFunction<Phasors> error =
        currents -> target.error(Phasors.product(response, currents).magnitudes());
    for (Phasors start : starts) {
      Phasors field = start;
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
