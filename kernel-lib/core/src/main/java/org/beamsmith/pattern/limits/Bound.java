package org.beamsmith.pattern.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.Peak;
import org.jspecify.annotations.Nullable;

/** One limit of a mask with the directions that it holds in, on whatever scale they were given. */
public final class Bound {
  private final Limit limit;
  private final Zone zone;
  private final Mask.Scale scale;
  private final ToDoubleFunction<Direction> wanted;
  private final double level;
  private @Nullable Polarisation component;
  private @Nullable Direction side;
  private List<Zone> lobeZones = List.of();
  private @Nullable Slope slope;
  private double[] stated = {};

  /** A limit over a zone, with the field that it wants there. */
  public Bound(Limit limit, Zone zone, Mask.Scale scale, ToDoubleFunction<Direction> wanted) {
    this.limit = limit;
    this.zone = zone;
    this.scale = scale;
    this.wanted = wanted;
    this.level = Decibels.amplitude(limit.kind() == Kind.BAND ? limit.db() / 2 : limit.db());
  }

  /** A limit over a stretch of a cut, whose wanted field is a function of the place on it. */
  public static Bound onArc(
      Kind kind,
      Zone.Arc arc,
      Mask.Scale scale,
      DoubleUnaryOperator wanted,
      double db,
      String name) {
    return new Bound(
        new Limit(kind, arc.from(), arc.to(), wanted, db, name),
        arc,
        scale,
        d -> wanted.applyAsDouble(arc.place(d)));
  }

  /** A limit on the sphere. */
  public static Bound onSphere(
      Kind kind,
      Zone zone,
      Mask.Scale scale,
      ToDoubleFunction<Direction> wanted,
      double db,
      String name) {
    return new Bound(
        new Limit(kind, Double.NaN, Double.NaN, x -> Double.NaN, db, name), zone, scale, wanted);
  }

  private Bound keeping(Bound copy) {
    copy.component = component;
    copy.side = side;
    copy.lobeZones = lobeZones;
    copy.slope = slope;
    copy.stated = stated;
    return copy;
  }

  /** The same directions, with another demand on them. */
  public Bound with(Kind kind, double db) {
    Limit changed = new Limit(kind, limit.from(), limit.to(), limit.amplitude(), db, limit.name());
    return keeping(new Bound(changed, zone, scale, wanted));
  }

  /** With the ends of its stretch as the user typed them. */
  Bound statedAs(double from, double to) {
    Bound copy = with(kind(), limit.db());
    copy.stated = new double[] {from, to};
    return copy;
  }

  /** This ceiling with a level that varies. Its {@link Limit} has the lowest, and the rise. */
  Bound sloping(Slope other) {
    double lowest = Decibels.amplitude(other.lowestDb());
    DoubleUnaryOperator rise =
        zone instanceof Zone.Arc arc
            ? x ->
                Decibels.amplitude(
                        other
                            .levelDb()
                            .applyAsDouble(arc.at(Math.max(arc.from(), Math.min(arc.to(), x)))))
                    - lowest
            : limit.amplitude();
    Bound copy =
        keeping(
            new Bound(
                new Limit(kind(), limit.from(), limit.to(), rise, other.lowestDb(), limit.name()),
                zone,
                scale,
                d -> 0));
    copy.slope = other;
    return copy;
  }

  /** A ceiling, some dB lower. */
  public Bound lowered(double byDb) {
    Slope lower = slope == null ? null : slope.lowered(byDb);
    double db = limit.db() - byDb;
    String name =
        limit.name().replace(levels(), lower == null ? Text.number(db) + " dB" : lower.levels());
    Bound flat =
        keeping(
            new Bound(
                new Limit(kind(), limit.from(), limit.to(), limit.amplitude(), db, name),
                zone,
                scale,
                wanted));
    return lower == null ? flat : flat.sloping(lower);
  }

  /** On one polarisation alone. */
  public Bound on(Polarisation polarisation) {
    Bound copy = with(kind(), limit.db());
    copy.component = polarisation;
    return copy;
  }

  /** A difference null on the sphere, with one of its lobes on the side of a direction. */
  public Bound splitToward(Direction direction) {
    Bound copy = with(kind(), limit.db());
    copy.side = direction;
    return copy;
  }

  /** A difference null with its lobes' zones, cut from the open space that it lies in. */
  Bound within(Zone space) {
    Bound copy = with(kind(), limit.db());
    Direction at = first();
    if (space instanceof Zone.Arc arc) {
      double place = Math.max(arc.from(), Math.min(arc.to(), arc.place(at)));
      copy.lobeZones =
          List.of(
              new Zone.Arc(arc.axis(), arc.from(), place),
              new Zone.Arc(arc.axis(), place, arc.to()));
    } else if (space instanceof Zone.Area area) {
      copy.lobeZones =
          Stream.of(Frame.opposite(across()), across())
              .<Zone>map(
                  d -> new Zone.Area(area.region().and(Region.cone(d.thetaDeg(), d.phiDeg(), 90))))
              .toList();
    }
    return copy;
  }

