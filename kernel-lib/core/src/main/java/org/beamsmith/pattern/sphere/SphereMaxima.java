package org.beamsmith.pattern.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;

/**
 * Finds the local maxima of a function on the sphere: a scan brackets them, and each is climbed.
 */
public final class SphereMaxima {
  private static final int BLOCK = 1 << 16;
  private static final double OUTSIDE = Double.NEGATIVE_INFINITY;

  final SphereGrid grid;
  final double[] samples;

  /** Samples that differ by no more than this are equal. */
  private final double rounding;

  SphereMaxima(Level f, Extent extent) {
    this(f, Region.everywhere(), extent);
  }

  private SphereMaxima(Level f, Region region, Extent extent) {
    this.grid = new SphereGrid(extent);
    this.samples = new double[grid.size()];
    Arrays.fill(samples, OUTSIDE);
    int rows = 1 + BLOCK / grid.columns;
    Direction[] directions = new Direction[Math.min(rows, grid.rows) * grid.columns];
    int[] cells = new int[directions.length];
    double largest = 0;
    for (int first = 0; first < grid.rows; first += rows) {
      int count = 0;
      for (int row = first; row < Math.min(grid.rows, first + rows); row++) {
        count = listInside(row, region, directions, cells, count);
      }
      double[] values = f.at(Arrays.copyOf(directions, count));
      for (int k = 0; k < count; k++) {
        samples[cells[k]] = values[k];
      }
      largest = Math.max(largest, Vectors.maxAbs(values));
    }
    this.rounding = 1e-12 * largest;
  }

  /**
   * Adds a row's cells that lie in a region to two lists of this length, and returns the new one.
   */
  private int listInside(int row, Region region, Direction[] directions, int[] cells, int length) {
    int count = length;
    for (int cell = row * grid.columns; cell < (row + 1) * grid.columns; cell++) {
      directions[count] = grid.direction(cell);
      cells[count] = cell;
      count += region.contains(directions[count]) ? 1 : 0;
    }
    return count;
  }

  /**
   * The local maxima within a region, those on its edge included, highest first. The function may
   * have any sign and is called only inside. A ridge may give several maxima.
   *
   * @param extent {@link Extent#whole} unless the region shares the source's symmetry
   */
  public static List<Peak> within(Level f, Region region, Extent extent) {
    Level inside = d -> region.contains(d) ? f.at(d) : OUTSIDE;
    SphereMaxima scan = new SphereMaxima(f, region, extent);
    List<Direction> starts = new ArrayList<>();
    Arrays.stream(scan.tops(OUTSIDE)).mapToObj(scan.grid::direction).forEach(starts::add);
    for (DoubleFunction<Direction> edge : region.edges()) {
      starts.addAll(alongEdge(inside, edge, extent, scan.grid.step));
    }
    List<Direction> kept = starts.stream().filter(d -> region.contains(extent.folded(d))).toList();
    return distinct(
        Work.map(kept.size(), k -> Climb.from(kept.get(k), inside, extent, scan.grid.step / 2)),
        scan.grid);
  }

  private static List<Direction> alongEdge(
      Level inside, DoubleFunction<Direction> edge, Extent extent, double step) {
    double[] chords =
        Vectors.of(64, k -> edge.apply(k / 64.0).angleDegTo(edge.apply((k + 1) / 64.0)));
    int cells = 32 + (int) (2 * Math.toRadians(Vectors.sum(chords)) / step);
    DoubleUnaryOperator f = t -> inside.at(extent.folded(edge.apply(t)));
    double[] values = Vectors.map(Vectors.spaced(0, 1, cells + 1), f);
    // Off the region the search needs a finite value, under all that is on it.
    double floor = Arrays.stream(values).filter(v -> v != OUTSIDE).min().orElse(0);
    double off = floor - Math.abs(floor) - Double.MIN_NORMAL;
    List<Direction> found = new ArrayList<>();
    for (int i = 0; i <= cells; i++) {
      int before = Math.max(0, i - 1);
      int after = Math.min(cells, i + 1);
      if (values[i] != OUTSIDE
          && (i == 0 || values[i] > values[before])
          && values[i] >= values[after]) {
        double t =
            Scalar.argMax(
                x -> Math.max(off, f.applyAsDouble(x)),
                before / (double) cells,
                i / (double) cells,
                after / (double) cells);
        found.add(edge.apply(f.applyAsDouble(t) > values[i] ? t : i / (double) cells));
      }
    }
    return found;
  }

  /** Highest first, and one to a cell. */
  static List<Peak> distinct(List<Peak> peaks, SphereGrid grid) {
    Set<Integer> taken = new HashSet<>();
    return peaks.stream()
        .sorted(Comparator.comparingDouble(p -> -p.value()))
        .filter(
            p -> {
              int cell = grid.cell(p.direction());
              int row = cell / grid.columns;
              return taken.add(row == 0 ? 0 : cell);
            })
        .toList();
  }

  /** The cells above a level that no neighbour beats, highest first. */
  int[] tops(double level) {
    return Work.map(grid.rows, row -> topsInRow(row, level)).stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(cell -> -samples[cell]))
        .mapToInt(cell -> cell)
        .toArray();
  }

  private List<Integer> topsInRow(int row, double level) {
    List<Integer> tops = new ArrayList<>();
    for (int cell = row * grid.columns; cell < (row + 1) * grid.columns; cell++) {
      int top = cell;
      if (samples[top] > level && !grid.anyNeighbour(top, other -> beats(other, top))) {
        tops.add(top);
      }
    }
    return tops;
  }

  /** Of equal cells the first wins, so that a level ridge has one top. */
  private boolean beats(int other, int cell) {
    return samples[other] > samples[cell] + (other < cell ? -rounding : rounding)
        || (other < cell && samples[other] == samples[cell]);
  }

  /** Whether a higher cell can be reached from this one with a dip of no more than the scatter. */
  boolean isWiggle(int cell, double scatter) {
    return scatter > 0
        && grid.flood(
            cell,
            next -> samples[next] > samples[cell] - scatter,
            new HashSet<>(Set.of(cell))::add,
            next -> beats(next, cell));
  }
}
