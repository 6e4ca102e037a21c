package org.beamsmith.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading, taken apart.
 *
 * @param text the heading as written
 * @param name its words in lower case, run together, without the unit
 * @param unit its unit in one spelling; empty if it has none, and as written if it is unknown
 * @param fixed the variables that HFSS adds after a dash, as in {@code dB(Gain) [] - Freq='2GHz'}
 */
public record Header(String text, String name, String unit, Map<String, String> fixed) {
  /** The unit of a pure number, such as empty brackets. It does not rule decibels out. */
  public static final String RATIO = "ratio";

  /** Metres in each unit of length. */
  static final Map<String, Double> METRES =
      Map.of(
          "m", 1.0, "cm", 0.01, "mm", 1e-3, "um", 1e-6, "in", 0.0254, "ft", 0.3048, "mil", 2.54e-5);

  public static final Map<String, Double> HERTZ =
      Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "thz", 1e12);

  private static final int LONGEST = 2000;
  private static final Map<String, String> UNITS =
      spellings(
          "wavelengths wavelength lambda lambdas wl λ",
          "m metre metres meter meters",
          "cm centimetre centimetres centimeter centimeters",
          "mm millimetre millimetres millimeter millimeters",
          "um µm μm micron microns micrometres micrometers",
          "in inch inches",
          "ft feet",
          "mil mils",
          "deg degs degree degrees ° º",
          "rad rads radian radians",
          "db dbv dbm dbc dbw decibel decibels",
          "dbmv",
          "dbuv dbµv dbμv dbu dbµ dbμ",
          "dbi dbic",
          "dbd",
          "hz",
          "khz",
          "mhz",
          "ghz",
          "thz",
          "% percent pct",
          "watts watt",
          "mw",
          "mv",
          "uv µv μv",
          "linear lin volt volts amp amps",
          "ratio normalised normalized norm relative rel au");

  /** These are units in brackets or after a number, and names anywhere else. */
  private static final Map<String, String> SYMBOLS =
      spellings(
          "linear v a ma v/m",
          "ratio 1",
          "watts w w/m2 w/m^2 w/sr",
          "mv mv/m",
          "uv uv/m µv/m μv/m");

  private static final Set<String> FILLER =
      Set.of(
          "of the part element elem value excitation in normalised normalized normalize relative"
              .split(" ", -1));
  private static final Pattern VARIABLES =
      Pattern.compile("(?s)(?<=[\\])])\\s+-\\s.*|\\s-\\s.*='.*");
  private static final Pattern VARIABLE = Pattern.compile("([$\\w]++)\\s*+=\\s*+'?([^'\\s,]++)");
  private static final Pattern BRACKETED =
      Pattern.compile("(?:\\[([^\\[\\]]*)]|[({]([^()\\[\\]{}]*)[)}])\\s*$");

  /** Brackets that hold an argument, as in dB(Gain) or Gain(Total), and not a unit. */
  private static final Pattern CALL =
      Pattern.compile(
          "(?i)(db\\w*|abs|mag|phase|re|im|real|imag|arg|c?ang\\w*|normalize)"
              + "\\((?!db|deg|rad|°|lin|%).*\\)|.*\\((theta|phi|total)\\)");

  /** Maps every word of each group to the group's first word. */
  public static Map<String, String> spellings(String... groups) {
    Map<String, String> all = new HashMap<>();
    for (String group : groups) {
      List<String> words = Arrays.asList(group.split(" ", -1));
      words.forEach(word -> all.put(word, words.get(0)));
    }
    return Map.copyOf(all);
  }

  /** Takes a heading apart. */
  public static Header of(String text) {
    if (text.length() > LONGEST) {
      return new Header(text, "?", "", Map.of());
    }
    Matcher variables = VARIABLES.matcher(text);
    int end = variables.find() ? variables.start() : text.length();
    Map<String, String> fixed = new TreeMap<>();
    VARIABLE
        .matcher(text)
        .results()
        .forEach(found -> fixed.put(found.group(1).toLowerCase(Locale.ROOT), found.group(2)));
    String rest = text.substring(0, end).strip();
    String unit = "";
    Matcher bracket = BRACKETED.matcher(rest);
    if (bracket.find() && bracket.start() > 0 && !CALL.matcher(rest).matches()) {
      unit = bracketed(bracket.group(bracket.group(1) == null ? 2 : 1));
      rest = rest.substring(0, bracket.start());
    }
    List<String> words = words(rest);
    if (words.size() > 1 && words.get(0).equals("db")) {
      words.add(words.remove(0));
    }
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    if (words.size() > 1 && UNITS.containsKey(last) && unit.matches("|linear|ratio")) {
      unit = UNITS.getOrDefault(words.remove(words.size() - 1), "");
    }
    List<String> kept = words.stream().filter(word -> !FILLER.contains(word)).toList();
    return new Header(text, String.join("", kept.isEmpty() ? words : kept), unit, fixed);
  }

  private static String bracketed(String text) {
    String inside = text.strip().toLowerCase(Locale.ROOT).replaceAll("^in |\\.", "");
    if (inside.isEmpty() || inside.equals("-")) {
      return inside.isEmpty() ? RATIO : "";
    }
    // A field strength is per metre, and is taken at one metre.
    String level = inside.replaceAll("[ ()]|/m\\b", "");
    return !unit(inside).isEmpty()
        ? unit(inside)
        : !level.matches("db[uµμm]?[vwa].*") ? inside : unit(level).isEmpty() ? "db" : unit(level);
  }

  private static List<String> words(String text) {
    String spaced =
        text.replaceFirst("^dB[12]0", "dB")
            .replaceAll("(?i)db ?([uµμm])v([/_ ]m\\b)?", " db$1v ")
            .replace("dB", " db ")
            .replace("°", " ° ")
            .replace("%", " percent ")
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
            .replaceAll("(?i)\\bdb +([idm])\\b", "db$1")
            .replaceAll("(?i)\\b([kmg]) ?hz", "$1hz")
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\b(mag|amp|gain|level|phase|theta|phi)(dbi?|deg|rad)\\b", "$1 $2");
    List<String> words = new ArrayList<>(Arrays.asList(spaced.split("[^\\p{L}\\p{N}°]+", -1)));
    words.removeIf(String::isEmpty);
    return words;
  }

  /** The one spelling of a unit, or an empty string if the word is none. */
  public static String unit(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return UNITS.getOrDefault(lower, SYMBOLS.getOrDefault(lower, ""));
  }

  /** Whether a cell holds nothing but a unit. */
  static boolean isUnit(String cell) {
    String word = cell.replaceAll("[()\\[\\].]", "").strip();
    return word.equals("-") || (!word.equals("1") && !unit(word).isEmpty());
  }

  /** Whether the heading leaves the unit open. */
  boolean lacksUnit() {
    return unit.isEmpty() || unit.equals(RATIO);
  }

  Header withUnit(String other) {
    return new Header(text, name, other, fixed);
  }

  /** Whether the unit is any kind of decibel. */
  public boolean isDecibels() {
    return unit.startsWith("db");
  }
}
