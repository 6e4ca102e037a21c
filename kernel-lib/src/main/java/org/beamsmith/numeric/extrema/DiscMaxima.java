package org.beamsmith.numeric.extrema;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Work;

/** Finds the local maxima of a function on the unit disc, those on its rim included. */
public final class DiscMaxima {
  private final DoubleBinaryOperator f;
  private final int side;
  private final double step;
  private final float[][] samples;

  /**
   * A maximum.
   *
   * @param u its first coordinate
   * @param v its second coordinate
   * @param value the function there
   */
  public record Peak(double u, double v, double value) {}

  /** Samples the function, which must not be negative, at {@code half} steps along a radius. */
  public DiscMaxima(DoubleBinaryOperator f, int half) {
    this.f = f;
    this.side = 2 * half + 3;
    this.step = 1.0 / half;
    this.samples = new float[side][side];
    // Cells just outside the disc take the rim's value, so that a maximum on it is seen.
    Work.inParallel(
        side,
        i -> {
          for (int j = 0; j < side; j++) {
            boolean near = Math.hypot(place(i), place(j)) < 1 + step;
            samples[i][j] = near ? (float) inside(place(i), place(j)).value() : -1;
          }
        });
  }

  private double place(int index) {
    return (index - (side - 1) / 2.0) * step;
  }

  private int index(double place) {
    return (int) Math.round(place / step + (side - 1) / 2.0);
  }

  private Peak inside(double u, double v) {
    double radius = Math.max(1, Math.sqrt(u * u + v * v));
    return new Peak(u / radius, v / radius, f.applyAsDouble(u / radius, v / radius));
  }

  /** The maxima above a level, each refined, highest first. A ridge may give several. */
  public List<Peak> above(double level) {
    List<List<Peak>> rows =
        Work.map(
            side - 2,
            row ->
                IntStream.range(1, side - 1)
                    .filter(j -> samples[row + 1][j] > level && isTop(row + 1, j))
                    .mapToObj(j -> climb(inside(place(row + 1), place(j))))
                    .toList());
    Set<Integer> cells = new HashSet<>();
    return rows.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(p -> -p.value()))
        .filter(p -> cells.add(index(p.u()) * side + index(p.v())))
        .toList();
  }

  private boolean isTop(int i, int j) {
    for (int k = 0; k < 9; k++) {
      float other = samples[i - 1 + k / 3][j - 1 + k % 3];
      if (other > samples[i][j] || (k < 4 && other == samples[i][j])) {
        return false;
      }
    }
    return true;
  }

  /** A compass search from a starting point. */
  public Peak climb(double u, double v) {
    return climb(inside(u, v));
  }

  private Peak climb(Peak start) {
    Peak best = start;
    double reach = step / 2;
    for (int moves = 0; reach > 1e-5 * step && moves < 200; moves++) {
      Peak centre = best;
      for (int k = 0; k < 9; k++) {
        int du = k / 3 - 1;
        int dv = k % 3 - 1;
        Peak trial = k == 4 ? centre : inside(centre.u() + du * reach, centre.v() + dv * reach);
        best = trial.value() > best.value() * (1 + 1e-12) ? trial : best;
      }
      reach /= best.value() > centre.value() ? 1 : 4;
    }
    return best;
  }

  /** A test of whether a maximum can be reached from another without dipping under a level. */
  public Predicate<Peak> joinedTo(Peak start, double level) {
    BitSet reached = new BitSet(side * side);
    Deque<Integer> open = new ArrayDeque<>(List.of(index(start.u()) * side + index(start.v())));
    reached.set(open.element());
    while (!open.isEmpty()) {
      int cell = open.remove();
      for (int next : new int[] {cell - side, cell - 1, cell + 1, cell + side}) {
        if (next >= 0
            && next < side * side
            && !reached.get(next)
            && samples[next / side][next % side] > level) {
          reached.set(next);
          open.add(next);
        }
      }
    }
    return peak -> reached.get(index(peak.u()) * side + index(peak.v()));
  }
}
