package org.beamsmith.view.ledger;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads the project's own plain CSV files as text, so that printed digits stay as they are. */
public final class Csv {
  private Csv() {}

  /** The file's lines, each as its fields. */
  public static List<List<String>> read(Path file) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setLineSeparatorDetectionEnabled(true);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setReadInputOnSeparateThread(false);
    try {
      return new CsvParser(settings)
          .parseAll(new StringReader(Files.readString(file))).stream().map(List::of).toList();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }
}
