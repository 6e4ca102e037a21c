package org.beamsmith.synthesis.mask.layout;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.sums.RowProducts;

/**
 * The factor of an equally fed layout on a grid over half the u-v plane, and the way back from a
 * gradient on that grid to one by the positions. Elements are spread on to cells by quintic
 * B-splines. The cells are folded into their even and odd parts in x and y, which makes the
 * transform four real matrix products on one quadrant. It keeps its work space: one to a thread.
 */
final class GridTransform {
  private static final int TAPS = 6;

  /** The grid along one axis: cells and samples each lie half a step off zero. */
  static final class Side {
    final int cells;
    final int samples;
    final double cell;
    final double step;

    /** Cosines, then sines, over the spline's spectrum: a row a sample. */
    private final double[][][] forward;

    private final double[][][] backward;

    /** For positions within {@code half} of zero, and samples out to {@code reach}. */
    Side(double half, double cell, double reach, double step) {
      this.cell = cell;
      this.step = step;
      cells = 4 * (int) Math.ceil((half / cell + TAPS / 2.0 + 0.25) / 4);
      samples = 4 * (int) Math.ceil(reach / step / 4);
      forward = new double[2][samples][cells];
      backward = new double[2][cells][samples];
      for (int i = 0; i < samples; i++) {
        double rate = (i + 0.5) * step * cell;
        double spectrum = Math.pow(Turns.sin(rate / 2) / (Math.PI * rate), TAPS);
        for (int a = 0; a < cells; a++) {
          forward[0][i][a] = Turns.cos(rate * (a + 0.5)) / spectrum;
          forward[1][i][a] = Turns.sin(rate * (a + 0.5)) / spectrum;
          backward[0][a][i] = forward[0][i][a];
          backward[1][a][i] = forward[1][i][a];
        }
      }
    }

    /** Fills the spline's weights and slopes from {@code at} on, and returns the first cell. */
    private int spline(double x, double[] weights, double[] slopes, int at) {
      double place = Math.max(2, Math.min(2 * cells - 3.000001, x / cell + cells - 0.5));
      int whole = (int) place;
      halfSpline(place - whole, weights, slopes, at + TAPS - 1, -1);
      halfSpline(1 - place + whole, weights, slopes, at, 1);
      return whole - 2;
    }

    private void halfSpline(double t, double[] weights, double[] slopes, int at, int inward) {
      double t4 = t * t * t * t;
      double scale = -inward / (24 * cell);
      weights[at] = t4 * t * (1.0 / 120);
      weights[at + inward] = (1 + t * (5 + t * (10 + t * (10 + t * (5 - 5 * t))))) * (1.0 / 120);
      weights[at + 2 * inward] =
          (26 + t * (50 + t * (20 + t * (-20 + t * (-20 + 10 * t))))) * (1.0 / 120);
      slopes[at] = t4 * scale;
      slopes[at + inward] = (1 + t * (4 + t * (6 + t * (4 - 5 * t)))) * scale;
      slopes[at + 2 * inward] = (10 + t * (8 + t * (-12 + t * (-16 + 10 * t)))) * scale;
    }
  }

  private final Side x;
  private final Side y;
  private final double[][] cells;
  private final double[][][] folded;
  private final double[][][] alongV;
  private final double[][][] turned;
  private final double[][][] quadrant;
  private final int[] first;
  private final double[] weights;
  private final double[] slopes;

  GridTransform(Side x, Side y, int elements) {
    this.x = x;
    this.y = y;
    cells = new double[2 * y.cells][2 * x.cells];
    folded = new double[2][y.cells][2 * x.cells];
    alongV = new double[2][y.samples][2 * x.cells];
    turned = new double[2][x.cells][2 * y.samples];
    quadrant = new double[2][x.samples][2 * y.samples];
    first = new int[2 * elements];
    weights = new double[2 * TAPS * elements];
    slopes = new double[2 * TAPS * elements];
  }

  /** Where the sample at u = (i + 1/2) steps, v = (j + 1/2) steps is kept; i may be negative. */
  static int index(Side x, Side y, int i, int j) {
    return (i + x.samples) * y.samples + j;
  }

  /** The factor of the elements at pairs of x and y, written to the start of {@code field}. */
  void forward(double[] xy, Phasors field) {
    spread(xy);
    fold();
    for (int parity = 0; parity < 2; parity++) {
      RowProducts.multiply(y.forward[parity], folded[parity], alongV[parity]);
    }
    transpose(alongV, turned);
    for (int parity = 0; parity < 2; parity++) {
      RowProducts.multiply(x.forward[parity], turned[parity], quadrant[parity]);
    }
    int n = y.samples;
    for (int i = 0; i < x.samples; i++) {
      double[] cos = quadrant[0][i];
      double[] sin = quadrant[1][i];
      int right = index(x, y, i, 0);
      int left = index(x, y, -1 - i, 0);
      for (int j = 0; j < n; j++) {
        field.re[right + j] = cos[j] - sin[n + j];
        field.re[left + j] = cos[j] + sin[n + j];
        field.im[right + j] = cos[n + j] + sin[j];
        field.im[left + j] = cos[n + j] - sin[j];
      }
    }
  }

