package org.beamsmith.pattern.sphere;

import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Direction;

/** A real function on the sphere. */
@FunctionalInterface
public interface Level {
  /** The value in one direction. */
  double at(Direction direction);

  /** The values in many. */
  default double[] at(Direction[] directions) {
    double[] values = new double[directions.length];
    Work.inBlocks(
        values.length,
        1024,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            values[i] = at(directions[i]);
          }
        });
    return values;
  }
}
