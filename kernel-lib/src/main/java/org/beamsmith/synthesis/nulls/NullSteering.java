package org.beamsmith.synthesis.nulls;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.LeastSquares;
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
        .withElement(array.element());
  }

  /** The planar array nearest to this one that has a null at each pair of u and v. */
  public static PlanarArray of(PlanarArray array, double[] u, double[] v) {
    // Evaluating there refuses a direction that is not visible.
    array.pattern().at(u, v);
    return PlanarArray.of(
            array.x(), array.y(), nulled(array.currents(), array.x(), array.y(), u, v))
        .withElement(array.element());
  }

  private static Complex[] nulled(Complex[] given, double[] x, double[] y, double[] u, double[] v) {
    Check.count(
        "the number of nulls",
        u.length,
        1,
        Math.min(x.length - 1, Math.min(Limits.DENSE_ORDER, Limits.DIRECTIONS / x.length)));
    Phasors currents = Phasors.checked("currents", given);
    Phasors[] steering = new Phasors[u.length];
    Arrays.setAll(
        steering, k -> Phasors.of(x.length, n -> Turns.phasor(x[n] * u[k] + y[n] * v[k])));
    currents.add(
        -1, 0, new LeastSquares(steering, 1e-10).solve(Phasors.product(steering, currents), 0));
    return currents.toArray();
  }
}
