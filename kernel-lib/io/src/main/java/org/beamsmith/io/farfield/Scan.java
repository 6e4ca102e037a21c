package org.beamsmith.io.farfield;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.sphere.GridLayout;
import org.jspecify.annotations.Nullable;

/**
 * One pattern at one frequency, as a reader gathers it: a list of directions, each with E-theta and
 * E-phi. A pattern with no polarisation keeps its one value in the place of E-theta.
 */
public final class Scan implements Cloneable {
  /** What the numbers are, the most telling first. The first three are the squared field. */
  public enum Measure {
    REALISED_GAIN("realised gain"),
    GAIN("gain"),
    DIRECTIVITY("directivity"),
    VOLTS("field in peak volts, r times E, with no gain; for that, pass incidentWatts(...)"),
    RELATIVE("field on a scale that the file does not give, with no gain");

    final String words;

    Measure(String words) {
      this.words = words;
    }

    /** The measure that a heading in lower case names. */
    static Measure named(String text) {
      return text.matches(".*(reali[sz]ed.?gain|grlz).*")
          ? REALISED_GAIN
          : text.contains("dir") ? DIRECTIVITY : text.contains("gain") ? GAIN : RELATIVE;
    }

    /** Whether a field of 1 is 0 dBi. */
    public boolean isGain() {
      return this != VOLTS && this != RELATIVE;
    }
  }

  /** Which of a planning tool's cuts this is, if either. */
  public enum Plane {
    NONE,
    HORIZONTAL,
    VERTICAL
  }

  /** Gain is 4 pi |r E|^2 / (2 eta P) for a peak field; this is 2 pi / eta. */
  static final double GAIN_WATTS_PER_VOLT_SQUARED = 2 * Math.PI / 376.730313668;

  /** The frequency, or 0 if the file gives none. */
  public double hertz;

  public Measure measure = Measure.RELATIVE;
  public boolean polarised = true;

  /** The power that the measure is relative to, if the file also has volts; else 0. */
  public double watts;

  /** Whether the measure is only the custom of the format: HFSS's 1 W, or GRASP's directivity. */
  boolean assumed;

  /** The gain in dBi that a planning tool's file states for the antenna. */
  OptionalDouble statedDbi = OptionalDouble.empty();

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

  /** What the requests of one excitation share; empty for a pattern that stands alone. */
  String excitation = "";

  Plane plane = Plane.NONE;

  /** Set for a lone cut, whose directions are kept in the place of theta. */
  @Nullable Axis axis;

  /** What a lone cut round a circle calls its angle. */
  String angle = "φ";

  private final String source;
  private double[][] columns = new double[6][64];
  private int[] lines = new int[64];
  private int size;
  private @Nullable GridLayout layout;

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

  void add(int line, double theta, double phi, Complex down, Complex round) {
    add(
        line,
        theta,
        phi,
        down.getReal(),
        down.getImaginary(),
        round.getReal(),
        round.getImaginary());
  }

  /** Adds a sample of a lone cut that has no phase. */
  void addLevel(int line, double angleDeg, double db) {
    Check.that(db < 600, "%s, line %s: the level is too high to be meant as dB", source, line);
    add(line, angleDeg, 0, FieldColumns.amplitude(db), 0, 0, 0);
  }

  /** Adds a sample whose components are Ludwig's third: along x and along y at theta = 0. */
  void addLudwig(int line, double thetaDeg, double phiDeg, Complex x, Complex y) {
    double cos = Math.cos(Math.toRadians(phiDeg));
    double sin = Math.sin(Math.toRadians(phiDeg));
    Complex down = x.multiply(cos).add(y.multiply(sin));
    add(line, thetaDeg, phiDeg, down, y.multiply(cos).subtract(x.multiply(sin)));
  }

  /** An empty cut of a planning tool's file. */
  static Scan planning(String source, double hertz, Plane plane) {
    Scan cut = new Scan(source, hertz);
    cut.plane = plane;
    cut.axis = Axis.PHI_DEG;
    cut.angle = plane == Plane.VERTICAL ? "elevation" : "φ";
    cut.polarised = false;
    cut.excitation = "the antenna";
    cut.label = plane.name().toLowerCase(Locale.ROOT);
    return cut;
  }

  /** The samples of all these scans, which are of one kind. */
  static Scan joined(List<Scan> scans) {
    if (scans.size() == 1) {
      return scans.get(0);
    }
    Scan all;
    try {
      all = (Scan) scans.get(0).clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
    all.columns = new double[6][all.lines.length];
    all.lines = all.lines.clone();
    all.size = 0;
    all.layout = null;
    for (Scan scan : scans) {
      IntStream.range(0, scan.size)
          .forEach(i -> all.add(scan.lines[i], Vectors.of(6, c -> scan.columns[c][i])));
    }
    return all.finished();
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
  void relateTo(double power, Measure result) {
    Check.that(
        power > 1e-30 && power < 1e30,
        "%s: %s W is not a power to relate a field to",
        source,
        power);
    multiply(Math.sqrt(GAIN_WATTS_PER_VOLT_SQUARED / power));
    watts = power;
    measure = result;
  }

  void multiply(double factor) {
    alongTheta().multiply(factor, 0);
    alongPhi().multiply(factor, 0);
  }

  /** Where the samples fall on a grid. */
  public GridLayout layout() {
    layout = layout == null ? new GridLayout(theta(), phi()) : layout;
    return layout;
  }

  void shareLayout(Scan other) {
    if (Arrays.equals(theta(), other.theta()) && Arrays.equals(phi(), other.phi())) {
      layout = other.layout();
    }
  }

  /** The number and the range of the directions, in words. */
  public String extent() {
    return Reading.words(
        "%s directions, theta %s to %s and phi %s to %s",
        size, Vectors.min(theta()), Vectors.max(theta()), Vectors.min(phi()), Vectors.max(phi()));
  }

  /** A position or an axis as text, so that those of two files can be compared. */
  static String words(double[] vector) {
    return DoubleStream.of(vector)
        .mapToObj(v -> Text.number(Math.rint(v * 1e6) / 1e6 + 0.0))
        .collect(Collectors.joining(" "));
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
