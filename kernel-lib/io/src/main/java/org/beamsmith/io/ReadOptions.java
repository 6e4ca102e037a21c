package org.beamsmith.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;

/**
 * Facts that a file leaves out, such as its frequency. A reader asks for an option only when it
 * needs it, and warns if an option had no effect.
 */
public final class ReadOptions {
  private static final ReadOptions NONE = new ReadOptions(Map.of());

  private final Map<Option<?>, Object> passed;

  private ReadOptions(Map<Option<?>, Object> passed) {
    this.passed = passed;
  }

  /** No options yet. */
  public static ReadOptions create() {
    return NONE;
  }

  private <T> ReadOptions with(Option<T> option, T value) {
    Map<Option<?>, Object> more = new LinkedHashMap<>(passed);
    more.put(option, value);
    return new ReadOptions(more);
  }

  Reading reading(String source) {
    return new Reading(source, passed);
  }

  Reading reading(Path file) {
    return reading(Lines.name(file));
  }

  /**
   * The frequency in hertz: it turns lengths into wavelengths, and picks one of several patterns.
   */
  public ReadOptions frequencyHz(double frequencyHz) {
    return with(Option.HERTZ, Check.positive("frequencyHz", frequencyHz));
  }

  /** Reads 1,250 as one and a quarter. */
  public ReadOptions decimalComma() {
    return with(Option.MARK, ',');
  }

  /** Reads 1.250 as one and a quarter. */
  public ReadOptions decimalPoint() {
    return with(Option.MARK, '.');
  }

  /**
   * The header of the column that holds a pattern's values, where there are several. Of an HFSS
   * heading, the part before the dash picks that quantity at every angle and frequency.
   */
  public ReadOptions column(String header) {
    return with(Option.COLUMN, header.strip());
  }

  /** The distance in wavelengths between elements, for weights that come with no positions. */
  public ReadOptions spacing(double wavelengths) {
    return with(Option.SPACING, Check.positive("spacing", wavelengths));
  }

  /**
   * The headings of a table that has none, or in place of its own, as in {@code header("amplitude",
   * "phase_deg")}.
   */
  public ReadOptions header(String... headings) {
    Check.that(headings.length > 0, "headings is empty; give one for each column");
    return with(Option.HEADER, List.of(headings));
  }

  /** Leaves out the columns with these headings, beside any that are left out already. */
  public ReadOptions ignore(String... headings) {
    Stream<String> already = reading("").use(Option.IGNORED).stream();
    return with(
        Option.IGNORED, Stream.concat(already, Stream.of(headings).map(String::strip)).toList());
  }

  /** Chooses among several patterns at one frequency, counted from 1 as the reader lists them. */
  public ReadOptions block(int number) {
    return with(Option.BLOCK, Check.count("number", number, 1, Integer.MAX_VALUE));
  }

  /** The incident power in watts that produced a far field in peak volts, if the file omits it. */
  public ReadOptions incidentWatts(double watts) {
    return with(Option.WATTS, Check.positive("watts", watts));
  }

  /** The radiation efficiency from 0 to 1, for patterns that are given as directivity. */
  public ReadOptions efficiency(double share) {
    return with(Option.EFFICIENCY, Check.range("share", Check.positive("share", share), 0, 1));
  }

  /** The point that each embedded pattern's phase is referred to, one for each port. */
  public ReadOptions phaseOriginsMetres(double[] x, double[] y, double[] z) {
    Check.size("y", y.length, x.length, "x");
    Check.size("z", z.length, x.length, "x");
    return with(
        Option.ORIGINS, List.of(Check.finite("x", x), Check.finite("y", y), Check.finite("z", z)));
  }

  @Override
  public String toString() {
    return "Options for reading a file";
  }
}
