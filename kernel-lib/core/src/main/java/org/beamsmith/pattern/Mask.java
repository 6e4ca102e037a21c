package org.beamsmith.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Conflicts;
import org.beamsmith.pattern.limits.Spaces;
import org.beamsmith.pattern.limits.Stated;

/**
 * A specification for a pattern: the main beam, sidelobe limits (called ceilings) and nulls.
 * Directions are u = cos(theta) for a linear array, unless you first call a method such as {@link
 * #inOffBroadsideDeg} or {@link #inPhiDeg}. For a planar or 3-D array, use {@link Region}s. A
 * region that contradicts an earlier one is refused at once.
 *
 * <pre>{@code
 * Mask.create().peakAt(0).below(-1, -0.13, -19).below(0.13, 1, -19)
 * Mask.create().inPhiDeg().peakAt(0).below(30, 330, -25)
 * Mask.create().peakAt(0, 0).below(Region.disc(0, 0, 0.18).outside(), -25)
 * }</pre>
 */
public final class Mask {
  private static final double NULL_DEPTH_DB = -100;

  private final List<Bound> given;
  private final Scale scale;
  private final double pointingLossDb;
  private final Lazy<List<Bound>> bounds;

  /** How a mask's directions are given, and so how they are reported. */
  public enum Scale {
    /** The direction cosine u of a linear array. */
    U("u = %s", "u"),

    /** Degrees from a linear array's axis. */
    THETA_DEG("θ = %s", "θ (deg)"),

    /** Degrees off a linear array's broadside. */
    OFF_BROADSIDE_DEG("%s off broadside", "angle off broadside (deg)"),

    /** Degrees of azimuth in the x-y plane. */
    PHI_DEG("φ = %s", "φ (deg)"),

    /** The direction cosines u and v, above the x-y plane. */
    UV("u = %s, v = %s", "u", "v"),

    /** Theta and phi on the sphere, in degrees. */
    THETA_PHI_DEG("θ = %s, φ = %s", "θ (deg)", "φ (deg)");

    private final String template;
    private final String names;

    Scale(String template, String... names) {
      this.template = template;
      this.names = String.join(";", names);
    }

    /** Whether a direction takes two numbers. */
    public boolean onSphere() {
      return this == UV || this == THETA_PHI_DEG;
    }

    /** The axis on which a mask for a single cut stores its limits: u, or phi in degrees. */
    public Axis axis() {
      return this == PHI_DEG ? Axis.PHI_DEG : Axis.U;
    }

    /** The names of a direction's numbers, with their units. */
    public List<String> names() {
      return List.of(names.split(";"));
    }

    /** A direction's one or two numbers. */
    public double[] coordinates(Direction d) {
      return switch (this) {
        case U, THETA_DEG, OFF_BROADSIDE_DEG -> new double[] {fromAxis(d.z())};
        case PHI_DEG -> new double[] {d.phiDeg()};
        case UV -> new double[] {d.x(), d.y()};
        case THETA_PHI_DEG -> new double[] {d.thetaDeg(), d.phiDeg()};
      };
    }

    /** A direction in words. */
    public String describe(Direction d) {
      if (this == UV && d.z() < -1e-9) {
        return THETA_PHI_DEG.describe(d);
      }
      return Text.format(
          template,
          Arrays.stream(coordinates(d))
              .mapToObj(x -> Text.fixed(x, unit().isEmpty() ? 3 : 1) + unit())
              .toArray());
    }

    /** A stretch of a cut in words. For the library's own use; not part of the stable interface. */
    public String phrase(double from, double to) {
      return Text.format(
          template,
          Text.number(from) + unit() + (from == to ? "" : " to " + Text.number(to) + unit()));
    }

    /** Converts a direction on this scale to its value on the {@link #axis}. */
    public double toAxis(double direction) {
      Check.that(
          this != U || !(Math.abs(direction) > 1 + 1e-9),
          "u is %s; it must be from -1 to 1. For degrees, first call inOffBroadsideDeg(),"
              + " inThetaDeg() or inPhiDeg()",
          direction);
      return switch (this) {
        case THETA_DEG -> Units.uOfThetaDeg(direction);
        case OFF_BROADSIDE_DEG -> Units.uOfOffBroadsideDeg(direction);
        default -> axis().visible(direction);
      };
    }

