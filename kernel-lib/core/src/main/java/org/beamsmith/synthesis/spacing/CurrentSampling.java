package org.beamsmith.synthesis.spacing;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;

/**
 * Elements placed where a line source's current is large, so that the gaps between them stand for
 * its nulls (Goad, section 3.5). The thesis gives no rule for the places. Ours shares the elements
 * among the humps of the magnitude by their widths. Each takes the current of its own cell, and
 * stands at the centroid of the magnitude there.
 */
public final class CurrentSampling {
  private CurrentSampling() {}

  /** The array, scaled so that its pattern approximates the source's. */
  public static LinearArray array(LineSource source, int elements) {
    Check.count("elements", elements, 1, Limits.DENSE_ORDER);
    DoubleUnaryOperator magnitude = x -> source.at(x).abs();
    double noise = 1e-9 * Vectors.max(Vectors.map(Vectors.spaced(-1, 1, 101), magnitude));
    double[] dips =
        Extrema.find(magnitude, -1, 1, 256 + (int) (16 * source.length()), noise).stream()
            .filter(e -> !e.maximum())
            .mapToDouble(Extremum::x)
            .toArray();
    double[] edges = Vectors.distinct(Vectors.join(dips, -1, 1));
    int[] counts =
        share(
            edges,
            Vectors.of(
                edges.length - 1,
                h -> Quadrature.over(0, edges[h], edges[h + 1]).integrate(magnitude)),
            elements);
    double[] z = new double[elements];
    Complex[] currents = new Complex[elements];
    int n = 0;
    for (int h = 0; h < counts.length; h++) {
      double[] cuts = Vectors.spaced(edges[h], edges[h + 1], counts[h] + 1);
      for (int k = 0; k < counts[h]; k++) {
        Quadrature cell = Quadrature.over(0, cuts[k], cuts[k + 1]);
        double area = cell.integrate(magnitude);
        double centroid =
            area > 0
                ? cell.integrate(x -> x * magnitude.applyAsDouble(x)) / area
                : (cuts[k] + cuts[k + 1]) / 2;
        z[n] = centroid * source.length() / 2;
        currents[n++] =
            new Complex(
                    cell.integrate(x -> source.at(x).getReal()),
                    cell.integrate(x -> source.at(x).getImaginary()))
                .multiply(source.length() / 2);
      }
    }
    return LinearArray.of(z, currents);
  }

  /** The strongest humps get one element each; any more go where the cells are widest. */
  private static int[] share(double[] edges, double[] areas, int elements) {
    int[] counts = new int[areas.length];
    int[] strongest = Vectors.order(Vectors.times(areas, -1));
    for (int n = 0; n < elements; n++) {
      counts[
          n < counts.length
              ? strongest[n]
              : Vectors.argMax(
                  Vectors.of(counts.length, h -> (edges[h + 1] - edges[h]) / counts[h]))]++;
    }
    return counts;
  }
}
