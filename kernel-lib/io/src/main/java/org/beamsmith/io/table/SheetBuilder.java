package org.beamsmith.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.io.text.Comment;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Option;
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
  final TableKind layout;
  final List<Comment> comments = new ArrayList<>();
  final List<ColumnCells> columns;
  final IntStream.Builder numbers = IntStream.builder();
  private final List<Integer> skipped = new ArrayList<>();
  private final List<Integer> leftOut = new ArrayList<>();
  private int nextBlock;
  private int size;
  private long text;

  SheetBuilder(Reading reading, TableKind layout, int width) {
    this.reading = reading;
    this.layout = layout;

    this.columns = Stream.generate(ColumnCells::new).limit(width).toList();
  }

  /**
   * The sheet that a Tablesaw table makes. Tablesaw keeps NaN as a missing value, so among rows
   * that are all numbers an empty one is refused.
   */
  public static Sheet of(Table table, TableKind layout, Reading reading) {
    List<String> passed = reading.use(Option.HEADER);
    List<String> headings = passed.isEmpty() ? table.columnNames() : passed;
    Check.size("the header", headings.size(), table.columnCount(), "column");
    SheetBuilder sheet = new SheetBuilder(reading, layout, headings.size());
    boolean numbers = table.columns().stream().allMatch(NumericColumn.class::isInstance);
    for (int r = 0; r < table.rowCount(); r++) {
      int row = r;
      if (!numbers && table.columns().stream().allMatch(column -> text(column, row).isEmpty())) {
        reading.warn("row %s is empty, and is left out.", row + 1);
        continue;
      }
      sheet.startRow(row + 1);
      for (int c = 0; c < headings.size(); c++) {
        String text = text(table.column(c), row);
        if (table.column(c) instanceof NumericColumn && !text.isEmpty()) {
          sheet.columns.get(c).add(Double.parseDouble(text));
        } else {
          sheet.columns.get(c).add(text);
        }
      }
    }
    reading.note("A table of %s rows.", sheet.size);
    return sheet.build("row", headings.stream().map(Lines::plain).toList(), false);
  }

  private static String text(Column<?> column, int row) {
    return column.isMissing(row) ? "" : Lines.plain(column.getUnformattedString(row)).strip();
  }

  /** Takes in a title or a comment. */
  void skip(int line, String text) {
    Comment.keep(comments, line, text);
    skipped.add(line);
    if (SheetParser.looksLikeRow(text)) {
      leftOut.add(line);
    }
    nextBlock = size > 0 && SWEPT.matcher(text).lookingAt() ? line : nextBlock;
    reading.require(skipped.size() <= layout.mostRows(), "%s has too many comments");
  }

  /** The number of rows so far. */
  int size() {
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
  void add(int line, List<String> cells) {
    startRow(line);
    for (int c = 0; c < columns.size(); c++) {
      text += columns.get(c).add(c < cells.size() ? cells.get(c) : "");
    }
    if (text > MOST_TEXT) {
      throw Check.failure("%s has too many cells that are not numbers", reading.source);
    }
  }

  /** The sheet. {@code rowWord} is what a refusal calls a row. */
  Sheet build(String rowWord, List<String> headings, boolean semicolons) {
    reading.require(size > 0, "%s has a header but no rows");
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
