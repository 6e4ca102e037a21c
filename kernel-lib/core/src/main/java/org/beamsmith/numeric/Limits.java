package org.beamsmith.numeric;

/** Sizes past which a request is refused before anything is allocated. */
public final class Limits {
  /** Elements in one array. */
  public static final int ELEMENTS = 1_000_000;

  /** Directions in one evaluation. */
  public static final int DIRECTIONS = 5_000_000;

  /** Order of a dense matrix or of a polynomial. */
  public static final int DENSE_ORDER = 2_000;

  /** Length in wavelengths of a source whose lobes or directivity are sought. */
  public static final double LENGTH = 200_000;

  /** Width in wavelengths of a planar source whose lobes or directivity are sought. */
  public static final double WIDTH = 200;

  /** Diameter in wavelengths of any source that is measured on the sphere: a square's diagonal. */
  public static final double DIAMETER = 300;

  /** Length in wavelengths of a line that is measured on the sphere, and not as a line. */
  public static final double LINE_ON_SPHERE = 10_000;

  /** Steps of an iteration that keeps its history. */
  public static final int STEPS = 10_000;

  private Limits() {}
}
