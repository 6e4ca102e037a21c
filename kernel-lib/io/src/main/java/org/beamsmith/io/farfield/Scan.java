package org.beamsmith.io.farfield;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.jspecify.annotations.Nullable;

/**
 * One pattern at one frequency, as a reader gathers it: a list of directions, each with E-theta and
 * E-phi. A pattern with no polarisation keeps its one value in the place of E-theta.
 */
public final class Scan {
  /** What the squared field is. */
  public enum Measure {
    REALISED_GAIN("realised gain"),
    GAIN("gain"),
    DIRECTIVITY("directivity"),
    RELATIVE("");

    final String words;

    Measure(String words) {
      this.words = words;
    }
  }

  /** Gain is 4 pi |r E|^2 / (2 eta P) for a peak field; this is 2 pi / eta. */
  static final double GAIN_WATTS_PER_VOLT_SQUARED = 2 * Math.PI / 376.730313668;

  /** The frequency, or 0 if the file gives none. */
  public double hertz;

  public Measure measure = Measure.RELATIVE;
  public boolean polarised = true;

  /** The power that the measure is relative to, if the file also has volts; else 0. */
  public double watts;

  /** Whether the field is still in volts, for want of a power. */
  public boolean volts;

  /** The accepted share of the incident power, or 0 if it is unknown. */
  public double accepted;

  /** The radiated share of the accepted power, or 0 if it is unknown. */
  public double efficiency;

  /** The current into the one port that was driven, if the file gives it. */
  public @Nullable Complex current;

  /** The point in metres that the phase is known to refer to, if the format says. */
  public double @Nullable [] origin;

  /** The file's own words for where it stands and how it is turned, to compare between ports. */
  public String position = "";

  public String axes = "";

  /** What tells this pattern from others at its frequency. */
  String label = "";

  /** Set for a lone cut, whose directions are kept in the place of theta. */
  @Nullable Axis axis;

  /** What a lone cut round a circle calls its angle. */
  String angle = "φ";

  private final String source;
  private final double[][] columns = new double[6][64];
  private int[] lines = new int[64];
  private int size;

  Scan(String source, double hertz) {
    this.source = source;
    this.hertz = hertz;
  }

  /** Adds the sample on a line: theta, phi, and the real and imaginary parts of each component. */
  void add(int line, double... sample) {
    if (size == lines.length) {
      Check.that(
          size < Limits.DIRECTIONS,
          "%s has more than the limit of %s directions",
          source,
          Limits.DIRECTIONS);
      resize(Math.min(2 * size, Limits.DIRECTIONS));
    }
    for (int c = 0; c < columns.length; c++) {
      if (!(Math.abs(sample[c]) < (c < 2 ? 1e4 : 1e100))) {
        throw Check.failure("%s, line %s: %s is too large", source, line, sample[c]);
      }
      columns[c][size] = sample[c];
    }
    lines[size++] = line;
  }

  /** Adds a sample whose components are Ludwig's third: along x and along y at theta = 0. */
  void addLudwig(int line, double thetaDeg, double phiDeg, Complex x, Complex y) {
    double cos = Math.cos(Math.toRadians(phiDeg));
    double sin = Math.sin(Math.toRadians(phiDeg));
    Complex down = x.multiply(cos).add(y.multiply(sin));
    Complex round = y.multiply(cos).subtract(x.multiply(sin));
    add(
        line,
        thetaDeg,
        phiDeg,
        down.getReal(),
        down.getImaginary(),
        round.getReal(),
        round.getImaginary());
  }

  private void resize(int length) {
    Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], length));
    lines = Arrays.copyOf(lines, length);
  }

  /** Ends the gathering. */
  Scan finished() {
    resize(size);
    return this;
  }

  /** Scales the last sample to a magnitude, keeping its polarisation and phase. */
  void setLastMagnitude(double magnitude) {
    double now = magnitude(size - 1);
    for (int c = 2; c < columns.length; c++) {
      columns[c][size - 1] =
          now > 0 ? columns[c][size - 1] / now * magnitude : c == 2 ? magnitude : 0;
    }
  }

  /** Turns peak volts, r times E, into a measure relative to a power. */
  public void relateTo(double power, Measure result) {
    Check.that(
        power > 1e-30 && power < 1e30,
        "%s: %s W is not a power to relate a field to",
        source,
        power);
    double factor = Math.sqrt(GAIN_WATTS_PER_VOLT_SQUARED / power);
    for (int c = 2; c < columns.length; c++) {
      for (int i = 0; i < size; i++) {
        columns[c][i] *= factor;
      }
    }
    watts = power;
    measure = result;
    volts = false;
  }

  /** The number of samples. */
  public int size() {
    return size;
  }

  /** The thetas in degrees, not copied. */
  public double[] theta() {
    return columns[0];
  }

  /** The phis in degrees, not copied. */
  public double[] phi() {
    return columns[1];
  }

  /** E-theta, not copied. */
  public Phasors alongTheta() {
    return new Phasors(columns[2], columns[3]);
  }

  /** E-phi, not copied. */
  public Phasors alongPhi() {
    return new Phasors(columns[4], columns[5]);
  }

  double magnitude(int i) {
    double power = 0;
    for (int c = 2; c < columns.length; c++) {
      power += columns[c][i] * columns[c][i];
    }
    return Math.sqrt(power);
  }

  double[] magnitudes() {
    return Vectors.of(size, this::magnitude);
  }

  /**
   * Refuses a direction that has two values. One that comes round again, as 360 does after 0, may
   * differ by as much as a measurement drifts.
   */
  void refuseContradictions(Reading reading) {
    double peak = Vectors.max(magnitudes());
    long[] keys = new long[size];
    Arrays.setAll(keys, i -> (key(i) << 23) | i);
    Arrays.sort(keys);
    for (int k = 1; k < size; k++) {
      if (keys[k] >> 23 == keys[k - 1] >> 23) {
        compare(reading, (int) (keys[k - 1] & 0x7FFFFF), (int) (keys[k] & 0x7FFFFF), peak);
      }
    }
  }

  /** A number of 40 bits that samples in one direction share. */
  private long key(int i) {
    if (axis != null) {
      return axis == Axis.U ? Math.round((theta()[i] + 1) * 1e11) : turn(theta()[i], 1e9);
    }
    long down = turn(theta()[i], 2000);
    boolean over = down > 360_000;
    return ((over ? 720_000 - down : down) << 20) | turn(phi()[i] + (over ? 180 : 0), 2000);
  }

  private static long turn(double degrees, double steps) {
    return Math.floorMod(Math.round(degrees * steps), Math.round(360 * steps));
  }

  private void compare(Reading reading, int a, int b, double peak) {
    double apart = Math.abs(theta()[a] - theta()[b]) + Math.abs(phi()[a] - phi()[b]);
    double gap = Math.abs(magnitude(a) - magnitude(b));
    boolean drift = gap <= 0.05 * peak || gap <= 0.15 * Math.max(magnitude(a), magnitude(b));
    double turned = Vectors.maxAbs(Vectors.of(4, c -> columns[c + 2][a] - columns[c + 2][b]));
    if (apart == 0 ? turned > 1e-3 * peak : apart > 1 && !drift) {
      throw Check.failure(
          "%s, lines %s and %s: one direction is given twice, with the fields %s and %s; keep one",
          source,
          lines[a],
          lines[b],
          magnitude(a),
          gap > 1e-3 * peak ? magnitude(b) : "the same in another phase");
    }
    if (apart > 1 && gap > 1e-3 * peak) {
      reading.note(
          "Some directions come round twice, with slightly different values; cuts average them.");
    }
  }
}
