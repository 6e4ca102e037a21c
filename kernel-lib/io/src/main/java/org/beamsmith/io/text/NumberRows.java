package org.beamsmith.io.text;

import java.util.Arrays;
import java.util.regex.Pattern;

/** The lines of a solver's file, as rows of numbers parted by spaces, commas or semicolons. */
public final class NumberRows {
  /** Fortran drops the E of an exponent that has three digits. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=\\.\\d{1,20})(?=[-+]\\d{3}$)");

  /** After so many rows that end alike, the next is expected to. */
  private static final int HABIT = 8;

  private final Lines lines;
  private double[] values = new double[16];
  private String bad = "";
  private int exponentLength;
  private int usualExponent;
  private int run;

  /** Refusals name the line last taken from {@code lines}. */
  public NumberRows(Lines lines) {
    this.lines = lines;
  }

  /** How many numbers a line has, or -1 if it has anything else. They are kept for {@link #get}. */
  public int count(String line) {
    char mark = hasDecimalCommas(line) ? ',' : '.';
    int count = 0;
    int last = 0;
    int at = 0;
    for (int length = line.length(); at < length; at++) {
      int from = at;
      while (at < length && !parts(line.charAt(at), mark)) {
        at++;
      }
      if (at > from) {
        double value = Decimal.parse(line, from, at, mark);
        if (Double.isNaN(value)) {
          bad = line.substring(from, at);
          value = Decimal.parse(BARE_EXPONENT.matcher(bad).replaceFirst("E"));
          if (Double.isNaN(value)) {
            return -1;
          }
        }
        values = count == values.length ? Arrays.copyOf(values, 2 * count) : values;
        values[count++] = value;
        last = from;
      }
    }
    int letter = Math.max(line.indexOf('e', last), line.indexOf('E', last));
    exponentLength = letter < 0 ? 0 : line.stripTrailing().length() - letter;
    return count;
  }

  private static boolean parts(char c, char mark) {
    return c <= ' ' || c == ';' || (c == ',' && mark != ',');
  }

  private static boolean hasDecimalCommas(String line) {
    return line.indexOf('.') < 0
        && line.indexOf(',') >= 0
        && !line.contains(", ")
        && line.strip().chars().anyMatch(c -> c <= ' ' || c == ';');
  }

  /** As {@link #count}, for a line of data: it must be all numbers, and whole. */
  public int data(String line) {
    int count = count(line);
    if (count < 0) {
      throw lines.problem("%s is not a number", Reading.quoted(bad));
    }
    // A number that has lost its exponent still parses, and can be wrong by any factor.
    if (lines.stopsInLine() && run >= HABIT && exponentLength < usualExponent) {
      throw lines.problem("the file is cut short in its last number");
    }
    run = exponentLength == usualExponent ? run + 1 : 1;
    usualExponent = exponentLength;
    return count;
  }

  /** Takes a line of data that must hold so many numbers. */
  public void data(String line, int wanted) {
    int count = data(line);
    if (count != wanted) {
      throw lines.problem("it has %s numbers, and should have %s", count, wanted);
    }
  }

  /** A number of the last line. */
  public double get(int index) {
    return values[index];
  }

  /** A number of the last line that counts something. */
  public int whole(int index, String what, int most) {
    double value = values[index];
    if (value != Math.rint(value) || value < 1 || value > most) {
      throw lines.problem("%s is %s; it must be a whole number from 1 to %s", what, value, most);
    }
    return (int) value;
  }
}
