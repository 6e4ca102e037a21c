package org.beamsmith.synthesis;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;

/**
 * The result of one of the library's iterative methods, with its whole history. {@link #from}
 * begins an iteration of your own.
 *
 * @param <T> what the method designs
 */
public class Iteration<T extends Radiator> extends Run<T> implements Radiator {
  /** For the library's own methods; not part of the stable interface. */
  public Iteration(
      List<T> history, List<Double> errors, String errorName, Outcome outcome, String message) {
    super(history, errors, errorName, outcome, message);
  }

  /**
   * Begins an iteration of your own. The state can be anything: a matrix, an array, or a record of
   * several. Each step must return a new state and leave the old one as it was.
   *
   * <pre>{@code
   * var run = Iteration.from(start, i -> i.plus(a.solve(wanted.minus(a.times(i))).times(0.3)))
   *     .measuring("largest error", i -> wanted.minus(a.times(i)).abs().max())
   *     .until(error -> error < 1e-3)
   *     .steps(50);
   * }</pre>
   */
  public static <S> Loop<S> from(S start, UnaryOperator<S> step) {
    return from(start, (state, taken) -> step.apply(state));
  }

  /**
   * Starts an iteration whose step is also told how many steps came before it: 0, 1, 2 and so on.
   */
  public static <S> Loop<S> from(S start, BiFunction<S, Integer, S> step) {
    return new Loop<>(start, step);
  }

  /** The design after a number of steps; 0 is the start. */
  @Override
  public T after(int steps) {
    return super.after(steps);
  }

  /** The final design. If the last step diverged or crossed elements, the one before it. */
  @Override
  public T result() {
    boolean spoilt = outcome() == Outcome.DIVERGED || outcome() == Outcome.ELEMENTS_CROSSED;
    return after(steps() - (spoilt ? 1 : 0));
  }

  @Override
  public FarField pattern() {
    return result().pattern();
  }
}
