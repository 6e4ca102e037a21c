package org.beamsmith.synthesis.mask;

import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the smallest count that meets a mask, by doubling and then halving. */
final class Fewest {
  private final IntFunction<DesignResult> solver;
  private final int stride;
  private final Map<Integer, DesignResult> tried = new TreeMap<>();

  /** Only every {@code stride}-th count, down from the largest, is allowed. */
  Fewest(IntFunction<DesignResult> solver, int stride) {
    this.solver = solver;
    this.stride = stride;
  }

  DesignResult among(int most) {
    int[] counts =
        IntStream.rangeClosed(2, most).filter(count -> (most - count) % stride == 0).toArray();
    IntPredicate meets = i -> i >= 0 && tried.computeIfAbsent(counts[i], solver::apply).met();
    int fails = -1;
    int works = Math.min(counts.length - 1, 4);
    while (!meets.test(works)) {
      if (works == counts.length - 1) {
        return tried.values().stream()
            .max(Comparator.comparingDouble(DesignResult::marginDb))
            .orElseThrow();
      }
      fails = works;
      works = Math.min(counts.length - 1, works + 1 + works / 2);
    }
    while (works - fails > 1) {
      int middle = (works + fails) / 2;
      if (meets.test(middle)) {
        works = middle;
      } else {
        fails = middle;
      }
    }
    // Odd and even counts can differ in kind, so one that fails does not rule out the next below.
    while (meets.test(works - 2)) {
      works -= meets.test(works - 3) ? 3 : 2;
    }
    return Objects.requireNonNull(tried.get(counts[works]));
  }
}
