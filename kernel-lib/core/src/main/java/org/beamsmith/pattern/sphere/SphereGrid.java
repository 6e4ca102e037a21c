package org.beamsmith.pattern.sphere;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.pattern.Direction;

/** Cells in theta and phi about a source's own axis, a few to each lobe that it can have. */
final class SphereGrid {
  final int rows;
  final int columns;

  /** The angle between rows, in radians. */
  final double step;

  private final Extent extent;
  private final Phasors down;
  private final Phasors round;

  SphereGrid(Extent extent) {
    extent.checkSize();
    boolean line = extent.form() == Extent.Form.LINE;
    int quarter = (int) (Math.PI / 2 * (line ? 200 + 6 * extent.width() : 32 + 4 * extent.width()));
    this.extent = extent;
    this.rows = (extent.isHalf() ? quarter : 2 * quarter) + 1;
    this.columns = 4 * (int) (Math.PI / 2 * ((line ? 8 : 32) + 4 * extent.girth()));
    this.step = Math.PI / 2 / quarter;
    this.down = Phasors.of(rows, i -> Turns.phasor(i / (4.0 * quarter)));
    this.round = Phasors.of(columns, j -> Turns.phasor(j / (double) columns));
  }

  int size() {
    return rows * columns;
  }

  Direction direction(int cell) {
    int i = cell / columns;
    int j = cell % columns;
    double sine = isPole(i) ? 0 : down.im[i];
    return extent.frame().along(sine * round.re[j], sine * round.im[j], down.re[i]);
  }

  private boolean isPole(int row) {
    return row == 0 || (row == rows - 1 && !extent.isHalf());
  }

  /** The cell nearest to a direction, or to its image. */
  int cell(Direction d) {
    Direction local = extent.frame().into(extent.folded(d));
    int i = (int) Math.min(rows - 1, Math.round(Math.toRadians(local.thetaDeg()) / step));
    return i * columns + (int) Math.round(local.phiDeg() / 360 * columns) % columns;
  }

  /** Whether any cell that touches this one passes a test. A pole's first touches a whole row. */
  boolean anyNeighbour(int cell, IntPredicate test) {
    int i = cell / columns;
    int j = cell - i * columns;
    int reach = j == 0 && isPole(i) ? columns / 2 : 1;
    for (int row = Math.max(0, i - 1); row <= Math.min(rows - 1, i + 1); row++) {
      for (int k = j - reach; k <= j + reach; k++) {
        int other = row * columns + (k < 0 ? k + columns : k >= columns ? k - columns : k);
        if (other != cell && test.test(other)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Adds the cells that can be reached from a start through open ones.
   *
   * @return whether it stopped early, at a goal
   */
  boolean flood(int start, IntPredicate open, IntPredicate firstVisit, IntPredicate goal) {
    Deque<Integer> queue = new ArrayDeque<>(List.of(start));
    IntPredicate visit =
        next -> {
          if (open.test(next) && firstVisit.test(next)) {
            queue.add(next);
            return goal.test(next);
          }
          return false;
        };
    while (!queue.isEmpty()) {
      if (anyNeighbour(queue.remove(), visit)) {
        return true;
      }
    }
    return false;
  }
}
