package org.beamsmith.synthesis;

import org.beamsmith.numeric.solvers.Matrices;

/** One step of a method that solves {@code matrix * update = residual}, opened up for study. */
public final class LinearStep {
  private final double[] points;
  private final double[][] matrix;
  private final double[] residual;
  private final double[] update;

  /** For the library's own methods; not part of the stable interface. */
  public LinearStep(double[] points, double[][] matrix, double[] residual, double[] update) {
    this.points = points.clone();
    this.matrix = Matrices.copy(matrix);
    this.residual = residual.clone();
    this.update = update.clone();
  }

  /** The directions at which the pattern was sampled, one a row. */
  public double[] points() {
    return points.clone();
  }

  /** The change of the pattern at each point (row) for a unit change of each unknown (column). */
  public double[][] matrix() {
    return Matrices.copy(matrix);
  }

  /** The change asked for at each point. */
  public double[] residual() {
    return residual.clone();
  }

  /** The solution: the change of each unknown. */
  public double[] update() {
    return update.clone();
  }
}
