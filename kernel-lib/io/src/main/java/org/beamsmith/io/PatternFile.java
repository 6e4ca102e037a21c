package org.beamsmith.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.farfield.MsiFormat;
import org.beamsmith.io.farfield.ScanCollector;
import org.beamsmith.io.text.Lines;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.SphereRadiator;
import tech.tablesaw.api.Table;

/**
 * Reads a desired, measured or simulated pattern: a plain table, an export of CST, HFSS, FEKO,
 * GRASP or NEC-2, MSI/Planet, NSMA or .ant. The format is told from the content.
 * docs/file-formats.md has the details.
 */
public final class PatternFile {
  private PatternFile() {}

  /** The patterns in a file. */
  public static PatternData read(Path file) {
    return read(file, ReadOptions.create());
  }

  /** The patterns in a file, with options that choose a frequency, a column or a decimal mark. */
  public static PatternData read(Path file, ReadOptions options) {
    return new PatternData(Lines.read(file, options.reading(file), ScanCollector::of));
  }

  /** The patterns in a Tablesaw table with the same columns as a file. */
  public static PatternData read(Table table) {
    return read(table, ReadOptions.create());
  }

  /** The patterns in a Tablesaw table, with options that choose a frequency or a column. */
  public static PatternData read(Table table, ReadOptions options) {
    return new PatternData(ScanCollector.of(table, options.reading("the table")));
  }

  /** Writes the field at equally spaced directions, as CSV whose samples read back exactly. */
  public static Path write(Path file, Radiator source, int count) {
    FarField field = source.pattern();
    boolean line = field.axis() == Axis.U;
    Check.count("count", count, 3, Limits.ELEMENTS);
    double[] directions =
        line ? Vectors.spaced(-1, 1, count) : Vectors.of(count, i -> 360.0 * i / count);
    // Small jobs take the plain sum, so the file has the very digits that at(direction) gives.
    IntFunction<Complex> value =
        (double) count * field.lobeCapacity() < 1e8
            ? i -> field.at(directions[i])
            : field.at(directions)::get;
    return FieldCsv.write(
        file,
        List.of(line ? "u" : "phi_deg"),
        List.of(directions),
        Phasors.of(count, value).toArray());
  }

  /** Writes an MSI/Planet file for an antenna that stands along z, with azimuth 0 towards +x. */
  public static Path writeMsi(Path file, SphereRadiator source, double frequencyHz) {
    return writeMsi(file, source, frequencyHz, Direction.of(1, 0, 0), Direction.of(0, 0, 1));
  }

  /**
   * Writes an MSI/Planet file: the horizontal cone and the vertical plane through the peak, in
   * steps of one degree. A panel in the x-y plane has its front along +z, and up along x or y.
   */
  public static Path writeMsi(
      Path file, SphereRadiator source, double frequencyHz, Direction front, Direction up) {
    Endings.require(file, "an MSI pattern", "msi", "pln", "txt");
    String name = Lines.name(file).replaceFirst("\\.[^.]*(\\.gz)?$", "");
    return SafeFile.write(file, MsiFormat.text(name, source.pattern(), frequencyHz, front, up));
  }
}
