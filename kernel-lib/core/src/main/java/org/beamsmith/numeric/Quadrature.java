package org.beamsmith.numeric;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Composite Gauss-Legendre rules, sized for an integrand that oscillates at a known rate. */
public final class Quadrature {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
  private static final int ORDER = 24;

  /** 24 points integrate five cycles to rounding error. */
  private static final double CYCLES_PER_PANEL = 5;

  /** Where the integrand is sampled, ascending. */
  public final double[] nodes;

  /** The weight of each sample. */
  public final double[] weights;

  private Quadrature(double[] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /** A rule over ascending break points, between which the integrand is smooth. */
  public static Quadrature over(double cyclesPerUnit, double... breaks) {
    DoubleStream.Builder edges = DoubleStream.builder().add(breaks[0]);
    for (int i = 1; i < breaks.length; i++) {
      double width = breaks[i] - breaks[i - 1];
      int panels = (int) Math.ceil(width * cyclesPerUnit / CYCLES_PER_PANEL);
      for (int p = 1; p < panels; p++) {
        edges.add(breaks[i - 1] + width * p / panels);
      }
      edges.add(breaks[i]);
    }
    return panels(ORDER, edges.build().toArray());
  }

  /** Like {@link #over}, with ever shorter panels at both ends for a root or a power there. */
  public static Quadrature graded(double cyclesPerUnit, double from, double to) {
    double[] breaks =
        Vectors.of(13, i -> i < 6 ? Math.pow(0.1, 6 - i) : i == 6 ? 0.5 : 1 - Math.pow(0.1, i - 6));
    breaks[0] = 0;
    breaks[12] = 1;
    return over(cyclesPerUnit, Vectors.map(breaks, t -> from + t * (to - from)));
  }

  /** One rule of the given order on each interval between the edges. */
  public static Quadrature panels(int order, double... edges) {
    GaussIntegrator rule = RULES.legendre(order);
    int n = order * (edges.length - 1);
    Quadrature out = new Quadrature(new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      double half = (edges[i / order + 1] - edges[i / order]) / 2;
      out.nodes[i] = edges[i / order] + half * (1 + rule.getPoint(i % order));
      out.weights[i] = half * rule.getWeight(i % order);
    }
    return out;
  }

  /** The integral of a function. */
  public double integrate(DoubleUnaryOperator f) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (i % 4096 == 0) {
        Work.checkInterrupt();
      }
      sum += weights[i] * f.applyAsDouble(nodes[i]);
    }
    return sum;
  }
}
