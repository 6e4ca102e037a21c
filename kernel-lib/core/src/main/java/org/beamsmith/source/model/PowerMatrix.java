package org.beamsmith.source.model;

import java.util.Arrays;
import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.SphereRule;

/** The matrix that gives an array's radiated power from its weights. */
final class PowerMatrix {
  private PowerMatrix() {}

  static Phasors[] of(Manifold array) {
    int n =
        Check.count(
            "the number of elements of a power matrix", array.size(), 1, Limits.DENSE_ORDER);
    Phasors[] matrix = new Phasors[n];
    Arrays.setAll(matrix, a -> new Phasors(n));
    if (array.commonElement().filter(Element::isIsotropic).isPresent()) {
      Points places = array.places();
      Work.inParallel(
          n,
          a ->
              Arrays.setAll(
                  matrix[a].re,
                  b ->
                      Scalar.sinc(
                          2 * Vectors.norm(Vectors.plus(places.get(a), -1, places.get(b))))));
      return matrix;
    }
    // A mirror that holds for one set of weights may not hold for another.
    Extent extent = array.extent();
    SphereRule rule = new SphereRule(extent.form() == Extent.Form.FRONT ? extent : extent.whole());
    for (int index = 0; index < rule.rings(); index++) {
      SphereRule.Ring ring = rule.ring(index);
      List<Phasors[]> rows = Work.map(ring.weights().length, k -> array.rows(ring.directions()[k]));
      Work.inParallel(
          n,
          a -> {
            for (int k = 0; k < rows.size(); k++) {
              for (Phasors row : rows.get(k)) {
                matrix[a].add(ring.weights()[k] * row.re[a], -ring.weights()[k] * row.im[a], row);
              }
            }
          });
    }
    return matrix;
  }
}
