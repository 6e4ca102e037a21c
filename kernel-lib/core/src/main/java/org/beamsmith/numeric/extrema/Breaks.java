package org.beamsmith.numeric.extrema;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Vectors;

/** Finds where a user's function jumps, or starts or stops being zero. */
public final class Breaks {
  private static final int CELLS = 7200;

  private Breaks() {}

  /** The places, ascending. */
  public static double[] find(DoubleUnaryOperator f, double from, double to) {
    double[] x = Vectors.spaced(from, to, CELLS + 1);
    double[] y = Vectors.map(x, f);
    double smallest = 1e-4 * Vectors.maxAbs(y);
    DoubleStream.Builder found = DoubleStream.builder();
    double latest = from;
    for (int i = 0; i < CELLS; i++) {
      boolean edge = (y[i] == 0) != (y[i + 1] == 0);
      double a = x[i];
      double b = x[i + 1];
      double fa = y[i];
      double fb = y[i + 1];
      // Halving towards the larger change leaves a jump whole, and shrinks a slope to nothing.
      for (int k = 0; k < 45 && (edge || Math.abs(fb - fa) > smallest); k++) {
        double middle = (a + b) / 2;
        double value = f.applyAsDouble(middle);
        if (edge ? (value == 0) == (fa == 0) : Math.abs(value - fa) < Math.abs(value - fb)) {
          a = middle;
          fa = value;
        } else {
          b = middle;
          fb = value;
        }
      }
      if ((edge || Math.abs(fb - fa) > smallest) && a > latest + 1e-9 && b < to - 1e-9) {
        latest = (a + b) / 2;
        found.add(latest);
      }
    }
    return found.build().toArray();
  }
}
