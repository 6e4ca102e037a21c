package org.beamsmith.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;

/** Finds the table in a text file: its header under any titles, its separator, and its rows. */
public final class SheetParser {
  static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*+|[\\s|:+]*+[-=_]{3}[-=_\\s|:+]*+");

  /** A spreadsheet's error values start with # too, and must not pass for comments. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "\\s*+\"?(?!#N/A|#DIV|#VALUE|#REF|#NUM|#NAME|#NULL|#{3,}+[,;\\t])(#++|%|!|//)");

  /** The start of a row that is numbered as #1 is. */
  static final Pattern NUMBERED = Pattern.compile("\\s*+\"?#\\d++\"?[\\s,;|]++[-+(.]*+\\d");

  /** A comment's mark, unless it heads a column, as # may. */
  static final Pattern MARK = Pattern.compile("^\\s*+(#++|%|!|//)(?![,;\\t|])");

  private static final Pattern NUMBER_START =
      Pattern.compile("(?!.*\\p{L}{4})[-+(]*+[ij]?[.,]?\\d.*");
  private static final Pattern TOKENS = Pattern.compile("[\\s,;|\"]+");

  private final Lines lines;
  private final Reading reading;
  private final TableKind layout;
  private final Map<String, String> roles = new HashMap<>();
  private final Map<Separator, Function<String, List<String>>> splitters =
      new EnumMap<>(Separator.class);

  /** A header on line {@code line}, counted from 1; the rows start after it. */
  private record Candidate(int line, Separator separator, List<String> cells, long score) {}

  /** Prepares to read a file, which must be a table. */
  public SheetParser(Lines lines, TableKind layout) {
    Kind.TABLE.require(lines);
    this.lines = lines;
    this.reading = lines.reading;
    this.layout = layout;
  }

  /** The table under its header. */
  public Sheet sheet() {
    return rows(
        reading.use(Option.HEADER).isEmpty() ? header().orElseThrow(this::noHeader) : given());
  }

  private IllegalArgumentException noHeader() {
    String other = layout.otherReader(lines.head().stream().limit(20).toList());
    if (!other.isEmpty()) {
      return Check.failure("%s: %s", reading.source, other);
    }
    return unknownHeader()
        .orElseGet(
            () ->
                Check.failure(
                    "%s has no header that names its columns; add a first line such as %s, or pass"
                        + " ReadOptions.create().header(...)",
                    reading.source, layout.example()));
  }

  /**
   * The refusal of a header that names nothing known: a line that splits as the rows under it do.
   */
  Optional<IllegalArgumentException> unknownHeader() {
    List<String> head = lines.head();
    int first = firstRow();
    for (int line = first - 1; line >= 0; line--) {
      for (Separator separator : Separator.values()) {
        List<String> cells = split(separator, MARK.matcher(head.get(line)).replaceFirst(""));
        if (cells.size() > 1
            && cells.size() == split(separator, head.get(first)).size()
            && !EMPTY.matcher(head.get(line)).matches()
            && !cells.stream().allMatch(Header::isUnit)) {
          return Optional.of(
              Check.failure(
                  "%s, line %s: the %s headings %s are not recognised. Say what each column is with"
                      + " ReadOptions.create().header(...), in words such as %s, and \"note\" for"
                      + " one to skip",
                  reading.source,
                  line + 1,
                  cells.size(),
                  Reading.list(cells.stream().map(Reading::quoted)),
                  layout.example()));
        }
      }
    }
    return Optional.empty();
  }

  /** The first line that is mostly numbers; failing that, the first with any; counted from 0. */
  private int firstRow() {
    List<String> head = lines.head();
    return DoubleStream.of(0.5, 0.01)
        .mapToObj(
            share ->
                IntStream.range(0, head.size())
                    .filter(i -> isNumbers(head.get(i), share))
                    .findFirst())
        .flatMapToInt(OptionalInt::stream)
        .findFirst()
        .orElse(0);
  }

  private String role(String heading) {
    return roles.computeIfAbsent(heading, text -> layout.roles().apply(Header.of(text)));
  }

