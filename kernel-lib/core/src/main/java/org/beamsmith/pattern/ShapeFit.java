package org.beamsmith.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.numeric.extrema.Scalar;

/**
 * A pattern measured against a desired shape, after Goad's section 5.2. The error is the magnitude
 * of the field less that of the shape, with neither normalised. Levels are in dB relative to the
 * shape's largest value.
 */
public final class ShapeFit {
  private final FarField field;
  private final Shape desired;
  private final Axis axis;
  private final DoubleUnaryOperator magnitude;

  ShapeFit(FarField field, Shape desired) {
    Check.that(
        field.axis() == desired.axis(),
        "desired is a shape over %s; this pattern is over %s",
        desired.axis().symbol(),
        field.axis().symbol());
    this.field = field;
    this.desired = desired;
    this.axis = field.axis();
    this.magnitude = field.magnitude();
  }

  private double error(double x) {
    return magnitude.applyAsDouble(x) - Math.abs(desired.at(x));
  }

  /** The integral of the squared error over u from -1 to 1 (or over phi in degrees). */
  public double meanSquaredError() {
    // The magnitude has a corner at each null, so the rule breaks there too.
    double[] corners =
        Extrema.find(
                magnitude,
                axis.min(),
                axis.max(),
                field.cells(axis.min(), axis.max()),
                field.noise())
            .stream()
            .filter(e -> !e.maximum())
            .mapToDouble(Extremum::x)
            .toArray();
    double[] breaks = Arrays.stream(Vectors.join(desired.breaks(), corners)).sorted().toArray();
    double rate = (field.lobeCapacity() + 100) / (axis.max() - axis.min());
    return Quadrature.over(rate, breaks).integrate(x -> Math.pow(error(x), 2));
  }

  /** The same integral by the trapezoid rule. Goad's tables use a step of 0.005. */
  public double meanSquaredError(double step) {
    double span = axis.max() - axis.min();
    int cells = (int) Math.round(span / Check.range("step", step, span / Limits.DIRECTIONS, span));
    double[] squares =
        Vectors.map(Vectors.spaced(axis.min(), axis.max(), cells + 1), x -> Math.pow(error(x), 2));
    return (Vectors.sum(squares) - (squares[0] + squares[cells]) / 2) * span / cells;
  }

  /** The highest lobe that peaks where the shape is zero, as negative dB. */
  public double sidelobeLevelDb() {
    return levelDb(
        field.lobes().stream()
            .filter(lobe -> isZero(lobe.direction()))
            .mapToDouble(Lobe::magnitude)
            .max(),
        "no sidelobes: no lobe peaks where the shape is zero");
  }

  /** The largest ripple of the error inside the beam, as negative dB. The skirts do not count. */
  public double rippleDb() {
    return levelDb(
        Arrays.stream(errorTurns(false)).filter(x -> !isZero(x)).map(x -> Math.abs(error(x))).max(),
        "no ripple: the error has no turning point inside the beam");
  }

  /** The directions where the size of the error peaks, ascending, leaving out the jumps. */
  public double[] errorPeaks() {
    return errorTurns(true);
  }

  private double[] errorTurns(boolean peaksOnly) {
    double[] edges =
        Vectors.join(Vectors.join(new double[] {axis.min()}, desired.jumps()), axis.max());
    DoubleStream.Builder turns = DoubleStream.builder();
    for (int i = 1; i < edges.length; i++) {
      double from = edges[i - 1] + (desired.jumpsAt(edges[i - 1]) ? 1e-8 : 0);
      double to = edges[i] - (desired.jumpsAt(edges[i]) ? 1e-8 : 0);
      for (Extremum e :
          to > from
              ? Extrema.find(this::error, from, to, 256 + field.cells(from, to), field.noise())
              : List.<Extremum>of()) {
        boolean skirt = (e.x() == from && from > edges[i - 1]) || (e.x() == to && to < edges[i]);
        boolean peak = (e.maximum() ? e.value() : -e.value()) > field.noise();
        if (!skirt && (peak || !peaksOnly)) {
          turns.add(e.x());
        }
      }
    }
    return turns.build().toArray();
  }

