package org.beamsmith.pattern.sphere;

import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.cut.Cues;
import org.beamsmith.pattern.cut.Trust;
import org.jspecify.annotations.Nullable;

/**
 * What is known of where a beam is meant to be.
 *
 * @param toward its direction, or else broadside
 * @param trust how far that is to be believed
 * @param named the directions that were named as the main beam, if any
 */
public record Aim(Direction toward, Trust trust, @Nullable Predicate<Direction> named) {
  /** No aim. */
  public static final Aim NONE = new Aim(Frame.GLOBAL.z(), Trust.UNKNOWN, null);

  /** The same aim, with these directions as the main beam. */
  public Aim naming(Predicate<Direction> beam) {
    return new Aim(toward, trust, beam);
  }

  /**
   * What a cut knows of this aim.
   *
   * @param path the direction of each point of the cut
   * @param nearest the point of the cut that is nearest to the aim
   * @param width the source's diameter, which says how near is on the cut
   */
  public Cues along(DoubleFunction<Direction> path, double nearest, double width) {
    boolean missed =
        trust == Trust.STEERED
            && path.apply(nearest).angleDegTo(toward) > Math.toDegrees(0.3 / (1 + width));
    Predicate<Direction> beam = named;
    Cues cues = Cues.aimedAt(nearest, missed ? Trust.HINT : trust);
    return beam == null ? cues : cues.naming(x -> beam.test(path.apply(x)));
  }
}
