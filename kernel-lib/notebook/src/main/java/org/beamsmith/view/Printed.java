package org.beamsmith.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.view.ledger.ComparisonHtml;
import org.beamsmith.view.ledger.Csv;
import org.beamsmith.view.ledger.PrintedNumber;
import org.beamsmith.view.ledger.Remarks;
import org.beamsmith.view.ledger.Verdict;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A publication's table, to be set against computed values. It is read from {@code
 * printed/<source>/<item>.csv}, whose first column names the rows. Each comparing call gives a new
 * table, and when one is shown, a number left uncompared counts as a failure.
 *
 * <p>A computed value is a {@code match} within one unit of the last printed digit, whatever
 * tolerance is passed. Further off, but within the tolerance, it is {@code close}. The file {@code
 * remarks.csv} beside the {@code printed} folder gives tolerances with their reasons, and marks
 * bounds, errata, inputs, repeats and fitted numbers.
 *
 * <pre>{@code
 * Printed.table("goad", "Table 5-1").against(results)
 * Printed.table("goad", "Table 5-2").column("I0", 0.0002, currents)
 * }</pre>
 */
public final class Printed {
  private static final String INPUT = "used as input";

  private final String source;
  private final String item;
  private final List<List<String>> lines;
  private final Remarks remarks;
  private final boolean inputs;
  private final Map<Cell, Verdict> compared;

  /** A place in the file, where line 0 is the header and field 0 the row's name. */
  private record Cell(int line, int field) {}

  /** A computed value for each place in a table. */
  @FunctionalInterface
  public interface Grid {
    /** The value in a row and column, both counted from 0, names not included. */
    double at(int row, int column);
  }

  private Printed(
      String source,
      String item,
      List<List<String>> lines,
      Remarks remarks,
      Map<Cell, Verdict> compared,
      boolean inputs) {
    this.inputs = inputs;
    this.source = source;
    this.item = item;
    this.lines = lines;
    this.remarks = remarks;
    this.compared = compared;
  }

  /** A table from the {@code printed} folder beside the notebook: "Table 5-1" is table-5-1.csv. */
  public static Printed table(String source, String item) {
    boolean above =
        !Files.isDirectory(Path.of("printed"))
            && Files.isDirectory(Path.of("notebooks", "printed"));
    return table(Path.of(above ? "notebooks" : ""), source, item);
  }

  /** A table from the {@code printed} folder inside another folder. */
  public static Printed table(Path folder, String source, String item) {
    Path file = folder.resolve("printed").resolve(file(source, item));
    Check.that(Files.isRegularFile(file), "item is \"%s\", but there is no file %s", item, file);
    List<List<String>> lines = Csv.read(file);
    Check.that(lines.size() > 1, "%s needs a header and at least one row", file);
    for (List<String> line : lines) {
      Check.size(
          "the row \"" + line.get(0) + "\" of " + file, line.size(), lines.get(0).size(), "column");
    }
    return new Printed(
        source, item, lines, new Remarks(folder.resolve("remarks.csv")), Map.of(), false);
  }

  /** The printed numbers of a column, top down, for use as input. */
  public double[] values(String column) {
    return columnCells(column).mapToDouble(cell -> number(cell).value()).toArray();
  }

  /**
   * Every number that differs from a printed one in a single digit, or in its sign. Try them before
   * blaming an author for what may be a misprint.
   */
  public double[] misreadings(String row, String column) {
    return rowCells(row)
        .filter(columnCells(column).toList()::contains)
        .flatMapToDouble(cell -> number(cell).misreadings())
        .toArray();
  }

