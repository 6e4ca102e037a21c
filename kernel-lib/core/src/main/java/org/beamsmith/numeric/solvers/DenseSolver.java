package org.beamsmith.numeric.solvers;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.RowProducts;

/** Follows the {@link InteriorPoint} path of a cone program whose matrix G is written out. */
final class DenseSolver implements InteriorPoint.Program {
  private static final int STEPS = 60;

  /** The constraints are met to this, whatever the gap. */
  private static final double FEASIBLE = 1e-6;

  /** Past this condition number, the normal equations would lose half of the digits. */
  private static final double ILL_CONDITIONED = 1e8;

  private final double[] constants;
  private final Cones cones;
  private final double[][] givenRows;
  private final double[] givenCost;

  /** G and the cost, in the variables that are solved for, and the way back to the given ones. */
  private final double[][] rows;

  private final double[] cost;
  private final UnaryOperator<double[]> given;
  private final UnaryOperator<double[]> changedRow;

  /** The inverse of the cones' scaling W, times G. */
  private final double[][] scaled;

  private final InteriorPoint path;
  private NormalEquations normal;

  /**
   * Close elements have weights that radiate almost nothing, which makes G ill-conditioned. The
   * variables are then changed to ones in which G's columns are orthonormal.
   */
  DenseSolver(double[] cost, double[][] rows, double[] constants, Cones cones) {
    NormalEquations first = new NormalEquations(rows);
    boolean changed = first.condition() > ILL_CONDITIONED;
    this.constants = constants;
    this.cones = cones;
    this.givenRows = rows;
    this.givenCost = cost;
    this.changedRow = changed ? first::forward : row -> row;
    this.rows = Arrays.stream(rows).map(changedRow).toArray(double[][]::new);
    this.cost = changedRow.apply(cost);
    this.given = changed ? first::backward : x -> x;
    this.scaled = Matrices.copy(this.rows);
    this.normal = changed ? new NormalEquations(this.rows) : first;
    double[] x = Vectors.times(normal.solve(transposed(this.rows, constants)), -1);
    this.path =
        new InteriorPoint(
            x,
            cones.inside(Vectors.plus(constants, 1, times(this.rows, x))),
            cones.inside(times(this.rows, normal.solve(this.cost))),
            0.99);
  }

  @Override
  public Cones cones() {
    return cones;
  }

  @Override
  public double[] times(double[] x) {
    return times(rows, x);
  }

  /** Four rows at a time, which share the loop and the vector's values. */
  private static double[] times(double[][] rows, double[] v) {
    double[] out = new double[rows.length];
    int i = 0;
    for (; i + 4 <= rows.length; i += 4) {
      double[] a = rows[i];
      double[] b = rows[i + 1];
      double[] c = rows[i + 2];
      double[] d = rows[i + 3];
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int j = 0; j < v.length; j++) {
        sumA += a[j] * v[j];
        sumB += b[j] * v[j];
        sumC += c[j] * v[j];
        sumD += d[j] * v[j];
      }
      out[i] = sumA;
      out[i + 1] = sumB;
      out[i + 2] = sumC;
      out[i + 3] = sumD;
    }
    for (; i < rows.length; i++) {
      out[i] = Vectors.dot(rows[i], v);
    }
    return out;
  }

  @Override
  public double[] dualResidual(double[] z) {
    return Vectors.plus(transposed(rows, z), -1, cost);
  }

  private static double[] transposed(double[][] a, double[] v) {
    double[] out = new double[a[0].length];
    RowProducts.combine(v, a, out);
    return out;
  }

  @Override
  public Optional<UnaryOperator<double[]>> normalSolver() {
    Work.inBlocks(
        cones.count(),
        Math.max(64, 40_000 / cost.length),
        (from, to) -> cones.unscale(rows, scaled, from, to));
    normal = new NormalEquations(scaled);
    return Optional.of(normal::solve);
  }

  @Override
  public int passes() {
    return path.gap() < 1e-5 * cones.count() ? 2 : 1;
  }

  /** Near the end, rounding can stall the steps, so the answer is the best point on the way. */
  ConeProgram.Solution solve(double tolerance, double[] margins) {
    double[] bestX = path.x;
    double[] bestZ = path.dual;
    boolean feasible = false;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; step < STEPS && idle < 4; step++) {
      Work.checkInterrupt();
      double[] primal = Vectors.plus(Vectors.plus(constants, 1, times(path.x)), -1, path.slack);
      double[] dual = dualResidual(path.dual);
      double gap = path.gap() + Math.abs(Vectors.dot(dual, path.x));
      double infeasible =
          Math.max(Vectors.maxAbs(primal), Vectors.maxAbs(dual) / (1e3 * Vectors.maxAbs(cost)))
              / FEASIBLE;
      double error =
          Math.max(
              infeasible, gap / (tolerance * Math.max(1e-3, Math.abs(Vectors.dot(cost, path.x)))));
      idle = error < 0.9 * least || least * tolerance > 1e-2 ? 0 : idle + 1;
      if (error < least) {
        least = error;
        bestX = path.x;
        bestZ = path.dual;
        feasible = infeasible < 100;
      }
      if (!(error > 1) || path.step(this, primal).isEmpty()) {
        break;
      }
    }
    double[] certificate = projected(bestZ);
    return new ConeProgram.Solution(
        given.apply(bestX),
        feasible,
        -Vectors.dot(Vectors.plus(constants, 1, margins), certificate),
        Vectors.norm(givenResidual(certificate)));
  }

  private double[] givenResidual(double[] z) {
    return Vectors.plus(transposed(givenRows, z), -1, givenCost);
  }

  /** A dual point moved onto G'z = c, if that leaves it in the cones. */
  private double[] projected(double[] dual) {
    double[] point = dual;
    for (int pass = 0; pass < 2; pass++) {
      double[] correction =
          cones.scale(times(scaled, normal.solve(changedRow.apply(givenResidual(point)))), -1);
      double[] moved = Vectors.plus(point, -1, correction);
      point = cones.contains(moved) ? moved : point;
    }
    return point;
  }
}
