package org.beamsmith.synthesis.nulls;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.source.LineSource;

/**
 * A line source's pattern, given by its inner nulls. Its variable is v = L u (Elliott's z), where a
 * uniform source has nulls at the integers; past n-bar on each side the nulls stay there. The
 * pattern is real, with a peak of 1.
 */
public final class NullPattern implements Radiator {
  /** The largest n-bar. */
  public static final int LARGEST_NBAR = 500;

  final LineNulls nulls;
  private final double length;
  private final Lazy<Double> peak = new Lazy<>(this::findPeak);
  private final Lazy<Double> scale = new Lazy<>(this::findScale);
  private final Lazy<LineSource> source = new Lazy<>(this::transform);

  private NullPattern(LineNulls nulls, double length) {
    double[] edges = nulls.edges();
    for (int i = 1; i < edges.length; i++) {
      Check.that(
          edges[i] > edges[i - 1],
          "the nulls %s and %s are out of order; they must rise from the beam outwards and stay"
              + " inside n-bar",
          edges[i - 1],
          edges[i]);
    }
    this.nulls = nulls;
    this.length = length;
  }

  private static NullPattern of(LineNulls nulls) {
    return new NullPattern(nulls, Math.ceil(1.5 * Vectors.maxAbs(nulls.edges())));
  }

  /**
   * Taylor's pattern: about n-bar - 1 sidelobes on each side near a level, and the rest decaying.
   */
  public static NullPattern taylor(double sidelobeDb, int nbar) {
    double[] side = taylorNulls("sidelobeDb", sidelobeDb, "nbar", nbar);
    return sum(side, side);
  }

  /** Taylor's pattern with its own level and n-bar on each side (Elliott 1976, eq. 4). */
  public static NullPattern taylor(double leftDb, int leftNbar, double rightDb, int rightNbar) {
    return sum(
        taylorNulls("leftDb", leftDb, "leftNbar", leftNbar),
        taylorNulls("rightDb", rightDb, "rightNbar", rightNbar));
  }

  private static double[] taylorNulls(String levelName, double levelDb, String nbarName, int nbar) {
    double a = taylorA(Check.levelDb(levelName, levelDb));
    double sigma = taylorSigma(levelDb, Check.count(nbarName, nbar, 1, LARGEST_NBAR));
    return Vectors.of(nbar - 1, n -> sigma * Math.hypot(a, n + 0.5));
  }

  /** Taylor's A: cosh(pi A) is the ratio of the peak to the sidelobes. */
  public static double taylorA(double sidelobeDb) {
    return FastMath.acosh(Decibels.amplitude(-Check.levelDb("sidelobeDb", sidelobeDb))) / Math.PI;
  }

  /** Taylor's sigma, the stretch that joins the inner nulls to the outer ones. */
  public static double taylorSigma(double sidelobeDb, int nbar) {
    return Check.count("nbar", nbar, 1, LARGEST_NBAR) / Math.hypot(taylorA(sidelobeDb), nbar - 0.5);
  }

  /** A sum pattern from the distances of its inner nulls to v = 0, outwards on each side. */
  public static NullPattern sum(double[] left, double[] right) {
    return of(
        new LineNulls(
            bothSides(left, new double[0], right),
            new Phasors(0),
            -left.length,
            left.length,
            false));
  }

  /** A difference pattern, with a null at v = 0 and its outer nulls at the half integers. */
  public static NullPattern difference(double[] left, double[] right) {
    return of(
        new LineNulls(
            bothSides(left, new double[1], right),
            new Phasors(0),
            -left.length - 0.5,
            left.length + 1,
            true));
  }

  /**
   * A symmetric shaped beam (Oraizi and Fallahpour, eq. 21). Each filled null v + jp, with its
   * mirror images, makes one dip of the ripple; the deep nulls lie beyond them.
   */
  public static NullPattern shaped(Complex[] filled, double[] deep) {
    Phasors half = Phasors.checked("filled", filled);
    Phasors both =
        new Phasors(
            Vectors.join(half.re, Vectors.times(half.re, -1)), Vectors.join(half.im, half.im));
    return of(
        new LineNulls(
            bothSides(deep, new double[0], deep),
            both,
            -deep.length - 2 * filled.length,
            deep.length,
            false));
  }

