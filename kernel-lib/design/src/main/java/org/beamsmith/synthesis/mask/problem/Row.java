package org.beamsmith.synthesis.mask.problem;

import org.beamsmith.numeric.Phasors;

/** What a unit weight at each element adds to one complex output. */
public final class Row {
  /** One value an element. */
  public final Phasors values;

  /** On a line, the turns of phase by which a value grows as its element moves a wavelength. */
  public final double rate;

  Row(Phasors values, double rate) {
    this.values = values;
    this.rate = rate;
  }
}
