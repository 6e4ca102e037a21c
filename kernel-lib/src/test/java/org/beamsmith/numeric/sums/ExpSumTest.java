package org.beamsmith.numeric.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.junit.jupiter.api.Test;

class ExpSumTest {
  private static void assertAgrees(Phasors got, double[] z, Phasors c, double[] u) {
    double tolerance = 1e-10 * Vectors.sum(c.magnitudes());
    Complex[] currents = c.toArray();
    for (int k = 0; k <= 40; k++) {
      int i = (int) ((u.length - 1L) * k / 40);
      assertThat(got.get(i).subtract(Samplers.plainSum(currents, n -> z[n] * u[i])).abs())
          .isLessThan(tolerance);
    }
  }

  @Property(seed = "1")
  void everyPathAgreesWithThePlainSum(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(1 << (1 + random.nextInt(12)));
    int m = 2 + random.nextInt(1 << (1 + random.nextInt(15)));
    double[] z = Samplers.array(random, n).positions();
    double[] even = Vectors.map(Vectors.centred(n, 0.3 + random.nextDouble()), x -> x + z[0]);
    Phasors c = Samplers.currents(random, n);
    double from = -random.nextDouble();
    double to = random.nextDouble();
    double[] grid = Vectors.spaced(from, to, m);
    double[] scattered = random.doubles(m, from, to).toArray();
    double step = (to - from) / (m - 1);
    double widest = Interpolant.widestStep(z);

    assertAgrees(DirectSum.line(z, c, scattered), z, c, scattered);
    assertAgrees(GridSum.nufft(z, c, from, step, m), z, c, grid);
    assertAgrees(GridSum.chirp(even, c, from, step, m), even, c, grid);
    assertAgrees(new ExpSum(z, c).preparedOn(from, to).apply(scattered), z, c, scattered);
    assertAgrees(new Interpolant(z, c, from, to, widest, 1e9).at(scattered), z, c, scattered);
    int ratio = (int) Math.min(64, widest / step);
    if (ratio >= 1) {
      assertAgrees(Interpolant.upsampled(z, c, from, step, m, ratio), z, c, grid);
    }
    assertAgrees(new ExpSum(z, c).onGrid(from, to, m), z, c, grid);
    assertAgrees(new ExpSum(even, c).onGrid(from, to, m), even, c, grid);
    assertAgrees(new ExpSum(z, c).at(scattered), z, c, scattered);
  }

  @Test
  void aGridCutIntoStretchesHasNoSeam() {
    Random random = new Random(2);
    double[] z = random.doubles(40, 700, 3000).toArray();
    Phasors c = Samplers.currents(random, 40);
    double[] u = Vectors.spaced(-1, 1, 30_011);
    Phasors gap = Interpolant.upsampled(z, c, -1, 2.0 / 30_010, u.length, 3);
    gap.add(-1, 0, DirectSum.line(z, c, u));
    assertThat(Vectors.max(gap.magnitudes())).isLessThan(1e-10 * Vectors.sum(c.magnitudes()));
  }

  @Test
  void theWorstCaseForTheWindowIsOneEndElement() {
    double[] z = Vectors.centred(500, 0.5);
    Phasors c = Phasors.of(500, n -> n == 0 ? Complex.ONE : Complex.ZERO);
    double[] u = Vectors.spaced(-1, 1, 4001);
    for (double values : new double[] {0, 1e9}) {
      assertAgrees(new Interpolant(z, c, -1, 1, Interpolant.widestStep(z), values).at(u), z, c, u);
    }
  }

  @Test
  void thePolynomialSineMatchesTheJdks() {
    for (double t : Vectors.spaced(-3, 3, 10_007)) {
      assertThat(Turns.sin(t)).isCloseTo(Math.sin(2 * Math.PI * t), within(1e-14));
      assertThat(Turns.cos(t)).isCloseTo(Math.cos(2 * Math.PI * t), within(1e-14));
    }
  }
}
