package org.beamsmith.io.farfield;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Stream;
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

  private Scale() {}

  /** Turns volts into realised gain, if the user or the format gives the incident power. */
  static void relate(Scan scan, Reading reading) {
    if (scan.measure == Measure.VOLTS) {
      double passed = reading.use(Option.WATTS);
      scan.assumed &= passed == 0;
      if (passed > 0 || scan.assumed) {
        scan.relateTo(passed > 0 ? passed : 1, Measure.REALISED_GAIN);
      }
    }
    if (scan.assumed) {
      reading.note("The file does not state its scale, so %s.", custom(scan));
    }
  }

  private static String custom(Scan scan) {
    return scan.measure == Measure.DIRECTIVITY
        ? "GRASP's usual directivity is assumed"
        : "HFSS's usual 1 W is assumed; to state the power, pass incidentWatts(...)";
  }

  /** Whether cuts leave their scale standing. They show only that the mean is below the peak. */
  static boolean holdsOnCuts(Scan cuts, Reading reading) {
    double peak = Math.pow(Vectors.max(cuts.magnitudes()), 2);
    boolean directivity = cuts.measure == Measure.DIRECTIVITY;
    boolean holds = !cuts.assumed || peak > (directivity ? 1.001 : LEAST_ASSUMED);
    if (!holds) {
      reading.warn(
          "the pattern has no gain: its peak is only %s dBi if %s.",
          Text.fixed(Decibels.of(Math.sqrt(peak)), 2), custom(cuts));
    } else if (cuts.assumed && !directivity) {
      reading.warn("cuts alone cannot confirm the gain, for which %s.", custom(cuts));
    }
    return holds;
  }

  /**
   * Whether the power that a sphere radiates leaves its scale standing. Any disagreement draws a
   * warning, but only a scale that was assumed falls.
   *
   * @param accepted the share of the incident power that the port can accept
   * @param alike the scans on this scale, which are rescaled if they prove not to be directivity
   */
  static boolean holdsOnSphere(Scan sphere, double accepted, Stream<Scan> alike, Reading reading) {
    FieldGrid power = FieldGrid.ofMagnitudes(sphere.layout(), sphere.magnitudes());
    double mean = mean(power.samples());
    if (sphere.measure == Measure.DIRECTIVITY) {
      if (sphere.assumed && mean > 0 && factor(mean) > SLACK) {
        SphereField field = power.sphere(OptionalDouble.of(1), OptionalDouble.empty());
        double db = field.directivityDbi() - field.gainDbi();
        alike.forEach(scan -> scan.multiply(Decibels.amplitude(db)));
        reading.warn(
            "the levels are not directivity, so they are moved by %s dB to make them so.",
            Text.fixed(db, 2));
      } else if (factor(mean) > SLACK) {
        reading.warn(
            "a directivity averages 1 over the sphere, and this one averages %s. Check its scale,"
                + " and that the grid is fine enough.",
            rounded(mean));
      }
      return true;
    }
    boolean realised = sphere.measure == Measure.REALISED_GAIN;
    double share = realised ? mean / accepted : mean;
    double stated = sphere.efficiency * (realised ? sphere.accepted / accepted : 1);
    boolean agrees =
        stated > 0
            ? factor(share / stated) <= SLACK
            : share <= SLACK && share >= (sphere.assumed ? LEAST_ASSUMED : LEAST_STATED);
    if (!agrees) {
      reading.warn(
          "as %s, the pattern radiates %s %% of the power that is fed to it%s.",
          sphere.measure.words,
          rounded(100 * share),
          stated > 0
              ? Reading.words(", and the file states %s %%", rounded(100 * stated))
              : sphere.assumed
                  ? ", so its gain is not known. For that figure, "
                      + custom(sphere)
                      + " (a drive of 1 V into 50 ohms is 0.01 W)"
                  : ". Check its scale");
    }
    return agrees || !sphere.assumed;
  }

  private static double factor(double ratio) {
    return Math.max(ratio, 1 / ratio);
  }

  private static double rounded(double value) {
    return Double.parseDouble(Text.format("%.2e", value));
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
