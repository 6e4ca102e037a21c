package org.beamsmith.io.table;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What a reader expects of a table.
 *
 * @param roles names what a heading stands for, or gives an empty string
 * @param example a header to suggest
 * @param reader the class that reads such tables
 */
public record TableKind(
    Function<Header, String> roles, String example, int mostRows, String reader) {
  private record Sign(String reader, String content, Pattern header) {}

  private static final List<Sign> SIGNS =
      List.of(
          new Sign("MaskFile", "a mask", Pattern.compile("(?i)\\b(kind|type)\\b.*\\bfrom")),
          new Sign(
              "ElementFile",
              "a table of elements",
              Pattern.compile("(?i)\\bposition|(^|[\\s,;\"])[xz]([\\s,;\"_]|$)")),
          new Sign(
              "PatternFile",
              "a pattern",
              Pattern.compile("(?i)\\b(theta|phi|azimuth|elevation|off_broadside|angle_deg)|^u,")));

  /** "this is a mask; use MaskFile.read" if a line heads another reader's table; else nothing. */
  String otherReader(List<String> lines) {
    return SIGNS.stream()
        .filter(sign -> lines.stream().anyMatch(line -> sign.header().matcher(line).find()))
        .findFirst()
        .filter(sign -> !sign.reader().equals(reader))
        .map(sign -> "this is " + sign.content() + "; use " + sign.reader() + ".read")
        .orElse("");
  }
}
