package org.beamsmith.pattern.cut;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.Signal;
import org.beamsmith.pattern.Axis;

/** A field known at some directions. Its magnitude and its phase are interpolated apart. */
public final class Sampled implements Signal {
  private static final double WIDEST_GAP_DEG = 120;

  private final Axis axis;
  private final Polyline real;
  private final Polyline imaginary;
  private final Polyline magnitude;
  private final double[] corners;
  private final double scale;
  private final Scatter scatter;

  /** Takes the samples in any order. */
  public Sampled(Axis axis, double[] directions, Phasors values) {
    double[] sizes = values.magnitudes();
    this.axis = axis;
    this.magnitude = new Polyline(axis, directions, sizes);
    this.real = new Polyline(axis, directions, values.re);
    this.imaginary = new Polyline(axis, directions, values.im);
    this.corners = magnitude.corners();
    this.scale = Vectors.max(sizes);
    this.scatter = new Scatter(Vectors.map(corners, magnitude));
  }

  /** The largest rise or fall near a direction that the samples' noise explains. */
  public double scatterAt(double direction) {
    int found = Arrays.binarySearch(corners, axis.visible(direction) + 0.0);
    return scatter.near(Math.min(corners.length - 1, found >= 0 ? found : -found - 1));
  }

  /** Whether a direction is within the samples. */
  public boolean covers(double direction) {
    int next = -Arrays.binarySearch(corners, axis.visible(direction) + 0.0) - 1;
    return next < 0
        || (next > 0
            && next < corners.length
            && corners[next] - corners[next - 1] <= WIDEST_GAP_DEG);
  }

  @Override
  public Complex at(double direction) {
    double x = axis.visible(direction);
    if (!covers(x)) {
      return Complex.ZERO;
    }
    Complex value = new Complex(real.applyAsDouble(x), imaginary.applyAsDouble(x));
    double size = magnitude.applyAsDouble(x);
    double ratio = size / value.abs();
    return !Double.isFinite(ratio)
        ? new Complex(size)
        : Math.abs(ratio - 1) < 1e-15 ? value : value.multiply(ratio);
  }

  /** Fine enough for a scan to visit each interval twice, within the size that a scan may have. */
  @Override
  public double bandwidth() {
    double finest = Vectors.min(Vectors.of(corners.length - 1, i -> corners[i + 1] - corners[i]));
    return Math.min(
        0.2 / finest,
        Math.min(8.0 * corners.length, 2 * Limits.LENGTH) / (axis.max() - axis.min()));
  }

  @Override
  public double scale() {
    return scale;
  }
}
