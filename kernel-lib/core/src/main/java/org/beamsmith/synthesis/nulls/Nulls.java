package org.beamsmith.synthesis.nulls;

import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;

/** A real pattern fixed by its nulls, as {@link Elliott}'s iteration sees it. */
abstract class Nulls<S extends Nulls<S>> {
  /** The movable nulls, ascending. */
  abstract double[] movable();

  /** The bounds of the lobes in play, ascending: the movable nulls and what encloses them. */
  abstract double[] edges();

  /** The index of the main lobe; of the right one in a difference pattern. */
  abstract int mainLobe();

  abstract boolean isDifference();

  /** The logarithm of the magnitude, up to a constant. */
  abstract double logMagnitude(double x);

  /** The derivative of {@link #logMagnitude} at x by the position of a null. */
  abstract double sensitivity(double x, double position);

  abstract S moved(double[] nulls);

  /** Where each lobe peaks. */
  final double[] peaks() {
    double[] edges = edges();
    return Vectors.of(
        edges.length - 1,
        i ->
            Scalar.argMax(
                this::logMagnitude, edges[i], (edges[i] + edges[i + 1]) / 2, edges[i + 1]));
  }

  /** The height of each lobe in dB, relative to the main one. */
  final double[] levelsDb() {
    double[] logs = Vectors.map(peaks(), this::logMagnitude);
    return Vectors.map(logs, log -> (log - logs[mainLobe()]) * 20 / Math.log(10));
  }
}
