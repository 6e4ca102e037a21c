package org.beamsmith.synthesis.nulls;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.LeastSquares;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;

/**
 * Puts nulls in given directions with the smallest change of the currents: it takes away their part
 * along the steering vectors of those directions.
 */
public final class NullSteering {
  private NullSteering() {}

  /** The linear array nearest to this one that has a null at each u. */
  public static LinearArray of(LinearArray array, double... u) {
    double[] z = array.positions();
    return LinearArray.of(
            z,
            nulled(
                array.currents(),
                z,
                z,
                Vectors.map(u, t -> Check.range("u", t, -1, 1)),
                new double[u.length]))
        .withElement(array.element())
        .aimedLike(array);
  }

  /** The smallest change of currents that puts a null at each angle in degrees off broadside. */
  public static LinearArray ofOffBroadsideDeg(LinearArray array, double... angles) {
    return of(array, Vectors.map(angles, Units::uOfOffBroadsideDeg));
  }

  /** The planar array nearest to this one that has a null at each pair of u and v. */
  public static PlanarArray of(PlanarArray array, double[] u, double[] v) {
    // Evaluating there refuses a direction that is not visible.
    array.pattern().at(u, v);
    return PlanarArray.of(
            array.x(), array.y(), nulled(array.currents(), array.x(), array.y(), u, v))
        .withElement(array.element())
        .aimedLike(array);
  }

  /** The array nearest to this one that has a null, in both polarisations, in each direction. */
  public static AntennaArray of(AntennaArray array, Direction... nulls) {
    checkCount(nulls.length, array.size());
    Phasors[] rows =
        Arrays.stream(nulls)
            .flatMap(d -> Arrays.stream(array.manifold().rows(d)))
            .toArray(Phasors[]::new);
    Complex[] weights = nulled(array.weights(), rows);
    Check.that(
        Phasors.checked("weights", weights).power()
            > 1e-18 * Vectors.dot(array.amplitudes(), array.amplitudes()),
        "the %s nulls cancel the whole excitation; ask for fewer, or further from the beam",
        nulls.length);
    return array.withWeights(weights).aimedLike(array);
  }

  private static void checkCount(int nulls, int elements) {
    Check.count(
        "the number of nulls",
        nulls,
        1,
        Math.min(elements - 1, Math.min(Limits.DENSE_ORDER, Limits.DIRECTIONS / elements)));
  }

  private static Complex[] nulled(Complex[] given, double[] x, double[] y, double[] u, double[] v) {
    checkCount(u.length, x.length);
    Phasors[] steering = new Phasors[u.length];
    Arrays.setAll(
        steering, k -> Phasors.of(x.length, n -> Turns.phasor(x[n] * u[k] + y[n] * v[k])));
    return nulled(given, steering);
  }

  private static Complex[] nulled(Complex[] given, Phasors[] steering) {
    Phasors currents = Phasors.checked("currents", given);
    currents.add(
        -1, 0, new LeastSquares(steering, 1e-10).solve(Phasors.product(steering, currents), 0));
    return currents.toArray();
  }
}
