package org.beamsmith.numeric.solvers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Minimise c.x subject to linear inequalities and second-order cones, built a constraint at a time.
 * Each constraint is a list of affine terms, of which the first must be at least the Euclidean
 * length of the rest.
 *
 * <p>ojAlgo was tried first. It has no cones, which complex patterns need, and its simplex took
 * four to seven times as long on dense minimax problems of 20 to 64 unknowns.
 */
public final class ConeProgram {
  private final double[] cost;
  private final List<double[]> rows = new ArrayList<>();
  private final DoubleStream.Builder constants = DoubleStream.builder();
  private final IntStream.Builder starts = IntStream.builder().add(0);
  private final DoubleStream.Builder margins = DoubleStream.builder();

  /** The end of a solve. */
  public static final class Solution {
    /** The best point reached. */
    public final double[] x;

    /** Whether that point keeps the constraints. If not, the solve broke down. */
    public final boolean feasible;

    /** The dual point's value, and the length of what it leaves of the dual equations. */
    private final double dualValue;

    private final double dualResidual;

    Solution(double[] x, boolean feasible, double dualValue, double dualResidual) {
      this.x = x;
      this.feasible = feasible;
      this.dualValue = dualValue;
      this.dualResidual = dualResidual;
    }

    /**
     * The certificate: by weak duality, no point within a radius of the origin that keeps the
     * constraints, with their safety margins given back, costs less than this.
     */
    public double lowerBound(double radius) {
      double bound = dualValue - dualResidual * radius;
      return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    }
  }

  /** A program with this cost vector. It must be bounded, and strictly feasible. */
  public ConeProgram(double[] cost) {
    this.cost = cost;
  }

  /** Requires constant + row.x to be 0 or more. Keeps the row. */
  public void atLeastZero(double constant, double[] row) {
    cone(new double[] {constant}, row);
  }

  /** Requires the first of the terms constant[i] + row[i].x to bound the length of the others. */
  public void cone(double[] constant, double[]... row) {
    cone(0, constant, row);
  }

  /** The same with a safety margin, which the solution keeps and its lower bound does not. */
  public void cone(double margin, double[] constant, double[]... row) {
    for (int i = 0; i < row.length; i++) {
      rows.add(row[i]);
      constants.add(i == 0 ? constant[i] - margin : constant[i]);
      margins.add(i == 0 ? margin : 0);
    }
    starts.add(rows.size());
  }

  /**
   * Solves the program to a relative gap; call it once. A loose gap is quicker, and leaves the
   * constraints that hardly matter well clear of their limits.
   */
  public Solution solve(double tolerance) {
    return new DenseSolver(
            cost,
            rows.toArray(double[][]::new),
            constants.build().toArray(),
            new Cones(starts.build().toArray()))
        .solve(tolerance, margins.build().toArray());
  }
}
