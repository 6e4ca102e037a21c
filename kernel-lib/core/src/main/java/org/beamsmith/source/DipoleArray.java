package org.beamsmith.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.beamsmith.source.model.Wire;
import org.beamsmith.source.model.Wires;

/**
 * Parallel dipoles at any places in the x-y plane, all along z, with their mutual coupling. The
 * first is the driven one. Patterns are in that plane, over phi in degrees from the x axis.
 */
public final class DipoleArray {
  private static final int MOST = 400;

  private final double[] x;
  private final double[] y;
  private final List<DipoleModel> models;
  private final Lazy<Wires> ports;

  private DipoleArray(double[] x, double[] y, List<DipoleModel> models) {
    List<Wire> wires = models.stream().map(DipoleModel::wire).toList();
    Check.count(
        "the number of dipoles times half the modes on each",
        wires.stream().mapToLong(Wire::unknowns).sum(),
        1,
        Limits.DENSE_ORDER);
    for (int a = 0; a < x.length; a++) {
      for (int b = 0; b < a; b++) {
        double distance = Math.hypot(x[a] - x[b], y[a] - y[b]);
        if (distance <= Math.max(1e-4, 2 * models.get(0).radius())) {
          throw Check.failure(
              "dipoles %s and %s are %s wavelengths apart, so they touch", b + 1, a + 1, distance);
        }
      }
    }
    this.x = x;
    this.y = y;
    this.models = models;
    this.ports = new Lazy<>(() -> new Wires(x, y, wires));
  }

  /** Dipoles at these coordinates in wavelengths, with the induced-EMF model. */
  public static DipoleArray at(double[] x, double[] y) {
    Check.count("the number of dipoles", x.length, 1, MOST);
    Check.size("y", y.length, x.length, "x");
    Check.range(
        "the largest coordinate",
        Vectors.maxAbs(Vectors.join(Check.finite("x", x), Check.finite("y", y))),
        0,
        Limits.WIDTH);
    return new DipoleArray(
        x.clone(), y.clone(), Collections.nCopies(x.length, DipoleModel.inducedEmf()));
  }

  /** One dipole at the centre and a ring round it, anticlockwise from phi = 0. */
  public static DipoleArray ring(int around, double radius) {
    return star(around, radius, radius);
  }

  /** Like a {@link #ring}, with every second dipole at another radius. */
  public static DipoleArray star(int around, double radius, double secondRadius) {
    int n = 1 + Check.count("around", around, 1, MOST - 1);
    Check.positive("radius", radius);
    Check.positive("secondRadius", secondRadius);
    double[] r = Vectors.of(n, i -> i == 0 ? 0 : i % 2 == 1 ? radius : secondRadius);
    return at(
        Vectors.of(n, i -> r[i] * Turns.cos((i - 1.0) / around)),
        Vectors.of(n, i -> r[i] * Turns.sin((i - 1.0) / around)));
  }

  /** This layout with another model of the wires. Every dipole takes the model's length. */
  public DipoleArray withModel(DipoleModel model) {
    return new DipoleArray(x, y, Collections.nCopies(size(), model));
  }

  /** The thin wires cut to these lengths in wavelengths, one a dipole, as in a Yagi. */
  public DipoleArray withLengths(double... lengths) {
    Check.size("lengths", lengths.length, size(), "dipole");
    return new DipoleArray(x, y, Arrays.stream(lengths).mapToObj(model()::cutTo).toList());
  }

  /**
   * The first dipole driven with 1 volt, and a reactance in ohms on each other; infinity is open.
   */
  public LoadedDipoles withLoads(double... reactances) {
    Check.size("reactances", reactances.length, size() - 1, "dipole but the driven one");
    Check.that(
        Arrays.stream(reactances).noneMatch(Double::isNaN),
        "reactances holds NaN; each must be a number of ohms");
    return new LoadedDipoles(
        this, reactances.clone(), loadedSystem(reactances).solve(Wires.unit(size(), 0)));
  }

  /** Every dipole driven, with these currents in amperes at its terminals. */
  public DrivenDipoles withCurrents(Complex[] currents) {
    Check.size("currents", currents.length, size(), "dipole");
    return new DrivenDipoles(this, Phasors.checked("currents", currents));
  }

  /** The dipoles driven with the currents in a vector. */
  public DrivenDipoles withCurrents(Matrix currents) {
    return withCurrents(currents.toComplexArray());
  }

  /** The factors of Z + jX. For the library's own searches; not part of the stable interface. */
  public ComplexLu loadedSystem(double[] reactances) {
    Phasors[] impedance = ports.get().impedance;
    Phasors[] matrix = new Phasors[impedance.length];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = new Phasors(impedance[i].re.clone(), impedance[i].im.clone());
      matrix[i].im[i] +=
          i == 0
              ? 0
              : Math.max(-LoadedDipoles.OPEN, Math.min(LoadedDipoles.OPEN, reactances[i - 1]));
    }
    return new ComplexLu(matrix);
  }

  /** The number of dipoles. */
  public int size() {
    return x.length;
  }

  /** The x coordinates in wavelengths. */
  public double[] x() {
    return x.clone();
  }

  /** The y coordinates in wavelengths. */
  public double[] y() {
    return y.clone();
  }

  /** The model of the wires; where their lengths differ, of the first. */
  public DipoleModel model() {
    return models.get(0);
  }

  /** Each dipole's length in wavelengths. */
  public double[] lengths() {
    return models.stream().mapToDouble(DipoleModel::length).toArray();
  }

  /** The self or mutual impedance in ohms between two dipoles, counted from 0. */
  public Complex impedance(int first, int second) {
    return ports
        .get()
        .impedance[Check.count("first", first, 0, size() - 1)]
        .get(Check.count("second", second, 0, size() - 1));
  }

  /** The field towards phi in degrees for one ampere at each port in turn, the others open. */
  public Complex[] responses(double phiDeg) {
    Phasors delays = delays(Check.finite("phiDeg", phiDeg));
    return delays.times(ports.get().moments).toArray();
  }

  /**
   * The steering matrix: a row for each phi in degrees, and a column for each dipole. Times the
   * currents at the terminals, it is the field there.
   */
  public Matrix steeringMatrix(double... phiDeg) {
    return SteeringMatrix.of(phiDeg.length, size(), m -> responses(phiDeg[m]));
  }

  /** The self and mutual impedances in ohms, a row and a column for each dipole. */
  public Matrix impedanceMatrix() {
    return Matrix.complex(size(), size(), this::impedance);
  }

  Phasors delays(double phiDeg) {
    double cos = Turns.cos(phiDeg / 360);
    double sin = Turns.sin(phiDeg / 360);
    return Phasors.of(size(), n -> Turns.phasor(x[n] * cos + y[n] * sin));
  }

  Wires ports() {
    return ports.get();
  }

  /** The most cycles that a power pattern makes in one turn. */
  public int harmonics() {
    return 20
        + (int)
            (2.3
                * Math.PI
                * Math.hypot(Vectors.max(x) - Vectors.min(x), Vectors.max(y) - Vectors.min(y)));
  }

  @Override
  public String toString() {
    return size()
        + " parallel dipoles, "
        + (Vectors.distinct(lengths()).length == 1
            ? model()
            : Text.format(
                "thin-wire model, lengths %s to %s, radius %s",
                Text.number(Vectors.min(lengths())),
                Text.number(Vectors.max(lengths())),
                Text.number(model().radius())));
  }
}
