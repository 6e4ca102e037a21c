package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.List;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;

/**
 * The equations that hold the beam: the field is 1 at the peak, and level there unless that is on
 * the rim. The rows are orthonormal, and those that symmetry meets already are left out.
 */
final class Pins {
  final List<double[]> rows = new ArrayList<>();
  double[] values = new double[0];

  Pins(Elements layout, Basis unknowns, Uv peak) {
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

  /** What each equation lacks. Any values past the unknowns are ignored. */
  double[] shortfall(double[] x) {
    return Vectors.of(
        values.length, i -> values[i] - Vectors.dot(rows.get(i), x, rows.get(i).length));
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
    return Vectors.plus(x, 1, combined(shortfall(x)));
  }
}
