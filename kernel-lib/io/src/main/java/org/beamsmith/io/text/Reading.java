package org.beamsmith.io.text;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;

/** One reading of one file: its name, the user's hints, and an account of what was understood. */
public final class Reading {
  /** Frequencies closer than this, as a share of either, are the same. */
  private static final double SAME_FREQUENCY = 1e-3;

  private static final int MOST_LISTED = 12;

  /** An array or a mask has no place for its account, and a changed copy must not inherit one. */
  private static final Map<Object, String> ACCOUNTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  public final String source;
  public final Hints hints;
  private final Set<String> notes = new LinkedHashSet<>();

  /** Starts with nothing understood. */
  public Reading(String source, Hints hints) {
    this.source = source;
    this.hints = hints;
  }

  /** Adds a sentence to the account, once. */
  public void note(String template, Object... values) {
    if (notes.size() < 100) {
      notes.add(words(template, values));
    }
  }

  /** Adds a doubt to the account, and prints it too, since a program may never show the account. */
  public void warn(String template, Object... values) {
    String doubt = words(template, values);
    if (notes.add("Warning: " + doubt)) {
      System.err.println("Warning: " + source + ": " + doubt);
    }
  }

  /** Fills a template as refusals do, with doubles written briefly. */
  public static String words(String template, Object... values) {
    return Text.format(
        template,
        Arrays.stream(values).map(v -> v instanceof Double d ? Text.number(d) : v).toArray());
  }

  /** The sentences so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the value, having filed the account under it for as long as it lives. */
  public <T> T result(T value) {
    ACCOUNTS.put(value, "Read from " + source + "\n" + String.join("\n", notes));
    return value;
  }

  /** The account of a value that came straight from a reader. */
  public static Optional<String> accountOf(Object value) {
    return Optional.ofNullable(ACCOUNTS.get(value));
  }

  /** Whether two frequencies are the same but for rounding. */
  public static boolean sameFrequency(double a, double b) {
    return Math.abs(a - b) <= SAME_FREQUENCY * Math.max(a, b);
  }

  /** The frequency asked for, or else the only one. A file that states none has 0. */
  public double chooseFrequency(double... present) {
    double wanted = hints.frequencyHz();
    double nearest = present[Vectors.argMax(Vectors.map(present, f -> -Math.abs(f - wanted)))];
    Check.that(
        present.length == 1
            ? wanted == 0 || nearest == 0 || sameFrequency(nearest, wanted)
            : wanted > 0 && sameFrequency(nearest, wanted),
        "%s has patterns at %s%s; choose one with ReadOptions.create().frequencyHz(...)",
        source,
        megahertz(present),
        wanted > 0 ? ", and none at " + megahertz(wanted) : "");
    if (present.length > 1) {
      note("Of the frequencies %s, %s is chosen.", megahertz(present), megahertz(nearest));
    }
    return nearest;
  }

  /** Frequencies in hertz, as a short list in MHz. */
  public static String megahertz(double... hertz) {
    return list(Arrays.stream(hertz).mapToObj(f -> Text.number(f / 1e6))) + " MHz";
  }

  /** The items with commas between them; of a long list, its start and its end. */
  public static String list(Stream<String> items) {
    List<String> all = items.toList();
    return all.size() <= MOST_LISTED
        ? String.join(", ", all)
        : all.stream().limit(MOST_LISTED - 1).collect(Collectors.joining(", ", "", ", ..., "))
            + all.get(all.size() - 1);
  }

  /** A user's text in quotes, cut to a length that suits a message. */
  public static String quoted(String text) {
    return "\"" + (text.length() > 120 ? text.substring(0, 120) + "..." : text) + "\"";
  }
}
