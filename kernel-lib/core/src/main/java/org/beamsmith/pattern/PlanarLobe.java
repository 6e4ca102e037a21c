package org.beamsmith.pattern;

/**
 * One local maximum of a planar pattern.
 *
 * @param u sin(theta) cos(phi) at its peak
 * @param v sin(theta) sin(phi) at its peak
 * @param magnitude the field there, not normalised
 * @param levelDb its height under the pattern's peak, 0 or negative
 */
public record PlanarLobe(double u, double v, double magnitude, double levelDb) {
  /** The angle of its peak from the normal, in degrees. */
  public double thetaDeg() {
    return Direction.ofUv(u, v).thetaDeg();
  }

  /** The angle of its peak round the normal from x, in degrees. */
  public double phiDeg() {
    return Direction.ofUv(u, v).phiDeg();
  }
}
