package org.beamsmith.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.Units;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.source.model.Excitation;
import org.beamsmith.source.model.Layout;
import org.beamsmith.source.model.LineField;
import org.beamsmith.source.model.Named;
import org.beamsmith.source.model.Points;

/**
 * Elements on the z axis, with positions in wavelengths and complex currents. The array factor is
 * F(u) = sum of I_n exp(+j 2 pi z_n u), where u = cos(theta).
 *
 * <pre>{@code
 * LinearArray.uniform(20, 0.5).withTaper(Tapers.chebyshev(20, -30)).steeredTo(0.25)
 * }</pre>
 */
public final class LinearArray implements Radiator {
  private final double[] positions;
  private final Excitation excitation;
  private final ElementPattern element;
  private final Lazy<FarField> pattern;

  private LinearArray(double[] positions, Excitation excitation, ElementPattern element) {
    this.positions = positions;
    this.excitation = excitation;
    this.element = element;
    this.pattern = new Lazy<>(() -> element.onLine(factor(), aim()));
  }

  /** Equal currents of 1, a given number of wavelengths apart, centred on the origin. */
  public static LinearArray uniform(int elements, double spacing) {
    Check.count("elements", elements, 1, Limits.ELEMENTS);
    return at(Vectors.centred(elements, Check.positive("spacing", spacing)));
  }

  /** Equal currents of 1 at any positions, in wavelengths. */
  public static LinearArray at(double... positions) {
    return of(positions, Vectors.of(positions.length, i -> 1));
  }

  /** Real currents at any positions, in wavelengths. The order is kept. */
  public static LinearArray of(double[] positions, double[] currents) {
    return create(
        positions, new Phasors(Check.finite("currents", currents), new double[currents.length]));
  }

  /** Complex currents at any positions, in wavelengths. The order is kept. */
  public static LinearArray of(double[] positions, Complex[] currents) {
    return create(positions, Phasors.checked("currents", currents));
  }

  /** Currents given as amplitudes and phases in degrees, at positions in wavelengths. */
  public static LinearArray of(double[] positions, double[] amplitudes, double[] phasesDeg) {
    Check.size("phasesDeg", phasesDeg.length, amplitudes.length, "amplitude");
    Phasors real =
        new Phasors(Check.finite("amplitudes", amplitudes), new double[amplitudes.length]);
    return create(positions, real.turned(Check.finite("phasesDeg", phasesDeg), 1 / 360.0));
  }

  /**
   * A symmetric array from one half: positions from the centre outwards, in wavelengths, and their
   * real currents. An element at 0 is not doubled.
   */
  public static LinearArray mirrored(double[] halfPositions, double[] halfCurrents) {
    int half =
        Check.count("the number of halfPositions", halfPositions.length, 1, Limits.ELEMENTS / 2);
    Check.size("halfCurrents", halfCurrents.length, half, "position");
    int left = halfPositions[0] == 0 ? half - 1 : half;
    return of(
        Vectors.join(Vectors.of(left, i -> -halfPositions[half - 1 - i]), halfPositions),
        Vectors.join(Vectors.of(left, i -> halfCurrents[half - 1 - i]), halfCurrents));
  }

  private static LinearArray create(double[] positions, Phasors currents) {
    Check.count("the number of positions", positions.length, 1, Limits.ELEMENTS);
    Check.size("currents", currents.size(), positions.length, "position");
    double[] z = Check.finite("positions", positions);
    return new LinearArray(z, Excitation.of(currents), ElementPattern.isotropic());
  }

  /** Multiplies each current by a real weight. This replaces any earlier taper. */
  public LinearArray withTaper(double[] weights) {
    return new LinearArray(positions, excitation.tapered(weights), element);
  }

  /** Steers the beam to u with a linear phase. This replaces any earlier steering. */
  public LinearArray steeredTo(double u) {
    Check.that(
        Math.abs(u) <= 1,
        "u is %s; it must be from -1 to 1. For degrees, use steeredToOffBroadsideDeg or"
            + " steeredToThetaDeg",
        u);
    return with(excitation.steered(Layout.Z_AXIS, 0, 0, u));
  }

