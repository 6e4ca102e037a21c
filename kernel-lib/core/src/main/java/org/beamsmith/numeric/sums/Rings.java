package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.Optional;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * Directions on circles of constant theta, in equal steps of phi, listed a ring at a time. Angles
 * are in turns.
 */
final class Rings {
  /** The most directions on a ring: a block of rings is then 50 MB. */
  private static final int LONGEST = 36_001;

  final double[] theta;
  final double firstPhi;
  final double step;

  /** The directions on each ring. */
  final int count;

  /** The steps to a full circle, if they make one and an FFT of that length suits; or else 0. */
  final int period;

  /** With a step that divides the circle into a length that has an FFT. */
  Rings(double[] theta, double firstPhi, int period, int count) {
    this(theta, firstPhi, 1.0 / period, count, period);
  }

  private Rings(double[] theta, double firstPhi, double step, int count, int period) {
    this.theta = theta;
    this.firstPhi = firstPhi;
    this.step = step;
    this.count = count;
    this.period = period;
  }

  /** Every pair of angles, if phi goes in equal steps. */
  static Optional<Rings> grid(double[] theta, double[] phi) {
    int last = phi.length - 1;
    if (last < 1 || last >= LONGEST || theta.length == 0 || Vectors.maxAbs(phi) > 2) {
      return Optional.empty();
    }
    double step = (phi[last] - phi[0]) / last;
    double period = Math.rint(1 / step);
    if (period >= 1
        && period <= Math.min(3.0 * phi.length, LONGEST)
        && Fft.isSmooth((int) period)
        && rises(phi, 1 / period)) {
      return Optional.of(new Rings(theta, phi[0], (int) period, phi.length));
    }
    return rises(phi, step)
        ? Optional.of(new Rings(theta, phi[0], step, phi.length, 0))
        : Optional.empty();
  }

  private static boolean rises(double[] phi, double step) {
    for (int j = 0; j < phi.length; j++) {
      if (!(Math.abs(phi[j] - phi[0] - j * step) <= 1e-15)) {
        return false;
      }
    }
    return true;
  }

  int points() {
    return theta.length * count;
  }

  /** The unit vectors' x, y and z. */
  double[][] directions() {
    Phasors azimuth = new Phasors(count);
    Turns.fill(1, Vectors.of(count, j -> firstPhi + j * step), azimuth);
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
