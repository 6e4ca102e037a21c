package org.beamsmith.pattern;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.sums.Signal;
import org.beamsmith.pattern.cut.Beam;
import org.beamsmith.pattern.cut.Cues;
import org.beamsmith.pattern.cut.Sampled;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Radiation;

/**
 * A far field along one {@link Axis}: u for linear sources and planar cuts, phi in degrees for a
 * full circle. Its measures are found by refinement, so none depends on a plotting grid.
 *
 * <p>The main beam is the lobe that an array was steered to, or else the highest, together with any
 * ripples whose dips stay above half power. In a difference pattern it is both lobes. {@link
 * #withMainBeam} names another. All else is a sidelobe, grating lobes included. A measure that does
 * not exist throws {@link NoSuchMeasureException}.
 */
public final class FarField implements Radiator {
  private static final int CELLS_PER_LOBE = 10;

  private final Axis axis;
  private final String variable;
  private final Signal field;
  private final Lazy<DoubleUnaryOperator> magnitude;
  private final Lazy<Beam> beam;
  private final Cues cues;
  private final ToDoubleFunction<FarField> directivityOf;
  private final Lazy<Double> directivity;

  /**
   * For the library's own sources; not part of the stable interface.
   *
   * @param cues what tells the main beam from the other lobes
   * @param directivityOf the directivity of the source that this is a cut of
   */
  public FarField(Axis axis, Signal field, Cues cues, ToDoubleFunction<FarField> directivityOf) {
    this(axis, axis == Axis.U ? "u" : "φ", field, cues, directivityOf);
  }

  private FarField(
      Axis axis,
      String variable,
      Signal field,
      Cues cues,
      ToDoubleFunction<FarField> directivityOf) {
    this.axis = axis;
    this.variable = variable;
    this.field = field;
    this.cues = cues;
    this.directivityOf = directivityOf;
    this.directivity = new Lazy<>(() -> directivityOf.applyAsDouble(this));
    this.magnitude = new Lazy<>(this::prepareMagnitude);
    this.beam =
        new Lazy<>(
            () ->
                new Beam(
                    axis,
                    magnitude(),
                    Math.max(2048, cells(axis.min(), axis.max())),
                    noise(),
                    cues));
  }

  /**
   * A field from samples, such as a measurement. Between them its magnitude runs in straight lines.
   * Beyond the ends in u, and across any gap of more than 120 degrees on the circle, it is zero.
   */
  public static FarField ofSamples(Axis axis, double[] directions, Complex[] values) {
    Sampled samples = new Sampled(axis, directions, Phasors.checked("values", values));
    return cutOnly(axis, samples, samples::scatterAt, samples::covers);
  }

  private static FarField cutOnly(
      Axis axis, Signal field, DoubleUnaryOperator scatter, DoublePredicate known) {
    return new FarField(
        axis,
        field,
        Cues.aimedAt(0, Trust.HINT).withScatter(scatter).knownAt(known),
        cut -> {
          throw new NoSuchMeasureException(
              "no directivity: one cut does not tell the power over the whole sphere");
        });
  }

  /**
   * Counts the lobes that peak between two directions as the main beam, and not as sidelobes.
   * Further pairs of directions add further beams. Over phi, a range may run from 350 to 10.
   */
  public FarField withMainBeam(double from, double to, double... more) {
    DoublePredicate named = axis.between(Vectors.join(new double[] {from, to}, more));
    double middle = axis.visible((axis.visible(from) + axis.end(from, to)) / 2);
    return new FarField(axis, variable, field, cues.withAim(middle).naming(named), directivityOf);
  }

  /** As {@link #withMainBeam}, for a pattern over u, between angles in degrees off broadside. */
  public FarField withMainBeamOffBroadsideDeg(double from, double to, double... more) {
    return withMainBeam(uOf(from), uOf(to), Vectors.map(more, this::uOf));
  }

  /**
   * The half of a 360-degree cut within 90 degrees of phiDeg, as a field over u = the sine of the
   * angle from phiDeg. Use it to make a measured cut into a linear array's target or element
   * pattern.
   */
  public FarField facingDeg(double phiDeg) {
    Check.that(axis == Axis.PHI_DEG, "this pattern is over u already");
    Check.finite("phiDeg", phiDeg);
    DoubleUnaryOperator angle = u -> phiDeg + Units.offBroadsideDeg(u);
    return cutOnly(
        Axis.U,
        Signal.of(u -> at(angle.applyAsDouble(u)), 90 * field.bandwidth(), field.scale()),
        cues.scatter().compose(angle),
        u -> cues.known().test(angle.applyAsDouble(u)));
  }

