package org.beamsmith.pattern;

import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Decibels;

/**
 * One region of a {@link Mask}: in u, or for a mask round the circle in degrees of phi. An area of
 * the sphere has no such ends, and gives NaN for them and for its amplitude.
 *
 * @param kind what it asks of the pattern
 * @param from where it starts
 * @param to where it ends; the same, for a single direction
 * @param amplitude the wanted field there, 1 for 0 dB; for a sloping ceiling, how far its field
 *     lies above its lowest
 * @param db a band's peak-to-peak ripple, or else the level that must not be passed; for a sloping
 *     ceiling, the lowest
 * @param name the region as the user gave it
 */
public record Limit(
    Kind kind, double from, double to, DoubleUnaryOperator amplitude, double db, String name) {
  /** What a region asks of the pattern. */
  public enum Kind {
    /** The beam's peak, at 0 dB. */
    PEAK,

    /** The null between the two lobes of a difference beam. */
    DIFFERENCE,

    /** A shaped beam: a magnitude to follow, within a ripple. */
    BAND,

    /** A real field to follow, within an error that the solver lowers. */
    FIELD,

    /** A sidelobe limit. A design for margin goes as far below it as it can. */
    CEILING,

    /** A null or a cross-polar limit. A design meets it, but does not try to better it. */
    NULL,

    /** A gap between the other regions, where the pattern may not rise above the beam. */
    BETWEEN
  }

  /** Whether a design maximises the margin to this limit, instead of just meeting it. */
  public boolean pushed() {
    return kind == Kind.CEILING || kind == Kind.FIELD;
  }

  /** The largest magnitude allowed at u. */
  public double upper(double u) {
    double wanted = Math.abs(amplitude.applyAsDouble(u));
    return switch (kind) {
      case PEAK, BETWEEN -> wanted;
      case BAND -> wanted * Decibels.amplitude(db / 2);
      default -> wanted + Decibels.amplitude(db);
    };
  }

  /** The smallest magnitude allowed at u. */
  public double lower(double u) {
    double wanted = Math.abs(amplitude.applyAsDouble(u));
    return switch (kind) {
      case PEAK -> wanted;
      case BAND -> wanted / Decibels.amplitude(db / 2);
      case FIELD -> Math.max(0, wanted - Decibels.amplitude(db));
      default -> 0;
    };
  }

  @Override
  public String toString() {
    return name;
  }
}
