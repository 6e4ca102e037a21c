package org.beamsmith.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Work;

/** Finds the table in a text file: its header under any titles, its separator, and its rows. */
final class SheetParser {
  private static final int MOST_PREAMBLE = 1000;
  private static final int MOST_CELLS = 10_000_000;
  private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*|[\\s|:+]*[-=_]{3}[-=_\\s|:+]*");

  /** A spreadsheet's error values start with # too, and must not pass for comments. */
  private static final Pattern COMMENT =
      Pattern.compile("(?!#N/A|#DIV|#VALUE|#REF|#NUM|#NAME|#NULL|#{3,}[,;\\t])(#+|%|!|//)");

  private static final Pattern TOKENS = Pattern.compile("[\\s,;|\"]+");

  private final String source;
  private final List<String> lines;
  private final Function<Header, String> roles;

  private record Candidate(int line, Separator separator, List<String> cells, long score) {}

  private SheetParser(String source, List<String> lines, Function<Header, String> roles) {
    this.source = source;
    this.lines = lines;
    this.roles = roles;
  }

  /** {@code roles} names what a heading stands for, or gives an empty string. */
  static Sheet parse(
      String source,
      List<String> lines,
      Function<Header, String> roles,
      String example,
      ReadOptions options) {
    SheetParser parser = new SheetParser(source, lines, roles);
    Candidate header =
        parser
            .header()
            .orElseThrow(
                () ->
                    Check.failure(
                        "%s has no header that names its columns; add a first line such as %s",
                        source, example));
    return parser.sheet(header, options);
  }

  private static boolean isSkipped(String line) {
    return EMPTY.matcher(line).matches() || COMMENT.matcher(line.strip()).lookingAt();
  }

  private static boolean isNumbers(String line, double share) {
    List<String> tokens = TOKENS.splitAsStream(line).filter(token -> !token.isEmpty()).toList();
    return !isSkipped(line)
        && tokens.stream().filter(Numerals::looksNumeric).count() >= share * tokens.size();
  }

  /** Of the lines before the numbers begin, the last that names the most columns. */
  private Optional<Candidate> header() {
    List<Candidate> found = new ArrayList<>();
    int line = 0;
    for (;
        line < Math.min(lines.size(), MOST_PREAMBLE)
            && (found.isEmpty() || !isNumbers(lines.get(line), 0.5));
        line++) {
      String text = lines.get(line);
      if (isNumbers(text, 1) && TOKENS.splitAsStream(text.strip()).count() > 1) {
        return Optional.empty();
      }
      for (Separator separator : Separator.values()) {
        List<String> cells =
            separator.splitter().apply(text.replaceFirst("^\\s*(#+|%|!|//)(?![,;\\t|])", ""));
        long score = cells.stream().filter(cell -> !roles.apply(Header.of(cell)).isEmpty()).count();
        // Words in a title are not a header, unless most of them name a column.
        if (score > 0 && (!separator.isSpace() || score > 1 || cells.size() == 1)) {
          found.add(new Candidate(line, separator, cells, score));
        }
      }
    }
    String first = line < lines.size() ? lines.get(line) : "";
    return found.stream()
        .max(
            Comparator.comparing((Candidate c) -> fits(c, first))
                .thenComparingLong(Candidate::score)
                .thenComparingInt(Candidate::line)
                .thenComparing(Candidate::separator, Comparator.reverseOrder()));
  }

  /** Whether the first row of numbers splits as this header does. */
  private static boolean fits(Candidate header, String row) {
    int cells = header.separator().splitter().apply(row).size();
    return header.separator().isSpace()
        ? cells == header.cells().size() && !row.contains(";")
        : cells > 1 || header.cells().size() == 1;
  }

  private Sheet sheet(Candidate header, ReadOptions options) {
    Function<String, List<String>> splitter = header.separator().splitter();
    List<String> headings = new ArrayList<>(header.cells());
    List<Sheet.Row> rows = new ArrayList<>();
    int most = Math.min(TextFile.MOST_ROWS, MOST_CELLS / headings.size());
    Check.that(
        lines.stream().skip(header.line() + 1).filter(line -> !isSkipped(line)).count() <= most,
        "%s has more than the limit of %s rows",
        source,
        most);
    for (int i = header.line() + 1; i < lines.size(); i++) {
      if (isSkipped(lines.get(i))) {
        continue;
      }
      Work.checkInterrupt();
      List<String> cells = splitter.apply(lines.get(i));
      if (cells.size() > headings.size()
          || (header.separator().isSpace() && cells.size() < headings.size())) {
        throw Check.failure(
            "%s, line %s: it has %s cells and the header has %s%s",
            source,
            i + 1,
            cells.size(),
            headings.size(),
            header.separator() == Separator.COMMA
                ? "; if commas are also the decimal mark, save the file with semicolons between"
                    + " cells"
                : "");
      }
      if (rows.isEmpty() && isUnits(cells)) {
        IntStream.range(0, cells.size())
            .filter(c -> !cells.get(c).isEmpty())
            .forEach(
                c ->
                    headings.set(
                        c,
                        headings.get(c) + " (" + cells.get(c).replaceAll("[()\\[\\]]", "") + ")"));
      } else {
        rows.add(new Sheet.Row(i + 1, cells));
      }
    }
    return new Sheet(
        source, "line", headings, rows, header.separator() == Separator.SEMICOLON, roles, options);
  }

  /** Some programs put the units on a line of their own, under the names. */
  private static boolean isUnits(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || Header.isUnit(cell));
  }
}
