package org.beamsmith.source;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.source.model.Excitation;
import org.beamsmith.source.model.Points;

/**
 * A continuous distribution on a rectangle or a disc in the x-y plane, radiating into the half
 * space in front (Balanis, section 7.10). Sizes are in wavelengths. The distribution should be
 * smooth, apart from a kink or jump on a centre line of a rectangle.
 */
public final class Aperture implements PlanarRadiator {
  private final String name;
  private final double area;
  private final double power;
  private final PlanarField pattern;

  /** A complex distribution over two coordinates. */
  @FunctionalInterface
  public interface Distribution {
    /** The field in the aperture at a point. */
    Complex at(double first, double second);
  }

  private Aperture(String name, double[] x, double[] y, double[] weights, Phasors field) {
    Phasors checked = Phasors.checked("the distribution's samples", field.toArray());
    this.name = name;
    this.area = Vectors.sum(weights);
    this.power = Vectors.dot(weights, Vectors.map(checked.magnitudes(), a -> a * a));
    Phasors samples = checked.weighted(weights);
    Points places = new Points(x, y, new double[x.length]);
    this.pattern =
        new PlanarField(
            new ExpSum2(x, y, samples),
            null,
            () ->
                AntennaArray.of(
                        places, ElementPattern.cosine(0), Frame.GLOBAL, Excitation.of(samples))
                    .pattern());
  }

  /** A rectangle whose distribution is a product of two, each over -1 to 1 along its side. */
  public static Aperture rectangular(
      double width, double height, DoubleUnaryOperator alongX, DoubleUnaryOperator alongY) {
    return rectangular(
        width, height, (x, y) -> new Complex(alongX.applyAsDouble(x) * alongY.applyAsDouble(y)));
  }

  /** A rectangle with any distribution over x and y, each from -1 to 1 along its side. */
  public static Aperture rectangular(double width, double height, Distribution ofXy) {
    Quadrature across = Quadrature.over(size("width", width, 1) / 2 + 15, -1, 0, 1);
    Quadrature down = Quadrature.over(size("height", height, 1) / 2 + 15, -1, 0, 1);
    int m = across.nodes.length;
    int n = m * down.nodes.length;
    return new Aperture(
        Text.format(
            "Rectangular aperture, %s by %s wavelengths", Text.number(width), Text.number(height)),
        Vectors.of(n, i -> across.nodes[i % m] * width / 2),
        Vectors.of(n, i -> down.nodes[i / m] * height / 2),
        Vectors.of(n, i -> across.weights[i % m] * down.weights[i / m] * width * height / 4),
        Phasors.of(n, i -> ofXy.at(across.nodes[i % m], down.nodes[i / m])));
  }

  /** A disc whose distribution depends only on r, from 0 at the centre to 1 at the rim. */
  public static Aperture circular(double radius, DoubleUnaryOperator ofR) {
    Map<Double, Complex> rings = new HashMap<>();
    return circular(
        radius,
        (r, phiDeg) -> rings.computeIfAbsent(r, key -> new Complex(ofR.applyAsDouble(key))));
  }

  /** A disc with any distribution over r, from 0 to 1, and the azimuth in degrees. */
  public static Aperture circular(double radius, Distribution ofRadiusAndPhiDeg) {
    Quadrature radial = Quadrature.over(size("radius", radius, 2) + 15, 0, 1);
    int m = 4 * (int) (16 + 1.1 * Math.PI * radius / 2);
    int n = m * radial.nodes.length;
    IntToDoubleFunction turns = i -> (i % m + 0.5) / m;
    return new Aperture(
        "Circular aperture, radius " + Text.number(radius) + " wavelengths",
        Vectors.of(n, i -> radius * radial.nodes[i / m] * Turns.cos(turns.applyAsDouble(i))),
        Vectors.of(n, i -> radius * radial.nodes[i / m] * Turns.sin(turns.applyAsDouble(i))),
        Vectors.of(
            n,
            i -> radius * radius * radial.nodes[i / m] * radial.weights[i / m] * 2 * Math.PI / m),
        Phasors.of(
            n, i -> ofRadiusAndPhiDeg.at(radial.nodes[i / m], 360 * turns.applyAsDouble(i))));
  }

  private static double size(String name, double value, int perWidth) {
    return Check.range(name, Check.positive(name, value), 0, Limits.WIDTH / perWidth);
  }

  /** The space factor. */
  @Override
  public PlanarField pattern() {
    return pattern;
  }

  /** The area in square wavelengths. */
  public double area() {
    return area;
  }

  /** The aperture efficiency, 0 to 1. A large aperture's directivity is 4 pi area times this. */
  public double taperEfficiency() {
    return Math.pow(pattern.peak().magnitude(), 2) / (area * power);
  }

  @Override
  public String toString() {
    return name;
  }
}