  private List<String> split(Separator separator, String line) {
    return splitters.computeIfAbsent(separator, Separator::splitter).apply(line);
  }

  static boolean isSkipped(String line) {
    int at = line.startsWith("-") ? 1 : 0;
    while (at < line.length() && line.charAt(at) == ' ') {
      at++;
    }
    return !(at < line.length() && Character.isLetterOrDigit(line.charAt(at)))
        && (EMPTY.matcher(line).matches() || COMMENT.matcher(line).lookingAt());
  }

  private static List<String> tokens(String line) {
    return TOKENS.splitAsStream(line).filter(token -> !token.isEmpty()).limit(1000).toList();
  }

  private static boolean isNumbers(String line, double share) {
    List<String> tokens = tokens(line);
    return tokens.stream().filter(Numerals::looksNumeric).count() >= share * tokens.size()
        && !isSkipped(line);
  }

  /** The user's header, placed above the first line that is mostly numbers. */
  private Candidate given() {
    List<String> headings = reading.use(Option.HEADER);
    List<String> head = lines.head();
    int first = firstRow();
    return Arrays.stream(Separator.values())
        .filter(separator -> separator != Separator.COMMA || reading.use(Option.MARK) != ',')
        .filter(separator -> split(separator, head.get(first)).size() == headings.size())
        .findFirst()
        .map(separator -> new Candidate(first, separator, headings, 0))
        .orElseThrow(
            () ->
                Check.failure(
                    "%s, line %s: it does not have the %s cells of the header that was passed",
                    reading.source, first + 1, headings.size()));
  }

  /** Of the lines before the numbers begin, the last that names the most columns. */
  private Optional<Candidate> header() {
    List<String> head = lines.head();
    List<Candidate> found = new ArrayList<>();
    int line = 0;
    for (; line < head.size() && (found.isEmpty() || !isNumbers(head.get(line), 0.5)); line++) {
      String text = head.get(line);
      if (isNumbers(text, 1) && tokens(text).size() > 1) {
        return Optional.empty();
      }
      boolean comment = isSkipped(text);
      for (Separator separator : Separator.values()) {
        List<String> cells = split(separator, MARK.matcher(text).replaceFirst(""));
        if (separator.isSpace() && cells.size() > 1000 && text.contains("\",\"")) {
          continue;
        }
        long score = cells.stream().filter(cell -> !role(cell).isEmpty()).count();
        // Words in a title are not a header, unless most of them name a column.
        boolean whole = cells.size() == 1 || (!comment && cells.size() == 2);
        if (score > 0 && (!separator.isSpace() || score > 1 || whole)) {
          found.add(new Candidate(line + 1, separator, cells, score));
        }
      }
    }
    String first = line < head.size() ? head.get(line) : "";
    return found.stream()
        .max(
            Comparator.comparing((Candidate c) -> fits(c, first))
                .thenComparingLong(Candidate::score)
                .thenComparingInt(Candidate::line)
                .thenComparing(
                    c -> c.cells().size() > 1 && (!c.separator().isSpace() || !first.isEmpty()))
                .thenComparing(Candidate::separator, Comparator.reverseOrder()));
  }

  /** Whether the first row of numbers splits as this header does. */
  private boolean fits(Candidate header, String row) {
    int cells = split(header.separator(), row).size();
    if (header.separator().isSpace()) {
      return cells == header.cells().size() && !row.contains(";");
    }
    return header.cells().size() == 1
        ? cells == 1 && !row.matches(".*\\d[\\s;|]+[-+.\\d].*")
        : cells > 1;
  }

