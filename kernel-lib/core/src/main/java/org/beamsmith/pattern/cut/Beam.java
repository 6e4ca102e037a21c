package org.beamsmith.pattern.cut;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Units;

/**
 * The lobes of a cut, sorted into its main beam and its sidelobes. These rules are the only ones: a
 * field on the sphere asks them of its great circles.
 */
public final class Beam {
  /** A field at half power. */
  public static final double HALF_POWER = Math.sqrt(0.5);

  /** The weaker lobe of a pair that straddles the aim is at least this share of the stronger. */
  public static final double AIMED_TWIN = 0.1;

  /** Lobes within this share of each other are equal. */
  public static final double TIE = 1e-8;

  private static final double TWIN = Decibels.amplitude(-1);

  private static final double TWIN_DIP = Decibels.amplitude(-10);

  /** Elements that add to this share of their most are in step, as in a grating lobe. */
  private static final double IN_STEP = 0.95;

  /** A minimum on the edge of visible space is a null only if it is this deep. */
  private static final double NULL_DEPTH = 1e-5;

  private final Axis axis;
  private final DoubleUnaryOperator magnitude;
  private final Cues cues;
  private final TurningPoints points;

  /** The highest maximum of all. */
  private final int peak;

  /** The highest maximum of the main beam. */
  private final int top;

  /** The top's own lobe, ripples included. */
  private final Span lobe;

  /** The same with its twin, if the pattern is a difference pattern. */
  private final Span main;

  /** The indices of a first and a last maximum. */
  private record Span(int first, int last) {
    Span with(Span other) {
      return new Span(Math.min(first, other.first), Math.max(last, other.last));
    }

    IntStream maxima() {
      return IntStream.iterate(first, i -> i <= last, i -> i + 2);
    }
  }

  /** Scans a magnitude in so many cells. Detail within {@code rounding} does not count. */
  public Beam(Axis axis, DoubleUnaryOperator magnitude, int cells, double rounding, Cues cues) {
    this.axis = axis;
    this.magnitude = magnitude;
    this.cues = cues;
    this.points = new TurningPoints(axis, magnitude, cells, rounding, cues);
    this.peak = highest(points.maxima());
    this.top = summitOf(start());
    this.lobe = across(top, points.value(top));
    this.main = withTwin();
  }

  /** Of equal maxima, the one nearest the aim, and then the one on its positive side. */
  private int highest(IntStream maxima) {
    int[] all = maxima.toArray();
    double most = 0;
    for (int i : all) {
      most = Math.max(most, points.value(i));
    }
    int best = all[0];
    double nearest = Double.POSITIVE_INFINITY;
    for (int i : all) {
      if (points.value(i) >= most * (1 - TIE)
          && apart(points.place(i), cues.aim() + 1e-5) < nearest) {
        best = i;
        nearest = apart(points.place(i), cues.aim() + 1e-5);
      }
    }
    return best;
  }

  private static double apart(double a, double b) {
    return Math.abs(Math.IEEEremainder(a - b, 360));
  }

  /** A maximum of the main beam. */
  private int start() {
    if (cues.pin().isPresent()) {
      return points.holding(cues.pin().getAsDouble());
    }
    if (cues.named() != null && points.maxima().anyMatch(i -> named(points.place(i)))) {
      return highest(points.maxima().filter(i -> named(points.place(i))));
    }
    if (named(cues.aim())) {
      return points.holding(cues.aim());
    }
    if (cues.named() != null && points.maxima().anyMatch(this::touchesNamed)) {
      return highest(points.maxima().filter(this::touchesNamed));
    }
    if (cues.trust() != Trust.STEERED) {
      return peak;
    }
    int holder = points.holding(cues.aim());
    int aimed =
        highest(
            IntStream.of(holder - 2, holder, holder + 2)
                .filter(
                    i -> i == holder || (points.has(i) && aimsAtDip((i + holder) / 2, holder))));
    double coherence = Math.max(coherence(cues.aim()), coherence(points.place(aimed)));
    return coherence >= HALF_POWER * coherence(points.place(peak)) ? aimed : peak;
  }

