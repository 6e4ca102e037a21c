package org.beamsmith.pattern;

/** Anything in the x-y plane with a far field over u and v. */
public interface PlanarRadiator {
  /** The far field. */
  PlanarField pattern();
}
