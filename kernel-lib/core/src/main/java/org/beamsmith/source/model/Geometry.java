package org.beamsmith.source.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Units;
import org.beamsmith.pattern.sphere.Frame;

/** The layouts that an array of ideal elements starts from. */
public final class Geometry {
  private static final String ISOTROPIC = "isotropic elements";

  private Geometry() {}

  /** Isotropic elements with the axes of space. */
  public static Manifold at(double[] x, double[] y, double[] z) {
    Check.count("the number of elements", x.length, 1, Limits.ELEMENTS);
    Check.size("y", y.length, x.length, "x");
    Check.size("z", z.length, x.length, "x");
    Points places = new Points(Check.finite("x", x), Check.finite("y", y), Check.finite("z", z));
    return of(places, new Element(Element.ISOTROPIC, Frame.GLOBAL), ISOTROPIC);
  }

  /** One element at many places. */
  public static Manifold of(Points places, Element element, String name) {
    return of(places, n -> element, name, element.axes().equals(LineField.UPRIGHT));
  }

  private static Manifold of(
      Points places, IntFunction<Element> element, String name, boolean upright) {
    return new Manifold(
        places,
        Radiators.of(places, element, Frame.GLOBAL),
        null,
        null,
        new Origin(name, null, OptionalDouble.empty(), upright, null));
  }

  /** Rings of isotropic elements that look outwards. */
  public static Manifold cylinder(int around, int rings, double radius, double spacing) {
    Check.count("around", around, 1, Limits.ELEMENTS);
    Check.count("rings", rings, 1, Limits.ELEMENTS);
    int count = Check.count("around times rings", (long) around * rings, 1, Limits.ELEMENTS);
    Check.positive("radius", radius);
    double[] heights = Vectors.centred(rings, Check.positive("spacing", spacing));
    List<Element> columns =
        IntStream.range(0, around)
            .mapToObj(k -> Frame.about(Direction.ofDeg(90, 360.0 * k / around), Frame.GLOBAL.z()))
            .map(axes -> new Element(Element.ISOTROPIC, axes))
            .toList();
    Points places =
        Points.of(
            count, n -> columns.get(n % around).axes().vector(heights[n / around], 0, radius));
    return of(places, n -> columns.get(n % around), ISOTROPIC, true);
  }

  /** An array whose coordinates were given in metres, with those in wavelengths at a frequency. */
  public static Manifold inMetres(Manifold array, double hertz) {
    Check.that(
        array.origin().frequencyHz().isEmpty()
            && array.network().isEmpty()
            && !array.radiators.areSubarrays(),
        "this array already has a frequency, ports or sub-arrays, so its lengths are in"
            + " wavelengths. Call inMetres before adding those, or use withFrequencyHz");
    return withFrequencyHz(array.atFrequency(Units.wavelengths(1, hertz)), hertz);
  }

  /** The same array, known to be at a frequency. */
  public static Manifold withFrequencyHz(Manifold array, double hertz) {
    Check.that(
        hertz >= 1e3 && hertz <= 1e16,
        "hertz is %s; it must be from 1e3 to 1e16, so write 28 GHz as 28e9",
        hertz);
    double known = array.origin().frequencyHz().orElse(hertz);
    Check.that(
        Math.abs(known / hertz - 1) < 1e-5,
        "hertz is %s, but this array is already at %s Hz; to retune it, call atFrequencyHz",
        hertz,
        known);
    return array.with(array.origin().withFrequencyHz(hertz));
  }

  /** Ratios to an array's frequency that all lie far from 1 may be meant as GHz. */
  public static void warnIfNotRatios(String call, double... ratios) {
    if (ratios.length > 0 && (Vectors.min(ratios) > 1.3 || Vectors.max(ratios) < 0.7)) {
      System.err.printf(
          "Warning: %s takes ratios to the array's frequency, and these are all far from 1. For"
              + " frequencies in hertz, use %<sHz.%n",
          call);
    }
  }

  /** The array's frequency in hertz, for a call that needs it. */
  public static double hertz(Manifold array) {
    return array
        .origin()
        .frequencyHz()
        .orElseThrow(
            () ->
                Check.failure(
                    "this array has no frequency; give it one with withFrequencyHz or inMetres"));
  }
}
