package org.beamsmith.view.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as text: its title, its headers, and the cells that are shown. */
public record Cells(
    String title,
    List<String> headers,
    List<List<String>> rows,
    List<Boolean> numeric,
    int omitted) {
  private static final int MOST_ROWS = 50;
  private static final int AT_EACH_END = 10;

  /** Long tables keep only their first and last rows. */
  public static Cells of(Table table) {
    int n = table.rowCount();
    return of(table, n <= MOST_ROWS ? 0 : n - 2 * AT_EACH_END, Cells::format);
  }

  /** Every row, for a report. A number that its column's decimals would blur keeps five digits. */
  public static Cells exported(Table table) {
    return of(table, 0, Cells::faithful);
  }

  private static IntFunction<String> faithful(Column<?> column) {
    IntFunction<String> shown = format(column);
    if (!(column instanceof DoubleColumn numbers)) {
      return shown;
    }
    return i -> {
      double value = numbers.getDouble(i);
      String text = shown.apply(i);
      return Double.isFinite(value)
              && (Math.abs(Double.parseDouble(text) - value) > 0.005 * Math.abs(value)
                  || Math.abs(value) >= 1e15)
          ? significant(value)
          : text;
    };
  }

  /** A float's 0.1 is 0.1, and not the double nearest to that float. */
  private static Column<?> widened(Column<?> column) {
    return column instanceof FloatColumn floats
        ? DoubleColumn.create(
            floats.name(),
            Vectors.of(floats.size(), i -> Double.parseDouble(Float.toString(floats.getFloat(i)))))
        : column;
  }

  private static Cells of(
      Table table, int omitted, Function<Column<?>, IntFunction<String>> style) {
    List<IntFunction<String>> formats =
        table.columns().stream().map(Cells::widened).map(style).toList();
    List<List<String>> rows =
        IntStream.range(0, table.rowCount() - omitted)
            .map(i -> i < AT_EACH_END ? i : i + omitted)
            .mapToObj(i -> formats.stream().map(format -> format.apply(i)).toList())
            .toList();
    return new Cells(
        Objects.toString(table.name(), ""),
        table.columnNames(),
        rows,
        table.columns().stream().map(c -> c instanceof NumericColumn).toList(),
        omitted);
  }

  /** One number of decimals for a whole column, enough for five digits of its largest value. */
  private static IntFunction<String> format(Column<?> column) {
    if (!(column instanceof DoubleColumn numbers)) {
      return i -> column.isMissing(i) ? "" : column.getString(i);
    }
    if (column.name().equals("value")) {
      // Its rows are measures of different kinds, so each keeps its own five digits.
      return i -> numbers.isMissing(i) ? "" : number(numbers.getDouble(i));
    }
    double[] values = Arrays.stream(numbers.asDoubleArray()).filter(Double::isFinite).toArray();
    double largest = Vectors.maxAbs(values);
    int most =
        largest < 1e-9 ? 0 : Math.max(0, 4 - (int) Math.floor(Math.log10(largest * (1 + 1e-6))));
    double unseen = 0.4 * Math.pow(10, -most);
    int decimals =
        IntStream.range(0, most)
            .filter(
                d ->
                    Arrays.stream(values)
                        .allMatch(
                            v ->
                                Math.abs(v - Math.rint(v * Math.pow(10, d)) / Math.pow(10, d))
                                    < unseen * 1e-3))
            .findFirst()
            .orElse(most);
    boolean faint = largest > 0 && largest < 1e-9;
    return i ->
        numbers.isMissing(i)
            ? ""
            : faint
                ? Text.format("%.1e", numbers.getDouble(i))
                : Text.fixed(numbers.getDouble(i), decimals);
  }

  /** A lone number to five digits; rounding error round zero shows as 0. */
  public static String number(double value) {
    return Math.abs(value) < 1e-7 ? "0" : significant(value).replace('e', 'E');
  }

  /** A number to five significant digits, however small it is. */
  public static String significant(double value) {
    return Text.number(Double.parseDouble(Text.format("%.4e", value))).replace('E', 'e');
  }

  /** Text made safe for HTML. */
  public static String escape(String text) {
    // The dollar signs are set apart, or Jupyter would typeset what lies between two as LaTeX.
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replace("$", "<span>$</span>");
  }

  private String gap() {
    return "… " + omitted + " more rows …";
  }

  /** The table as HTML. */
  public String html() {
    StringBuilder out =
        new StringBuilder(heading(title))
            .append("<table><thead>")
            .append(row("th", headers))
            .append("</thead><tbody>");
    for (int i = 0; i < rows.size(); i++) {
      if (omitted > 0 && i == AT_EACH_END) {
        out.append(
            Text.format(
                "<tr><td colspan=\"%d\" style=\"text-align:center\">%s</td></tr>",
                headers.size(), gap()));
      }
      out.append(row("td", rows.get(i)));
    }
    return out.append("</tbody></table>").toString();
  }

  /** A title as HTML; nothing for an empty one. */
  public static String heading(String title) {
    return title.isEmpty() ? "" : "<p><b>" + escape(title) + "</b></p>";
  }

  private String row(String tag, List<String> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(
            c ->
                Text.format(
                    "<%s%s>%s</%1$s>",
                    tag, numeric.get(c) ? "" : " style=\"text-align:left\"", escape(cells.get(c))))
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  /** The table as plain text. */
  public String plain() {
    List<String> lines = new ArrayList<>(List.of(title, String.join(" | ", headers)));
    rows.forEach(row -> lines.add(String.join(" | ", row)));
    if (omitted > 0) {
      lines.add(2 + AT_EACH_END, gap());
    }
    return String.join("\n", lines);
  }
}
