package org.beamsmith.source.model;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.pattern.sphere.FormulaField;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;

/** The fields of the usual elements, each with its broadside along z and its current along x. */
public final class Elements {
  private Elements() {}

  /** The field that has this {@link FormulaField#name}. */
  static VectorField named(String name) {
    String[] words = name.split(" ", -1);
    double[] n = Vectors.of(words.length - 1, k -> Double.parseDouble(words[k + 1]));
    return switch (words[0]) {
      case "isotropic" -> Element.ISOTROPIC;
      case "short-dipole" -> shortDipole();
      case "dipole" -> dipole(n[0]);
      case "cosine" -> cosine(n[0]);
      case "patch" -> patch(n[0], n[1]);
      case "tr38901" -> tr38901(n[0]);
      default -> throw Check.failure("no element is called %s", name);
    };
  }

  /** A user's field with no polarisation and no phase: in front only, or the same round x. */
  public static VectorField scalar(boolean frontOnly, DoubleBinaryOperator ofUv) {
    Function<Direction, double[]> value =
        d -> {
          // On the rim, a user's root of 1 - u^2 - v^2 must not see a rounding error under zero.
          double inward = frontOnly && d.x() * d.y() != 0 && d.z() < 1e-7 ? 1 - 1e-15 : 1;
          return new double[] {ofUv.applyAsDouble(inward * d.x(), inward * d.y()), 0};
        };
    Survey found = frontOnly ? Survey.of(value, 90) : Survey.overU(value);
    return new FormulaField(false, found.width(), found.scale(), frontOnly, value);
  }

  /** A user's field, given as the real and imaginary parts of E-theta and E-phi. */
  public static VectorField polarised(Function<Direction, double[]> parts) {
    Survey found = Survey.of(parts, 180);
    return new FormulaField(
        true,
        found.width(),
        found.scale(),
        false,
        d -> VectorField.outOf(Frame.facing(d), Arrays.copyOf(parts.apply(d), 6)));
  }

  /** A power of the cosine of the angle off broadside, in front only. */
  public static VectorField cosine(double q) {
    return new FormulaField(
        false,
        Math.sqrt(q) / 2,
        1,
        true,
        d -> new double[] {q == 1 ? Math.abs(d.z()) : Math.pow(Math.abs(d.z()), q), 0},
        "cosine " + q);
  }

  /** A current along x, far shorter than a wavelength. */
  public static VectorField shortDipole() {
    return alongX(0, u -> 1).named("short-dipole");
  }

  /** A current along x, whose field is sin(angle) times a function of u = cos(angle). */
  private static FormulaField alongX(double width, DoubleUnaryOperator overSine) {
    return new FormulaField(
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
    return alongX(length, u -> factor * sinc(length * (1 + u) / 2) * sinc(length * (1 - u) / 2))
        .named("dipole " + length);
  }

  private static double sinc(double x) {
    return Math.abs(x) < 1e-8 ? 1 : Turns.sin(x / 2) / (Math.PI * x);
  }

  /** Two slots in a ground plane, a length apart along x and a width long. */
  public static VectorField patch(double length, double width) {
    return new FormulaField(
        true,
        Math.hypot(length, width),
        1,
        true,
        d -> {
          double f = sinc(width * d.y()) * Turns.cos(length * d.x() / 2);
          return new double[] {f * d.z(), 0, 0, 0, -f * d.x(), 0};
        },
        "patch " + length + " " + width);
  }

  /** Table 7.3-1 of 3GPP TR 38.901, with its second model of a slant. Its "up" is x. */
  public static VectorField tr38901(double slantDeg) {
    Frame upright = LineField.UPRIGHT;
    double cos = Turns.cos(slantDeg / 360);
    double sin = Turns.sin(slantDeg / 360);
    return new FormulaField(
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
        },
        "tr38901 " + slantDeg);
  }

  /** Another field times a factor. */
  public static VectorField scaled(VectorField field, double factor) {
    if (field instanceof FieldGrid grid) {
      return grid.times(factor);
    }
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
    };
  }
}
