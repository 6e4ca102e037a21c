package org.beamsmith.numeric.sums;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.Samplers;
import org.beamsmith.numeric.Phasors;
import org.junit.jupiter.api.Test;

class FftTest {
  private static void assertIsTransform(Phasors got, Complex[] x) {
    int n = x.length;
    for (int k = 0; k < n; k += 1 + n / 50) {
      long bin = k;
      Complex plain = Samplers.plainSum(x, i -> bin * i % n / (double) n);
      assertThat(got.get(k).subtract(plain).abs())
          .as("%s of %s", k, n)
          .isLessThan(5e-14 * Math.sqrt(n));
    }
  }

  @Test
  void everyLengthGivesThePlainSum() {
    Random random = new Random(1);
    for (int n : IntStream.rangeClosed(1, 5000).filter(Fft::isSmooth).toArray()) {
      Phasors x = Samplers.currents(random, n);
      assertIsTransform(Fft.of(x, x.size()), x.toArray());
      Phasors[] rows = new Phasors[n];
      Arrays.setAll(rows, i -> Samplers.currents(random, 3));
      Phasors[] before = Fft.transposed(rows);
      Phasors[] after = Fft.transposed(Fft.ofColumns(rows));
      assertIsTransform(after[2], before[2].toArray());
    }
  }

  @Test
  void aLongTransformKeepsItsDigits() {
    Phasors x = Samplers.currents(new Random(2), 45 << 12);
    assertIsTransform(Fft.of(x, x.size()), x.toArray());
  }

  @Test
  void aSizeIsLongEnoughAndWastesLittle() {
    for (int n = 40; n < 3_000_000; n += 1 + n / 30) {
      assertThat(Fft.size(n)).isBetween(n, n + n / 3);
    }
  }
}
