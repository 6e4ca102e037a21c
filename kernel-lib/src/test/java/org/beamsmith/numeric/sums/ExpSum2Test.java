package org.beamsmith.numeric.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.junit.jupiter.api.Test;

class ExpSum2Test {
  @Property(seed = "7", tries = 20)
  void everyPathAgreesWithThePlainSum(@ForAll long seed) {
    Random random = new Random(seed);
    int across = 1 + random.nextInt(24);
    int n = across * (1 + random.nextInt(24));
    double[] u = random.doubles(300, -1, 1).toArray();
    double[] v = random.doubles(300, -1, 1).toArray();
    u[0] = 1;
    v[0] = -1;
    boolean lattice = random.nextBoolean();
    double[] x = Vectors.of(n, i -> lattice ? 0.6 * (i % across) : 30 * random.nextDouble() - 3);
    double[] y =
        Vectors.of(n, i -> lattice ? 0.5 * Math.floorDiv(i, across) : 9 * random.nextDouble());
    Phasors factors = Samplers.currents(random, n + 24);
    Phasors c =
        random.nextBoolean()
            ? Samplers.currents(random, n)
            : Phasors.of(n, i -> factors.get(i % across).multiply(factors.get(24 + i / across)));
    ExpSum2 sum = new ExpSum2(x, y, c);
    Complex[] currents = c.toArray();
    DoubleBinaryOperator magnitude = sum.magnitude();
    for (Phasors got :
        List.of(
            sum.at(u, v),
            DirectSum.space(new double[][] {x, y}, c, new double[][] {u, v}),
            sum.prepared().apply(u, v))) {
      for (int k = 0; k < u.length; k += 13) {
        int i = k;
        Complex plain = Samplers.plainSum(currents, m -> x[m] * u[i] + y[m] * v[i]);
        assertThat(got.get(i).subtract(plain).abs()).isLessThan(1e-10 * sum.scale());
        assertThat(magnitude.applyAsDouble(u[i], v[i]))
            .isCloseTo(plain.abs(), within(1e-10 * sum.scale()));
      }
    }
  }

  @Property(seed = "6", tries = 20)
  void aGridOfUAndVHasThePlainSumsMagnitudes(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(300);
    double[] x = random.doubles(n, -3, 20 * random.nextDouble()).toArray();
    double[] y = random.doubles(n, -9 * random.nextDouble(), 1).toArray();
    Phasors c = Samplers.currents(random, n);
    double[] u = Vectors.join(random.doubles(5, -1, 1).toArray(), -1, 1);
    double[] v = Vectors.join(random.doubles(9, -1, 1).toArray(), 1, -1);
    double[][] found = new Interpolant2(x, y, c).magnitudesOnGrid(u, v);
    for (int k = 0; k < u.length * v.length; k++) {
      int i = k / v.length;
      int j = k % v.length;
      double plain = Samplers.plainSum(c.toArray(), e -> x[e] * u[i] + y[e] * v[j]).abs();
      assertThat(Math.abs(found[i][j] - plain)).isLessThan(1e-11 * Vectors.sum(c.magnitudes()));
    }
  }

  @Test
  void sourcesTooWideForOneGridAreSummedAHalfAtATime() {
    Random random = new Random(9);
    double[] x = random.doubles(40_000, -100, 500).toArray();
    double[] y = random.doubles(x.length, 0, 300).toArray();
    Phasors c = Samplers.currents(random, x.length);
    double[] u = random.doubles(50_000, -1, 1).toArray();
    double[] v = random.doubles(u.length, -1, 1).toArray();
    ExpSum2 sum = new ExpSum2(x, y, c);
    assertThat(sum.preparation()).isInfinite();
    assertThat(sum.cost(u.length)).isLessThan(DirectSum.cost(x.length, u.length) / 5);
    Phasors found = sum.at(u, v);
    for (int i = 0; i < u.length; i += 4999) {
      int at = i;
      assertThat(
              found
                  .get(i)
                  .subtract(Samplers.plainSum(c.toArray(), n -> x[n] * u[at] + y[n] * v[at]))
                  .abs())
          .isLessThan(1e-12 * sum.scale());
    }
  }

  @Test
  void weightsWhoseSquaresOverflowAreNotTakenForSeparable() {
    double[] x = {0, 1, 0, 1};
    double[] y = {0, 0, 1, 1};
    Phasors c = new Phasors(new double[] {1e160, 2e160, 3e160, -4e160}, new double[4]);
    assertThat(new ExpSum2(x, y, c).at(new double[9], new double[9]).re[0] / 2e160)
        .isBetween(1 - 1e-12, 1 + 1e-12);
  }
}
