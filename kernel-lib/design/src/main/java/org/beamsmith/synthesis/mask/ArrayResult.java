package org.beamsmith.synthesis.mask;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.ManifoldMap;
import org.beamsmith.synthesis.mask.problem.Solution;

/** Any array designed to a mask, checked on its continuous pattern. */
public final class ArrayResult extends DesignReport implements SphereRadiator {
  /** A lobe that the mask does not reach is named from this level on. */
  private static final double HIGH_DB = -10;

  private final AntennaArray array;

  ArrayResult(Solution solution) {
    super(solution);
    this.array = withBeamNamed(arrayAt(solution, solution.problem().range.design()), solution);
  }

  static AntennaArray arrayAt(Solution solution, Condition condition) {
    Candidate best = solution.best().candidate;
    return ((ManifoldMap) best.map()).array(best.weights(), condition);
  }

  static Built built(AntennaArray array, Condition condition) {
    SphereField field = array.pattern();
    return new Built(
        condition.name(),
        condition.mask().check(field),
        d -> field.realisedGainDbi(d.thetaDeg(), d.phiDeg()));
  }

  /** The main beam of a shaped mask is its bands and peaks, with the lobes that run into them. */
  private static AntennaArray withBeamNamed(AntennaArray array, Solution solution) {
    if (!solution.problem().shaped()) {
      return array;
    }
    Mask mask = solution.problem().settings.mask;
    Extent extent = array.manifold().extent();
    double reach = Math.toDegrees(0.3 / (extent.width() + 1));
    Function<Direction, Region> round =
        d ->
            mask.scale().onSphere() || mask.scale() == Mask.Scale.PHI_DEG
                ? Region.cone(d.thetaDeg(), d.phiDeg(), reach)
                : Region.belt(
                    Math.max(0, d.thetaDeg() - reach), Math.min(180, d.thetaDeg() + reach));
    Stream<Region> beams =
        mask.bounds().stream()
            .filter(Bound::hasFloor)
            .flatMap(
                b ->
                    b.zone() instanceof Zone.Area area
                        ? Stream.of(area.region())
                        : b.zone().grid(extent, 3).stream().map(round));
    Stream<Region> skirts =
        mask.check(array).compliance().openLobes(true).stream().map(Peak::direction).map(round);
    return array.withMainBeam(Stream.concat(beams, skirts).reduce(Region::or).orElseThrow());
  }

  @Override
  Built build(Condition condition) {
    return built(condition.name().isEmpty() ? array : arrayAt(solution, condition), condition);
  }

  /** A mask round the circle, or in front of a plane, leaves the rest of the sphere open. */
  @Override
  String remarks() {
    Mask mask = solution.problem().settings.mask;
    SphereField field = pattern();
    Extent extent = field.radiation().extent();
    if (mask.scale().onSphere()
        ? extent.isHalf()
        : mask.scale() != Mask.Scale.PHI_DEG && extent.form() == Extent.Form.LINE) {
      return "";
    }
    double gain = mask.check(field).gain();
    Predicate<Direction> open =
        d ->
            mask.scale().onSphere()
                ? mask.bounds().stream().noneMatch(b -> b.zone().contains(d))
                : mask.scale() == Mask.Scale.PHI_DEG
                    ? Math.abs(d.z()) > 0.02
                    : Math.abs(d.y()) > 0.02 || d.x() < 0;
    return Stream.concat(
            Stream.of(field.peak()).filter(l -> Decibels.of(gain * l.magnitude()) > 1),
            field.sidelobes().stream())
        .filter(l -> open.test(l.direction()) && Decibels.of(gain * l.magnitude()) > HIGH_DB)
        .findFirst()
        .map(
            l ->
                Text.format(
                    "Outside the directions that the mask covers, there is a lobe of %s dB at %s.",
                    Text.fixed(Decibels.of(gain * l.magnitude()), 1),
                    Mask.Scale.THETA_PHI_DEG.describe(l.direction())))
        .orElse("");
  }

  /**
   * The array, scaled so that its pattern has the mask's levels. Its intended direction and its
   * main beam are taken from the mask. Failed and thinned elements remain, with a weight of 0.
   */
  public AntennaArray array() {
    return array;
  }

  @Override
  public Complex[] weights() {
    return array.weights();
  }

  @Override
  public double directivityDbi() {
    return pattern().directivityDbi();
  }

  @Override
  public SphereField pattern() {
    return array.pattern();
  }
}
