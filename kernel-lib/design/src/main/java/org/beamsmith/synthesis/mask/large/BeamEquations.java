package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Cholesky;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;

/**
 * The equations that hold the beam: the field is 1 at the peak, and level there unless that is on
 * the rim. The rows are orthonormal, and those that symmetry meets already are left out.
 */
final class BeamEquations {
  private final List<double[]> rows = new ArrayList<>();
  double[] values = new double[0];

  BeamEquations(LikeElements layout, SymmetricWeights unknowns, Uv peak) {
    Phasors row = layout.row(peak.u(), peak.v());
    double size = Math.sqrt(row.power());
    add(unknowns.gradient(row), 1, size);
    add(unknowns.gradient(new Phasors(row.im, Vectors.times(row.re, -1))), 0, size);
    double step = 1e-3 / layout.width;
    boolean inside = Math.hypot(peak.u(), peak.v()) < 1 - step;
    for (int axis = 0; inside && axis < (layout.isLine ? 1 : 2); axis++) {
      double du = axis == 0 ? step : 0;
      double dv = step - du;
      double[] ahead = unknowns.gradient(layout.row(peak.u() + du, peak.v() + dv));
      double[] behind = unknowns.gradient(layout.row(peak.u() - du, peak.v() - dv));
      add(Vectors.plus(ahead, -1, behind), 0, size);
    }
  }

  private void add(double[] row, double value, double size) {
    double left = value;
    for (int i = 0; i < rows.size(); i++) {
      double along = Vectors.dot(row, rows.get(i));
      Vectors.addScaled(row, -along, rows.get(i));
      left -= along * values[i];
    }
    double length = Vectors.norm(row);
    if (length > 1e-7 * size) {
      rows.add(Vectors.times(row, 1 / length));
      values = Vectors.join(values, left / length);
    }
  }

  /** A vector's part along each row. Any values past the unknowns are ignored. */
  double[] along(double[] x) {
    return Vectors.of(values.length, i -> Vectors.dot(rows.get(i), x, rows.get(i).length));
  }

  /** What is left of a vector without those parts. */
  double[] across(double[] x) {
    double[] parts = combined(along(x));
    return Vectors.plus(Arrays.copyOf(x, parts.length), -1, parts);
  }

  /** Solves a system for a change of x, with the multipliers that keep x on the equations. */
  Optional<UnaryOperator<double[]>> keeping(Cholesky system, double[] x) {
    List<double[]> solved = rows.stream().map(row -> system.solve(Vectors.join(row, 0))).toList();
    return Cholesky.inPlace(solved.stream().map(this::along).toArray(double[][]::new))
        .map(
            ofPins ->
                right -> {
                  double[] change = system.solve(right);
                  double[] pull =
                      ofPins.solve(Vectors.plus(values, -1, along(Vectors.plus(x, 1, change))));
                  for (int i = 0; i < pull.length; i++) {
                    Vectors.addScaled(change, pull[i], solved.get(i));
                  }
                  return change;
                });
  }

  /** The sum of the rows, each times its multiplier. */
  double[] combined(double[] multipliers) {
    double[] sum = new double[rows.get(0).length];
    for (int i = 0; i < multipliers.length; i++) {
      Vectors.addScaled(sum, multipliers[i], rows.get(i));
    }
    return sum;
  }

  /** The nearest unknowns that meet the equations. */
  double[] met(double[] x) {
    return Vectors.plus(across(x), 1, combined(values));
  }
}
