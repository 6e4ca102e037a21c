package org.beamsmith.synthesis.mask.large;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.source.model.Element;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.ManifoldMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;

/**
 * The weights with the best margin for a pencil beam, on like elements at fixed places on a line or
 * in a plane. Its cost is about fifteen Cholesky factorisations of the order of the unknowns,
 * whatever the number of directions.
 */
public final class LargeDesign {
  /** From these sizes on it is quicker than the dense programs. */
  private static final int LARGE_LINE = 301;

  private static final int LARGE_PLANE = 150;

  private LargeDesign() {}

  /** Whether it is the best margin of a plain pencil beam, on many like elements. */
  public static boolean takes(Problem problem, ArrayMap map) {
    Settings s = problem.settings;
    boolean many =
        map instanceof ManifoldMap plane
            ? plane.isFlat()
                && problem.onSphere()
                && map.size() >= LARGE_PLANE
                && Problem.aim(s.mask).z() > 0
            : map.size() >= LARGE_LINE;
    return many
        && problem.pushes()
        && problem.has(Kind.PEAK)
        && problem.isConvex(map)
        && !(s.equalAmplitudes || s.hasRange() || s.error > 0 || s.mask.pointingLossDb() > 0)
        && problem.of(Kind.NULL).stream().allMatch(b -> b.zone().isPoint());
  }

  /** Refuses an array with more elements, or a greater width, than this method can take. */
  public static void checkSize(ArrayMap map) {
    LikeElements layout = elements(map);
    Check.count("the number of elements", layout.size(), 2, layout.isLine ? 5000 : 4096);
    Check.range(
        "the " + (layout.isLine ? "length" : "width") + " in wavelengths",
        layout.width - 1,
        0,
        layout.isLine ? 10_000 : 100);
  }

  private static LikeElements elements(ArrayMap map) {
    if (map instanceof LineMap line) {
      return new LikeElements(line.z, new double[line.size()], true, (u, v) -> line.element(u));
    }
    ManifoldMap plane = (ManifoldMap) map;
    Element element = plane.element();
    return new LikeElements(
        plane.places.x,
        plane.places.y,
        false,
        element.isIsotropic()
            ? (u, v) -> 1
            : (u, v) ->
                element.magnitude(Direction.of(u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v)))));
  }

  /** The weights. They are proven, or else no worse than a uniform, Kaiser or Chebyshev taper. */
  public static Solution solve(Problem problem, ArrayMap map, Progress progress) {
    checkSize(map);
    return new Minimax(problem, map, elements(map)).solve(progress);
  }
}
