package org.beamsmith.synthesis.mask.problem;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.source.model.Layout;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;

/**
 * What a design must do, stated once for every method.
 *
 * <ul>
 *   <li>The limits are the mask's bounds, each with its tolerance, and those on the weights.
 *   <li>The conditions are the frequencies and scan positions at which they hold.
 *   <li>The objective is the margin, the gain or the field for a given peak power. Among designs
 *       that are as good, the simpler is kept, or the one with smaller weights.
 * </ul>
 *
 * <p>{@link Unknowns} says what may change, and {@link Evaluation} is the one judge of a result.
 */
public final class Problem {
  /** The beam of one set of weights wanders over a band or a scan. It may lose half its power. */
  private static final double WANDER_DB = 3;

  /** Equal amplitudes cannot point a beam, and a measured beam is not exactly like its image. */
  private static final double ROUGH_DB = 0.5;

  /** The search over phase states resolves the top of a beam no better than this. */
  private static final double FINEST_DB = 0.03;

  /** The share of built arrays that a robust design may lose to its errors. */
  private static final double LOST = 0.05;

  private static final Extent PROBE = Extent.of(5);

  public final Settings settings;

  /** The band and the scan, over all of which the mask must hold. */
  public final OperatingRange range;

  /** The first is the nearest to the mask as it was given. */
  public final List<Condition> conditions;

