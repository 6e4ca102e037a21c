package org.beamsmith.synthesis.mask.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.Bfgs.Objective;

/** Limited-memory BFGS (Liu and Nocedal, 1989), with backtracking and a cap on each move. */
final class Lbfgs {
  private static final int MEMORY = 10;

  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(double[] step, double[] change, double curvature) {}

  private Lbfgs() {}

  /**
   * The lowest point found in so many evaluations. No variable moves over {@code stride} a step.
   */
  static double[] minimise(Objective f, double[] start, double stride, int evaluations) {
    Deque<Pair> pairs = new ArrayDeque<>();
    double[] x = start;
    double[] gradient = new double[x.length];
    double value = f.at(x, gradient);
    for (int used = 1; used < evaluations; ) {
      Work.checkInterrupt();
      double[] uphill = direction(pairs, gradient);
      double slope = Vectors.dot(uphill, gradient);
      double longest = stride / Vectors.maxAbs(uphill);
      double length = pairs.isEmpty() ? longest / 10 : Math.min(1, longest);
      double[] next = new double[x.length];
      for (; ; length *= 0.3) {
        if (!(length * slope > 1e-13 * Math.abs(value))) {
          return x;
        }
        double[] point = Vectors.plus(x, -length, uphill);
        double reached = f.at(point, next);
        used++;
        if (reached <= value - 1e-4 * length * slope) {
          remember(pairs, Vectors.times(uphill, -length), Vectors.plus(next, -1, gradient));
          x = point;
          gradient = next;
          value = reached;
          break;
        }
      }
    }
    return x;
  }

  private static void remember(Deque<Pair> pairs, double[] step, double[] change) {
    double curvature = Vectors.dot(step, change);
    if (curvature > 0) {
      pairs.addFirst(new Pair(step, change, curvature));
    }
    if (pairs.size() > MEMORY) {
      pairs.removeLast();
    }
  }

  private static double[] direction(Deque<Pair> pairs, double[] gradient) {
    double[] q = gradient.clone();
    if (pairs.isEmpty()) {
      return q;
    }
    double[] along = new double[pairs.size()];
    int k = 0;
    for (Pair pair : pairs) {
      along[k] = Vectors.dot(pair.step, q) / pair.curvature;
      Vectors.addScaled(q, -along[k++], pair.change);
    }
    Pair newest = pairs.getFirst();
    q = Vectors.times(q, newest.curvature / Vectors.dot(newest.change, newest.change));
    for (Iterator<Pair> older = pairs.descendingIterator(); older.hasNext(); ) {
      Pair pair = older.next();
      Vectors.addScaled(q, along[--k] - Vectors.dot(pair.change, q) / pair.curvature, pair.step);
    }
    return q;
  }
}
