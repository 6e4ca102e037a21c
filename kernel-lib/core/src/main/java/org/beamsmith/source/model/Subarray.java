package org.beamsmith.source.model;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.sphere.Stance;
import org.beamsmith.pattern.sphere.VectorField;
import org.beamsmith.pattern.sphere.Wrapped;

/** An array with fixed weights, as one element of a larger one. */
public final class Subarray extends Wrapped {
  final Manifold manifold;
  final Beamformer beamformer;

  /** The currents of its {@link Manifold#sources}. */
  final Phasors currents;

  /** The element that an array makes. */
  public Subarray(Manifold manifold, Beamformer beamformer) {
    super(manifold.field(beamformer.weights()), Stance.PLAIN);
    this.manifold = manifold;
    this.beamformer = beamformer;
    this.currents = manifold.currents(beamformer.weights());
  }

  /**
   * What an element becomes when a part, a pattern or a sub-array, is put in its place. A sub-array
   * passes the part on to its own elements, and isotropic ones take the pattern that was there.
   *
   * @param upright whether the element's axes are those of a line's or a cylinder's
   */
  static VectorField fitted(VectorField old, VectorField part, boolean upright) {
    if (old instanceof Subarray outer) {
      return outer.with(part);
    }
    if (!(part instanceof Subarray inner)) {
      return part;
    }
    boolean plain = inner.manifold.sources().groups.stream().allMatch(g -> g.element.isIsotropic());
    Subarray filled = plain && !old.equals(Element.ISOTROPIC) ? inner.with(old) : inner;
    // An upright array already stands as an upright element does. This turn is its own inverse.
    return upright && inner.manifold.origin().upright()
        ? new Subarray(
            filled.manifold.turned(LineField.UPRIGHT), filled.beamformer.turned(LineField.UPRIGHT))
        : filled;
  }

  private Subarray with(VectorField part) {
    Manifold changed = manifold.withParts(n -> part, manifold.origin().name());
    return new Subarray(changed, beamformer.moved(manifold, changed));
  }

  @Override
  public VectorField atFrequency(double ratio) {
    return new Subarray(manifold.atFrequency(ratio), beamformer.atFrequency(manifold, ratio));
  }
}
