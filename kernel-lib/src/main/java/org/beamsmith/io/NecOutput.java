package org.beamsmith.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Check;

/** The radiation pattern tables in the output of NEC-2. */
final class NecOutput {
  private static final Pattern FREQUENCY =
      Pattern.compile("(?i)\\s*FREQUENCY\\s*[:=]\\s*(\\d+\\.\\d*(?:E[-+]?\\d+)?)\\s*MHZ\\s*");
  private static final Pattern TITLE = Pattern.compile("[- ]+RADIATION PATTERNS[- ]+");
  private static final Pattern ROW = Pattern.compile("\\s*-?\\d*\\.\\d+[\\s-].*");

  /** Fortran's columns may touch, but only where the next one starts with a minus. */
  private static final Pattern BETWEEN = Pattern.compile("\\s+|(?<=\\d)(?=-)");

  private static final List<String> HEADINGS =
      List.of("THETA", "PHI", "first gain", "second gain", "TOTAL (dBi)");

  private NecOutput() {}

  static boolean matches(List<String> lines) {
    return lines.stream()
        .anyMatch(line -> line.contains("RADIATION PATTERNS") && TITLE.matcher(line).matches());
  }

  static PatternData read(String source, List<String> lines, ReadOptions options) {
    Map<Double, List<Sheet.Row>> tables = new TreeMap<>();
    double frequency = 0;
    boolean inTable = false;
    boolean inRows = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      Matcher stated = FREQUENCY.matcher(line);
      frequency = stated.matches() ? 1e6 * Double.parseDouble(stated.group(1)) : frequency;
      if (TITLE.matcher(line).matches()) {
        inTable = true;
        inRows = false;
      } else if (inTable && !line.isBlank() && (inRows || ROW.matcher(line).matches())) {
        // A null's row has no SENSE, so it is one field short.
        List<String> cells = BETWEEN.splitAsStream(line.strip()).toList();
        inRows = true;
        inTable =
            !Character.isLetter(line.strip().charAt(0)) && !line.strip().matches("(\\*{3}|- ?-).*");
        if (inTable) {
          Check.that(cells.size() >= 11, "%s, line %s: the row is cut short", source, i + 1);
          tables
              .computeIfAbsent(frequency, key -> new ArrayList<>())
              .add(new Sheet.Row(i + 1, cells.subList(0, 5)));
        }
      }
    }
    Check.that(!tables.isEmpty(), "%s has a radiation pattern with no rows", source);
    double chosen =
        PatternFile.chooseFrequency(
            source, tables.keySet().stream().mapToDouble(f -> f).toArray(), options);
    Sheet sheet =
        new Sheet(
            source,
            "line",
            HEADINGS,
            tables.getOrDefault(chosen, List.of()),
            false,
            Header::name,
            options.decimalPoint());
    return new AngleGrid(
            source, sheet.numbers(0), sheet.numbers(1), FieldColumns.amplitudes(sheet, 4))
        .data(true, DoubleStream.of(chosen).filter(f -> f > 0).findFirst());
  }
}
