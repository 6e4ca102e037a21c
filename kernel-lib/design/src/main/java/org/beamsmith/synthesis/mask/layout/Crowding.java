package org.beamsmith.synthesis.mask.layout;

import java.util.Arrays;

/**
 * How far a layout is from legal: the squared overlaps of elements with each other and with the
 * outline. It lists the pairs that are near, and lists them afresh when they have moved.
 */
final class Crowding {
  /** How much farther apart than the gap a pair may be, and still be listed. */
  private static final double SKIN = 0.4;

  private final Outline outline;
  private final double gap;
  private final double[] inside = new double[2];
  private double[] listedAt = new double[0];
  private int[] pairs = new int[64];
  private int listed;
  private double deepest;

  Crowding(Outline outline, double gap) {
    this.outline = outline;
    this.gap = gap;
  }

  /** The deepest overlap in the last evaluation, in wavelengths. */
  double deepest() {
    return deepest;
  }

  /** The penalty times a stiffness. Adds its gradient by the pairs of x and y. */
  double at(double[] xy, double stiffness, double[] gradient) {
    if (moved(xy)) {
      list(xy);
    }
    double sum = 0;
    deepest = 0;
    for (int k = 0; k < listed; k += 2) {
      int a = pairs[k];
      int b = pairs[k + 1];
      double dx = xy[a] - xy[b];
      double dy = xy[a + 1] - xy[b + 1];
      if (dx * dx + dy * dy < gap * gap) {
        double distance = Math.sqrt(dx * dx + dy * dy);
        double overlap = gap - distance;
        double push = 2 * stiffness * overlap / Math.max(distance, 1e-12);
        sum += overlap * overlap;
        deepest = Math.max(deepest, overlap);
        gradient[a] -= push * dx;
        gradient[a + 1] -= push * dy;
        gradient[b] += push * dx;
        gradient[b + 1] += push * dy;
      }
    }
    for (int a = 0; a < xy.length; a += 2) {
      outline.nearest(xy[a], xy[a + 1], inside);
      double dx = xy[a] - inside[0];
      double dy = xy[a + 1] - inside[1];
      if (dx != 0 || dy != 0) {
        sum += dx * dx + dy * dy;
        deepest = Math.max(deepest, Math.sqrt(dx * dx + dy * dy));
        gradient[a] += 2 * stiffness * dx;
        gradient[a + 1] += 2 * stiffness * dy;
      }
    }
    return stiffness * sum;
  }

  private boolean moved(double[] xy) {
    for (int a = 0; a < listedAt.length; a += 2) {
      double dx = xy[a] - listedAt[a];
      double dy = xy[a + 1] - listedAt[a + 1];
      if (4 * (dx * dx + dy * dy) > SKIN * SKIN) {
        return true;
      }
    }
    return listedAt.length == 0;
  }

  /** Chains the elements of each square of a coarse grid, and pairs those of adjacent squares. */
  private void list(double[] xy) {
    listedAt = xy.clone();
    listed = 0;
    double side = Math.max(gap + SKIN, Math.sqrt(outline.area() / xy.length));
    int columns = 3 + (int) (2 * outline.halfWidth() / side);
    int rows = 3 + (int) (2 * outline.halfHeight() / side);
    int[] heads = new int[columns * rows];
    int[] next = new int[xy.length];
    Arrays.fill(heads, -1);
    for (int a = 0; a < xy.length; a += 2) {
      int column = (int) Math.max(1, Math.min(columns - 2, xy[a] / side + columns / 2.0));
      int row = (int) Math.max(1, Math.min(rows - 2, xy[a + 1] / side + rows / 2.0));
      for (int k = 0; k < 9; k++) {
        for (int b = heads[(row + k / 3 - 1) * columns + column + k % 3 - 1]; b >= 0; b = next[b]) {
          pairIfNear(xy, a, b);
        }
      }
      next[a] = heads[row * columns + column];
      heads[row * columns + column] = a;
    }
  }

  private void pairIfNear(double[] xy, int a, int b) {
    double dx = xy[a] - xy[b];
    double dy = xy[a + 1] - xy[b + 1];
    if (dx * dx + dy * dy < (gap + SKIN) * (gap + SKIN)) {
      pairs = listed < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * listed);
      pairs[listed++] = a;
      pairs[listed++] = b;
    }
  }
}
