package org.beamsmith.io;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.beamsmith.numeric.Check;

/** What parts the cells of a line. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),

  /** Two spaces or more, so that a heading may have several words. */
  WIDE_SPACE(' '),
  SPACE(' ');

  private static final int MOST_COLUMNS = 1000;

  /** A word with any brackets that follow it, or something in quotes. */
  private static final Pattern WORD =
      Pattern.compile(
          "\"[^\"]*+\"|(?:[^\\s(\\[]++|\\s*+\\([^)]*+\\)|\\s*+\\[[^]]*+]|[(\\[]){1,50}");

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
      return line ->
          this == WIDE_SPACE
                  && line.chars().anyMatch(Character::isLetter)
                  && !line.matches("[-+\\d.,eE\\s]*")
              ? List.of(line.strip().split("\\s{2,}(?![\\s(\\[\\])])", -1))
              : WORD.matcher(line)
                  .results()
                  .map(word -> word.group().replace("\"", "").strip())
                  .toList();
    }
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(mark);
    settings.setCommentProcessingEnabled(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(MOST_COLUMNS + 1);
    settings.setInputBufferSize(1024);
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    return line -> {
      Check.that(
          line.length() < MOST_COLUMNS
              || line.chars().filter(c -> c == mark).count() < MOST_COLUMNS,
          "a line has more than the limit of %s columns",
          MOST_COLUMNS);
      String[] cells = Objects.requireNonNullElse(parser.parseLine(line), new String[0]);
      int count = cells.length;
      while (count > 0 && cells[count - 1].isBlank()) {
        count--;
      }
      return Arrays.stream(cells, 0, count).map(String::strip).toList();
    };
  }
}
