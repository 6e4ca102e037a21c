package org.beamsmith.pattern;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.limits.Compliance;
import org.beamsmith.pattern.limits.Field;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Radiation;

/**
 * The result of checking a pattern against a {@link Mask}. The pattern is first scaled by the
 * smallest factor that brings it up to 0 dB at the peak, or to a shaped beam's lower limit. It is
 * not scaled if the mask specifies a {@link Mask#field}.
 */
public final class MaskFit implements Radiator {
  /** A fixed constraint counts as met to within this, which is the solvers' own precision. */
  private static final double SLACK_DB = 0.001;

  /** A lobe outside the mask's regions is high from this level, even if a ceiling is higher. */
  private static final double HIGH_DB = -10;

  private final Mask mask;
  private final Compliance compliance;
  private final Lazy<FarField> cut;
  private final List<Reading> readings;

  /**
   * The worst point of one region.
   *
   * @param limit the region
   * @param u where the pattern comes closest to its limit, or passes it furthest: u, or for a mask
   *     round the circle phi in degrees
   * @param roomDb the margin in dB there; negative if the limit is missed
   * @param direction the same place on the sphere
   */
  public record Reading(Limit limit, double u, double roomDb, Direction direction) {
    /** The worst point of one region of a linear array's pattern. */
    public Reading(Limit limit, double u, double roomDb) {
      this(limit, u, roomDb, new Zone.Arc(Axis.U, u, u).at(u));
    }

    /** Whether the pattern meets this region's limit. */
    public boolean met() {
      return roomDb >= (limit.pushed() ? 0 : -SLACK_DB);
    }
  }

  private MaskFit(Mask mask, Field field, Function<Compliance, FarField> cut) {
    Compliance found = new Compliance(mask.bounds(), field, d -> 0);
    this.mask = mask;
    this.compliance = found;
    this.cut = new Lazy<>(() -> cut.apply(found));
    this.readings = found.findings().stream().map(Compliance.Finding::reading).toList();
  }

  static MaskFit of(Mask mask, FarField cut) {
    Check.that(
        !mask.scale().onSphere(),
        "source has a pattern along one cut, but this mask has regions of the sphere; check a"
            + " PlanarArray or an AntennaArray");
    Check.that(
        cut.axis() == mask.scale().axis(),
        "source has a pattern over %s; this mask is over %s",
        cut.axis().symbol(),
        mask.scale().axis().symbol());
    boolean round = cut.axis() == Axis.PHI_DEG;
    ToDoubleFunction<Direction> place = round ? Direction::phiDeg : Direction::z;
    DoubleUnaryOperator magnitude = cut.magnitude();
    Field field =
        new Field(
            d -> magnitude.applyAsDouble(place.applyAsDouble(d)),
            d -> new Complex[] {cut.at(place.applyAsDouble(d))},
            Extent.of(cut.lobeCapacity() / (round ? 2 * Math.PI : 2)));
    return new MaskFit(mask, field, found -> cut);
  }

  static MaskFit of(Mask mask, SphereField sphere) {
    Radiation source = sphere.radiation();
    Field field = Field.of(source.field(), source.magnitude(), source.extent());
    return new MaskFit(mask, field, found -> cutFor(mask.scale(), sphere, found));
  }

  private static FarField cutFor(Mask.Scale scale, SphereField sphere, Compliance found) {
    if (scale.onSphere()) {
      return sphere.cutAtPhiDeg(
          found.beamPoints().stream().findFirst().map(Direction::phiDeg).orElse(0.0));
    }
    return scale == Mask.Scale.PHI_DEG
        ? sphere.cutAtThetaDeg(90)
        : sphere.cutThrough(Frame.GLOBAL.x(), Frame.GLOBAL.z()).facingDeg(0);
  }

  /** The mask. */
  public Mask mask() {
    return mask;
  }

  /**
   * The pattern, not scaled by {@link #gain}. For a mask on the sphere, this is the cut over theta
   * through the beam.
   */
  @Override
  public FarField pattern() {
    return cut.get();
  }

  /** The factor that scales the pattern to the mask's levels. It is not the antenna's gain. */
  public double gain() {
    return compliance.gain();
  }

  /** The worst point of each region. */
  public List<Reading> readings() {
    return readings;
  }

  /** The regions whose limits the pattern misses, worst first. */
  public List<Reading> misses() {
    return readings.stream()
        .filter(reading -> !reading.met())
        .sorted(Comparator.comparingDouble(reading -> Math.rint(1e4 * reading.roomDb())))
        .toList();
  }

  /** Whether the pattern meets the limit in every region. */
  public boolean met() {
    return readings.stream().allMatch(Reading::met);
  }

  /** The smallest margin in dB below any ceiling; or, if negative, the worst miss in any region. */
  public double marginDb() {
    return readings.stream()
        .filter(reading -> reading.limit().pushed() || !reading.met())
        .mapToDouble(Reading::roomDb)
        .min()
        .orElse(0);
  }

  /**
   * High lobes in directions that the mask does not specify, highest first, with levels on the
   * mask's scale. High means above -10 dB, or more than 1 dB above every ceiling. They violate no
   * limit, but are seldom wanted.
   */
  public List<SphereLobe> openLobes() {
    double high =
        mask.bounds().stream()
            .filter(bound -> bound.kind() == Limit.Kind.CEILING)
            .mapToDouble(bound -> Math.min(HIGH_DB, bound.highestDb() + 1))
            .max()
            .orElse(HIGH_DB);
    return compliance.openLobes(false).stream()
        .filter(lobe -> lobe.value() > high)
        .map(p -> new SphereLobe(p.direction(), Decibels.amplitude(p.value()) / gain(), p.value()))
        .toList();
  }

  /** What was found, in full. For the library's own methods; not part of the stable interface. */
  public Compliance compliance() {
    return compliance;
  }

  @Override
  public String toString() {
    String verdict =
        met()
            ? "The mask is met, with a margin of " + Text.fixed(marginDb(), 2) + " dB."
            : describeMisses();
    return verdict + describe(openLobes());
  }

  private String describeMisses() {
    List<Reading> misses = misses();
    Reading worst = misses.get(0);
    String first = compliance.findings().get(readings.indexOf(worst)).describeMiss(mask.scale());
    String others = misses.stream().skip(1).map(this::describe).collect(Collectors.joining("; "));
    return others.isEmpty() ? first : first + " It also misses " + others + ".";
  }

  private String describe(Reading miss) {
    return Text.format(
        "%s%s by %s dB at %s",
        miss.limit().kind() == Limit.Kind.BETWEEN ? "the limit in " : "",
        miss.limit(),
        Text.fixed(-miss.roomDb(), miss.roomDb() > -0.01 ? 4 : 2),
        mask.scale().describe(miss.direction()));
  }

  private String describe(List<SphereLobe> open) {
    if (open.isEmpty()) {
      return "";
    }
    return open.stream()
        .limit(3)
        .map(l -> Text.fixed(l.levelDb(), 1) + " dB at " + mask.scale().describe(l.direction()))
        .collect(
            Collectors.joining(
                "; ",
                (met() ? " But the" : " The")
                    + " pattern has "
                    + (open.size() == 1 ? "a high lobe" : open.size() + " high lobes")
                    + " where the mask sets no sidelobe limit: ",
                (open.size() > 3 ? "; and more" : "") + "."));
  }
}
