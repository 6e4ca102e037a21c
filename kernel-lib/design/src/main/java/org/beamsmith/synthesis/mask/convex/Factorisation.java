package org.beamsmith.synthesis.mask.convex;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Polynomials;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * Spectral factorisation. A power pattern's roots come in pairs w and 1/w*, and taking either of
 * each pair gives currents with the same pattern.
 */
final class Factorisation {
  /** Up to this many pairs off the unit circle, every choice is tried. */
  private static final int EXHAUSTIVE = 10;

  private static final int RESTARTS = 16;

  private final Phasors inner;
  private final int[] choices;

  private Factorisation(Phasors inner) {
    double[] radii = inner.magnitudes();
    this.inner = inner;
    this.choices =
        IntStream.range(0, radii.length)
            .filter(i -> radii[i] > 1e-6 && radii[i] < 1 - 0.1 / radii.length)
            .toArray();
  }

  /**
   * The currents, up to a factor, with the lowest ratio of largest to smallest amplitude.
   *
   * @param r the power's coefficients: the constant, then a cosine's and a sine's for each lag
   * @param lift what to add to the power so that it is nowhere negative
   */
  static Phasors flattest(double[] r, double lift) {
    int lags = r.length / 2;
    Phasors laurent =
        Phasors.of(
            r.length,
            i -> {
              int k = Math.abs(i - lags);
              return k == 0
                  ? new Complex(r[0] * (1 + 1e-13) + 1.1 * lift)
                  : new Complex(r[2 * k - 1] / 2, Math.signum(lags - i) * r[2 * k] / 2);
            });
    Phasors roots = Polynomials.roots(laurent);
    int[] order = Vectors.order(roots.magnitudes());
    return new Factorisation(Phasors.of(lags, i -> roots.get(order[i]))).best();
  }

  private Phasors currents(BitSet flipped) {
    Phasors roots = Phasors.of(inner.size(), inner::get);
    flipped.stream()
        .forEach(k -> roots.set(choices[k], inner.get(choices[k]).conjugate().reciprocal()));
    return Polynomials.fromRoots(roots);
  }

  /** The smallest amplitude, where the largest is 1. */
  private double flatness(BitSet flipped) {
    Work.checkInterrupt();
    return Vectors.min(currents(flipped).magnitudes());
  }

  private Phasors best() {
    List<BitSet> candidates =
        choices.length <= EXHAUSTIVE
            ? IntStream.range(0, 1 << choices.length)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                .toList()
            : Work.map(RESTARTS, this::climb);
    // Flipping every root only reverses the array. Rounding the score keeps the first of such a
    // tie.
    double[] scores =
        candidates.stream().mapToDouble(flipped -> Math.rint(1e3 * flatness(flipped))).toArray();
    return currents(candidates.get(Vectors.argMax(scores)));
  }

  /** From a seeded random choice, flips single roots while that helps. */
  private BitSet climb(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet flipped = new BitSet();
    IntStream.range(0, choices.length).forEach(k -> flipped.set(k, random.nextBoolean()));
    double best = flatness(flipped);
    for (int k = 0, idle = 0; idle < choices.length; k = (k + 1) % choices.length) {
      flipped.flip(k);
      double reached = flatness(flipped);
      idle = reached > best ? 0 : idle + 1;
      flipped.set(k, flipped.get(k) == (reached > best));
      best = Math.max(best, reached);
    }
    return flipped;
  }
}