  /** The lowest ceiling or field error, as an amplitude; 1 if there is none. */
  public final double lowest;

  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);

  /** The problem that some settings state, at first at the extremes of its range. */
  public static Problem of(Settings settings) {
    OperatingRange range = new OperatingRange(settings, judgedBy(settings));
    return new Problem(settings, range, range.corners());
  }

  private Problem(Settings settings, OperatingRange range, List<Condition> conditions) {
    this.range = range;
    this.settings = settings;
    this.conditions = conditions;
    conditions.get(0).mask().bounds().forEach(bound -> kinds.add(bound.kind()));
    this.lowest =
        conditions.get(0).mask().limits().stream()
            .filter(Limit::pushed)
            .mapToDouble(limit -> Decibels.amplitude(limit.db()))
            .min()
            .orElse(1);
  }

  /** The user's mask, with room for the beam to wander where the hardware cannot prevent it. */
  public static Mask judgedBy(Settings s) {
    return s.mask.pointingLossDb() > 0 || wanderDb(s) == 0
        ? s.mask
        : s.mask.withPointingLossDb(wanderDb(s));
  }

  private static double wanderDb(Settings s) {
    List<Kind> beam = s.mask.bounds().stream().filter(Bound::isBeam).map(Bound::kind).toList();
    boolean imaged =
        s.array != null && s.mask.scale() != Mask.Scale.UV && beam.equals(List.of(Kind.PEAK));
    // Stepped hardware holds an equality only to its step: a peak's direction, or two peaks'
    // levels.
    double ofPhases = s.phaseBits > 0 ? Math.max(FINEST_DB, Math.pow(2, -s.phaseBits)) : 0;
    double ofLevels = beam.size() > 1 && beam.contains(Kind.PEAK) ? s.attenuatorStepDb / 2 : 0;
    boolean rough = imaged || (!s.canPoint() && ofPhases == 0);
    return s.hasRange()
        ? WANDER_DB
        : rough ? ROUGH_DB : Math.min(ROUGH_DB, Math.max(ofPhases, ofLevels));
  }

  /** Whether the user's beam is to peak exactly in its stated direction. */
  public boolean pointsExactly() {
    return settings.canPoint()
        && !settings.hasRange()
        && !settings.isStepped()
        && settings.mask.pointingLossDb() == 0;
  }

  /** The middle of a mask's beam, to which the weights are steered. */
  public static Direction aim(Mask mask) {
    List<Bound> beams =
        mask.bounds().stream().filter(b -> b.isBeam() && b.kind() != Kind.FIELD).toList();
    List<Direction> all = beams.stream().flatMap(b -> b.zone().grid(PROBE, 2).stream()).toList();
    if (all.size() <= 1) {
      return all.isEmpty() ? Frame.GLOBAL.x() : all.get(0);
    }
    if (mask.scale() == Mask.Scale.PHI_DEG
        || all.stream().anyMatch(d -> mask.scale().onSphere() && d.z() < 0)) {
      double[] sum = new double[3];
      all.forEach(d -> Vectors.addScaled(sum, 1.0 / all.size(), Layout.components(d)));
      return Vectors.norm(sum) < 0.05 ? all.get(0) : Direction.of(sum[0], sum[1], sum[2]);
    }
    double u = middle(all, mask.scale().onSphere() ? Direction::x : Direction::z);
    double v = middle(all, Direction::y);
    double rest = Math.sqrt(Math.max(0, 1 - u * u - v * v));
    return mask.scale().onSphere() ? Direction.of(u, v, rest) : Direction.of(rest, 0, u);
  }

  private static double middle(List<Direction> all, ToDoubleFunction<Direction> part) {
    double[] values = all.stream().mapToDouble(part).toArray();
    double middle = (Vectors.min(values) + Vectors.max(values)) / 2;
    return Math.abs(middle) < 1e-12 ? 0 : middle;
  }

  /** The same conditions with changed settings. */
  public Problem with(Consumer<Settings> change) {
    return new Problem(settings.with(change), range, conditions);
  }

  /** The same settings at other conditions. */
  public Problem at(List<Condition> others) {
    return new Problem(settings, range, others);
  }

  /** Without the limits on the weights that are not convex. */
  public Problem relaxed() {
    return with(
        s -> {
          s.maxRatio = Double.POSITIVE_INFINITY;
          s.maxReflection = Double.POSITIVE_INFINITY;
        });
  }

  /** Without errors, a band or a scan, and for the gain in place of the peak power. */
  public Problem idealised() {
    return of(
        settings.with(
            s -> {
              s.objective = s.objective == Objective.EIRP ? Objective.GAIN : s.objective;
              s.error = 0;
              s.band = new double[0];
              s.scan = new double[0];
            }));
  }

  /** The first condition. */
  public Condition nominal() {
    return conditions.get(0);
  }

  /** Its bounds of some kinds. */
  public List<Bound> of(Kind... kinds) {
    return nominal().mask().bounds().stream()
        .filter(b -> Arrays.asList(kinds).contains(b.kind()))
        .toList();
  }

  /** Whether the mask has a bound of a kind. */
  public boolean has(Kind kind) {
    return kinds.contains(kind);
  }

  /** Whether the mask has ceilings or fields. */
  public boolean hasCeilings() {
    return has(Kind.CEILING) || has(Kind.FIELD);
  }

  /** Whether those are pushed down, as opposed to held while the gain is raised. */
  public boolean pushes() {
    return settings.objective == Objective.MARGIN && hasCeilings();
  }

  /** Whether the aim is a gain that is counted at the lowest point of a band. */
  public boolean liftsBand() {
    return settings.objective != Objective.MARGIN && has(Kind.BAND);
  }

  /** Whether the phase of the beam is free to vary, which makes the problem non-convex. */
  public boolean shaped() {
    return has(Kind.BAND) || of(Kind.PEAK).size() > 1;
  }

  /** Whether the aim is the margin of one peak over ceilings, with no null or band to hold. */
  public boolean isPlainPencil() {
    return pushes() && has(Kind.PEAK) && of(Kind.PEAK, Kind.NULL, Kind.BAND).size() == 1;
  }

  /** Whether the mask is on the sphere, where a pattern has far more lobes than along a cut. */
  public boolean onSphere() {
    return nominal().mask().scale().onSphere();
  }

  /**
   * Whether free weights on an array make a convex problem. A peak's phase costs nothing to fix;
   * but a second phase, a choice of polarisation or the place of a difference beam's lobes does.
   */
  public boolean isConvex(ArrayMap map) {
    boolean oneAtATime = conditions.size() == 1 || has(Kind.FIELD);
    return oneAtATime
        && !shaped()
        && !has(Kind.DIFFERENCE)
        && !settings.limitsWeights()
        && of(Kind.PEAK).stream()
            .allMatch(b -> isOnePolarisation(map.rows(nominal(), b, b.first())));
  }

  private static boolean isOnePolarisation(List<Row> rows) {
    Phasors a = rows.get(0).values;
    Phasors b = rows.get(rows.size() - 1).values;
    double shared = a.dot(new Phasors(b.re, Vectors.times(b.im, -1))).abs();
    return shared * shared >= (1 - 1e-12) * a.power() * b.power();
  }

  /** Whether mask and element are the same in each direction and its image. */
  public boolean isEven(ArrayMap map) {
    List<Bound> bounds =
        nominal().mask().bounds().stream().filter(b -> b.kind() != Kind.BETWEEN).toList();
    return settings.scan.length == 0
        && !Double.isFinite(settings.maxReflection)
        && bounds.stream()
            .allMatch(
                b ->
                    Stream.concat(
                            b.jumps().stream(), b.zone().grid(PROBE, onSphere() ? 3 : 20).stream())
                        .allMatch(d -> isMirrored(map, bounds, b, d)));
  }

  private boolean isMirrored(ArrayMap map, List<Bound> bounds, Bound bound, Direction d) {
    ToDoubleFunction<Direction> element =
        x -> map instanceof LineMap line ? line.element(x.z()) : map.strongestElement(nominal(), x);
    return map.image(d)
        .filter(image -> Math.abs(element.applyAsDouble(d) - element.applyAsDouble(image)) < 1e-9)
        .filter(
            image ->
                bounds.stream()
                    .anyMatch(
                        other ->
                            other.kind() == bound.kind()
                                && other.zone().contains(image)
                                && Math.abs(other.allowed(image) / bound.allowed(d) - 1) < 1e-6
                                && Math.abs(other.wanted(image) - bound.wanted(d)) < 1e-9))
        .isPresent();
  }

  /** A bound's directions, so many to a lobe; only those in the kept half, if half is enough. */
  public static List<Direction> grid(
      ArrayMap map, Condition condition, Bound bound, double perLobe, boolean half) {
    Zone zone = bound.zone();
    if (half
        && zone instanceof Zone.Arc arc
        && arc.axis() == Axis.U
        && arc.from() < 0
        && arc.to() >= 0) {
      zone = new Zone.Arc(Axis.U, 0, arc.to());
    }
    return Stream.concat(zone.grid(map.extent(condition), perLobe).stream(), bound.jumps().stream())
        .filter(d -> !half || map.inKeptHalf(d))
        .toList();
  }

  /**
   * What random errors add to the field at all but a few of the arrays, for weights of norm 1 and
   * an element of 1. The error field is Rayleigh, and has about two chances in each lobe to be
   * large.
   */
  public double errorAllowance(ArrayMap map) {
    double across = map.extent(nominal()).width() + 1;
    double lobes =
        onSphere()
            ? Math.PI * across * across
            : (nominal().mask().scale() == Mask.Scale.PHI_DEG ? 2 * Math.PI : 2) * across;
    return settings.error * Math.sqrt(Math.log(2 * lobes / LOST));
  }
}
