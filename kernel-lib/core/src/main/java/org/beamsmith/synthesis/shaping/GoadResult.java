package org.beamsmith.synthesis.shaping;

import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Shape;
import org.beamsmith.pattern.ShapeFit;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.LinearStep;
import org.beamsmith.synthesis.Outcome;

/** A run of {@link Goad}'s method: every array on the way, and the equations of every step. */
public final class GoadResult extends Iteration<LinearArray> {
  private final List<HalfArray> halves;
  private final List<LinearStep> equations;
  private final Shape desired;

  GoadResult(
      List<HalfArray> halves,
      List<LinearStep> equations,
      List<Double> errors,
      Shape desired,
      Outcome outcome,
      String message) {
    super(
        halves.stream().map(HalfArray::whole).toList(),
        errors,
        "largest error at the sample points",
        outcome,
        message);
    this.halves = List.copyOf(halves);
    this.equations = List.copyOf(equations);
    this.desired = desired;
  }

  /** The shape that the run aimed at. */
  public Shape desired() {
    return desired;
  }

  /** The equations of a step, counted from 1. Their unknowns run from the centre outwards. */
  public LinearStep step(int number) {
    return equations.get(Check.count("number", number, 1, steps()) - 1);
  }

  /** The measures against the shape after a number of steps. */
  public ShapeFit fitAfter(int steps) {
    return after(steps).pattern().against(desired);
  }

  /** The signed currents from the centre outwards after a number of steps. */
  public double[] halfCurrents(int steps) {
    return halves.get(Check.count("steps", steps, 0, steps())).currents.clone();
  }

  /** The positions in wavelengths from the centre outwards after a number of steps. */
  public double[] halfPositions(int steps) {
    return halves.get(Check.count("steps", steps, 0, steps())).positions.clone();
  }
}
