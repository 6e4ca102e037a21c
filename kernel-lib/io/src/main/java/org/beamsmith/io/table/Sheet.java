package org.beamsmith.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.ColumnCells.Form;
import org.beamsmith.io.table.StatedUnits.Subject;
import org.beamsmith.io.text.Comment;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/**
 * A table whose columns have roles. It names the line and column of whatever is wrong, and keeps
 * track of the columns that are read, so that {@link #account} can answer for the rest.
 */
public final class Sheet {
  static final String IGNORED = "ignored";
  private static final Pattern LABEL =
      Pattern.compile(
          "(name|label|note|comment|remark|description|id|serial)s?(no|number|name|id)?");

  /** These name the rows, unless they hold fractions: a "source" of 0.4 is a weight. */
  private static final Pattern MEMBER =
      Pattern.compile(
          "(element|elem|port|source|ant|antenna|station|stand|tile|dish)s?(no|nr|num|number|name|id|idx|index)?");

  private static final Pattern RECORD =
      Pattern.compile(
          "temp|temperature|humidity|date|time(stamp)?|cost|price|mass|s11|[rz]in"
              + "|.*(vswr|returnloss|reflection|impedance|resistance|reactance).*");

  /** Words under such a heading are a setting, as "inverted" is under "polarity". */
  private static final Pattern SETTING =
      Pattern.compile(".*(state|status|enable|active|pol|sign|feed|mode|orient).*");

  private static final Pattern TOTAL = Pattern.compile("(?i)(total|sum|mean|average)\\W*");
  private static final Pattern COUNTER =
      Pattern.compile("n|m|k|no|nr|num|number|idx|index|row|col|column|ix|iy|channel|ch|subarray");
  private static final Pattern UNNAMED = Pattern.compile("|i|j|unnamed\\d+|c\\d+");

  /** Text that carries a value: it starts as a number does, or is a switch or a sign. */
  private static final Pattern VALUE =
      Pattern.compile(
          "(?i)[-+(\\[.]*+\\d.*|[-+]?[ij]|\\+|on|off|yes|no|true|false|failed|dead|disabled|.*\\d\\.\\d.*|exp\\(.*");

  public final Reading reading;
  public final String source;
  private final TableKind layout;
  private final List<Comment> comments;
  private final StatedUnits units;
  private final String rowWord;
  private final List<Header> headers = new ArrayList<>();
  private final List<String> roles = new ArrayList<>();
  private final List<ColumnCells> columns;
  private final int[] lines;
  private final Numerals numerals;
  private final BitSet used = new BitSet();

  Sheet(SheetBuilder parts, String rowWord, List<String> headings, boolean semicolons) {
    this.reading = parts.reading;
    this.source = reading.source;
    this.layout = parts.layout;
    this.comments = parts.comments;
    this.units = new StatedUnits(source, comments);
    this.rowWord = rowWord;
    this.columns = parts.columns;
    this.lines = parts.numbers.build().toArray();
    List<ColumnCells> known = new ArrayList<>();
    for (int c = 0; c < headings.size(); c++) {
      Header header = Header.of(headings.get(c));
      String inCells = columns.get(c).unit;
      headers.add(header.lacksUnit() && !inCells.isEmpty() ? header.withUnit(inCells) : header);
      boolean ignored =
          reading.use(Option.IGNORED).stream().anyMatch(header.text().strip()::equalsIgnoreCase);
      roles.add(ignored ? IGNORED : layout.roles().apply(header));
      if (!ignored && !roles.get(c).isEmpty()) {
        known.add(columns.get(c));
      }
    }
    for (String name : reading.use(Option.IGNORED)) {
      if (headings.stream().map(String::strip).noneMatch(name::equalsIgnoreCase)) {
        reading.warn(
            "the option ignore had no effect on %s; no column is headed so.", Reading.quoted(name));
      }
    }
    this.numerals = Numerals.of(reading, known, semicolons);
    if (numerals.mark() == ',') {
      reading.note("Commas are decimal marks.");
    }
  }

  /** The number of rows. */
  public int size() {
    return lines.length;
  }

  /** The number of columns. */
  public int width() {
    return headers.size();
  }

  /** The line of the file that a row is on. */
  public int line(int row) {
    return lines[row];
  }

  /** A column's heading. */
  public Header header(int column) {
    return headers.get(column);
  }

  /** The frequency in hertz that the titles and comments state, or 0. */
  public double statedHz() {
    return StatedFrequency.in(comments);
  }

  /** Whether a title or a comment holds these words. */
  public boolean mentions(String regex) {
    return comments.stream()
        .anyMatch(comment -> Pattern.compile(regex).matcher(comment.text()).find());
  }

