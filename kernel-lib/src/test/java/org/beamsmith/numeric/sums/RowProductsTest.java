package org.beamsmith.numeric.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

class RowProductsTest {
  @Property(seed = "4", tries = 20)
  void aComplexProductAgreesWithTheDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = random.nextInt(1000);
    Phasors[] a = new Phasors[1 + random.nextInt(4)];
    Phasors[] b = new Phasors[1 + random.nextInt(11)];
    Arrays.setAll(a, i -> Samplers.currents(random, b.length));
    Arrays.setAll(b, k -> Samplers.currents(random, columns));
    double[][] power = new double[a.length][];
    Arrays.setAll(power, i -> Vectors.of(columns, j -> 1));
    RowProducts.addPowers(a, b, power);
    for (int i = 0; i < a.length; i++) {

      for (int j = 0; j < columns; j++) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < b.length; k++) {
          sum = sum.add(a[i].get(k).multiply(b[k].get(j)));
        }
        assertThat(power[i][j] / (1 + sum.abs() * sum.abs())).isCloseTo(1, within(1e-13));
      }
    }
  }
}