  /** Whether the aim lies in a dip, and not on the lobe beside it, as in a difference beam. */
  private boolean aimsAtDip(int dip, int beside) {
    // On the circle, two lobes back to back are no pair unless they were steered so.
    boolean trusted =
        axis == Axis.U ? cues.trust() != Trust.UNKNOWN : cues.trust() == Trust.STEERED;
    return trusted
        && apart(cues.aim(), points.place(dip))
            < apart(points.place(beside), points.place(dip)) / 4;
  }

  /** The field over what it would be with every element in phase. */
  private double coherence(double x) {
    return magnitude.applyAsDouble(x) / (cues.inPhase().applyAsDouble(x) + Double.MIN_NORMAL);
  }

  private boolean named(double x) {
    DoublePredicate beam = cues.named();
    return beam != null && beam.test(x);
  }

  private boolean touchesNamed(int i) {
    return cues.named() != null
        && Arrays.stream(Vectors.spaced(edge(i, -1), edge(i, 1), 65)).anyMatch(this::named);
  }

  private double edge(int i, int side) {
    return points.place(points.has(i + side) ? i + side : i);
  }

  /** A lobe was named if it peaks in the named directions, or is high and reaches into them. */
  private boolean isNamed(int i, double height) {
    return named(points.place(i)) || (points.value(i) > HALF_POWER * height && touchesNamed(i));
  }

  private int summitOf(int start) {
    int best = highest(across(start, points.value(start)).maxima());
    int found = points.value(best) > points.value(start) * (1 + TIE) ? best : start;
    return points.period == 0 ? found : points.period + found % points.period;
  }

  /** Spreads from a maximum across every dip that stays above half power, or that was named. */
  private Span across(int start, double height) {
    int first = start;
    int last = start;
    int most = points.period == 0 ? points.size() : points.period - 2;
    while (last - first < most && joins(first, -1, height)) {
      first -= 2;
    }
    while (last - first < most && joins(last, 1, height)) {
      last += 2;
    }
    return new Span(first, last);
  }

  private boolean joins(int i, int side, double height) {
    return points.has(i + 2 * side)
        && (points.value(i + side) > HALF_POWER * height
            || (named(points.place(i + side)) && isNamed(i + 2 * side, height)));
  }

  private Span withTwin() {
    if (isNamed(top, points.value(top))) {
      return lobe;
    }
    for (int side : cues.trust() == Trust.STEERED ? new int[] {-1, 1} : new int[0]) {
      int end = side < 0 ? lobe.first() : lobe.last();
      if (points.has(end + side) && aimsAtDip(end + side, top)) {
        return neighbour(end, side, AIMED_TWIN).map(lobe::with).orElse(lobe);
      }
    }
    Optional<Span> before = twin(lobe.first(), -1);
    Optional<Span> after = twin(lobe.last(), 1);
    if (before.isPresent() == after.isPresent()) {
      return lobe;
    }
    Span both = lobe.with(before.orElseGet(after::orElseThrow));
    // A third equal lobe in the row makes them grating lobes.
    boolean row =
        neighbour(both.first(), -1, TWIN).or(() -> neighbour(both.last(), 1, TWIN)).isPresent();
    return row ? lobe : both;
  }

  /** The other half of a difference beam. A grating lobe can be as near and as high. */
  private Optional<Span> twin(int end, int side) {
    if (!points.has(end + 2 * side)) {
      return Optional.empty();
    }
    double reach = Math.abs(points.place(end + side) - points.place(top));
    if (aimsAtDip(end + side, top)) {
      return neighbour(end, side, TWIN);
    }
    boolean sumBeam =
        (cues.trust() == Trust.STEERED && apart(cues.aim(), points.place(top)) < reach)
            || coherence(points.place(top)) > IN_STEP;
    boolean near = degreesBetween(points.place(top), points.place(end + 2 * side)) <= 90;
    // Unless the aim says so, a pair needs a real null between two whole lobes.
    boolean parted =
        points.value(end + side) < TWIN_DIP * points.value(top) && points.has(end + 3 * side);
    return near && parted && !sumBeam ? neighbour(end, side, TWIN) : Optional.empty();
  }