  private boolean isZero(double x) {
    return desired.beside(x, -1) == 0 && desired.beside(x, 1) == 0;
  }

  private double levelDb(OptionalDouble amplitude, String lack) {
    double[] probes = Vectors.join(Vectors.spaced(axis.min(), axis.max(), 2001), desired.breaks());
    double top =
        Vectors.maxAbs(
            Vectors.map(
                probes,
                x -> Math.max(Math.abs(desired.beside(x, -1)), Math.abs(desired.beside(x, 1)))));
    Check.that(top > 0, "the desired shape is zero everywhere; levels need a beam to refer to");
    return Decibels.of(amplitude.orElseThrow(() -> new NoSuchMeasureException(lack)) / top);
  }

  /**
   * The steepness of the shape's last jump to zero: its height over the distance from the pattern's
   * last crossing of that height to its first null.
   */
  public double edgeSlope() {
    double edge =
        Arrays.stream(desired.jumps())
            .filter(x -> desired.beside(x, -1) == 0 || desired.beside(x, 1) == 0)
            .max()
            .orElseThrow(
                () -> new NoSuchMeasureException("no edge slope: the shape has no jump to zero"));
    int outward = desired.beside(edge, 1) == 0 ? 1 : -1;
    double height = Math.abs(desired.beside(edge, -outward));
    DoubleUnaryOperator beyond = x -> outward * Math.IEEEremainder(x - edge, 360);
    double foot =
        Arrays.stream(field.nulls())
            .map(beyond)
            .filter(d -> d > 0)
            .min()
            .orElseThrow(
                () -> new NoSuchMeasureException("no edge slope: no null follows the edge"));
    double crest =
        field.lobes().stream()
            .filter(lobe -> lobe.magnitude() >= height)
            .mapToDouble(Lobe::direction)
            .map(beyond)
            .filter(d -> d < foot)
            .max()
            .orElseThrow(
                () ->
                    new NoSuchMeasureException(
                        "no edge slope: the pattern never reaches the height of the edge"));
    double shoulder =
        Scalar.root(d -> magnitude.applyAsDouble(edge + outward * d) - height, crest, foot);
    return height / (foot - shoulder);
  }

  /** The largest size of the error in a region, as a field amplitude. */
  public double largestError(double from, double to) {
    return largest(x -> Math.abs(error(x)), axis.visible(from), axis.end(from, to));
  }

  /**
   * How far the error rises above a bound that varies with direction (Goad's eq. 3.3-2), as a field
   * amplitude. Zero or less means that the bound holds everywhere.
   */
  public double excessOver(DoubleUnaryOperator bound) {
    Shape limit = Shape.of(axis, bound);
    double[] edges =
        Vectors.join(Vectors.join(new double[] {axis.min()}, limit.jumps()), axis.max());
    return IntStream.range(1, edges.length)
        .mapToDouble(
            i ->
                largest(
                    x -> Math.abs(error(x)) - limit.at(x), edges[i - 1] + 1e-9, edges[i] - 1e-9))
        .max()
        .orElseThrow();
  }

  private double largest(DoubleUnaryOperator f, double from, double to) {
    double beside =
        Arrays.stream(desired.breaks())
            .flatMap(x -> DoubleStream.of(x - 1e-9, x + 1e-9, x + 360 - 1e-9, x + 360 + 1e-9))
            .filter(x -> x >= from && x <= to)
            .map(f)
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    return Math.max(beside, Extrema.highest(f, from, to, 256 + field.cells(from, to)).value());
  }

  @Override
  public String toString() {
    return "Fit to a desired shape, mean squared error " + Text.number(meanSquaredError());
  }
}
