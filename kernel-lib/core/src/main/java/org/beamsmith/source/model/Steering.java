package org.beamsmith.source.model;

import static org.beamsmith.source.model.Contributions.conjugate;
import static org.beamsmith.source.model.Contributions.phasesOf;
import static org.beamsmith.source.model.Contributions.product;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Climb;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.pattern.sphere.SphereBeam;

/**
 * The phases that steer an array. Weights of one phase ask for the ports' fields to add in phase.
 * Weights with phases of their own make a beam somewhere, their home, and steering gives each
 * port's field the phase that it had there. That is what keeps a polarisation or a difference beam.
 */
final class Steering {
  /** Phases that are doubled still agree this well after an error of 16 degrees. */
  private static final double ALIKE = 0.85;

  private Steering() {}

  /** The factors on a beamformer's tapered weights that bring its beam to a direction. */
  static Phasors phases(Manifold array, Beamformer given, Pointing when, Direction toward) {
    Points places = array.places();
    Optional<Direction> home = home(array, given);
    Phasors ones = Beamformer.ones(array.size());
    Phasors paths = ones.turned(places.along(toward), -when.ratio());
    home.ifPresent(d -> paths.turn(places.along(d), given.home.ratio()));
    if (array.commonElement().isPresent()) {
      return paths;
    }
    Phasors weights = given.tapered();
    Phasors amplitudes = ones.weighted(weights.magnitudes());
    Contributions there = Contributions.of(array.as(when), toward).times(paths);
    if (home.isEmpty()) {
      // Signs that already make a beam have allowed for the way the elements face.
      Contributions signed = there.times(weights);
      return product(paths, (signed.addUp() ? signed : there.times(amplitudes)).toAddInPhase());
    }
    Contributions atHome = Contributions.of(array.as(given.home), home.get());
    Phasors carried = there.toMatch(atHome.carriedTo(toward));
    Phasors straight = amplitudes.turned(places.along(home.get()), -given.home.ratio());
    // Carrying suits each element. Whether they all still add up depends on the whole.
    Phasors whole =
        sumBeam(atHome, weights, straight)
            .map(sum -> there.times(carried).times(sum).toAddInPhase())
            .orElse(ones);
    return product(paths, product(carried, whole));
  }

  /**
   * The weights that add in phase at home, if the given ones are those but for signs and small
   * changes. Weights that make a circular polarisation out of linear ones are not.
   */
  private static Optional<Phasors> sumBeam(
      Contributions atHome, Phasors weights, Phasors straight) {
    Phasors sum = product(straight, atHome.times(straight).toAddInPhase());
    Phasors lead = phasesOf(product(weights, conjugate(sum)), 0);
    Contributions given = atHome.times(weights);
    Complex doubled = lead.weighted(given.sizes).dot(lead);
    if (doubled.abs() < ALIKE * Vectors.sum(given.sizes)) {
      return Optional.empty();
    }
    Complex mean = doubled.sqrt().conjugate();
    return Optional.of(
        given.addUp()
            ? sum.weighted(
                Vectors.of(sum.size(), n -> lead.get(n).multiply(mean).getReal() < 0 ? -1 : 1))
            : sum);
  }

  /** Where the given weights make their beam; nowhere if they have no phases to keep. */
  private static Optional<Direction> home(Manifold array, Beamformer given) {
    Phasors base = given.base;
    double inPhase = Vectors.sum(base.magnitudes());
    if (base.dot(Beamformer.ones(base.size())).abs() >= inPhase * (1 - 1e-12)) {
      return Optional.empty();
    }
    if (given.stated && given.home.toward() != null) {
      return Optional.of(given.home.toward());
    }
    if (Excitation.isReal(base)) {
      Layout layout = array.layout();
      boolean broadside = layout.isFlat() && array.sources().agreement(true) > 1 - 1e-9;
      return broadside ? Optional.of(layout.broadside()) : Optional.empty();
    }
    Manifold then = array.as(given.home);
    // An element that all share would only pull the beam from where the phases put it.

    return Optional.of(
        centreOfBeam(
            then.commonElement().isPresent()
                ? Geometry.at(then.places().x, then.places().y, then.places().z)
                : then,
            given));
  }

  /** The top of a pencil beam, the null of a difference beam, or the middle of a flat top. */
  private static Direction centreOfBeam(Manifold array, Beamformer given) {
    Layout layout = array.layout();
    Direction hint = given.home.toward();
    Aim aim = new Aim(hint == null ? layout.broadside() : hint, Trust.UNKNOWN, null);
    SphereBeam beam = new SphereBeam(array.pattern(given.base, aim).radiation());
    Direction top = beam.top().direction();
    List<Peak> lobes = beam.mainLobes();
    double[] mean = new double[3];
    lobes.forEach(
        lobe -> Vectors.addScaled(mean, 1.0 / lobes.size(), Layout.components(lobe.direction())));
    Direction centre =
        layout.isFlat()
            ? layout.completed(mean, top).orElse(top)
            : Vectors.norm(mean) > 0.5 ? Direction.of(mean[0], mean[1], mean[2]) : top;
    if (lobes.size() > 1 && !beam.isDifference() && array.commonElement().isPresent()) {
      return centre;
    }
    Contributions atTop = Contributions.of(array, top).times(given.base);
    for (int pass = 0; pass < 3; pass++) {
      Phasors polarisation = atTop.carriedTo(centre).total();
      Phasors parts = Contributions.of(array, centre).times(given.base).along(polarisation);
      centre = mostInStep(array, parts, centre, beam.isDifference() ? 2 : 1);
    }
    return centre;
  }

  /**
   * The direction near another in which some contributions agree best, if only their paths change.
   * Doubling their phases makes opposite ones agree.
   */
  private static Direction mostInStep(Manifold array, Phasors parts, Direction start, int times) {
    Points places = array.places();
    Phasors atOrigin =
        (times == 2 ? product(parts, phasesOf(parts, 0)) : parts)
            .turned(places.along(start), -times);
    Level agreement =
        d -> {
          Phasors paths = new Phasors(parts.size());
          Turns.fill(times, places.along(d), paths);
          return atOrigin.dot(paths).abs();
        };
    return Climb.from(start, agreement, array.extent(), 0.05 / (1 + array.extent().width()))
        .direction();
  }
}
