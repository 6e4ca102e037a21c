package org.beamsmith.io.farfield;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * HFSS's far-field data, .ffd: the start, end and count of theta and of phi, perhaps frequencies,
 * and rows of E-theta and E-phi in peak volts with phi running fastest. It states no power.
 */
final class HfssData {
  private static final Pattern KEYED =
      Pattern.compile("(?i)\\s*+frequenc(y|ies)\\s++([-+\\d.e]++)\\s*+([a-z]*+)[\\s,;]*+");

  private final Lines lines;
  private final NumberRows rows;

  private HfssData(Lines lines) {
    this.lines = lines;
    this.rows = new NumberRows(lines);
  }

  static void read(Lines lines, ScanCollector sweep) {
    new HfssData(lines).readInto(sweep);
  }

  /** HFSS drives a port with 1 W unless it is told otherwise. */
  static void relate(Scan scan, ScanCollector sweep) {
    double passed = sweep.reading.hints.watts();
    scan.relateTo(passed > 0 ? passed : 1, Scan.Measure.REALISED_GAIN);
    if (passed == 0) {
      sweep.reading.note(
          "The file states no power, so HFSS's usual 1 W is assumed; for any other, pass"
              + " incidentWatts(...).");
    }
  }

  private void readInto(ScanCollector sweep) {
    double[] theta = angles("theta");
    double[] phi = angles("phi");
    String line = required();
    boolean swept = KEYED.matcher(line).matches();
    double blocks = 1;
    if (swept && line.matches("(?i).*frequencies.*")) {
      blocks = keyed(line, "ies");
      line = required();
    }
    for (int block = 0; block < Math.max(1, blocks); block++) {
      line = block == 0 ? line : required();
      Scan scan = new Scan(lines.reading.source, swept ? keyed(line, "y") : 0);
      scan.label = "line " + lines.number();
      for (double down : theta) {
        for (double round : phi) {
          rows.data(swept || scan.size() > 0 ? required() : line, 4);
          scan.add(lines.number(), down, round, rows.get(0), rows.get(1), rows.get(2), rows.get(3));
        }
      }
      relate(scan, sweep);
      sweep.add(scan);
    }
    if (filled() != null) {
      throw lines.problem("there are more rows than the first lines announce");
    }
  }

  private double[] angles(String name) {
    rows.data(required(), 3);
    int count = rows.whole(2, "the number of " + name + "s", Limits.DIRECTIONS);
    return count == 1
        ? new double[] {rows.get(0)}
        : Vectors.spaced(rows.get(0), rows.get(1), count);
  }

  private double keyed(String line, String ending) {
    Matcher found = KEYED.matcher(line);
    double value = Double.NaN;
    if (found.matches() && found.group(1).equalsIgnoreCase(ending)) {
      String unit = found.group(3).isEmpty() ? "hz" : Header.unit(found.group(3));
      value = Decimal.parse(found.group(2)) * Header.HERTZ.getOrDefault(unit, Double.NaN);
    }
    if (!(value > 0)) {
      throw lines.problem("\"Frequenc%s\" and a number should be here", ending);
    }
    return value;
  }

  private @Nullable String filled() {
    String line = lines.next();
    while (line != null && line.isBlank()) {
      line = lines.next();
    }
    return line;
  }

  private String required() {
    String line = filled();
    if (line == null) {
      throw lines.problem("the file is cut short of the rows that its first lines announce");
    }
    return line;
  }
}
