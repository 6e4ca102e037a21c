package org.beamsmith.io;

import org.beamsmith.numeric.Check;

/** What a file does not say about itself. A reader asks for one of these only when it must. */
public final class ReadOptions {
  private static final ReadOptions NONE = new ReadOptions(0, ' ', "");

  final double frequencyHz;
  final char decimalMark;
  final String column;

  private ReadOptions(double frequencyHz, char decimalMark, String column) {
    this.frequencyHz = frequencyHz;
    this.decimalMark = decimalMark;
    this.column = column;
  }

  /** No options yet. */
  public static ReadOptions create() {
    return NONE;
  }

  /**
   * The frequency in hertz: it turns lengths into wavelengths, and picks one of several patterns.
   */
  public ReadOptions frequencyHz(double frequencyHz) {
    return new ReadOptions(Check.positive("frequencyHz", frequencyHz), decimalMark, column);
  }

  /** Reads 1,250 as one and a quarter. */
  public ReadOptions decimalComma() {
    return new ReadOptions(frequencyHz, ',', column);
  }

  /** Reads 1.250 as one and a quarter. */
  public ReadOptions decimalPoint() {
    return new ReadOptions(frequencyHz, '.', column);
  }

  /** The header of the column that holds a pattern's values, where there are several. */
  public ReadOptions column(String header) {
    return new ReadOptions(frequencyHz, decimalMark, header.strip());
  }
}
