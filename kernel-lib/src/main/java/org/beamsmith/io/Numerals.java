package org.beamsmith.io;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;

/** Reads numbers with the decimal mark that their file uses. */
final class Numerals {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ]\\d{3}){1,6}");
  private static final Pattern LOOSE = Pattern.compile("[-+]?[.,]?\\d[\\d.,' ]*([eE][-+]?\\d+)?°?");

  private final char mark;

  private Numerals(char mark) {
    this.mark = mark;
  }

  static boolean looksNumeric(String cell) {
    return LOOSE.matcher(cell).matches();
  }

  /**
   * Takes the mark from the cells that can be read only one way. With none, 1,250 is refused; so is
   * 1.250 where semicolons hint at a locale that groups thousands with a point.
   */
  static Numerals of(String source, Stream<String> cells, boolean semicolons, ReadOptions options) {
    if (options.decimalMark != ' ') {
      return new Numerals(options.decimalMark);
    }
    Map<Character, String> clear = new TreeMap<>();
    Map<Character, String> unclear = new TreeMap<>();
    cells.forEach(
        cell -> {
          int at = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
          if (at >= 0
              && !clear.containsKey(cell.charAt(at))
              && looksNumeric(cell)
              && cell.indexOf(cell.charAt(at)) == at) {
            (EITHER.matcher(cell).matches() ? unclear : clear).putIfAbsent(cell.charAt(at), cell);
          }
        });
    // A file with both marks keeps the point, so that the odd cell is then named by line and
    // column.
    if (!clear.isEmpty()) {
      return new Numerals(clear.containsKey('.') ? '.' : ',');
    }
    String doubt = unclear.getOrDefault(',', semicolons ? unclear.getOrDefault('.', "") : "");
    Check.that(
        doubt.isEmpty(),
        "%s: the decimal mark is unclear, since \"%s\" could be a fraction or thousands; pass"
            + " ReadOptions.create().decimalComma() or .decimalPoint()",
        source,
        doubt);
    return new Numerals('.');
  }

  /** The value, if the cell is a finite number. */
  OptionalDouble parse(String cell) {
    String text = cell.endsWith("°") ? cell.substring(0, cell.length() - 1).strip() : cell;
    if (mark != '.' || !PLAIN.matcher(text).matches()) {
      int at = text.indexOf(mark);
      String whole = at < 0 ? text : text.substring(0, at);
      boolean grouped = GROUPED.matcher(whole).matches();
      if (!grouped && whole.indexOf('.') >= 0) {
        return OptionalDouble.empty();
      }
      text =
          (grouped ? whole.replaceAll("[.,' ]", "") : whole)
              + (at < 0 ? "" : "." + text.substring(at + 1));
    }
    return PLAIN.matcher(text).matches()
        ? DoubleStream.of(Double.parseDouble(text)).filter(Double::isFinite).findFirst()
        : OptionalDouble.empty();
  }
}
