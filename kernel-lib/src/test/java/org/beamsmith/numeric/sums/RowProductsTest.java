package org.beamsmith.numeric.sums;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;

class RowProductsTest {
  @Property(seed = "4", tries = 20)
  void aComplexProductAgreesWithTheDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = random.nextInt(1000);
    Phasors[] a = new Phasors[1 + random.nextInt(4)];
    Phasors[] b = new Phasors[1 + random.nextInt(11)];
    Arrays.setAll(a, i -> Samplers.currents(random, b.length));
    Arrays.setAll(b, k -> Samplers.currents(random, columns));
    Phasors[] product = RowProducts.multiply(a, b);
    for (int i = 0; i < a.length; i++) {
      assertThat(product[i].size()).isEqualTo(columns);
      for (int j = 0; j < columns; j++) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < b.length; k++) {
          sum = sum.add(a[i].get(k).multiply(b[k].get(j)));
        }
        assertThat(product[i].get(j).subtract(sum).abs()).isLessThan(1e-13);
      }
    }
  }
}
