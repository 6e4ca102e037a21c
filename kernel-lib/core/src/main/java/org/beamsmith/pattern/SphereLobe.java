package org.beamsmith.pattern;

import org.beamsmith.numeric.Text;

/**
 * One local maximum of a pattern on the sphere.
 *
 * @param direction where it peaks
 * @param magnitude the field there, both polarisations together, not normalised
 * @param levelDb its height under the pattern's peak, 0 or negative
 */
public record SphereLobe(Direction direction, double magnitude, double levelDb) {
  @Override
  public String toString() {
    return "Lobe of " + Text.fixed(levelDb, 2) + " dB at " + direction;
  }
}
