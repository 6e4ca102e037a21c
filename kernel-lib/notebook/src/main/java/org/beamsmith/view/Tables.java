package org.beamsmith.view;

import java.util.List;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.math.Matrix;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Lobe;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.PlanarRadiator;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.ShapeFit;
import org.beamsmith.pattern.SphereLobe;
import org.beamsmith.pattern.SphereRadiator;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.LoadedDipoles;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.LinearStep;
import org.beamsmith.synthesis.Run;
import org.beamsmith.view.table.Measures;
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

  /** A row for each element: position, amplitude and phase. */
  public static Table elements(LinearArray array) {
    return Table.create(
        array.toString(),
        numbered("element", array.size()),
        DoubleColumn.create("position (wavelengths)", array.positions()),
        DoubleColumn.create("amplitude", array.amplitudes()),
        phases(array.phasesDeg()));
  }

  /** A row for each element: x, y, amplitude and phase. */
  public static Table elements(PlanarArray array) {
    return Table.create(
        array.toString(),
        numbered("element", array.size()),
        DoubleColumn.create("x (wavelengths)", array.x()),
        DoubleColumn.create("y (wavelengths)", array.y()),
        DoubleColumn.create("amplitude", array.amplitudes()),
        phases(array.phasesDeg()));
  }

  /**
   * A row for each element: x, y, z, amplitude and phase. With a frequency, x, y and z in mm too.
   */
  public static Table elements(AntennaArray array) {
    Table table =
        Table.create(
            array.toString(),
            numbered("element", array.size()),
            DoubleColumn.create("x (wavelengths)", array.x()),
            DoubleColumn.create("y (wavelengths)", array.y()),
            DoubleColumn.create("z (wavelengths)", array.z()),
            DoubleColumn.create("amplitude", array.amplitudes()),
            phases(array.phasesDeg()));
    for (int k = 0; k < 3 && array.frequencyHz().isPresent(); k++) {
      double each = 1000 * Units.metres(1, array.frequencyHz().getAsDouble());
      table.addColumns(table.doubleColumn(k + 1).multiply(each).setName("xyz".charAt(k) + " (mm)"));
    }
    return table;
  }

  /** A row for each port: its active reflection and impedance, with all ports driven. */
  public static Table ports(AntennaArray array) {
    Complex[] reflections = array.activeReflections();
    Complex[] impedances = array.activeImpedances();
    int n = array.size();
    return Table.create(
        "Ports",
        numbered("port", n),
        DoubleColumn.create("active reflection", Vectors.of(n, i -> reflections[i].abs())),
        DoubleColumn.create(
            "its phase (deg)", Vectors.of(n, i -> Math.toDegrees(reflections[i].getArgument()))),
        DoubleColumn.create("resistance (ohms)", Vectors.of(n, i -> impedances[i].getReal())),
        DoubleColumn.create("reactance (ohms)", Vectors.of(n, i -> impedances[i].getImaginary())));
  }

  /** A row for each dipole: its position in mm, its load, and the part to fit at this frequency. */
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
          n == 0 ? Double.NaN : Measures.rounded(array.reactances()[n - 1], 1),
          n == 0 ? "feed" : parts.get(n - 1));
    }
    return rows.table();
  }

  /**
   * A row for each region of a mask: its worst direction, and the margin there in dB. The margin's
   * column is named "room (dB)".
   */
  public static Table regions(MaskFit fit) {
    return DesignViews.regions(fit, "room (dB)");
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
    return Measures.of(source);
  }

  /** The beam's direction, sidelobe level, widths through the peak, and directivity. */
  public static Table measures(PlanarRadiator source) {
    return Measures.of(source);
  }

  /** The beam's direction, sidelobe level, widths through the peak, and directivity and gains. */
  public static Table measures(SphereRadiator source) {
    return Measures.of(source);
  }

  /** Mean squared error, sidelobe level, ripple and edge slope, or why one is lacking. */
  public static Table measures(ShapeFit fit) {
    return Measures.of(fit);
  }

  /** A row for each lobe of a cut. For a pattern over u, it gives the angle off broadside too. */
  public static Table lobes(Radiator source) {
    FarField field = source.pattern();
    Table table = lobes(field.lobes());
    double[] directions = table.doubleColumn(0).asDoubleArray();
    return field.axis() == Axis.U
        ? table.insertColumn(
            1,
            DoubleColumn.create(
                "off broadside (deg)", Vectors.map(directions, Units::offBroadsideDeg)))
        : table;
  }

  /** A row for each lobe on the sphere, highest first: its direction, its level, and what it is. */
  public static Table lobes(SphereRadiator source) {
    Set<SphereLobe> side = Set.copyOf(source.pattern().sidelobes());
    Rows rows = rows("Lobes", "θ (deg)", "φ (deg)", "level (dB)", "part of");
    for (SphereLobe lobe : source.pattern().lobes()) {
      rows.add(
          Measures.rounded(lobe.direction().thetaDeg(), 3),
          Measures.rounded(lobe.direction().phiDeg(), 3) % 360,
          Measures.rounded(lobe.levelDb(), 6),
          side.contains(lobe) ? "sidelobes" : "main beam");
    }
    return rows.table();
  }

  /** A row for each lobe: its direction, its level and the minima on either side. */
  public static Table lobes(List<Lobe> lobes) {
    Rows rows = rows("Lobes", "direction", "level (dB)", "from", "to");
    lobes.forEach(lobe -> rows.add(lobe.direction(), lobe.levelDb(), lobe.from(), lobe.to()));
    return rows.table();
  }

  /** A row for each step of an iterative method, with its error. */
  public static Table history(Iteration<?> run) {
    return history((Run<?>) run);
  }

  /** A row for each step of an iteration of your own, with its measure. */
  public static Table history(Run<?> run) {
    return Table.create(
        run.message(),
        IntColumn.indexColumn("step", run.steps() + 1, 0),
        DoubleColumn.create(run.errorName(), run.errors()));
  }

  /**
   * A matrix as a table of numbers. Give a name for each column, or none to have them numbered. A
   * complex column becomes two: its real and its imaginary part.
   */
  public static Table of(Matrix matrix, String... names) {
    return MatrixViews.table(matrix, names);
  }

  /** The named columns of a table as a matrix; with no names, all its columns. */
  public static Matrix matrix(Table table, String... names) {
    return MatrixViews.matrix(names.length == 0 ? table : table.selectColumns(names));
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
