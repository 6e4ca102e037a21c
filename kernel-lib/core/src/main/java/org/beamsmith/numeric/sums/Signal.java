package org.beamsmith.numeric.sums;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** A complex function of one variable that oscillates no faster than a known rate. */
public interface Signal {
  /** A function that has no faster way than one point at a time. */
  static Signal of(DoubleFunction<Complex> f, double bandwidth, double scale) {
    return new Signal() {
      @Override
      public Complex at(double x) {
        return f.apply(x);
      }

      @Override
      public double bandwidth() {
        return bandwidth;
      }

      @Override
      public double scale() {
        return scale;
      }
    };
  }

  /** The value at one point. */
  Complex at(double x);

  /** The values at any points. */
  default Phasors at(double[] x) {
    return Phasors.of(x.length, i -> at(x[i]));
  }

  /** The values at two or more equally spaced, ascending points, both ends included. */
  default Phasors onGrid(double from, double to, int count) {
    return at(Vectors.spaced(from, to, count));
  }

  /** The magnitude, prepared for very many calls on an interval. */
  default DoubleUnaryOperator magnitudeOn(double from, double to) {
    return x -> at(x).abs();
  }

  /** The most cycles that the squared magnitude makes in one unit. */
  double bandwidth();

  /** A bound on the magnitude, to which rounding errors are relative. */
  double scale();
}
