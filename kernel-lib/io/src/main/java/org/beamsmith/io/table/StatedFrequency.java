package org.beamsmith.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.text.Comment;
import org.beamsmith.io.text.Decimal;

/**
 * The frequency that a file's titles and comments state. A design frequency comes first, then one
 * that is named, as in "f = 2.4 GHz", and then any number with a unit of frequency.
 */
public final class StatedFrequency {
  private static final String NUMBER = "(?<number>\\d++(?:[.,]\\d++)?(?:e[-+]?\\d++)?)";
  private static final String NAME = "(?:freq|frequency|f0?|fc)";

  /** The unit after the name, as in "frequency (MHz): 900". */
  private static final String LEADING_UNIT = "(?:[ _]*+(?:in |[(\\[])?(?<lead>[kmgt]?hz)[)\\]]?)?";

  private static final String VALUE =
      LEADING_UNIT
          + "[\\s:=,;'\"]++"
          + NUMBER
          + "\\s*+(?<unit>[kmgt]?hz)?+(?!\\s*(?:-|to|\\.\\.)\\s*\\d)";
  private static final Pattern DESIGN = Pattern.compile("\\bdesign[ _]?" + NAME + VALUE);
  private static final Pattern NAMED = Pattern.compile("\\b" + NAME + VALUE);
  private static final Pattern ANY =
      Pattern.compile("(?<![\\w.,])(?<lead>)" + NUMBER + "\\s*(?<unit>[kmgt]?hz)\\b");

  /** The upper end of "1.7 to 2.2 GHz" is not the frequency. */
  private static final Pattern BAND =
      Pattern.compile("(\\d|hz)\\s*(-|to|and|/|\\.\\.)\\s*" + NUMBER + "\\s*[kmgt]?hz\\b");

  private StatedFrequency() {}

  /** The frequency in hertz if just one is stated, and otherwise 0. */
  public static double in(List<Comment> comments) {
    boolean band = comments.stream().anyMatch(comment -> BAND.matcher(comment.text()).find());
    for (Pattern form : band ? List.of(DESIGN, NAMED) : List.of(DESIGN, NAMED, ANY)) {
      Set<Double> found = new HashSet<>();
      for (Comment comment : comments) {
        for (Matcher match = form.matcher(comment.text()); match.find(); ) {
          hertz(match).ifPresent(found::add);
        }
      }
      if (!found.isEmpty()) {
        return found.size() == 1 ? found.iterator().next() : 0;
      }
    }
    return 0;
  }

  /** With no unit, only a number too large for anything but hertz counts. 2,450 is unclear: 0. */
  private static OptionalDouble hertz(Matcher match) {
    String unit = match.group("unit") != null ? match.group("unit") : match.group("lead");
    String number = match.group("number");
    double hertz =
        Decimal.parse(number.replace(',', '.'))
            * Header.HERTZ.getOrDefault(Objects.toString(unit), 1.0);
    return hertz > (unit == null ? 1e6 : 0)
        ? OptionalDouble.of(number.matches("[1-9]\\d{0,2},\\d{3}") ? 0 : hertz)
        : OptionalDouble.empty();
  }
}