  /** From a gradient by the field of the last {@link #forward}, that by the positions. */
  void backward(Phasors field, double[] gradient) {
    int n = y.samples;
    for (int i = 0; i < x.samples; i++) {
      double[] cos = quadrant[0][i];
      double[] sin = quadrant[1][i];
      int right = index(x, y, i, 0);
      int left = index(x, y, -1 - i, 0);
      for (int j = 0; j < n; j++) {
        cos[j] = field.re[right + j] + field.re[left + j];
        sin[n + j] = field.re[left + j] - field.re[right + j];
        cos[n + j] = field.im[right + j] + field.im[left + j];
        sin[j] = field.im[right + j] - field.im[left + j];
      }
    }
    for (int parity = 0; parity < 2; parity++) {
      RowProducts.multiply(x.backward[parity], quadrant[parity], turned[parity]);
    }
    transpose(turned, alongV);
    for (int parity = 0; parity < 2; parity++) {
      RowProducts.multiply(y.backward[parity], alongV[parity], folded[parity]);
    }
    unfold();
    gather(gradient);
  }

  private void spread(double[] xy) {
    for (double[] row : cells) {
      Arrays.fill(row, 0);
    }
    for (int n = 0; n < xy.length; n += 2) {
      int at = n * TAPS;
      int left = x.spline(xy[n], weights, slopes, at);
      int top = y.spline(xy[n + 1], weights, slopes, at + TAPS);
      first[n] = left;
      first[n + 1] = top;
      for (int r = 0; r < TAPS; r++) {
        double[] row = cells[top + r];
        double share = weights[at + TAPS + r];
        for (int k = 0; k < TAPS; k++) {
          row[left + k] += share * weights[at + k];
        }
      }
    }
  }

  private void gather(double[] gradient) {
    for (int n = 0; n < gradient.length; n += 2) {
      int at = n * TAPS;
      int left = first[n];
      double byX = 0;
      double byY = 0;
      for (int r = 0; r < TAPS; r++) {
        double[] row = cells[first[n + 1] + r];
        double value = 0;
        double slope = 0;
        for (int k = 0; k < TAPS; k++) {
          value += row[left + k] * weights[at + k];
          slope += row[left + k] * slopes[at + k];
        }
        byX += slope * weights[at + TAPS + r];
        byY += value * slopes[at + TAPS + r];
      }
      gradient[n] = byX;
      gradient[n + 1] = byY;
    }
  }

  private void fold() {
    int n = x.cells;
    for (int b = 0; b < y.cells; b++) {
      double[] up = cells[y.cells + b];
      double[] down = cells[y.cells - 1 - b];
      double[] even = folded[0][b];
      double[] odd = folded[1][b];
      for (int a = 0; a < n; a++) {
        double right = up[n + a] + down[n + a];
        double left = up[n - 1 - a] + down[n - 1 - a];
        double rightOdd = up[n + a] - down[n + a];
        double leftOdd = up[n - 1 - a] - down[n - 1 - a];
        even[a] = right + left;
        even[n + a] = right - left;
        odd[a] = rightOdd + leftOdd;
        odd[n + a] = rightOdd - leftOdd;
      }
    }
  }

  private void unfold() {
    int n = x.cells;
    for (int b = 0; b < y.cells; b++) {
      double[] up = cells[y.cells + b];
      double[] down = cells[y.cells - 1 - b];
      double[] even = folded[0][b];
      double[] odd = folded[1][b];
      for (int a = 0; a < n; a++) {
        double right = even[a] + even[n + a];
        double left = even[a] - even[n + a];
        double rightOdd = odd[a] + odd[n + a];
        double leftOdd = odd[a] - odd[n + a];
        up[n + a] = right + rightOdd;
        down[n + a] = right - rightOdd;
        up[n - 1 - a] = left + leftOdd;
        down[n - 1 - a] = left - leftOdd;
      }
    }
  }

  /** Transposes a matrix of two by two blocks, held as its two rows of blocks. */
  private static void transpose(double[][][] from, double[][][] to) {
    int rows = from[0].length;
    int columns = to[0].length;
    for (int p = 0; p < 2; p++) {
      for (int c = 0; c < columns; c++) {
        double[] out = to[p][c];
        for (int r = 0; r < rows; r++) {
          out[r] = from[0][r][p * columns + c];
          out[rows + r] = from[1][r][p * columns + c];
        }
      }
    }
  }
}
