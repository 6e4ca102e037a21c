package org.beamsmith.view.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.ShapeFit;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DrivenDipoles;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.LoadedDipoles;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A table of measures: a number each, or a note that says why there is none. */
public final class Measures {
  private final List<String> names = new ArrayList<>();
  private final List<Double> values = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Measures() {}

  /** A number to so many decimals, with no negative zero. */
  public static double rounded(double value, int decimals) {
    return Double.isFinite(value) ? Double.parseDouble(Text.fixed(value, decimals)) : value;
  }

  private Measures add(String name, DoubleSupplier measure) {
    names.add(name);
    try {
      double value = measure.getAsDouble();
      values.add(Math.abs(value) < 1e-7 ? 0 : value);
      notes.add("");
    } catch (NoSuchMeasureException e) {
      values.add(Double.NaN);
      notes.add(String.valueOf(e.getMessage()));
    }
    return this;
  }

  /** Says so beside the first row, if lobes tie. */
  private Measures tying(Supplier<Stream<String>> places) {
    List<String> ties = values.get(0).isNaN() ? List.of() : places.get().toList();
    if (!ties.isEmpty()) {
      String more = ties.size() > 1 ? " and " + (ties.size() - 1) + " more" : "";
      notes.set(0, "ties with the lobe at " + ties.get(0) + more);
    }
    return this;
  }

  private Table table(String title) {
    Table table =
        Table.create(
            title, StringColumn.create("measure", names), DoubleColumn.create("value", values));
    return notes.stream().allMatch(String::isEmpty)
        ? table
        : table.addColumns(StringColumn.create("note", notes));
  }

  /** The measures of one cut. */
  public static Table of(Radiator source) {
    FarField field = source.pattern();
    String symbol = field.axis() == Axis.U ? "u" : field.variable() + " (deg)";
    int decimals = field.axis() == Axis.U ? 6 : 3;
    Measures all =
        new Measures()
            .add("peak at " + symbol, () -> rounded(field.peak().direction(), decimals) % 360)
            .tying(
                () ->
                    field.ties().stream()
                        .map(lobe -> symbol + " = " + Text.fixed(lobe.direction(), 3)));
    if (field.axis() == Axis.U) {
      all.add(
          "the same, off broadside (deg)",
          () -> rounded(Units.offBroadsideDeg(field.peak().direction()), 3));
    }
    if (!field.isZero()
        && !field.mainBeam().equals(field.peak())
        && field.mainBeam().levelDb() < -1e-6) {
      all.add(
          "main beam at " + symbol, () -> rounded(field.mainBeam().direction(), decimals) % 360);
    }
    all.add("sidelobe level (dB)", field::sidelobeLevelDb)
        .add("half-power beamwidth (deg)", field::halfPowerBeamwidthDeg)
        .add("first-null beamwidth (deg)", field::firstNullBeamwidthDeg)
        .add("directivity (dBi)", field::directivityDbi);
    if (source instanceof DrivenDipoles dipoles) {
      all.add("Q", dipoles::q);
    }
    if (source instanceof LoadedDipoles loaded) {
      all.add("input resistance (ohms)", loaded.inputImpedance()::getReal)
          .add("input reactance (ohms)", loaded.inputImpedance()::getImaginary)
          .add("VSWR on 50 ohms", () -> loaded.vswr(50));
    }
    if (source instanceof LinearArray array) {
      all.add("taper efficiency", array::taperEfficiency)
          .add("grating lobes", () -> array.gratingLobes().size());
    }
    return all.table("Pattern");
  }

  /** The measures of a source in the x-y plane. */
  public static Table of(PlanarRadiator source) {
    SphereField field = source.pattern().sphere();
    return new Measures()
        .add("beam at u", () -> rounded(field.mainBeam().direction().x(), 5))
        .add("beam at v", () -> rounded(field.mainBeam().direction().y(), 5))
        .onSphere(field, false)
        .table("Pattern");
  }

