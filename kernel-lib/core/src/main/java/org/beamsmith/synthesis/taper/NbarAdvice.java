package org.beamsmith.synthesis.taper;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.nulls.NullPattern;

/**
 * Warns, on the error stream, when an n-bar taper misses the sidelobe level asked, and names a call
 * that was measured to reach it.
 */
final class NbarAdvice {
  /** A smaller miss than this is usual for these tapers, and passes without a word. */
  private static final double SLACK_DB = 1;

  /** Advice reaches the level to the decimal that it prints. */
  private static final double ROUNDING_DB = 0.05;

  private final double levelDb;
  private final int largest;
  private final IntToDoubleFunction reachedDb;

  /** For a family of tapers with n-bar up to {@code largest}, and the level that each reaches. */
  NbarAdvice(double sidelobeDb, int largest, IntToDoubleFunction reachedDb) {
    this.levelDb = -Math.abs(sidelobeDb);
    this.largest = largest;
    this.reachedDb = reachedDb;
  }

  /** The sidelobe level of a taper at half-wave spacing. */
  static double ofArray(double[] weights) {
    return LinearArray.uniform(weights.length, 0.5)
        .withTaper(weights)
        .pattern()
        .sidelobes()
        .stream()
        .mapToDouble(Lobe::levelDb)
        .max()
        .orElse(Decibels.FLOOR);
  }

  /** The sidelobe level of a line source. */
  static double ofLine(NullPattern pattern) {
    double[] nulls = pattern.rightNulls();
    return beyond(pattern::at, nulls.length == 0 ? 1 : nulls[0], nulls.length);
  }

  /** The highest level past the first null of a pattern that has some nulls moved. */
  static double beyond(DoubleUnaryOperator pattern, double firstNull, int moved) {
    int to = 6 * (moved + 2);
    return Decibels.of(
        Extrema.highest(v -> Math.abs(pattern.applyAsDouble(v)), firstNull, to, 16 * to).value());
  }

  boolean misses(int nbar) {
    return reachedDb.applyAsDouble(nbar) > levelDb + SLACK_DB;
  }

  /** Warns if n-bar misses the level. The other cure is for when no larger n-bar reaches it. */
  void warn(int nbar, Supplier<String> otherCure) {
    double reached = reachedDb.applyAsDouble(nbar);
    if (reached > levelDb + SLACK_DB) {
      String level = Text.number(levelDb);
      Optional<String> larger = firstThatReaches(nbar + 1, "nbar = %d");
      System.err.println(
          Text.format(
              "Warning: an nbar of %d %s %s dB; the sidelobes reach only %.1f dB. %s",
              nbar,
              larger.isPresent() ? "is too small for" : "misses",
              level,
              reached,
              larger.orElseGet(() -> "No larger nbar reaches the level. " + otherCure.get())));
    }
  }

  /**
   * Names the first n-bar from a start that reaches the level, in a template with one {@code %d}.
   * The search ends well past 2 A^2, beyond which a larger n-bar only raises the ends.
   */
  Optional<String> firstThatReaches(int start, String call) {
    double a = NullPattern.taylorA(levelDb);
    for (int nbar = start; nbar <= Math.min(largest, start + 8 + 3 * a * a); nbar++) {
      double reached = reachedDb.applyAsDouble(nbar);
      if (reached < levelDb + ROUNDING_DB) {
        return Optional.of(Text.format("Use " + call + ", which reaches %.1f dB.", nbar, reached));
      }
    }
    return Optional.empty();
  }
}
