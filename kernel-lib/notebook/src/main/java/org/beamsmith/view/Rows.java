package org.beamsmith.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.view.table.Cells;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.strings.StringColumnFormatter;

/**
 * A table filled a row at a time, for a notebook's own summaries. Unlike the library's other values
 * it changes: {@link #add} appends to it.
 */
public final class Rows {
  private final String title;
  private final List<String> headers;
  private final List<List<Object>> rows = new ArrayList<>();

  Rows(String title, String... headers) {
    Check.that(
        Arrays.stream(headers).map(h -> h.toLowerCase(Locale.ROOT)).distinct().count()
            == headers.length,
        "headers are %s; no two may be the same, or differ only in their capitals",
        Arrays.toString(headers));
    this.title = title;
    this.headers = List.of(headers);
  }

  /** Appends a row of numbers or text, one value a column, and returns this table. */
  public Rows add(Object... cells) {
    Check.size("the row", cells.length, headers.size(), "column");
    rows.add(List.of(cells));
    return this;
  }

  /** The rows as a Tablesaw table. A column that holds only numbers is numeric. */
  public Table table() {
    Table table = Table.create(title);
    for (int c = 0; c < headers.size(); c++) {
      int index = c;
      table.addColumns(column(headers.get(c), rows.stream().map(row -> row.get(index)).toList()));
    }
    return table;
  }

  private static Column<?> column(String name, List<Object> cells) {
    if (cells.stream().allMatch(Integer.class::isInstance)) {
      return IntColumn.create(name, cells.stream().mapToInt(Integer.class::cast).toArray());
    }
    if (cells.stream().allMatch(Number.class::isInstance)) {
      return DoubleColumn.create(
          name,
          cells.stream()
              .mapToDouble(
                  v ->
                      v instanceof Float
                          ? Double.parseDouble(v.toString())
                          : ((Number) v).doubleValue())
              .toArray());
    }
    // Among text, a number is held with every digit, for CSV, and is shown with five.
    Map<String, String> shown = new HashMap<>();
    StringColumn column = StringColumn.create(name);
    for (Object cell : cells) {
      String whole = text(cell, Double::toString, 0);
      shown.put(whole, text(cell, Cells::significant, 1e-9));
      column.append(whole);
    }
    column.setPrintFormatter(new StringColumnFormatter(text -> shown.getOrDefault(text, text)));
    return column;
  }

  /** A part of a complex number that is under {@code unseen} times its magnitude counts as zero. */
  private static String text(Object cell, DoubleFunction<String> number, double unseen) {
    if (cell instanceof double[] values) {
      return Arrays.stream(values).mapToObj(number).collect(Collectors.joining(", "));
    }
    if (cell instanceof Complex c) {
      double tiny = unseen * c.abs();
      String imaginary =
          Math.abs(c.getImaginary()) <= tiny
              ? ""
              : (c.getImaginary() < 0 ? " - j" : " + j") + number.apply(Math.abs(c.getImaginary()));
      return number.apply(Math.abs(c.getReal()) <= tiny ? 0 : c.getReal()) + imaginary;
    }
    return cell instanceof Double value ? number.apply(value) : cell.toString();
  }

  @Override
  public String toString() {
    return Cells.of(table()).plain();
  }
}
