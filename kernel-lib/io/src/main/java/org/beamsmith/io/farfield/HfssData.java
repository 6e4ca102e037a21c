package org.beamsmith.io.farfield;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;

/**
 * HFSS's far-field data, .ffd: the start, end and count of theta and of phi, perhaps frequencies,
 * and rows of E-theta and E-phi in peak volts with phi running fastest. It states no power.
 */
final class HfssData {
  private static final Pattern KEYED =
      Pattern.compile("(?i)\\s*+(freq[a-z]*+)[\\s:=]++([-+\\d.e]++)\\s*+([a-z]*+)[\\s,;]*+");

  private HfssData() {}

  static void read(Lines lines, ScanCollector sweep) {
    NumberRows rows = new NumberRows(lines);
    double[] theta = angles(lines, rows, "theta");
    double[] phi = angles(lines, rows, "phi");
    String line = lines.nextAnnounced();
    boolean swept = KEYED.matcher(line).matches();
    double blocks = 1;
    // Writers spell the two keywords in many ways, but only a count comes before a frequency.
    if (swept
        && lines.head().stream()
            .skip(lines.number())
            .filter(next -> !next.isBlank())
            .limit(1)
            .anyMatch(KEYED.asMatchPredicate())) {
      blocks = keyed(lines, line);
      line = lines.nextAnnounced();
    } else if (line.matches("(?i).*frequencies.*")) {
      throw lines.problem("\"Frequency\" and a number should follow this line");
    }
    for (int block = 0; block < blocks; block++) {
      line = block == 0 ? line : lines.nextAnnounced();
      Scan scan = new Scan(lines.reading.source, swept ? keyed(lines, line) : 0);
      scan.label = "line " + lines.number();
      scan.measure = Measure.VOLTS;
      scan.assumed = true;
      for (double down : theta) {
        for (double round : phi) {
          rows.data(swept || scan.size() > 0 ? lines.nextAnnounced() : line, 4);
          scan.add(lines.number(), down, round, rows.get(0), rows.get(1), rows.get(2), rows.get(3));
        }
      }
      sweep.add(scan);
    }
    if (lines.nextFilled() != null) {
      throw lines.problem("there are more rows than the first lines announce");
    }
  }

  private static double[] angles(Lines lines, NumberRows rows, String name) {
    rows.data(lines.nextAnnounced(), 3);
    int count = rows.whole(2, "the number of " + name + "s", Limits.DIRECTIONS);
    return count == 1
        ? new double[] {rows.get(0)}
        : Vectors.spaced(rows.get(0), rows.get(1), count);
  }

  private static double keyed(Lines lines, String line) {
    Matcher found = KEYED.matcher(line);
    double value = Double.NaN;
    if (found.matches()) {
      String unit = found.group(3).isEmpty() ? "hz" : Header.unit(found.group(3));
      value = Decimal.parse(found.group(2)) * Header.HERTZ.getOrDefault(unit, Double.NaN);
    }
    if (!(value > 0)) {
      throw lines.problem("\"Frequency\" and a number should be here");
    }
    return value;
  }
}
