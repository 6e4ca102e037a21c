package org.beamsmith.synthesis.shaping;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.FiniteDifferencesDifferentiator;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LinearArray;

/**
 * Derivative control: the pattern matches the desired shape and its first derivatives at chosen
 * points, which smooths it between them (Goad, section 3.4).
 */
public final class DerivativeControl {
  private static final int HIGHEST_ORDER = 4;

  private DerivativeControl() {}

  /**
   * The array with these positions, in wavelengths, that matches the shape at each u to its order:
   * 1 for the value, 2 for the slope too, up to 4. The orders must add up to the number of
   * elements.
   */
  public static LinearArray array(Shape desired, double[] positions, double[] u, int[] orders) {
    int n = Check.count("the number of positions", positions.length, 1, Limits.DENSE_ORDER);
    double[] z = Check.finite("positions", positions);
    Check.size("orders", orders.length, u.length, "point");
    int total =
        Arrays.stream(orders).map(order -> Check.count("an order", order, 1, HIGHEST_ORDER)).sum();
    Check.that(
        total == n,
        "u and its orders make %s conditions; there must be %s, one for each position",
        total,
        n);
    UnivariateFunction shape = Shapes.overU(desired)::at;
    var derivatives = new FiniteDifferencesDifferentiator(7, 1e-3, -1, 1).differentiate(shape);
    double unit = 2 * Math.PI * Math.max(1, Vectors.maxAbs(z));
    Phasors[] matrix = new Phasors[n];
    Phasors wanted = new Phasors(n);
    int row = 0;
    for (int m = 0; m < u.length; m++) {
      double at = Check.range("u[" + m + "]", u[m], -1, 1);
      Check.that(
          orders[m] == 1
              || Arrays.stream(desired.jumps()).allMatch(jump -> Math.abs(jump - at) > 0.007),
          "u[%s] is %s, on a jump of the shape, where there is no slope to match",
          m,
          at);
      DerivativeStructure slopes =
          derivatives.value(new DerivativeStructure(1, orders[m] - 1, 0, at));
      for (int k = 0; k < orders[m]; k++) {
        int order = k;
        matrix[row] =
            Phasors.of(
                n,
                i ->
                    Turns.phasor(z[i] * at + order / 4.0)
                        .multiply(Math.pow(2 * Math.PI * z[i] / unit, order)));
        wanted.re[row++] =
            k == 0 ? desired.at(at) : slopes.getPartialDerivative(k) / Math.pow(unit, k);
      }
    }
    ComplexLu factors = new ComplexLu(matrix);
    Check.that(
        !factors.isSingular(),
        "u does not give independent equations; no two points may be the same, or a whole period of"
            + " the array apart");
    return LinearArray.of(z, factors.solve(wanted).toArray());
  }
}
