package org.beamsmith.pattern;

/** Anything with a far field on the whole sphere. */
public interface SphereRadiator {
  /** The far field. */
  SphereField pattern();
}
