package org.beamsmith.pattern.sphere;

import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Direction;

/**
 * A complex field on the sphere, before any measure: an element's, a file's or a whole array's. A
 * value is its components' real and imaginary parts in turn. A polarised field has three, along x,
 * y and z, so that a pole is a direction like any other; a scalar field has one.
 */
public interface VectorField {
  /** Whether it has a polarisation. */
  boolean polarised();

  /** The value in a direction. */
  double[] at(Direction direction);

  /** The diameter in wavelengths of a source with as fine a pattern, about its own centre. */
  double width();

  /** Roughly the largest magnitude, to which rounding errors are relative. */
  double scale();

  /** The values in many directions, one vector a component. */
  default Phasors[] at(Direction[] directions) {
    Phasors[] out = new Phasors[polarised() ? 3 : 1];
    Arrays.setAll(out, c -> new Phasors(directions.length));
    Work.inBlocks(
        directions.length,
        1024,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double[] value = at(directions[i]);
            for (int c = 0; c < out.length; c++) {
              out[c].re[i] = value[2 * c];
              out[c].im[i] = value[2 * c + 1];
            }
          }
        });
    return out;
  }

  /** The magnitudes at every pair of angles in degrees, which are also given as directions. */
  default double[] magnitudes(
      double[] thetaDeg, double[] phiDeg, Supplier<Direction[]> directions) {
    return magnitudes(at(directions.get()));
  }

  /** The magnitude, prepared for very many calls. */
  default Level magnitude() {
    return d -> Vectors.norm(at(d));
  }

  /** The magnitude, for a field whose values are far cheaper in batches. */
  default Level magnitudeInBatches() {
    return new Level() {
      @Override
      public double at(Direction d) {
        return Vectors.norm(VectorField.this.at(d));
      }

      @Override
      public double[] at(Direction[] directions) {
        return magnitudes(VectorField.this.at(directions));
      }
    };
  }

  /** The magnitude if all parts added in phase. Without parts, more than the field ever is. */
  default double inPhase(Direction direction) {
    return 4 * scale();
  }

  /** How large a rise or fall near a direction may be the noise of a measurement. */
  default double scatter(Direction direction) {
    return 0;
  }

  /** Whether it is zero below its x-y plane. */
  default boolean frontOnly() {
    return false;
  }

  /** How its antenna stands in space. */
  default Stance stance() {
    return Stance.PLAIN;
  }

  /** The field at a ratio to this frequency. An ideal element is the same at all. */
  default VectorField atFrequency(double ratio) {
    return this;
  }

  /** The magnitudes of many values. */
  static double[] magnitudes(Phasors[] components) {
    double[] power = new double[components[0].size()];
    for (Phasors c : components) {
      for (int i = 0; i < power.length; i++) {
        power[i] += c.re[i] * c.re[i] + c.im[i] * c.im[i];
      }
    }
    for (int i = 0; i < power.length; i++) {
      power[i] = Math.sqrt(power[i]);
    }
    return power;
  }

  /** E-theta and E-phi of a value in a direction; or the one component of a scalar. */
  static Complex[] transverse(double[] value, Direction direction) {
    if (value.length == 2) {
      return new Complex[] {new Complex(value[0], value[1])};
    }
    Frame axes = Frame.facing(direction);
    return new Complex[] {along(value, axes.x()), along(value, axes.y())};
  }

  private static Complex along(double[] value, Direction axis) {
    return new Complex(
        value[0] * axis.x() + value[2] * axis.y() + value[4] * axis.z(),
        value[1] * axis.x() + value[3] * axis.y() + value[5] * axis.z());
  }

  /** A polarised value from its complex components along a frame's axes. */
  static double[] outOf(Frame frame, double... local) {
    double[] re = frame.vector(local[0], local[2], local[4]);
    double[] im = frame.vector(local[1], local[3], local[5]);
    return new double[] {re[0], im[0], re[1], im[1], re[2], im[2]};
  }
}
