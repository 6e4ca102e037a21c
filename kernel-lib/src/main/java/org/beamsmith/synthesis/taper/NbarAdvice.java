package org.beamsmith.synthesis.taper;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.nulls.NullPattern;

/** Warns, on the error stream, when n-bar is too small for the sidelobe level asked. */
final class NbarAdvice {
  private static final double SLACK_DB = 1;

  private NbarAdvice() {}

  static void forLine(double sidelobeDb, int nbar) {
    advise(
        sidelobeDb,
        nbar,
        NullPattern.LARGEST_NBAR,
        k -> highestDb(NullPattern.taylor(sidelobeDb, k)));
  }

  /** Sampling changes the level, so once n-bar is at fault the array itself is measured. */
  static void forTaylor(double sidelobeDb, int nbar, int elements, IntFunction<double[]> weights) {
    if (highestDb(NullPattern.taylor(sidelobeDb, nbar)) > -Math.abs(sidelobeDb) + SLACK_DB) {
      if (elements > Limits.DENSE_ORDER) {
        forLine(sidelobeDb, nbar);
      } else {
        forArray(sidelobeDb, nbar, NullPattern.LARGEST_NBAR, weights);
      }
    }
  }

  static void forArray(double sidelobeDb, int nbar, int largest, IntFunction<double[]> weights) {
    advise(
        sidelobeDb,
        nbar,
        largest,
        k -> {
          double[] w = weights.apply(k);
          return LinearArray.uniform(w.length, 0.5).withTaper(w).pattern().sidelobes().stream()
              .mapToDouble(Lobe::levelDb)
              .max()
              .orElse(Decibels.FLOOR);
        });
  }

  static void forOuterLobes(NullPattern pattern, double levelDb, int nbar) {
    double reached = highestDb(pattern);
    if (reached > levelDb + SLACK_DB) {
      warn(nbar, levelDb, reached, "Raise nbar.");
    }
  }

  private static double highestDb(NullPattern pattern) {
    double[] nulls = pattern.rightNulls();
    double from = nulls.length == 0 ? 1 : nulls[0];
    double to = 6 * (nulls.length + 2);
    return Decibels.of(
        Extrema.highest(v -> Math.abs(pattern.at(v)), from, to, 16 * (int) to).value());
  }

  private static void advise(
      double sidelobeDb, int nbar, int largest, IntToDoubleFunction reachedDb) {
    double level = -Math.abs(sidelobeDb);
    double reached = reachedDb.applyAsDouble(nbar);
    if (reached > level + SLACK_DB && nbar < largest) {
      int most = Math.min(largest, nbar + 8 + (int) (3 * Math.pow(NullPattern.taylorA(level), 2)));
      double[] levels = Vectors.of(most - nbar, i -> reachedDb.applyAsDouble(nbar + 1 + i));
      int best =
          IntStream.range(0, levels.length)
              .filter(i -> levels[i] <= level + SLACK_DB / 2)
              .findFirst()
              .orElse(Vectors.order(levels)[0]);
      String more =
          levels[best] > level + SLACK_DB
              ? " So few elements cannot sample it better; Tapers.chebyshev gives the full level."
              : "";
      warn(
          nbar,
          level,
          reached,
          Text.format(
              "Use nbar = %d, which reaches %.1f dB.%s", nbar + 1 + best, levels[best], more));
    }
  }

  private static void warn(int nbar, double levelDb, double reachedDb, String cure) {
    System.err.println(
        Text.format(
            "Warning: an nbar of %d is too small for %s dB; the sidelobes reach only %.1f dB. %s",
            nbar, Text.number(levelDb), reachedDb, cure));
  }
}