  /**
   * Compares every number that a table has under the same row and column names. Its first column
   * names the rows. Other rows and columns of either table are left as they are.
   */
  public Printed against(Table computed) {
    Map<Cell, Double> values = new HashMap<>();
    for (Cell cell : numbers().toList()) {
      String column = lines.get(0).get(cell.field());
      int row = rowOf(computed, lines.get(cell.line()).get(0));
      if (row >= 0
          && computed.containsColumn(column)
          && computed.column(column) instanceof NumericColumn<?> numbers) {
        values.put(cell, numbers.getDouble(row));
      }
    }
    Check.that(
        !values.isEmpty(),
        "computed has the columns %s, and no number under the names of %s: its columns are %s, and"
            + " its first row is \"%s\"",
        computed.columnNames(),
        item,
        lines.get(0),
        lines.get(1).get(0));
    return compare(
        List.copyOf(values.keySet()), cell -> 0, cell -> values.getOrDefault(cell, Double.NaN));
  }

  /** Compares every number not yet compared with a function of its row and column. */
  public Printed against(Grid computed) {
    return rest(0, computed);
  }

  private int rowOf(Table table, String name) {
    int[] rows =
        IntStream.range(0, table.rowCount()).filter(i -> names(table.column(0), i, name)).toArray();
    Check.that(rows.length <= 1, "computed has %s rows named \"%s\"", rows.length, name);
    return rows.length == 0 ? -1 : rows[0];
  }

  private static boolean names(Column<?> column, int row, String name) {
    return (column instanceof NumericColumn<?> numbers && PrintedNumber.isNumber(name))
        ? Math.abs(numbers.getDouble(row) - PrintedNumber.parse(name).doubleValue()) < 1e-12
        : column.getString(row).equals(name);
  }

  /** Compares a column's numbers, from the top down, with as many computed values as are given. */
  public Printed column(String column, double tolerance, double... computed) {
    return inOrder(columnCells(column).toList(), tolerance, computed);
  }

  /** Compares every number in a column with a function of the row, counted from 0. */
  public Printed column(String column, double tolerance, IntToDoubleFunction computed) {
    return compare(
        columnCells(column).toList(),
        cell -> tolerance,
        cell -> computed.applyAsDouble(cell.line() - 1));
  }

  /** Compares a row's numbers, from the left, with as many computed values as are given. */
  public Printed row(String row, double tolerance, double... computed) {
    return inOrder(rowCells(row).toList(), tolerance, computed);
  }

  /** Compares every number in a row with a function of the column, counted from 0. */
  public Printed row(String row, double tolerance, IntToDoubleFunction computed) {
    return row(row, column -> tolerance, computed);
  }

  /** Compares a printed row with computed values, with a tolerance for each column. */
  public Printed row(String row, IntToDoubleFunction tolerance, IntToDoubleFunction computed) {
    return compare(
        rowCells(row).toList(),
        cell -> tolerance.applyAsDouble(cell.field() - 1),
        cell -> computed.applyAsDouble(cell.field() - 1));
  }

  /** As {@link #against(Grid)}, with a tolerance for what is close. */
  public Printed rest(double tolerance, Grid computed) {
    return compare(
        numbers().filter(cell -> !compared.containsKey(cell)).toList(),
        cell -> tolerance,
        cell -> computed.at(cell.line() - 1, cell.field() - 1));
  }

  /**
   * Declares the numbers not yet compared to be inputs that nothing could recompute, such as the
   * end of an unseeded search. They are shown but have no ledger row; check what follows from them.
   */
  public Printed restAreInputs() {
    return new Printed(source, item, lines, remarks, compared, true);
  }

  /** The table's file under {@code printed/}. */
  public String file() {
    return file(source, item);
  }

  private static String file(String source, String item) {
    return source + "/" + item.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + ".csv";
  }

  /** Compares one number. */
  public Printed cell(String row, String column, double tolerance, double computed) {
    List<Cell> inColumn = columnCells(column).toList();
    return inOrder(
        rowCells(row).filter(inColumn::contains).toList(), tolerance, new double[] {computed});
  }

  private Printed inOrder(List<Cell> cells, double tolerance, double[] computed) {
    Check.count("the number of computed values", computed.length, 1, cells.size());
    return compare(
        cells.subList(0, computed.length),
        cell -> tolerance,
        cell -> computed[cells.indexOf(cell)]);
  }

