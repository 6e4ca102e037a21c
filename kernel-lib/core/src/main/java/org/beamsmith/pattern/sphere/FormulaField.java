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
 * @param name what a file calls it, as in "patch 0.3 0.4"; empty for a user's own
 */
public record FormulaField(
    boolean polarised,
    double width,
    double scale,
    boolean frontOnly,
    Function<Direction, double[]> value,
    String name)
    implements VectorField {
  /** A function with no name. */
  public FormulaField(
      boolean polarised,
      double width,
      double scale,
      boolean frontOnly,
      Function<Direction, double[]> value) {
    this(polarised, width, scale, frontOnly, value, "");
  }

  /** The same, under a name that says all about it. */
  public FormulaField named(String other) {
    return new FormulaField(polarised, width, scale, frontOnly, value, other);
  }

  @Override
  public double[] at(Direction direction) {
    return frontOnly && direction.z() < -1e-12
        ? new double[polarised ? 6 : 2]
        : value.apply(direction);
  }

  /**
   * A function equals only itself or its namesake. Saying so spares the first pattern a record's
   * slow linking.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FormulaField formula
        && (name.isEmpty() ? value == formula.value : name.equals(formula.name));
  }

  @Override
  public int hashCode() {
    return name.isEmpty() ? value.hashCode() : name.hashCode();
  }
}