  private Sheet rows(Candidate header) {
    reading.require(
        header.cells().size() <= Separator.MOST_COLUMNS,
        "%s has more than the limit of %s columns",
        Separator.MOST_COLUMNS);
    List<String> headings = new ArrayList<>(header.cells());
    SheetBuilder sheet = new SheetBuilder(reading, layout, headings.size());

    int firstMarked = 0;
    boolean unmarked = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      boolean above = lines.number() <= header.line();
      boolean marked = !above && isSkipped(line);
      if (above || (marked && !isLabelledRow(header, line))) {
        if (!EMPTY.matcher(line).matches()
            && (lines.number() != header.line() || !reading.use(Option.HEADER).isEmpty())) {
          sheet.skip(lines.number(), line);
        }
        continue;
      }
      List<String> cells = cells(header, line);
      if (sheet.size() == 0 && cells.stream().allMatch(c -> c.isEmpty() || Header.isUnit(c))) {
        addUnits(headings, cells);
        continue;
      }
      sheet.add(lines.number(), cells);
      firstMarked = marked && firstMarked == 0 ? lines.number() : firstMarked;
      unmarked |= !marked;
      if (firstMarked > 0 && unmarked) {
        throw Check.failure(
            "%s, line %s: it could be a numbered row or a row that is commented out; delete either"
                + " the mark at its start or the line",
            reading.source, firstMarked);
      }
    }
    reading.note("A table of %s rows.", sheet.size());

    return sheet.build("line", headings, header.separator() == Separator.SEMICOLON);
  }

  /**
   * A row such as "#1,0,0.4", whose first cell is a label. It need not be a sound row: a fault in
   * it must be refused as in any other, and not make a comment of it.
   */
  private boolean isLabelledRow(Candidate header, String line) {
    List<String> cells = split(header.separator(), line);
    int width = header.cells().size();
    boolean numbered = NUMBERED.matcher(line).lookingAt();
    String lead = role(header.cells().get(0));
    if (!lead.isEmpty() && !lead.equals(ElementTable.MAYBE_WEIGHT)) {
      return numbered && cells.size() == width + 1 && startsAsNumber(cells.get(width));
    }
    List<String> rest =
        header.separator().isSpace() && cells.size() == width + 1
            ? cells.subList(1, cells.size())
            : cells;
    int[] known =
        IntStream.range(1, Math.min(width, rest.size()))
            .filter(c -> !role(header.cells().get(c)).isEmpty())
            .toArray();
    long numbers = Arrays.stream(known).filter(c -> startsAsNumber(rest.get(c))).count();
    // Words part at spaces too, so there a remark with a number in it must not pass for a row.
    boolean fits =
        header.separator().isSpace()
            ? rest.size() <= width && numbers == known.length
            : 2 * numbers >= known.length;
    return numbered || (numbers > 0 && fits);
  }

  /** A number, perhaps with a unit or a slip of the hand in it, but not with a word. */
  private static boolean startsAsNumber(String cell) {
    return NUMBER_START.matcher(cell).matches();
  }

  /** Whether a title or a comment is numbers, but for a label at most. */
  static boolean looksLikeRow(String line) {
    List<String> cells = tokens(MARK.matcher(line).replaceFirst(""));
    long numbers = cells.stream().filter(Numerals::looksNumeric).count();
    return numbers > 0 && cells.size() - numbers <= (numbers > 1 ? 1 : 0);
  }

  private List<String> cells(Candidate header, String line) {
    List<String> cells = split(header.separator(), line);
    int wanted = header.cells().size();
    if (header.separator() == Separator.WIDE_SPACE && cells.size() != wanted) {
      cells = split(Separator.SPACE, line);
    }
    if (cells.size() < wanted && Numerals.looksNumeric(header.cells().get(wanted - 1))) {
      throw Check.failure(
          "%s, line %s: the header ends in a number, as if a row had run into it",
          reading.source, header.line());
    }
    if (cells.size() > wanted || (header.separator().isSpace() && cells.size() < wanted)) {
      throw lines.problem(
          "it has %s cells and the header has %s%s",
          cells.size(),
          wanted,
          header.separator() == Separator.COMMA
              ? "; if commas are also the decimal mark, save the file with semicolons between cells"
              : "");
    }
    return cells;
  }

  /** Some programs put the units on a line of their own, under the names. */
  private static void addUnits(List<String> headings, List<String> units) {
    for (int c = 0; c < units.size(); c++) {
      String unit = units.get(c).replaceAll("[()\\[\\]]", "");
      if (!unit.isEmpty()
          && !Header.of("x (" + unit + ")").unit().equals(Header.of(headings.get(c)).unit())) {
        headings.set(c, headings.get(c) + " (" + unit + ")");
      }
    }
  }
}