  /** The heading, with the unit that a title or a comment states if it has none of its own. */
  Header header(int column, Subject subject) {
    headers.set(column, units.applyTo(header(column), subject));
    return header(column);
  }

  /** What a column stands for, or an empty string. */
  public String role(int column) {
    return roles.get(column);
  }

  void assign(int column, String role) {
    roles.set(column, role);
  }

  /** The columns with a role. */
  public int[] all(String role) {
    return IntStream.range(0, width()).filter(c -> roles.get(c).equals(role)).toArray();
  }

  /** The one column with a role, if any. */
  public OptionalInt find(String role) {
    int[] found = all(role);
    if (found.length > 1) {
      throw Check.failure(
          "%s: the columns %s all give the %s; keep one", source, headings(found), role);
    }
    return Arrays.stream(found).findFirst();
  }

  /** The one column with a role. */
  public int require(String role) {
    return find(role).orElseThrow(() -> lacking("has no column for the " + role));
  }

  /** The refusal of a table that lacks something, which names its reader if it has another. */
  public IllegalArgumentException lacking(String what) {
    String other =
        layout.otherReader(List.of(String.join(",", headers.stream().map(Header::text).toList())));
    return Check.failure(
        "%s %s; its columns are %s%s",
        source,
        what,
        headings(IntStream.range(0, width()).toArray()),
        other.isEmpty() ? ". To rename them, pass ReadOptions.create().header(...)" : ": " + other);
  }

  /** The headings of columns, for a message. */
  public String headings(int... which) {
    return Reading.list(Arrays.stream(which).mapToObj(c -> Reading.quoted(header(c).text())));
  }

  /**
   * Answers for every column that was not read. An unknown one is refused unless it is harmless, as
   * labels and counters are, or the reader knows that it cannot matter.
   */
  public void account(IntPredicate couldMatter) {
    int[] unused = IntStream.range(0, width()).filter(c -> !used.get(c)).toArray();
    for (int c : unused) {
      if (roles.get(c).isEmpty() && couldMatter.test(c) && !isHarmless(c)) {
        throw Check.failure(
            "%s: column %s %s is not recognised, and its values could change the result; rename"
                + " it, or pass ReadOptions.create().ignore(%s)",
            source, c + 1, headings(c), headings(c));
      }
      if (roles.get(c).isEmpty()
          && TOTAL.matcher(columns.get(c).words(size() - 1)).matches()
          && !TOTAL.matcher(columns.get(c).words(0)).matches()) {
        throw problem(size() - 1, c, "this row sums up the others; delete it");
      }
    }
    reading.note(
        "Columns used: %s.",
        Reading.list(used.stream().mapToObj(c -> headings(c) + unitWords(header(c).unit()))));
    if (unused.length > 0) {
      reading.note("Columns skipped: %s.", headings(unused));
    }
  }

  private static String unitWords(String unit) {
    return unit.isEmpty()
        ? ""
        : unit.matches("ratio|linear")
            ? " linear"
            : " in "
                + unit.replace("db", "dB")
                    .replace("uv", "µV")
                    .replace("mv", "mV")
                    .replace("hz", "Hz");
  }

  /**
   * Whether a column is of a kind that is logged beside amplitudes and phases, and changes neither.
   * Without them it could stand in their place, as a reactance or a reflection does.
   */
  public boolean isRecord(int column) {
    return RECORD.matcher(header(column).name()).matches();
  }

  private boolean isHarmless(int column) {
    ColumnCells cells = columns.get(column);
    String name = header(column).name();
    if (LABEL.matcher(name).matches() || (UNNAMED.matcher(name).matches() && counts(column))) {
      return true;
    }
    if (MEMBER.matcher(name).matches()) {
      return everyRow(row -> !(Math.abs(cells.value(row) % 1) > 0)) && !isComplex(column);
    }
    if (everyRow(row -> Double.isNaN(cells.value(row)))) {
      boolean varies = !everyRow(row -> cells.words(row).equals(cells.words(0)));
      return !(name.matches(".*units?") && !cells.words(0).isEmpty())
          && !(varies && SETTING.matcher(name).matches())
          && everyRow(row -> !VALUE.matcher(cells.words(row)).matches());
    }
    // Under a lone letter, whole numbers that rise and fall alike are a taper such as 1, 3, 3, 1.
    boolean taper =
        name.length() == 1
            && !isConstant(column)
            && everyRow(row -> cells.value(row) == cells.value(size() - 1 - row));
    return (COUNTER.matcher(name).matches() || header(column).text().equals("#"))
        && !taper
        && everyRow(row -> cells.value(row) % 1 == 0 || cells.form(row) == Form.EMPTY);
  }

