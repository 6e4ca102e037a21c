package org.beamsmith.synthesis.taper;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.synthesis.Outcome;
import org.beamsmith.synthesis.nulls.Elliott;
import org.beamsmith.synthesis.nulls.NullPattern;

/** The difference pattern of a line source whose first n-bar - 1 sidelobes are level. */
final class Bayliss {
  private static final int LARGEST_NBAR = 100;

  private Bayliss() {}

  static NullPattern required(double sidelobeDb, int nbar) {
    return pattern(sidelobeDb, Check.count("nbar", nbar, 2, LARGEST_NBAR))
        .orElseThrow(
            () ->
                Check.failure(
                    "sidelobeDb is %s, which an nbar of %s cannot reach. %s",
                    sidelobeDb,
                    nbar,
                    advice(sidelobeDb, NbarAdvice::ofLine)
                        .firstThatReaches(nbar + 1, "nbar = %d")
                        .orElse("Ask for a higher level.")));
  }

  /** Advice on n-bar, by some measure of each pattern's sidelobes. */
  static NbarAdvice advice(double sidelobeDb, ToDoubleFunction<NullPattern> levelDb) {
    return new NbarAdvice(
        sidelobeDb,
        LARGEST_NBAR,
        k -> pattern(sidelobeDb, k).map(levelDb::applyAsDouble).orElse(0.0));
  }

  private static Optional<NullPattern> pattern(double sidelobeDb, int nbar) {
    double[] start = Vectors.of(nbar - 1, n -> n + 1.5);
    var run =
        Elliott.sidelobes()
            .others(Check.levelDb("sidelobeDb", sidelobeDb))
            .toleranceDb(1e-6)
            .run(NullPattern.difference(start, start));
    return run.outcome() == Outcome.CONVERGED ? Optional.of(run.result()) : Optional.empty();
  }
}
