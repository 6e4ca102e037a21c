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

class ProductTest {
  @Property(seed = "4", tries = 20)
  void magnitudesAgreeWithTheDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(600);
    Phasors[] weights = new Phasors[1 + random.nextInt(5)];
    Phasors[][] components = new Phasors[1 + random.nextInt(2)][1 + random.nextInt(80)];
    Arrays.setAll(weights, i -> Samplers.currents(random, components[0].length));
    for (Phasors[] columns : components) {
      Arrays.setAll(columns, k -> Samplers.currents(random, rows));
    }
    double[][] out = new double[weights.length][rows + 3];
    Product.magnitudes(components, weights, out, 3);
    for (int set = 0; set < weights.length; set++) {
      for (int i = 0; i < rows; i++) {
        double size = 0;
        for (Phasors[] columns : components) {
          Complex sum = Complex.ZERO;
          for (int k = 0; k < columns.length; k++) {
            sum = sum.add(weights[set].get(k).multiply(columns[k].get(i)));
          }
          size = Math.hypot(size, sum.abs());
        }
        assertThat(out[set][i + 3]).isCloseTo(size, within(1e-12));
      }
    }
  }
}
