package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** The two-dimensional twin of {@link Interpolant}, over the square from -1 to 1. */
public final class Interpolant2 {
  private static final int BLOCK = 256;

  private final Side across;
  private final Side down;
  private final Patches grid;

  /**
   * The sampling along one dimension.
   *
   * @param count of the coefficients, which lie a step apart with number count / 2 at zero
   * @param size of the transform
   */
  private record Side(double centre, double step, int count, int size) {
    static Side of(double[] x) {
      double step = Interpolant.widestStep(x);
      double count = Interpolant.points(2, step);
      return new Side(Interpolant.centre(x), step, (int) count, Fft.size(2 * count));
    }

    /** How many cells of the transform either side of zero the elements can reach. */
    int reach() {
      return size / 4 + Window.HALF + 1;
    }

    double cell(double u) {
      return u / step + (count >> 1);
    }

    double[] cells(double[] u, int from, int to) {
      double[] out = Arrays.copyOfRange(u, from, to);
      for (int i = 0; i < out.length; i++) {
        out[i] = cell(out[i]);
      }
      return out;
    }

    double[] frequencies(double[] x, int from, int to) {
      double[] out = Arrays.copyOfRange(x, from, to);
      for (int i = 0; i < out.length; i++) {
        out[i] = (out[i] - centre) * step;
      }
      return out;
    }

    /** For each column of the cells within reach, its coefficients, as a row. */
    Phasors[] coefficients(Phasors[] cells) {
      Phasors[] out = new Phasors[cells[0].size()];
      Work.inEvenBlocks(
          out.length,
          size > 256 ? Fft.COLUMNS : 2 * Fft.COLUMNS,
          (from, to) -> {
            Phasors[] rows = new Phasors[size];
            for (int r = 0; r < size; r++) {
              int cell = (r + reach()) % size;
              rows[r] = cell < cells.length ? cells[cell].range(from, to) : new Phasors(to - from);
            }
            rows = Fft.ofColumns(rows);
            Phasors[] kept = new Phasors[count];
            for (int m = 0; m < count; m++) {
              int mode = m - count / 2;
              kept[m] = rows[(mode + size) % size];
              kept[m].multiply(Window.correction(mode / (double) size), 0);
            }
            System.arraycopy(Fft.transposed(kept), 0, out, from, to - from);
          });
      return out;
    }
  }

  /** For sources at x and y, with these coefficients. */
  public Interpolant2(double[] x, double[] y, Phasors c) {
    across = Side.of(x);
    down = Side.of(y);
    grid = new Patches(across.coefficients(down.coefficients(spread(x, y, c))));
  }

  /** Rough nanoseconds to build one; infinite if its grid would be too large. */
  static double cost(double[] x, double[] y) {
    return 250.0 * x.length + 0.5 * Fft.cost((double) Side.of(x).size() * Side.of(y).size());
  }

  private Phasors[] spread(double[] x, double[] y, Phasors c) {
    Phasors[] cells = new Phasors[2 * down.reach()];
    for (int r = 0; r < cells.length; r++) {
      cells[r] = new Phasors(2 * across.reach());
    }
    double[][] byX = new double[Window.WIDTH][Math.min(BLOCK, x.length)];
    double[][] byY = new double[Window.WIDTH][byX[0].length];
    for (int from = 0; from < x.length; from += BLOCK) {
      Work.checkInterrupt();
      int to = Math.min(x.length, from + BLOCK);
      double[] fx = across.frequencies(x, from, to);
      double[] fy = down.frequencies(y, from, to);
      double[] ofX = Window.corrections(fx);
      double[] ofY = Window.corrections(fy);
      fx = Vectors.times(fx, across.size());
      fy = Vectors.times(fy, down.size());
      Window.weights(fx, byX);
      Window.weights(fy, byY);
      for (int i = 0; i < fx.length; i++) {
        double correction = ofX[i] * ofY[i];
        Patches.add(
            cells,
            Window.firstCell(fx[i]) + across.reach(),
            Window.firstCell(fy[i]) + down.reach(),
            byX,
            byY,
            i,
            c.re[from + i] * correction,
            c.im[from + i] * correction);
      }
    }
    return cells;
  }

  /** The magnitudes at every pair of a u and a v, with a row for each u. */
  public double[][] magnitudesOnGrid(double[] u, double[] v) {
    return grid.magnitudesOnGrid(across.cells(u, 0, u.length), down.cells(v, 0, v.length));
  }

  /** The magnitude at one point. */
  public double magnitude(double u, double v) {
    return grid.magnitude(across.cell(u), down.cell(v));
  }

  Phasors at(double[] u, double[] v) {
    Phasors out = new Phasors(u.length);
    Work.inBlocks(
        u.length,
        4 * BLOCK,
        (a, b) -> {
          Phasors part = grid.at(across.cells(u, a, b), down.cells(v, a, b));
          if (across.centre() != 0 || down.centre() != 0) {
            double[] turns = Vectors.times(Arrays.copyOfRange(u, a, b), across.centre());
            Vectors.addScaled(turns, down.centre(), Arrays.copyOfRange(v, a, b));
            Turns.rotate(1, turns, part);
          }
          out.set(a, part);
        });
    return out;
  }
}
