package org.beamsmith.view.live;

import java.awt.geom.Line2D;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/** Thins a curve by the method of Ramer, Douglas and Peucker. */
final class MapOutline {
  private MapOutline() {}

  /** The indices of the points that keep every other within a distance of the thinned curve. */
  static int[] of(double[] x, double[] y, double distance) {
    BitSet kept = new BitSet();
    Deque<int[]> spans = new ArrayDeque<>();
    spans.push(new int[] {0, x.length - 1});
    while (!spans.isEmpty()) {
      int[] span = spans.pop();
      int from = span[0];
      int to = span[1];
      kept.set(from);
      kept.set(to);
      int farthest = -1;
      double most = distance * distance;
      for (int i = from + 1; i < to; i++) {
        double squared = Line2D.ptSegDistSq(x[from], y[from], x[to], y[to], x[i], y[i]);
        if (squared > most) {
          most = squared;
          farthest = i;
        }
      }
      if (farthest >= 0) {
        spans.push(new int[] {from, farthest});
        spans.push(new int[] {farthest, to});
      }
    }
    return kept.stream().toArray();
  }
}
