package org.beamsmith.view;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.PlanarField;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.ShapeFit;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.DrivenDipoles;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.LoadedDipoles;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.LinearStep;
import org.beamsmith.view.table.Cells;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Tablesaw tables of the library's values. */
public final class Tables {
  private Tables() {}

  /** An empty table to fill with {@link Rows#add}. */
  public static Rows rows(String title, String... headers) {
    return new Rows(title, headers);
  }

  /** One row an element: position, amplitude and phase. */
  public static Table elements(LinearArray array) {
    return Table.create(
        array.toString(),
        numbered("element", array.size()),
        DoubleColumn.create("position (wavelengths)", array.positions()),
        DoubleColumn.create("amplitude", array.amplitudes()),
        phases(array.phasesDeg()));
  }

  /** One row an element: x, y, amplitude and phase. */
  public static Table elements(PlanarArray array) {
    return Table.create(
        array.toString(),
        numbered("element", array.size()),
        DoubleColumn.create("x (wavelengths)", array.x()),
        DoubleColumn.create("y (wavelengths)", array.y()),
        DoubleColumn.create("amplitude", array.amplitudes()),
        phases(array.phasesDeg()));
  }

  /** One row a dipole: its place in millimetres, its load, and the part to fit at a frequency. */
  public static Table parts(LoadedDipoles array, double frequencyHz) {
    Rows rows =
        rows(
            "Loads at " + Text.number(frequencyHz / 1e6) + " MHz",
            "dipole",
            "x (mm)",
            "y (mm)",
            "reactance (ohms)",
            "part");
    List<LoadedDipoles.Component> parts = array.components(frequencyHz);
    for (int n = 0; n <= parts.size(); n++) {
      rows.add(
          n + 1,
          1000 * Units.metres(array.dipoles().x()[n], frequencyHz),
          1000 * Units.metres(array.dipoles().y()[n], frequencyHz),
          n == 0 ? "" : Text.fixed(array.reactances()[n - 1], 1),
          n == 0 ? "feed" : parts.get(n - 1));
    }
    return rows.table();
  }

  /** One row a region of a mask: its worst point, and the room there. */
  public static Table regions(MaskFit fit) {
    return DesignViews.regions(fit);
  }

  static IntColumn numbered(String name, int count) {
    return IntColumn.indexColumn(name, count, 1);
  }

  static DoubleColumn phases(double[] degrees) {
    return DoubleColumn.create(
        "phase (deg)", Vectors.map(degrees, p -> Math.abs(p) < 1e-7 ? 0 : p));
  }

  /** The beam's direction, sidelobe level, beamwidths and directivity, or why one is lacking. */
  public static Table measures(Radiator source) {
    FarField field = source.pattern();
    Rows rows = rows("Pattern", "measure", "value");
    rows.add(
        "peak at " + field.axis().symbol(),
        measure(
            () ->
                Double.parseDouble(
                        Text.fixed(field.peak().direction(), field.axis() == Axis.U ? 6 : 3))
                    % 360));
    rows.add("sidelobe level (dB)", measure(field::sidelobeLevelDb));
    rows.add("half-power beamwidth (deg)", measure(field::halfPowerBeamwidthDeg));
    rows.add("first-null beamwidth (deg)", measure(field::firstNullBeamwidthDeg));
    rows.add("directivity (dBi)", measure(field::directivityDbi));
    if (source instanceof DrivenDipoles dipoles) {
      rows.add("Q", measure(dipoles::q));
    }
    if (source instanceof LoadedDipoles loaded) {
      rows.add("input impedance (ohms)", loaded.inputImpedance())
          .add("VSWR on 50 ohms", loaded.vswr(50));
    }
    if (source instanceof LinearArray array) {
      rows.add("taper efficiency", measure(array::taperEfficiency));
      rows.add("grating lobes", measure(() -> array.gratingLobes().size()));
    }
    return rows.table();
  }

  /** The beam's direction, sidelobe level, principal beamwidths and directivity. */
  public static Table measures(PlanarRadiator source) {
    PlanarField field = source.pattern();
    double u = Double.parseDouble(Text.fixed(field.peak().u(), 5));
    double v = Double.parseDouble(Text.fixed(field.peak().v(), 5));
    double azimuth = Math.toDegrees(Math.atan2(v, u));
    Rows rows =
        rows("Pattern", "measure", "value")
            .add("peak at u, v", new double[] {u, v})
            .add("sidelobe level (dB)", measure(field::sidelobeLevelDb));
    for (double phi : u == 0 && v == 0 ? new double[] {0, 90} : new double[] {azimuth}) {
      rows.add(
          "half-power beamwidth (deg) at φ = " + Text.fixed(phi, 1) + "°",
          measure(field.cut(phi)::halfPowerBeamwidthDeg));
    }
    return rows.add("directivity (dBi)", measure(field::directivityDbi)).table();
  }

  /** Mean squared error, sidelobe level, ripple and edge slope, or why one is lacking. */
  public static Table measures(ShapeFit fit) {
    return rows("Against the desired shape", "measure", "value")
        .add("mean squared error", measure(fit::meanSquaredError))
        .add("sidelobe level (dB)", measure(fit::sidelobeLevelDb))
        .add("ripple (dB)", measure(fit::rippleDb))
        .add("edge slope", measure(fit::edgeSlope))
        .table();
  }

  /** A measure as text, or the reason that there is none. */
  static String measure(DoubleSupplier measure) {
    try {
      return Cells.number(measure.getAsDouble());
    } catch (NoSuchMeasureException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** One row a lobe: its direction, its level and the minima on either side. */
  public static Table lobes(List<Lobe> lobes) {
    Rows rows = rows("Lobes", "direction", "level (dB)", "from", "to");
    lobes.forEach(lobe -> rows.add(lobe.direction(), lobe.levelDb(), lobe.from(), lobe.to()));
    return rows.table();
  }

  /** One row a step of an iterative method, with its error. */
  public static Table history(Iteration<?> run) {
    return Table.create(
        run.message(),
        IntColumn.indexColumn("step", run.steps() + 1, 0),
        DoubleColumn.create(run.errorName(), run.errors()));
  }

  /** One step's equations: a row of the matrix for each point, its residual, and the solution. */
  public static Table equations(LinearStep step) {
    double[][] matrix = step.matrix();
    Table table =
        Table.create("matrix · update = residual", DoubleColumn.create("point", step.points()));
    for (int c = 0; c < matrix[0].length; c++) {
      int column = c;
      table.addColumns(
          DoubleColumn.create(
              "a" + (c + 1),
              Vectors.of(matrix.length, r -> Math.rint(matrix[r][column] * 1000) / 1000)));
    }
    return table.addColumns(
        DoubleColumn.create("residual", step.residual()),
        DoubleColumn.create("update", step.update()));
  }
}
