package org.beamsmith.view.chart;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;
import org.knowm.xchart.XYSeries;

/** Leaves out of a very long series the points that no screen or printer could show. */
public final class Sparse {
  /** A series of up to this many points is drawn whole. */
  private static final int WHOLE = 20_000;

  private static final int COLUMNS = 2500;

  /** Cells across and up, each under half as wide as a marker. */
  private static final int CELLS = 250;

  private Sparse() {}

  /** The indices of the points to draw in a box, whose vertical axis may be logarithmic. */
  public static int[] kept(XYSeries series, double[] x, double[] y, Box box, boolean logarithmic) {
    if (x.length <= WHOLE) {
      return IntStream.range(0, x.length).toArray();
    }
    if (series.getXYSeriesRenderStyle().orElse(null) != XYSeries.XYSeriesRenderStyle.Scatter) {
      return ofLine(x, y, box).stream().toArray();
    }
    Box decades = new Box(box.left(), box.right(), Math.log(box.bottom()), Math.log(box.top()));
    return (logarithmic ? ofDots(x, Vectors.map(y, Math::log), decades) : ofDots(x, y, box))
        .stream().toArray();
  }

  /** While a line stays in one column, its first, lowest, highest and last points draw it all. */
  private static BitSet ofLine(double[] x, double[] y, Box box) {
    BitSet kept = new BitSet();
    for (int first = 0, next; first < x.length; first = next) {
      int column = cell(x[first], box.left(), box.width(), COLUMNS);
      int low = first;
      int high = first;
      for (next = first + 1;
          next < x.length
              && cell(x[next], box.left(), box.width(), COLUMNS) == column
              && Double.isNaN(y[next]) == Double.isNaN(y[first]);
          next++) {
        low = y[next] < y[low] ? next : low;
        high = y[next] > y[high] ? next : high;
      }
      IntStream.of(first, low, high, next - 1).forEach(kept::set);
    }
    return kept;
  }

  /** One dot in each small cell. */
  private static BitSet ofDots(double[] x, double[] y, Box box) {
    BitSet kept = new BitSet();
    BitSet filled = new BitSet();
    for (int i = 0; i < x.length; i++) {
      int across = cell(x[i], box.left(), box.width(), CELLS);
      int cell = across * (CELLS + 3) + cell(y[i], box.bottom(), box.height(), CELLS);
      if (!filled.get(cell) && !Double.isNaN(y[i])) {
        filled.set(cell);
        kept.set(i);
      }
    }
    return kept;
  }

  /** Whatever lies off one side of the box shares a cell there. */
  private static int cell(double value, double from, double span, int cells) {
    return (int) Math.max(0, Math.min(cells + 2, 1 + cells * ((value - from) / span)));
  }
}
