package org.beamsmith.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import tech.tablesaw.api.Table;

/**
 * Reads and writes an array's elements as a table. The plain form has the header {@code
 * position,amplitude,phase_deg}, in wavelengths; docs/file-formats.md lists the rest.
 */
public final class ElementFile {
  private static final Map<String, String> ROLES =
      Header.spellings(
          "position positions pos location loc coordinate distance offset",
          "x xposition positionx xpos posx",
          "y yposition positiony ypos posy",
          "z zposition positionz zpos posz",
          "phase angle");

  private ElementFile() {}

  private static String role(Header header) {
    return ROLES.getOrDefault(header.name(), FieldColumns.ROLES.getOrDefault(header.name(), ""));
  }

  private static Sheet sheet(Path file, ReadOptions options) {
    return SheetParser.parse(
        TextFile.name(file),
        TextFile.lines(file),
        ElementFile::role,
        "position,amplitude,phase_deg",
        options);
  }

  /** A linear array from a file. */
  public static LinearArray read(Path file) {
    return read(file, ReadOptions.create());
  }

  /** A linear array from a file that needs a frequency or a decimal mark. */
  public static LinearArray read(Path file, ReadOptions options) {
    return linear(sheet(file, options));
  }

  /** A linear array from a Tablesaw table with the same columns as a file. */
  public static LinearArray read(Table table) {
    return read(table, ReadOptions.create());
  }

  /** A linear array from a Tablesaw table that needs a frequency. */
  public static LinearArray read(Table table, ReadOptions options) {
    return linear(Sheet.of(table, ElementFile::role, options));
  }

  /** A planar array from a file with columns x and y. */
  public static PlanarArray readPlanar(Path file, ReadOptions options) {
    return planar(sheet(file, options));
  }

  /** A planar array from a Tablesaw table with columns x and y. */
  public static PlanarArray readPlanar(Table table, ReadOptions options) {
    return planar(Sheet.of(table, ElementFile::role, options));
  }

  private static LinearArray linear(Sheet sheet) {
    int[] places =
        Stream.of("position", "z", "x", "y")
            .flatMapToInt(role -> sheet.find(role).stream())
            .toArray();
    int[] varying = Arrays.stream(places).filter(column -> varies(sheet, column)).toArray();
    Check.that(
        varying.length < 2,
        "%s: the elements spread along %s; for a planar array use ElementFile.readPlanar",
        sheet.source,
        sheet.headings(varying));
    int column =
        varying.length > 0 ? varying[0] : places.length > 0 ? places[0] : sheet.require("position");
    return LinearArray.of(wavelengths(sheet, column), currents(sheet));
  }

  private static PlanarArray planar(Sheet sheet) {
    Check.that(
        sheet.find("z").stream().noneMatch(column -> varies(sheet, column)),
        "%s: z varies, so the elements are not in one plane",
        sheet.source);
    return PlanarArray.of(
        wavelengths(sheet, sheet.require("x")),
        wavelengths(sheet, sheet.require("y")),
        currents(sheet));
  }

  private static boolean varies(Sheet sheet, int column) {
    return Vectors.distinct(sheet.numbers(column)).length > 1;
  }

  private static Complex[] currents(Sheet sheet) {
    return FieldColumns.read(sheet, sheet.find("amplitude")).toArray();
  }

  private static double[] wavelengths(Sheet sheet, int column) {
    String unit = sheet.header(column).unit();
    if (unit.isEmpty() || unit.equals("wavelengths")) {
      return sheet.numbers(column);
    }
    Double metres = Header.METRES.get(unit);
    if (metres == null) {
      throw sheet.badUnit(column, "wavelengths, m, cm, mm, um, in, ft or mil");
    }
    Check.that(
        sheet.options.frequencyHz > 0,
        "%s: the column %s is in %s, which takes a frequency to turn into wavelengths; pass"
            + " ReadOptions.create().frequencyHz(...)",
        sheet.source,
        sheet.headings(column),
        unit);
    return Vectors.map(
        sheet.numbers(column),
        length -> Units.wavelengths(length * metres, sheet.options.frequencyHz));
  }

  /**
   * Writes positions and currents as CSV that reads back exactly. The element pattern is left out.
   */
  public static Path write(Path file, LinearArray array) {
    return FieldColumns.write(file, "position", List.of(array.positions()), array.currents());
  }

  /** Writes a planar array's positions and currents as CSV that reads back exactly. */
  public static Path write(Path file, PlanarArray array) {
    return FieldColumns.write(file, "x,y", List.of(array.x(), array.y()), array.currents());
  }
}
