package org.beamsmith.synthesis.mask.large;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.junit.jupiter.api.Test;

class GramTest {
  /** So many elements off a lattice that their pairs take more than one batch. */
  @Test
  void theMatrixHasTheQuadraticFormOfThePlainSum() {
    SplittableRandom random = new SplittableRandom(5);
    LikeElements layout =
        new LikeElements(
            random.doubles(1100, 0, 20).toArray(),
            random.doubles(1100, 0, 15).toArray(),
            false,
            (u, v) -> 1);
    SymmetricWeights unknowns = new SymmetricWeights(layout, move -> false);
    double[] u = random.doubles(20, -0.7, 0.7).toArray();
    double[] v = random.doubles(20, -0.7, 0.7).toArray();
    Phasors a = new Phasors(random.doubles(20).toArray(), new double[20]);
    Phasors b = new Phasors(random.doubles(20).toArray(), random.doubles(20).toArray());
    double[][] lower = new double[unknowns.count()][];
    Arrays.setAll(lower, i -> new double[i + 2]);
    new Gram(layout, unknowns).addTo(lower, u, v, a, b);

    double[] x = random.doubles(lower.length, -1, 1).toArray();
    double found = 0;
    for (int i = 0; i < x.length; i++) {
      found += x[i] * (2 * Vectors.dot(lower[i], x, i) + lower[i][i] * x[i]);
    }
    double expected = 0;
    for (int k = 0; k < u.length; k++) {
      Complex field = layout.row(u[k], v[k]).dot(unknowns.weights(x));
      expected +=
          a.re[k] * field.abs() * field.abs() + b.get(k).multiply(field).multiply(field).getReal();
    }
    assertThat(found).isCloseTo(expected, withinPercentage(1e-7));
  }
}
