package org.beamsmith.io.farfield;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;

/**
 * FEKO's far field, .ffe. Each block has lines "#Key: value", a line of quoted column names, and
 * rows with E-theta and E-phi in volts. Its gain or directivity in dBi gives the scale. Each block
 * is a request, and each configuration an excitation.
 */
final class FekoField {
  private static final Pattern NAME = Pattern.compile("\"([^\"]*+)\"");
  private static final List<String> COLUMNS =
      List.of("theta", "phi", "re(etheta)", "im(etheta)", "re(ephi)", "im(ephi)");

  private final Lines lines;
  private final NumberRows rows;

  private final Map<String, String> keys = new HashMap<>();
  private List<String> names = List.of();

  FekoField(Lines lines) {
    this.lines = lines;
    this.rows = new NumberRows(lines);
  }

  void readInto(ScanCollector sweep) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = line.strip();
      int colon = text.indexOf(':');
      if (text.startsWith("#") && text.indexOf('"') > 0 && colon < 0) {
        if (names.isEmpty()) {
          names = NAME.matcher(text).results().map(n -> plain(n.group(1))).toList();
        }
      } else if (text.startsWith("#") && colon > 0) {
        String key = plain(text.substring(0, colon));
        String value = text.substring(colon + 1).strip();
        if (key.equals("filetype") && !plain(value).equals("farfield")) {
          throw lines.problem("this FEKO file holds %s; export a far field", Reading.quoted(value));
        }
        keys.put(key, value);
      } else if (!text.isEmpty() && !text.startsWith("**") && !text.startsWith("#")) {
        sweep.add(block(line));
      }
    }
    if (keys.containsKey("frequency") || keys.containsKey("requestname")) {
      throw lines.problem("the file is cut short in the head of a block");
    }
  }

  private static String plain(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[#\\s.']", "");
  }

  private double number(String key, String title) {
    double value = Decimal.parse(keys.getOrDefault(key, ""));
    if (!(value > 0)) {
      throw lines.problem(
          "no \"#%s\" with a number comes before this row; there may be more rows than announced",
          title);
    }
    return value;
  }

  private double[] point(String key, String absent) {
    if (rows.count(keys.getOrDefault(key, absent).replaceAll("[()]", "").replace(",", ", ")) != 3) {
      throw lines.problem("the block's %s is not three numbers", key);
    }
    return Vectors.of(3, rows::get);
  }

  private Scan block(String first) {
    double hertz = number("frequency", "Frequency");
    if (!plain(keys.getOrDefault("coordinatesystem", "spherical")).equals("spherical")
        || keys.containsKey("incidentwavedirection")
        || names.contains("rcs(total)")) {
      throw lines.problem(
          "this block is scattering, or is not over theta and phi; only a radiated field over theta"
              + " and phi is read");
    }
    double size =
        number("noofthetasamples", "No. of Theta Samples")
            * number("noofphisamples", "No. of Phi Samples");
    int[] at = COLUMNS.stream().mapToInt(names::indexOf).toArray();
    if (IntStream.of(at).anyMatch(c -> c < 0) || size > Limits.DIRECTIONS) {
      throw lines.problem(
          "a block needs the columns %s, in up to %s rows", COLUMNS, Limits.DIRECTIONS);
    }
    int total =
        IntStream.range(0, names.size())
            .filter(c -> names.get(c).matches(".*(gain|directivity)\\(total\\)"))
            .findFirst()
            .orElse(-1);
    Scan into = open(hertz);
    double strongest = 0;
    double watts = 0;
    for (int row = 0; row < size; row++) {
      String line = row == 0 ? first : lines.nextAnnounced();
      while (line.startsWith("**")) {
        line = lines.nextAnnounced();
      }
      if (line.startsWith("#")) {
        throw lines.problem("the block announces %s rows, but is cut short after %s", size, row);
      }
      rows.data(line, names.size());
      into.add(lines.number(), Vectors.of(at.length, c -> rows.get(at[c])));
      double volts = into.magnitude(into.size() - 1);
      if (total >= 0 && volts > strongest) {
        strongest = volts;
        watts =
            Scan.GAIN_WATTS_PER_VOLT_SQUARED * volts * volts / Math.pow(10, rows.get(total) / 10);
      }
    }
    if (strongest > 0) {
      into.relateTo(
          watts,
          Measure.named(
              plain(keys.getOrDefault("resulttype", "")).matches("reali.*")
                      && names.get(total).startsWith("gain")
                  ? "realisedgain"
                  : names.get(total)));
    }
    keys.clear();
    names = List.of();
    return into;
  }

  private Scan open(double hertz) {
    Scan scan = new Scan(lines.reading.source, hertz);
    scan.measure = Measure.VOLTS;
    scan.origin = point("origin", "0 0 0");
    String axes = "u " + direction("u-vector", "1 0 0") + ", v " + direction("v-vector", "0 1 0");
    scan.axes = axes.equals("u 1 0 0, v 0 1 0") ? "" : axes;
    String configuration = keys.getOrDefault("configurationname", "");
    scan.excitation = configuration + axes + Arrays.toString(scan.origin);
    scan.label = (configuration + " " + keys.getOrDefault("requestname", "")).strip();
    scan.efficiency = keys.containsKey("efficiency") ? number("efficiency", "Efficiency") : 0;
    return scan;
  }

  private String direction(String key, String absent) {
    double[] vector = point(key, absent);
    return Scan.words(Vectors.times(vector, 1 / Vectors.norm(vector)));
  }
}