    /** The reverse. For the library's own use; not part of the stable interface. */
    public double fromAxis(double u) {
      double visible = Math.max(-1, Math.min(1, u));
      return switch (this) {
        case THETA_DEG -> Units.thetaDeg(visible);
        case OFF_BROADSIDE_DEG -> Units.offBroadsideDeg(visible);
        default -> u;
      };
    }

    private String unit() {
      return this == U || this == UV ? "" : "°";
    }

    private String kind() {
      return onSphere() ? "on the sphere" : this == PHI_DEG ? "in azimuth" : "for a linear array";
    }
  }

  private Mask(List<Bound> given, Scale scale, double pointingLossDb) {
    this.given = given;
    this.scale = scale;
    this.pointingLossDb = pointingLossDb;
    this.bounds = new Lazy<>(() -> Spaces.added(given, scale, pointingLossDb));
  }

  /** A mask with no regions yet, that takes single directions as u. */
  public static Mask create() {
    return new Mask(List.of(), Scale.U, 0);
  }

  /** Takes later directions on a scale. Not part of the stable interface. */
  public Mask in(Scale other) {
    Check.that(
        given.isEmpty() || other.kind().equals(scale.kind()),
        "this mask's directions are given %s, so it cannot also take directions %s",
        scale.kind(),
        other.kind());
    return new Mask(given, other, pointingLossDb);
  }

  /** Takes the directions of later regions, and of their functions, as degrees from the axis. */
  public Mask inThetaDeg() {
    return in(Scale.THETA_DEG);
  }

  /** Takes the directions of later regions, and of their functions, as degrees off broadside. */
  public Mask inOffBroadsideDeg() {
    return in(Scale.OFF_BROADSIDE_DEG);
  }

  /** Takes directions as azimuth in the x-y plane, in degrees. A region may run from 350 to 10. */
  public Mask inPhiDeg() {
    return in(Scale.PHI_DEG);
  }

  /** The main beam must peak in this direction, which sets the level of 0 dB. */
  public Mask peakAt(double direction) {
    return onArc(Kind.PEAK, "peak", direction, direction, x -> 1, 0);
  }

  /** A beam that peaks at the direction cosines u and v, at 0 dB. */
  public Mask peakAt(double u, double v) {
    Check.that(
        !(Math.hypot(u, v) > 1 + 1e-9) && (scale == Scale.U || scale.onSphere()),
        "peakAt(%s, %s) takes a visible u and v; for degrees, call peakAtDeg(theta, phi)",
        u,
        v);
    return at(Kind.PEAK, "peak", Direction.ofUv(u, v), 0);
  }

  /** A beam that peaks at theta and phi in degrees, at 0 dB. */
  public Mask peakAtDeg(double thetaDeg, double phiDeg) {
    return in(Scale.THETA_PHI_DEG).at(Kind.PEAK, "peak", Direction.ofDeg(thetaDeg, phiDeg), 0);
  }

  /** A difference beam: a null here, between two 0 dB lobes in the gap that the ceilings leave. */
  public Mask differenceAt(double direction) {
    return onArc(Kind.DIFFERENCE, "difference null", direction, direction, x -> 0, NULL_DEPTH_DB);
  }

  /** A difference beam on the sphere, with one of its lobes on the side of another direction. */
  public Mask differenceAt(Direction direction, Direction side) {
    Check.that(
        Math.abs(direction.dot(side)) < 1 - 1e-12,
        "side is %s; it must lie to one side of the null",
        side);
    return at(Kind.DIFFERENCE, "difference null", direction, NULL_DEPTH_DB)
        .mapped(b -> Optional.of(b.kind() == Kind.DIFFERENCE ? b.splitToward(side) : b));
  }

  /**
   * A shaped beam: the pattern's magnitude must follow an amplitude (1 is 0 dB) between two
   * directions, within a peak-to-peak ripple in dB. Its phase is free.
   */
  public Mask shaped(double from, double to, DoubleUnaryOperator amplitude, double rippleDb) {
    DoubleUnaryOperator wanted = x -> Check.positive("amplitude", amplitude.applyAsDouble(x));
    return onArc(Kind.BAND, "shaped band", from, to, wanted, ripple(rippleDb));
  }

  /** A shaped beam over a region, with the amplitude as a function of u and v. */
  public Mask shaped(Region region, DoubleBinaryOperator amplitude, double rippleDb) {
    ToDoubleFunction<Direction> wanted =
        d -> Check.positive("amplitude", amplitude.applyAsDouble(d.x(), d.y()));
    return over(Kind.BAND, "shaped band", region, wanted, ripple(rippleDb));
  }

