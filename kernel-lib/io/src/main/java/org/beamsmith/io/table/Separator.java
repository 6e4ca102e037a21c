package org.beamsmith.io.table;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamsmith.numeric.Lazy;

/** What parts the cells of a line. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),

  /** Two spaces or more, so that a heading may have several words. */
  WIDE_SPACE(' '),
  SPACE(' ');

  /** A line is split into no more than one cell over this. */
  static final int MOST_COLUMNS = 100_000;

  /** A word with any brackets that follow it, or something in quotes. */
  private static final Pattern WORD =
      Pattern.compile(
          "\"[^\"]*+\"|(?:[^\\s(\\[]++|\\s{0,9}+\\([^)]{0,99}+\\)|\\s{0,9}+\\[[^]]{0,99}+]|[(\\[]){1,50}");

  private static final Pattern WIDE = Pattern.compile("(?<!\\s)\\s{2,}+(?![(\\[\\])])");

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  boolean isSpace() {
    return mark == ' ';
  }

  /** Splits lines into stripped cells, without any empty ones at the end. */
  Function<String, List<String>> splitter() {
    if (isSpace()) {
      return this::bySpaces;
    }
    Lazy<CsvParser> quoted = new Lazy<>(this::parser);
    return line -> {
      List<String> cells = line.indexOf('"') < 0 ? byMark(line) : byParser(quoted.get(), line);
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      return cells;
    };
  }

  private List<String> byMark(String line) {
    List<String> cells = new ArrayList<>();
    for (int from = 0; from <= line.length() && cells.size() <= MOST_COLUMNS; ) {
      int at = line.indexOf(mark, from);
      int to = at < 0 ? line.length() : at;
      cells.add(line.substring(from, to).strip());
      from = to + 1;
    }
    return cells;
  }

  private List<String> byParser(CsvParser parser, String line) {
    if (line.length() > MOST_COLUMNS
        && line.chars().filter(c -> c == mark).count() >= MOST_COLUMNS) {
      return byMark(line);
    }
    List<String> cells = new ArrayList<>();
    for (String cell : Objects.requireNonNullElse(parser.parseLine(line), new String[0])) {
      cells.add(cell.strip());
    }
    return cells;
  }

  private CsvParser parser() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(mark);
    settings.setCommentProcessingEnabled(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(MOST_COLUMNS + 1);
    settings.setInputBufferSize(1024);
    settings.setReadInputOnSeparateThread(false);
    return new CsvParser(settings);
  }

  private List<String> bySpaces(String line) {
    List<String> cells = new ArrayList<>();
    int from = 0;
    for (int at = 0; at <= line.length() && cells.size() <= MOST_COLUMNS; at++) {
      char c = at < line.length() ? line.charAt(at) : ' ';
      if (c <= ' ') {
        if (at > from) {
          cells.add(line.substring(from, at));
        }
        from = at + 1;
      } else if ((c > '9' && c != 'e' && c != 'E') || c == '"' || c == '(') {
        return byWords(line);
      }
    }
    return cells;
  }

  private List<String> byWords(String line) {
    Stream<String> words =
        this == WIDE_SPACE && line.chars().anyMatch(Character::isLetter)
            ? WIDE.splitAsStream(line.strip())
            : WORD.matcher(line).results().map(word -> word.group());
    return words.limit(MOST_COLUMNS + 1).map(word -> word.replace("\"", "").strip()).toList();
  }
}
