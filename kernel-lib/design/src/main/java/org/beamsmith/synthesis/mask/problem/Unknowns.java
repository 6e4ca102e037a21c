package org.beamsmith.synthesis.mask.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit.Kind;

/** What a method may change in a design, as a list of real unknowns. */
public final class Unknowns {
  /** What is free in the weights. Where the amplitudes are not, they have a common gain. */
  public enum Currents {
    COMPLEX,
    REAL,
    IMAGINARY,
    AMPLITUDES,
    PHASES,
    FIXED
  }

  /**
   * The room for a line's free positions.
   *
   * @param minGap the smallest gap
   * @param maxLength the greatest length
   * @param mirrored whether the positions are symmetric
   */
  public record Room(double minGap, double maxLength, boolean mirrored) {}

  private enum Part {
    POSITION,
    REAL,
    IMAGINARY,
    AMPLITUDE,
    PHASE,
    GAIN
  }

  /** An unknown acts on one element, and with a sign on its mirror image if that is not zero. */
  private record Unknown(Part part, int element, int mirrorSign) {}

  public final int elements;
  public final Currents currents;

  /** Whether mirrored elements carry conjugate weights, which makes the pattern real. */
  public final boolean conjugate;

  public final Optional<Room> room;

  /** Whether the magnitude is the same in each direction and its image, whatever the unknowns. */
  public final boolean even;

  /** The position unknowns come first, and there are this many. */
  public final int movable;

  private final List<Unknown> unknowns = new ArrayList<>();

  /** How many of the unknowns are stepped settings that have not been rounded yet. */
  private final int loose;

  private Unknowns(
      int elements, Currents currents, boolean conjugate, Optional<Room> room, boolean even) {
    this(elements, currents, conjugate, room, even, List.of());
  }

  private Unknowns(
      int elements,
      Currents currents,
      boolean conjugate,
      Optional<Room> room,
      boolean even,
      List<Unknown> further) {
    this.loose = further.size();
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
    if (currents == Currents.AMPLITUDES) {
      add(Part.AMPLITUDE, false, 0);
    }
    if (currents == Currents.PHASES) {
      add(Part.PHASE, conjugate, -1);
    }
    unknowns.addAll(further);
    if (equalAmplitudes()) {
      unknowns.add(new Unknown(Part.GAIN, 0, 0));
    }
  }

  /** Fixed positions, with no symmetry assumed. */
  public static Unknowns of(int elements, Currents currents) {
    return new Unknowns(elements, currents, false, Optional.empty(), false);
  }

  /** Opposite weights of one phase on mirrored elements, which always cancel at the aim. */
  public static Unknowns odd(int elements) {
    return new Unknowns(elements, Currents.IMAGINARY, true, Optional.empty(), false);
  }

  /** What stepped hardware leaves continuous, and all the settings of some elements besides. */
  public static Unknowns stepped(Settings s, int elements, int... unrounded) {
    boolean levels = s.attenuatorBits > 0 || s.equalAmplitudes;
    Currents rest =
        s.phaseBits == 0 ? Currents.PHASES : levels ? Currents.FIXED : Currents.AMPLITUDES;
    List<Unknown> further = new ArrayList<>();
    for (int n : unrounded) {
      if (s.phaseBits > 0) {
        further.add(new Unknown(Part.PHASE, n, 0));
      }
      if (s.attenuatorBits > 0) {
        further.add(new Unknown(Part.AMPLITUDE, n, 0));
      }
    }
    return new Unknowns(elements, rest, false, Optional.empty(), false, further);
  }

  /**
   * The fewest unknowns that the settings and a symmetry allow. If a convex problem has a symmetry,
   * so has one of its optima: an even mask then needs only real weights, and mirrored positions
   * only a real pattern.
   *
   * @param realPattern whether mirrored elements are to carry conjugate weights
   * @param realWeights whether to use it if the mask is even
   */
  public static Unknowns fewest(
      Problem problem,
      ArrayMap map,
      Optional<Room> room,
      boolean realPattern,
      boolean realWeights) {
    Settings settings = problem.settings;
    int n = map.size();
    boolean odd = problem.has(Kind.DIFFERENCE);
    boolean driven = settings.equalAmplitudes || settings.limitsWeights();
    boolean paired =
        realPattern && !(odd && driven && n % 2 == 1) && !Double.isFinite(settings.maxReflection);
    if (settings.equalAmplitudes) {
      Currents currents = settings.freePhases ? Currents.PHASES : Currents.FIXED;
      return new Unknowns(n, currents, paired, room, !settings.freePhases && problem.isEven(map));
    }
    boolean halved = realWeights && problem.isEven(map);
    Currents currents = !halved ? Currents.COMPLEX : odd ? Currents.IMAGINARY : Currents.REAL;
    return new Unknowns(n, currents, paired, room, halved);
  }

