package org.beamsmith.pattern.sphere;

import java.util.function.Function;
import org.beamsmith.pattern.Direction;
import org.jspecify.annotations.Nullable;

/**
 * A field given by a function.
 *
 * @param polarised whether its values have three components
 * @param width see {@link VectorField#width}
 * @param scale see {@link VectorField#scale}
 * @param frontOnly whether it is cut off below its x-y plane
 * @param value the function
 */
public record Formula(
    boolean polarised,
    double width,
    double scale,
    boolean frontOnly,
    Function<Direction, double[]> value)
    implements VectorField {
  @Override
  public double[] at(Direction direction) {
    return frontOnly && direction.z() < -1e-12
        ? new double[polarised ? 6 : 2]
        : value.apply(direction);
  }

  /** A function equals only itself. Saying so spares the first pattern a record's slow linking. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula formula && value == formula.value;
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }
}
