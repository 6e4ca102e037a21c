package org.beamsmith.io;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;

/** Field amplitudes at pairs of theta and phi in degrees, as simulators give them. */
final class AngleGrid {
  private final String source;
  private final double[] theta;
  private final double[] phi;
  private final double[] field;

  AngleGrid(String source, double[] theta, double[] phi, double[] field) {
    this.source = source;
    this.theta = theta;
    this.phi = phi;
    this.field = field;
  }

  PatternData data(boolean gains, OptionalDouble frequencyHz) {
    int peak = Vectors.argMax(field);
    FarField main = Vectors.distinct(theta).length == 1 ? atTheta(theta[0]) : atPhi(phi[peak]);
    return new PatternData(
        source,
        main,
        Optional.empty(),
        Optional.of(this),
        gains ? OptionalDouble.of(Decibels.of(field[peak])) : OptionalDouble.empty(),
        frequencyHz);
  }

  private static boolean same(double a, double b) {
    return Math.abs(Math.IEEEremainder(a - b, 360)) < 1e-3;
  }

  FarField atPhi(double phiDeg) {
    return cut(
        "phiDeg",
        phiDeg,
        phi,
        i -> same(phi[i], phiDeg) ? theta[i] : same(phi[i], phiDeg + 180) ? -theta[i] : Double.NaN);
  }

  FarField atTheta(double thetaDeg) {
    return cut(
        "thetaDeg",
        thetaDeg,
        theta,
        i ->
            same(theta[i], thetaDeg)
                ? phi[i]
                : same(theta[i], -thetaDeg) ? phi[i] + 180 : Double.NaN);
  }

  /** {@code along} gives each sample's place on the cut, or NaN if it is not on it. */
  private FarField cut(String name, double value, double[] present, IntToDoubleFunction along) {
    int[] on =
        IntStream.range(0, field.length)
            .filter(i -> !Double.isNaN(along.applyAsDouble(i)))
            .toArray();
    double[] angles = Vectors.of(on.length, k -> along.applyAsDouble(on[k]));
    if (Vectors.distinct(angles).length < 2) {
      double[] known = Vectors.distinct(present);
      throw Check.failure(
          "%s is %s; %s has no cut there, only at %s%s",
          name,
          value,
          source,
          Arrays.stream(known).limit(12).mapToObj(Text::number).collect(Collectors.joining(", ")),
          known.length > 12 ? ", ..." : "");
    }
    return FarField.ofSamples(
        Axis.PHI_DEG,
        angles,
        Arrays.stream(on).mapToObj(i -> new Complex(field[i])).toArray(Complex[]::new));
  }
}
