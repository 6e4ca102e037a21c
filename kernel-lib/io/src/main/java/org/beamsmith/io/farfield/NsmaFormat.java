package org.beamsmith.io.farfield;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Decibels;

/**
 * NSMA's .adf (WG16.99.050): lines "KEY:,value", and after each PATCUT the rows "angle,level".
 * Elevation is positive upwards. The co-polar cuts of each polarisation are one pattern.
 */
final class NsmaFormat {
  private static final Pattern KEYED = Pattern.compile("(\\w++)\\s*+:[\\s,]*+([^,]*+).*");

  private final Lines lines;
  private final NumberRows rows;
  private final Map<String, String> keys = new HashMap<>();

  NsmaFormat(Lines lines) {
    this.lines = lines;
    this.rows = new NumberRows(lines);
  }

  void readInto(ScanCollector sweep) {
    int cuts = 0;
    for (String line = lines.nextFilled(); line != null; line = lines.nextFilled()) {
      String text = uncommented(line);
      Matcher keyed = KEYED.matcher(text.toUpperCase(Locale.ROOT));
      if (keyed.matches()) {
        keys.put(keyed.group(1), keyed.group(2).strip());
        cuts = keyed.group(1).equals("NUMCUT") ? 0 : cuts;
      } else if (!text.isEmpty()) {
        cut(text, sweep);
        cuts++;
      }
    }
    if (keys.containsKey("PATCUT") || cuts < number("NUMCUT")) {
      throw lines.problem("the file is cut short of the cuts that it announces");
    }
  }

  private static String uncommented(String line) {
    return line.replaceFirst("!.*", "").strip();
  }

  /** NaN if the key is absent. */
  private double number(String key) {
    return Decimal.parse(keys.getOrDefault(key, ""));
  }

  /** MDGAIN is for the middle of the band, and the edges may have their own. */
  private double gainDb() {
    double megahertz = number("PATFRE");
    double edge =
        megahertz == number("LOWFRQ")
            ? number("LWGAIN")
            : megahertz == number("HGHFRQ") ? number("HGGAIN") : Double.NaN;
    return Double.isNaN(edge) ? number("MDGAIN") : edge;
  }

  private void cut(String first, ScanCollector sweep) {
    String name = Objects.toString(keys.remove("PATCUT"), "");
    String units = keys.getOrDefault("GUNITS", "").replace(" ", "");
    if (!name.matches("H|AZ|V|EL")
        || !(number("NUPOIN") >= 2)
        || !units.matches("DB[ID]/(DB[IDR]|LIN)")) {
      throw lines.problem(
          "%s is not in a cut that is read. It needs PATCUT of H, AZ, V or EL, its number of rows"
              + " in NUPOIN, and GUNITS such as DBI/DBR",
          Reading.quoted(first));
    }
    double hertz = number("PATFRE") > 0 ? 1e6 * number("PATFRE") : 0;
    Scan cut =
        Scan.planning(
            lines.reading.source, hertz, name.matches("H|AZ") ? Plane.HORIZONTAL : Plane.VERTICAL);
    double dbi = gainDb() + (units.startsWith("DBD") ? FieldColumns.DIPOLE_DBI : 0);
    boolean absolute = units.matches(".*/DB[ID]");
    cut.statedDbi = DoubleStream.of(dbi).filter(Double::isFinite).findFirst();
    cut.measure = absolute || cut.statedDbi.isPresent() ? Measure.GAIN : Measure.RELATIVE;
    double shift =
        absolute ? units.endsWith("DBD") ? FieldColumns.DIPOLE_DBI : 0 : cut.statedDbi.orElse(0);
    for (double left = number("NUPOIN"); left > 0; left--) {
      int count =
          rows.data(
              (cut.size() == 0 ? first : uncommented(lines.nextAnnounced())).replace(",", ", "));
      double level = units.endsWith("LIN") ? Decibels.of(rows.get(1)) : rows.get(1);
      if (count < 2 || count > 3 || !(absolute || level <= 0.5)) {
        throw lines.problem(
            "it needs an angle, and a level in %s that is not above the peak", units);
      }
      if (count == 3) {
        lines.reading.note("The phases in the third column are skipped.");
      }
      cut.addLevel(lines.number(), rows.get(0), level + shift);
    }
    cut.excitation = keys.getOrDefault("POLARI", "no POLARI").replace(" ", "");
    cut.label = cut.excitation + " " + cut.label;
    if (cut.excitation.matches("(.+)/\\1|[^/]*")) {
      sweep.add(cut);
    } else {
      lines.reading.note("The cross-polar cut %s is skipped.", cut.label);
    }
  }
}