  private Optional<Span> neighbour(int end, int side, double share) {
    int next = end + 2 * side;
    if (!points.has(next)
        || (axis == Axis.PHI_DEG && apart(points.place(next), points.place(top)) > 120)) {
      return Optional.empty();
    }
    return Optional.of(across(next, points.value(top)))
        .filter(span -> span.maxima().anyMatch(i -> reaches(i, share)));
  }

  /** Whether a lobe is a share of the top; or would be, if the elements did not weaken it. */
  private boolean reaches(int i, double share) {
    return points.value(i) >= share * points.value(top)
        || (points.value(i) >= AIMED_TWIN * points.value(top)
            && coherence(points.place(i)) > share * coherence(points.place(top)));
  }

  private double degreesBetween(double from, double to) {
    return Math.abs(
        axis == Axis.U ? Units.offBroadsideDeg(to) - Units.offBroadsideDeg(from) : to - from);
  }

  /** The magnitude of the highest lobe. */
  public double peakMagnitude() {
    return points.value(peak);
  }

  /** The highest lobe. */
  public Lobe peak() {
    return lobeAt(peak);
  }

  /** The highest lobe of the main beam. */
  public Lobe mainLobe() {
    return lobeAt(highest(main.maxima()));
  }

  private boolean same(int a, int b) {
    return points.period == 0 ? a == b : (a - b) % points.period == 0;
  }

  /** Where the other half of a difference beam peaks. */
  public OptionalDouble twinDirection() {
    return main.maxima()
        .filter(i -> i < lobe.first() || i > lobe.last())
        .mapToDouble(this::direction)
        .findFirst();
  }

  private Lobe lobeAt(int i) {
    double height = points.value(i);
    return new Lobe(
        direction(i),
        height,
        Math.min(0, Decibels.of(height / peakMagnitude())),
        points.has(i - 1) ? direction(i - 1) : axis.min(),
        points.has(i + 1) ? direction(i + 1) : axis.max());
  }

  private double direction(int i) {
    double x = points.place(i);
    double turned = x - 360 * Math.floor(x / 360);
    // A peak is located to a few millionths of a degree, so this one is on 0, not short of 360.
    return axis == Axis.U ? x : turned > 360 - 1e-4 ? 0 : turned;
  }

  /** Every lobe, in ascending direction. */
  public List<Lobe> lobes() {
    return lobesAt(points.maxima());
  }

  /** The lobes outside the main beam, in ascending direction. */
  public List<Lobe> sidelobes() {
    return lobesAt(sideMaxima());
  }

  /** The magnitudes of those lobes. */
  public DoubleStream sidelobeMagnitudes() {
    return sideMaxima().mapToDouble(points::value);
  }

  private IntStream sideMaxima() {
    IntStream outside =
        points.period == 0
            ? points.once().filter(i -> i < main.first() || i > main.last())
            : IntStream.range(main.last() + 1, main.first() + points.period);
    return outside.filter(
        i -> points.isMaximum(i) && !isNamed(i, points.value(top)) && !isImage(i));
  }

  private boolean isImage(int i) {
    double image = cues.image().applyAsDouble(points.place(i));
    if (image == points.place(i)) {
      return false;
    }
    int held = points.holding(image);
    return main.maxima().anyMatch(m -> same(m, held));
  }

  private IntStream tiedMaxima() {
    boolean settled =
        cues.trust() != Trust.UNKNOWN || cues.named() != null || cues.pin().isPresent();
    return settled
        ? IntStream.empty()
        : sideMaxima().filter(i -> points.value(i) >= points.value(top) * (1 - TIE));
  }

