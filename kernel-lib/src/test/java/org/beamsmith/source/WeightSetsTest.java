package org.beamsmith.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightSetsTest {
  /** The small array takes the product of matrices, and the large one a fast sum for each set. */
  @ParameterizedTest
  @ValueSource(ints = {3, 40})
  void eachSetGivesThePlainSum(int side) {
    AntennaArray array = AntennaArray.of(PlanarArray.triangular(side, side, 0.6));
    double[] x = array.x();
    double[] y = array.y();
    Random random = new Random(side);
    Complex[][] sets = new Complex[3][];
    Arrays.setAll(sets, k -> Samplers.currents(random, x.length).toArray());
    double[] theta = Vectors.spaced(0, 180, 37);
    double[] phi = Vectors.spaced(0, 360, 73);
    double[][] found = array.magnitudes(sets, theta, phi);
    for (int k = 0; k < theta.length * phi.length; k += 47) {
      Direction d = Direction.ofDeg(theta[k / phi.length], phi[k % phi.length]);
      assertThat(found[k % 3][k])
          .isCloseTo(
              Samplers.plainSum(sets[k % 3], n -> x[n] * d.x() + y[n] * d.y()).abs(),
              within(1e-11 * x.length));
    }
  }

  @Test
  void weightsWhosePowerWouldBeLostAreRefused() {
    AntennaArray pair = AntennaArray.of(LinearArray.uniform(2, 0.5));
    for (double size : new double[] {1e-170, 1e160}) {
      Complex[][] sets = {{new Complex(size), new Complex(size)}};
      assertThatIllegalArgumentException()
          .isThrownBy(() -> pair.magnitudes(sets, new double[] {90}, new double[] {0}))
          .withMessageContaining("largest weight");
    }
  }
}
