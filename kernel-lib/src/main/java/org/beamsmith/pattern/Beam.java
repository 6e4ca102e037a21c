package org.beamsmith.pattern;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.numeric.extrema.Scalar;

/** The turning points of a pattern, sorted into its main beam and its sidelobes. */
final class Beam {
  private static final double HALF_POWER = Math.sqrt(0.5);
  private static final double TWIN = Decibels.amplitude(-1);

  /** A minimum on the edge of visible space is a null only if it is this deep. */
  private static final double NULL_DEPTH = 1e-5;

  private final Axis axis;
  private final DoubleUnaryOperator magnitude;

  /** On the circle these run round three times, with the peak in the middle turn. */
  private final List<Extremum> points;

  private final int period;
  private final int peak;

  /** The indices of the first and last maxima of the peak's own lobe, ripples included. */
  private final Span lobe;

  /** The same with its twin, if the pattern is a difference pattern. */
  private final Span main;

  private record Span(int first, int last) {}

  Beam(Axis axis, DoubleUnaryOperator magnitude, int cells, double noise, double aim) {
    this.axis = axis;
    this.magnitude = magnitude;
    List<Extremum> found =
        axis == Axis.U
            ? Extrema.find(magnitude, -1, 1, cells, noise)
            : oneTurn(magnitude, cells, noise);
    if (found.isEmpty()) {
      found = List.of(new Extremum(aim, magnitude.applyAsDouble(aim), true));
    }
    this.period = axis == Axis.U || found.size() == 1 ? 0 : found.size();
    this.points = period == 0 ? found : threeTurns(found);
    this.peak = period + highest(found, aim);
    this.lobe = across(peak);
    this.main = withTwin();
  }

  /** Cuts the circle at its lowest sample, so that no lobe straddles the cut. */
  private static List<Extremum> oneTurn(DoubleUnaryOperator f, int cells, double noise) {
    double step = 360.0 / cells;
    double lowest = step * Vectors.argMax(Vectors.of(cells, i -> -f.applyAsDouble(i * step)));
    double cut =
        Scalar.argMax(x -> -Math.pow(f.applyAsDouble(x), 2), lowest - step, lowest, lowest + step);
    List<Extremum> found = new ArrayList<>(Extrema.find(f, cut, cut + 360, cells, noise));
    // The cut is a minimum only to within rounding, which may leave a sliver of a lobe at an end.
    while (!found.isEmpty() && found.get(0).maximum()) {
      found.remove(0);
    }
    if (!found.isEmpty()) {
      int spare = found.get(found.size() - 1).maximum() ? 2 : 1;
      found.subList(found.size() - spare, found.size()).clear();
    }
    return found;
  }

  private static List<Extremum> threeTurns(List<Extremum> turn) {
    return IntStream.of(-360, 0, 360)
        .boxed()
        .flatMap(
            shift -> turn.stream().map(e -> new Extremum(e.x() + shift, e.value(), e.maximum())))
        .toList();
  }

