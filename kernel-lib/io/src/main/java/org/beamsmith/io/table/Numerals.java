package org.beamsmith.io.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.ColumnCells.Form;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers with the decimal mark that their file uses.
 *
 * @param grouped whether the other mark is known to part thousands
 */
record Numerals(char mark, boolean grouped) {
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ]\\d{3}){1,6}");
  private static final Pattern BOTH =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:(?:,\\d{3}){1,6}\\.|(?:\\.\\d{3}){1,6},)\\d+");
  private static final Pattern LOOSE =
      Pattern.compile("[-+]?[.,]?\\d[\\d.,' ]*+([eE][-+]?\\d+)?[°%]?");

  static boolean looksNumeric(String cell) {
    return LOOSE.matcher(cell).matches() || complex(cell) != null;
  }

  /**
   * Takes the mark from the cells that can be read only one way. With none, 1,250 is refused; so is
   * 1.250 where semicolons hint at a locale that groups thousands with a point.
   */
  static Numerals of(Reading reading, List<ColumnCells> columns, boolean semicolons) {
    boolean marked = columns.stream().anyMatch(ColumnCells::hasMarks);
    if (marked && reading.use(Option.MARK) != ' ') {
      return new Numerals(reading.use(Option.MARK), true);
    }
    for (ColumnCells cells : columns) {
      for (int row = 0; cells.has(Form.TEXT) && row < cells.size(); row++) {
        String text = cells.words(row);
        if (BOTH.matcher(text).matches()) {
          return new Numerals(text.lastIndexOf('.') > text.lastIndexOf(',') ? '.' : ',', true);
        }
      }
    }
    // A file with both marks keeps the point, so that the odd cell is named by line and column.
    for (Form clear : List.of(Form.POINT, Form.COMMA)) {
      if (columns.stream().anyMatch(cells -> cells.has(clear))) {
        return new Numerals(clear == Form.POINT ? '.' : ',', false);
      }
    }
    for (ColumnCells cells : columns) {
      Form doubt = cells.has(Form.DOUBTFUL_COMMA) ? Form.DOUBTFUL_COMMA : Form.DOUBTFUL_POINT;
      if (cells.has(doubt) && (semicolons || doubt == Form.DOUBTFUL_COMMA)) {
        throw Check.failure(
            "%s: the decimal mark is unclear, since \"%s\" could be a fraction or thousands; pass"
                + " ReadOptions.create().decimalComma() or .decimalPoint()",
            reading.source,
            cells.text(
                IntStream.range(0, cells.size())
                    .filter(row -> cells.form(row) == doubt)
                    .findFirst()
                    .orElseThrow()));
      }
    }
    return new Numerals('.', false);
  }

  /** The value of a cell, or NaN if it is not a finite number. */
  double parse(ColumnCells cells, int row) {
    double value = cells.value(row);
    double thousands = grouped ? Math.rint(1000 * value) : Double.NaN;
    return switch (cells.form(row)) {
      case EMPTY, WHOLE -> value;
      case POINT -> mark == '.' ? value : Double.NaN;
      case COMMA -> mark == ',' ? value : Double.NaN;
      case DOUBTFUL_POINT -> mark == '.' ? value : thousands;
      case DOUBTFUL_COMMA -> mark == ',' ? value : thousands;
      case TEXT -> ungrouped(cells.words(row));
    };
  }

  private double ungrouped(String text) {
    int at = text.indexOf(mark);
    String whole = at < 0 ? text : text.substring(0, at);
    return GROUPED.matcher(whole).matches()
        ? Decimal.parse(
            whole.replaceAll("[.,' ]", "") + (at < 0 ? "" : "." + text.substring(at + 1)))
        : Double.NaN;
  }

  /** A complex number as MATLAB, NumPy, a spreadsheet or an engineer writes it; or else null. */
  static @Nullable Complex complex(String cell) {
    if (cell.indexOf('i') < 0 && cell.indexOf('j') < 0) {
      return null;
    }
    String text = cell.replace(" ", "").replace("*", "").replace("+-", "-").replace(',', '.');
    text = text.startsWith("(") && text.endsWith(")") ? text.substring(1, text.length() - 1) : text;
    int unit = Math.max(text.indexOf('i'), text.indexOf('j'));
    if (text.length() < 2) {
      return null;
    }
    int sign = unit;
    while (sign > 0
        && !("+-".indexOf(text.charAt(sign)) >= 0 && "eE".indexOf(text.charAt(sign - 1)) < 0)) {
      sign--;
    }
    String factor = text.substring(sign, unit);
    boolean leads = factor.isEmpty() || factor.equals("+") || factor.equals("-");
    boolean last = unit == text.length() - 1;
    double real = sign == 0 ? 0 : Decimal.parse(text, 0, sign, '.');
    double imaginary =
        leads
            ? Decimal.parse(factor + (last ? "1" : text.substring(unit + 1)))
            : last ? Decimal.parse(factor) : Double.NaN;
    return Double.isNaN(real) || Double.isNaN(imaginary) ? null : new Complex(real, imaginary);
  }
}
