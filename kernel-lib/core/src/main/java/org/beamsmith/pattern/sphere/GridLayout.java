package org.beamsmith.pattern.sphere;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;

/**
 * Where a list of samples falls on a grid of theta and phi. It takes any order, negative thetas,
 * any range of phi, and a direction twice.
 */
public final class GridLayout {
  private static final double WIDEST_STEP_DEG = 45;

  final AngleTable theta;
  final AngleTable phi;

  /** For each cell, with phi running fastest, the sample that fills it; -1 if none does. */
  final int[] sample;

  /** The cells whose sample was given at a negative theta, where E-theta and E-phi are reversed. */
  final BitSet reversed = new BitSet();

  /** Lays out samples at these angles in degrees. */
  public GridLayout(double[] thetaDeg, double[] phiDeg) {
    Check.size("phiDeg", phiDeg.length, thetaDeg.length, "thetaDeg");
    double[] signed =
        Vectors.map(thetaDeg, t -> Math.IEEEremainder(Check.finite("thetaDeg", t), 360));
    double[] down = Vectors.map(signed, Math::abs);
    double[] round = Vectors.of(down.length, k -> wrapped(phiDeg[k] + (signed[k] < 0 ? 180 : 0)));
    this.theta = new AngleTable(down);
    this.phi = new AngleTable(round);
    boolean possible = (long) theta.size() * phi.size() <= 2L * down.length;
    this.sample = new int[possible ? theta.size() * phi.size() : 0];
    Arrays.fill(sample, -1);
    for (int k = 0; possible && k < down.length; k++) {
      place(k, theta.indexOf(down[k]), round[k], signed[k] < 0);
    }
    for (int k = 0; possible && k < down.length; k++) {
      // A cut through a pole gives it for the opposite phi too.
      if (isPole(theta.indexOf(down[k]))) {
        place(k, theta.indexOf(down[k]), wrapped(round[k] + 180), signed[k] >= 0);
      }
    }
  }

  /** Every theta at every phi, with phi running fastest. */
  public static GridLayout of(double[] thetaDeg, double[] phiDeg) {
    int columns = phiDeg.length;
    int count = Frame.checkGrid(thetaDeg, phiDeg);
    return new GridLayout(
        Vectors.of(count, k -> thetaDeg[k / columns]), Vectors.of(count, k -> phiDeg[k % columns]));
  }

  private static double wrapped(double degrees) {
    double turned = Check.finite("phiDeg", degrees) - 360 * Math.floor(degrees / 360);
    return turned > 360 - AngleTable.SAME_DEG ? 0 : turned;
  }

  boolean isPole(int row) {
    return Math.abs(theta.angles[row] - 90) > 90 - AngleTable.SAME_DEG;
  }

  private void place(int k, int row, double phiDeg, boolean flipped) {
    int column = phi.indexOf(phiDeg + AngleTable.SAME_DEG);
    int cell = row * phi.size() + column;
    if (sample[cell] < 0 && Math.abs(phi.angles[column] - phiDeg) < 2 * AngleTable.SAME_DEG) {
      sample[cell] = k;
      reversed.set(cell, flipped);
    }
  }

  /** Whether the grid stops at the x-y plane, as one over a ground plane does. */
  boolean isUpperHalf() {
    return Math.abs(theta.angles[theta.size() - 1] - 90) < AngleTable.SAME_DEG;
  }

  /** Why the samples do not give the field on the sphere or its upper half; empty if they do. */
  public Optional<String> lack() {
    if (theta.size() < 4 || phi.size() < 8) {
      return Optional.of(
          Text.format(
              "it has %d values of theta and %d of phi, and a sphere needs 4 and 8",
              theta.size(), phi.size()));
    }
    double step = theta.widestStep();
    double last = theta.angles[theta.size() - 1];
    if (step > WIDEST_STEP_DEG || theta.angles[0] > step || (last < 180 - step && !isUpperHalf())) {
      return Optional.of(
          Text.format(
              "theta runs from %s to %s degrees in steps of up to %s, not from 0 to 90 or to 180",
              Text.number(theta.angles[0]), Text.number(last), Text.number(step)));
    }
    double seam = phi.unwrapped(phi.size()) - phi.unwrapped(phi.size() - 1);
    if (Math.max(seam, phi.widestStep()) > WIDEST_STEP_DEG + AngleTable.SAME_DEG) {
      return Optional.of("phi does not go all round");
    }
    return sample.length == 0 || Arrays.stream(sample).anyMatch(k -> k < 0)
        ? Optional.of("not every theta is given at every phi")
        : Optional.empty();
  }
}
