package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/** What a search may change in a design, as a list of unknowns. */
final class Freedom {
  /** What is free in the currents. Equal amplitudes always have a common gain. */
  enum Currents {
    COMPLEX,
    REAL,
    IMAGINARY,
    PHASES,
    FIXED
  }

  /**
   * The room for free positions.
   *
   * @param minGap the smallest gap
   * @param maxLength the greatest length
   * @param mirrored whether the positions are symmetric
   */
  record Room(double minGap, double maxLength, boolean mirrored) {}

  private enum Part {
    POSITION,
    REAL,
    IMAGINARY,
    PHASE,
    GAIN
  }

  /** An unknown acts on one element, and with a sign on its mirror image if that is not zero. */
  private record Unknown(Part part, int element, int mirrorSign) {}

  final int elements;
  final Currents currents;

  /** Whether mirrored elements carry conjugate currents, which makes the pattern real. */
  final boolean conjugate;

  final Optional<Room> room;

  /** Whether the magnitude is the same on both sides of the aim, whatever the unknowns. */
  final boolean even;

  /** The position unknowns come first, and there are this many. */
  final int movable;

  private final List<Unknown> unknowns = new ArrayList<>();

  Freedom(int elements, Currents currents, boolean conjugate, Optional<Room> room, boolean even) {
    this.elements = elements;
    this.currents = currents;
    this.conjugate = conjugate;
    this.room = room;
    this.even = even;
    room.ifPresent(r -> add(Part.POSITION, r.mirrored(), -1));
    this.movable = unknowns.size();
    if (currents == Currents.COMPLEX || currents == Currents.REAL) {
      add(Part.REAL, conjugate, 1);
    }
    if (currents == Currents.COMPLEX || currents == Currents.IMAGINARY) {
      add(Part.IMAGINARY, conjugate, -1);
    }
    if (currents == Currents.PHASES) {
      add(Part.PHASE, conjugate, -1);
    }
    if (equalAmplitudes()) {
      unknowns.add(new Unknown(Part.GAIN, 0, 0));
    }
  }

  private void add(Part part, boolean paired, int sign) {
    for (int n = paired ? elements / 2 : 0; n < elements; n++) {
      boolean centre = paired && 2 * n + 1 == elements;
      if (!centre || sign > 0) {
        unknowns.add(new Unknown(part, n, paired && !centre ? sign : 0));
      }
    }
  }

  boolean equalAmplitudes() {
    return currents == Currents.PHASES || currents == Currents.FIXED;
  }

  /** Whether the field is linear in the unknowns. */
  boolean linear() {
    return room.isEmpty() && currents != Currents.PHASES;
  }

  int size() {
    return unknowns.size();
  }

  /** The sizes of changes that alter the pattern about as much as a move of one wavelength. */
  double[] scales(Draft draft) {
    double largest = Vectors.max(draft.currents.magnitudes());
    return Vectors.of(
        size(),
        k ->
            switch (unknowns.get(k).part()) {
              case POSITION -> 1;
              case REAL, IMAGINARY -> 2 * Math.PI * largest;
              case PHASE, GAIN -> 2 * Math.PI;
            });
  }

  /** The design after a change of each unknown. Phases are in radians, and the gain in nepers. */
  Draft moved(Draft draft, double[] step) {
    Draft next =
        new Draft(
            draft.z.clone(), new Phasors(draft.currents.re.clone(), draft.currents.im.clone()));
    for (int k = 0; k < size(); k++) {
      Unknown unknown = unknowns.get(k);
      if (unknown.part() == Part.GAIN) {
        return next.times(Math.exp(step[k]));
      }
      move(next, unknown.part(), unknown.element(), step[k]);
      if (unknown.mirrorSign() != 0) {
        move(
            next, unknown.part(), elements - 1 - unknown.element(), unknown.mirrorSign() * step[k]);
      }
    }
    return next;
  }

  private static void move(Draft draft, Part part, int n, double by) {
    switch (part) {
      case POSITION -> draft.z[n] += by;
      case REAL -> draft.currents.re[n] += by;
      case IMAGINARY -> draft.currents.im[n] += by;
      default ->
          draft.currents.multiply(n, Turns.cos(by / (2 * Math.PI)), Turns.sin(by / (2 * Math.PI)));
    }
  }

  /** The nearest currents that have the form which these unknowns keep. */
  Draft conformed(Draft draft) {
    Phasors c = draft.currents;
    Phasors kept =
        Phasors.of(
            elements,
            n ->
                conjugate ? c.get(n).add(c.get(elements - 1 - n).conjugate()).divide(2) : c.get(n));
    if (currents == Currents.REAL || currents == Currents.IMAGINARY) {
      Arrays.fill(currents == Currents.REAL ? kept.im : kept.re, 0);
    }
    double mean = Vectors.sum(c.magnitudes()) / elements;
    return new Draft(
        draft.z,
        !equalAmplitudes()
            ? kept
            : Phasors.of(
                elements,
                n ->
                    kept.get(n).abs() < 1e-9 * mean
                        ? new Complex(mean)
                        : kept.get(n).multiply(mean / kept.get(n).abs())));
  }

  /** The real and imaginary part of each current, to first order in the unknowns. */
  List<StepProgram.Linear> currentParts(Draft draft) {
    List<StepProgram.Linear> parts = new ArrayList<>();
    double[] none = new double[elements];
    for (int n = 0; n < elements; n++) {
      double[] unit = new double[elements];
      unit[n] = 1;
      parts.add(
          new StepProgram.Linear(
              new Complex(draft.currents.re[n]), chain(draft, none, unit, none, 2), new double[0]));
      parts.add(
          new StepProgram.Linear(
              new Complex(draft.currents.im[n]), chain(draft, none, none, unit, 2), new double[0]));
    }
    return parts;
  }

  /**
   * Turns the derivatives of a real quantity by each element's position, real part and imaginary
   * part into its derivatives by the unknowns. The result has spare places at its end.
   */
  double[] chain(
      Draft draft, double[] byPosition, double[] byReal, double[] byImaginary, int spare) {
    double[] out = new double[size() + spare];
    Phasors c = draft.currents;
    for (int k = 0; k < size(); k++) {
      Unknown unknown = unknowns.get(k);
      int n = unknown.element();
      int m = elements - 1 - n;
      int sign = unknown.mirrorSign();
      out[k] =
          switch (unknown.part()) {
            case POSITION -> byPosition[n] + sign * byPosition[m];
            case REAL -> byReal[n] + sign * byReal[m];
            case IMAGINARY -> byImaginary[n] + sign * byImaginary[m];
            case PHASE ->
                byImaginary[n] * c.re[n]
                    - byReal[n] * c.im[n]
                    + sign * (byImaginary[m] * c.re[m] - byReal[m] * c.im[m]);
            case GAIN -> Vectors.dot(byReal, c.re) + Vectors.dot(byImaginary, c.im);
          };
    }
    return out;
  }
}