  /** A shaped beam over a region, with the amplitude as a function of theta and phi in degrees. */
  public Mask shapedDeg(Region region, DoubleBinaryOperator amplitude, double rippleDb) {
    ToDoubleFunction<Direction> wanted =
        d -> Check.positive("amplitude", amplitude.applyAsDouble(d.thetaDeg(), d.phiDeg()));
    return in(Scale.THETA_PHI_DEG).over(Kind.BAND, "shaped band", region, wanted, ripple(rippleDb));
  }

  private static double ripple(double rippleDb) {
    return Check.range("rippleDb", rippleDb, 0.001, 60);
  }

  /**
   * The complex pattern must follow this real field, including its sign, with the phase referred to
   * the origin. The error must stay below errorDb, and a design lowers it with the sidelobes.
   */
  public Mask field(double from, double to, DoubleUnaryOperator field, double errorDb) {
    DoubleUnaryOperator wanted = x -> Check.finite("field", field.applyAsDouble(x));
    return onArc(Kind.FIELD, "field", from, to, wanted, Check.levelDb("errorDb", errorDb));
  }

  /** A sidelobe limit (ceiling) in dB between two directions. 25 and -25 mean the same. */
  public Mask below(double from, double to, double levelDb) {
    return onArc(Kind.CEILING, Stated.ceiling(level(levelDb)), from, to, x -> 0, level(levelDb));
  }

  /** A sidelobe limit (ceiling) in dB over a region. */
  public Mask below(Region region, double levelDb) {
    return over(Kind.CEILING, Stated.ceiling(level(levelDb)), region, d -> 0, level(levelDb));
  }

  /** A sidelobe limit in dB (0 or less) as a function of the direction. It may have steps. */
  public Mask below(double from, double to, DoubleUnaryOperator levelDb) {
    return with(Stated.slopeOnArc(scale, from, to, levelDb));
  }

  /** A sidelobe limit in dB that varies with u and v. For a step in level, use two regions. */
  public Mask below(Region region, DoubleBinaryOperator levelDb) {
    Mask mask = onSphere();
    return mask.with(
        Stated.slopeOver(mask.scale, region, d -> levelDb.applyAsDouble(d.x(), d.y())));
  }

  /** A sidelobe limit in dB that varies over a region with theta and phi in degrees. */
  public Mask belowDeg(Region region, DoubleBinaryOperator levelDb) {
    Mask mask = in(Scale.THETA_PHI_DEG);
    return mask.with(
        Stated.slopeOver(mask.scale, region, d -> levelDb.applyAsDouble(d.thetaDeg(), d.phiDeg())));
  }

  private static double level(double levelDb) {
    return levelDb == 0 ? 0 : Check.levelDb("levelDb", levelDb);
  }

  /** A null, at least 100 dB deep. */
  public Mask nullAt(double direction) {
    return onArc(Kind.NULL, "null", direction, direction, x -> 0, NULL_DEPTH_DB);
  }

  /**
   * A null of a given depth in dB. A design meets this depth but, unlike a ceiling, does not try to
   * better it. In a mask on the sphere the two numbers are u and v, and the depth is 100 dB.
   */
  public Mask nullAt(double direction, double depthDb) {
    return scale.onSphere()
        ? nullAt(Direction.ofUv(direction, depthDb), NULL_DEPTH_DB)
        : nullOver(direction, direction, depthDb);
  }

  /** A null of a given depth in dB, in a direction on the sphere. */
  public Mask nullAt(Direction direction, double depthDb) {
    return at(Kind.NULL, "null", direction, Check.levelDb("depthDb", depthDb));
  }

  /** A null of a given depth in dB, everywhere between two directions. */
  public Mask nullOver(double from, double to, double depthDb) {
    return onArc(Kind.NULL, "null", from, to, x -> 0, Check.levelDb("depthDb", depthDb));
  }

  /** A null of a given depth in dB all over a region. */
  public Mask nullOver(Region region, double depthDb) {
    return over(Kind.NULL, "null", region, d -> 0, Check.levelDb("depthDb", depthDb));
  }

