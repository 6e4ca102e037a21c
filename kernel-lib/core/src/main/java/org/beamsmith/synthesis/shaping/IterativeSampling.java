package org.beamsmith.synthesis.shaping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;

/**
 * Iterative sampling, after Stutzman: each step adds a uniform beam at the worst peak of the error,
 * just high enough to cancel it there. The skirts of jumps are left alone, so they widen as the
 * ripples fall.
 *
 * <p>Goad's section 3.4 describes steps of several beams, each on the nulls of the others. This is
 * the case of one beam. Peaks of equal height get one each in the same step, wherever they lie.
 */
public final class IterativeSampling {
  private IterativeSampling() {}

  /** Corrects an array until no peak of the error is above the tolerance, a field amplitude. */
  public static Iteration<LinearArray> run(
      Shape desired, LinearArray start, double tolerance, int steps) {
    Check.notNegative("tolerance", tolerance);
    Check.count("steps", steps, 0, Limits.STEPS);
    List<LinearArray> history = new ArrayList<>(List.of(start));
    List<Double> errors = new ArrayList<>();
    while (true) {
      Work.checkInterrupt();
      LinearArray array = history.get(errors.size());
      double[] peaks = array.pattern().against(Shapes.overU(desired)).errorPeaks();
      double[] misses = Vectors.map(peaks, u -> miss(desired, array, u).abs());
      double worst = Vectors.maxAbs(misses);
      errors.add(worst);
      if (worst <= tolerance || errors.size() > steps) {
        return new Iteration<>(
            history,
            errors,
            "largest peak of the error",
            worst <= tolerance ? Outcome.CONVERGED : Outcome.OUT_OF_STEPS,
            Text.format(
                "%s %d steps; the largest peak of the error is %.3g.",
                worst <= tolerance ? "Converged in" : "Missed the tolerance after",
                errors.size() - 1,
                worst));
      }
      // Equal peaks are corrected together, which keeps a symmetric design symmetric.
      history.add(
          corrected(
              desired,
              array,
              IntStream.range(0, peaks.length)
                  .filter(i -> misses[i] > worst * (1 - 1e-5))
                  .mapToDouble(i -> peaks[i])
                  .toArray()));
    }
  }

  /** The change that gives the field the desired magnitude and leaves its phase. */
  private static Complex miss(Shape desired, LinearArray array, double u) {
    Complex field = array.pattern().at(u);
    return ComplexUtils.polar2Complex(Math.abs(desired.at(u)), field.getArgument()).subtract(field);
  }

  /** How many of the directions give this same beam, as u = 1 and -1 do at half-wave spacing. */
  private static long copies(double[] z, double[] u, double beam) {
    return Arrays.stream(u)
        .filter(
            other ->
                Arrays.stream(z).allMatch(x -> Turns.cos((x - z[0]) * (other - beam)) > 1 - 1e-9))
        .count();
  }

  private static LinearArray corrected(Shape desired, LinearArray array, double[] u) {
    double[] z = array.positions();
    Phasors heights =
        Phasors.of(
            u.length,
            i ->
                array.element().at(u[i]) == 0
                    ? Complex.ZERO
                    : miss(desired, array, u[i])
                        .divide(z.length * array.element().at(u[i]) * copies(z, u, u[i])));
    Phasors change = new ExpSum(Vectors.times(u, -1), heights).at(z);
    Complex[] currents = array.currents();
    return LinearArray.of(z, Phasors.of(z.length, n -> currents[n].add(change.get(n))).toArray())
        .withElement(array.element());
  }
}
