package org.beamsmith.synthesis.mask.convex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ConeProgram;
import org.beamsmith.synthesis.mask.problem.Evaluation;

/**
 * The cone program of one design step. Its unknowns are the design's own; then t, the factor on the
 * cost; s, by which the held limits give way; and any helpers. It minimises t + penalty s, so it is
 * always feasible, and s is zero whenever the limits can be held.
 */
final class StepProgram {
  /** Held limits are aimed at from this far inside, so that they hold between the points too. */
  static final double INSIDE = 2e-5;

  final Affine t;
  final Affine s;
  final Affine one;

  private final int unknowns;
  private final ConeProgram program;

  StepProgram(int unknowns, int helpers, double penalty) {
    this.unknowns = unknowns;
    this.one = new Affine(1, new double[unknowns + 2 + helpers]);
    this.t = unknown(unknowns);
    this.s = unknown(unknowns + 1);
    this.program = new ConeProgram(t.plus(penalty, s).slope);
    program.atLeastZero(0, s.slope);
  }

  Affine unknown(int index) {
    double[] slope = new double[one.slope.length];
    slope[index] = 1;
    return new Affine(0, slope);
  }

  Affine helper(int index) {
    return unknown(unknowns + 2 + index);
  }

  /** The number of places after the design's own unknowns. */
  int spare() {
    return one.slope.length - unknowns;
  }

  /** A quantity of a size about 1 is 0 or more. */
  void require(Affine quantity) {
    require(quantity, 1, 0);
  }

  /**
   * A quantity is at least a safety margin, which the certificate gives back.
   *
   * @param scale its usual size, to which the precision is relative
   */
  void require(Affine quantity, double scale, double margin) {
    program.cone(
        margin / scale, new double[] {quantity.value / scale}, quantity.times(1 / scale).slope);
  }

  /** The length of a vector is at most a bound, less a safety margin. */
  void within(List<Affine> parts, Affine bound, double scale, double margin) {
    if (parts.size() == 1) {
      require(bound.plus(-1, parts.get(0)), scale, margin);
      require(bound.plus(1, parts.get(0)), scale, margin);
      return;
    }
    List<Affine> terms =
        Stream.concat(Stream.of(bound), parts.stream()).map(a -> a.times(1 / scale)).toList();
    program.cone(
        margin / scale,
        Vectors.of(terms.size(), i -> terms.get(i).value),
        terms.stream().map(a -> a.slope).toArray(double[][]::new));
  }

  /** A held limit of some size, which gives way by a unit for each unit of s. */
  void atMost(List<Affine> parts, Affine bound, double size, double unit, double margin) {
    within(parts, bound.plus(unit, s), Math.max(size, unit), margin);
  }

  /** A held lower limit, aimed at from a share inside. */
  void atLeast(Affine quantity, Affine bound, double size, double inside) {
    require(quantity.plus(-1, bound).plus(Evaluation.UNIT * size, s), size, inside * size);
  }

  /** What a solve found. */
  static final class Step {
    final double[] change;
    final double t;
    final double s;

    /** Whether the solve ended inside its constraints. */
    final boolean sound;

    private final ConeProgram.Solution solution;

    private Step(ConeProgram.Solution solution, int unknowns) {
      this.solution = solution;
      this.change = Arrays.copyOf(solution.x, unknowns);
      this.t = solution.x[unknowns];
      this.s = Math.max(0, solution.x[unknowns + 1]);
      this.sound = solution.feasible;
    }

    double helper(int index) {
      return solution.x[change.length + 2 + index];
    }

    /** No step up to this length that holds the limits has a lower t. */
    double bound(double reach) {
      return Math.max(0, solution.lowerBound(reach));
    }
  }

  Step solve(double tolerance) {
    return new Step(program.solve(tolerance), unknowns);
  }
}