  /** The measures of a field on the sphere, and an array's gains if it has ports. */
  public static Table of(SphereRadiator source) {
    SphereField field = source.pattern();
    Measures all =
        new Measures()
            .add("beam at θ (deg)", () -> rounded(field.mainBeam().direction().thetaDeg(), 3))
            .add("beam at φ (deg)", () -> azimuth(field.mainBeam().direction()))
            .onSphere(field, true)
            .add("front-to-back ratio (dB)", field::frontToBackDb);
    if (source instanceof AntennaArray array && array.hasPorts()) {
      all.add("gain (dBi)", field::gainDbi)
          .add("realised gain (dBi)", field::realisedGainDbi)
          .add("largest active reflection", () -> largestReflection(array));
    }
    return all.table("Pattern");
  }

  /** Phi in degrees, to three decimals; 0 on a pole. */
  public static double azimuth(Direction d) {
    return rounded(d.thetaDeg(), 3) % 180 == 0 ? 0 : rounded(d.phiDeg(), 3) % 360;
  }

  /** The largest magnitude among the driven ports. */
  public static double largestReflection(AntennaArray array) {
    return Arrays.stream(array.activeReflections())
        .filter(r -> !r.isNaN())
        .mapToDouble(Complex::abs)
        .max()
        .orElse(Double.NaN);
  }

  /**
   * The first two widths lie in the plane of the scan and across it. Azimuth and elevation follow,
   * or the narrowest and widest if the beam lies askew to those; for a plane, only if they differ.
   */
  private Measures onSphere(SphereField field, boolean always) {
    tying(() -> field.ties().stream().map(lobe -> lobe.direction().toString()))
        .add("sidelobe level (dB)", field::sidelobeLevelDb)
        .add("half-power beamwidth (deg)", field::halfPowerBeamwidthDeg)
        .add("the same, across (deg)", field::crossBeamwidthDeg);
    double[] scan = {values.get(values.size() - 2), values.get(values.size() - 1)};
    double[] level = {ifAny(field::azimuthBeamwidthDeg), ifAny(field::elevationBeamwidthDeg)};
    double[] own = {ifAny(field::narrowestBeamwidthDeg), ifAny(field::widestBeamwidthDeg)};
    boolean askew = differ(level, own) || (!exist(level) && exist(scan));
    if (askew && exist(own) && (always || differ(scan, own))) {
      add("narrowest beamwidth (deg)", () -> own[0]).add("widest beamwidth (deg)", () -> own[1]);
    } else if (always || (differ(scan, level) && differ(scan, own))) {
      add("azimuth beamwidth (deg)", field::azimuthBeamwidthDeg)
          .add("elevation beamwidth (deg)", field::elevationBeamwidthDeg);
    }
    return add("directivity (dBi)", field::directivityDbi);
  }

  private static boolean exist(double[] pair) {
    return !Double.isNaN(pair[0] + pair[1]);
  }

  /** Whether two pairs of widths both exist, and differ by over 5 % in whichever order. */
  private static boolean differ(double[] a, double[] b) {
    return Math.max(
            Math.abs(Math.min(a[0], a[1]) / Math.min(b[0], b[1]) - 1),
            Math.abs(Math.max(a[0], a[1]) / Math.max(b[0], b[1]) - 1))
        > 0.05;
  }

  /** A measure to seven decimals, or NaN if it does not exist. */
  public static double ifAny(DoubleSupplier measure) {
    try {
      return rounded(measure.getAsDouble(), 7);
    } catch (NoSuchMeasureException e) {
      return Double.NaN;
    }
  }

  /** The measures against a desired shape. */
  public static Table of(ShapeFit fit) {
    return new Measures()
        .add("mean squared error", fit::meanSquaredError)
        .add("sidelobe level (dB)", fit::sidelobeLevelDb)
        .add("ripple (dB)", fit::rippleDb)
        .add("edge slope", fit::edgeSlope)
        .table("Against the desired shape");
  }
}
