package org.beamsmith.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.io.text.Hints;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Gathers a {@link Sheet} row by row, within the limits on its size. */
public final class SheetBuilder {
  private static final int MOST_CELLS = 25_000_000;
  private static final int MOST_TEXT = 300_000_000;

  /** A comment that heads a block of a sweep, as "# phi = 90" does. */
  private static final Pattern SWEPT =
      Pattern.compile("(?i)\\W*+(f|freq\\w*+|phi|theta)(\\W*+([kmg]?hz|deg))?\\W++\\d");

  final Reading reading;
  final Layout layout;
  final Remarks remarks;
  final List<Cells> columns;
  final IntStream.Builder numbers = IntStream.builder();
  private final List<Integer> skipped = new ArrayList<>();
  private final List<Integer> leftOut = new ArrayList<>();
  private int nextBlock;
  private int size;
  private long text;

  /** Starts an empty table of so many columns. */
  public SheetBuilder(Reading reading, Layout layout, int width) {
    this.reading = reading;
    this.layout = layout;
    this.remarks = new Remarks(reading.source);
    this.columns = Stream.generate(Cells::new).limit(width).toList();
  }

  /** The sheet that a Tablesaw table makes. */
  public static Sheet of(Table table, Layout layout, Hints hints) {
    SheetBuilder sheet =
        new SheetBuilder(new Reading("the table", hints), layout, table.columnCount());
    for (int r = 0; r < table.rowCount(); r++) {
      int row = r;
      if (table.columns().stream().allMatch(c -> c.isMissing(row) || isBlank(c, row))) {
        continue;
      }
      sheet.startRow(row + 1);
      for (int c = 0; c < table.columnCount(); c++) {
        Column<?> column = table.column(c);
        if (column instanceof NumericColumn && !column.isMissing(row)) {
          sheet.columns.get(c).add(Double.parseDouble(column.getUnformattedString(row)));
        } else {
          sheet
              .columns
              .get(c)
              .add(column.isMissing(row) ? "" : Lines.plain(column.getString(row)).strip());
        }
      }
    }
    sheet.reading.note("A table of %s rows.", sheet.size);
    return sheet.build("row", table.columnNames().stream().map(Lines::plain).toList(), false);
  }

  private static boolean isBlank(Column<?> column, int row) {
    return !(column instanceof NumericColumn) && column.getString(row).isBlank();
  }

  /** Takes in a title or a comment. */
  void skip(int line, String text) {
    remarks.add(line, text);
    skipped.add(line);
    if (SheetParser.looksLikeRow(text)) {
      leftOut.add(line);
    }
    nextBlock = size > 0 && SWEPT.matcher(text).lookingAt() ? line : nextBlock;
    Check.that(skipped.size() <= layout.mostRows(), "%s has too many comments", reading.source);
  }

  /** The number of rows so far. */
  public int size() {
    return size;
  }

  void startRow(int number) {
    int most = Math.min(layout.mostRows(), MOST_CELLS / Math.max(1, columns.size()));
    if (++size > most) {
      throw Check.failure("%s has more than the limit of %s rows", reading.source, most);
    }
    if (nextBlock > 0) {
      throw Check.failure(
          "%s, line %s: this comment starts the rows of another frequency or cut; give that in a"
              + " column, or keep one block",
          reading.source, nextBlock);
    }
    numbers.add(number);
  }

  /** Adds the row on a line; cells that are missing at its end are empty. */
  public void add(int line, List<String> cells) {
    startRow(line);
    for (int c = 0; c < columns.size(); c++) {
      text += columns.get(c).add(c < cells.size() ? cells.get(c) : "");
    }
    if (text > MOST_TEXT) {
      throw Check.failure("%s has too many cells that are not numbers", reading.source);
    }
  }

  /** The sheet. {@code rowWord} is what a refusal calls a row. */
  public Sheet build(String rowWord, List<String> headings, boolean semicolons) {
    Check.that(size > 0, "%s has a header but no rows", reading.source);
    if (!skipped.isEmpty()) {
      reading.note(
          "Titles and comments, not data: line %s.",
          Reading.list(skipped.stream().map(String::valueOf)));
    }
    if (!leftOut.isEmpty()) {
      reading.warn(
          "the numbers on line %s are in a title or a comment, and are left out.",
          Reading.list(leftOut.stream().map(String::valueOf)));
    }
    return new Sheet(this, rowWord, headings, semicolons);
  }
}