  /**
   * Limits the field that is cross-polar to {@code co} to a level in dB, between two directions.
   */
  public Mask crossPolarBelow(double from, double to, Polarisation co, double levelDb) {
    return with(
        Stated.onArc(
                scale,
                Kind.NULL,
                "cross-polar " + Stated.ceiling(level(levelDb)),
                from,
                to,
                x -> 0,
                level(levelDb))
            .on(co.cross()));
  }

  /** Limits the cross-polar field to a level in dB over a region, which may include the beam. */
  public Mask crossPolarBelow(Region region, Polarisation co, double levelDb) {
    Mask mask = onSphere();
    return mask.with(
        Stated.over(
                mask.scale,
                Kind.NULL,
                "cross-polar " + Stated.ceiling(level(levelDb)),
                region,
                d -> 0,
                level(levelDb))
            .on(co.cross()));
  }

  private Mask onArc(
      Kind kind, String what, double from, double to, DoubleUnaryOperator wanted, double db) {
    return with(Stated.onArc(scale, kind, what, from, to, wanted, db));
  }

  private Mask onSphere() {
    return scale.onSphere() ? this : in(scale == Scale.U ? Scale.UV : Scale.THETA_PHI_DEG);
  }

  private Mask at(Kind kind, String what, Direction direction, double db) {
    Mask mask = direction.z() < 0 ? in(Scale.THETA_PHI_DEG) : onSphere();
    return mask.with(Stated.at(mask.scale, kind, what, direction, db));
  }

  private Mask over(
      Kind kind, String what, Region region, ToDoubleFunction<Direction> wanted, double db) {
    Mask mask = onSphere();
    return mask.with(Stated.over(mask.scale, kind, what, region, wanted, db));
  }

  private Mask with(Bound added) {
    List<Bound> all = Stream.concat(given.stream(), Stream.of(added)).toList();
    all.forEach(other -> Conflicts.refuse(other, added));
    return new Mask(all, scale, pointingLossDb);
  }

  /**
   * Changes each shaped beam's ripple by some dB. Design to a tighter ripple than the
   * specification's, or the slightest hardware error will exceed it.
   */
  public Mask withRippleChanged(double changeDb) {
    return mapped(
        b ->
            Optional.of(
                b.kind() != Kind.BAND
                    ? b
                    : b.with(
                        Kind.BAND,
                        Check.positive("the changed ripple", b.limit().db() + changeDb))));
  }

  /**
   * Allows a pointing error: the true peak may be up to lossDb above the level in the specified
   * direction. Sidelobe limits remain relative to the level in the specified direction.
   */
  public Mask withPointingLossDb(double lossDb) {
    return new Mask(given, scale, Check.range("lossDb", lossDb, 0, 20));
  }

  /** How many dB the peak may exceed the level in the specified direction. The default is 0. */
  public double pointingLossDb() {
    return pointingLossDb;
  }

  /** How the latest directions were given. */
  public Scale scale() {
    return scale;
  }

  /** The regions in the order given, followed by the gaps between them. */
  public List<Limit> limits() {
    return bounds().stream().map(Bound::limit).toList();
  }

  /** The limits with their directions. Not part of the stable interface. */
  public List<Bound> bounds() {
    return bounds.get();
  }

  /** With each region changed or left out. Not part of the stable interface. */
  public Mask mapped(Function<Bound, Optional<Bound>> change) {
    return new Mask(
        given.stream().flatMap(b -> change.apply(b).stream()).toList(), scale, pointingLossDb);
  }

  /** Checks a pattern against the mask. It finds the true peaks, so no sampling grid hides one. */
  public MaskFit check(Radiator source) {
    return MaskFit.of(this, source.pattern());
  }

  /** Checks a planar array or an aperture against the mask. */
  public MaskFit check(PlanarRadiator source) {
    Check.that(
        scale.onSphere() || scale == Scale.PHI_DEG,
        "source is planar, but this mask is for a linear array; use Regions, or check"
            + " pattern().cut(0)");
    return check(source.pattern().sphere());
  }

  /**
   * Checks a 3-D pattern against the mask. If you apply a linear array's mask to a 3-D array, it is
   * checked in the xz plane, on the side of positive x.
   */
  public MaskFit check(SphereRadiator source) {
    return MaskFit.of(this, source.pattern());
  }

  @Override
  public String toString() {
    return "Mask: " + given.stream().map(Bound::toString).collect(Collectors.joining("; "));
  }
}