  /** Steered to an angle in degrees off broadside, from -90 to 90. */
  public LinearArray steeredToOffBroadsideDeg(double offBroadsideDeg) {
    return steeredTo(Units.uOfOffBroadsideDeg(offBroadsideDeg));
  }

  /** Steered to an angle in degrees from the axis, from 0 to 180. Broadside is 90. */
  public LinearArray steeredToThetaDeg(double thetaDeg) {
    return steeredTo(Units.uOfThetaDeg(thetaDeg));
  }

  /**
   * Records that the beam is meant to point at u, without changing the currents. Among equally high
   * lobes, the one nearest u is then the main beam.
   */
  public LinearArray aimedAt(double u) {
    return with(excitation.aimedAt(LineField.direction(Check.range("u", u, -1, 1))));
  }

  /** As {@link #aimedAt}, for an angle in degrees off broadside. */
  public LinearArray aimedAtOffBroadsideDeg(double offBroadsideDeg) {
    return aimedAt(Units.uOfOffBroadsideDeg(offBroadsideDeg));
  }

  /** As {@link #aimedAt}, for an angle in degrees from the axis. */
  public LinearArray aimedAtThetaDeg(double thetaDeg) {
    return aimedAt(Units.uOfThetaDeg(thetaDeg));
  }

  /** Copies another array's intended direction and main beam. The currents do not change. */
  public LinearArray aimedLike(LinearArray other) {
    return with(excitation.aimed(other.aim()));
  }

  /**
   * Counts the lobes that peak between two values of u as the main beam, and not as sidelobes.
   * Further pairs of values add further beams. These ranges move when the array is steered.
   */
  public LinearArray withMainBeam(double from, double to, double... more) {
    double[] edges = Vectors.join(new double[] {from, to}, more);
    Axis.U.between(edges); // Refuses edges that are unpaired, out of order or invisible.
    Region named =
        IntStream.range(0, edges.length / 2)
            .mapToObj(
                k -> Region.belt(Units.thetaDeg(edges[2 * k + 1]), Units.thetaDeg(edges[2 * k])))
            .reduce(Region::or)
            .orElseThrow();
    Aim middle =
        new Aim(
            LineField.direction(Math.max(-1, Math.min(1, (from + to) / 2))),
            Trust.HINT,
            new Named(named, List.of()));
    return with(excitation.aimed(middle));
  }

  /** As {@link #withMainBeam}, between angles in degrees off broadside. */
  public LinearArray withMainBeamOffBroadsideDeg(double from, double to, double... more) {
    return withMainBeam(
        Units.uOfOffBroadsideDeg(from),
        Units.uOfOffBroadsideDeg(to),
        Vectors.map(more, Units::uOfOffBroadsideDeg));
  }

  private LinearArray with(Excitation other) {
    return new LinearArray(positions, other, element);
  }

  private Aim aim() {
    return excitation.aim(Layout.Z_AXIS);
  }

  private Points places() {
    double[] zeros = new double[size()];
    return new Points(zeros, zeros, positions);
  }

  AntennaArray inSpace() {
    return AntennaArray.of(places(), element, LineField.UPRIGHT, excitation);
  }

  /** This array with another element pattern. Mutual coupling is neglected. */
  public LinearArray withElement(ElementPattern element) {
    return new LinearArray(positions, excitation, element);
  }

  /** The number of elements. */
  public int size() {
    return positions.length;
  }

  /** The positions in wavelengths. */
  public double[] positions() {
    return positions.clone();
  }

  /** The complex currents, with taper and steering. */
  public Complex[] currents() {
    return phasors().toArray();
  }

  /** The magnitudes of the currents. */
  public double[] amplitudes() {
    return phasors().magnitudes();
  }

  /** The phases of the currents in degrees, above -180 and up to 180. */
  public double[] phasesDeg() {
    return Excitation.phasesDeg(phasors());
  }

  /** The pattern of one element. */
  public ElementPattern element() {
    return element;
  }

