package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ConeProgram;

/**
 * The cone program of one design step. Its unknowns are the design's own, then t, the factor on the
 * ceilings, and s, by which the held limits give way. It minimises t + penalty s, so it is always
 * feasible, and s is zero whenever the limits can be held.
 */
final class StepProgram {
  private final int unknowns;
  private final boolean real;
  private final ConeProgram program;

  /** A complex quantity to first order: its value, and the derivatives of its two parts. */
  static final class Linear {
    final Complex value;
    final double[] re;
    final double[] im;

    /** The rows have two spare places, for t and s. */
    Linear(Complex value, double[] re, double[] im) {
      this.value = value;
      this.re = re;
      this.im = im;
    }

    /** The real quantity that is this one's part along a unit phasor. */
    Linear along(Complex phase) {
      return new Linear(
          new Complex(value.multiply(phase.conjugate()).getReal()),
          Vectors.plus(Vectors.times(re, phase.getReal()), phase.getImaginary(), im),
          new double[0]);
    }
  }

  /** If the pattern is real, cones become pairs of inequalities. */
  StepProgram(int unknowns, boolean real, double penalty) {
    this.unknowns = unknowns;
    this.real = real;
    this.program = new ConeProgram(row(1, penalty));
    program.atLeastZero(0, row(0, 1));
  }

  private double[] row(double byT, double byS) {
    double[] row = new double[unknowns + 2];
    row[unknowns] = byT;
    row[unknowns + 1] = byS;
    return row;
  }

  /** t is at least this, so that the ceilings are not pushed into rounding error. */
  void floorOnT(double least) {
    program.atLeastZero(-least, row(1, 0));
  }

  /** |f - target| is at most level times t. */
  void pushed(Linear f, double target, double level) {
    within(f, target, level, 0, row(1, 0));
  }

  /** |f| is at most limit + unit times s. */
  void atMost(Linear f, double limit, double unit) {
    double scale = Math.max(limit, unit);
    within(f, 0, scale, limit / scale, row(0, unit / scale));
  }

  /** The real part of f is at least limit - unit times s. */
  void atLeast(Linear f, double limit, double unit) {
    double scale = Math.max(Math.abs(limit), unit);
    program.atLeastZero(
        (f.value.getReal() - limit) / scale, Vectors.plus(row(0, unit / scale), 1 / scale, f.re));
  }

  /** The real part has no slope between two points a thousandth of a lobe to either side. */
  void level(Linear after, Linear before) {
    double rise = after.value.getReal() - before.value.getReal();
    atMost(
        new Linear(
            new Complex(500 * rise),
            Vectors.times(Vectors.plus(after.re, -1, before.re), 500),
            new double[0]),
        1e-4,
        Trial.UNIT);
  }

  private void within(Linear f, double target, double scale, double constant, double[] head) {
    double offset = (f.value.getReal() - target) / scale;
    if (real || f.im.length == 0) {
      program.atLeastZero(constant - offset, Vectors.plus(head, -1 / scale, f.re));
      program.atLeastZero(constant + offset, Vectors.plus(head, 1 / scale, f.re));
    } else {
      program.cone(
          new double[] {constant, offset, f.value.getImaginary() / scale},
          head,
          Vectors.times(f.re, 1 / scale),
          Vectors.times(f.im, 1 / scale));
    }
  }

  /** The length of a list of real quantities is at most bound times t; or, if held, 1 + s. */
  void norm(List<Linear> parts, double bound, boolean held) {
    List<Linear> used =
        parts.stream()
            .filter(part -> part.value.getReal() != 0 || Vectors.maxAbs(part.re) > 0)
            .toList();
    double[][] rows = new double[used.size() + 1][];
    Arrays.setAll(
        rows,
        i ->
            i == 0
                ? (held ? row(0, 0.01) : row(1, 0))
                : Vectors.times(used.get(i - 1).re, 1 / bound));
    program.cone(
        Vectors.of(
            rows.length, i -> i == 0 ? (held ? 1 : 0) : used.get(i - 1).value.getReal() / bound),
        rows);
  }

  /** constant + row.x is 0 or more, with no giving way. The row may be short. */
  void require(double constant, double[] row) {
    program.atLeastZero(constant, Arrays.copyOf(row, unknowns + 2));
  }

  /** No unknown changes by more than its bound. */
  void box(double[] bounds) {
    for (int k = 0; k < unknowns; k++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] row = row(0, 0);
        row[k] = sign / bounds[k];
        program.atLeastZero(1, row);
      }
    }
  }

  /** What a solve found. */
  static final class Step {
    final double[] change;
    final double t;
    final double s;

    /** No solution of the program has a lower t; 0 if the solve broke down. */
    final double bound;

    private Step(ConeProgram.Solution solution) {
      int n = solution.x.length - 2;
      this.change = Arrays.copyOf(solution.x, n);
      this.t = solution.x[n];
      this.s = Math.max(0, solution.x[n + 1]);
      this.bound = Math.max(0, t - solution.gap);
    }
  }

  Step solve(double tolerance) {
    return new Step(program.solve(tolerance));
  }
}
