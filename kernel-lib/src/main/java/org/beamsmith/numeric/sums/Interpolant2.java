package org.beamsmith.numeric.sums;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/** The two-dimensional twin of {@link Interpolant}, over the square from -1 to 1. */
final class Interpolant2 {
  private final Side across;
  private final Side down;

  /** Rows of interleaved complex coefficients. */
  private final double[][] grid;

  /** The sampling along one dimension. */
  private record Side(double centre, double step, int count, int size) {
    static Side of(double[] x) {
      double step = Interpolant.widestStep(Vectors.max(x) - Vectors.min(x));
      double count = Interpolant.points(2, step);
      return new Side(Interpolant.centre(x), step, (int) count, (int) Fft.size(2 * count));
    }

    int weights(double u, double[] out) {
      return Window.weights(u / step + count / 2.0, out);
    }

    double[] cells(double[] u, int from, int to) {
      double[] out = new double[to - from];
      for (int i = from; i < to; i++) {
        out[i - from] = u[i] / step + count / 2.0;
      }
      return out;
    }

    /** The place of coefficient m on the axis. */
    double at(int m) {
      return (m - count / 2.0) * step;
    }

    int cell(int m) {
      return (m - count / 2) & (size - 1);
    }

    double correction(int m) {
      int mode = m - count / 2;
      return Window.correction(mode / (double) size);
    }
  }

  Interpolant2(double[] x, double[] y, Phasors c) {
    across = Side.of(x);
    down = Side.of(y);
    double[][] fine = spread(x, y, c);
    int reach = down.size() / 4 + Window.HALF + 1;
    int[] filled =
        IntStream.range(0, down.size())
            .filter(r -> Math.min(r, down.size() - r) <= reach)
            .toArray();
    Work.inBlocks(
        filled.length,
        32,
        (a, b) -> IntStream.range(a, b).forEach(r -> Fft.backward(fine[filled[r]])));
    grid = new double[down.count()][2 * across.count()];
    double[] corrections = Vectors.of(down.count(), down::correction);
    Work.inBlocks(
        across.count(),
        32,
        (a, b) -> {
          double[] column = new double[2 * down.size()];
          for (int m = a; m < b; m++) {
            for (int r = 0; r < down.size(); r++) {
              column[2 * r] = fine[r][2 * across.cell(m)];
              column[2 * r + 1] = fine[r][2 * across.cell(m) + 1];
            }
            Fft.backward(column);
            double correction = across.correction(m);
            for (int r = 0; r < down.count(); r++) {
              grid[r][2 * m] = column[2 * down.cell(r)] * correction * corrections[r];
              grid[r][2 * m + 1] = column[2 * down.cell(r) + 1] * correction * corrections[r];
            }
          }
        });
  }

  /** Rough nanoseconds to build one; infinite if its grid would be too large. */
  static double cost(double[] x, double[] y) {
    return 400.0 * x.length + Fft.cost((double) Side.of(x).size() * Side.of(y).size());
  }

  private double[][] spread(double[] x, double[] y, Phasors c) {
    double[][] fine = new double[down.size()][2 * across.size()];
    double[] wx = new double[Window.WIDTH];
    double[] wy = new double[Window.WIDTH];
    for (int n = 0; n < x.length; n++) {
      double fx = (x[n] - across.centre()) * across.step();
      double fy = (y[n] - down.centre()) * down.step();
      double turns =
          (x[n] - across.centre()) * across.at(across.count() / 2)
              + (y[n] - down.centre()) * down.at(down.count() / 2);
      Complex value =
          c.get(n)
              .multiply(Turns.phasor(turns))
              .multiply(Window.correction(fx) * Window.correction(fy));
      int left = Window.weights(fx * across.size(), wx);
      int top = Window.weights(fy * down.size(), wy);
      for (int r = 0; r < Window.WIDTH; r++) {
        double[] row = fine[(top + r) & (down.size() - 1)];
        for (int j = 0; j < Window.WIDTH; j++) {
          int cell = 2 * ((left + j) & (across.size() - 1));
          row[cell] += value.getReal() * wy[r] * wx[j];
          row[cell + 1] += value.getImaginary() * wy[r] * wx[j];
        }
      }
    }
    return fine;
  }

  double magnitude(double u, double v) {
    Phasors out = new Phasors(1);
    double[] wx = new double[Window.WIDTH];
    double[] wy = new double[Window.WIDTH];
    Window.gather(grid, across.weights(u, wx), down.weights(v, wy), wx, wy, out, 0);
    return Math.sqrt(out.power());
  }

  Phasors at(double[] u, double[] v) {
    Phasors out = new Phasors(u.length);
    Work.inBlocks(
        u.length,
        256,
        (a, b) -> {
          double[] columns = across.cells(u, a, b);
          double[] rows = down.cells(v, a, b);
          double[][] byU = new double[Window.WIDTH][b - a];
          double[][] byV = new double[Window.WIDTH][b - a];
          Window.weights(columns, byU);
          Window.weights(rows, byV);
          double[] wx = new double[Window.WIDTH];
          double[] wy = new double[Window.WIDTH];
          for (int i = 0; i < b - a; i++) {
            Window.column(byU, i, wx);
            Window.column(byV, i, wy);
            Window.gather(
                grid, Window.firstCell(columns[i]), Window.firstCell(rows[i]), wx, wy, out, a + i);
          }
        });
    if (across.centre() != 0 || down.centre() != 0) {
      Turns.rotate(1, Vectors.plus(Vectors.times(u, across.centre()), down.centre(), v), out);
    }
    return out;
  }
}
