package org.beamsmith.io.farfield;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.sphere.FieldGrid;

/**
 * Settles what a pattern's numbers are. Every reader's patterns pass through here.
 *
 * <p>The mean of a gain over the sphere is the share of the power that is radiated. So a
 * directivity must average 1, a gain its efficiency, and a realised gain no more than the port
 * accepts.
 */
final class Scale {
  /** A sum over a coarse grid, and a solver's own power balance, can be off by this factor. */
  private static final double SLACK = 1.25;

  /** The least efficiency that is believed of a stated scale. */
  private static final double LEAST_STATED = 0.02;

  /** The same for an assumed 1 W. A drive of 1 V puts 0.01 W into 50 ohms. */
  private static final double LEAST_ASSUMED = 0.1;

  private static final String ONE_WATT =
      "The file states no power, so HFSS's usual 1 W is assumed. If it is another, pass"
          + " incidentWatts(...): a drive of 1 V into 50 ohms is 0.01 W.";

  private Scale() {}

  /** Turns volts into realised gain, if the user or the format gives the incident power. */
  static void relate(Scan scan, Reading reading) {
    double passed = scan.measure == Measure.VOLTS ? reading.use(Option.WATTS) : 0;
    scan.assumed &= passed == 0;
    if (scan.measure == Measure.VOLTS && (passed > 0 || scan.assumed)) {
      scan.relateTo(passed > 0 ? passed : 1, Measure.REALISED_GAIN);
    }
    if (scan.assumed) {
      reading.note(
          scan.watts > 0 ? ONE_WATT : "The levels are taken for directivity, as is usual.");
    }
  }

  /** Whether cuts leave their scale standing. They show only that the mean is below the peak. */
  static boolean holdsOnCuts(Scan cuts, Reading reading) {
    double peak = Math.pow(Vectors.max(cuts.magnitudes()), 2);
    if (cuts.assumed && cuts.measure == Measure.DIRECTIVITY && peak < 1.001) {
      reading.warn("no level is above 0 dBi, so they are not directivity, and there is no gain.");
      return false;
    }
    if (cuts.assumed && cuts.measure == Measure.REALISED_GAIN) {
      String doubt = peak > LEAST_ASSUMED ? "cannot be checked on cuts" : "is too low to believe";
      reading.warn("the gain %s. %s", doubt, ONE_WATT);
    }
    return !cuts.assumed || peak > LEAST_ASSUMED;
  }

  /**
   * The factor that makes a sphere's levels directivity, if they were wrongly assumed to be; else
   * 1.
   */
  static double toDirectivity(Scan sphere, Reading reading) {
    FieldGrid power = FieldGrid.ofMagnitudes(sphere.layout(), sphere.magnitudes());
    double mean = mean(power.samples());
    if (mean == 0 || agree(mean, 1)) {
      return 1;
    }
    reading.warn(
        "a directivity averages 1 over the sphere, and these levels average %s, so %s.",
        rounded(mean), sphere.assumed ? "they are rescaled" : "check their scale and their grid");
    SphereField field =
        new SphereField(power.radiation(), OptionalDouble.of(1), OptionalDouble.empty());
    return sphere.assumed ? Decibels.amplitude(field.directivityDbi() - field.gainDbi()) : 1;
  }

  /**
   * Whether the power that a sphere of gains radiates leaves its scale standing. Any disagreement
   * draws a warning, but only a scale that was assumed falls.
   *
   * @param accepted the share of the incident power that the port can accept
   */
  static boolean holdsOnSphere(Scan sphere, double accepted, Reading reading) {
    boolean realised = sphere.measure == Measure.REALISED_GAIN;
    double mean = mean(FieldGrid.ofMagnitudes(sphere.layout(), sphere.magnitudes()).samples());
    double share = mean / (!realised ? 1 : sphere.accepted > 0 ? sphere.accepted : accepted);
    double stated = realised && sphere.accepted == 0 ? 0 : sphere.efficiency;
    double least = sphere.assumed ? LEAST_ASSUMED : LEAST_STATED;
    if (stated > 0 ? agree(share, stated) : share >= least && share <= SLACK) {
      return true;
    }
    String cure = stated > 0 ? "The file states " + rounded(100 * stated) + " %." : "Check it.";
    reading.warn(
        "the %s is in doubt: the pattern radiates %s %% of the power that its port can accept. %s",
        sphere.measure.words, rounded(100 * share), sphere.assumed ? ONE_WATT : cure);
    return !sphere.assumed;
  }

  private static boolean agree(double a, double b) {
    return a <= SLACK * b && b <= SLACK * a;
  }

  private static String rounded(double value) {
    return Text.format("%.3g", value);
  }

  /** The mean over the sphere, with each sample standing for the cell round it. */
  private static double mean(FieldGrid.Samples grid) {
    double[] theta = grid.thetaDeg();
    double[] phi = grid.phiDeg();
    int n = phi.length;
    double[] widths =
        Vectors.of(n, j -> (phi[(j + 1) % n] - phi[(j + n - 1) % n] + 360) % 360 / 720);
    double sum = 0;
    for (int i = 0; i < theta.length; i++) {
      double from = i == 0 ? 0 : (theta[i - 1] + theta[i]) / 2;
      double to = i + 1 < theta.length ? (theta[i] + theta[i + 1]) / 2 : theta[i] < 91 ? 90 : 180;
      double band = (Math.cos(Math.toRadians(from)) - Math.cos(Math.toRadians(to))) / 2;
      sum += band * Vectors.dot(widths, Arrays.copyOfRange(grid.parts()[0], i * n, i * n + n));
    }
    return sum;
  }
}
