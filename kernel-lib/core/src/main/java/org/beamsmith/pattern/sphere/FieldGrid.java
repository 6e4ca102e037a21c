package org.beamsmith.pattern.sphere;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.cut.Scatter;
import org.beamsmith.pattern.cut.Trust;

/**
 * A field sampled over theta and phi, with cubics between the samples. A complex field is kept with
 * its phase referred to its own phase centre, where it turns slowest; one without phase is
 * interpolated in power, which is smooth through a null. A grid that stops at theta = 90 is zero
 * below.
 */
public final class FieldGrid implements VectorField {
  private final GridLayout layout;

  /** As {@link Samples} has them. */
  private final double[][] parts;

  private final double[] centre;
  private final double scale;
  private final double width;

  /**
   * All that a grid holds.
   *
   * @param thetaDeg the rows
   * @param phiDeg the columns, which run fastest
   * @param parts the real and imaginary parts of E-theta and E-phi, or of a scalar; or the power
   *     alone
   * @param centre the point in wavelengths that a polarised field's phase is referred to
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Samples(double[] thetaDeg, double[] phiDeg, double[][] parts, double[] centre) {}

  private FieldGrid(GridLayout layout, double[][] parts, double[] centre) {
    this.layout = layout;
    this.parts = parts;
    this.centre = centre;
    this.scale =
        IntStream.range(0, parts[0].length).mapToDouble(this::magnitudeOf).max().orElseThrow();
    this.width = finestDetail();
  }

  /** The grid that holds these samples. */
  public static FieldGrid of(Samples samples) {
    return new FieldGrid(
        GridLayout.of(samples.thetaDeg, samples.phiDeg), samples.parts, samples.centre);
  }

  /** The samples, which must not be changed. */
  public Samples samples() {
    return new Samples(layout.theta.angles, layout.phi.angles, parts, centre);
  }

  /** The same field times a factor. */
  public FieldGrid times(double factor) {
    double each = hasPhase() ? factor : factor * factor;
    return new FieldGrid(
        layout,
        Stream.of(parts).map(part -> Vectors.times(part, each)).toArray(double[][]::new),
        centre);
  }

  private boolean hasPhase() {
    return parts.length > 1;
  }

  /** E-theta and E-phi of the samples that were laid out, in their order. */
  public static FieldGrid of(GridLayout layout, Phasors alongTheta, Phasors alongPhi) {
    double[][] parts =
        Stream.of(alongTheta.re, alongTheta.im, alongPhi.re, alongPhi.im)
            .map(part -> gathered(layout, part, -1))
            .toArray(double[][]::new);
    return new FieldGrid(layout, parts, PhaseCentre.remove(layout, parts));
  }

  /** The field amplitudes of the samples that were laid out, with no phase or polarisation. */
  public static FieldGrid ofMagnitudes(GridLayout layout, double[] magnitudes) {
    double[][] power = {gathered(layout, Vectors.map(magnitudes, m -> m * m), 1)};
    return new FieldGrid(layout, power, new double[3]);
  }

