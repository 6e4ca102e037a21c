package org.beamsmith.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Heap;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Work;
import org.jspecify.annotations.Nullable;

/**
 * An iteration of your own that has not run yet. Begin it with {@link Iteration#from}, name a
 * measure, and run it with {@link #steps}.
 *
 * @param <T> what each step changes
 */
public final class Loop<T> {
  private static final int MOST_STEPS = 1_000_000;

  /** A guess at a step's size, which only sets how often the free memory is looked at. */
  private static final int STEP_BYTES = 1 << 16;

  private final T start;
  private final BiFunction<T, Integer, T> step;
  private final @Nullable Measure<T> measure;
  private final @Nullable DoublePredicate stop;

  /** The sign is 1 if lower is better, and -1 if higher is. */
  private record Measure<T>(String name, ToDoubleFunction<T> of, int sign) {}

  Loop(T start, BiFunction<T, Integer, T> step) {
    this(start, step, null, null);
  }

  private Loop(
      T start,
      BiFunction<T, Integer, T> step,
      @Nullable Measure<T> measure,
      @Nullable DoublePredicate stop) {
    this.start = start;
    this.step = step;
    this.measure = measure;
    this.stop = stop;
  }

  /** With a measure that the steps should lower, such as an error or a sidelobe level. */
  public Loop<T> measuring(String name, ToDoubleFunction<T> error) {
    return new Loop<>(start, step, new Measure<>(name, error, 1), stop);
  }

  /** With a measure that the steps should raise, such as a gain. */
  public Loop<T> maximising(String name, ToDoubleFunction<T> merit) {
    return new Loop<>(start, step, new Measure<>(name, merit, -1), stop);
  }

  /** Stops as soon as the measure passes a test, as in {@code until(error -> error < 1e-6)}. */
  public Loop<T> until(DoublePredicate goodEnough) {
    return new Loop<>(start, step, measure, goodEnough);
  }

  /**
   * Runs up to this many steps, and keeps each. The run has diverged if its measure ends worse than
   * it began, and has not settled. It stops at once if the measure becomes NaN, or infinitely bad.
   */
  public Run<T> steps(int most) {
    Check.count("steps", most, 0, MOST_STEPS);
    if (measure == null) {
      throw new IllegalStateException(
          "the iteration has no measure; call measuring(name, state -> error) before steps(…)");
    }
    List<T> history = new ArrayList<>(List.of(start));
    List<Double> values = new ArrayList<>(List.of(measure.of().applyAsDouble(start)));
    try (Progress progress = Progress.start("Iteration")) {
      for (int k = 0; k < most && !stops(values.get(k)) && !lost(measure, values, k); k++) {
        Work.checkInterrupt();
        Heap.checkRoom(STEP_BYTES, () -> "keeping one more step of the iteration");
        history.add(next(history.get(k), k));
        values.add(measure.of().applyAsDouble(history.get(k + 1)));
        progress.show((k + 1.0) / most);
      }
    }
    return judged(measure, history, values);
  }

  private boolean stops(double value) {
    return stop != null && stop.test(value);
  }

  /** A start may have no measure, as when it is all zeros and the measure is in dB. */
  private static boolean lost(Measure<?> measure, List<Double> values, int k) {
    return k > 0 && !(measure.sign() * values.get(k) < Double.POSITIVE_INFINITY);
  }

  @SuppressWarnings("ReferenceEquality") // The same object is the very thing to detect.
  private T next(T state, int taken) {
    T next = step.apply(state, taken);
    if (next == null || (next == state && (next.getClass().isArray() || next instanceof List))) {
      throw Check.failure(
          "step %s returned %s; each step must return a new state, or the history would hold the"
              + " last one at every step. Change a copy, such as x.clone()",
          taken + 1, next == null ? "null" : "the array or list that it was given");
    }
    return next;
  }

  private Run<T> judged(Measure<T> measure, List<T> history, List<Double> values) {
    int steps = history.size() - 1;
    double first = values.get(0);
    double last = values.get(steps);
    String course =
        Text.format(
            "%d step%s: %s went from %s to %s.",
            steps, steps == 1 ? "" : "s", measure.name(), Text.number(first), Text.number(last));
    Outcome outcome = Outcome.OUT_OF_STEPS;
    String message = (stop == null ? "Took " : "The test to stop was not met in ") + course;
    if (lost(measure, values, steps)) {
      outcome = Outcome.DIVERGED;
      message = "Diverged after " + course + " Take smaller steps, or look for a division by zero.";
    } else if (stops(last)) {
      outcome = Outcome.CONVERGED;
      message = "Converged after " + course;
    } else if (measure.sign() * (last - first) > 0) {
      // At its last pace, a run that has settled would hardly move if it ran as long again.
      boolean settled =
          steps * Math.abs(last - values.get(steps - 1)) < 0.01 * Math.abs(last - first);
      outcome = settled ? outcome : Outcome.DIVERGED;
      message =
          Text.format(
              settled
                  ? "Settled at a worse value in %s If a %s value is better, use %s."
                  : "Diverged over %s Take smaller steps; or, if a %s value is better, use %s.",
              course,
              measure.sign() > 0 ? "higher" : "lower",
              measure.sign() > 0 ? "maximising(…)" : "measuring(…)");
    }
    return new Run<>(history, values, measure.name(), outcome, message);
  }

  @Override
  public String toString() {
    return "An iteration that has not run. Name its measure with measuring(…), and call steps(…).";
  }
}
