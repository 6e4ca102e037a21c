package org.beamsmith.source.model;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Formula;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;

/** The fields of the usual elements, each with its broadside along z and its current along x. */
public final class Elements {
  private Elements() {}

  /** A field with no polarisation and no phase. */
  public static VectorField scalar(double width, boolean frontOnly, DoubleBinaryOperator ofUv) {
    Function<Direction, double[]> value =
        d -> {
          // On the rim, a user's root of 1 - u^2 - v^2 must not see a rounding error under zero.
          double inward = frontOnly && d.x() * d.y() != 0 && d.z() < 1e-7 ? 1 - 1e-15 : 1;
          return new double[] {ofUv.applyAsDouble(inward * d.x(), inward * d.y()), 0};
        };
    return new Formula(false, width, scaleOf(value, 90), frontOnly, value);
  }

  /** The largest magnitude on a spiral from broadside to some angle. */
  public static double scaleOf(Function<Direction, double[]> value, double thetaDeg) {
    return Vectors.max(
        Vectors.of(
            90,
            k ->
                Vectors.norm(
                    value.apply(Direction.ofDeg(thetaDeg * (k + 0.5) / 90, 137.5 * (k + 1))))));
  }

  /** A current along x, whose field is sin(angle) times a function of u = cos(angle). */
  public static VectorField alongX(double width, DoubleUnaryOperator overSine) {
    return new Formula(
        true,
        width,
        Math.abs(overSine.applyAsDouble(0)),
        false,
        d -> {
          double f = overSine.applyAsDouble(d.x());
          return new double[] {
            -f * (d.y() * d.y() + d.z() * d.z()), 0, f * d.x() * d.y(), 0, f * d.x() * d.z(), 0
          };
        });
  }

  /** A sinusoidal current of 1 at the feed, on a wire under a wavelength long. */
  public static VectorField dipole(double length) {
    double half = Math.PI * length;
    double factor = half * half / (2 * Math.sin(half));
    return alongX(length, u -> factor * sinc(length * (1 + u) / 2) * sinc(length * (1 - u) / 2));
  }

  private static double sinc(double x) {
    return Math.abs(x) < 1e-8 ? 1 : Turns.sin(x / 2) / (Math.PI * x);
  }

  /** Two slots in a ground plane, a length apart along x and a width long. */
  public static VectorField patch(double length, double width) {
    return new Formula(
        true,
        Math.hypot(length, width),
        1,
        true,
        d -> {
          double f = sinc(width * d.y()) * Turns.cos(length * d.x() / 2);
          return new double[] {f * d.z(), 0, 0, 0, -f * d.x(), 0};
        });
  }

  /** Table 7.3-1 of 3GPP TR 38.901, with its second model of a slant. Its "up" is x. */
  public static VectorField tr38901(double slantDeg) {
    Frame upright = LineField.UPRIGHT;
    double cos = Turns.cos(slantDeg / 360);
    double sin = Turns.sin(slantDeg / 360);
    return new Formula(
        true,
        1,
        1,
        false,
        d -> {
          Direction own = upright.into(d);
          double vertical = (own.thetaDeg() - 90) / 65;
          double horizontal = Math.IEEEremainder(own.phiDeg(), 360) / 65;
          double f =
              Decibels.amplitude(
                  -Math.min(30, 12 * (vertical * vertical + horizontal * horizontal)));
          return VectorField.outOf(upright.outOf(Frame.facing(own)), f * cos, 0, f * sin, 0, 0, 0);
        });
  }

  /** Another field times a factor. It follows a change of frequency through a function. */
  public static VectorField scaled(
      VectorField field, double factor, DoubleFunction<VectorField> retune) {
    return new VectorField() {
      @Override
      public boolean polarised() {
        return field.polarised();
      }

      @Override
      public double[] at(Direction d) {
        return Vectors.times(field.at(d), factor);
      }

      @Override
      public double width() {
        return field.width();
      }

      @Override
      public double scale() {
        return field.scale() * factor;
      }

      @Override
      public double scatter(Direction d) {
        return field.scatter(d) * factor;
      }

      @Override
      public boolean frontOnly() {
        return field.frontOnly();
      }

      @Override
      public VectorField atFrequency(double ratio) {
        return scaled(retune.apply(ratio), factor, next -> retune.apply(ratio * next));
      }
    };
  }
}
