package org.beamsmith.io;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table of text whose columns have roles. It names the line and column of whatever is wrong. */
final class Sheet {
  final String source;
  final ReadOptions options;
  private final String rowWord;
  private final List<Header> headers;
  private final List<String> roles;
  private final List<Row> rows;
  private final Numerals numerals;

  record Row(int number, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  Sheet(
      String source,
      String rowWord,
      List<String> headings,
      List<Row> rows,
      boolean semicolons,
      Function<Header, String> roleOf,
      ReadOptions options) {
    Check.that(!rows.isEmpty(), "%s has a header but no rows", source);
    this.source = source;
    this.rowWord = rowWord;
    this.headers = headings.stream().map(Header::of).toList();
    this.roles = headers.stream().map(roleOf).toList();
    this.rows = rows;
    this.options = options;
    int[] used = IntStream.range(0, roles.size()).filter(c -> !roles.get(c).isEmpty()).toArray();
    this.numerals =
        Numerals.of(
            source,
            rows.stream().flatMap(row -> Arrays.stream(used).mapToObj(row::cell)),
            semicolons,
            options);
  }

  static Sheet of(Table table, Function<Header, String> roleOf, ReadOptions options) {
    Check.count("the number of rows in table", table.rowCount(), 0, TextFile.MOST_ROWS);
    // A numeric cell is written with an exponent, which leaves no doubt about its decimal mark.
    BiFunction<Column<?>, Integer, String> text =
        (column, r) ->
            column.isMissing(r)
                ? ""
                : column instanceof NumericColumn
                    ? column.getUnformattedString(r).replaceFirst("^([^E]*\\d)$", "$1E0")
                    : TextFile.plain(column.getString(r)).strip();
    List<Row> rows =
        IntStream.range(0, table.rowCount())
            .mapToObj(
                r ->
                    new Row(
                        r + 1,
                        table.columns().stream().map(column -> text.apply(column, r)).toList()))
            .filter(row -> row.cells().stream().anyMatch(cell -> !cell.isEmpty()))
            .toList();
    return new Sheet(
        "the table",
        "row",
        table.columnNames().stream().map(TextFile::plain).toList(),
        rows,
        false,
        roleOf,
        options);
  }

  int size() {
    return rows.size();
  }

  Header header(int column) {
    return headers.get(column);
  }

  int[] all(String role) {
    return IntStream.range(0, roles.size()).filter(c -> roles.get(c).equals(role)).toArray();
  }

  /** The one column with a role, if any. */
  OptionalInt find(String role) {
    int[] found = all(role);
    Check.that(
        found.length < 2,
        "%s: the columns %s all give the %s; keep one",
        source,
        headings(found),
        role);
    return Arrays.stream(found).findFirst();
  }

  int require(String role) {
    return find(role)
        .orElseThrow(
            () ->
                Check.failure(
                    "%s has no column for the %s; its columns are %s",
                    source, role, headings(IntStream.range(0, roles.size()).toArray())));
  }

  String headings(int... columns) {
    return Arrays.stream(columns)
        .mapToObj(c -> "\"" + header(c).text() + "\"")
        .collect(Collectors.joining(", "));
  }

  /**
   * A missing column takes its default only if no unknown column of numbers could be it, misspelt.
   */
  void refuseStrays(String missing) {
    for (int c : all("")) {
      boolean counter =
          header(c)
              .name()
              .matches("|n|no|nr|num|number|i|id|idx|index|element|elem|port|row|unnamed0|c\\d+");
      if (!counter && rows.stream().anyMatch(row -> Numerals.looksNumeric(row.cell(c)))) {
        throw Check.failure(
            "%s has no column for the %s, and the column %s is not recognised; rename it or remove"
                + " it",
            source, missing, headings(c));
      }
    }
  }

  String text(int row, int column) {
    return rows.get(row).cell(column);
  }

  IllegalArgumentException problem(int row, int column, String what) {
    return Check.failure(
        "%s, %s %s, column %s (%s): %s",
        source, rowWord, rows.get(row).number(), column + 1, headings(column), what);
  }

  IllegalArgumentException badUnit(int column, String allowed) {
    return Check.failure(
        "%s: the column %s needs a unit in its header that is %s",
        source, headings(column), allowed);
  }

  double number(int row, int column) {
    String cell = text(row, column);
    if (header(column).isDecibels() && cell.matches("(?i)-(inf|infinity|∞)")) {
      return Double.NEGATIVE_INFINITY;
    }
    return numerals
        .parse(cell)
        .orElseThrow(
            () ->
                problem(
                    row,
                    column,
                    cell.isEmpty()
                        ? "the cell is empty"
                        : "\""
                            + cell
                            + "\" is not a number"
                            + (Numerals.looksNumeric(cell)
                                ? " with the decimal mark that the other cells use"
                                : "")));
  }

  double[] numbers(int column) {
    return Vectors.of(size(), row -> number(row, column));
  }

  /** Angles in degrees. With no unit they must be too large for radians, or all zero. */
  double[] degrees(int column) {
    double[] values = numbers(column);
    String unit = header(column).unit();
    double largest = Vectors.maxAbs(values);
    if (unit.equals("rad")) {
      return Vectors.map(values, Math::toDegrees);
    }
    if (unit.equals("deg")
        || (unit.isEmpty() && (largest == 0 || largest > 7 || text(0, column).endsWith("°")))) {
      return values;
    }
    throw badUnit(column, "(deg) or (rad)");
  }
}