  /** For a difference null: the way to its second lobe, at right angles to the null. */
  public Direction across() {
    Direction toward = side;
    if (toward != null) {
      return Frame.about(first(), toward).x();
    }
    Frame axes = Frame.facing(first());
    return scale == Mask.Scale.PHI_DEG ? axes.y() : Frame.opposite(axes.x());
  }

  /** Moved with a beam that is steered by this much in u and v; empty if it is no longer seen. */
  public Optional<Bound> shifted(double du, double dv) {
    return zone.shifted(du, dv).map(moved -> moved(moved, du, dv));
  }

  private Bound moved(Zone moved, double du, double dv) {
    UnaryOperator<Direction> back =
        d -> {
          double u = d.x() - du;
          double v = d.y() - dv;
          return moved instanceof Zone.Arc
              ? Slope.alongLine(d, -du)
              : Direction.of(u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v)));
        };
    Bound copy;
    if (moved instanceof Zone.Arc arc) {
      DoubleUnaryOperator before = limit.amplitude();
      copy =
          keeping(
              onArc(
                  kind(), arc, scale, u -> before.applyAsDouble(u - du), limit.db(), limit.name()));
      copy.stated = DoubleStream.of(arc.from(), arc.to()).map(scale::fromAxis).sorted().toArray();
    } else {
      copy =
          keeping(
              new Bound(
                  limit, moved, scale, kind() == Kind.BAND ? d -> wanted(back.apply(d)) : wanted));
    }
    return slope == null ? copy : copy.sloping(slope.moved(back, du));
  }

  /** The limit as users see it. */
  public Limit limit() {
    return limit;
  }

  /** What it asks of the pattern. */
  public Kind kind() {
    return limit.kind();
  }

  /** Where it holds. */
  public Zone zone() {
    return zone;
  }

  /** The scale that its directions were given on. */
  public Mask.Scale scale() {
    return scale;
  }

  /** A direction in it: for a single direction, that one. */
  public Direction first() {
    return zone.grid(Extent.of(0), 1).get(0);
  }

  /** The two ends of a stretch of a cut, on its own scale; none on the sphere. */
  public double[] stated() {
    return stated.clone();
  }

  /** Whether it is a ceiling whose level was given as a function. */
  public boolean slopes() {
    return slope != null;
  }

  /** A ceiling's highest level in dB. Its lowest is that of its {@link #limit}. */
  public double highestDb() {
    return slope == null ? limit.db() : slope.highestDb();
  }

  /** A ceiling's level or levels, in words. */
  public String levels() {
    return slope == null ? Text.number(limit.db()) + " dB" : slope.levels();
  }

  /** The directions on either side of each jump in its level, which a grid would step over. */
  public List<Direction> jumps() {
    return slope == null ? List.of() : slope.jumps().stream().filter(zone::contains).toList();
  }

  /** The local maxima in its zone of a function that jumps where its level does. */
  public List<Peak> maxima(Level f, Extent extent) {
    List<Peak> peaks = new ArrayList<>(zone.maxima(f, extent));
    jumps().forEach(d -> peaks.add(new Peak(d, f.at(d))));
    return peaks;
  }

  /** The one polarisation that it limits, if not both. */
  public Optional<Polarisation> component() {
    return Optional.ofNullable(component);
  }

  /** For a difference null: where each of its two lobes may lie. */
  public List<Zone> lobeZones() {
    Check.that(
        !lobeZones.isEmpty(),
        "%s lies inside another region; leave a gap in the mask on each side of it for the two"
            + " lobes of the beam",
        limit);
    return lobeZones;
  }

  /** Whether it asks for a least level too, as a peak and a band do. */
  public boolean hasFloor() {
    return kind() == Kind.PEAK || kind() == Kind.BAND;
  }

  /** Whether it is a part of the beam. */
  public boolean isBeam() {
    return hasFloor() || kind() == Kind.DIFFERENCE || kind() == Kind.FIELD;
  }

  /** The field that is wanted, with its sign. */
  public double wanted(Direction d) {
    return wanted.applyAsDouble(d);
  }

  /** The most that is allowed of the magnitude; for a field limit, of the error. */
  public double allowed(Direction d) {
    return switch (kind()) {
      case PEAK, BETWEEN, BAND -> wanted(d) * level;
      default -> slope == null ? level : Decibels.amplitude(slope.levelDb().applyAsDouble(d));
    };
  }

  /** The largest magnitude allowed. */
  public double upper(Direction d) {
    return allowed(d) + (kind() == Kind.FIELD ? Math.abs(wanted(d)) : 0);
  }

  /** The smallest magnitude allowed. */
  public double lower(Direction d) {
    return switch (kind()) {
      case PEAK -> wanted(d);
      case BAND -> wanted(d) / level;
      case FIELD -> Math.max(0, Math.abs(wanted(d)) - level);
      default -> 0;
    };
  }

  /**
   * The share of an allowance for random errors that counts here: in a band, the part in phase. A
   * null of 60 dB or more gets none, since any errors would fill it.
   */
  public double errorShare() {
    boolean shallowNull = kind() == Kind.NULL && limit.db() > -60 && component == null;
    return limit.pushed() || shallowNull ? 1 : kind() == Kind.BAND ? Math.sqrt(0.5) : 0;
  }

  @Override
  public String toString() {
    return limit.name();
  }
}
