package org.beamsmith.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import tech.tablesaw.api.Table;

/**
 * Reads a desired, measured or simulated pattern: a plain table, MSI/Planet, NEC-2 output, a CST
 * text cut or HFSS CSV. The format is told from the content. docs/file-formats.md has the details.
 */
public final class PatternFile {
  private PatternFile() {}

  /** The patterns in a file. */
  public static PatternData read(Path file) {
    return read(file, ReadOptions.create());
  }

  /** The patterns in a file that needs a frequency, a column or a decimal mark chosen. */
  public static PatternData read(Path file, ReadOptions options) {
    List<String> lines = TextFile.lines(file);
    String source = TextFile.name(file);
    if (MsiFormat.matches(lines)) {
      return MsiFormat.read(source, lines, options);
    }
    return NecOutput.matches(lines)
        ? NecOutput.read(source, lines, options)
        : PatternTable.read(
            SheetParser.parse(
                source, lines, PatternTable.roles(options), "theta_deg,amplitude_db", options));
  }

  /** The patterns in a Tablesaw table with the same columns as a file. */
  public static PatternData read(Table table) {
    return read(table, ReadOptions.create());
  }

  /** The patterns in a Tablesaw table that needs a frequency or a column chosen. */
  public static PatternData read(Table table, ReadOptions options) {
    return PatternTable.read(Sheet.of(table, PatternTable.roles(options), options));
  }

  static double chooseFrequency(String source, double[] present, ReadOptions options) {
    double nearest =
        present[Vectors.argMax(Vectors.map(present, f -> -Math.abs(f - options.frequencyHz)))];
    Check.that(
        options.frequencyHz > 0
            ? Math.abs(nearest / options.frequencyHz - 1) < 1e-3
            : present.length == 1,
        "%s has patterns at %s MHz; choose one with ReadOptions.create().frequencyHz(...)",
        source,
        Arrays.stream(present)
            .limit(20)
            .mapToObj(f -> Text.number(f / 1e6))
            .collect(Collectors.joining(", ")));
    return nearest;
  }

  /** Writes the field at equally spaced directions, as CSV whose samples read back exactly. */
  public static Path write(Path file, Radiator source, int count) {
    FarField field = source.pattern();
    boolean line = field.axis() == Axis.U;
    Check.count("count", count, 3, TextFile.MOST_ROWS);
    double[] directions =
        line ? Vectors.spaced(-1, 1, count) : Vectors.of(count, i -> 360.0 * i / count);
    // Small jobs take the plain sum, so the file has the very digits that at(direction) gives.
    IntFunction<Complex> value =
        (double) count * field.lobeCapacity() < 1e8
            ? i -> field.at(directions[i])
            : field.at(directions)::get;
    return FieldColumns.write(
        file, line ? "u" : "phi_deg", List.of(directions), Phasors.of(count, value).toArray());
  }
}
