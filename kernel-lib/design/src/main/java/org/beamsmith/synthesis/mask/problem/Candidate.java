package org.beamsmith.synthesis.mask.problem;

import java.util.List;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/**
 * A design in progress.
 *
 * @param map the array
 * @param weights its weights, before they are steered to the aim
 */
public record Candidate(ArrayMap map, Phasors weights) {
  /** The array as a line, for the steps that move its elements. */
  public LineMap line() {
    return (LineMap) map;
  }

  /** The same weights on a line's elements at other positions. */
  public Candidate at(double[] z) {
    return new Candidate(line().at(z), weights);
  }

  /** The same array with other weights. */
  public Candidate with(Phasors others) {
    return new Candidate(map, others);
  }

  /** With every weight multiplied by a gain. */
  public Candidate times(double gain) {
    return with(new Phasors(Vectors.times(weights.re, gain), Vectors.times(weights.im, gain)));
  }

  /** The root of the sum of the squared weights. */
  public double norm() {
    return Math.sqrt(weights.power());
  }

  /** The output of each of some rows. */
  public Phasors outputs(List<Row> rows) {
    return Phasors.product(rows.stream().map(row -> row.values).toArray(Phasors[]::new), weights);
  }
}
