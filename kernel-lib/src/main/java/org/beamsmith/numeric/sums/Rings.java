package org.beamsmith.numeric.sums;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/**
 * Directions on circles of constant theta, each in steps of phi that divide the circle, listed a
 * ring at a time. Angles are in turns.
 */
final class Rings {
  private final double[] theta;
  private final double firstPhi;
  private final int[] periods;
  private final int[] starts;

  private Rings(double[] theta, double firstPhi, IntUnaryOperator period, IntUnaryOperator count) {
    this.theta = theta;
    this.firstPhi = firstPhi;
    periods = new int[theta.length];
    starts = new int[theta.length + 1];
    Arrays.setAll(periods, period);
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + count.applyAsInt(i - 1));
  }

  /** Whole circles from phi = 0, each with its own number of points. */
  static Rings whole(double[] theta, IntUnaryOperator points) {
    return new Rings(theta, 0, points, points);
  }

  /** Every pair of angles, if phi rises in equal steps that divide the circle. */
  static Optional<Rings> grid(double[] theta, double[] phi) {
    int last = phi.length - 1;
    if (last < 1 || theta.length == 0) {
      return Optional.empty();
    }
    double period = Math.rint(last / (phi[last] - phi[0]));
    boolean regular = period >= 1 && period <= 16.0 * phi.length;
    for (int j = 0; regular && j <= last; j++) {
      regular = Math.abs(phi[j] - phi[0] - j / period) <= 1e-15;
    }
    return regular
        ? Optional.of(new Rings(theta, phi[0], i -> (int) period, i -> phi.length))
        : Optional.empty();
  }

  /** The number of rings. */
  int size() {
    return theta.length;
  }

  int points() {
    return starts[theta.length];
  }

  double theta(int ring) {
    return theta[ring];
  }

  double firstPhi() {
    return firstPhi;
  }

  /** The steps to a full circle. */
  int period(int ring) {
    return periods[ring];
  }

  /** The index of a ring's first direction. */
  int start(int ring) {
    return starts[ring];
  }

  /** The unit vectors' x, y and z. */
  double[][] directions() {
    double[][] out = new double[3][points()];
    Phasors azimuth = new Phasors(0);
    for (int i = 0; i < theta.length; i++) {
      if (i == 0 || periods[i] != periods[i - 1]) {
        double period = periods[i];
        azimuth = new Phasors(starts[i + 1] - starts[i]);
        Turns.fill(1, Vectors.of(azimuth.size(), j -> firstPhi + j / period), azimuth);
      }
      ring(theta[i], azimuth, out, starts[i]);
    }
    return out;
  }

  /** The unit vectors' x, y and z at every pair of any angles. */
  static double[][] directions(double[] theta, double[] phi) {
    double[][] out = new double[3][theta.length * phi.length];
    Phasors azimuth = new Phasors(phi.length);
    Turns.fill(1, phi, azimuth);
    for (int i = 0; i < theta.length; i++) {
      ring(theta[i], azimuth, out, i * phi.length);
    }
    return out;
  }

  private static void ring(double theta, Phasors azimuth, double[][] out, int start) {
    double sine = Turns.sin(theta);
    for (int j = 0; j < azimuth.size(); j++) {
      out[0][start + j] = sine * azimuth.re[j];
      out[1][start + j] = sine * azimuth.im[j];
    }
    Arrays.fill(out[2], start, start + azimuth.size(), Turns.cos(theta));
  }
}
