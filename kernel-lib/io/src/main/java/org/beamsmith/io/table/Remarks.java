package org.beamsmith.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;

/** The units and the frequency that a file's titles and comments state. */
public final class Remarks {
  /** What a unit can be stated for. */
  enum Subject {
    LENGTH(""),
    LEVEL("amp\\w*|mag\\w*|weights?|levels?|gains?|currents?|patterns?|powers?|tapers?|excit\\w*"),
    PHASE("phases?"),
    ANGLE("angles?|theta|phi|azimuth|elevation|directions?");

    private final String words;

    Subject(String words) {
      this.words = words;
    }
  }

  private static final int MOST_LINES = 1000;
  private static final int LONGEST = 500;
  private static final String NUMBER = "(\\d++(?:[.,]\\d++)?(?:e[-+]?\\d++)?)";
  private static final Pattern KEYED =
      Pattern.compile(
          "(?i)\\b(?:design[ _]?)?(?:freq|frequency|f0?|fc)(?:[ _]*+(?:in"
              + " |[(\\[])?([kmgt]?hz)[)\\]]?)?[\\s:=,;'\"]++"
              + NUMBER
              + "\\s*+([kmgt]?hz)?+(?!\\s*(?:-|to|\\.\\.)\\s*\\d)");
  private static final Pattern LOOSE =
      Pattern.compile("(?i)(?<![\\w.,])" + NUMBER + "\\s*([kmgt]?hz)\\b");
  private static final Pattern WORD = Pattern.compile("\\d[\\d.]*|\\p{L}+|[°:=(\\[,;]");

  /** A line that is nothing but a unit, which if it is unknown must not be passed over. */
  private static final Pattern DECLARED =
      Pattern.compile(
          "\\W*+(?:(?:length|position)[ _])?units?\\s*+[:=]\\s*+(?!none|arbitrary)(\\p{L}++)\\W*+");

  /** Scales that are not read. They count as units, so that a column without its own is refused. */
  private static final Map<Subject, Pattern> FOREIGN =
      Map.of(
          Subject.LENGTH,
          Pattern.compile(
              "(?:\\bin (?:units of )?|\\bunits?\\W++)((?:half|quarter).wavelengths?(?! \\p{L}{4})"
                  + "|(?:lambda|λ|wavelength) ?/ ?\\d|[nk]m\\b|(?:nano|kilo)met\\w++)"),
          Subject.LEVEL,
          Pattern.compile("^(?!.*(?:lobe|sll)).*\\bin ((?:db|decibels) (?:below|down))"),
          Subject.PHASE,
          Pattern.compile("\\bphases? in (?:units of |multiples of )?(pi\\b|π|turns|cycles)"));

  /** Words that hint at a scale of levels without stating it. */
  private static final Pattern HINT =
      Pattern.compile(
          "[12]0\\W{0,3}log|(?<=linear |normali[sz]ed |relative )power"
              + "|power(?= (?:weight|pattern|taper|coef|level|value|ratio|distribution))");

  private static final Pattern ELSEWHERE =
      Pattern.compile(
          "sidelobes?|sll|lobes?|beamwidths?|loss|isolation|substrate|thickness|radius|diameter");
  private static final Pattern GENERAL = Pattern.compile("units?|all|values?|data|everything");

  private final String source;
  private final Map<Subject, Map<String, Integer>> units = new TreeMap<>();
  private final Map<Subject, Map.Entry<String, Integer>> hinted = new TreeMap<>();
  private final Set<Double> keyed = new TreeSet<>();
  private final Set<Double> design = new TreeSet<>();
  private final Set<Double> loose = new TreeSet<>();
  private boolean band;
  private int seen;

  /** Starts with nothing stated. */
  public Remarks(String source) {
    this.source = source;
  }

  /** Takes in a line that is not data. */
  public void add(int number, String line) {
    if (++seen > MOST_LINES) {
      return;
    }
    String text = line.substring(0, Math.min(line.length(), LONGEST)).toLowerCase(Locale.ROOT);
    for (Matcher found = KEYED.matcher(text); found.find(); ) {
      String unit = found.group(3) != null ? found.group(3) : found.group(1);
      // With no unit, only a number too large for anything but hertz is a frequency.
      double hertz = hertz(found.group(2), unit == null ? "hz" : unit);
      if (hertz > (unit == null ? 1e6 : 0)) {
        (found.group().startsWith("design") ? design : keyed).add(hertz);
      }
    }
    for (Matcher found = LOOSE.matcher(text); found.find(); ) {
      band |= text.substring(0, found.start()).matches(".*(\\d|hz)\\s*(-|to|and|/|\\.\\.)\\s*");
      loose.add(hertz(found.group(1), found.group(2)));
    }
    Matcher declared = DECLARED.matcher(text);
    if (declared.matches() && Header.unit(declared.group(1)).isEmpty()) {
      record(Subject.LENGTH, declared.group(1), number);
    }
    FOREIGN.forEach(
        (subject, scale) ->
            scale
                .matcher(text)
                .results()
                .forEach(found -> record(subject, found.group(1), number)));
    HINT.matcher(text)
        .results()
        .forEach(found -> hinted.putIfAbsent(Subject.LEVEL, Map.entry(found.group(), number)));
    List<String> words = WORD.matcher(text).results().map(word -> word.group()).toList();
    int clause = 0;
    for (int i = 0; i < words.size(); i++) {
      if (isStatement(words, i)) {
        state(words.subList(clause, i), words.get(i), number);
        clause = i + 1;
      }
    }
  }

