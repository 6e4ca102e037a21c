package org.beamsmith.synthesis;

import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;

/**
 * The whole history of an iteration, whether it is the library's or your own. Begin one of your own
 * with {@link Iteration#from}.
 *
 * @param <T> what each step changes, such as a matrix or an array
 */
public class Run<T> {
  private final List<T> history;
  private final double[] errors;
  private final String errorName;
  private final Outcome outcome;
  private final String message;

  Run(List<T> history, List<Double> errors, String errorName, Outcome outcome, String message) {
    this.history = List.copyOf(history);
    this.errors = Vectors.of(errors.size(), errors::get);
    this.errorName = errorName;
    this.outcome = outcome;
    this.message = message;
  }

  /** The state after each step, with the start at index 0. */
  public List<T> history() {
    return history;
  }

  /** The number of steps taken. */
  public int steps() {
    return history.size() - 1;
  }

  /** The state after a number of steps; 0 is the start. */
  public T after(int steps) {
    return history.get(Check.count("steps", steps, 0, steps()));
  }

  /** The state after the last step. */
  public T result() {
    return history.get(steps());
  }

  /** The measure after each step, with the start at index 0. */
  public double[] errors() {
    return errors.clone();
  }

  /** The measure after the last step. */
  public double lastError() {
    return errors[steps()];
  }

  /** What {@link #errors} measures, with its unit. */
  public String errorName() {
    return errorName;
  }

  /** Why the method stopped. */
  public Outcome outcome() {
    return outcome;
  }

  /** Why it stopped in words, with the cause and the cure if it went wrong. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return message;
  }
}
