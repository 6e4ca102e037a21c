package org.beamsmith.synthesis.mask.layout;

import java.util.List;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.synthesis.mask.layout.Ceilings.Edge;
import org.beamsmith.synthesis.mask.layout.GridTransform.Side;

/**
 * The {@link PowerNorm} of a planar layout, taken on a grid and along the regions' edges, where the
 * field is interpolated from the grid. It keeps its work space: one to a thread.
 */
final class SidelobeNorm {
  /** The most grid points, which holds the work space to about 100 MB. */
  private static final double MOST_POINTS = 1.5e6;

  private static final int STENCIL = 6;
  private static final int POINTS = STENCIL * STENCIL;

  private final GridTransform transform;
  private final Phasors field;
  private final int onGrid;
  private final PowerNorm norm;
  private final int[] sources;
  private final Phasors shares;

  /** With this many samples to a lobe's width, and cells to the finest period. */
  SidelobeNorm(Outline outline, int elements, Ceilings ceilings, double samples, double cells) {
    double fineness = Math.min(samples, Math.sqrt(MOST_POINTS / lobes(outline, ceilings)));
    Side x = side(outline.halfWidth(), ceilings.reachU(), fineness, cells);
    Side y = side(outline.halfHeight(), ceilings.reachV(), fineness, cells);
    List<Edge> edges = ceilings.edges(x.step, y.step);
    transform = new GridTransform(x, y, elements);
    onGrid = 2 * x.samples * y.samples;
    int count = onGrid + edges.size();
    field = new Phasors(count);
    norm = new PowerNorm(count);
    sources = new int[POINTS * edges.size()];
    shares = new Phasors(sources.length);
    for (int i = -x.samples; i < x.samples; i++) {
      for (int j = 0; j < y.samples; j++) {
        double u = (i + 0.5) * x.step;
        double v = (j + 0.5) * y.step;
        weigh(GridTransform.index(x, y, i, j), u, v, ceilings.weight(u, v) / elements, outline);
      }
    }
    for (int e = 0; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      weigh(onGrid + e, edge.u(), edge.v(), edge.weight() / elements, outline);
      interpolate(e, x, y, edge.u() / x.step - 0.5, edge.v() / y.step - 0.5);
    }
  }

  /** About how many lobes the grid covers. */
  static double lobes(Outline outline, Ceilings ceilings) {
    return 8
        * (Math.max(outline.halfWidth(), 1) * ceilings.reachU())
        * (Math.max(outline.halfHeight(), 1) * ceilings.reachV());
  }

  private static Side side(double half, double reach, double samples, double cells) {
    double step = 1 / (2 * Math.max(half, 1) * samples);
    return new Side(half, 1 / (cells * reach), reach + (STENCIL / 2.0 + 0.01) * step, step);
  }

  private void weigh(int k, double u, double v, double weight, Outline outline) {
    norm.weigh(k, weight, 2 * Math.hypot(u * outline.halfWidth(), v * outline.halfHeight()));
  }

  /** The Lagrange stencil of one edge point. Below v = 0 the field is the conjugate mirror. */
  private void interpolate(int edge, Side x, Side y, double column, double row) {
    int left = (int) Math.floor(column) - STENCIL / 2 + 1;
    int top = (int) Math.floor(row) - STENCIL / 2 + 1;
    for (int k = 0; k < POINTS; k++) {
      int i = left + k / STENCIL;
      int j = top + k % STENCIL;
      int at = edge * POINTS + k;
      sources[at] = GridTransform.index(x, y, j < 0 ? -1 - i : i, j < 0 ? -1 - j : j);
      shares.re[at] = lagrange(i - left, column - left) * lagrange(j - top, row - top);
      shares.im[at] = j < 0 ? -shares.re[at] : shares.re[at];
    }
  }

  private static double lagrange(int node, double at) {
    double weight = 1;
    for (int k = 0; k < STENCIL; k++) {
      weight *= k == node ? 1 : (at - k) / (node - k);
    }
    return weight;
  }

  /** The worst level over its ceiling in the last evaluation, in dB. */
  double worstDb() {
    return norm.worstDb();
  }

  /** The logarithm of the norm, for p a power of two. Writes its gradient by the positions. */
  double at(double[] xy, int p, double[] gradient) {
    transform.forward(xy, field);
    toEdges();
    double value = norm.at(field, p);
    fromEdges();
    transform.backward(field, gradient);
    return value;
  }

  private void toEdges() {
    for (int k = onGrid, at = 0; k < field.size(); k++) {
      double re = 0;
      double im = 0;
      for (int end = at + POINTS; at < end; at++) {
        re += shares.re[at] * field.re[sources[at]];
        im += shares.im[at] * field.im[sources[at]];
      }
      field.re[k] = re;
      field.im[k] = im;
    }
  }

  private void fromEdges() {
    for (int k = onGrid, at = 0; k < field.size(); k++) {
      double re = field.re[k];
      double im = field.im[k];
      for (int end = at + POINTS; at < end; at++) {
        field.re[sources[at]] += shares.re[at] * re;
        field.im[sources[at]] += shares.im[at] * im;
      }
    }
  }
}
