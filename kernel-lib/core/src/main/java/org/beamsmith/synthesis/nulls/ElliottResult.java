package org.beamsmith.synthesis.nulls;

import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.LinearStep;
import org.beamsmith.synthesis.Outcome;

/**
 * A run of {@link Elliott}'s iteration.
 *
 * @param <T> a {@link NullPattern} or a linear array
 */
public final class ElliottResult<T extends Radiator> extends Iteration<T> {
  private final List<LinearStep> equations;

  ElliottResult(
      List<T> history,
      List<LinearStep> equations,
      List<Double> errors,
      Outcome outcome,
      String message) {
    super(history, errors, "largest error of a lobe's height (dB)", outcome, message);
    this.equations = List.copyOf(equations);
  }

  /** The equations of a step, counted from 1. The update is each null's move, before damping. */
  public LinearStep step(int number) {
    return equations.get(Check.count("number", number, 1, steps()) - 1);
  }
}
