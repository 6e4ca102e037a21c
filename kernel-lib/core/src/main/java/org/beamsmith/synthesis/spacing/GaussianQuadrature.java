package org.beamsmith.synthesis.spacing;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;

/**
 * The radiation integral of a line source as a Gauss-Legendre sum, whose nodes are the positions
 * and whose terms are the currents (Goad, section 3.5).
 */
public final class GaussianQuadrature {
  private GaussianQuadrature() {}

  /**
   * The inner elements of a rule with {@code order} nodes. An order above the number of elements,
   * by an even number, drops the weak and crowded nodes at the ends.
   */
  public static LinearArray array(LineSource source, int elements, int order) {
    Check.count("order", order, Check.count("elements", elements, 1, 1000), 1000);
    Check.that(
        (order - elements) % 2 == 0,
        "order is %s; it must exceed elements by an even number, so that both ends lose alike",
        order);
    Quadrature rule = Quadrature.panels(order, -1, 1);
    int skip = (order - elements) / 2;
    double half = source.length() / 2;
    return LinearArray.of(
        Vectors.of(elements, n -> half * rule.nodes[skip + n]),
        Phasors.of(
                elements,
                n -> source.at(rule.nodes[skip + n]).multiply(half * rule.weights[skip + n]))
            .toArray());
  }
}
