package org.beamsmith.pattern;

/** Anything with a far field: an array, a line source, a design's result, a far field itself. */
public interface Radiator {
  /** The far field. */
  FarField pattern();
}