  private DoubleUnaryOperator prepareMagnitude() {
    Check.range("the source's length in wavelengths", field.bandwidth(), 0, Limits.LENGTH);
    return field.magnitudeOn(axis.min(), axis.max());
  }

  /** The magnitude as a function that is fast to call many times. Over phi it takes any angle. */
  DoubleUnaryOperator magnitude() {
    DoubleUnaryOperator fast = magnitude.get();
    return axis == Axis.U ? fast : x -> fast.applyAsDouble(axis.visible(x));
  }

  /** How many cells a scan needs to bracket each lobe. */
  int cells(double from, double to) {
    return 16 + (int) ((to - from) * CELLS_PER_LOBE * field.bandwidth());
  }

  double noise() {
    return Radiation.ROUNDING * field.scale();
  }

  /** What a direction means for this field. */
  public Axis axis() {
    return axis;
  }

  /** What a chart calls the direction: u, φ, θ or angle. Not part of the stable interface. */
  public String variable() {
    return variable;
  }

  /** The same cut, over an angle of another name. Not part of the stable interface. */
  public FarField over(String angle) {
    return new FarField(axis, angle, field, cues, directivityOf);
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
    boolean plain = axis == Axis.U && areCosines(directions);
    double[] visible = plain ? directions : Vectors.map(directions, axis::visible);
    return new Samples(field.at(visible));
  }

  private static boolean areCosines(double[] values) {
    for (double value : values) {
      if (!(Math.abs(value) <= 1)) {
        return false;
      }
    }
    return true;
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

  /** The level in dB relative to the peak, at u (or at phi in degrees). */
  public double levelDb(double direction) {
    return Decibels.of(at(direction).abs() / peak().magnitude());
  }

  /** The highest level between two directions, in dB from the peak. Phi may run from 350 to 10. */
  public double highestDb(double from, double to) {
    return Decibels.of(extreme(from, to, 1) / peak().magnitude());
  }

  /** The lowest level between two directions, in dB relative to the peak. */
  public double lowestDb(double from, double to) {
    return Decibels.of(extreme(from, to, -1) / peak().magnitude());
  }

  /**
   * The level of a pattern over u in dB relative to the peak, at an angle in degrees off broadside.
   */
  public double levelDbOffBroadsideDeg(double angle) {
    return levelDb(uOf(angle));
  }

  /** The highest level of a pattern over u, between two angles in degrees off broadside. */
  public double highestDbOffBroadsideDeg(double from, double to) {
    return highestDb(uOf(from), uOf(to));
  }

  /** The lowest level of a pattern over u, between two angles in degrees off broadside. */
  public double lowestDbOffBroadsideDeg(double from, double to) {
    return lowestDb(uOf(from), uOf(to));
  }

  private double uOf(double offBroadsideDeg) {
    Check.that(axis == Axis.U, "this pattern is over degrees already, and has no broadside");
    return Units.uOfOffBroadsideDeg(offBroadsideDeg);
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

  /** The highest lobe. If several are equal, the one nearest the steering direction. */
  public Lobe peak() {
    return beam().peak();
  }

  /**
   * The top of the main beam. It differs from {@link #peak} if a grating lobe is higher, or if
   * {@link #withMainBeam} chose a lower lobe.
   */
  public Lobe mainBeam() {
    return beam().mainLobe();
  }

  /**
   * Other lobes as high as the main beam, if neither steering nor withMainBeam chose among them.
   */
  public List<Lobe> ties() {
    return beam().ties();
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

  /**
   * The highest sidelobe in dB relative to the main beam: negative, unless a grating lobe is
   * higher. A lobe that is cut off by the edge of visible space counts too.
   */
  public double sidelobeLevelDb() {
    return sidelobeLevelDb(beam().sidelobeMagnitudes(), mainBeam().magnitude());
  }

  static double sidelobeLevelDb(DoubleStream sidelobes, double top) {
    double ratio =
        sidelobes
                .max()
                .orElseThrow(
                    () ->
                        new NoSuchMeasureException(
                            "no sidelobes: the main beam is the pattern's only lobe"))
            / top;
    return Math.abs(ratio - 1) <= Beam.TIE ? 0 : Decibels.of(ratio);
  }

  /**
   * The angle in degrees between the half-power points of the main beam. At endfire it is the full
   * angle of the cone; for a difference pattern, the width of one lobe.
   */
  public double halfPowerBeamwidthDeg() {
    return beam().halfPowerWidthDeg();
  }

  /** The angle in degrees between the nulls that bound the main beam. */
  public double firstNullBeamwidthDeg() {
    return beam().firstNullWidthDeg();
  }

  /** The source's peak directivity as a power ratio, even if that peak lies outside this cut. */
  public double directivity() {
    return directivity.get();
  }

  /** The source's peak directivity in dBi, even if that peak lies outside this cut. */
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
