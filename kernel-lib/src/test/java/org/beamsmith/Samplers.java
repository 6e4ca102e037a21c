package org.beamsmith;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LinearArray;

/** Seeded random inputs, and the plainest possible sums to hold the library against. */
public final class Samplers {
  private Samplers() {}

  public static LinearArray array(Random random, int n) {
    double[] z = new double[n];
    z[0] = random.nextDouble() * 20 - 10;
    for (int i = 1; i < n; i++) {
      z[i] = z[i - 1] + 0.2 + 0.7 * random.nextDouble();
    }
    return LinearArray.of(z, currents(random, n).toArray());
  }

  public static Phasors currents(Random random, int n) {
    return Phasors.of(n, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  public static Complex plainSum(Complex[] currents, IntToDoubleFunction turns) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < currents.length; n++) {
      double phase = 2 * Math.PI * turns.applyAsDouble(n);
      re += currents[n].getReal() * Math.cos(phase) - currents[n].getImaginary() * Math.sin(phase);
      im += currents[n].getReal() * Math.sin(phase) + currents[n].getImaginary() * Math.cos(phase);
    }
    return new Complex(re, im);
  }

  /** The array factor's magnitude on a dense grid, by the plain sum. */
  public static double[] scan(LinearArray array, double from, double to) {
    double[] z = array.positions();
    Complex[] c = array.currents();
    return Vectors.map(Vectors.spaced(from, to, 8001), u -> plainSum(c, n -> z[n] * u).abs());
  }

  public static double highestDb(LinearArray array, double from, double to) {
    return 20 * Math.log10(Vectors.max(scan(array, from, to)));
  }

  public static double lowestDb(LinearArray array, double from, double to) {
    return 20 * Math.log10(Vectors.min(scan(array, from, to)));
  }
}
