package org.beamsmith.pattern;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.sums.Signal;

/**
 * A far field along one {@link Axis}: u for linear sources and planar cuts, phi in degrees for a
 * full circle. Its measures are found by refinement, so none depends on a plotting grid.
 *
 * <p>The main beam is the lobe with the highest peak, together with any ripples whose dips stay
 * above half power. In a difference pattern, where one neighbouring lobe is within 1 dB of the
 * peak, it is both lobes. All else is a sidelobe, grating lobes included. A measure that does not
 * exist throws {@link NoSuchMeasureException}.
 */
public final class FarField implements Radiator {
  private static final int CELLS_PER_LOBE = 10;

  /** Detail this far under the sum of the currents is rounding error. */
  private static final double NOISE = 1e-11;

  private final Axis axis;
  private final Signal field;
  private final Lazy<DoubleUnaryOperator> magnitude;
  private final Lazy<Beam> beam;
  private final Lazy<Double> meanPower;

  /**
   * For the library's own sources; not part of the stable interface.
   *
   * @param aim the direction that settles a tie between equal peaks
   * @param meanPower the squared field averaged over the sphere
   */
  public FarField(Axis axis, Signal field, double aim, Supplier<Double> meanPower) {
    this.axis = axis;
    this.field = field;
    this.meanPower = new Lazy<>(meanPower);
    this.magnitude = new Lazy<>(this::prepareMagnitude);
    this.beam =
        new Lazy<>(
            () ->
                new Beam(
                    axis,
                    magnitude(),
                    Math.max(2048, cells(axis.min(), axis.max())),
                    noise(),
                    aim));
  }

  /**
   * A field from samples, such as a measurement. Between them its magnitude runs in straight lines.
   * Beyond the ends in u, and across any gap of more than 120 degrees on the circle, it is zero.
   */
  public static FarField ofSamples(Axis axis, double[] directions, Complex[] values) {
    return cutOnly(axis, new Sampled(axis, directions, Phasors.checked("values", values)));
  }

  private static FarField cutOnly(Axis axis, Signal field) {
    return new FarField(
        axis,
        field,
        0,
        () -> {
          throw new NoSuchMeasureException(
              "no directivity: one cut does not tell the power over the whole sphere");
        });
  }

  /**
   * The half of a full circle within 90 degrees of a direction, as a field over u = the sine of the
   * angle from it. That makes a measured cut fit for a linear array's target or element.
   */
  public FarField facingDeg(double phiDeg) {
    Check.that(axis == Axis.PHI_DEG, "this pattern is over u already");
    Check.finite("phiDeg", phiDeg);
    return cutOnly(
        Axis.U,
        Signal.of(
            u -> at(phiDeg + Units.offBroadsideDeg(u)), 90 * field.bandwidth(), field.scale()));
  }

  private DoubleUnaryOperator prepareMagnitude() {
    Check.range("the source's length in wavelengths", field.bandwidth(), 0, Limits.LENGTH);
    return field.magnitudeOn(axis.min(), axis.max());
  }

  /** The magnitude, for very many calls. On the circle it takes any angle. */
  DoubleUnaryOperator magnitude() {
    DoubleUnaryOperator fast = magnitude.get();
    return axis == Axis.U ? fast : x -> fast.applyAsDouble(axis.visible(x));
  }

  /** How many cells a scan needs to bracket each lobe. */
  int cells(double from, double to) {
    return 16 + (int) ((to - from) * CELLS_PER_LOBE * field.bandwidth());
  }

  double noise() {
    return NOISE * field.scale();
  }

  /** What a direction means for this field. */
  public Axis axis() {
    return axis;
  }

  /** Roughly the most lobes that fit along the axis, which says how finely to sample it. */
  public int lobeCapacity() {
    return (int)
        Math.min(Integer.MAX_VALUE, Math.ceil((axis.max() - axis.min()) * field.bandwidth()));
  }

  @Override
  public FarField pattern() {
    return this;
  }

