package org.beamsmith.view.ledger;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A number exactly as printed, and where it stands. */
public record PrintedNumber(String source, String item, String quantity, String text) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+\u2212]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+\u2212]?\\d{1,3})?");

  /** Whether a cell holds a number, as in 0.50, .5, 1.2e-3, or with a typeset minus sign. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** A printed number with its digits kept. */
  public static BigDecimal parse(String text) {
    return new BigDecimal(text.replace('\u2212', '-'));
  }

  /** The number itself. */
  public double value() {
    return parse(text).doubleValue();
  }

  /** A 0 with no decimals shows no precision. */
  boolean isBareZero() {
    return value() == 0 && decimals() == 0;
  }

  /** The other numbers that one wrong digit or sign would turn into this one. */
  public DoubleStream misreadings() {
    DoubleStream.Builder all = DoubleStream.builder().add(-value());
    for (int i = 0; i < text.length(); i++) {
      for (int digit = 0; digit <= 9 && Character.isDigit(text.charAt(i)); digit++) {
        all.add(parse(text.substring(0, i) + digit + text.substring(i + 1)).doubleValue());
      }
    }
    return all.build().filter(other -> other != value());
  }

  int decimals() {
    return parse(text).scale();
  }

  /** One unit of the last printed digit. */
  double unit() {
    return BigDecimal.ONE.movePointLeft(decimals()).doubleValue();
  }
}