  private boolean everyRow(IntPredicate test) {
    return IntStream.range(0, size()).allMatch(test);
  }

  /** Whether a column runs 0, 1, 2 or 1, 2, 3. */
  boolean counts(int column) {
    ColumnCells cells = columns.get(column);
    double first = cells.value(0);
    return (first == 0 || first == 1) && everyRow(row -> cells.value(row) == first + row);
  }

  /** Whether a column holds two or more whole numbers, each above the last. */
  boolean risesByWholes(int column) {
    ColumnCells cells = columns.get(column);
    return size() > 1
        && everyRow(
            row ->
                cells.value(row) == Math.rint(cells.value(row))
                    && (row == 0 || cells.value(row) > cells.value(row - 1)));
  }

  /** Whether a column holds one number throughout. It does not count as read. */
  public boolean isConstant(int column) {
    ColumnCells cells = columns.get(column);
    return everyRow(row -> cells.value(row) == cells.value(0));
  }

  /** Whether a column holds nothing but zeros. It does not count as read. */
  boolean isZero(int column) {
    return isConstant(column) && columns.get(column).value(0) == 0;
  }

  /** A cell as text. */
  public String text(int row, int column) {
    used.set(column);
    return columns.get(column).text(row);
  }

  /** The refusal of a cell. */
  public IllegalArgumentException problem(int row, int column, String what) {
    return Check.failure(
        "%s, %s %s, column %s (%s): %s",
        source, rowWord, lines[row], column + 1, headings(column), what);
  }

  /** The refusal of a column's unit. */
  public IllegalArgumentException badUnit(int column, String allowed) {
    return Check.failure(
        "%s: the column %s %sneeds a unit in its header that is %s%s",
        source,
        headings(column),
        header(column).lacksUnit() ? "" : "has a unit that cannot be used here; it ",
        allowed,
        width() == 1
            ? "; for a bare list, pass ReadOptions.create().header(\"weight (linear)\")"
            : "");
  }

  /** A cell as a finite number, or in a column of decibels also minus infinity. */
  public double number(int row, int column) {
    used.set(column);
    ColumnCells cells = columns.get(column);
    if (row == cells.oddUnitRow
        || !(cells.unit.isEmpty() || cells.unit.equals(header(column).unit()))) {
      throw problem(row, column, "its unit is not that of the header or of the cells above");
    }
    double value = numerals.parse(cells, row);
    if (!Double.isNaN(value)) {
      return value;
    }
    String cell = cells.text(row);
    if (header(column).isDecibels() && cell.matches("(?i)-(inf|infinity|∞)")) {
      return Double.NEGATIVE_INFINITY;
    }
    throw problem(
        row,
        column,
        cell.isEmpty()
            ? "the cell is empty"
            : Reading.quoted(cell)
                + " is not a number"
                + (cells.form(row) == Form.TEXT
                    ? ""
                    : " with the decimal mark that the other cells use"));
  }

  /** A column as numbers. */
  public double[] numbers(int column) {
    return Vectors.of(size(), row -> number(row, column));
  }

  /** Whether any cell of a column is written as a complex number. */
  public boolean isComplex(int column) {
    ColumnCells cells = columns.get(column);
    return cells.has(Form.TEXT) && !everyRow(row -> Numerals.complex(cells.words(row)) == null);
  }

  /** A column of complex and real numbers. */
  public Phasors complexNumbers(int column) {
    used.set(column);
    return Phasors.of(
        size(),
        row -> {
          Complex value = Numerals.complex(columns.get(column).words(row));
          return value != null ? value : new Complex(number(row, column));
        });
  }

  /** A column of frequencies, in hertz. */
  public double[] hertz(int column) {
    Double unit = Header.HERTZ.get(header(column).unit());
    if (unit == null) {
      throw badUnit(column, "Hz, kHz, MHz or GHz");
    }
    return Vectors.times(numbers(column), unit);
  }

  /** A column of directions, in degrees. */
  public double[] degrees(int column) {
    return degrees(column, Subject.ANGLE);
  }

  /** A column of phases, in degrees. */
  public double[] phasesDeg(int column) {
    return degrees(column, Subject.PHASE);
  }

  /** With no unit, angles must be too large for radians, or all zero. */
  private double[] degrees(int column, Subject subject) {
    Header header = header(column, subject);
    double[] values = numbers(column);
    double largest = Vectors.maxAbs(values);
    if (header.unit().equals("rad")) {
      return Vectors.map(values, Math::toDegrees);
    }
    if (header.unit().equals("deg") || (header.lacksUnit() && (largest == 0 || largest > 7))) {
      headers.set(column, header.withUnit("deg"));
      return values;
    }
    throw badUnit(column, "(deg) or (rad)");
  }
}