  /** The complex field, not normalised, at u (or at phi in degrees). */
  public Complex at(double direction) {
    return field.at(axis.visible(direction));
  }

  /** The field at many directions. Far faster than a loop over {@link #at(double)}. */
  public Samples at(double[] directions) {
    Check.count("the number of directions", directions.length, 0, Limits.DIRECTIONS);
    return new Samples(field.at(Vectors.map(directions, axis::visible)));
  }

  /** The field at {@code count} equally spaced directions, both ends included. */
  public Samples sample(double from, double to, int count) {
    Check.count("count", count, 2, Limits.DIRECTIONS);
    double start = axis.visible(from);
    double end = axis.end(from, to);
    return axis == Axis.U && from < to
        ? new Samples(field.onGrid(start, end, count))
        : at(Vectors.spaced(start, end, count));
  }

  /** The level in dB under the peak, at u (or at phi in degrees). */
  public double levelDb(double direction) {
    return Decibels.of(at(direction).abs() / peak().magnitude());
  }

  /** The highest level in a region, in dB under the peak. On the circle, 350 to 10 crosses 0. */
  public double highestDb(double from, double to) {
    return Decibels.of(extreme(from, to, 1) / peak().magnitude());
  }

  /** The lowest level in a region, in dB under the peak. */
  public double lowestDb(double from, double to) {
    return Decibels.of(extreme(from, to, -1) / peak().magnitude());
  }

  private double extreme(double from, double to, int sign) {
    double start = axis.visible(from);
    double end = axis.end(from, to);
    DoubleUnaryOperator f = magnitude();
    return sign
        * Extrema.highest(x -> sign * f.applyAsDouble(x), start, end, cells(start, end)).value();
  }

  /** Whether the field vanishes in every direction, so that there is nothing to measure. */
  public boolean isZero() {
    return beam.get().peakMagnitude() <= noise();
  }

  private Beam beam() {
    if (isZero()) {
      throw new NoSuchMeasureException("nothing to measure: the field is zero in every direction");
    }
    return beam.get();
  }

  /** The highest lobe. Of equal ones, that nearest the steering direction. */
  public Lobe peak() {
    return beam().peak();
  }

  /** Every local maximum, in ascending direction. */
  public List<Lobe> lobes() {
    return beam().lobes();
  }

  /** The lobes outside the main beam, in ascending direction; perhaps none. */
  public List<Lobe> sidelobes() {
    return beam().sidelobes();
  }

  /** The directions of the minima under half power, ascending. Filled nulls count. */
  public double[] nulls() {
    return beam().nulls();
  }

  /** The highest sidelobe, as negative dB. A lobe cut by the edge of visible space counts. */
  public double sidelobeLevelDb() {
    return sidelobes().stream()
        .mapToDouble(Lobe::levelDb)
        .max()
        .orElseThrow(
            () ->
                new NoSuchMeasureException(
                    "no sidelobes: the main beam is the pattern's only lobe"));
  }

  /**
   * The angle in degrees between the half-power points round the peak. At endfire it is the full
   * angle of the cone; for a difference pattern, the width of one lobe.
   */
  public double halfPowerBeamwidthDeg() {
    return beam().halfPowerWidthDeg();
  }

  /** The angle in degrees between the nulls that bound the main beam. */
  public double firstNullBeamwidthDeg() {
    return beam().firstNullWidthDeg();
  }

  /** The directivity at the peak as a power ratio, from the power over the whole sphere. */
  public double directivity() {
    return Math.pow(peak().magnitude(), 2) / meanPower.get();
  }

  /** The directivity at the peak in dB over isotropic. */
  public double directivityDbi() {
    return 10 * Math.log10(directivity());
  }

  /** The measures of this field against a desired shape. */
  public ShapeFit against(Shape desired) {
    return new ShapeFit(this, desired);
  }

  @Override
  public String toString() {
    return "Far field over " + axis.symbol();
  }
}