  /** The lobes as high as the main one, if nothing says which is meant. */
  public List<Lobe> ties() {
    return lobesAt(tiedMaxima());
  }

  private List<Lobe> lobesAt(IntStream maxima) {
    return maxima
        .mapToObj(this::lobeAt)
        .sorted(Comparator.comparingDouble(Lobe::direction))
        .toList();
  }

  /** The minima under half power, ascending. */
  public double[] nulls() {
    return points.once().filter(this::isNull).mapToDouble(this::direction).sorted().toArray();
  }

  private boolean isNull(int i) {
    boolean edge = points.period == 0 && (i == 0 || i == points.size() - 1);
    return points.has(i)
        && !points.isMaximum(i)
        && points.value(i) <= (edge ? NULL_DEPTH : HALF_POWER) * points.value(top);
  }

  /** The angle between the outermost half-power points of the main lobe. */
  public double halfPowerWidthDeg() {
    return unlessTied(halfPowerWidthDeg(lobe), this::halfPowerWidthDeg);
  }

  private double halfPowerWidthDeg(Span span) {
    int[] high =
        span.maxima().filter(i -> points.value(i) > HALF_POWER * points.value(top)).toArray();
    return widthDeg(
        halfPower(high[0], -1), halfPower(high[high.length - 1], 1), "never falls to half power");
  }

  private OptionalDouble halfPower(int i, int side) {
    double half = HALF_POWER * points.value(top);
    // Two elements a quarter wave apart reach half power exactly at the edge.
    if (!points.has(i + side) || points.value(i + side) > half * (1 + 1e-12)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Scalar.root(
            x -> magnitude.applyAsDouble(x) - half, points.place(i), points.place(i + side)));
  }

  /** The angle between the nulls that bound the main beam. */
  public double firstNullWidthDeg() {
    double width = firstNullWidthDeg(main);
    return main.equals(lobe) ? unlessTied(width, this::firstNullWidthDeg) : width;
  }

  private double firstNullWidthDeg(Span span) {
    return widthDeg(nullAt(span.first() - 1), nullAt(span.last() + 1), "has no null");
  }

  private OptionalDouble nullAt(int i) {
    return isNull(i) ? OptionalDouble.of(points.place(i)) : OptionalDouble.empty();
  }

  private double unlessTied(double width, ToDoubleFunction<Span> widthOf) {
    tiedMaxima()
        .forEach(
            i ->
                Ties.refuseUnlike(
                    width,
                    widthOf.applyAsDouble(across(i, points.value(top))),
                    Text.format(
                        "%s = %s and %s",
                        axis == Axis.U ? "u" : "angle",
                        Text.fixed(direction(top), 3),
                        Text.fixed(direction(i), 3))));
    return width;
  }

  private boolean isUnknown(double x) {
    return (axis == Axis.PHI_DEG || Math.abs(x) <= 1) && !cues.known().test(x);
  }

  /** A beam that reaches the axis goes on through it, as a cone. */
  private double widthDeg(OptionalDouble before, OptionalDouble after, String lack) {
    if (before.stream().anyMatch(x -> isUnknown(x - 1e-7))
        || after.stream().anyMatch(x -> isUnknown(x + 1e-7))) {
      throw new NoSuchMeasureException("no beamwidth: the samples end inside the main beam");
    }
    if (before.isPresent() && after.isPresent()) {
      return degreesBetween(before.getAsDouble(), after.getAsDouble());
    }
    if (axis == Axis.PHI_DEG || (before.isEmpty() && after.isEmpty())) {
      throw new NoSuchMeasureException(
          "no beamwidth: the pattern " + (points.size() == 1 ? "is omnidirectional" : lack));
    }
    return 2 * Units.thetaDeg(before.isPresent() ? before.getAsDouble() : -after.orElseThrow());
  }
}
