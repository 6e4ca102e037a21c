package org.beamsmith.io.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamsmith.io.text.Comment;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;

/**
 * The units that a file's titles and comments state, for columns whose headings have none.
 *
 * <p>A comment is read as a row of statements, each some words and then a unit: "positions in mm,
 * weights in dB". The unit says what the statement could be about, and the words say whether it is.
 * What is stated is used. What is only hinted at is refused, since to use it or to pass over it
 * would be a guess.
 */
final class StatedUnits {
  /** What a unit can be stated for. */
  enum Subject {
    LENGTH("wavelengths|[cmu]?m|in|ft|mil", ".*"),
    LEVEL(
        "db.*|watts|mw|%|linear",
        "amp\\w*|mag\\w*|weights?|levels?|gains?|currents?|patterns?|powers?|tapers?|excit\\w*"),
    PHASE("deg|rad", "phases?"),
    ANGLE("deg|rad", "angles?|theta|phi|azimuth|elevation|directions?");

    private final String units;
    private final String names;

    Subject(String units, String names) {
      this.units = units;
      this.names = names;
    }
  }

  private static final Pattern WORD = Pattern.compile("\\d[\\d.]*|\\p{L}+|[°:=(\\[,;]");

  /** Words that make a statement about every column, as in "all values in dB". */
  private static final String EVERYTHING = "units?|all|values?|data|everything";

  /** Words that make it about no column, as in "sidelobes in dB". */
  private static final String ELSEWHERE =
      "sidelobes?|sll|lobes?|beamwidths?|loss|isolation|substrate|thickness|radius|diameter";

  /** Scales that are not read. Each counts as a unit, so a column without its own is refused. */
  private static final List<Map.Entry<Subject, Pattern>> UNREAD =
      List.of(
          phrase(
              Subject.LENGTH,
              "(?:\\bin (?:units of )?|\\bunits?\\W++)((?:half|quarter).wavelengths?(?! \\p{L}{4})"
                  + "|(?:lambda|λ|wavelength) ?/ ?\\d|[nk]m\\b|(?:nano|kilo)met\\w++)"),
          phrase(Subject.LEVEL, "^(?!.*(?:lobe|sll)).*\\bin ((?:db|decibels) (?:below|down))"),
          phrase(
              Subject.PHASE, "\\bphases? in (?:units of |multiples of )?(pi\\b|π|turns|cycles)"));

  /** A line that is nothing but a unit, as "unit: furlongs" is. It counts even if it is unknown. */
  private static final Pattern UNIT_LINE =
      Pattern.compile(
          "\\W*+(?:(?:length|position)[ _])?units?\\s*+[:=]\\s*+(?!none|arbitrary)(\\p{L}++)\\W*+");

  /** Words that hint at a scale of levels, as "20 log" and "power pattern" do. */
  private static final Pattern LEVEL_HINT =
      Pattern.compile(
          "[12]0\\W{0,3}log|(?<=linear |normali[sz]ed |relative )power"
              + "|power(?= (?:weight|pattern|taper|coef|level|value|ratio|distribution))");

  private final String source;

  /** For each subject, its units and the line that first states each. */
  private final Map<Subject, Map<String, Integer>> stated = new EnumMap<>(Subject.class);

  private final Map<Subject, Comment> hints = new EnumMap<>(Subject.class);

  StatedUnits(String source, List<Comment> comments) {
    this.source = source;
    for (Comment comment : comments) {
      readPhrases(comment.text(), comment.line());
      readStatements(
          WORD.matcher(comment.text()).results().map(MatchResult::group).toList(), comment.line());
    }
  }

  private static Map.Entry<Subject, Pattern> phrase(Subject subject, String regex) {
    return Map.entry(subject, Pattern.compile(regex));
  }

  private void readPhrases(String text, int line) {
    Matcher unitLine = UNIT_LINE.matcher(text);
    if (unitLine.matches() && Header.unit(unitLine.group(1)).isEmpty()) {
      state(Subject.LENGTH, unitLine.group(1), line);
    }
    for (Map.Entry<Subject, Pattern> scale : UNREAD) {
      scale
          .getValue()
          .matcher(text)
          .results()
          .forEach(found -> state(scale.getKey(), found.group(1), line));
    }
    LEVEL_HINT
        .matcher(text)
        .results()
        .forEach(found -> hints.putIfAbsent(Subject.LEVEL, new Comment(line, found.group())));
  }

