package org.beamsmith.source;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.source.model.Wire;

/**
 * How parallel, centre-fed dipoles couple. Both models are Galerkin's method with sinusoidal modes;
 * the induced-EMF model is the case of one mode on a vanishingly thin half-wave wire.
 */
public final class DipoleModel {

  private final double length;
  private final double radius;
  private final int modes;

  /** Whether the number of modes follows from the length. */
  private final boolean automatic;

  private DipoleModel(double length, double radius, int modes, boolean automatic) {
    this.automatic = automatic;
    this.length = length;
    this.radius = radius;
    this.modes = modes;
  }

  /** One cosine mode on a half-wave dipole, as Luzwick and Harrington use: 73.13 + j42.54 ohms. */
  public static DipoleModel inducedEmf() {
    return new DipoleModel(0.5, Wire.VANISHING, 1, false);
  }

  /**
   * Real wire of a length and radius in wavelengths. The modes' width also sets the capacitance of
   * the gap at each load. The default, 45 on a half-wave dipole, matches NEC-2 with 21 segments.
   */
  public static DipoleModel thinWire(double length, double radius) {
    int half =
        (int)
            Math.min(
                Math.max(11, Math.min(100, Math.rint(46 * length))),
                length / Check.positive("radius", radius) / 8);
    return checked(length, radius, 2 * Math.max(1, half) - 1, true);
  }

  /** Real wire with a chosen odd number of modes on each dipole. */
  public static DipoleModel thinWire(double length, double radius, int modes) {
    return checked(length, radius, modes, false);
  }

  private static DipoleModel checked(double length, double radius, int modes, boolean automatic) {
    Wire.checked(length, radius, modes);
    return new DipoleModel(length, radius, modes, automatic);
  }

  /** A dipole's length in wavelengths. */
  public double length() {
    return length;
  }

  /** The wire's radius in wavelengths; all but zero for the induced-EMF model. */
  public double radius() {
    return radius;
  }

  /** The number of current modes on each dipole. */
  public int modes() {
    return modes;
  }

  Wire wire() {
    return new Wire(length, radius, modes);
  }

  /** The same wire, cut to another length. */
  DipoleModel cutTo(double other) {
    wire().needsRadius("another length");
    return automatic ? thinWire(other, radius) : thinWire(other, radius, modes);
  }

  @Override
  public String toString() {
    return radius == Wire.VANISHING
        ? "induced-EMF model"
        : Text.format(
            "thin-wire model, length %s, radius %s, %d modes",
            Text.number(length), Text.number(radius), modes);
  }
}
