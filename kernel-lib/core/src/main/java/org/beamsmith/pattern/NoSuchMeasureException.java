package org.beamsmith.pattern;

/** The pattern has no such thing to measure: one element has no sidelobes, for instance. */
public final class NoSuchMeasureException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** The reason says what is missing and why. */
  public NoSuchMeasureException(String reason) {
    super(reason);
  }
}
