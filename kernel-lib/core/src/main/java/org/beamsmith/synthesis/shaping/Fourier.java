package org.beamsmith.synthesis.shaping;

import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LineSource;
import org.beamsmith.source.LinearArray;

/**
 * Fourier synthesis: the current is the inverse transform of the desired shape, cut off at the
 * source's ends (Balanis, section 7.4). At half-wave spacing no array of the same size has a
 * smaller mean squared error in the field, with its phase counted.
 */
public final class Fourier {
  private Fourier() {}

  /** A line source of this many wavelengths: I(z) = integral of Fd(u) exp(-j 2 pi z u) du. */
  public static LineSource lineSource(Shape desired, double length) {
    ExpSum transform =
        transform(
            desired,
            Check.range("length", Check.positive("length", length), 0, Limits.DENSE_ORDER),
            1,
            1);
    return LineSource.ofComplex(length, x -> transform.at(x * length / 2));
  }

  /** An equally spaced array, odd or even. Past half a wavelength only one period is shaped. */
  public static LinearArray array(Shape desired, int elements, double spacing) {
    double[] z = LinearArray.uniform(elements, spacing).positions();
    return LinearArray.of(
        z,
        transform(desired, elements * spacing, Math.min(1, 0.5 / spacing), spacing)
            .at(z)
            .toArray());
  }

  private static ExpSum transform(Shape desired, double length, double reach, double scale) {
    double[] breaks =
        Vectors.distinct(
            Vectors.map(Shapes.overU(desired).breaks(), u -> Math.max(-reach, Math.min(reach, u))));
    Quadrature rule = Quadrature.over(length / 2 + 40, breaks);
    double[] values =
        Vectors.of(rule.nodes.length, i -> scale * rule.weights[i] * desired.at(rule.nodes[i]));
    return Shapes.beams(rule.nodes, values);
  }
}
