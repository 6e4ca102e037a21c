package org.beamsmith.numeric.solvers;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beamsmith.numeric.Vectors;

/**
 * A point on its way along the central path of a cone program: minimise c.x with the slack s = G x
 * + h in the cones, where the dual variable z satisfies G'z = c. The steps are Mehrotra's predictor
 * and corrector with Nesterov and Todd's scaling W. The method never sees the entries of G, so G
 * may be a dense matrix or a fast sum, and may gain rows between steps.
 */
public final class InteriorPoint {
  /** A step that goes this share of the way is long enough. Others are tried this much further. */
  private static final double LONG_ENOUGH = 0.85;

  private static final double FURTHER = 0.3;

  /** What the method needs of a program. */
  public interface Program {
    /** The cones that the slack and the dual variable lie in. */
    Cones cones();

    /** G x. */
    double[] times(double[] x);

    /** G'z - c. */
    double[] dualResidual(double[] z);

    /** Solves with G' W^-2 G at the cones' present scaling. Empty if rounding has taken over. */
    Optional<UnaryOperator<double[]>> normalSolver();

    /** How often each step is solved for. A second pass wins back digits that the first loses. */
    default int passes() {
      return 1;
    }
  }

  public double[] x;
  public double[] slack;
  public double[] dual;
  private final double toTheEdge;

  /** A start inside the cones. Each step goes at most a share of the way to their edge. */
  public InteriorPoint(double[] x, double[] slack, double[] dual, double toTheEdge) {
    this.x = x;
    this.slack = slack;
    this.dual = dual;
    this.toTheEdge = toTheEdge;
  }

  /** How far the cost is from the optimum, once the equations are met. */
  public double gap() {
    return Vectors.dot(slack, dual);
  }

  /**
   * Takes one step, unless rounding has taken over.
   *
   * @param misfit G x + h - s
   * @return the dual variable after a whole step, which meets G'z = c but may be outside the cones
   */
  public Optional<double[]> step(Program program, double[] misfit) {
    Cones cones = program.cones();
    cones.scaleFor(slack, dual);
    return program
        .normalSolver()
        .map(solver -> new Newton(program, solver, misfit).corrected())
        .filter(move -> Double.isFinite(move.reach() + Vectors.norm(move.x)))
        .map(move -> take(move, cones));
  }

  private double[] take(Newton.Move move, Cones cones) {
    double[] change = cones.scale(move.dual, -1);
    double[] whole = Vectors.plus(dual, 1, change);
    x = Vectors.plus(x, toTheEdge * move.primalReach, move.x);
    slack = Vectors.plus(slack, toTheEdge * move.primalReach, cones.scale(move.slack, 1));
    dual = Vectors.plus(dual, toTheEdge * move.dualReach, change);
    return whole;
  }

  /** Newton's equations at the present point, in the scaled variables, where s and z are equal. */
  private final class Newton {
    private final Program program;
    private final Cones cones;
    private final UnaryOperator<double[]> solver;
    private final double[] point;
    private final double[] misfit;

    Newton(Program program, UnaryOperator<double[]> solver, double[] misfit) {
      this.program = program;
      this.cones = program.cones();
      this.solver = solver;
      this.point = cones.scale(dual, 1);
      this.misfit = cones.scale(misfit, -1);
    }

    /**
     * The predictor aims at the optimum, and how far it gets sets the centring of the corrector.
     * Gondzio's corrector (1996) then recentres the cones that would stop a longer step.
     */
    Move corrected() {
      Move move = new Move(Vectors.times(point, -1), 1);
      double reach = Math.min(1, move.reach());
      double goal = (1 - reach) * (1 - reach) * gap() / cones.count();
      double[] wanted =
          Vectors.plus(
              Vectors.times(cones.identity(), goal), -reach, cones.product(move.slack, move.dual));
      move = toward(wanted);
      if (move.reach() > LONG_ENOUGH) {
        return move;
      }
      double[] products =
          cones.product(
              Vectors.plus(point, Math.min(1, move.primalReach + FURTHER), move.slack),
              Vectors.plus(point, Math.min(1, move.dualReach + FURTHER), move.dual));
      Move longer =
          toward(Vectors.plus(wanted, 1, cones.towardRange(products, 0.1 * goal, 10 * goal)));
      return longer.primalReach + longer.dualReach > move.primalReach + move.dualReach
          ? longer
          : move;
    }

    /** The move that, to first order, gives s and z these products. */
    private Move toward(double[] products) {
      return new Move(Vectors.plus(cones.quotient(products, point), -1, point), program.passes());
    }

    /** Changes of x, s and z, with the shares of them that stay in the cones. */
    private final class Move {
      double[] x = new double[InteriorPoint.this.x.length];
      double[] slack = misfit;
      final double[] dual;
      final double primalReach;
      final double dualReach;

      /** The changes of s and z add up to a given vector. */
      Move(double[] sum, int passes) {
        for (int pass = 0; pass < passes; pass++) {
          double[] change = cones.scale(Vectors.plus(sum, -1, slack), -1);
          double[] left = program.dualResidual(Vectors.plus(InteriorPoint.this.dual, 1, change));
          x = Vectors.plus(x, 1, solver.apply(left));
          slack = Vectors.plus(misfit, 1, cones.scale(program.times(x), -1));
        }
        dual = Vectors.plus(sum, -1, slack);
        primalReach = Math.min(1 / toTheEdge, cones.reach(point, slack));
        dualReach = Math.min(1 / toTheEdge, cones.reach(point, dual));
      }

      double reach() {
        return Math.min(primalReach, dualReach);
      }
    }
  }
}
