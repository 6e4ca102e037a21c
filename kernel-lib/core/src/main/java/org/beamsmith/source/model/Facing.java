package org.beamsmith.source.model;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Stance;

/** Works out how an array stands from the way its elements face. */
final class Facing {
  private Facing() {}

  /** The stance that holds for any weights. */
  static Stance of(Manifold array) {
    Element first = array.sources().first();
    Direction boresight = first.axes().z();
    boolean alike = array.sources().agreement(false) > 1 - 1e-9;
    Frame given = array.origin().polarisation();
    Frame axes = given == null && alike ? Frame.about(boresight, first.reference()) : given;
    if (array.isOverGround() || !alike || !Stance.isSteep(boresight)) {
      return new Stance(axes, Frame.GLOBAL.z(), array.isOverGround());
    }
    boolean oneSided = array.extent().form() == Extent.Form.FRONT;
    return new Stance(axes, oneSided ? Frame.GLOBAL.y() : null, false);
  }

  /**
   * The stance under some weights. Where the elements face different ways, the boresight is the aim
   * or else the way that the driven ones face, and the element that faces it gives the reference.
   */
  static Stance of(Manifold array, Phasors weights, Aim aim) {
    Stance fixed = array.stance();
    if (fixed.axes() != null || !array.polarised()) {
      return fixed;
    }
    double[] currents = array.currents(weights).magnitudes();
    double[] mean = new double[3];
    for (Radiators.Group group : array.sources().groups) {
      for (int n : group.members) {
        Vectors.addScaled(mean, currents[n], Layout.components(group.element.axes().z()));
      }
    }
    boolean steered = aim.trust() == Trust.STEERED;
    if (!steered && Vectors.norm(mean) <= 1e-6 * Vectors.sum(currents)) {
      return fixed;
    }
    Direction boresight = steered ? aim.toward() : Direction.of(mean[0], mean[1], mean[2]);
    Element nearest = array.sources().first();
    for (Radiators.Group group : array.sources().groups) {
      if (group.element.axes().z().dot(boresight) > nearest.axes().z().dot(boresight) + 1e-9) {
        nearest = group.element;
      }
    }
    return fixed.withAxes(Frame.about(boresight, nearest.reference(), nearest.axes().z()));
  }
}
