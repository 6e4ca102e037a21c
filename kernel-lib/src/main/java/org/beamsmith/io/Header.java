package org.beamsmith.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading, taken apart.
 *
 * @param text the heading as written
 * @param name its words in lower case, run together, without the unit
 * @param unit its unit in one spelling; empty if it has none, and as written if it is unknown
 */
record Header(String text, String name, String unit) {
  /** Metres in each unit of length. */
  static final Map<String, Double> METRES =
      Map.of(
          "m", 1.0, "cm", 0.01, "mm", 1e-3, "um", 1e-6, "in", 0.0254, "ft", 0.3048, "mil", 2.54e-5);

  static final Map<String, Double> HERTZ = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9);

  private static final Map<String, String> UNITS =
      spellings(
          "wavelengths wavelength lambda lambdas wl λ",
          "m metre metres meter meters",
          "cm centimetres centimeters",
          "mm millimetre millimetres millimeter millimeters",
          "um µm μm micron microns",
          "in inch inches",
          "ft feet",
          "mil mils",
          "deg degs degree degrees ° º",
          "rad rads radian radians",
          "db dbv dbm dbc",
          "dbi",
          "dbd",
          "hz",
          "khz",
          "mhz",
          "ghz",
          "linear lin volt volts amp amps normalised normalized norm relative rel au");
  private static final Set<String> FILLER =
      Set.of("of", "the", "part", "element", "elem", "value", "excitation");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[{]([^()\\[\\]{}]*)[)\\]}]\\s*$");

  /** Maps every word of each group to the group's first word. */
  static Map<String, String> spellings(String... groups) {
    Map<String, String> all = new HashMap<>();
    for (String group : groups) {
      List<String> words = Arrays.asList(group.split(" ", -1));
      words.forEach(word -> all.put(word, words.get(0)));
    }
    return Map.copyOf(all);
  }

  static Header of(String text) {
    // HFSS adds the other variables after a dash, as in "dB(Gain) [] - Freq='2GHz'".
    String rest = text.replaceFirst("(?s)(?<=[\\])])\\s+-\\s.*|\\s-\\s.*='.*", "").strip();
    String unit = "";
    Matcher bracket = BRACKETED.matcher(rest);
    if (bracket.find()
        && bracket.start() > 0
        && !rest.matches("(?i)(db\\d*|abs|mag|phase)\\((?!db|deg|rad|°|lin).*\\)")) {
      String inside = bracket.group(1).strip().toLowerCase(Locale.ROOT).replaceAll("^in |\\.", "");
      unit =
          inside.matches("|1|v|a|ma|v/m")
              ? "linear"
              : inside.equals("-") ? "" : UNITS.getOrDefault(inside, inside);
      rest = rest.substring(0, bracket.start());
    }
    List<String> words =
        new ArrayList<>(
            Arrays.stream(
                    rest.replace("dB", " db ")
                        .replace("°", " ° ")
                        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                        .replaceAll("(?i)\\bdb +([id])\\b", "db$1")
                        .replaceAll("(?i)\\b([kmg]) ?hz", "$1hz")
                        .toLowerCase(Locale.ROOT)
                        .split("[^\\p{L}\\p{N}°]+", -1))
                .filter(word -> !word.isEmpty())
                .toList());
    if (words.size() > 1 && words.get(0).equals("db")) {
      words.add(words.remove(0));
    }
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    if (words.size() > 1 && UNITS.containsKey(last) && (unit.isEmpty() || unit.equals("linear"))) {
      unit = UNITS.getOrDefault(words.remove(words.size() - 1), "");
    }
    List<String> kept =
        words.stream()
            .filter(
                word ->
                    !FILLER.contains(word)
                        && !word.equals("in")
                        && !word.matches("normali[sz]ed|relative"))
            .toList();
    return new Header(text, String.join("", kept.isEmpty() ? words : kept), unit);
  }

  /** Whether a cell holds nothing but a unit. */
  static boolean isUnit(String cell) {
    String word = cell.replaceAll("[()\\[\\].]", "").strip().toLowerCase(Locale.ROOT);
    return word.equals("-") || UNITS.containsKey(word);
  }

  boolean isDecibels() {
    return unit.startsWith("db");
  }
}
