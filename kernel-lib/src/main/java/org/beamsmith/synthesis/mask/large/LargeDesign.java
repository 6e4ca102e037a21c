package org.beamsmith.synthesis.mask.large;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.pattern.Region;
import org.beamsmith.synthesis.mask.large.Zone.Kind;
import org.beamsmith.synthesis.mask.large.Zone.Uv;

/**
 * The weights with the best margin for a pencil beam, on like elements at fixed places on a line or
 * in a plane. Its cost is about fifteen Cholesky factorisations of the order of the unknowns,
 * whatever the number of directions.
 */
public final class LargeDesign {
  /** The most elements on a line. */
  public static final int MOST_ON_A_LINE = 5000;

  /** The most elements in a plane. */
  public static final int MOST_IN_A_PLANE = 4096;

  private static final double LONGEST = 10_000;
  private static final double WIDEST = 100;
  private static final double LOOSEST_NORM = 1e4;

  /**
   * A cap may be passed by 0.0005 dB, so that one at the height of the beam leaves room inside it.
   */
  private static final double CAP_ALLOWANCE = 1.00005;

  private final Layout layout;
  private final Uv peak;
  private final List<Zone> zones;
  private final double largestNorm;

  /**
   * A design and what is known about it.
   *
   * @param weights in the layout's order, with a field of 1 at the peak
   * @param marginDb the room under the ceilings on the continuous pattern, or the worst miss if a
   *     cap, a null or the norm is not held
   * @param boundDb no weights up to {@code norm} have a better margin than this
   * @param norm the root of the sum of the squared weights for which the bound holds
   * @param proven whether the margin is within 0.1 dB of the bound
   * @param note empty, or why the solve stopped short
   */
  public record Solution(
      Phasors weights, double marginDb, double boundDb, double norm, boolean proven, String note) {}

  private LargeDesign(Layout layout, Uv peak, List<Zone> zones, double largestNorm) {
    this.layout = layout;
    this.peak = peak;
    this.zones = zones;
    this.largestNorm = largestNorm;
  }

  /** Elements along a line, with their amplitude as a function of u. */
  public static LargeDesign line(double[] z, DoubleUnaryOperator element) {
    Check.count("the number of elements", z.length, 2, MOST_ON_A_LINE);
    Layout layout = new Layout(z, new double[z.length], true, (u, v) -> element.applyAsDouble(u));
    Check.range("the length in wavelengths", layout.width - 1, 0, LONGEST);
    return new LargeDesign(layout, new Uv(0, 0), List.of(), LOOSEST_NORM);
  }

  /** Elements in a plane, with their amplitude as a function of u and v. */
  public static LargeDesign plane(double[] x, double[] y, DoubleBinaryOperator element) {
    Check.count("the number of elements", x.length, 2, MOST_IN_A_PLANE);
    Layout layout = new Layout(x, y, false, element);
    Check.range("the width in wavelengths", layout.width - 1, 0, WIDEST);
    return new LargeDesign(layout, new Uv(0, 0), List.of(), LOOSEST_NORM);
  }

  /** The direction in which the field is 1, and level. On a line, v is 0. */
  public LargeDesign peakAt(double u, double v) {
    return new LargeDesign(layout, new Uv(u, v), zones, largestNorm);
  }

  /** A ceiling on a line. All ceilings are pushed down together. */
  public LargeDesign below(double from, double to, double levelDb) {
    return with(Zone.interval(from, to, Decibels.amplitude(levelDb), Kind.CEILING));
  }

  /** A ceiling on the part of a region that is in front of a plane. */
  public LargeDesign below(Region region, double levelDb) {
    return with(Zone.of(region, Decibels.amplitude(levelDb), Kind.CEILING));
  }

  /** An amplitude in a region that is held but not pushed. */
  public LargeDesign cap(Region region, double amplitude) {
    return with(Zone.of(region, CAP_ALLOWANCE * amplitude, Kind.CAP));
  }

  /** An amplitude on a line that is held but not pushed. */
  public LargeDesign cap(double from, double to, double amplitude) {
    return with(Zone.interval(from, to, CAP_ALLOWANCE * amplitude, Kind.CAP));
  }

  /** A null that is held at least so deep. */
  public LargeDesign nullAt(double u, double v, double depthDb) {
    return with(Zone.nullAt(new Uv(u, v), Decibels.amplitude(-Math.abs(depthDb))));
  }

  /** Bounds the root of the sum of the squared weights. */
  public LargeDesign maxNorm(double norm) {
    return new LargeDesign(layout, peak, zones, norm);
  }

  private LargeDesign with(Zone zone) {
    List<Zone> all = Stream.concat(zones.stream(), Stream.of(zone)).toList();
    return new LargeDesign(layout, peak, all, largestNorm);
  }

  /**
   * Finds the weights. They are proven, or else no worse than a uniform, Kaiser or Chebyshev
   * taper's.
   */
  public Solution solve(Progress progress) {
    Check.that(
        layout.element(peak.u(), peak.v()) > 1e-9,
        "the peak is in a direction where the element does not radiate");
    return new Minimax(layout, peak, zones, largestNorm).solve(progress);
  }
}
