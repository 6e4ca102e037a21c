package org.beamsmith.numeric;

/** Field amplitudes to and from decibels. */
public final class Decibels {
  /** The level given to an exact zero, so that no infinity reaches a table or a chart. */
  public static final double FLOOR = -300;

  private Decibels() {}

  /** 20 log10 of the amplitude. */
  public static double of(double amplitude) {
    return Math.max(FLOOR, 20 * Math.log10(Math.abs(amplitude)));
  }

  /** The amplitude of a level. */
  public static double amplitude(double db) {
    return Math.pow(10, db / 20);
  }
}