  /** NaN for 2,450, which could be either of two. */
  private static double hertz(String number, String unit) {
    return number.matches("[1-9]\\d{0,2},\\d{3}")
        ? Double.NaN
        : Decimal.parse(number.replace(',', '.')) * Header.HERTZ.getOrDefault(unit, Double.NaN);
  }

  /** A unit beside a number, as in "1.6 mm board", belongs to that number. */
  private static boolean isStatement(List<String> words, int at) {
    String word = words.get(at);
    String before = at > 0 ? words.get(at - 1) : "";
    String after = String.join(" ", words.subList(at + 1, Math.min(words.size(), at + 3)));
    boolean ends = after.matches("|[,;(].*|(and|at|from|ratios?|units?|levels?|values?)\\b.*");
    // In "mm, 8 elements" the number starts a new clause; in "Gain (dBi), 7.1" it does not.
    boolean newClause =
        after.matches("[,;] \\d.*")
            && at + 3 < words.size()
            && words.get(at + 3).matches("\\p{L}+");
    if (before.matches("\\d.*") || (after.matches("([:=,;] )?\\d.*|wave.*") && !newClause)) {
      return false;
    }
    if (word.equals("power")) {
      return ends && before.matches("are|is|as|in|[:=(\\[]|linear");
    }
    // Short and common words are units only where they can be nothing else.
    boolean led = before.matches("in|of|are|units?|[:=(\\[]");
    return !Header.unit(word).isEmpty()
        && (word.matches("m|w|in|wavelength|lambda|λ|linear")
            ? ends && (led || before.equals(","))
            : led
                || word.matches("mm|cm|.*met(er|re)s|inches|radians|decibels")
                || (ends && word.matches("db.?|wavelengths|degrees|rad|deg")));
  }

  private void state(List<String> clause, String word, int line) {
    String unit = word.equals("power") ? "watts" : Header.unit(word);
    List<Subject> possible =
        unit.equals("wavelengths") || Header.METRES.containsKey(unit)
            ? List.of(Subject.LENGTH)
            : unit.matches("deg|rad")
                ? List.of(Subject.PHASE, Subject.ANGLE)
                : unit.matches("db.?|watts|mw|%") || word.equals("linear")
                    ? List.of(Subject.LEVEL)
                    : List.of();
    List<Subject> named =
        possible.stream().filter(s -> clause.stream().anyMatch(w -> w.matches(s.words))).toList();
    boolean general =
        clause.stream().anyMatch(GENERAL.asMatchPredicate())
            || clause.stream().allMatch(w -> w.matches("in|and|[:=(\\[,;]"))
            || possible.contains(Subject.LENGTH);
    // Of "-30 dB sidelobes, weights in dB", only the words since the last comma are this unit's.
    int start = Math.max(clause.lastIndexOf(","), clause.lastIndexOf(";"));
    if (clause.stream().skip(start + 1L).anyMatch(ELSEWHERE.asMatchPredicate())) {
      return;
    }
    for (Subject subject : named.isEmpty() ? possible : named) {
      if (general || !named.isEmpty()) {
        record(subject, unit, line);
      } else if (unit.matches("db.?|rad")) {
        hinted.putIfAbsent(subject, Map.entry(word, line));
      }
    }
  }

  private void record(Subject subject, String unit, int line) {
    units.computeIfAbsent(subject, key -> new TreeMap<>()).putIfAbsent(unit, line);
  }

  /**
   * The unit stated for a column that has none, or an empty string. A mere hint at one is refused,
   * since to pass over it would be a guess.
   */
  String unit(Subject subject, Header column) {
    Map<String, Integer> stated = units.getOrDefault(subject, Map.of());
    Check.that(
        stated.size() < 2,
        "%s states the units %s; put the right one in the column's header",
        source,
        Reading.list(stated.entrySet().stream().map(e -> e.getKey() + " on line " + e.getValue())));
    Map.Entry<String, Integer> hint = hinted.get(subject);
    if (stated.isEmpty() && hint != null && !hint.getKey().equals(column.name())) {
      throw Check.failure(
          "%s, line %s: %s may or may not be meant of the column %s; put %s in its header",
          source,
          hint.getValue(),
          Reading.quoted(hint.getKey()),
          Reading.quoted(column.text()),
          subject == Subject.LEVEL ? "(dB), (linear) or, for powers, (W)" : "(deg) or (rad)");
    }
    return stated.keySet().stream().findFirst().orElse("");
  }

  boolean statesPower() {
    return units.getOrDefault(Subject.LEVEL, Map.of()).containsKey("watts");
  }

  /** The frequency in hertz if just one is stated, and otherwise 0. */
  public double frequencyHz() {
    Set<Double> stated = !design.isEmpty() ? design : !keyed.isEmpty() || band ? keyed : loose;
    return stated.size() == 1 ? stated.stream().filter(f -> f > 0).findFirst().orElse(0.0) : 0;
  }
}
