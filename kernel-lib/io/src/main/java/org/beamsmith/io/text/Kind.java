package org.beamsmith.io.text;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;

/** The kinds of text file that users bring, told apart by their first lines. */
public enum Kind {
  TOUCHSTONE("Touchstone", "use TouchstoneFile.read, or EmbeddedFile.read with the patterns", ""),
  ARRAY("a saved array", "use ArrayFile.read", "# Beamsmith array version.*"),
  FFS(
      "a CST far-field source (.ffs)",
      Kind.PATTERN,
      "(?i)//.*(CST Farfield Source|#phi samples).*"),
  FFD("HFSS far-field data (.ffd)", Kind.PATTERN, ""),
  FFE("a FEKO far field (.ffe)", Kind.PATTERN, "(?i)##\\s*File Type\\s*:.*"),
  GRASP_CUT("a GRASP cut file (.cut)", Kind.PATTERN, ""),
  MININEC("MININEC output", Kind.UNREAD, ".*MINI-NUMERICAL ELECTROMAGNETICS.*|\\W*MININEC\\W*"),
  NEC_OUTPUT(
      "NEC-2 output",
      Kind.PATTERN,
      ".*NUMERICAL ELECTROMAGNETICS CODE.*|[- ]++RADIATION PATTERNS[- ]+"),
  MSI("an MSI/Planet pattern", Kind.PATTERN, ""),
  NSMA("an NSMA pattern (.adf)", Kind.PATTERN, "(?i)(REVNUM|PATCUT|GUNITS)\\s*:\\s*,.*"),
  ANT("a Radio Mobile pattern (.ant)", Kind.PATTERN, ""),
  EZNEC("an EZNEC table", Kind.UNREAD, "-++ FAR FIELD PATTERN DATA -++"),
  UAN("a Remcom pattern (.uan)", Kind.UNREAD, "begin_<parameters>"),
  NEC_DECK("a NEC input deck", "run NEC on it, and give the output to PatternFile.read", ""),
  GRASP_OTHER(
      "a GRASP grid (.grd) or expansion (.sph)",
      "export spherical cuts (.cut) for PatternFile.read",
      ""),
  MARKUP("XML, HTML or JSON", "export the numbers as CSV", ""),
  TABLE("a table", "use ElementFile.read, PatternFile.read or MaskFile.read", "");

  private static final String PATTERN = "use PatternFile.read";
  private static final String UNREAD =
      "it is not read, so copy its rows under a header such as theta_deg,phi_deg,gain_dbi";

  /** The numbers of values that the three versions of .ant have; the second is met both ways. */
  public static final Set<Integer> ANT_LENGTHS = Set.of(360, 540, 541, 720);

  private static final Pattern OPTION_LINE =
      Pattern.compile(
          "(?i)\\[Version].*|#(?=.*\\b(?:ma|ri|r)\\b|.*\\b[syz]\\s+db)"
              + "(?:\\s*+(?:[kmg]?hz|ma|db|ri|[syzgh]|r(?:\\s++[\\d.e+]++){0,99})(?![a-z])){2,4}"
              + "\\s*(?:!.*)?");
  private static final Pattern SECTION =
      Pattern.compile("(?i)(HORIZONTAL|VERTICAL)[\\s,;]+\\d{1,7}[\\s,;]*");

  public final String title;
  private final String cure;

  /** A line that only this kind has; empty if it is told in another way. */
  private final String signature;

  Kind(String title, String cure, String signature) {
    this.title = title;
    this.cure = cure;
    this.signature = signature;
  }

  /** The refusal of a reader that was given this kind. */
  public IllegalArgumentException refusal(String source) {
    return Check.failure("%s: this is %s; %s", source, title, cure);
  }

  /** Refuses a file of any other kind. */
  public void require(Lines lines) {
    Kind found = of(lines);
    if (found != this) {
      throw found.refusal(lines.reading.source);
    }
  }

  /** The content decides. The extension only speaks for a file that starts with numbers. */
  public static Kind of(Lines lines) {
    List<String> head =
        lines.head().stream()
            .map(line -> line.substring(0, Math.min(line.length(), 1000)).strip())
            .filter(line -> !line.isEmpty())
            .toList();
    String extension = Lines.extension(lines.reading.source);
    for (Kind kind : values()) {
      if (!kind.signature.isEmpty() && has(head, kind.signature)) {
        return kind;
      }
    }
    List<String> uncommented = head.stream().filter(line -> !line.startsWith("!")).toList();
    if (!uncommented.isEmpty()
        && (OPTION_LINE.matcher(uncommented.get(0)).matches()
            || extension.matches("[syz]\\d+p|ts"))) {
      return TOUCHSTONE;
    }
    if (has(head, "(?i)G[WAH][ ,\\t]+\\d.*") && has(head, "(?i)(GE|EN)\\b.*")) {
      return NEC_DECK;
    }
    if ((has(head, "\\+{4}") && extension.equals("grd")) || extension.equals("sph")) {
      return GRASP_OTHER;
    }
    if (!head.isEmpty()
        && head.get(0).matches("(?i)<(\\?xml|!doctype|html).*|\\[?\\{\\s*(\".*)?")) {
      return MARKUP;
    }
    return byNumbers(head, extension, new NumberRows(lines));
  }

  private static boolean has(List<String> head, String regex) {
    return head.stream().anyMatch(Pattern.compile(regex).asMatchPredicate());
  }

  private static Kind byNumbers(List<String> head, String extension, NumberRows rows) {
    int[] counts = head.stream().limit(200).mapToInt(rows::count).toArray();
    if (IntStream.range(1, counts.length)
        .anyMatch(i -> counts[i] > 0 && SECTION.matcher(head.get(i - 1)).matches())) {
      return MSI;
    }
    int first = IntStream.range(0, counts.length).filter(i -> counts[i] > 0).findFirst().orElse(-1);
    if (first < 0) {
      return TABLE;
    }
    int second = first + 1 < counts.length ? counts[first + 1] : 0;
    int third = first + 2 < counts.length ? counts[first + 2] : 0;
    if (counts[first] == 3
        && first == 0
        && (extension.equals("ffd")
            || (second == 3 && (third == 4 || has(head, "(?i)freq[a-z]*\\s+\\d+"))))) {
      return FFD;
    }
    if (counts[first] == 7
        && (extension.equals("cut") || ((second == 4 || second == 6) && third == second))) {
      return GRASP_CUT;
    }
    boolean levels =
        ANT_LENGTHS.contains(head.size())
            && head.stream().allMatch(line -> Decimal.parse(line.replace(',', '.')) <= 0);
    return levels || (extension.equals("ant") && first == 0) ? ANT : TABLE;
  }
}
