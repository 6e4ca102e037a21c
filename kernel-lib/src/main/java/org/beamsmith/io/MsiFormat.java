package org.beamsmith.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;

/**
 * MSI/Planet files: keywords, then a horizontal and a vertical cut as attenuation from the peak.
 */
final class MsiFormat {
  private static final Pattern SECTION =
      Pattern.compile("(?i)\\s*(HORIZONTAL|VERTICAL)(?:[\\s,;]+(\\d{1,7}))?[\\s,;]*");
  private static final Pattern KEYWORD =
      Pattern.compile("(?i)\\s*(GAIN|FREQUENCY)\\s*(?:\\((\\w+)\\))?[\\s:=;]+(\\S.*)");
  private static final Pattern QUANTITY = Pattern.compile("([-+]?[\\d.,]+)\\s*([A-Za-z]*)[\\s;]*");

  private final String source;
  private final List<String> lines;
  private final ReadOptions options;

  private MsiFormat(String source, List<String> lines, ReadOptions options) {
    this.source = source;
    this.lines = lines;
    this.options = options;
  }

  static boolean matches(List<String> lines) {
    return lines.stream()
        .limit(1000)
        .map(SECTION::matcher)
        .anyMatch(line -> line.matches() && line.group(2) != null);
  }

  static PatternData read(String source, List<String> lines, ReadOptions options) {
    MsiFormat file = new MsiFormat(source, lines, options);
    OptionalDouble gain =
        file.keyword(
            "GAIN",
            (value, unit) ->
                unit.equals("dbi")
                    ? value
                    : unit.matches("dbd|") ? value + PatternData.DIPOLE_DBI : Double.NaN,
            true);
    OptionalDouble frequency =
        file.keyword(
            "FREQUENCY",
            (value, unit) ->
                value * Header.HERTZ.getOrDefault(unit.isEmpty() ? "mhz" : unit, Double.NaN),
            false);
    return new PatternData(
        source,
        file.cut("HORIZONTAL", 1, gain.orElse(0)),
        Optional.of(file.cut("VERTICAL", -1, gain.orElse(0))),
        Optional.empty(),
        gain,
        frequency);
  }

  /** A frequency is often a band such as 1710-2170, which is no error and no number either. */
  private OptionalDouble keyword(
      String name, ToDoubleBiFunction<Double, String> convert, boolean strict) {
    for (int i = 0; i < lines.size(); i++) {
      Matcher line = KEYWORD.matcher(lines.get(i));
      if (line.matches() && line.group(1).equalsIgnoreCase(name)) {
        Matcher quantity = QUANTITY.matcher(line.group(3));
        boolean read = quantity.matches() && quantity.group(1).matches("[-+]?\\d+([.,]\\d*)?");
        double value =
            !read
                ? Double.NaN
                : convert.applyAsDouble(
                    Double.parseDouble(quantity.group(1).replace(',', '.')),
                    (Objects.toString(line.group(2), "") + quantity.group(2))
                        .toLowerCase(Locale.ROOT));
        Check.that(
            !strict || Math.abs(value) < 600,
            "%s, line %s: \"%s\" is not a gain in dBd or dBi",
            source,
            i + 1,
            line.group(3));
        return DoubleStream.of(value).filter(Double::isFinite).findFirst();
      }
    }
    return OptionalDouble.empty();
  }

  private FarField cut(String name, int sense, double gainDbi) {
    int[] starts =
        IntStream.range(0, lines.size())
            .filter(
                i -> {
                  Matcher line = SECTION.matcher(lines.get(i));
                  return line.matches() && line.group(1).equalsIgnoreCase(name);
                })
            .toArray();
    Check.that(
        starts.length == 1,
        "%s has %s %s sections; an MSI file has one",
        source,
        starts.length,
        name);
    List<Sheet.Row> rows = new ArrayList<>();
    for (int i = starts[0] + 1; i < lines.size() && !SECTION.matcher(lines.get(i)).matches(); i++) {
      String line = lines.get(i).strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        List<String> cells = List.of(line.split("[\\s;]+", 0));
        Check.that(
            cells.size() == 2,
            "%s, line %s: it needs an angle and an attenuation, and nothing else",
            source,
            i + 1);
        rows.add(new Sheet.Row(i + 1, cells));
      }
    }
    String count = lines.get(starts[0]).replaceAll("\\D", "");
    Check.that(
        count.isEmpty() || Integer.parseInt(count) == rows.size(),
        "%s, line %s: %s announces %s rows, but %s follow",
        source,
        starts[0] + 1,
        name,
        count,
        rows.size());
    Sheet sheet =
        new Sheet(
            source,
            "line",
            List.of("angle", "attenuation (dB)"),
            rows,
            false,
            Header::name,
            options);
    double[] field = FieldColumns.amplitudes(sheet, 1);
    Check.that(
        Vectors.max(field) < 2,
        "%s: the %s values are negative; the format wants attenuation, as positive dB under the"
            + " peak",
        source,
        name);
    return FarField.ofSamples(
        Axis.PHI_DEG,
        Vectors.times(sheet.numbers(0), sense),
        Arrays.stream(field)
            .mapToObj(a -> new Complex(a * Decibels.amplitude(gainDbi)))
            .toArray(Complex[]::new));
  }
}
