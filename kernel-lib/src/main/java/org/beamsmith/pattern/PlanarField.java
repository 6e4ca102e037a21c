package org.beamsmith.pattern;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.extrema.DiscMaxima;
import org.beamsmith.numeric.extrema.DiscMaxima.Peak;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.numeric.sums.Weighted;

/**
 * The far field of a source in the x-y plane, over u = sin(theta) cos(phi) and v = sin(theta)
 * sin(phi), with theta from the normal. A {@link #cut} is an ordinary {@link FarField}, with all
 * its measures.
 */
public final class PlanarField implements PlanarRadiator {
  private final ExpSum2 factor;
  private final DoubleBinaryOperator element;
  private final boolean twoSided;
  private final Lazy<DoubleBinaryOperator> magnitude = new Lazy<>(this::prepareMagnitude);
  private final Lazy<Double> meanPower = new Lazy<>(this::integratePower);
  private final Lazy<Lobes> lobes;

  private record Lobes(PlanarLobe peak, List<PlanarLobe> all, List<PlanarLobe> side) {}

  /** For the library's own sources; not part of the stable interface. */
  public PlanarField(
      ExpSum2 factor, DoubleBinaryOperator element, boolean twoSided, double aimU, double aimV) {
    this.factor = factor;
    this.element = element;
    this.twoSided = twoSided;
    this.lobes = new Lazy<>(() -> findLobes(aimU, aimV));
  }

  @Override
  public PlanarField pattern() {
    return this;
  }

  /** Roughly the most lobes that fit across visible space, which says how finely to sample it. */
  public int lobeCapacity() {
    return (int) Math.ceil(2 * factor.width());
  }

  /** The complex field, not normalised, in a visible direction. */
  public Complex at(double u, double v) {
    return factor.at(u, v).multiply(elementAt(u, v));
  }

  /** The field at many visible directions, given as pairs of u and v. */
  public Samples at(double[] u, double[] v) {
    Check.count("the number of directions", u.length, 0, Limits.DIRECTIONS);
    Check.size("v", v.length, u.length, "u");
    double[] gains = Vectors.of(u.length, i -> elementAt(u[i], v[i]));
    return new Samples(factor.at(u, v).weighted(gains));
  }

  /** The field at every pair of angles in degrees, phi running fastest; theta up to 90. */
  public Samples atAnglesDeg(double[] thetaDeg, double[] phiDeg) {
    int n = phiDeg.length;
    int count =
        Check.count("the number of directions", (long) thetaDeg.length * n, 0, Limits.DIRECTIONS);
    double[] sine =
        Vectors.map(thetaDeg, t -> Math.sin(Math.toRadians(Check.range("thetaDeg", t, 0, 90))));
    Phasors azimuth = new Phasors(n);
    Turns.fill(1 / 360.0, Check.finite("phiDeg", phiDeg), azimuth);
    return at(
        Vectors.of(count, i -> sine[i / n] * azimuth.re[i % n]),
        Vectors.of(count, i -> sine[i / n] * azimuth.im[i % n]));
  }

  private double elementAt(double u, double v) {
    if (!(u * u + v * v <= 1 + 1e-9)) {
      throw Check.failure(
          "u is %s and v is %s; a visible direction has u^2 + v^2 of at most 1", u, v);
    }
    return element.applyAsDouble(u > 1 ? 1 : u < -1 ? -1 : u, v > 1 ? 1 : v < -1 ? -1 : v);
  }

  /** The cut through the normal at an azimuth in degrees. Its u is sin(theta), signed. */
  public FarField cut(double phiDeg) {
    double cos = Turns.cos(Check.finite("phiDeg", phiDeg) / 360);
    double sin = Turns.sin(phiDeg / 360);
    return new FarField(
        Axis.U,
        new Weighted(factor.along(cos, sin), t -> elementAt(t * cos, t * sin)),
        0,
        meanPower);
  }

  private DoubleBinaryOperator prepareMagnitude() {
    Check.range("the source's width in wavelengths", factor.width(), 0, Limits.WIDTH);
    DoubleBinaryOperator fast = factor.magnitude();
    return (u, v) -> fast.applyAsDouble(u, v) * Math.abs(elementAt(u, v));
  }

  private Lobes findLobes(double aimU, double aimV) {
    DiscMaxima scan = new DiscMaxima(magnitude.get(), 48 + (int) (5 * factor.width()));
    List<Peak> found = scan.above(1e-10 * factor.scale());
    if (found.isEmpty()) {
      throw new NoSuchMeasureException("nothing to measure: the field is zero in every direction");
    }
    double top = found.get(0).value();
    Peak main =
        Stream.concat(Stream.of(scan.climb(aimU, aimV)), found.stream())
            .filter(p -> p.value() >= top * (1 - 1e-8))
            .min(Comparator.comparingDouble(p -> Math.hypot(p.u() - aimU, p.v() - aimV)))
            .orElseThrow();
    Function<Peak, PlanarLobe> lobe =
        p -> new PlanarLobe(p.u(), p.v(), p.value(), Math.min(0, Decibels.of(p.value() / top)));
    return new Lobes(
        lobe.apply(main),
        found.stream().map(lobe).toList(),
        found.stream()
            .filter(scan.joinedTo(main, top * Math.sqrt(0.5)).negate())
            .map(lobe)
            .toList());
  }

  /** The highest lobe. Of equal ones, that nearest the steering direction. */
  public PlanarLobe peak() {
    return lobes.get().peak();
  }

  /** Every local maximum, highest first. A ring-shaped lobe gives several. */
  public List<PlanarLobe> lobes() {
    return lobes.get().all();
  }

  /** The highest lobe that a dip under half power parts from the peak, as negative dB. */
  public double sidelobeLevelDb() {
    return lobes.get().side().stream()
        .findFirst()
        .orElseThrow(
            () ->
                new NoSuchMeasureException(
                    "no sidelobes: the main beam is the pattern's only lobe"))
        .levelDb();
  }

  private double integratePower() {
    DoubleBinaryOperator f = magnitude.get();
    double diameter = Math.sqrt(2) * factor.width();
    Quadrature theta = Quadrature.graded(diameter + 6, 0, Math.PI / 2);
    List<Double> rings =
        Work.map(
            theta.nodes.length,
            i -> {
              double radius = Math.sin(theta.nodes[i]);
              int count = 96 + (int) (1.1 * 2 * Math.PI * diameter * radius);
              double[] power =
                  Vectors.of(
                      count,
                      k ->
                          Math.pow(
                              f.applyAsDouble(
                                  radius * Turns.cos(k / (double) count),
                                  radius * Turns.sin(k / (double) count)),
                              2));
              return theta.weights[i] * radius * Vectors.sum(power) / count;
            });
    return Vectors.sum(Vectors.of(rings.size(), rings::get)) * (twoSided ? 1 : 0.5);
  }

  /** The directivity at the peak as a power ratio, from the power over the whole sphere. */
  public double directivity() {
    return Math.pow(peak().magnitude(), 2) / meanPower.get();
  }

  /** The directivity at the peak in dB over isotropic. */
  public double directivityDbi() {
    return 10 * Math.log10(directivity());
  }

  @Override
  public String toString() {
    return "Far field over u and v";
  }
}
