package org.beamsmith.synthesis.loading;

import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.source.DrivenDipoles;
import org.beamsmith.source.LoadedDipoles;

/**
 * What a small change of the loads does, to first order (Luzwick and Harrington, eqs. 25 to 29).
 */
public final class LoadUpdate {
  private LoadUpdate() {}

  /** The array after changes in ohms, with currents I - (Z + jX)^-1 j dX I: no new inverse. */
  public static DrivenDipoles firstOrder(LoadedDipoles array, double[] changes) {
    Check.size(
        "changes", Check.finite("changes", changes).length, array.reactances().length, "load");
    Complex[] currents = array.currents();
    Phasors drops =
        Phasors.of(
            currents.length,
            n -> currents[n].multiply(new Complex(0, n == 0 ? 0 : changes[n - 1])));
    Phasors loss = array.dipoles().loadedSystem(array.reactances()).solve(drops);
    return array
        .dipoles()
        .withCurrents(
            Phasors.of(currents.length, n -> currents[n].subtract(loss.get(n))).toArray());
  }

  /** The exact derivative of the synthesis error by each load, per ohm. */
  public static double[] gradient(LoadedDipoles array, MagnitudeTarget target) {
    double[] gradient = new double[array.reactances().length];
    new LoadProblem(array.dipoles(), target).error(array.reactances(), 1, 0, gradient);
    return gradient;
  }
}
