package org.beamsmith.synthesis.nulls;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;

/**
 * An array's pattern in turns of psi, with every root on the unit circle. The nulls run once round
 * from the main lobe's right edge, so the main lobe is the last.
 */
final class CircleNulls extends Nulls<CircleNulls> {
  private final double[] turns;
  private final boolean difference;

  private CircleNulls(double[] turns, boolean difference) {
    this.turns = turns;
    this.difference = difference;
  }

  static CircleNulls of(Schelkunoff polynomial, double beamTurns) {
    Complex[] roots = polynomial.roots();
    Check.that(
        roots.length >= 2,
        "start has %s roots; it needs at least 2 to have a sidelobe",
        roots.length);
    for (Complex root : roots) {
      Check.that(
          Math.abs(root.abs() - 1) < 1e-6,
          "start has a root at radius %s; every null must be deep, so begin from a uniform or"
              + " Chebyshev array",
          root.abs());
    }
    double[] turns =
        Arrays.stream(roots)
            .mapToDouble(root -> root.getArgument() / (2 * Math.PI) - beamTurns)
            .map(t -> beamTurns + t - Math.floor(t))
            .sorted()
            .toArray();
    Check.that(
        IntStream.range(1, turns.length).allMatch(i -> turns[i] - turns[i - 1] > 1e-7),
        "start has a repeated root; begin from an array whose nulls are apart");
    double[] levels = new CircleNulls(turns, false).levelsDb();
    int n = turns.length;
    if (n > 2 && levels[0] > -1 && levels[n - 2] <= -1) {
      // The twin is on the right, so it becomes the main lobe.
      return new CircleNulls(Vectors.of(n, i -> i < n - 1 ? turns[i + 1] : turns[0] + 1), true);
    }
    return new CircleNulls(turns, n > 2 && levels[n - 2] > -1 && levels[0] <= -1);
  }

  /** Where the array looks: its peak, or the null between a difference pattern's lobes. */
  private double boresight() {
    double[] edges = edges();
    int n = turns.length;
    return difference
        ? turns[n - 1]
        : Scalar.argMax(this::logMagnitude, edges[n - 1], (edges[n - 1] + edges[n]) / 2, edges[n]);
  }

  @Override
  double[] movable() {
    return turns;
  }

  @Override
  double[] edges() {
    return Vectors.join(turns, turns[0] + 1);
  }

  @Override
  int mainLobe() {
    return turns.length - 1;
  }

  @Override
  boolean isDifference() {
    return difference;
  }

  @Override
  double logMagnitude(double x) {
    double sum = 0;
    for (double t : turns) {
      sum += Math.log(Math.abs(Turns.sin((x - t) / 2)) + Double.MIN_NORMAL);
    }
    return sum;
  }

  @Override
  double sensitivity(double x, double position) {
    return Math.PI / Math.tan(Math.PI * (position - x));
  }

  /** Turning all the roots alike only steers, so they are turned back to keep the boresight. */
  @Override
  CircleNulls moved(double[] nulls) {
    double drift = new CircleNulls(nulls, difference).boresight() - boresight();
    return new CircleNulls(Vectors.map(nulls, t -> t - drift), difference);
  }

  Complex[] roots() {
    return Arrays.stream(turns).mapToObj(Turns::phasor).toArray(Complex[]::new);
  }
}
