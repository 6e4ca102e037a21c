package org.beamsmith.synthesis.mask.layout;

import java.util.Optional;
import java.util.SplittableRandom;

/** A layout problem, on a line or in a plane, as {@link Annealing} sees it. */
interface Landscape {
  /** The norm's p, samples to a lobe, cells to a period, the penalty's stiffness, evaluations. */
  record Stage(int p, double samples, double cells, double stiffness, int evaluations) {}

  /** The sidelobes' norm plus the penalty on overlaps. It keeps work space: one to a thread. */
  interface Energy {
    /** The value. Writes its gradient. */
    double at(double[] variables, double[] gradient);

    /** The worst level over its ceiling in the last evaluation, in dB. */
    double worstDb();
  }

  int elements();

  /** The largest visible offset from the peak, in u or v. */
  double reach();

  /** Roughly what one coarse evaluation takes. The search must not depend on the machine. */
  double microseconds();

  /** How many times a stage's usual evaluations its descents need. */
  default double patience() {
    return 1;
  }

  /** The variables of a density-tapered start. */
  double[] start(SplittableRandom random);

  Energy energy(Stage stage);

  /** The variables with their last overlaps removed; empty if the elements are jammed. */
  Optional<double[]> legal(double[] variables);
}
