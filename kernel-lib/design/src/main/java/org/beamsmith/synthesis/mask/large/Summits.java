package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.sums.Interpolant2;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;

/**
 * The local maxima of a field over the unit disc. The solver asks for thousands at every iteration,
 * and to some thousandths of a dB only, so each is found on a grid and climbed by a few Newton
 * steps.
 */
final class Summits {
  private static final int MOST_STEPS = 60;
  private static final int ROWS_A_TASK = 64;
  private static final Uv ZENITH = new Uv(0, 0);

  private final DoubleBinaryOperator field;
  private final double step;

  /** A climb ends once a step gains less than this share of the height. */
  private final double tolerance;

  private final double[] axis;

  /** By u and then v, with a border. */
  private final double[][] samples;

  private Summits(
      LikeElements layout, Interpolant2 factor, DoubleBinaryOperator weight, double widestStep) {
    int half = 1 + (int) (1 / widestStep);
    this.field = LikeElements.weighted(factor, weight);
    this.step = 1.0 / half;
    // The more lobes there are, the worse the worst of their errors.
    this.tolerance = Math.max(2e-5, 2e-4 * Math.min(1, 100 / (layout.width * layout.width)));
    this.axis =
        Vectors.join(Vectors.join(new double[] {-1}, Vectors.spaced(-1, 1, 2 * half + 1)), 1);
    this.samples = factor.magnitudesOnGrid(axis, axis);
    Work.inBlocks(axis.length, 256, (from, to) -> weigh(weight, from, to));
  }

  static List<Uv> of(
      LikeElements layout, Interpolant2 factor, DoubleBinaryOperator weight, double widestStep) {
    Summits search = new Summits(layout, factor, weight, widestStep);
    List<Uv> summits = new ArrayList<>();
    int tasks = (search.axis.length - 3) / ROWS_A_TASK + 1;
    Work.map(tasks, task -> search.inRows(1 + task * ROWS_A_TASK)).forEach(summits::addAll);
    return summits;
  }

  /** Cells out of sight become 0, so a lobe that the rim cuts is still climbed from inside. */
  private void weigh(DoubleBinaryOperator weight, int from, int to) {
    int last = axis.length - 1;
    for (int i = from; i < to; i++) {
      for (int j = 0; j <= last; j++) {
        boolean visible =
            i % last != 0 && j % last != 0 && axis[i] * axis[i] + axis[j] * axis[j] <= 1;
        samples[i][j] *= visible ? weight.applyAsDouble(axis[i], axis[j]) : 0;
      }
    }
  }

  private List<Uv> inRows(int first) {
    List<Uv> found = new ArrayList<>();
    Map<Integer, Double> trails = new HashMap<>();
    for (int i = first; i < Math.min(first + ROWS_A_TASK, axis.length - 1); i++) {
      for (int j = nextTop(i, 1); j < axis.length - 1; j = nextTop(i, j + 1)) {
        found.add(summit(i, j, trails));
      }
    }
    return found;
  }

  /** Most summits lie where the samples round them say, as one value of the field then shows. */
  private Uv summit(int i, int j, Map<Integer, Double> trails) {
    double[] before = samples[i - 1];
    double[] after = samples[i + 1];
    double top = samples[i][j];
    double twist = (after[j + 1] - after[j - 1] - before[j + 1] + before[j - 1]) / 4;
    Quadric near =
        new Quadric(
            after[j] - top,
            before[j] - top,
            samples[i][j + 1] - top,
            samples[i][j - 1] - top,
            twist);
    Uv move = near.uphill(1);
    Uv at = new Uv(axis[i] + step * move.u(), axis[j] + step * move.v());
    double height = field.applyAsDouble(at.u(), at.v());
    boolean inCell = Math.abs(move.u()) < 0.7 && Math.abs(move.v()) < 0.7;
    if (inCell && Math.abs(top + near.rise(move) - height) < 5 * tolerance * height) {
      return at;
    }
    return height > top ? climb(at, height, trails) : climb(new Uv(axis[i], axis[j]), top, trails);
  }

  /** Diagonal neighbours are left out, which starts more climbs along a slanting ridge. */
  private int nextTop(int i, int from) {
    double[] row = samples[i];
    int j = from;
    while (j < row.length - 1
        && !(row[j] > row[j - 1]
            && row[j] >= row[j + 1]
            && row[j] > samples[i - 1][j]
            && row[j] >= samples[i + 1][j])) {
      j++;
    }
    return j;
  }

  /**
   * It also ends past the rim, which has its own scan, and in a cell where an earlier climb was
   * higher, whose way it would follow.
   */
  private Uv climb(Uv start, double startHeight, Map<Integer, Double> trails) {
    Uv at = start;
    double height = startHeight;
    double reach = step;
    for (int k = 0; k < MOST_STEPS && at.distanceTo(ZENITH) < 1 + step; k++) {
      int row = (int) ((at.u() + 1) / step);
      int cell = row * axis.length + (int) ((at.v() + 1) / step);
      if (trails.getOrDefault(cell, 0.0) > height) {
        break;
      }
      trails.put(cell, height);
      Uv next = uphill(at, height, reach);
      double there = field.applyAsDouble(next.u(), next.v());
      if (there > height) {
        at = next;
      } else {
        reach = at.distanceTo(next) / 3;
      }
      if (Math.abs(there - height) <= tolerance * height) {
        break;
      }
      height = Math.max(height, there);
    }
    return at;
  }

  private Uv uphill(Uv at, double height, double reach) {
    double h = step / 16;
    double east = field.applyAsDouble(at.u() + h, at.v()) - height;
    double west = field.applyAsDouble(at.u() - h, at.v()) - height;
    double north = field.applyAsDouble(at.u(), at.v() + h) - height;
    double south = field.applyAsDouble(at.u(), at.v() - h) - height;
    double twist = field.applyAsDouble(at.u() + h, at.v() + h) - height - east - north;
    Uv move = new Quadric(east, west, north, south, twist).uphill(reach / h);
    return new Uv(at.u() + h * move.u(), at.v() + h * move.v());
  }

  /** The field near a point: its rise one step each way, and its mixed second difference. */
  private record Quadric(double east, double west, double north, double south, double twist) {
    double rise(Uv by) {
      return by.u() * (east - west + by.u() * (east + west)) / 2
          + by.v() * (north - south + by.v() * (north + south)) / 2
          + by.u() * by.v() * twist;
    }

    /** Newton's move along each axis of curvature, and no more than so many steps along either. */
    Uv uphill(double most) {
      double uu = east + west;
      double vv = north + south;
      double spread = Math.sqrt(4 * twist * twist + (uu - vv) * (uu - vv));
      double twice = spread == 0 ? 1 : (uu - vv) / spread;
      double cos = Math.sqrt(Math.max(0, 1 + twice) / 2);
      double sin = Math.copySign(Math.sqrt(Math.max(0, 1 - twice) / 2), twist);
      double along = move(cos * (east - west) + sin * (north - south), uu + vv + spread, most);
      double across = move(cos * (north - south) - sin * (east - west), uu + vv - spread, most);
      return new Uv(cos * along - sin * across, sin * along + cos * across);
    }

    private static double move(double slope, double curvature, double most) {
      return Math.abs(slope) < -curvature * most ? -slope / curvature : Math.signum(slope) * most;
    }
  }
}
