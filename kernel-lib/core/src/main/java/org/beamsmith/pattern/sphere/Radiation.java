package org.beamsmith.pattern.sphere;

import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.Signal;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.cut.Cues;

/** A field with all that its measures need: its source's extent, and its aim. */
public final class Radiation {
  /** Detail this far under a field's scale is rounding error. */
  public static final double ROUNDING = 1e-11;

  private final VectorField field;
  private final Extent extent;
  private final Aim aim;
  private final Lazy<Level> magnitude;

  /** A field, its source's extent and its aim. */
  public Radiation(VectorField field, Extent extent, Aim aim) {
    this.field = field;
    this.extent = extent;
    this.aim = aim;
    this.magnitude =
        new Lazy<>(
            () -> {
              extent.checkSize();
              return field.magnitude();
            });
  }

  /** The field. */
  public VectorField field() {
    return field;
  }

  /** The size and symmetry of the source. */
  public Extent extent() {
    return extent;
  }

  /** Where the beam is meant to be. */
  public Aim aim() {
    return aim;
  }

  /** The magnitude, prepared for very many calls. */
  public Level magnitude() {
    return magnitude.get();
  }

  /** The squared magnitude, averaged over the sphere. */
  public double meanPower() {
    return new SphereRule(extent).meanSquare(magnitude());
  }

  /** One polarisation of the field, as a scalar field. */
  public Radiation only(Polarisation polarisation) {
    VectorField part =
        new FormulaField(
            false,
            field.width(),
            field.scale(),
            false,
            d -> {
              Complex value = component(polarisation, d);
              return new double[] {value.getReal(), value.getImaginary()};
            });
    // A mirror or a turn of the axes changes what each component is.
    boolean front = extent.form() == Extent.Form.FRONT;
    return new Radiation(
        new Wrapped(part, field.stance()), front ? extent : Mirrors.find(part, extent), aim);
  }

  /** One polarisation of the field in a direction. */
  public Complex component(Polarisation polarisation, Direction d) {
    if (!field.polarised()) {
      throw new NoSuchMeasureException(
          "no polarisation: this pattern is a scalar; use dipoles, a patch, the 3GPP element, or a"
              + " file with both components");
    }
    Complex[] parts = VectorField.transverse(field.at(d), d);
    return field.stance().component(polarisation, parts[0], parts[1], d);
  }

  /** The field round a circle, over degrees. */
  public Signal signal(Circle circle) {
    Lazy<double[]> reference = new Lazy<>(() -> strongestOn(circle));
    return new Signal() {
      @Override
      public Complex at(double degrees) {
        return collapsed(field.at(circle.at(degrees)), reference);
      }

      @Override
      public DoubleUnaryOperator magnitudeOn(double from, double to) {
        Level fast = magnitude();
        return degrees -> fast.at(circle.at(degrees));
      }

      @Override
      public double bandwidth() {
        return Math.toRadians(extent.width() + 2);
      }

      @Override
      public double scale() {
        return field.scale();
      }
    };
  }

  private double[] strongestOn(Circle circle) {
    return IntStream.range(0, 360)
        .mapToObj(degrees -> field.at(circle.at(degrees)))
        .max(Comparator.comparingDouble(Vectors::norm))
        .orElseThrow();
  }

  /** The whole magnitude, with the phase of the part that is polarised like the reference. */
  private static Complex collapsed(double[] value, Supplier<double[]> reference) {
    if (value.length == 2) {
      return new Complex(value[0], value[1]);
    }
    double[] like = reference.get();
    int strongest =
        2 * Vectors.argMax(Vectors.of(3, c -> Math.hypot(like[2 * c], like[2 * c + 1])));
    Complex part = Complex.ZERO;
    for (int c = 0; c < 6; c += 2) {
      part =
          part.add(
              new Complex(value[c], value[c + 1]).multiply(new Complex(like[c], -like[c + 1])));
    }
    double phase = part.getArgument() + Math.atan2(like[strongest + 1], like[strongest]);
    return Turns.phasor(phase / (2 * Math.PI)).multiply(Vectors.norm(value));
  }

  /** What a cut along a path knows of the beam, given its point that is nearest to the aim. */
  public Cues cues(DoubleFunction<Direction> path, double nearest) {
    return aim.along(path, nearest, extent.width())
        .withInPhase(x -> field.inPhase(path.apply(x)))
        .withScatter(x -> field.scatter(path.apply(x)));
  }

  /** What a cut round a circle knows of the beam. */
  public Cues cues(Circle circle) {
    Cues cues = cues(circle::at, circle.angleDegOf(aim.toward()));
    Direction normal = extent.frame().z();
    boolean mirrored =
        extent.form() == Extent.Form.MIRRORED && Math.abs(circle.frame().z().dot(normal)) < 1e-9;
    return mirrored
        ? cues.withImage(x -> circle.angleDegOf(Frame.reflected(circle.at(x), normal)))
        : cues;
  }
}