  /** The distance between the end elements, in wavelengths. */
  public double length() {
    return Vectors.max(positions) - Vectors.min(positions);
  }

  /** The distances between neighbours along the axis, in wavelengths. */
  public double[] gaps() {
    double[] z = positions();
    Arrays.sort(z);
    return Vectors.of(z.length - 1, i -> z[i + 1] - z[i]);
  }

  /** The smallest distance between two elements, in wavelengths. */
  public double smallestGap() {
    return Arrays.stream(gaps())
        .min()
        .orElseThrow(() -> new NoSuchMeasureException("no gap: the array has one element"));
  }

  /** The array factor times the element pattern, over visible space. */
  @Override
  public FarField pattern() {
    return pattern.get();
  }

  /**
   * The steering matrix: a row for each u, and a column for each element. Multiply it by the
   * currents to get the field, including the element pattern. For isotropic elements u may lie in
   * invisible space.
   */
  public Matrix steeringMatrix(double... u) {
    double[] at = Check.finite("u", u);
    boolean isotropic = element.equals(ElementPattern.isotropic());
    double[] own = Vectors.map(at, x -> isotropic ? 1 : element.at(x));
    return Matrix.complex(
        at.length, size(), (m, n) -> Turns.phasor(positions[n] * at[m]).multiply(own[m]));
  }

  /** The steering matrix for the values of u in a vector. */
  public Matrix steeringMatrix(Matrix u) {
    return steeringMatrix(u.toArray());
  }

  /**
   * Replaces the currents, including any taper and steering. The intended beam direction is kept if
   * the new currents are close to the old ones.
   */
  public LinearArray withWeights(Matrix weights) {
    Check.size("weights", weights.size(), size(), "element");
    return with(
        excitation.replaced(Phasors.checked("weights", weights.toComplexArray()), places()));
  }

  /** The array factor alone, at any u: invisible space too. */
  public Complex arrayFactorAt(double u) {
    return factor().at(Check.finite("u", u));
  }

  /**
   * The array factor's peak power over that of equal currents with the same total power: 0 to 1.
   */
  public double taperEfficiency() {
    double peak = withElement(ElementPattern.isotropic()).pattern().peak().magnitude();
    return peak * peak / (size() * phasors().power());
  }

  /**
   * The array's counterpart of Taylor's supergain ratio: the array factor's power over one period
   * of the mean gap, to that in visible space. It is 1 for any currents at half-wave spacing, and
   * above about 10 an array is hard to build.
   */
  public double supergainRatio() {
    if (length() == 0) {
      throw new NoSuchMeasureException("no supergain ratio: the array has no length");
    }
    return phasors().power()
        * (size() - 1)
        / length()
        / LineSource.visiblePower(withElement(ElementPattern.isotropic()).pattern());
  }

  /**
   * The repeats of the main beam in visible space: lobes where the spacing brings the elements back
   * into step, to within half power. Their levels include the element pattern.
   */
  public List<Lobe> gratingLobes() {
    FarField field = pattern();
    double beam = field.mainBeam().direction();
    FarField inStep = at(positions).steeredTo(beam).pattern();
    Lobe main = inStep.peak();
    List<Lobe> repeats = new ArrayList<>();
    for (Lobe repeat : inStep.lobes()) {
      if (!repeat.equals(main) && repeat.levelDb() > -3.01) {
        field.lobes().stream()
            .filter(lobe -> lobe.direction() >= repeat.from() && lobe.direction() <= repeat.to())
            .max(Comparator.comparingDouble(Lobe::magnitude))
            .ifPresent(repeats::add);
      }
    }
    return List.copyOf(repeats);
  }

  private Phasors phasors() {
    return excitation.weights(places());
  }

  private ExpSum factor() {
    return new ExpSum(positions, phasors());
  }

  @Override
  public String toString() {
    return Text.format(
        "Linear array of %d %s element%s, %s wavelengths long",
        size(), element, size() == 1 ? "" : "s", Text.number(length()));
  }
}
