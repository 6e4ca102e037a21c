package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.Optional;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * Directions on circles of constant theta, in steps of phi that divide the circle, listed a ring at
 * a time. Angles are in turns.
 */
final class Rings {
  /** The longest period: a block of rings is then 50 MB. */
  private static final int LONGEST = 36_000;

  final double[] theta;
  final double firstPhi;

  /** The steps to a full circle. */
  final int period;

  /** The directions on each ring. */
  final int count;

  Rings(double[] theta, double firstPhi, int period, int count) {
    this.theta = theta;
    this.firstPhi = firstPhi;
    this.period = period;
    this.count = count;
  }

  /** Every pair of angles, if phi rises in equal steps that divide the circle. */
  static Optional<Rings> grid(double[] theta, double[] phi) {
    int last = phi.length - 1;
    if (last < 1 || theta.length == 0) {
      return Optional.empty();
    }
    double period = Math.rint(last / (phi[last] - phi[0]));
    boolean regular = period >= 1 && period <= Math.min(16.0 * phi.length, LONGEST);
    for (int j = 0; regular && j <= last; j++) {
      regular = Math.abs(phi[j] - phi[0] - j / period) <= 1e-15;
    }
    return regular
        ? Optional.of(new Rings(theta, phi[0], (int) period, phi.length))
        : Optional.empty();
  }

  int points() {
    return theta.length * count;
  }

  /** The unit vectors' x, y and z. */
  double[][] directions() {
    Phasors azimuth = new Phasors(count);
    Turns.fill(1, Vectors.of(count, j -> firstPhi + j / (double) period), azimuth);
    return directions(theta, azimuth);
  }

  /** The unit vectors' x, y and z at every pair of a theta and an exp(j phi). */
  static double[][] directions(double[] theta, Phasors azimuth) {
    int count = azimuth.size();
    double[][] out = new double[3][theta.length * count];
    for (int i = 0, at = 0; i < theta.length; i++, at += count) {
      double sine = Turns.sin(theta[i]);
      System.arraycopy(Vectors.times(azimuth.re, sine), 0, out[0], at, count);
      System.arraycopy(Vectors.times(azimuth.im, sine), 0, out[1], at, count);
      Arrays.fill(out[2], at, at + count, Turns.cos(theta[i]));
    }
    return out;
  }
}
