package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.ElementPattern;

/** A mask as the solvers see it, with the element pattern and the bound on the currents. */
final class Spec {
  /** With no bound from the user, the currents' norm is still kept from running away. */
  static final double LOOSEST_NORM = 1e4;

  final Mask mask;
  final List<Limit> limits;
  final ElementPattern element;
  final double maxNorm;

  /** The direction that the currents are steered to; the solvers work relative to it. */
  final double aim;

  /** Whether the mask and the element are the same on both sides of broadside. */
  final boolean even;

  /** The lowest ceiling or field error, as an amplitude; 1 if there is none. */
  final double lowest;

  Spec(Mask mask, ElementPattern element, double maxNorm) {
    this.mask = mask;
    this.limits = mask.limits();
    this.element = element;
    this.maxNorm = maxNorm;
    Check.that(
        has(Kind.PEAK) || has(Kind.DIFFERENCE) || has(Kind.BAND) || has(Kind.FIELD),
        "mask has no beam; add peakAt, differenceAt, shaped or field");
    this.lowest =
        limits.stream()
            .filter(Limit::pushed)
            .mapToDouble(limit -> Decibels.amplitude(limit.db()))
            .min()
            .orElse(1);
    this.even =
        limits.stream().allMatch(limit -> limits.stream().anyMatch(other -> mirrors(limit, other)))
            && Arrays.stream(Vectors.spaced(0, 1, 38))
                .allMatch(u -> Math.abs(element.at(u) - element.at(-u)) < 1e-12);
    List<Limit> beams = of(Kind.PEAK, Kind.DIFFERENCE, Kind.BAND);
    this.aim =
        even || beams.isEmpty()
            ? 0
            : (beams.stream().mapToDouble(Limit::from).min().orElseThrow()
                    + beams.stream().mapToDouble(Limit::to).max().orElseThrow())
                / 2;
    for (Limit beam : of(Kind.PEAK, Kind.BAND)) {
      Check.that(
          Math.min(Math.abs(element.at(beam.from())), Math.abs(element.at(beam.to()))) > 1e-9,
          "%s reaches a direction where the element does not radiate",
          beam);
    }
  }

  private static boolean mirrors(Limit a, Limit b) {
    return a.kind() == b.kind()
        && a.db() == b.db()
        && Math.abs(a.from() + b.to()) < 1e-12
        && Math.abs(a.to() + b.from()) < 1e-12
        && Arrays.stream(Vectors.spaced(a.from(), a.to(), 14))
            .allMatch(
                u ->
                    Math.abs(a.amplitude().applyAsDouble(u) - b.amplitude().applyAsDouble(-u))
                        < 1e-9);
  }

  List<Limit> of(Kind... kinds) {
    return limits.stream().filter(limit -> Arrays.asList(kinds).contains(limit.kind())).toList();
  }

  boolean has(Kind kind) {
    return !of(kind).isEmpty();
  }

  boolean pushes() {
    return has(Kind.CEILING) || has(Kind.FIELD);
  }

  /** Whether the phase of the beam is free to vary, which makes the problem non-convex. */
  boolean shaped() {
    return has(Kind.BAND) || of(Kind.PEAK).size() > 1;
  }

  /** The room that a pencil or difference beam has, between the regions beside it. */
  Optional<Limit> beamSpace() {
    return of(Kind.BETWEEN).stream()
        .filter(space -> space.from() <= aim && aim <= space.to())
        .findFirst();
  }

  /** Where a difference beam's lobe on one side, -1 or 1, is first expected to peak. */
  double expectedTwin(int side, double length) {
    Limit space =
        beamSpace()
            .orElseThrow(
                () ->
                    Check.failure(
                        "%s lies inside another region; leave room on both sides for its lobes",
                        of(Kind.DIFFERENCE).get(0)));
    return aim
        + side * Math.min(0.38 * (side < 0 ? aim - space.from() : space.to() - aim), 1.2 / length);
  }

  /** A grid over a region with this many points to a unit of u; from 0 up, if half is enough. */
  static double[] grid(Limit limit, double density, boolean half) {
    double from = half ? Math.max(0, limit.from()) : limit.from();
    return from > limit.to()
        ? new double[0]
        : Vectors.spaced(from, limit.to(), 1 + (int) Math.ceil((limit.to() - from) * density));
  }
}
