package org.beamsmith.jupyter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.numeric.Heap;
import org.jspecify.annotations.Nullable;

/** What to write instead, for the errors that a reader used to MATLAB or Python meets first. */
final class Cures {
  private static final Pattern OPERATOR =
      Pattern.compile(
          "bad operand types? (\\S+ )?for (?:bin|un)ary operator '(.+?)'((?:\n.*){0,2})");

  /** For each operator, what it is on a Matrix and on a Complex. */
  private static final Map<String, List<String>> METHODS =
      Map.of(
          "*",
          List.of(
              "a.times(b) for the matrix product or a number, or a.timesEach(b) entry by entry",
              "a.multiply(b)"),
          "/",
          List.of(
              "a.dividedBy(number), a.dividedByEach(b) entry by entry, or a.solve(b) for equations",
              "a.divide(b)"),
          "+",
          List.of("a.plus(b)", "a.add(b)"),
          "-",
          List.of("a.minus(b), or a.times(-1) to negate", "a.subtract(b), or a.negate()"),
          "^",
          List.of("pow(a, 2) entry by entry, or a.times(a)", "a.pow(2)"));

  private static final String POWER = "Java has no operator for a power. Write pow(x, 2).";

  /** What the compiler's report holds, and the cure. Only the first that fits is given. */
  private static final List<Map.Entry<String, String>> HABITS =
      List.of(
          Map.entry("[\\w)\\]] *\\*\\* *[-\\w(]", POWER),
          Map.entry("[a-zA-Z)] *\\.\\^", "Write pow(a, 2) for the power of each entry."),
          Map.entry(
              "[a-zA-Z)] *\\.[*/] *[\\w(]",
              "Write a.timesEach(b) for MATLAB's .* and a.dividedByEach(b) for ./"),
          Map.entry(
              "[\\w)] +@ +[\\w(]|[\\w)] *\\\\ *[\\w(]",
              "Write a.times(b) for a matrix product, and a.solve(b) to solve a x = b."),
          Map.entry(
              "unclosed character literal",
              "Write a.adjoint() for MATLAB's a', and text in \"double quotes\"."),
          Map.entry(
              "(?<![\\w.])\\d+(\\.\\d+)?[ij]\\b",
              "Write new Complex(0, 1) for 1j, and cis(x) for exp(1j * x)."),
          Map.entry(
              "array required, but \\S*Matrix found",
              "Write a.get(row, column) for an entry of a Matrix, or a.at(row, column) if it is"
                  + " real."),
          Map.entry(
              "\\w+ has private access in (?!\\w+\\.)",
              "A record's parts are read with brackets: write s.x() for s.x."),
          Map.entry(
              "non-static method column",
              "For a vector of one entry, write it with a point: Matrix.column(1.0)."),
          Map.entry(
              "Complex cannot be converted to double",
              "This is a Complex. Take its abs() or getReal(), read a real Matrix with at(…), or"
                  + " build a complex one with Matrix.complex(…)."));

  private Cures() {}

  /** The cure for what the compiler reported, if there is one. */
  static Optional<String> ofCompiler(String report) {
    Matcher operator = OPERATOR.matcher(report);
    if (operator.find()) {
      return ofOperator(operator.group(2), operator.group(1) + operator.group(3));
    }
    String code = report.replaceAll("\"(?:\\\\.|[^\"\\\\\n])*+\"|//.*", "");
    return HABITS.stream()
        .filter(habit -> Pattern.compile(habit.getKey()).matcher(code).find())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static Optional<String> ofOperator(String sign, String types) {
    List<String> methods = METHODS.get(sign);
    String opening = "Java's " + sign + " takes only plain numbers. ";
    if (methods == null) {
      return Optional.empty();
    }
    if (types.contains(".Matrix")) {
      return Optional.of(opening + "For a Matrix a, write " + methods.get(0) + ".");
    }
    if (types.contains("[]")) {
      return Optional.of(
          opening + "Make the array a with Matrix.column(…), and write " + methods.get(0) + ".");
    }
    if (types.contains(".Complex")) {
      return Optional.of(opening + "For a Complex a, write " + methods.get(1) + ".");
    }
    return sign.equals("^") ? Optional.of(POWER) : Optional.empty();
  }

  /** The cure for an Error that a report begins with, if there is one. */
  static Optional<String> ofError(String heading) {
    if (heading.contains("OutOfMemoryError")) {
      return Optional.of(
          "The kernel ran out of memory. "
              + Heap.CURE
              + ". Your variables are kept; set a large one to null to free its memory.");
    }
    return heading.contains("StackOverflowError")
        ? Optional.of("A method calls itself without end.")
        : Optional.empty();
  }

  /** An Error in words. */
  static String of(@Nullable Throwable error) {
    return ofError(String.valueOf(error)).orElse(String.valueOf(error));
  }
}
