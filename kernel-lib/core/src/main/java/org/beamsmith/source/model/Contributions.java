package org.beamsmith.source.model;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Stance;
import org.beamsmith.pattern.sphere.VectorField;

/** What each port adds to the field in one direction, and the phases that bring them into step. */
final class Contributions {
  /** A share of the strongest contribution under which a phase is rounding error. */
  private static final double ROUNDING = 1e-9;

  /** Realigning the phases has settled once a step adds less than this share, 0.01 dB. */
  private static final double SETTLED = 1e-3;

  private static final int MOST_STEPS = 100;

  /** E-theta and E-phi, or the one component of a scalar field. */
  private final Phasors[] parts;

  private final Direction toward;
  final double[] sizes;

  private Contributions(Phasors[] parts, Direction toward) {
    this.parts = parts;
    this.toward = toward;
    this.sizes = VectorField.magnitudes(parts);
  }

  /** Those of weights of 1. What is left of a port that its image cancels has no phase. */
  static Contributions of(Manifold array, Direction toward) {
    Contributions all = new Contributions(array.rows(toward), toward);
    if (array.free == null) {
      return all;
    }
    double[] alone = of(array.free, toward).sizes;
    double[] kept = Vectors.of(alone.length, n -> all.sizes[n] > ROUNDING * alone[n] ? 1 : 0);
    return all.times(new Phasors(kept, new double[kept.length]));
  }

  Contributions times(Phasors factors) {
    return new Contributions(
        Arrays.stream(parts).map(part -> product(part, factors)).toArray(Phasors[]::new), toward);
  }

  static Phasors product(Phasors a, Phasors b) {
    Phasors out = a.range(0, a.size());
    out.multiply(b);
    return out;
  }

  static Phasors conjugate(Phasors a) {
    return new Phasors(a.re, Vectors.times(a.im, -1));
  }

  /** The phases alone. A value too small beside a scale to have one gives 1. */
  static Phasors phasesOf(Phasors values, double scale) {
    double[] sizes = values.magnitudes();
    return Phasors.of(
        sizes.length,
        n -> sizes[n] > ROUNDING * scale ? values.get(n).divide(sizes[n]) : Complex.ONE);
  }

  /** The same fields, carried along the great circle to another direction. */
  Contributions carriedTo(Direction other) {
    if (parts.length == 1) {
      return new Contributions(parts, other);
    }
    double turns = Stance.carriedDeg(Frame.facing(toward), other) / 360;
    Phasors[] turned = {new Phasors(sizes.length), new Phasors(sizes.length)};
    for (int p = 0; p < 2; p++) {
      turned[p].add(Turns.cos(turns), 0, parts[p]);
      turned[p].add((2 * p - 1) * Turns.sin(turns), 0, parts[1 - p]);
    }
    return new Contributions(turned, other);
  }

  /** The field that they add up to. */
  Phasors total() {
    return Phasors.product(parts, Beamformer.ones(sizes.length));
  }

  /** The part of each that has the polarisation of a field, in phase relative to that field. */
  Phasors along(Phasors field) {
    return conjugate(field).times(parts);
  }

  /** Whether they make a beam: none of them works against the sum of all. */
  boolean addUp() {
    Phasors total = total();
    double size = Math.sqrt(total.power());
    double rounding = ROUNDING * Vectors.max(sizes);
    return size > rounding && Vectors.min(along(total).re) >= -rounding * size;
  }

  /** The factors that give each the phase of its counterpart among others. */
  Phasors toMatch(Contributions others) {
    Phasors overlap = new Phasors(sizes.length);
    for (int p = 0; p < parts.length; p++) {
      overlap.add(1, 0, product(others.parts[p], conjugate(parts[p])));
    }
    return relative(overlap, Vectors.max(sizes) * Vectors.max(others.sizes));
  }

  /**
   * The factors that bring them into phase. If they already add up, the polarisation of their sum
   * stays. If not, it is the better of two: that which they make when each in turn joins the sum of
   * those before it, and that which holds most of their power.
   */
  Phasors toAddInPhase() {
    Phasors best = aligned(addUp() ? total() : joinedInTurn());
    if (!addUp()) {
      Phasors field = best;
      for (int step = 0; step < 30 && field.power() > 0; step++) {
        field = Phasors.product(parts, conjugate(along(field)));
        field.multiply(1 / Math.sqrt(field.power()), 0);
      }
      Phasors rival = aligned(field);
      best = sumAlong(rival) > sumAlong(best) * (1 + ROUNDING) ? rival : best;
    }
    return relative(conjugate(along(best)), Vectors.max(sizes) * Math.sqrt(best.power()));
  }

  private Phasors joinedInTurn() {
    Phasors sum = new Phasors(parts.length);
    for (int n = 0; n < sizes.length; n++) {
      int port = n;
      Phasors own = Phasors.of(parts.length, p -> parts[p].get(port));
      Complex overlap = sum.dot(conjugate(own));
      boolean clear = overlap.abs() > ROUNDING * sizes[n] * Math.sqrt(sum.power());
      Complex factor = clear ? overlap.divide(overlap.abs()) : Complex.ONE;
      sum.add(factor.getReal(), factor.getImaginary(), own);
    }
    return sum;
  }

  /** The polarisation that is reached by phasing them to a field, then to their sum, and so on. */
  private Phasors aligned(Phasors start) {
    Phasors field = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      double scale = Vectors.max(sizes) * Math.sqrt(field.power());
      Contributions phased = times(phasesOf(conjugate(along(field)), scale));
      Phasors sum = phased.total();
      if (!(sum.power() > 0)
          || (phased.addUp() && sumAlong(sum) <= sumAlong(field) * (1 + SETTLED))) {
        break;
      }
      field = sum;
    }
    return field;
  }

  /** The field of one polarisation if all were in phase in it. */
  private double sumAlong(Phasors field) {
    return Vectors.sum(along(field).magnitudes()) / Math.sqrt(field.power());
  }

  /** The phases of some values, from that of the first strong one, so that like ports all get 1. */
  private static Phasors relative(Phasors values, double scale) {
    double[] strength = values.magnitudes();
    double most = Vectors.max(strength);
    int first = Vectors.argMax(Vectors.map(strength, s -> s > 0.6 * most ? 1 : 0));
    Phasors out = values.range(0, values.size());
    if (most > 0) {
      out.multiply(values.re[first] / strength[first], -values.im[first] / strength[first]);
    }
    return phasesOf(out, scale);
  }
}
