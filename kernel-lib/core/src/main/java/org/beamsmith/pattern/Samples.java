package org.beamsmith.pattern;

import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;

/** A complex field at a list of directions, not normalised. */
public final class Samples {
  private final Phasors values;

  Samples(Phasors values) {
    this.values = values;
  }

  /** The number of directions. */
  public int size() {
    return values.size();
  }

  /** The field at one of the directions, counted from 0. */
  public Complex get(int index) {
    return values.get(Check.count("index", index, 0, size() - 1));
  }

  /** The real parts. */
  public double[] real() {
    return values.re.clone();
  }

  /** The imaginary parts. */
  public double[] imaginary() {
    return values.im.clone();
  }

  /** The magnitudes. */
  public double[] magnitudes() {
    return values.magnitudes();
  }

  @Override
  public String toString() {
    return "Field at " + size() + " directions";
  }
}