  /** Of equal peaks, the one nearest the aim, and then the one on its positive side. */
  private int highest(List<Extremum> found, double aim) {
    double top = found.stream().mapToDouble(Extremum::value).max().orElseThrow();
    int best = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < found.size(); i++) {
      double distance = Math.abs(Math.IEEEremainder(found.get(i).x() - aim - 1e-5, 360));
      if (found.get(i).maximum() && value(found, i) >= top * (1 - 1e-9) && distance < nearest) {
        best = i;
        nearest = distance;
      }
    }
    return best;
  }

  private static double value(List<Extremum> list, int i) {
    return list.get(i).value();
  }

  private boolean has(int i) {
    return i >= 0 && i < points.size();
  }

  /** Spreads from a maximum across every dip that stays above half power. */
  private Span across(int start) {
    double half = HALF_POWER * peakMagnitude();
    int first = start;
    int last = start;
    while (has(first - 2) && value(points, first - 1) > half) {
      first -= 2;
    }
    while (has(last + 2) && value(points, last + 1) > half) {
      last += 2;
    }
    return new Span(first, last);
  }

  private Span withTwin() {
    Optional<Span> before = twin(lobe.first() - 2);
    Optional<Span> after = twin(lobe.last() + 2);
    if (before.isPresent() == after.isPresent()) {
      return lobe;
    }
    Span both = new Span(before.orElse(lobe).first(), after.orElse(lobe).last());
    // A third equal lobe in the row makes them grating lobes.
    return twin(both.first() - 2).isPresent() || twin(both.last() + 2).isPresent() ? lobe : both;
  }

  private Optional<Span> twin(int start) {
    if (!has(start) || Math.abs(points.get(start).x() - peakDirection()) > 90) {
      return Optional.empty();
    }
    Span span = across(start);
    boolean equal =
        IntStream.rangeClosed(span.first(), span.last())
            .anyMatch(i -> value(points, i) >= TWIN * peakMagnitude());
    return equal ? Optional.of(span) : Optional.empty();
  }

  double peakMagnitude() {
    return value(points, peak);
  }

  /** Not wrapped on the circle. */
  double peakDirection() {
    return points.get(peak).x();
  }

  Lobe peak() {
    return lobeAt(peak);
  }

  private Lobe lobeAt(int i) {
    double height = value(points, i);
    return new Lobe(
        direction(i),
        height,
        Math.min(0, Decibels.of(height / peakMagnitude())),
        has(i - 1) ? direction(i - 1) : axis.min(),
        has(i + 1) ? direction(i + 1) : axis.max());
  }

  private double direction(int i) {
    double x = axis.visible(points.get(i).x());
    // A peak is located to a few millionths of a degree, so this one is on 0, not just short of
    // 360.
    return x > 360 - 1e-4 ? 0 : x;
  }

  private IntStream outsideMainBeam() {
    return period == 0
        ? IntStream.range(0, points.size()).filter(i -> i < main.first() || i > main.last())
        : IntStream.range(main.last() + 1, main.first() + period);
  }

  List<Lobe> lobes() {
    return lobesAmong(period == 0 ? IntStream.range(0, points.size()) : IntStream.range(0, period));
  }

  List<Lobe> sidelobes() {
    return lobesAmong(outsideMainBeam());
  }

  private List<Lobe> lobesAmong(IntStream indices) {
    return indices
        .filter(i -> points.get(i).maximum())
        .mapToObj(this::lobeAt)
        .sorted(Comparator.comparingDouble(Lobe::direction))
        .toList();
  }

  double[] nulls() {
    return IntStream.range(0, period == 0 ? points.size() : period)
        .filter(this::isNull)
        .mapToDouble(this::direction)
        .sorted()
        .toArray();
  }

  private boolean isNull(int i) {
    boolean edge = period == 0 && (i == 0 || i == points.size() - 1);
    return has(i)
        && !points.get(i).maximum()
        && value(points, i) <= (edge ? NULL_DEPTH : HALF_POWER) * peakMagnitude();
  }

  double halfPowerWidthDeg() {
    return widthDeg(
        halfPower(lobe.first(), -1), halfPower(lobe.last(), 1), "never falls to half power");
  }

  private OptionalDouble halfPower(int top, int side) {
    double half = HALF_POWER * peakMagnitude();
    // Two elements a quarter wave apart reach half power exactly at the edge.
    if (!has(top + side) || value(points, top + side) > half * (1 + 1e-12)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Scalar.root(
            x -> magnitude.applyAsDouble(x) - half,
            points.get(top).x(),
            points.get(top + side).x()));
  }

  double firstNullWidthDeg() {
    return widthDeg(nullAt(main.first() - 1), nullAt(main.last() + 1), "has no null");
  }

  private OptionalDouble nullAt(int i) {
    return isNull(i) ? OptionalDouble.of(points.get(i).x()) : OptionalDouble.empty();
  }

  /** A beam that reaches the axis goes on through it, as a cone. */
  private double widthDeg(OptionalDouble before, OptionalDouble after, String lack) {
    if (before.isEmpty() && after.isEmpty()) {
      throw new NoSuchMeasureException(
          "no beamwidth: the pattern " + (points.size() == 1 ? "is omnidirectional" : lack));
    }
    if (axis == Axis.PHI_DEG) {
      return after.orElseThrow() - before.orElseThrow();
    }
    if (before.isEmpty() || after.isEmpty()) {
      return 2 * Units.thetaDeg(before.isPresent() ? before.getAsDouble() : -after.orElseThrow());
    }
    return Units.offBroadsideDeg(after.getAsDouble()) - Units.offBroadsideDeg(before.getAsDouble());
  }
}
