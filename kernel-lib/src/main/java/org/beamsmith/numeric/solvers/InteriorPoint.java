package org.beamsmith.numeric.solvers;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.RowProducts;

/**
 * Mehrotra's predictor-corrector method for a dense cone program: minimise c.x with s = h + A x in
 * the cones, whose dual variable z satisfies A'z = c.
 */
final class InteriorPoint {
  private static final int STEPS = 60;

  /** The constraints are met to this, whatever the gap. */
  private static final double FEASIBLE = 1e-6;

  private final double[] cost;
  private final double[][] rows;
  private final double[] constants;
  private final Cones cones;
  private final double[][] scaled;
  private NormalEquations normal;
  private double[] x;
  private double[] s;
  private double[] z;

  InteriorPoint(double[] cost, double[][] rows, double[] constants, Cones cones) {
    this.cost = cost;
    this.rows = rows;
    this.constants = constants;
    this.cones = cones;
    this.scaled = Matrices.copy(rows);
    this.normal = new NormalEquations(rows);
    this.x = Vectors.times(normal.solve(transposed(rows, constants)), -1);
    this.s = cones.inside(Vectors.plus(constants, 1, times(rows, x)));
    this.z = cones.inside(times(rows, normal.solve(cost)));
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

  private static double[] transposed(double[][] a, double[] v) {
    double[] out = new double[a[0].length];
    RowProducts.combine(v, a, out);
    return out;
  }

  ConeProgram.Solution solve(double tolerance, double[] margins) {
    double[] bestX = x;
    double[] bestZ = z;
    boolean feasible = false;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0; step < STEPS && least > 1 && idle < 4; step++) {
      Work.checkInterrupt();
      double[] primal = Vectors.plus(Vectors.plus(constants, 1, times(rows, x)), -1, s);
      double[] dual = dualResidual(z);
      double gap = Vectors.dot(s, z) + Math.abs(Vectors.dot(dual, x));
      double infeasible =
          Math.max(Vectors.maxAbs(primal), Vectors.maxAbs(dual) / (1e3 * Vectors.maxAbs(cost)))
              / FEASIBLE;
      double error =
          Math.max(infeasible, gap / (tolerance * Math.max(1e-3, Math.abs(Vectors.dot(cost, x)))));
      if (Double.isNaN(error)) {
        break;
      }
      // Near the end, rounding can stall the steps; the best point so far is then the answer.
      idle = error < 0.9 * least || least * tolerance > 1e-2 ? 0 : idle + 1;
      if (error < least) {
        least = error;
        bestX = x;
        bestZ = z;
        feasible = infeasible < 100;
      }
      if (least > 1) {
        advance(primal, dual);
      }
    }
    double[] certificate = projected(bestZ);
    return new ConeProgram.Solution(
        bestX,
        feasible,
        -Vectors.dot(Vectors.plus(constants, 1, margins), certificate),
        Vectors.norm(dualResidual(certificate)));
  }

  private double[] dualResidual(double[] dual) {
    return Vectors.plus(transposed(rows, dual), -1, cost);
  }

  /** A dual point moved onto A'z = c, if that leaves it in the cones. */
  private double[] projected(double[] dual) {
    double[] point = dual;
    for (int pass = 0; pass < 2; pass++) {
      double[] correction = cones.scale(times(scaled, normal.solve(dualResidual(point))), -1);
      double[] moved = Vectors.plus(point, -1, correction);
      point = cones.contains(moved) ? moved : point;
    }
    return point;
  }

  private void advance(double[] primal, double[] dual) {
    cones.scaleFor(s, z);
    Work.inBlocks(
        cones.count(),
        Math.max(64, 40_000 / cost.length),
        (from, to) -> cones.unscale(rows, scaled, from, to));
    normal = new NormalEquations(scaled);
    double[] lambda = cones.scale(z, 1);
    double[] offset = cones.scale(primal, -1);
    double mu = Vectors.dot(lambda, lambda) / cones.count();

    Direction affine = new Direction(Vectors.times(lambda, -1), offset, dual, false);
    double centring = Math.pow(1 - Math.min(1, affine.reach(lambda)), 3);
    double[] wanted =
        Vectors.plus(
            Vectors.times(cones.identity(), centring * mu),
            -1,
            cones.product(affine.ds, affine.dz));
    Direction full =
        new Direction(
            Vectors.plus(cones.quotient(wanted, lambda), -1, lambda), offset, dual, mu < 1e-5);
    double length = Math.min(1, 0.99 * full.reach(lambda));
    x = Vectors.plus(x, length, full.dx);
    s = Vectors.plus(s, length, cones.scale(full.ds, 1));
    z = Vectors.plus(z, length, cones.scale(full.dz, -1));
  }

  /** A Newton step in scaled variables, where ds + dz is given. */
  private final class Direction {
    final double[] dx;
    final double[] ds;
    final double[] dz;

    Direction(double[] sum, double[] offset, double[] dual, boolean refine) {
      double[] rest = Vectors.plus(sum, -1, offset);
      double[] step = normal.solve(Vectors.plus(dual, 1, transposed(scaled, rest)));
      if (refine) {
        // This wins back the digits that forming the normal equations loses.
        double[] left = Vectors.plus(rest, -1, times(scaled, step));
        Vectors.addScaled(step, 1, normal.solve(Vectors.plus(dual, 1, transposed(scaled, left))));
      }
      dx = step;
      ds = Vectors.plus(offset, 1, times(scaled, dx));
      dz = Vectors.plus(sum, -1, ds);
    }

    double reach(double[] lambda) {
      return Math.min(cones.reach(lambda, ds), cones.reach(lambda, dz));
    }
  }
}
