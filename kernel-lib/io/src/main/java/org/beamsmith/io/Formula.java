package org.beamsmith.io;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Region;

/**
 * Reads and writes the calls in the cells of a saved file, such as {@code between(-1 -0.2)} or
 * {@code disc(0 0 0.2).outside()}. Numbers have spaces between them, and read back exactly.
 */
final class Formula {
  /** A region is evaluated by recursion, a level for each call. */
  private static final int MOST_CALLS = 1000;

  private final String text;
  private int at;
  private int calls;

  private Formula(String text) {
    this.text = text;
  }

  static String number(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  static String call(String name, double... values) {
    return Arrays.stream(values)
        .mapToObj(Formula::number)
        .collect(Collectors.joining(" ", name + "(", ")"));
  }

  /** The numbers of one call with this name. */
  static double[] numbers(String text, String name, int count) {
    Formula formula = new Formula(text);
    formula.require(formula.upTo('(').equals(name));
    double[] numbers = formula.arguments(count);
    formula.require(formula.at == text.length());
    return numbers;
  }

  /** The region whose {@link Region#formula} this is. */
  static Region region(String text) {
    Formula formula = new Formula(text);
    Region region = formula.chain();
    formula.require(formula.at == text.length());
    return region;
  }

  private Region chain() {
    Region region = shape(name());
    while (text.startsWith(".", at)) {
      at++;
      region = changed(region, name());
    }
    return region;
  }

  private String name() {
    Check.count("the number of shapes and operations in a region", ++calls, 1, MOST_CALLS);
    return upTo('(');
  }

  private Region shape(String name) {
    double[] p =
        arguments(Map.of("everywhere", 0, "disc", 3, "cone", 3, "box", 4).getOrDefault(name, -1));
    require(p.length % 2 == 0 || !name.equals("polygon"));
    return switch (name) {
      case "everywhere" -> Region.everywhere();
      case "disc" -> Region.disc(p[0], p[1], p[2]);
      case "cone" -> Region.cone(p[0], p[1], p[2]);
      case "box" -> Region.box(p[0], p[1], p[2], p[3]);
      case "polygon" ->
          Region.polygon(
              Vectors.of(p.length / 2, k -> p[2 * k]), Vectors.of(p.length / 2, k -> p[2 * k + 1]));
      default -> throw unreadable();
    };
  }

  private Region changed(Region region, String name) {
    if (name.equals("and") || name.equals("or")) {
      Region other = chain();
      require(upTo(')').isEmpty());
      return name.equals("and") ? region.and(other) : region.or(other);
    }
    if (name.equals("shifted")) {
      double[] by = arguments(2);
      return region.shifted(by[0], by[1]);
    }
    require(name.equals("outside") && upTo(')').isEmpty());
    return region.outside();
  }

  /** So many finite numbers, or for -1 any count, up to the closing bracket. */
  private double[] arguments(int count) {
    double[] numbers =
        Arrays.stream(upTo(')').split(" ", -1))
            .filter(word -> !word.isEmpty())
            .mapToDouble(Decimal::parse)
            .toArray();
    require(
        (count < 0 || numbers.length == count)
            && Arrays.stream(numbers).allMatch(Double::isFinite));
    return numbers;
  }

  private String upTo(char mark) {
    int end = text.indexOf(mark, at);
    require(end >= 0);
    String passed = text.substring(at, end);
    at = end + 1;
    return passed;
  }

  private void require(boolean condition) {
    if (!condition) {
      throw unreadable();
    }
  }

  private IllegalArgumentException unreadable() {
    return Check.failure("%s is not understood", Reading.quoted(text));
  }
}
