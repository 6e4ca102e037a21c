package org.beamsmith.pattern;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;

/** Conversions to the library's own units: u for directions, wavelengths for lengths. */
public final class Units {
  private static final double SPEED_OF_LIGHT = 299_792_458;

  private Units() {}

  /** u = cos(theta), for theta from 0 to 180 degrees off the array's axis. */
  public static double uOfThetaDeg(double thetaDeg) {
    return uOfOffBroadsideDeg(90 - Check.range("thetaDeg", thetaDeg, 0, 180));
  }

  /** u = sin(angle), for -90 to 90 degrees off broadside. */
  public static double uOfOffBroadsideDeg(double offBroadsideDeg) {
    return Math.sin(Math.toRadians(Check.range("offBroadsideDeg", offBroadsideDeg, -90, 90)));
  }

  /** The angle in degrees off the array's axis. */
  public static double thetaDeg(double u) {
    return Math.toDegrees(Math.acos(Axis.U.visible(u)));
  }

  /** The angle in degrees off broadside. */
  public static double offBroadsideDeg(double u) {
    return Math.toDegrees(Math.asin(Axis.U.visible(u)));
  }

  /** A length in metres as wavelengths in free space. */
  public static double wavelengths(double metres, double frequencyHz) {
    return Check.finite("metres", metres)
        * Check.positive("frequencyHz", frequencyHz)
        / SPEED_OF_LIGHT;
  }

  /** A length in free-space wavelengths as metres. */
  public static double metres(double wavelengths, double frequencyHz) {
    return Check.finite("wavelengths", wavelengths)
        * SPEED_OF_LIGHT
        / Check.positive("frequencyHz", frequencyHz);
  }

  /** A frequency in hertz as text, such as "2.45 GHz" or "145 MHz". */
  public static String frequency(double hertz) {
    return hertz >= 1e9 ? Text.number(hertz / 1e9) + " GHz" : Text.number(hertz / 1e6) + " MHz";
  }

  /** A field amplitude in dB, 20 log10. Zero gives -300. */
  public static double db(double amplitude) {
    return Decibels.of(Check.finite("amplitude", amplitude));
  }

  /** The field amplitude of a level in dB. */
  public static double amplitude(double db) {
    return Decibels.amplitude(Check.finite("db", db));
  }
}
