package org.beamsmith.synthesis.mask.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.PlanarArray;

/** Builds the array that a problem starts from, and refuses one that cannot be designed. */
public final class ArrayMaps {
  /** The most elements whose programs are written out as dense matrices. */
  private static final int MOST_ON_A_LINE = 600;

  private static final int MOST_IN_SPACE = 1100;

  private ArrayMaps() {}

  /** Where the places are still to be found, it is a row as large and as wide as the layout. */
  public static ArrayMap of(Problem problem) {
    Settings s = problem.settings;
    Direction aim = Problem.aim(s.mask);
    AntennaArray array = s.array;
    if (s.outline.length > 0) {
      double[] x =
          Vectors.spaced(0, Vectors.max(s.outline) * (s.outline.length == 1 ? 2 : 1), s.elements);
      array = AntennaArray.of(PlanarArray.at(x, new double[x.length]).withElement(s.element));
    }
    ArrayMap map = array != null ? new ManifoldMap(array, s.failed, s.mask, aim) : line(s, aim.z());
    Check.that(
        !s.symmetric || map.isMirrored(),
        "symmetric was asked for, but the positions are not symmetric about %s",
        array == null ? "0" : "their centre, with identical elements");
    checkRadiates(problem, map);
    return map;
  }

  private static ArrayMap line(Settings s, double aim) {
    double[] z = s.places();
    int[] working =
        IntStream.range(0, z.length).filter(n -> Arrays.binarySearch(s.failed, n) < 0).toArray();
    return new LineMap(z, s.element, aim).only(working);
  }

  private static void checkRadiates(Problem problem, ArrayMap map) {
    for (Condition condition : problem.conditions) {
      for (Bound beam : condition.mask().bounds()) {
        Check.that(
            !beam.hasFloor()
                || beam.zone().grid(Extent.of(3), 2).stream()
                    .allMatch(d -> map.strongestElement(condition, d) > 1e-9),
            "%s reaches a direction where the element does not radiate",
            beam);
      }
    }
  }

  /** The programs are dense: a row for each point of the pattern and a column for each unknown. */
  public static ArrayMap checkedForDense(ArrayMap map) {
    Check.that(
        map.size() <= (map instanceof LineMap ? MOST_ON_A_LINE : MOST_IN_SPACE),
        "the array has %s elements; above %s in a linear array or %s in any other, Design can only"
            + " maximise the margin of a pencil beam, with identical elements, unconstrained"
            + " weights and no other option",
        map.size(),
        MOST_ON_A_LINE,
        MOST_IN_SPACE);
    if (map instanceof LineMap line) {
      Check.range(
          "elements times the length in wavelengths", line.size() * line.length(), 0, 200_000);
    }
    return map;
  }
}
