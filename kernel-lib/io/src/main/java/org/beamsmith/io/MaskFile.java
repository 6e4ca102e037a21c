package org.beamsmith.io;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.table.Sheet;
import org.beamsmith.io.table.SheetBuilder;
import org.beamsmith.io.table.SheetParser;
import org.beamsmith.io.table.TableKind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.pattern.Mask;
import tech.tablesaw.api.Table;

/**
 * Saves any {@link Mask} and reads it back. It also reads a table with one region a row, under a
 * header such as {@code kind,from,to,level_db,ripple_db}. docs/file-formats.md has the details.
 */
public final class MaskFile {
  static final int MOST_REGIONS = 1000;
  private static final Map<String, String> ROLES =
      Header.spellings(
          "kind type region",
          "from start min",
          "to stop end max",
          "level limit depth",
          "endlevel levelend stoplevel",
          "ripple");
  private static final Map<String, String> KINDS =
      Header.spellings(
          "peak beam",
          "difference",
          "below ceiling sidelobe sidelobes max",
          "null notch",
          "band shaped flat");
  private static final Pattern SCALE =
      Pattern.compile("^(u|theta|offbroadside)|(u|theta|offbroadside)$");

  private static final TableKind LAYOUT =
      new TableKind(MaskFile::role, "kind,from,to,level_db,ripple_db", MOST_REGIONS, "MaskFile");

  private MaskFile() {}

  private static String role(Header header) {
    return ROLES.getOrDefault(SCALE.matcher(header.name()).replaceFirst(""), "");
  }

  /** A mask from a file. */
  public static Mask read(Path file) {
    return read(file, ReadOptions.create());
  }

  /** A mask from a file that needs its decimal mark stated. */
  public static Mask read(Path file, ReadOptions options) {
    return Lines.read(
        file,
        options.reading(file),
        lines ->
            SavedMask.heads(lines)
                ? SavedMask.read(lines)
                : mask(new SheetParser(lines, LAYOUT).sheet()));
  }

  /** A mask from a Tablesaw table with the same columns as a file. */
  public static Mask read(Table table) {
    return mask(SheetBuilder.of(table, LAYOUT, ReadOptions.create().reading("the table")));
  }

  /**
   * Saves a mask as CSV. A shape or a ceiling that was given as a function is sampled, to 0.0001 dB
   * where it is smooth, and the file states the error. A failed write leaves the old file whole.
   */
  public static Path write(Path file, Mask mask) {
    Endings.require(file, "a mask", "csv", "txt", "mask");
    return SafeFile.write(file, SavedMask.text(mask));
  }

  private static Mask mask(Sheet sheet) {
    String scale = scale(sheet, sheet.require("from"));
    int to = sheet.find("to").orElse(sheet.require("from"));
    sheet.reading.require(
        scale.equals(scale(sheet, to)),
        "%s: the columns %s must be on the same scale",
        sheet.headings(sheet.require("from"), to));
    Mask mask =
        scale.equals("u")
            ? Mask.create()
            : scale.equals("theta")
                ? Mask.create().inThetaDeg()
                : Mask.create().inOffBroadsideDeg();
    for (int row = 0; row < sheet.size(); row++) {
      UnaryOperator<Mask> region = region(sheet, row);
      try {
        mask = region.apply(mask);
      } catch (IllegalArgumentException e) {
        throw sheet.problem(row, sheet.require("kind"), String.valueOf(e.getMessage()));
      }
    }
    sheet.account(column -> true);
    return sheet.reading.result(mask);
  }

  private static String scale(Sheet sheet, int column) {
    Header header = sheet.header(column);
    Matcher named = SCALE.matcher(header.name());
    String scale = named.find() ? named.group() : "u";
    sheet.reading.require(
        scale.equals("u") ? header.unit().matches("|u|linear|ratio") : header.unit().equals("deg"),
        "%s: the column %s does not say what its directions are; head it from_u, from_theta_deg or"
            + " from_off_broadside_deg",
        sheet.headings(column));
    return scale;
  }

  private static UnaryOperator<Mask> region(Sheet sheet, int row) {
    String word = sheet.text(row, sheet.require("kind"));
    String kind = KINDS.getOrDefault(word.toLowerCase(Locale.ROOT), "");
    double from = sheet.number(row, sheet.require("from"));
    if (kind.equals("below") || kind.equals("band")) {
      double to = sheet.number(row, sheet.require("to"));
      double level = decibels(sheet, row, sheet.require("level"));
      OptionalDouble end = optional(sheet, row, "endlevel");
      double slope = to > from ? (end.orElse(level) - level) / (to - from) : 0;
      if (kind.equals("below")) {
        refuseFilled(sheet, row, "ripple");
        // As with a level ceiling, 25 and -25 mean the same. An end level of 0 counts as an empty
        // cell.
        double first = -Math.abs(level);
        double fall = to > from ? (-Math.abs(end.orElse(level)) - first) / (to - from) : 0;
        return mask ->
            end.orElse(0) == 0
                ? mask.below(from, to, level)
                : mask.below(from, to, x -> first + fall * (x - from));
      }
      double ripple = decibels(sheet, row, sheet.require("ripple"));
      return mask ->
          mask.shaped(from, to, x -> Decibels.amplitude(level + slope * (x - from)), ripple);
    }
    if (kind.isEmpty()) {
      throw sheet.problem(
          row,
          sheet.require("kind"),
          "\""
              + word
              + "\" is not one of peak, difference, band, below and null"
              + (word.isEmpty()
                  ? "; Tablesaw reads the word null as a missing value, so write notch"
                  : ""));
    }
    int to = sheet.find("to").orElse(sheet.require("from"));
    if (!sheet.text(row, to).isEmpty() && sheet.number(row, to) != from) {
      throw sheet.problem(row, to, "a " + kind + " has one direction; leave this cell empty");
    }
    OptionalDouble depth = optional(sheet, row, "level");
    if (!kind.equals("null") && depth.orElse(0) != 0) {
      throw sheet.problem(row, sheet.require("level"), "a beam is at 0 dB; leave this cell empty");
    }
    refuseFilled(sheet, row, "endlevel", "ripple");
    return mask ->
        kind.equals("peak")
            ? mask.peakAt(from)
            : kind.equals("difference")
                ? mask.differenceAt(from)
                : depth.isPresent() ? mask.nullAt(from, depth.getAsDouble()) : mask.nullAt(from);
  }

  private static void refuseFilled(Sheet sheet, int row, String... roles) {
    for (String role : roles) {
      if (optional(sheet, row, role).orElse(0) != 0) {
        throw sheet.problem(
            row, sheet.require(role), "this kind of row has none; leave the cell empty");
      }
    }
  }

  private static OptionalDouble optional(Sheet sheet, int row, String role) {
    return sheet.find(role).stream()
        .filter(column -> !sheet.text(row, column).isEmpty())
        .mapToDouble(column -> decibels(sheet, row, column))
        .findFirst();
  }

  private static double decibels(Sheet sheet, int row, int column) {
    if (!sheet.header(column).isDecibels()) {
      throw sheet.badUnit(column, "(dB)");
    }
    return sheet.number(row, column);
  }
}
