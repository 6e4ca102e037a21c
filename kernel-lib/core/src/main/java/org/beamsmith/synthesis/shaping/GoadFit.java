package org.beamsmith.synthesis.shaping;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Samples;
import org.beamsmith.pattern.Shape;

/**
 * A pattern measured as Goad measured it: from a table of the field, every 0.005 in u and rounded
 * to four decimals. The thesis does not say so; we infer it from his tables. Use this to compare
 * with them, and {@code pattern().against(shape)} for the true peaks and crossings.
 */
public final class GoadFit {
  private static final int SIDE = 200;
  private static final int SAMPLES = 2 * SIDE + 1;
  private static final double STEP = 1.0 / SIDE;
  private static final double PLACES = 1e4;
  private static final double[] U = Vectors.of(SAMPLES, k -> (k - SIDE) / (double) SIDE);

  private final double[] field;
  private final double[] wanted;
  private final double meanSquaredError;

  /** The samples beside an edge of the shape at which the field has yet to reach the new level. */
  private final boolean[] skirt = new boolean[SAMPLES];

  private GoadFit(double[] field, Shape desired, double meanSquaredError) {
    this.field = field;
    this.wanted = Vectors.map(U, desired::at);
    this.meanSquaredError = meanSquaredError;
    for (double jump : desired.jumps()) {
      int below = SIDE + (int) Math.ceil(jump * SIDE - 1e-6) - 1;
      int above = SIDE + (int) Math.floor(jump * SIDE + 1e-6) + 1;
      for (int k = below + 1; k < above; k++) {
        skirt[k] = true;
      }
      if (below >= 0 && above < SAMPLES) {
        markSkirt(below, -1, wanted[above] - wanted[below]);
        markSkirt(above, 1, wanted[below] - wanted[above]);
      }
    }
    // A shape may also reach zero without a jump, as a triangle does.
    for (int k = 1; k < SAMPLES; k++) {
      if (wanted[k] == 0) {
        markSkirt(k, 1, wanted[k - 1]);
      }
      if (wanted[k - 1] == 0) {
        markSkirt(k - 1, -1, wanted[k]);
      }
    }
  }

  /**
   * Measures a source whose field is real, as that of a symmetric array with real currents is. The
   * shape's largest value must be 1, and the source at most about 50 wavelengths long, so that each
   * lobe has four samples.
   */
  public static GoadFit of(Radiator source, Shape desired) {
    FarField pattern = source.pattern();
    double error = pattern.against(Shapes.overU(desired)).meanSquaredError(STEP);
    double top = Vectors.maxAbs(Vectors.map(U, desired::at));
    Check.that(
        Math.abs(top - 1) < 1e-9,
        "desired rises to %s on Goad's grid; his levels are for a shape that rises to 1",
        top);
    Check.that(
        pattern.lobeCapacity() <= SAMPLES / 4 + 4,
        "source is too long for Goad's step of 0.005, which would pass over its peaks; use"
            + " pattern().against(shape)");
    Samples samples = pattern.at(U);
    Check.that(
        Vectors.maxAbs(samples.imaginary()) < 0.5 / PLACES,
        "source has a complex field; Goad's measure needs a real one, and pattern().against(shape)"
            + " takes any");
    double[] rounded = Vectors.map(samples.real(), f -> Math.rint(f * PLACES) / PLACES);
    return new GoadFit(rounded, desired, error);
  }

  /** Marks samples from one onwards, for as long as the error has the sign given. */
  private void markSkirt(int first, int direction, double sign) {
    boolean zero = wanted[first] == 0;
    for (int k = first;
        k >= 0 && k < SAMPLES && (wanted[k] == 0) == zero && error(k) * sign > 0;
        k += direction) {
      skirt[k] = true;
    }
  }

  private double error(int k) {
    return field[k] - wanted[k];
  }

  /** The integral of the squared error, by the trapezoid rule on the samples before rounding. */
  public double meanSquaredError() {
    return meanSquaredError;
  }

  /** The largest sample outside the beam, from the first at or under zero, as negative dB. */
  public double sidelobeLevelDb() {
    return largestErrorDb(k -> wanted[k] == 0, "no sidelobes: the field never falls to zero");
  }

  /** The largest error in the beam, between the samples that first reach it, as negative dB. */
  public double rippleDb() {
    return largestErrorDb(k -> wanted[k] != 0, "no ripple: the field never reaches the shape");
  }

  private double largestErrorDb(IntPredicate region, String lack) {
    return Decibels.of(
        IntStream.range(0, SAMPLES)
            .filter(k -> region.test(k) && !skirt[k])
            .mapToDouble(k -> Math.abs(error(k)))
            .max()
            .orElseThrow(() -> new NoSuchMeasureException(lack)));
  }

  /**
   * The slope of the last edge at which the shape falls from 1 to 0: one over the distance between
   * the field's crossings of those levels, each on a straight line between two samples.
   */
  public double edgeSlope() {
    int edge = SAMPLES - 3;
    while (edge >= 0 && !(wanted[edge] == 1 && wanted[edge + 2] == 0)) {
      edge--;
    }
    int top = edge;
    while (top >= 0 && wanted[top] == 1 && field[top] < 1) {
      top--;
    }
    if (top >= 0 && wanted[top] == 1) {
      for (int k = top + 1; k < SAMPLES && (k < edge + 2 || wanted[k] == 0); k++) {
        top = field[k] >= 1 ? k : top;
        if (field[k] <= 0) {
          return 1 / (crossing(k - 1, 0) - crossing(top, 1));
        }
      }
    }
    throw new NoSuchMeasureException(
        "no edge slope: the shape and the field do not both fall from 1 to 0");
  }

  private double crossing(int k, double level) {
    return U[k] + STEP * (field[k] - level) / (field[k] - field[k + 1]);
  }

  @Override
  public String toString() {
    return "Fit to a desired shape on Goad's grid, mean squared error "
        + Text.number(meanSquaredError);
  }
}
