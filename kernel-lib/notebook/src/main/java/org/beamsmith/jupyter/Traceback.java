package org.beamsmith.jupyter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rewrites JJava's report of an error. Its fixed red and black cannot be read in a dark theme, so
 * the text takes the theme's own colour; and a refusal by the library needs no stack of frames.
 */
final class Traceback {
  private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*m");

  /** The coloured ground under the culprit in a compiler's error. */
  private static final String MARKED = "\033[41m";

  private static final String RESET = "\033[0m";

  private static final Pattern REFUSAL =
      Pattern.compile(
          "(?:java\\.lang\\.Illegal(?:Argument|State)|java\\.io\\.UncheckedIO"
              + "|org\\.beamsmith\\.[\\w.$]+)Exception: (.*)",
          Pattern.DOTALL);

  /** JShell names a frame in a cell by its snippet and line, as in {@code .f(#12:3)}. */
  private static final Pattern IN_CELL = Pattern.compile("\\(#(\\w+):(\\d+)\\)");

  private static final String FRAME = "\tat ";
  private static final String LIBRARY = FRAME + "org.beamsmith.";

  private Traceback() {}

  /** The lines to show; {@code snippets} gives the source of a JShell snippet by its id. */
  static List<String> brief(List<String> report, UnaryOperator<String> snippets) {
    List<String> lines = report.stream().map(Traceback::plain).toList();
    List<String> frames = lines.stream().filter(line -> line.startsWith(FRAME)).toList();
    if (frames.isEmpty()) {
      Optional<String> cure = Cures.ofCompiler(String.join("\n", lines)).map(Traceback::bold);
      return Stream.concat(report.stream().map(Traceback::underlined), cure.stream()).toList();
    }
    String heading = String.join("\n", lines.subList(0, lines.indexOf(frames.get(0))));
    String thrower =
        frames.stream().filter(frame -> !frame.startsWith(FRAME + "java.")).findFirst().orElse("");
    Matcher refusal = REFUSAL.matcher(heading);
    List<String> shown = new ArrayList<>();
    Optional<String> cure = Cures.ofError(heading);
    if (cure.isPresent()) {
      shown.addAll(List.of(heading, bold(cure.get())));
    } else if (thrower.startsWith(LIBRARY) && refusal.matches()) {
      shown.add(bold(refusal.group(1)));
    } else if (IN_CELL.matcher(thrower).find()) {
      shown.add(bold(heading));
      lines.stream().filter(line -> line.startsWith("Caused by: ")).forEach(shown::add);
    } else {
      // A fault in a library: whoever mends it needs every frame.
      shown.addAll(lines);
    }
    frames.stream()
        .flatMap(frame -> sourceLine(frame, snippets).stream())
        .findFirst()
        .ifPresent(line -> shown.add("in: " + line));
    return shown;
  }

  private static Optional<String> sourceLine(String frame, UnaryOperator<String> snippets) {
    Matcher place = IN_CELL.matcher(frame);
    if (!place.find()) {
      return Optional.empty();
    }
    long before = Math.max(0, Long.parseLong(place.group(2)) - 1);
    return snippets.apply(place.group(1)).lines().skip(before).map(String::strip).findFirst();
  }

  /** Without colours, and without the margin that an error outside a cell's own code has. */
  private static String plain(String line) {
    return COLOUR.matcher(line).replaceAll("").replaceFirst("^\\|   ", "");
  }

  private static String bold(String text) {
    return "\033[1m" + text + RESET;
  }

  private static String underlined(String line) {
    return COLOUR
        .matcher(line)
        .replaceAll(
            code ->
                switch (code.group()) {
                  case MARKED -> "\033[1;4m";
                  case RESET -> RESET;
                  default -> "";
                });
  }
}
