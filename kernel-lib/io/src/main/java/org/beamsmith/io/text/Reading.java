package org.beamsmith.io.text;

import java.nio.file.Path;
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

/** One reading of one file: its name, the user's options, and an account of what was understood. */
public final class Reading {
  /** Solvers print a frequency to five digits or more, which rounds it by up to this share. */
  private static final double PRINTED = 5.0001e-5;

  private static final int MOST_LISTED = 12;

  /** An array or a mask has no place for its account, and a changed copy must not inherit one. */
  private static final Map<Object, String> ACCOUNTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  public final String source;
  private final Map<Option<?>, Object> passed;
  private final Set<Option<?>> unused;
  private final Set<String> notes = new LinkedHashSet<>();

  /** Starts with nothing understood. */
  public Reading(String source, Map<Option<?>, Object> passed) {
    this(source, passed, new LinkedHashSet<>(passed.keySet()));
  }

  private Reading(String source, Map<Option<?>, Object> passed, Set<Option<?>> unused) {
    this.source = source;
    this.passed = passed;
    this.unused = unused;
  }

  /** The reading of one of the files of this call. An option that it uses counts as used here. */
  public Reading of(Path file) {
    return new Reading(Lines.name(file), passed, unused);
  }

  /** The value of an option, which now counts as having had its effect. */
  @SuppressWarnings("unchecked") // ReadOptions files each value under an option of its type.
  public <T> T use(Option<T> option) {
    unused.remove(option);
    return (T) passed.getOrDefault(option, option.absent());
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

  /** Refuses the file unless a condition holds. The template's first blank is the file's name. */
  public void require(boolean condition, String template, Object... values) {
    if (!condition) {
      throw Check.failure(template, Stream.concat(Stream.of(source), Stream.of(values)).toArray());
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

  /**
   * Ends every reading: warns of the options that had no effect, and returns the value with the
   * account filed under it for as long as it lives.
   */
  public <T> T result(T value) {
    for (Option<?> option : unused) {
      warn("the option %s had no effect; it applies only to %s.", option.call(), option.purpose());
    }
    ACCOUNTS.put(value, "Read from " + source + "\n" + String.join("\n", notes));
    return value;
  }

  /** The account of a value that came straight from a reader. */
  public static Optional<String> accountOf(Object value) {
    return Optional.ofNullable(ACCOUNTS.get(value));
  }

  /** Whether two frequencies are the same but for rounding. */
  public static boolean sameFrequency(double a, double b) {
    return Math.abs(a - b) <= PRINTED * Math.max(a, b);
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
