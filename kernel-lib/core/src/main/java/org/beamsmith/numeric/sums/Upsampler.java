package org.beamsmith.numeric.sums;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * Evaluates an {@link Interpolant} on a finer grid, as a polyphase filter: the points that lie
 * alike within their cells share one set of weights, so each such phase is a vectorised loop. The
 * window is even, so a phase and its mirror image share their products.
 */
final class Upsampler {
  private static final int CELLS_A_BLOCK = 256;
  private static final int BLOCKS_A_TASK = 20;

  private final Phasors grid;
  private final int ratio;
  private final double firstTurns;
  private final double turnsPerCell;
  private final double[][] evenWeights;
  private final double[][] oddWeights;
  private final Phasors withinCell;

  /** The values are turned by a carrier with this phase at the first, and this rate. */
  Upsampler(Phasors grid, int ratio, double firstTurns, double turnsPerCell) {
    this.grid = grid;
    this.ratio = ratio;
    this.firstTurns = firstTurns;
    this.turnsPerCell = turnsPerCell;
    evenWeights = new double[ratio / 2 + 1][Window.HALF];
    oddWeights = new double[ratio / 2 + 1][Window.HALF];
    double[] w = new double[Window.WIDTH];
    for (int phase = 0; 2 * phase <= ratio; phase++) {
      Window.weights(phase / (double) ratio, w);
      for (int tap = 0; tap < Window.HALF; tap++) {
        evenWeights[phase][tap] = (w[tap] + w[Window.WIDTH - 1 - tap]) / 2;
        oddWeights[phase][tap] = (w[tap] - w[Window.WIDTH - 1 - tap]) / 2;
      }
    }
    withinCell = Phasors.of(ratio, phase -> Turns.phasor(turnsPerCell * phase / ratio));
  }

  /** Writes the values, from the first on, into a range of {@code out}. */
  void fill(Phasors out, int start, int end) {
    int cells = (end - start + ratio - 1) / ratio;
    Work.inBlocks(
        cells, BLOCKS_A_TASK * CELLS_A_BLOCK, (from, to) -> fillCells(from, to, out, start, end));
  }

  private void fillCells(int from, int to, Phasors out, int start, int end) {
    double[][] sums = new double[Window.HALF][CELLS_A_BLOCK];
    double[][] differences = new double[Window.HALF][CELLS_A_BLOCK];
    double[] even = new double[CELLS_A_BLOCK];
    double[] odd = new double[CELLS_A_BLOCK];
    for (int first = from; first < to; first += CELLS_A_BLOCK) {
      int cells = Math.min(CELLS_A_BLOCK, to - first);
      int at = start + first * ratio;
      int stop = Math.min(end, at + cells * ratio);
      for (int part = 0; part < 2; part++) {
        double[] values = part == 0 ? out.re : out.im;
        Window.fold(part == 0 ? grid.re : grid.im, first + 1, cells, sums, differences);
        for (int phase = 0; 2 * phase <= ratio; phase++) {
          Window.filter(evenWeights[phase], sums, even);
          Window.filter(oddWeights[phase], differences, odd);
          scatter(even, odd, phase, values, at, stop);
        }
      }
      if (turnsPerCell != 0) {
        turn(first, cells, out, at, stop);
      }
    }
  }

  /** Writes a phase and its mirror image, which has the odd part reversed. */
  private void scatter(double[] even, double[] odd, int phase, double[] out, int at, int stop) {
    int mirror = phase == 0 ? 0 : ratio - phase;
    int k = 0;
    for (int whole = (stop - at) / ratio; k < whole; k++, at += ratio) {
      out[at + mirror] = even[k] - odd[k];
      out[at + phase] = even[k] + odd[k];
    }
    if (at + mirror < stop) {
      out[at + mirror] = even[k] - odd[k];
    }
    if (at + phase < stop) {
      out[at + phase] = even[k] + odd[k];
    }
  }

  private void turn(int first, int cells, Phasors out, int at, int stop) {
    Phasors carrier = new Phasors(cells);
    double turns = firstTurns + turnsPerCell * first;
    Turns.fill(1, Vectors.spaced(turns, turns + turnsPerCell * (cells - 1), cells), carrier);
    for (int k = 0; k < cells; k++) {
      double cos = carrier.re[k];
      double sin = carrier.im[k];
      for (int phase = 0; phase < ratio && at < stop; phase++, at++) {
        double a = withinCell.re[phase];
        double b = withinCell.im[phase];
        out.multiply(at, cos * a - sin * b, cos * b + sin * a);
      }
    }
  }
}
