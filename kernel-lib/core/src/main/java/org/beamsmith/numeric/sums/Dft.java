package org.beamsmith.numeric.sums;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;

/** The discrete Fourier transform of any length, unscaled. */
public final class Dft {
  private Dft() {}

  /** The sums of x[m] exp(-j 2 pi m k / n). Exchanging real and imaginary parts turns the sign. */
  public static Phasors forward(Phasors x) {
    return swapped(backward(swapped(x)));
  }

  /** The sums of x[m] exp(+j 2 pi m k / n). */
  public static Phasors backward(Phasors x) {
    int n = Check.count("the length of the transform", x.size(), 1, Fft.LONGEST / 2);
    return Fft.isSmooth(n) ? Fft.of(x, n) : byChirps(x);
  }

  private static Phasors swapped(Phasors x) {
    return new Phasors(x.im, x.re);
  }

  /** Bluestein's method: 2mk = m^2 + k^2 - (k - m)^2 makes the sum a convolution. */
  private static Phasors byChirps(Phasors x) {
    int n = x.size();
    int length = Fft.size(2.0 * n);
    Phasors chirp = new Phasors(n);
    Turns.fill(0.5 / n, Vectors.of(n, m -> (double) ((long) m * m % (2L * n))), chirp);
    Phasors kernel = new Phasors(length);
    for (int m = 1 - n; m < n; m++) {
      kernel.re[(m + length) % length] = chirp.re[Math.abs(m)] / length;
      kernel.im[(m + length) % length] = -chirp.im[Math.abs(m)] / length;
    }
    Phasors turned = x.range(0, n);
    turned.multiply(chirp);
    Phasors spectrum = Fft.of(turned.range(0, length), length);
    spectrum.multiply(Fft.of(kernel, length));
    Phasors out = swapped(Fft.of(swapped(spectrum), length)).range(0, n);
    out.multiply(chirp);
    return out;
  }
}
