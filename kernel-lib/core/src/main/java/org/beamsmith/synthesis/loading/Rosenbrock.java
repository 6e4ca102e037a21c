package org.beamsmith.synthesis.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.source.LoadedDipoles;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;

/**
 * Rosenbrock's search for the loads, after Luzwick and Harrington's appendix. A stage searches
 * along each of a set of orthogonal directions, then turns the set so that the first points the way
 * the stage went. A load that passes 500 ohms is tried at 300 ohms of the other sign, as if it had
 * gone through infinity.
 *
 * <p>It differs from the report in three ways. The feed voltage is not searched, but has its best
 * value throughout. A step that succeeds after two failures is lengthened like any other. And a
 * load goes through infinity only if that lowers the error, so it may come to rest at 500 ohms.
 */
public final class Rosenbrock {
  private static final double FIRST_STEP = 1;
  private static final double EXPAND = 3;
  private static final double CONTRACT = 0.5;
  private static final int MOST_FAILURES = 20;
  private static final double FAR = 500;
  private static final double BACK = 300;

  private final LoadProblem problem;
  private double[] loads;
  private double error;
  private double[][] directions;
  private boolean wrapped;

  private Rosenbrock(LoadProblem problem, double[] loads) {
    this.problem = problem;
    this.loads = Vectors.map(loads, x -> Math.max(-FAR, Math.min(FAR, x)));
    this.error = problem.error(this.loads);
    this.directions = axes(loads.length);
  }

  /** Searches from given loads until two stages gain nothing, or the stages run out. */
  public static Iteration<LoadedDipoles> run(
      MagnitudeTarget target, LoadedDipoles start, int stages) {
    Check.count("stages", stages, 0, Limits.STEPS);
    Rosenbrock search =
        new Rosenbrock(new LoadProblem(start.dipoles(), target), start.reactances());
    List<LoadedDipoles> history = new ArrayList<>(List.of(start));
    List<Double> errors = new ArrayList<>(List.of(target.error(start)));
    boolean settled = false;
    while (!settled && history.size() <= stages) {
      search.stage();
      history.add(start.dipoles().withLoads(search.loads));
      errors.add(search.error);
      settled = errors.size() > 2 && errors.get(errors.size() - 3) - search.error < 1e-7;
    }
    return new Iteration<>(
        history,
        errors,
        "synthesis error",
        settled ? Outcome.CONVERGED : Outcome.OUT_OF_STEPS,
        Text.format(
            "%s after %d stages, with a synthesis error of %.4f.",
            settled ? "Settled" : "Still falling", history.size() - 1, search.error));
  }

  private static double[][] axes(int n) {
    return IntStream.range(0, n)
        .mapToObj(i -> Vectors.of(n, k -> k == i ? 1 : 0))
        .toArray(double[][]::new);
  }

  private void stage() {
    wrapped = false;
    double[] travelled = new double[loads.length];
    for (int i = 0; i < loads.length; i++) {
      Work.checkInterrupt();
      travelled[i] = searchAlong(directions[i]);
    }
    directions = wrapped ? axes(loads.length) : turned(travelled);
  }

  /** Lengthens the step while it succeeds; reverses and shortens it until it first does. */
  private double searchAlong(double[] direction) {
    double step = FIRST_STEP;
    double travelled = 0;
    for (int failures = 0; failures < MOST_FAILURES && Math.abs(step) < 2 * FAR; ) {
      double[] moved = Vectors.plus(loads, step, direction);
      double[] trial = Vectors.map(moved, x -> Math.abs(x) > FAR ? -Math.copySign(BACK, x) : x);
      double reached = problem.error(trial);
      if (reached < error) {
        wrapped |= Vectors.maxAbs(moved) > FAR;
        loads = trial;
        error = reached;
        travelled += step;
        step *= EXPAND;
      } else if (travelled != 0) {
        break;
      } else {
        step *= failures++ == 0 ? -1 : -CONTRACT;
      }
    }
    return travelled;
  }

  /** Gram-Schmidt on the partial sums of the stage's moves. */
  private double[][] turned(double[] travelled) {
    int n = loads.length;
    double[][] next = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] sum = new double[n];
      for (int k = i; k < n; k++) {
        // A direction with no move keeps a trace of itself, or the set would lose a dimension.
        Vectors.addScaled(sum, travelled[k] == 0 ? 1e-6 : travelled[k], directions[k]);
      }
      for (int k = 0; k < i; k++) {
        Vectors.addScaled(sum, -Vectors.dot(sum, next[k]), next[k]);
      }
      next[i] = Vectors.times(sum, 1 / Vectors.norm(sum));
    }
    return next;
  }
}
