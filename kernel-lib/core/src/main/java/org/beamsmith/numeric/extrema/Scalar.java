package org.beamsmith.numeric.extrema;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Roots and maxima of a function of one variable, by Brent's methods. */
public final class Scalar {
  private Scalar() {}

  /** A root between two points, given in either order, where the function has opposite signs. */
  public static double root(DoubleUnaryOperator f, double a, double b) {
    double fa = f.applyAsDouble(a);
    double fb = f.applyAsDouble(b);
    if (Math.signum(fa) * Math.signum(fb) >= 0) {
      // Rounding has put the root on one end.
      return Math.abs(fa) <= Math.abs(fb) ? a : b;
    }
    return new BrentSolver(1e-15, 1e-15 * Math.abs(b - a), 0)
        .solve(2000, f::applyAsDouble, Math.min(a, b), Math.max(a, b));
  }

  /** Where the function is largest between two points, searching from a guess. */
  public static double argMax(DoubleUnaryOperator f, double from, double guess, double to) {
    double width = to - from;
    double start = Math.max(0, Math.min(1, (guess - from) / width));
    double best =
        new BrentOptimizer(1e-12, 1e-7)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(t -> f.applyAsDouble(from + t * width)),
                GoalType.MAXIMIZE,
                new SearchInterval(0, 1, start))
            .getPoint();
    return Math.min(to, from + best * width);
  }

  /** sin(pi x) / (pi x). */
  public static double sinc(double x) {
    double whole = Math.rint(x);
    double sign = whole % 2 == 0 ? 1 : -1;
    return x == 0 ? 1 : sign * Math.sin(Math.PI * (x - whole)) / (Math.PI * x);
  }
}
