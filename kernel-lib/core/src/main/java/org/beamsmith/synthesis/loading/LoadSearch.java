package org.beamsmith.synthesis.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.Bfgs;
import org.beamsmith.source.DipoleArray;
import org.beamsmith.source.LoadedDipoles;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;

/**
 * The default way to find loads: gradient searches from many seeded starts. Each load is X = 100
 * tan(t) ohms, so it can pass smoothly through an open circuit.
 *
 * <pre>{@code
 * LoadSearch.toward(target).maxQ(10).run(DipoleArray.ring(6, 0.25))
 * }</pre>
 */
public final class LoadSearch {
  private static final double OHMS = 100;
  private static final int BATCH = 16;

  private final MagnitudeTarget target;

  /** Zero stands for the default. */
  private final int starts;

  private final long seed;
  private final double lowest;
  private final double highest;
  private final double maxQ;

  private LoadSearch(
      MagnitudeTarget target, int starts, long seed, double lowest, double highest, double maxQ) {
    this.target = target;
    this.starts = starts;
    this.seed = seed;
    this.lowest = lowest;
    this.highest = highest;
    this.maxQ = maxQ;
  }

  /** A search with seed 0, and no limit on the loads or on Q. */
  public static LoadSearch toward(MagnitudeTarget target) {
    return new LoadSearch(
        target, 0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The number of starts. The default is 128, or 256 under limits, which add local minima. */
  public LoadSearch starts(int starts) {
    return new LoadSearch(
        target, Check.count("starts", starts, 1, 100_000), seed, lowest, highest, maxQ);
  }

  /** The seed of the starts. */
  public LoadSearch seed(long seed) {
    return new LoadSearch(target, starts, seed, lowest, highest, maxQ);
  }

  /** Keeps every load between two reactances in ohms, such as a varactor's range. */
  public LoadSearch loadsBetween(double lowestOhms, double highestOhms) {
    Check.ordered("lowestOhms", lowestOhms, "highestOhms", highestOhms);
    return new LoadSearch(target, starts, seed, lowestOhms, highestOhms, maxQ);
  }

  /** Keeps Q at or under a cap, which rules out superdirective designs. */
  public LoadSearch maxQ(double maxQ) {
    return new LoadSearch(target, starts, seed, lowest, highest, Check.positive("maxQ", maxQ));
  }

  /** Searches. The history holds the best design so far after each 16 starts. */
  public Iteration<LoadedDipoles> run(DipoleArray dipoles) {
    boolean limited = DoubleStream.of(lowest, highest, maxQ).anyMatch(Double::isFinite);
    int count = starts > 0 ? starts : limited ? 256 : 128;
    LoadProblem problem = new LoadProblem(dipoles, target);
    SplittableRandom random = new SplittableRandom(seed);
    List<Found> best = new ArrayList<>();
    try (Progress progress = Progress.start("Searching for loads")) {
      for (int done = 0; done < count; done += BATCH) {
        List<double[]> batch =
            Stream.generate(
                    () -> random.doubles(dipoles.size() - 1, -Math.PI / 2, Math.PI / 2).toArray())
                .limit(Math.min(BATCH, count - done))
                .toList();
        List<Found> found = Work.map(batch.size(), i -> descend(problem, batch.get(i)));
        // Mirror images tie; the earlier stays, whatever rounding says.
        best.add(
            Stream.concat(best.stream().skip(Math.max(0, best.size() - 1)), found.stream())
                .reduce((a, b) -> b.rank() < a.rank() - 1e-7 ? b : a)
                .orElseThrow());
        progress.show(done / (double) count);
      }
    }
    Found last = best.get(best.size() - 1);
    List<LoadedDipoles> history =
        best.stream().map(found -> dipoles.withLoads(found.loads)).toList();
    String message =
        Text.format(
            "Best of %d starts: synthesis error %.4f, Q %.2f.",
            count, last.error, history.get(history.size() - 1).q());
    return new Iteration<>(
        history,
        best.stream().map(found -> found.error).toList(),
        "best synthesis error",
        last.excessQ > 0 ? Outcome.OUT_OF_STEPS : Outcome.CONVERGED,
        message
            + (last.excessQ > 0 ? " No start met the cap on Q; this is the lowest Q found." : ""));
  }

  private static final class Found {
    final double[] loads;
    final double error;
    final double excessQ;

    Found(double[] loads, double error, double excessQ) {
      this.loads = loads;
      this.error = error;
      this.excessQ = excessQ;
    }

    double rank() {
      return excessQ > 0 ? 1 + excessQ : error;
    }
  }

  private Found descend(LoadProblem problem, double[] start) {
    boolean capped = maxQ < Double.POSITIVE_INFINITY;
    double[] slopes = new double[start.length];
    double[] x = start;
    for (double penalty : capped ? new double[] {0.3, 1000} : new double[] {0}) {
      x =
          Bfgs.minimise(
              (point, gradient) -> {
                double value = problem.error(loads(point, slopes), 0.999 * maxQ, penalty, gradient);
                for (int n = 0; n < slopes.length; n++) {
                  gradient[n] *= slopes[n];
                }
                return value;
              },
              x,
              0.3,
              300,
              1e-8);
    }
    double[] loads = loads(x, slopes);
    return new Found(
        loads, problem.error(loads), capped ? problem.dipoles.withLoads(loads).q() - maxQ : 0);
  }

  /** The loads at a point, and their derivatives. With bounds, t swings between them as a sine. */
  private double[] loads(double[] point, double[] slopes) {
    boolean bounded = Double.isFinite(lowest) || Double.isFinite(highest);
    double low = bounded ? Math.atan(lowest / OHMS) : 0;
    double half = bounded ? (Math.atan(highest / OHMS) - low) / 2 : 0;
    double[] loads = new double[point.length];
    for (int n = 0; n < loads.length; n++) {
      double turns =
          (bounded ? low + half * (1 + Turns.sin(point[n] / (2 * Math.PI))) : point[n])
              / (2 * Math.PI);
      double tangent = Math.max(-1e6, Math.min(1e6, Turns.sin(turns) / Turns.cos(turns)));
      loads[n] = Math.max(lowest, Math.min(highest, OHMS * tangent));
      slopes[n] =
          OHMS
              * (1 + tangent * tangent)
              * (bounded ? half * Turns.cos(point[n] / (2 * Math.PI)) : 1);
    }
    return loads;
  }
}
