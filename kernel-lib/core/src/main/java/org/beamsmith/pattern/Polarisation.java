package org.beamsmith.pattern;

import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Turns;

/** One component of a far field. The time convention is exp(+j omega t). */
public enum Polarisation {
  /** Along increasing theta: vertical, on the horizon. */
  THETA,

  /** Along increasing phi: horizontal. */
  PHI,

  /** Along x at theta = 0, and elsewhere by Ludwig's third definition. */
  X,

  /** Along y at theta = 0, and elsewhere by Ludwig's third definition. */
  Y,

  /** Right-hand circular, in the IEEE's sense. */
  RIGHT,

  /** Left-hand circular, in the IEEE's sense. */
  LEFT,

  /**
   * Co-polar by Ludwig's third definition, about the antenna's own boresight and reference. They
   * turn with an array, and {@code withPolarisationAxes} sets them.
   */
  CO,

  /** At right angles to {@link #CO}. */
  CROSS;

  /** The polarisation that is cross-polar to this one. */
  public Polarisation cross() {
    return switch (this) {
      case THETA -> PHI;
      case PHI -> THETA;
      case X -> Y;
      case Y -> X;
      case RIGHT -> LEFT;
      case LEFT -> RIGHT;
      case CO -> CROSS;
      case CROSS -> CO;
    };
  }

  /** This component of a field with the given E-theta and E-phi, at phi in degrees. */
  public Complex of(Complex alongTheta, Complex alongPhi, double phiDeg) {
    double cos = Turns.cos(phiDeg / 360);
    double sin = Turns.sin(phiDeg / 360);
    return switch (this) {
      case THETA -> alongTheta;
      case PHI -> alongPhi;
      case X -> alongTheta.multiply(cos).subtract(alongPhi.multiply(sin));
      case Y -> alongTheta.multiply(sin).add(alongPhi.multiply(cos));
      case CO, CROSS ->
          throw Check.failure(
              "the polarisation is %s, which depends on an antenna's axes; ask its pattern for it",
              this);
      case RIGHT, LEFT ->
          Y.of(alongTheta, alongPhi, phiDeg)
              .multiply(new Complex(0, this == RIGHT ? 1 : -1))
              .add(X.of(alongTheta, alongPhi, phiDeg))
              .divide(Math.sqrt(2));
    };
  }
}
