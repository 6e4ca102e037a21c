package org.beamsmith.synthesis.mask.large;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * The matrix, over the unknowns, of the sum over directions k of a[k] |F|^2 + Re(b[k] F^2).
 *
 * <p>Its entry for two elements needs only the transform of a at the difference of their places,
 * and that of b at the sum. So it costs one fast sum and not a product of matrices, however many
 * directions there are. On a lattice the differences and sums repeat, and are looked up.
 */
final class Gram {
  /** Off a lattice, about this many pairs of elements go through a fast sum together. */
  private static final int BATCH = 1 << 20;

  private final LikeElements layout;
  private final SymmetricWeights unknowns;
  private final Optional<Grid> grid;

  /** The places of all differences on a lattice, and each element's offset in that table. */
  private static final class Grid {
    final double[] x;
    final double[] y;
    final int[] offset;

    Grid(Lattice across, Lattice down) {
      int columns = 2 * across.steps + 1;
      int size = columns * (2 * down.steps + 1);
      x = Vectors.of(size, i -> (i % columns - across.steps) * across.pitch);
      y = Vectors.of(size, i -> Math.floorDiv(i, columns) * down.pitch - down.steps * down.pitch);
      offset = new int[across.index.length];
      Arrays.setAll(offset, n -> down.index[n] * columns + across.index[n]);
    }
  }

  Gram(LikeElements layout, SymmetricWeights unknowns) {
    this.layout = layout;
    this.unknowns = unknowns;
    Optional<Lattice> down = Lattice.of(layout.y);
    this.grid =
        Lattice.of(layout.x)
            .filter(across -> down.isPresent())
            .filter(across -> 4.0 * across.steps * down.orElseThrow().steps < BATCH)
            .map(across -> new Grid(across, down.orElseThrow()));
  }

  /** Adds the lower triangle to rows that each have one spare entry past the diagonal. */
  void addTo(double[][] lower, double[] u, double[] v, Phasors a, Phasors b) {
    int[] starts = unknowns.starts;
    int sets = starts.length - 1;
    if (grid.isPresent()) {
      Grid table = grid.get();
      int[] offset = Arrays.stream(unknowns.order).map(n -> table.offset[n]).toArray();
      int middle = table.x.length / 2;
      Phasors ofA = layout.transposed(u, v, a, table.x, table.y);
      add(lower, 0, sets, ofA, (i, j) -> middle + offset[j] - offset[i], -1);
      if (!unknowns.hasRealPattern) {
        Phasors ofB = layout.transposed(u, v, b, table.x, table.y);
        add(lower, 0, sets, ofB, (i, j) -> offset[j] + offset[i], 1);
      }
      return;
    }
    for (int from = 0, to = 1; from < sets; to++) {
      if (to == sets || (long) (starts[to] - starts[from]) * starts[to] > BATCH) {
        addBatch(lower, from, to, u, v, a, -1);
        if (!unknowns.hasRealPattern) {
          addBatch(lower, from, to, u, v, b, 1);
        }
        from = to;
      }
    }
  }

  private void addBatch(
      double[][] lower, int from, int to, double[] u, double[] v, Phasors terms, int sign) {
    int[] starts = unknowns.starts;
    int[] order = unknowns.order;
    int[] first = new int[order.length + 1];
    for (int set = from; set < to; set++) {
      for (int i = starts[set]; i < starts[set + 1]; i++) {
        first[i + 1] = first[i] + starts[set + 1];
      }
    }
    double[] x = new double[first[starts[to]]];
    double[] y = new double[x.length];
    for (int i = starts[from]; i < starts[to]; i++) {
      for (int j = 0; j < first[i + 1] - first[i]; j++) {
        x[first[i] + j] = layout.x[order[j]] + sign * layout.x[order[i]];
        y[first[i] + j] = layout.y[order[j]] + sign * layout.y[order[i]];
      }
    }
    add(lower, from, to, layout.transposed(u, v, terms, x, y), (i, j) -> first[i] + j, sign);
  }

  /** For some sets of elements; the sign is -1 for differences and 1 for sums. */
  private void add(
      double[][] lower, int from, int to, Phasors sums, IntBinaryOperator where, int sign) {
    Work.inBlocks(
        to - from,
        32,
        (a, b) -> {
          for (int set = from + a; set < from + b; set++) {
            for (int i = unknowns.starts[set]; i < unknowns.starts[set + 1]; i++) {
              addRow(lower, i, unknowns.starts[set + 1], sums, where, sign);
            }
          }
        });
  }

  private void addRow(
      double[][] lower, int i, int end, Phasors sums, IntBinaryOperator where, int sign) {
    int m = unknowns.order[i];
    double[] realRow = lower[unknowns.realIndex[m]];
    double[] imaginaryRow = lower[unknowns.imaginaryIndex[m]];
    double real = unknowns.realShare[m];
    double imaginary = -sign * unknowns.imaginaryShare[m];
    for (int j = 0; j < end; j++) {
      int n = unknowns.order[j];
      int k = where.applyAsInt(i, j);
      double re = sums.re[k];
      double im = sums.im[k];
      realRow[unknowns.realIndex[n]] += real * unknowns.realShare[n] * re;
      realRow[unknowns.imaginaryIndex[n]] -= real * unknowns.imaginaryShare[n] * im;
      imaginaryRow[unknowns.realIndex[n]] += imaginary * unknowns.realShare[n] * im;
      imaginaryRow[unknowns.imaginaryIndex[n]] += imaginary * unknowns.imaginaryShare[n] * re;
    }
  }
}
