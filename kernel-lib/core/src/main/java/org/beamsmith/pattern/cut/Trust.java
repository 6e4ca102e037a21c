package org.beamsmith.pattern.cut;

/** How far an aim is to be believed. */
public enum Trust {
  /** A tie between lobes is a guess. */
  UNKNOWN,

  /** It settles a tie. */
  HINT,

  /** The beam is there, even if the elements lift a grating lobe above it. */
  STEERED
}
