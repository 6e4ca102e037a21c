package org.beamsmith.io.text;

import java.util.List;

/**
 * Something that the user can say about a file. A reader asks for it, with {@link Reading#use},
 * only where it has an effect.
 *
 * @param call how the user passes it
 * @param absent its value if it was not passed
 * @param purpose what it applies to
 */
public record Option<T>(String call, T absent, String purpose) {
  public static final Option<Double> HERTZ =
      new Option<>("frequencyHz", 0.0, "lengths that have a unit, and patterns that state theirs");
  public static final Option<Character> MARK =
      new Option<>("decimalComma or decimalPoint", ' ', "numbers that a table holds as text");
  public static final Option<String> COLUMN = new Option<>("column", "", "a table of patterns");
  public static final Option<Double> SPACING =
      new Option<>("spacing", 0.0, "an array with no positions");
  public static final Option<List<String>> HEADER = new Option<>("header", List.of(), "tables");
  public static final Option<List<String>> IGNORED = new Option<>("ignore", List.of(), "tables");
  public static final Option<Integer> BLOCK = new Option<>("block", 0, "a file of patterns");
  public static final Option<Double> WATTS =
      new Option<>("incidentWatts", 0.0, "a field in volts whose file states no power");
  public static final Option<Double> EFFICIENCY =
      new Option<>(
          "efficiency", 0.0, "directivity over the sphere, where the file states no efficiency");
  public static final Option<List<double[]>> ORIGINS =
      new Option<>("phaseOriginsMetres", List.of(), "EmbeddedFile.read");
}