  private Printed compare(
      List<Cell> cells, ToDoubleFunction<Cell> tolerance, ToDoubleFunction<Cell> computed) {
    Map<Cell, Verdict> all = new HashMap<>(compared);
    for (Cell cell : cells) {
      if (remarks.whyInput(number(cell)).isEmpty()) {
        double allowed = Check.notNegative("tolerance", tolerance.applyAsDouble(cell));
        all.put(cell, Verdict.of(number(cell), computed.applyAsDouble(cell), allowed, remarks));
      }
    }
    return new Printed(source, item, lines, remarks, all, inputs);
  }

  /** One row for each printed number, with its status. Inputs and repeats that agree have none. */
  public List<LedgerRow> ledger() {
    return numbers()
        .flatMap(cell -> verdict(cell).stream())
        .filter(verdict -> !verdict.tally().equals(Verdict.REPEATED))
        .map(Verdict::row)
        .toList();
  }

  /** Nothing for an input, or for a cell that holds no number. */
  private Optional<Verdict> verdict(Cell cell) {
    if (compared.containsKey(cell)
        || inputs
        || !PrintedNumber.isNumber(text(cell))
        || remarks.whyInput(number(cell)).isPresent()) {
      return Optional.ofNullable(compared.get(cell));
    }
    return Optional.of(Verdict.uncompared(number(cell)));
  }

  private PrintedNumber number(Cell cell) {
    return new PrintedNumber(source, item, quantity(cell), text(cell));
  }

  private Stream<Cell> numbers() {
    int width = lines.get(0).size();
    return IntStream.range(width, width * lines.size())
        .mapToObj(i -> new Cell(i / width, i % width))
        .filter(cell -> cell.field() > 0 && PrintedNumber.isNumber(text(cell)));
  }

  private Stream<Cell> columnCells(String column) {
    int field = lines.get(0).indexOf(column);
    Check.that(field > 0, "column is \"%s\"; %s has the columns %s", column, item, lines.get(0));
    return numbers().filter(cell -> cell.field() == field);
  }

  private Stream<Cell> rowCells(String row) {
    List<String> names = lines.stream().map(line -> line.get(0)).toList();
    int line = names.lastIndexOf(row);
    Check.that(
        line > 0, "row is \"%s\"; %s has the rows %s", row, item, names.subList(1, names.size()));
    return numbers().filter(cell -> cell.line() == line);
  }

  private String text(Cell cell) {
    return lines.get(cell.line()).get(cell.field());
  }

  private String quantity(Cell cell) {
    String row = lines.get(cell.line()).get(0);
    boolean bare = row.isEmpty() || Character.isDigit(row.charAt(0));
    String name = bare ? (lines.get(0).get(0) + " " + row).stripTrailing() : row;
    return lines.get(0).size() == 2 && lines.get(0).get(1).equals("value")
        ? name
        : name + ": " + lines.get(0).get(cell.field());
  }

  String html() {
    List<String> inputNotes =
        numbers().flatMap(cell -> remarks.whyInput(number(cell)).stream()).distinct().toList();
    return ComparisonHtml.of(
        toString(), lines, (line, field) -> verdict(new Cell(line, field)), inputNotes);
  }

  @Override
  public String toString() {
    Map<String, Long> totals =
        numbers()
            .map(cell -> verdict(cell).map(Verdict::tally).orElse(INPUT))
            .collect(Collectors.groupingBy(tally -> tally, Collectors.counting()));
    return Stream.of(
            "match",
            "close",
            "met",
            "fitted",
            "erratum",
            "differs",
            "fail",
            Verdict.REPEATED,
            INPUT)
        .filter(totals::containsKey)
        .map(tally -> totals.get(tally) + " " + tally)
        .collect(Collectors.joining(", ", item + ": ", ""));
  }
}