  private void add(Part part, boolean paired, int sign) {
    for (int n = paired ? elements / 2 : 0; n < elements; n++) {
      boolean centre = paired && 2 * n + 1 == elements;
      if (!centre || sign > 0) {
        unknowns.add(new Unknown(part, n, paired && !centre ? sign : 0));
      }
    }
  }

  /** Whether the amplitudes can change only together. */
  public boolean equalAmplitudes() {
    return currents == Currents.PHASES || currents == Currents.FIXED;
  }

  /** Whether the amplitudes can change against each other. */
  public boolean tapers() {
    return !equalAmplitudes() || unknowns.stream().anyMatch(u -> u.part() == Part.AMPLITUDE);
  }

  /** Whether the field is linear in the unknowns. */
  public boolean linear() {
    return room.isEmpty() && !equalAmplitudes() && loose == 0;
  }

  /** Whether only the common gain is left, so that there is nothing to refine. */
  public boolean isFixed() {
    return equalAmplitudes() && size() == 1;
  }

  /** The number of unknowns. */
  public int size() {
    return unknowns.size();
  }

  /** The sizes of changes that alter the pattern about as much as a move of one wavelength. */
  public double[] scales(Candidate candidate) {
    double largest = Vectors.max(candidate.weights().magnitudes());
    return Vectors.of(
        size(),
        k ->
            switch (unknowns.get(k).part()) {
              case POSITION -> 1;
              case REAL, IMAGINARY, AMPLITUDE -> 2 * Math.PI * largest;
              case PHASE, GAIN -> 2 * Math.PI;
            });
  }

  /** The design after a change of each unknown. Phases are in radians, and the gain in nepers. */
  public Candidate moved(Candidate candidate, double[] step) {
    double[] z = movable > 0 ? candidate.line().z.clone() : new double[0];
    Phasors weights = new Phasors(candidate.weights().re.clone(), candidate.weights().im.clone());
    for (int k = 0; k < size(); k++) {
      Unknown unknown = unknowns.get(k);
      move(z, weights, unknown.part(), unknown.element(), step[k]);
      if (unknown.mirrorSign() != 0) {
        move(
            z,
            weights,
            unknown.part(),
            elements - 1 - unknown.element(),
            unknown.mirrorSign() * step[k]);
      }
    }
    Candidate next = (movable > 0 ? candidate.at(z) : candidate).with(weights);
    return equalAmplitudes() ? next.times(Math.exp(step[size() - 1])) : next;
  }

  private static void move(double[] z, Phasors weights, Part part, int n, double by) {
    switch (part) {
      case POSITION -> z[n] += by;
      case REAL -> weights.re[n] += by;
      case IMAGINARY -> weights.im[n] += by;
      case AMPLITUDE -> weights.multiply(n, 1 + by / amplitude(weights, n), 0);
      case PHASE ->
          weights.multiply(n, Turns.cos(by / (2 * Math.PI)), Turns.sin(by / (2 * Math.PI)));
      case GAIN -> {}
    }
  }

  private static double amplitude(Phasors weights, int n) {
    return Math.max(
        1e-150, Math.sqrt(weights.re[n] * weights.re[n] + weights.im[n] * weights.im[n]));
  }

  /** The nearest weights that have the form which these unknowns keep. */
  public Candidate conformed(Candidate candidate) {
    Phasors c = candidate.weights();
    Phasors kept =
        Phasors.of(
            elements,
            n ->
                conjugate ? c.get(n).add(c.get(elements - 1 - n).conjugate()).divide(2) : c.get(n));
    if (currents == Currents.REAL || currents == Currents.IMAGINARY) {
      Arrays.fill(currents == Currents.REAL ? kept.im : kept.re, 0);
    }
    double mean = Vectors.sum(c.magnitudes()) / elements;
    return candidate.with(
        !equalAmplitudes()
            ? kept
            : Phasors.of(
                elements,
                n ->
                    kept.get(n).abs() < 1e-9 * mean
                        ? new Complex(mean)
                        : kept.get(n).multiply(mean / kept.get(n).abs())));
  }

  /**
   * Turns the derivatives of a real quantity by each element's position, real part and imaginary
   * part into its derivatives by the unknowns. The result has spare places at its end.
   */
  public double[] chain(
      Candidate candidate, double[] byPosition, double[] byReal, double[] byImaginary, int spare) {
    double[] out = new double[size() + spare];
    Phasors c = candidate.weights();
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
            case AMPLITUDE -> (byReal[n] * c.re[n] + byImaginary[n] * c.im[n]) / amplitude(c, n);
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
