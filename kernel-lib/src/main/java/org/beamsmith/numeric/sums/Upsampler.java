package org.beamsmith.numeric.sums;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Work;

/**
 * Evaluates an {@link Interpolant} on a finer grid, as a polyphase filter: the points that lie
 * alike within their cells share one set of weights, so each such phase is a vectorised loop.
 */
final class Upsampler {
  private static final int CELLS_A_BLOCK = 192;
  private static final int BLOCKS_A_TASK = 16;

  private final Phasors grid;
  private final int ratio;
  private final double firstTurns;
  private final double turnsPerCell;
  private final double[][] weights;

  /** The values are turned by a carrier with this phase at the first, and this rate. */
  Upsampler(Phasors grid, int ratio, double firstTurns, double turnsPerCell) {
    this.grid = grid;
    this.ratio = ratio;
    this.firstTurns = firstTurns;
    this.turnsPerCell = turnsPerCell;
    this.weights = new double[ratio][Window.WIDTH];
    for (int phase = 0; phase < ratio; phase++) {
      Window.weights(phase / (double) ratio, weights[phase]);
    }
  }

  /** Writes the values, from the first on, into a range of {@code out}. */
  void fill(Phasors out, int start, int end) {
    int cells = (end - start + ratio - 1) / ratio;
    Work.inBlocks(
        cells, BLOCKS_A_TASK * CELLS_A_BLOCK, (from, to) -> fillCells(from, to, out, start, end));
  }

  private void fillCells(int from, int to, Phasors out, int start, int end) {
    double[][] re = new double[Window.WIDTH][CELLS_A_BLOCK];
    double[][] im = new double[Window.WIDTH][CELLS_A_BLOCK];
    Phasors sum = new Phasors(CELLS_A_BLOCK);
    Phasors carrier = new Phasors(CELLS_A_BLOCK);
    double[] turns = new double[CELLS_A_BLOCK];
    for (int first = from; first < to; first += CELLS_A_BLOCK) {
      int cells = Math.min(CELLS_A_BLOCK, to - first);
      // The JIT vectorises only loops whose arrays share one index, so each tap gets its own copy.
      for (int tap = 0; tap < Window.WIDTH; tap++) {
        System.arraycopy(grid.re, first + 1 + tap, re[tap], 0, cells);
        System.arraycopy(grid.im, first + 1 + tap, im[tap], 0, cells);
      }
      int cell = first;
      Arrays.setAll(turns, k -> firstTurns + turnsPerCell * (cell + k));
      Turns.fill(1, turns, carrier);
      for (int phase = 0; phase < ratio; phase++) {
        filter(weights[phase], re, sum.re);
        filter(weights[phase], im, sum.im);
        int at = start + first * ratio + phase;
        scatter(sum, carrier, phase, out, at, Math.min(cells, (end - at + ratio - 1) / ratio));
      }
    }
  }

  private static void filter(double[] w, double[][] taps, double[] sum) {
    Arrays.fill(sum, 0);
    addSeven(w, taps, 0, sum);
    addSeven(w, taps, Window.HALF, sum);
  }

  private static void addSeven(double[] w, double[][] taps, int j, double[] sum) {
    double[] a = taps[j];
    double[] b = taps[j + 1];
    double[] c = taps[j + 2];
    double[] d = taps[j + 3];
    double[] e = taps[j + 4];
    double[] f = taps[j + 5];
    double[] g = taps[j + 6];
    double wa = w[j];
    double wb = w[j + 1];
    double wc = w[j + 2];
    double wd = w[j + 3];
    double we = w[j + 4];
    double wf = w[j + 5];
    double wg = w[j + 6];
    for (int k = 0; k < sum.length; k++) {
      sum[k] += wa * a[k] + wb * b[k] + wc * c[k] + wd * d[k];
    }
    for (int k = 0; k < sum.length; k++) {
      sum[k] += we * e[k] + wf * f[k] + wg * g[k];
    }
  }

  private void scatter(
      Phasors sum, Phasors carrier, int phase, Phasors out, int start, int wanted) {
    double cos = Turns.cos(turnsPerCell * phase / ratio);
    double sin = Turns.sin(turnsPerCell * phase / ratio);
    for (int k = 0; k < wanted; k++) {
      double a = carrier.re[k] * cos - carrier.im[k] * sin;
      double b = carrier.re[k] * sin + carrier.im[k] * cos;
      out.re[start + k * ratio] = sum.re[k] * a - sum.im[k] * b;
      out.im[start + k * ratio] = sum.re[k] * b + sum.im[k] * a;
    }
  }
}
