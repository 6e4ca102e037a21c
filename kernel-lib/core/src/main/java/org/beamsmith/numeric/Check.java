package org.beamsmith.numeric;

import java.util.Arrays;

/** Argument checks. A failure names the argument, its value and what is allowed. */
public final class Check {
  private Check() {}

  /** Throws unless the condition holds. Doubles among the values fill a {@code %s} briefly. */
  public static void that(boolean condition, String template, Object... values) {
    if (!condition) {
      throw failure(template, values);
    }
  }

  /** The exception that {@link #that} throws. */
  public static IllegalArgumentException failure(String template, Object... values) {
    Object[] shown =
        Arrays.stream(values).map(v -> v instanceof Double d ? Text.number(d) : v).toArray();
    return new IllegalArgumentException(Text.format(template, shown));
  }

  /** The value, if it is finite. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw failure("%s is %s; it must be a finite number", name, value);
    }
    return value;
  }

  /** A copy of the values, if all are finite. */
  public static double[] finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(name + "[" + i + "]", values[i]);
      }
    }
    return values.clone();
  }

  /** The value, if it is finite and above zero. */
  public static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), "%s is %s; it must be above 0", name, value);
    return value;
  }

  /** The value, if it is finite and not negative. */
  public static double notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw failure("%s is %s; it must be finite and 0 or more", name, value);
    }
    return value;
  }

  /** The value, if it lies in the closed range. */
  public static double range(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw failure("%s is %s; it must be from %s to %s", name, value, min, max);
    }
    return value;
  }

  /** The count, if it lies in the closed range. */
  public static int count(String name, long value, int min, int max) {
    that(value >= min && value <= max, "%s is %s; it must be from %s to %s", name, value, min, max);
    return (int) value;
  }

  /** Throws unless the first value is below the second. */
  public static void ordered(String lowName, double low, String highName, double high) {
    that(low < high, "%s is %s; it must be below %s, which is %s", lowName, low, highName, high);
  }

  /** Throws unless there are as many values as wanted. */
  public static void size(String name, int length, int wanted, String each) {
    that(
        length == wanted,
        "%s has %s values; it needs %s, one for each %s",
        name,
        length,
        wanted,
        each);
  }

  /** A level under the peak as negative dB, whichever sign it was typed with. */
  public static double levelDb(String name, double value) {
    double size = Math.abs(value);
    that(
        size > 0 && size <= 200,
        "%s is %s; it must be more than 0 and at most 200 dB under the peak, with either sign",
        name,
        value);
    return -size;
  }
}
