package org.beamsmith.numeric.solvers;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** The BFGS quasi-Newton method with a weak Wolfe line search. Commons Math has none. */
public final class Bfgs {
  /** A function with its gradient. */
  @FunctionalInterface
  public interface Objective {
    /** The value at x. Writes the gradient there into the second argument. */
    double at(double[] x, double[] gradient);
  }

  private final Objective f;
  private final double[][] inverse;
  private double[] x;
  private double[] gradient;
  private double value;
  private boolean fresh = true;

  private Bfgs(Objective f, double[] start, double firstStep) {
    this.f = f;
    this.x = start.clone();
    this.gradient = new double[x.length];
    this.value = f.at(x, gradient);
    this.inverse = new double[x.length][x.length];
    setDiagonal(firstStep / Math.max(1e-300, Vectors.norm(gradient)));
  }

  /**
   * A local minimum. The search ends after three steps in a row that each gain less than the
   * tolerance; {@code firstStep} is the length of its first trial.
   */
  public static double[] minimise(
      Objective f, double[] start, double firstStep, int steps, double tolerance) {
    Bfgs search = new Bfgs(f, start, firstStep);
    for (int step = 0, idle = 0; step < steps && idle < 3; step++) {
      Work.checkInterrupt();
      double before = search.value;
      if (!search.advance()) {
        break;
      }
      idle = before - search.value < tolerance ? idle + 1 : 0;
    }
    return search.x;
  }

  private void setDiagonal(double size) {
    for (int i = 0; i < x.length; i++) {
      inverse[i][i] = size;
    }
  }

  private double[] times(double[] v) {
    double[] out = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      Vectors.addScaled(out, v[i], inverse[i]);
    }
    return out;
  }

  private boolean advance() {
    double[] uphill = times(gradient);
    double slope = -Vectors.dot(uphill, gradient);
    double[] next = new double[x.length];
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int trial = 0; trial < 30 && slope < 0; trial++) {
      double[] point = Vectors.plus(x, -length, uphill);
      double reached = f.at(point, next);
      if (!(reached <= value + 1e-4 * length * slope)) {
        high = length;
      } else if (-Vectors.dot(uphill, next) < 0.9 * slope) {
        low = length;
      } else {
        learn(Vectors.times(uphill, -length), Vectors.plus(next, -1, gradient));
        x = point;
        gradient = next;
        value = reached;
        return true;
      }
      length =
          high == Double.POSITIVE_INFINITY
              ? 3 * length
              : low + (high - low) * (low == 0 ? 0.3 : 0.5);
    }
    return false;
  }

  private void learn(double[] s, double[] y) {
    double sy = Vectors.dot(s, y);
    if (fresh) {
      setDiagonal(sy / Vectors.dot(y, y));
      fresh = false;
    }
    double[] hy = times(y);
    double along = (1 + Vectors.dot(y, hy) / sy) / sy;
    for (int i = 0; i < s.length; i++) {
      Vectors.addScaled(inverse[i], along * s[i] - hy[i] / sy, s);
      Vectors.addScaled(inverse[i], -s[i] / sy, hy);
    }
  }
}
