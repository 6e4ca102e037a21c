package org.beamsmith.source.model;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.pattern.sphere.FormulaField;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;

/**
 * An element's function, sampled so that a file can hold it.
 *
 * @param grid the samples
 * @param round whether the function is the same all round x, which is then the grid's pole
 * @param error the largest error found between the samples, as a share of the peak
 */
record SampledElement(FieldGrid grid, boolean round, double error) {
  private static final double WANTED = 1e-5;
  private static final int MOST_SAMPLES = 2_000_000;
  private static final Frame ROUND_X = Frame.ofDeg(90, 0, 0);

  /** Halves the step until the error is small enough or the grid is too large. */
  static SampledElement of(VectorField field) {
    Random random = new Random(0);
    Direction[] probes =
        Stream.generate(() -> Direction.ofDeg(random.nextDouble(180), random.nextDouble(360)))
            .limit(20_000)
            .toArray(Direction[]::new);
    Phasors[] exact = field.at(probes);
    Direction[] rolled =
        Stream.of(probes).map(d -> Direction.ofUv(d.x(), 0)).toArray(Direction[]::new);
    boolean round = !field.polarised() && gap(field.at(rolled), exact) < 1e-9 * field.scale();
    int half = field.frontOnly() ? 1 : 2;
    int most = round ? MOST_SAMPLES / 160 : (int) Math.sqrt(MOST_SAMPLES / 4.0 / half);
    for (int steps = 45; ; steps = Math.min(2 * steps, most)) {
      FieldGrid grid = sampled(field, round, half * steps, round ? 8 : 4 * steps);
      double gap = gap(field(grid, round, field.width(), field.scale()).at(probes), exact);
      if (gap <= WANTED * field.scale() || steps == most) {
        return new SampledElement(grid, round, gap > 0 ? gap / field.scale() : 0);
      }
    }
  }

  private static double gap(Phasors[] scratch, Phasors[] exact) {
    IntStream.range(0, exact.length).forEach(c -> scratch[c].add(-1, 0, exact[c]));
    return Vectors.max(VectorField.magnitudes(scratch));
  }

  private static FieldGrid sampled(VectorField field, boolean round, int rows, int columns) {
    double[] theta = Vectors.spaced(0, field.frontOnly() ? 90 : 180, rows + 1);
    double[] phi = Vectors.of(columns, k -> 360.0 * k / columns);
    double[][] parts = new double[field.polarised() ? 4 : 2][theta.length * columns];
    for (int row = 0; row <= rows; row++) {
      double thetaDeg = theta[row];
      Direction[] ring =
          IntStream.range(0, columns)
              .mapToObj(k -> Direction.ofDeg(round ? 90 - thetaDeg : thetaDeg, round ? 0 : phi[k]))
              .toArray(Direction[]::new);
      Phasors[] values = field.at(ring);
      for (int k = 0; k < columns; k++) {
        int at = k;
        double[] value =
            Vectors.of(
                2 * values.length, c -> (c % 2 == 0 ? values[c / 2].re : values[c / 2].im)[at]);
        var across = VectorField.transverse(value, ring[k]);
        for (int p = 0; p < across.length; p++) {
          parts[2 * p][row * columns + k] = across[p].getReal();
          parts[2 * p + 1][row * columns + k] = across[p].getImaginary();
        }
      }
    }
    return FieldGrid.of(new FieldGrid.Samples(theta, phi, parts, new double[3]));
  }

  /** The function that samples stand for. It is searched as finely as the original was. */
  static VectorField field(FieldGrid grid, boolean round, double width, double scale) {
    return new FormulaField(
        grid.polarised(),
        width,
        scale,
        grid.frontOnly(),
        d -> grid.at(round ? ROUND_X.into(d) : d));
  }
}