  /**
   * A rough flat top to start a {@link NullSearch} from, with this many dips and deep nulls on each
   * side. Its edge is near v = 2 dips + 0.5.
   */
  public static NullPattern flatTop(int dips, int deepNulls) {
    Check.count("dips", dips, 1, 50);
    Check.count("deepNulls", deepNulls, 1, 50);
    return shaped(
        Phasors.of(dips, k -> new Complex(2 * k + 1, 1)).toArray(),
        Vectors.of(deepNulls, k -> 2 * dips + 1 + k + 0.2 / (k + 1)));
  }

  private static double[] bothSides(double[] left, double[] centre, double[] right) {
    Check.count(
        "the number of nulls on a side", Math.max(left.length, right.length), 0, LARGEST_NBAR);
    double[] mirrored =
        Vectors.of(
            left.length, i -> -Check.positive("a null's distance", left[left.length - 1 - i]));
    return Vectors.join(
        Vectors.join(mirrored, centre),
        Vectors.map(right, v -> Check.positive("a null's distance", v)));
  }

  /** The same pattern from a source of this many wavelengths, so that v from -L to L is visible. */
  public NullPattern withLength(double length) {
    return new NullPattern(nulls, Check.positive("length", length));
  }

  NullPattern with(LineNulls moved) {
    return new NullPattern(moved, length);
  }

  /** The source's length in wavelengths. Unless set, it is half as much again as n-bar. */
  public double length() {
    return length;
  }

  /** The pattern at any v, visible or not. */
  public double at(double v) {
    return nulls.value(Check.finite("v", v)) / scale.get();
  }

  /** The v at which the main beam peaks. */
  public double peak() {
    return peak.get();
  }

  private double findPeak() {
    double[] edges = nulls.edges();
    return Extrema.highest(
            v -> Math.abs(nulls.value(v)),
            edges[nulls.mainLobe()],
            edges[nulls.mainLobe() + 1],
            16 + 32 * nulls.filled.size())
        .x();
  }

  private double findScale() {
    return nulls.value(peak());
  }

  /** The v of the inner nulls to the right of the beam, outwards. */
  public double[] rightNulls() {
    return Arrays.copyOfRange(nulls.deep, nulls.mainLobe(), nulls.deep.length);
  }

  /** The v of the inner nulls to the left of the beam, outwards; they are negative. */
  public double[] leftNulls() {
    return Vectors.of(leftCount(), i -> nulls.deep[leftCount() - 1 - i]);
  }

  private int leftCount() {
    return nulls.mainLobe() - (nulls.isDifference() ? 1 : 0);
  }

  /** The heights in dB of the inner sidelobes to the right of the beam, outwards. */
  public double[] rightLevelsDb() {
    double[] levels = levelsDb();
    return Arrays.copyOfRange(levels, nulls.mainLobe() + 1, levels.length);
  }

  /** The heights in dB of the inner sidelobes to the left of the beam, outwards. */
  public double[] leftLevelsDb() {
    double[] levels = levelsDb();
    return Vectors.of(leftCount(), i -> levels[leftCount() - 1 - i]);
  }

  private double[] levelsDb() {
    return Vectors.map(nulls.peaks(), v -> Decibels.of(at(v)));
  }

  /**
   * The line source that radiates the pattern. Its distribution is the Fourier series whose
   * coefficients are the pattern's values at the displaced nulls' old places (Elliott, eq. 21).
   */
  public LineSource source() {
    return source.get();
  }

  private LineSource transform() {
    double[] lattice = Vectors.of(nulls.latticeCount(), m -> nulls.first + m);
    Phasors terms =
        new Phasors(Vectors.map(lattice, v -> at(v) / length), new double[lattice.length]);
    ExpSum series = new ExpSum(Vectors.times(lattice, -0.5), terms);
    return LineSource.ofComplex(length, series::at);
  }

  @Override
  public FarField pattern() {
    return source().pattern();
  }

  @Override
  public String toString() {
    return "Line-source pattern with " + (nulls.latticeCount() - 1) + " placed nulls";
  }
}
