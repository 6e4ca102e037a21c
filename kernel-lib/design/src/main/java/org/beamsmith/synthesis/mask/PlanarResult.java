package org.beamsmith.synthesis.mask;

import org.apache.commons.math3.complex.Complex;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Solution;

/** A planar array designed to a ceiling, checked on its continuous pattern. */
public final class PlanarResult extends DesignReport implements PlanarRadiator {
  private final PlanarArray array;

  PlanarResult(Solution solution, PlanarArray layout) {
    super(solution);
    Direction aim = Problem.aim(solution.problem().settings.mask);
    Complex[] weights = ArrayResult.arrayAt(solution, solution.problem().range.design()).weights();
    this.array =
        PlanarArray.of(layout.x(), layout.y(), weights)
            .withElement(layout.element())
            .aimedAt(aim.x(), aim.y());
  }

  @Override
  Built build(Condition condition) {
    return ArrayResult.built(AntennaArray.of(array), condition);
  }

  /** The array, scaled so that the field is 1 at the peak. */
  public PlanarArray array() {
    return array;
  }

  @Override
  public Complex[] weights() {
    return array.currents();
  }

  @Override
  public double directivityDbi() {
    return pattern().directivityDbi();
  }

  @Override
  public PlanarField pattern() {
    return array.pattern();
  }
}
