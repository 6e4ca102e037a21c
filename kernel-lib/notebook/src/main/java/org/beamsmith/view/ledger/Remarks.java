package org.beamsmith.view.ledger;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beamsmith.numeric.Check;

/**
 * What is known about the printed numbers, kept in {@code remarks.csv} beside the {@code printed}
 * folder. An erratum or a difference names one number, and does not excuse it: it gives another
 * value that the computed one must match. Any other remark may cover many, by {@code *} and {@code
 * |} in its item and quantity.
 */
public final class Remarks {
  private static final String DEPARTURES = "erratum|differs";
  private static final String KINDS = DEPARTURES + "|close|at most|at least|fitted|input|repeat";

  private final List<Remark> remarks;

  /** One line of the file. For {@code close}, the expected value is the tolerance. */
  record Remark(
      String source,
      Pattern item,
      Pattern quantity,
      String printed,
      String kind,
      String expected,
      String note) {
    /** The expected value; nothing agrees with one that is no number. */
    double value() {
      try {
        return Double.parseDouble(expected);
      } catch (NumberFormatException e) {
        return Double.NaN;
      }
    }

    /** One unit of the expected value's last digit. */
    double unit() {
      return PrintedNumber.isNumber(expected)
          ? PrintedNumber.parse(expected).ulp().doubleValue()
          : Double.POSITIVE_INFINITY;
    }

    boolean covers(PrintedNumber number) {
      return source.equals(number.source())
          && (printed.isEmpty() || printed.equals(number.text()))
          && item.matcher(number.item()).matches()
          && quantity.matcher(number.quantity()).matches();
    }
  }

  /** Reads the file; a missing one holds no remarks. */
  public Remarks(Path file) {
    List<List<String>> lines = Files.exists(file) ? Csv.read(file) : List.of();
    remarks = lines.stream().skip(1).map(line -> parse(file, line)).toList();
  }

  private static Remark parse(Path file, List<String> line) {
    Check.that(
        line.size() == 7 && line.get(4).matches(KINDS) && !line.get(6).isBlank(),
        "%s has the line %s; it needs source, item, quantity, printed, status (%s), expected, and"
            + " a note",
        file.getFileName(),
        line,
        KINDS.replace("|", ", "));
    Check.that(
        !line.get(4).equals("close") || line.get(5).matches("\\d*\\.?\\d+([eE]-?\\d+)?"),
        "%s has the line %s; close needs its tolerance under expected",
        file.getFileName(),
        line);
    boolean single = line.get(4).matches(DEPARTURES);
    return new Remark(
        line.get(0),
        pattern(line.get(1), single),
        pattern(line.get(2), single),
        line.get(3),
        line.get(4),
        line.get(5),
        line.get(6));
  }

  private static Pattern pattern(String text, boolean literal) {
    if (literal) {
      return Pattern.compile(text, Pattern.LITERAL);
    }
    String wild = Pattern.quote(text).replace("*", "\\E.*\\Q").replace("|", "\\E|\\Q");
    return Pattern.compile(Pattern.quote(text) + "|" + wild);
  }

  /** The last remark of one of these kinds that covers a number. */
  Optional<Remark> find(PrintedNumber number, String... kinds) {
    List<String> wanted = Arrays.asList(kinds);
    return remarks.stream()
        .filter(remark -> wanted.contains(remark.kind()) && remark.covers(number))
        .reduce((earlier, later) -> later);
  }

  /** Why a number is an input that nothing recomputes, if it is one. */
  public Optional<String> whyInput(PrintedNumber number) {
    return find(number, "input").map(Remark::note);
  }
}
