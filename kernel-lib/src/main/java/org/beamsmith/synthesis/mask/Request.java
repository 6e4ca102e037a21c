package org.beamsmith.synthesis.mask;

import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.ElementPattern;

/** What the user has told a {@link Design}. Changed only while a copy is being made. */
final class Request {
  final Mask mask;
  int elements;
  double spacing;
  double[] positions = {};
  double minSpacing;
  double maxLength;
  int thinnedTo;
  boolean symmetric;
  boolean equalAmplitudes;
  boolean freePhases;
  boolean leastSquares;
  ElementPattern element = ElementPattern.isotropic();
  double maxNorm = Spec.LOOSEST_NORM;
  double effort = 1;
  long seed;

  Request(Mask mask) {
    this.mask = mask;
  }

  Request copy() {
    Request copy = new Request(mask);
    copy.elements = elements;
    copy.spacing = spacing;
    copy.positions = positions;
    copy.minSpacing = minSpacing;
    copy.maxLength = maxLength;
    copy.thinnedTo = thinnedTo;
    copy.symmetric = symmetric;
    copy.equalAmplitudes = equalAmplitudes;
    copy.freePhases = freePhases;
    copy.leastSquares = leastSquares;
    copy.element = element;
    copy.maxNorm = maxNorm;
    copy.effort = effort;
    copy.seed = seed;
    return copy;
  }

  /**
   * Whether the search places the elements. Equal amplitudes on a set grid would leave it nothing.
   */
  boolean movable() {
    boolean placed = spacing > 0 || positions.length > 0;
    return minSpacing > 0
        || maxLength > 0
        || (!placed && equalAmplitudes && !freePhases && thinnedTo == 0);
  }

  double gap() {
    return minSpacing > 0 ? minSpacing : 0.25;
  }

  /** Refuses settings that contradict each other. */
  void check() {
    boolean listed = positions.length > 0;
    Check.that(
        elements > 0 || listed, "the design has no size; call elements(n) or positions(...)");
    Check.that(
        !listed || (spacing == 0 && (elements == 0 || elements == positions.length)),
        "positions fixes the number of elements and their spacing; leave out elements and spacing");
    Check.that(
        !(listed || spacing > 0 || thinnedTo > 0) || (minSpacing == 0 && maxLength == 0),
        "minSpacing and maxLength let the elements move; they cannot go with spacing, positions or"
            + " thinnedTo");
    Check.that(
        !leastSquares || !(movable() || equalAmplitudes || thinnedTo > 0),
        "leastSquares needs fixed positions and free currents");
    int places = listed ? positions.length : elements;
    Check.that(
        thinnedTo <= places, "thinnedTo is %s; the grid has only %s places", thinnedTo, places);
    Check.that(
        !symmetric || thinnedTo % 2 == 0 || places % 2 == 1,
        "thinnedTo is %s; a symmetric choice from an even grid must be even",
        thinnedTo);
    if (movable()) {
      Check.count("elements, when they are free to move,", elements, 2, Design.MOST_MOVING);
      Check.that(
          maxLength == 0 || maxLength >= (elements - 1) * gap() - 1e-12,
          "maxLength is %s; %s elements at a minSpacing of %s need at least %s",
          maxLength,
          elements,
          gap(),
          (elements - 1) * gap());
    }
  }
}
