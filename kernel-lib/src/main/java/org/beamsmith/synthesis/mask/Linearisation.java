package org.beamsmith.synthesis.mask;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.synthesis.mask.StepProgram.Linear;

/** Writes the mask's limits at sample points into a step program, to first order about a design. */
final class Linearisation {
  /** Held limits are aimed at from this far inside, so that they hold between the points too. */
  private static final double INSIDE = 2e-5;

  private final Spec spec;
  private final Freedom freedom;
  private final Trial trial;
  private final Draft draft;
  private final FarField field;
  private final double length;
  private final double[] none;

  Linearisation(Spec spec, Freedom freedom, Trial trial) {
    this.spec = spec;
    this.freedom = freedom;
    this.trial = trial;
    this.draft = trial.draft;
    this.field = draft.array(spec).pattern();
    this.length = draft.length() + 1;
    this.none = new double[draft.z.length];
  }

  /** The field at u. */
  private Linear at(double u) {
    int n = draft.z.length;
    Phasors wave = new Phasors(n);
    Turns.fill(u - spec.aim, draft.z, wave);
    double gain = spec.element.at(u);
    double[] cos = Vectors.times(wave.re, gain);
    double[] sin = Vectors.times(wave.im, gain);
    Phasors c = draft.currents;
    Phasors terms =
        new Phasors(
            Vectors.of(n, i -> c.re[i] * cos[i] - c.im[i] * sin[i]),
            Vectors.of(n, i -> c.re[i] * sin[i] + c.im[i] * cos[i]));
    double rate = 2 * Math.PI * (u - spec.aim);
    return new Linear(
        new Complex(Vectors.sum(terms.re), Vectors.sum(terms.im)),
        freedom.chain(draft, Vectors.times(terms.im, -rate), cos, Vectors.times(sin, -1), 2),
        freedom.chain(draft, Vectors.times(terms.re, rate), sin, cos, 2));
  }

  /** The size of the error in a region, as a share of what is now allowed there. */
  private DoubleUnaryOperator load(Limit limit, DoubleUnaryOperator magnitude) {
    double level = Decibels.amplitude(limit.db()) * trial.t;
    return switch (limit.kind()) {
      case FIELD -> u -> field.at(u).subtract(limit.amplitude().applyAsDouble(u)).abs() / level;
      case CEILING -> u -> magnitude.applyAsDouble(u) / level;
      default -> u -> magnitude.applyAsDouble(u) / limit.upper(u);
    };
  }

  /** For each region, the turning points of the continuous pattern that come near its limit. */
  List<double[]> criticalPoints(double near) {
    DoubleUnaryOperator factor =
        new ExpSum(draft.z, draft.currents).magnitudeOn(-1 - spec.aim, 1 - spec.aim);
    DoubleUnaryOperator magnitude =
        u -> factor.applyAsDouble(u - spec.aim) * Math.abs(spec.element.at(u));
    return spec.limits.stream()
        .map(
            limit -> {
              double from = freedom.even ? Math.max(0, limit.from()) : limit.from();
              return from >= limit.to()
                  ? new double[0]
                  : Extrema.find(
                          load(limit, magnitude),
                          from,
                          limit.to(),
                          8 + (int) (8 * length * (limit.to() - from)),
                          1e-9)
                      .stream()
                      .filter(e -> limit.kind() == Kind.BAND || (e.maximum() && e.value() > near))
                      .mapToDouble(Extremum::x)
                      .toArray();
            })
        .toList();
  }

  /** The program with each region's limits at its points; a radius of 0 means no trust region. */
  StepProgram program(List<double[]> points, double penalty, double radius) {
    StepProgram program = new StepProgram(freedom.size(), freedom.conjugate, penalty);
    for (int r = 0; r < spec.limits.size(); r++) {
      for (double u : points.get(r)) {
        add(program, spec.limits.get(r), u);
      }
    }
    program.floorOnT(
        spec.pushes() ? Math.max(1e-4, Refinement.DEEPEST / (spec.lowest * trial.t)) : 0);
    if (!spec.pushes()) {
      program.norm(freedom.currentParts(draft), trial.t, false);
    }
    boolean crowded = radius == 0 && draft.length() < 0.499 * (none.length - 1);
    if (spec.maxNorm < Spec.LOOSEST_NORM || crowded || draft.norm() > 0.01 * spec.maxNorm) {
      program.norm(freedom.currentParts(draft), spec.maxNorm * (1 - INSIDE), true);
    }
    if (radius > 0) {
      program.box(Vectors.times(freedom.scales(draft), radius));
    }
    freedom.room.ifPresent(room -> addRoom(program, room));
    return program;
  }

  private void add(StepProgram program, Limit limit, double u) {
    Linear f = at(u);
    double upper = limit.upper(u);
    switch (limit.kind()) {
      case CEILING, FIELD ->
          program.pushed(
              f, limit.amplitude().applyAsDouble(u), Decibels.amplitude(limit.db()) * trial.t);
      case BAND -> {
        program.atMost(f, upper * (1 - INSIDE), Trial.UNIT * upper);
        program.atLeast(
            f.along(phase(f)), limit.lower(u) * (1 + INSIDE), Trial.UNIT * limit.lower(u));
      }
      case PEAK -> addPeak(program, f, u);
      case DIFFERENCE -> {
        program.atMost(f, 0.9 * upper, trial.nullUnit(spec));
        addTwins(program);
      }
      case NULL -> program.atMost(f, 0.9 * upper, trial.nullUnit(spec));
      default -> program.atMost(f, upper * (1 + INSIDE), Trial.UNIT * upper);
    }
  }

  private static Complex phase(Linear f) {
    return f.value.abs() > 0 ? f.value.divide(f.value.abs()) : Complex.ONE;
  }

  /** The field is 1 at a peak, and its magnitude is level there. */
  private void addPeak(StepProgram program, Linear f, double u) {
    Complex phase = phase(f);
    program.atLeast(f.along(phase), 1, Trial.UNIT);
    program.atMost(f, 1 + INSIDE, Trial.UNIT);
    double step = 1e-3 / length;
    if (Math.abs(u) + step < 1) {
      program.level(at(u + step).along(phase), at(u - step).along(phase));
    }
  }

  /** Each lobe of a difference beam is 1, or more, where it now peaks. */
  private void addTwins(StepProgram program) {
    Limit space = spec.beamSpace().orElseThrow();
    for (int side = freedom.even ? 1 : -1; side <= 1; side += 2) {
      Linear f =
          at(
              Extrema.highest(
                      u -> field.at(u).abs(),
                      side < 0 ? space.from() : spec.aim,
                      side < 0 ? spec.aim : space.to(),
                      16)
                  .x());
      program.atLeast(f.along(phase(f)), 1, Trial.UNIT);
    }
  }

  private double[] unit(int n) {
    return Vectors.of(none.length, i -> i == n ? 1 : 0);
  }

  private void addRoom(StepProgram program, Freedom.Room room) {
    double[] z = draft.z;
    int last = z.length - 1;
    for (int n = room.mirrored() ? last / 2 : 0; n < last; n++) {
      program.require(
          z[n + 1] - z[n] - room.minGap(),
          freedom.chain(draft, Vectors.plus(unit(n + 1), -1, unit(n)), none, none, 0));
    }
    program.require(
        room.maxLength() - draft.length(),
        freedom.chain(draft, Vectors.plus(unit(0), -1, unit(last)), none, none, 0));
  }
}
