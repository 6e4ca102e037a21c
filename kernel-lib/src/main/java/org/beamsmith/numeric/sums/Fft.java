package org.beamsmith.numeric.sums;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.beamsmith.numeric.Work;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** FFTs on interleaved complex data, by JTransforms. */
final class Fft {
  /** The longest transform that a fast path may ask for: 128 MB of data. */
  static final int LONGEST = 1 << 23;

  private static final int LONGEST_KEPT = 1 << 19;
  private static final int MOST_KEPT = 128;
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  static {
    // JTransforms' own threads would keep a finished program alive for a minute.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Fft() {}

  /** The first power of two that is at least {@code n}. */
  static double size(double n) {
    return Math.scalb(1.0, Math.getExponent(Math.nextDown(Math.max(n, 32))) + 1);
  }

  /** The first length from {@code n} on that is 8 times a product of twos, threes and fives. */
  static int smoothSize(int n) {
    for (int eighth = (n + 7) / 8; ; eighth++) {
      int rest = eighth;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return 8 * eighth;
      }
    }
  }

  /** Rough nanoseconds for one transform of at least {@code n} points; infinite if too long. */
  static double cost(double n) {
    double size = size(n);
    return size > LONGEST ? Double.POSITIVE_INFINITY : 3000 + 0.8 * size * Math.getExponent(size);
  }

  /** In place: sum of x[n] exp(+j 2 pi n k / N), unscaled. */
  static void backward(double[] data) {
    plan(data.length / 2).complexInverse(data, false);
  }

  /** In place: sum of x[n] exp(-j 2 pi n k / N). */
  static void forward(double[] data) {
    plan(data.length / 2).complexForward(data);
  }

  private static DoubleFFT_1D plan(int n) {
    Work.checkInterrupt();
    if (PLANS.size() > MOST_KEPT) {
      PLANS.clear();
    }
    return n > LONGEST_KEPT
        ? new DoubleFFT_1D(n)
        : PLANS.computeIfAbsent(n, k -> new DoubleFFT_1D(k));
  }
}
