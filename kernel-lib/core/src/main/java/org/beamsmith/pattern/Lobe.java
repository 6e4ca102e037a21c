package org.beamsmith.pattern;

/**
 * One local maximum of a pattern. Directions are u, or phi in degrees on a circle.
 *
 * @param direction where it peaks; the edge of visible space if that cuts the lobe
 * @param magnitude the field there, not normalised
 * @param levelDb its height under the pattern's peak, 0 or negative
 * @param from the minimum before it
 * @param to the minimum after it
 */
public record Lobe(double direction, double magnitude, double levelDb, double from, double to) {
  /** For a pattern over u: the angle of its peak off broadside, in degrees. */
  public double offBroadsideDeg() {
    return Units.offBroadsideDeg(direction);
  }

  /** For a pattern over u: the angle of its peak from the array's axis, in degrees. */
  public double thetaDeg() {
    return Units.thetaDeg(direction);
  }
}
