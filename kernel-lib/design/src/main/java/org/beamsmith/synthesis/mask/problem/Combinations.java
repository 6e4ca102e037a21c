package org.beamsmith.synthesis.mask.problem;

import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;

/** Refuses, by name, the settings that contradict each other or the mask. */
public final class Combinations {
  private Combinations() {}

  /** Throws unless the settings can work together. */
  public static void check(Settings s) {
    Check.that(
        s.mask.bounds().stream().anyMatch(Bound::isBeam),
        "mask has no beam; add peakAt, differenceAt, shaped or field");
    AntennaArray array = s.array;
    if (array != null) {
      onArray(s, array);
    } else if (s.isLine()) {
      onLine(s);
    } else {
      inOutline(s);
    }
    weights(s, array != null && array.hasPorts());
    scan(s);
    Check.that(
        !s.leastSquares || !(s.movable() || s.equalAmplitudes || s.thinnedTo > 0),
        "leastSquares needs fixed positions and free currents");
    if (s.leastSquares) {
      refuse(
          s,
          "leastSquares",
          "forGain forEirp maxAmplitudeRatio phaseBits attenuatorBits robustTo overBand overScan",
          "a least-squares fit minimises the mean error and enforces no constraint");
    }
  }

  private static void refuse(Settings s, String what, String others, String reason) {
    for (String call : s.calls()) {
      String name = call.substring(0, call.indexOf('('));
      Check.that(
          !List.of(others.split(" ")).contains(name),
          "%s cannot go with %s: %s",
          name,
          what,
          reason);
    }
  }

  private static void onLine(Settings s) {
    boolean listed = s.positions.length > 0;
    Check.that(
        !s.mask.scale().onSphere() && s.mask.scale() != Mask.Scale.PHI_DEG,
        "this mask is not for a linear array; say which array with on(...), inDisc or inRectangle");
    Check.that(
        s.elements > 0 || listed, "the design has no size; call elements(n) or positions(...)");
    Check.that(
        !listed || (s.spacing == 0 && (s.elements == 0 || s.elements == s.positions.length)),
        "positions fixes the number of elements and their spacing; leave out elements and spacing");
    Check.that(
        !(listed || s.spacing > 0 || s.thinnedTo > 0) || (s.minSpacing == 0 && s.maxLength == 0),
        "minSpacing and maxLength let the elements move; they cannot go with spacing, positions or"
            + " thinnedTo");
    Check.that(
        s.mask.bounds().stream().allMatch(bound -> bound.component().isEmpty()),
        "crossPolarBelow needs polarised patterns; design on(AntennaArray.of(linearArray))");
    places(s, listed ? s.positions.length : s.elements);
    if (s.movable()) {
      refuse(
          s,
          "elements that move",
          "withFailed",
          "an element can fail only in an array whose positions are fixed");
      Check.that(s.elements > 1, "elements is 1; when they are free to move, it must be 2 or more");
      Check.that(
          s.maxLength == 0 || s.maxLength >= (s.elements - 1) * s.gap() - 1e-12,
          "maxLength is %s; %s elements at a minSpacing of %s need at least %s",
          s.maxLength,
          s.elements,
          s.gap(),
          (s.elements - 1) * s.gap());
    }
  }

  private static void onArray(Settings s, AntennaArray array) {
    refuse(
        s,
        "on(...)",
        "spacing positions minSpacing maxLength element leastSquares",
        "that option is for a linear array that Design lays out itself");
    places(s, array.size());
    boolean flat = Vectors.max(array.z()) - Vectors.min(array.z()) < 1e-3 && array.size() > 1;
    Mask.Scale scale = s.mask.scale();
    Check.that(
        !flat || (scale != Mask.Scale.U && scale != Mask.Scale.OFF_BROADSIDE_DEG),
        "this mask is for a linear array on the z axis, but the array lies in the x-y plane; use"
            + " inPhiDeg(), or peakAt(u, v) with Regions");
    Check.that(
        s.objective != Objective.GAIN || !array.hasPorts() || array.manifold().origin().embedded(),
        "forGain cannot go with withScattering: realised gain needs embedded patterns, from dipoles"
            + " or from files");
    for (Bound bound : s.mask.bounds()) {
      Check.that(
          array.manifold().polarised() ? bound.kind() != Kind.FIELD : bound.component().isEmpty(),
          "%s does not suit this array, whose elements have %s polarisation",
          bound,
          array.manifold().polarised() ? "a" : "no");
    }
  }

  private static void inOutline(Settings s) {
    refuse(
        s,
        "inDisc or inRectangle",
        "spacing positions maxLength thinnedTo withFailed symmetric leastSquares",
        "the search places the elements");
    List<Bound> given = s.mask.bounds().stream().filter(b -> b.kind() != Kind.BETWEEN).toList();
    Check.that(
        s.mask.scale().onSphere()
            && given.stream()
                .filter(Bound::isBeam)
                .map(Bound::kind)
                .toList()
                .equals(List.of(Kind.PEAK))
            && given.stream().anyMatch(b -> b.kind() == Kind.CEILING),
        "inDisc and inRectangle need a mask with one peakAt(u, v) and a ceiling over a Region");
    if (s.equalAmplitudes && !s.freePhases) {
      refuse(
          s,
          "equal amplitudes in a disc or rectangle",
          "forGain forEirp robustTo",
          "that search handles only sidelobe limits");
      Check.that(
          given.stream().noneMatch(b -> b.kind() == Kind.NULL),
          "a null cannot go with equal amplitudes in a disc or rectangle: that search handles only"
              + " sidelobe limits; use phaseOnly or free weights");
    }
  }

  private static void places(Settings s, int places) {
    for (int index : s.failed) {
      Check.count("the index of a failed element", index, 0, places - 1);
    }
    int working = places - s.failed.length;
    Check.that(working > 0, "withFailed names every element; none is left to design");
    Check.that(
        s.thinnedTo <= working,
        "thinnedTo is %s; the grid has only %s positions",
        s.thinnedTo,
        working);
    Check.that(
        !s.symmetric || s.thinnedTo % 2 == 0 || working % 2 == 1,
        "thinnedTo is %s; a symmetric choice from an even grid must be even",
        s.thinnedTo);
  }

  private static void weights(Settings s, boolean ports) {
    Check.that(
        ports || !Double.isFinite(s.maxReflection),
        "maxActiveReflection needs ports; design on an array of dipoles, or one read with its"
            + " S-matrix");
    if (s.equalAmplitudes) {
      refuse(s, "equalAmplitudes or phaseOnly", "attenuatorBits", "there is no attenuator to set");
    }
    if (s.mask.limits().stream().anyMatch(limit -> limit.kind() == Kind.FIELD)) {
      refuse(
          s,
          "a field limit",
          "phaseBits attenuatorBits overScan overScanDeg",
          "it fixes the phase and the level of the pattern; use shaped");
    }
  }

  private static void scan(Settings s) {
    Check.that(
        s.scan.length != 1 || s.mask.scale() == Mask.Scale.UV,
        "overScanDeg moves a mask in u and v; give it peakAt(u, v) and discs, boxes or polygons");
  }
}