  private void readStatements(List<String> words, int line) {
    int start = 0;
    for (int at = 0; at < words.size(); at++) {
      String before = at > 0 ? words.get(at - 1) : "";
      String after = String.join(" ", words.subList(at + 1, Math.min(words.size(), at + 4)));
      if (isUnit(before, words.get(at), after) && !belongsToNumber(before, after)) {
        readStatement(words.subList(start, at), words.get(at), line);
        start = at + 1;
      }
    }
  }

  /** Short and common words, such as "m" and "power", are units only where they can be no other. */
  private static boolean isUnit(String before, String word, String after) {
    boolean announced = before.matches("in|of|are|units?|[:=(\\[]");
    boolean last = after.matches("|[,;(].*|(and|at|from|ratios?|units?|levels?|values?)\\b.*");
    return switch (word) {
      case "power" -> last && before.matches("are|is|as|in|[:=(\\[]|linear");
      case "m", "w", "in", "wavelength", "lambda", "λ", "linear" ->
          last && (announced || before.equals(","));
      case "db", "dbi", "dbd", "dbm", "dbv", "dbw", "dbc", "wavelengths", "degrees", "rad", "deg" ->
          last || announced;
      default ->
          !Header.unit(word).isEmpty()
              && (announced || word.matches("mm|cm|.*met(er|re)s|inches|radians|decibels"));
    };
  }

  /** As in "1.6 mm board" and "Gain (dBi), 7.1". In "mm, 8 elements" the number starts afresh. */
  private static boolean belongsToNumber(String before, String after) {
    return before.matches("\\d.*")
        || (after.matches("([:=,;] )?\\d.*|wave.*") && !after.matches("[,;] \\d\\S* \\p{L}+"));
  }

  private void readStatement(List<String> words, String word, int line) {
    String unit = word.equals("power") ? "watts" : Header.unit(word);
    // Of "-30 dB sidelobes, weights in dB", only the words since the last comma are this unit's.
    int comma = Math.max(words.lastIndexOf(","), words.lastIndexOf(";"));
    // "In volts" does not say that the levels are linear, as the word itself does.
    if (has(words.subList(comma + 1, words.size()), ELSEWHERE)
        || (unit.equals("linear") && !word.equals(unit))) {
      return;
    }
    List<Subject> possible =
        Stream.of(Subject.values()).filter(s -> unit.matches(s.units)).toList();
    List<Subject> named = possible.stream().filter(s -> has(words, s.names)).toList();
    boolean general =
        has(words, EVERYTHING) || words.stream().allMatch(w -> w.matches("in|and|[:=(\\[,;]"));
    if (general || !named.isEmpty()) {
      (named.isEmpty() ? possible : named).forEach(subject -> state(subject, unit, line));
    } else if (unit.matches("db.*|rad")) {
      possible.forEach(subject -> hints.putIfAbsent(subject, new Comment(line, word)));
    }
  }

  private static boolean has(List<String> words, String regex) {
    return words.stream().anyMatch(word -> word.matches(regex));
  }

  private void state(Subject subject, String unit, int line) {
    stated.computeIfAbsent(subject, key -> new TreeMap<>()).putIfAbsent(unit, line);
  }

  /** A column's heading, with the unit that is stated for it if it has none of its own. */
  Header applyTo(Header column, Subject subject) {
    Map<String, Integer> units = stated.getOrDefault(subject, Map.of());
    if (!column.lacksUnit()) {
      // A column headed (linear) still leaves it to the comments whether it holds powers.
      return column.unit().equals("linear") && units.containsKey("watts")
          ? column.withUnit("watts")
          : column;
    }
    Check.that(
        units.size() < 2,
        "%s states the units %s; put the right one in the column's header",
        source,
        Reading.list(units.entrySet().stream().map(e -> e.getKey() + " on line " + e.getValue())));
    Comment hint = hints.get(subject);
    if (units.isEmpty() && hint != null && !hint.text().equals(column.name())) {
      throw Check.failure(
          "%s, line %s: %s may or may not be meant of the column %s; put %s in its header",
          source,
          hint.line(),
          Reading.quoted(hint.text()),
          Reading.quoted(column.text()),
          subject == Subject.LEVEL ? "(dB), (linear) or, for powers, (W)" : "(deg) or (rad)");
    }
    return units.keySet().stream().findFirst().map(column::withUnit).orElse(column);
  }
}
