package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.mask.Refinement.Answer;
import org.beamsmith.synthesis.mask.StepProgram.Linear;
import org.beamsmith.synthesis.mask.StepProgram.Step;

/**
 * The global optimum of a shaped beam at equal spacing. The power pattern is linear in the
 * currents' autocorrelation, so the mask is a linear program on that (Wu, Boyd and Vandenberghe,
 * 1996), and factorising its solution gives the currents.
 */
final class PowerDesign {
  private static final double FIRM = 1e4;

  private final Spec spec;

  private final int n;
  private final double spacing;

  /** The power is r[0] + the sum of r[2k - 1] cos(2 pi k d u) + r[2k] sin(2 pi k d u). */
  private double[] r;

  /** The factor on the ceilings' power. */
  private double t = 1;

  private PowerDesign(Spec spec, double[] z) {
    this.spec = spec;

    this.n = z.length;
    this.spacing = (z[n - 1] - z[0]) / (n - 1);
    this.r = new double[2 * n - 1];
  }

  static Answer solve(Spec spec, double[] z, Progress progress) {
    PowerDesign design = new PowerDesign(spec, z);
    Step last = design.exchange(progress);
    Phasors currents = Factorisation.flattest(design.r, Math.max(0, -design.lowest()));
    Draft draft = Draft.of(LinearArray.of(z, currents.toArray()), spec);
    // The field's own program has twice the digits, and settles what rounding left.
    Trial trial = new Trial(spec, draft);
    double bound = Math.sqrt(design.t * last.bound / last.t) * Refinement.PROOF * Refinement.PROOF;
    if (!trial.held || trial.t > bound) {
      trial =
          new Refinement(
                  spec,
                  new Freedom(z.length, Freedom.Currents.COMPLEX, false, Optional.empty(), false))
              .exchange(draft, progress)
              .trial();
    }
    return new Answer(trial, trial.held && trial.t <= bound);
  }

  private Step exchange(Progress progress) {
    List<double[]> points =
        new ArrayList<>(
            spec.limits.stream().map(limit -> Spec.grid(limit, 5 * n * spacing, false)).toList());
    double[] period = Vectors.spaced(-0.5 / spacing, 0.5 / spacing, 5 * n);
    for (int round = 1; ; round++) {
      Step step = program(points, period).solve(1e-4);
      r = Vectors.plus(r, 1, step.change);
      t *= Math.max(step.t, 1e-4);
      progress.show(1 - Math.pow(0.75, round));
      boolean grown = step.t < 1e-3;
      for (int k = 0; k < points.size(); k++) {
        double[] broken = broken(spec.limits.get(k), step.s);
        points.set(k, Vectors.join(points.get(k), broken));
        grown |= broken.length > 0;
      }
      double[] negative =
          turningPoints(this::power, -0.5 / spacing, 0.5 / spacing)
              .filter(e -> e.value() < -2e-4 * faint())
              .mapToDouble(Extremum::x)
              .toArray();
      period = Vectors.join(period, negative);
      if (round == 20 || !(grown || negative.length > 0)) {
        return step;
      }
    }
  }

  /**
   * The power of the lowest sidelobes, which is the scale for nulls and for the sign of the power.
   */
  private double faint() {
    return spec.pushes() ? Math.min(0.1, spec.lowest * spec.lowest * t) : 0.01;
  }

  private double[] basis(double u, double gain) {
    double[] row = new double[2 * n + 1];
    row[0] = gain;
    for (int k = 1; k < n; k++) {
      row[2 * k - 1] = gain * Turns.cos(k * spacing * u);
      row[2 * k] = gain * Turns.sin(k * spacing * u);
    }
    return row;
  }

  private double power(double u) {
    return Vectors.dot(r, basis(u, 1));
  }

  private double lowest() {
    return turningPoints(this::power, -0.5 / spacing, 0.5 / spacing)
        .mapToDouble(Extremum::value)
        .min()
        .orElse(0);
  }

  private Stream<Extremum> turningPoints(DoubleUnaryOperator f, double from, double to) {
    return to > from
        ? Extrema.find(f, from, to, 8 + (int) (10 * n * spacing * (to - from)), 0).stream()
        : Stream.empty();
  }

  private Linear linear(double u, double gain) {
    double[] row = basis(u, gain);
    return new Linear(new Complex(Vectors.dot(r, row)), row, new double[0]);
  }

  private double upper(Limit limit, double u) {
    double power = Math.pow(limit.upper(u), 2);
    return limit.kind() == Kind.CEILING
        ? power * t
        : limit.kind() == Kind.NULL ? Math.max(power, 1e-4 * faint()) : power;
  }

  /** The turning points at which the present power breaks a region's limits. */
  private double[] broken(Limit limit, double s) {
    double give = limit.pushed() ? 5e-4 : 1e-4 + 2 * Trial.UNIT * s;
    double floor = Math.pow(limit.lower(limit.from()) / limit.upper(limit.from()), 2);
    return turningPoints(
            u -> power(u) * Math.pow(spec.element.at(u), 2) / upper(limit, u),
            limit.from(),
            limit.to())
        .filter(e -> e.value() > 1 + give || (floor > 0 && e.value() < floor * (1 - give)))
        .mapToDouble(Extremum::x)
        .toArray();
  }

  private StepProgram program(List<double[]> points, double[] period) {
    StepProgram program = new StepProgram(2 * n - 1, true, FIRM);
    for (int k = 0; k < points.size(); k++) {
      Limit limit = spec.limits.get(k);
      for (double u : points.get(k)) {
        Linear power = linear(u, Math.pow(spec.element.at(u), 2));
        double upper = upper(limit, u);
        double lower = Math.pow(limit.lower(u), 2);
        if (limit.pushed()) {
          program.pushed(power, 0, upper);
        } else {
          program.atMost(
              power, upper, limit.kind() == Kind.NULL ? faint() : 2 * Trial.UNIT * upper);
        }
        if (lower > 0) {
          program.atLeast(power, lower, 2 * Trial.UNIT * lower);
        }
      }
    }
    for (double u : period) {
      Linear power = linear(u, 1 / Math.max(faint(), power(u)));
      program.require(power.value.getReal(), power.re);
    }
    Linear squaredNorm =
        new Linear(new Complex(r[0]), Vectors.of(2 * n + 1, i -> i == 0 ? 1 : 0), new double[0]);
    // Half the digits are gone in the power, so superdirective currents are bounded sooner here.
    double most = Math.min(spec.maxNorm * spec.maxNorm, Spec.LOOSEST_NORM);
    program.atMost(squaredNorm, most, 0.02 * most);
    if (!spec.pushes()) {
      program.pushed(squaredNorm, 0, t);
    }
    program.floorOnT(spec.pushes() ? Math.max(1e-4, 1e-10 / (spec.lowest * spec.lowest * t)) : 0);
    return program;
  }
}
