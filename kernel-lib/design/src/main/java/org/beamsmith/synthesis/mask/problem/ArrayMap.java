package org.beamsmith.synthesis.mask.problem;

import java.util.List;
import java.util.Optional;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Field;
import org.beamsmith.pattern.sphere.Extent;

/**
 * An array as the solver sees it: a linear map from weights to field. The weights are counted
 * before they are steered to the mask's aim, so that a plain beam has real ones.
 */
public interface ArrayMap {
  /** The number of weights. */
  int size();

  /** The rows of the field that a bound limits in a direction, one a polarisation. */
  List<Row> rows(Condition condition, Bound bound, Direction d);

  /** Rows whose outputs' squares add up to the power that gain is counted against. */
  List<Row> powerRows(Condition condition);

  /** The rows of the waves that return from the ports; none without ports. */
  List<Row> reflectionRows(Condition condition);

  /** The field of some weights. */
  Field field(Phasors weights, Condition condition);

  /** The field of the strongest element in a direction. */
  double strongestElement(Condition condition, Direction d);

  /** The size of the array, which sets the width of its lobes. */
  Extent extent(Condition condition);

  /** The factor of size 1 that turns each weight into the one that the hardware is set to. */
  Phasors steering();

  /** The same array with only some elements driven, given in ascending order. */
  ArrayMap only(int[] kept);

  /**
   * Whether the first and last element lie opposite, and so on, so that the pattern can be real.
   */
  boolean isMirrored();

  /** Whether steering only slides the pattern along u and v, with no change to its shape. */
  boolean steersRigidly();

  /** Whether weights can grow large while the visible field stays small. */
  boolean isCrowded();

  /** Where real weights give the same magnitude as in a direction, if there is such a place. */
  Optional<Direction> image(Direction d);

  /** Whether a direction is in the half of space that is kept when images are left out. */
  boolean inKeptHalf(Direction d);

  /** Each element's squared distance from the beam's axis, up to 1: the phase that broadens it. */
  double[] defocus();
}
