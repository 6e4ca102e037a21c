package org.beamsmith.synthesis;

import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;

/**
 * The result of an iterative method, with its whole history.
 *
 * @param <T> what the method designs
 */
public class Iteration<T extends Radiator> implements Radiator {
  private final List<T> history;
  private final double[] errors;
  private final String errorName;
  private final Outcome outcome;
  private final String message;

  /** For the library's own methods; not part of the stable interface. */
  public Iteration(
      List<T> history, List<Double> errors, String errorName, Outcome outcome, String message) {
    this.history = List.copyOf(history);
    this.errors = Vectors.of(errors.size(), errors::get);
    this.errorName = errorName;
    this.outcome = outcome;
    this.message = message;
  }

  /** The design after each step, with the start at index 0. */
  public List<T> history() {
    return history;
  }

  /** The number of steps taken. */
  public int steps() {
    return history.size() - 1;
  }

  /** The design after a number of steps; 0 is the start. */
  public T after(int steps) {
    return history.get(Check.count("steps", steps, 0, steps()));
  }

  /** The final design. If the last step diverged or crossed elements, the one before it. */
  public T result() {
    boolean spoilt = outcome == Outcome.DIVERGED || outcome == Outcome.ELEMENTS_CROSSED;
    return history.get(steps() - (spoilt ? 1 : 0));
  }

  /** The method's own error after each step, with the start at index 0. */
  public double[] errors() {
    return errors.clone();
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
  public FarField pattern() {
    return result().pattern();
  }

  @Override
  public String toString() {
    return message;
  }
}