  private static double[] gathered(GridLayout layout, double[] values, int signIfReversed) {
    layout
        .lack()
        .ifPresent(
            why -> {
              throw new NoSuchMeasureException("no field on the sphere: " + why);
            });
    double[] cells = new double[layout.sample.length];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] =
          Check.finite("a sample", values[layout.sample[cell]])
              * (layout.reversed.get(cell) ? signIfReversed : 1);
    }
    return cells;
  }

  /** The field, ready to be measured. */
  public Radiation radiation() {
    Extent extent =
        new Extent(
            Frame.GLOBAL,
            width,
            width,
            frontOnly() ? Extent.Form.FRONT : Extent.Form.ANY,
            List.of());
    return new Radiation(this, extent, new Aim(Frame.GLOBAL.z(), Trust.HINT, null));
  }

  /** The x, y and z of the phase centre, in wavelengths. */
  public double[] centre() {
    return centre.clone();
  }

  /** The same field with its phase referred to its phase centre. */
  public VectorField centred() {
    return new FormulaField(polarised(), width, scale, frontOnly(), this::aboutCentre);
  }

  private double magnitudeOf(int cell) {
    double power = hasPhase() ? 0 : parts[0][cell];
    for (int p = 0; hasPhase() && p < parts.length; p++) {
      power += parts[p][cell] * parts[p][cell];
    }
    return Math.sqrt(power);
  }

  /** From the sharpest bend between samples: an aperture D wide bends by up to (pi D) squared. */
  private double finestDetail() {
    int columns = layout.phi.size();
    double bend = 0;
    for (int row = 1; row < layout.theta.size() - 1; row++) {
      double down = Math.toRadians(layout.theta.angles[row + 1] - layout.theta.angles[row - 1]) / 2;
      double round = 2 * Math.PI / columns;
      for (double[] part : parts) {
        for (int cell = row * columns + 1; cell < (row + 1) * columns - 1; cell++) {
          double alongTheta = part[cell - columns] - 2 * part[cell] + part[cell + columns];
          double alongPhi = part[cell - 1] - 2 * part[cell] + part[cell + 1];
          bend =
              Math.max(
                  bend,
                  Math.max(
                      Math.abs(alongTheta) / (down * down), Math.abs(alongPhi) / (round * round)));
        }
      }
    }
    double relative = bend / ((hasPhase() ? scale : scale * scale) + Double.MIN_NORMAL);
    return Math.min(
        Math.min(Math.sqrt(relative), Limits.WIDTH),
        0.5 / Math.toRadians(layout.theta.widestStep()));
  }

  @Override
  public boolean polarised() {
    return parts.length == 4;
  }

  @Override
  public boolean frontOnly() {
    return layout.isUpperHalf();
  }

  @Override
  public double width() {
    return width;
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public double scatter(Direction d) {
    int column = layout.phi.indexOf(d.phiDeg());
    double[] meridian =
        Vectors.of(layout.theta.size(), row -> magnitudeOf(row * layout.phi.size() + column));
    return new Scatter(meridian).near(layout.theta.indexOf(d.thetaDeg()));
  }

  @Override
  public double[] at(Direction d) {
    double[] value = aboutCentre(d);
    Complex turn = Turns.phasor(centre[0] * d.x() + centre[1] * d.y() + centre[2] * d.z());
    for (int c = 0; polarised() && c < value.length; c += 2) {
      double real = value[c] * turn.getReal() - value[c + 1] * turn.getImaginary();
      value[c + 1] = value[c] * turn.getImaginary() + value[c + 1] * turn.getReal();
      value[c] = real;
    }
    return value;
  }

  private double[] aboutCentre(Direction d) {
    double[] v =
        frontOnly() && d.z() < -1e-12
            ? new double[parts.length]
            : interpolated(d.thetaDeg(), d.phiDeg());
    return polarised()
        ? VectorField.outOf(Frame.facing(d), v[0], v[1], v[2], v[3], 0, 0)
        : hasPhase() ? v : new double[] {Math.sqrt(Math.max(0, v[0])), 0};
  }

  /** Rows past a pole are those at the opposite phi, where both components are reversed. */
  private double[] interpolated(double thetaDeg, double phiDeg) {
    int rows = layout.theta.size();
    int first = Math.min(layout.theta.before(thetaDeg) - 1, frontOnly() ? rows - 4 : rows);
    double[] down =
        AngleTable.weights(
            thetaDeg,
            rowAngle(first),
            rowAngle(first + 1),
            rowAngle(first + 2),
            rowAngle(first + 3));
    double[] sum = new double[parts.length];
    double[] round = {};
    int column = 0;
    boolean silent = true;
    for (int r = 0; r < 4; r++) {
      boolean past = first + r < 0 || first + r >= rows;
      if (r == 0 || first + r == 0 || first + r == rows) {
        double phi = past ? (phiDeg + 180) % 360 : phiDeg;
        column = layout.phi.before(phi) - 1;
        round = layout.phi.weightsFrom(column, phi);
      }
      double weight = past && polarised() ? -down[r] : down[r];
      for (int c = 0; c < 4; c++) {
        int cell =
            row(first + r) * layout.phi.size() + Math.floorMod(column + c, layout.phi.size());
        for (int p = 0; p < sum.length; p++) {
          sum[p] += weight * round[c] * parts[p][cell];
          silent &= r == 0 || (r == 3 && !frontOnly()) || parts[p][cell] == 0;
        }
      }
    }
    // A cubic would ring beyond the edge of a shadow.
    return silent && first >= 0 && thetaDeg >= rowAngle(first + 1) ? new double[sum.length] : sum;
  }

  private int row(int index) {
    int last = layout.theta.size() - 1;
    if (index < 0) {
      return -index - (layout.isPole(0) ? 0 : 1);
    }
    return index > last ? 2 * last - index + (layout.isPole(last) ? 0 : 1) : index;
  }

  private double rowAngle(int index) {
    double angle = layout.theta.angles[row(index)];
    return index < 0 ? -angle : index >= layout.theta.size() ? 360 - angle : angle;
  }
}
