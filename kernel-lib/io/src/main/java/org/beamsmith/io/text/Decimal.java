package org.beamsmith.io.text;

import java.math.BigDecimal;

/**
 * Parses a decimal number in place, to the same double as {@link Double#parseDouble} and several
 * times faster. The digits are multiplied by a power of ten held in two doubles; the rare product
 * that lies too near a rounding boundary goes to the JDK.
 */
public final class Decimal {
  private static final int REACH = 250;
  private static final long FULL = 100_000_000_000_000_000L;
  private static final double[] HIGH = new double[2 * REACH + 1];
  private static final double[] LOW = new double[2 * REACH + 1];

  static {
    for (int i = 0; i < HIGH.length; i++) {
      BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(i - REACH);
      HIGH[i] = power.doubleValue();
      LOW[i] = power.subtract(new BigDecimal(HIGH[i])).doubleValue();
    }
  }

  private Decimal() {}

  /** The value of the whole text with a decimal point, or NaN. */
  public static double parse(String text) {
    return parse(text, 0, text.length(), '.');
  }

  /** The value of part of the text, or NaN if that is not a finite number with this mark. */
  public static double parse(String text, int from, int to, char mark) {
    boolean negative = from < to && text.charAt(from) == '-';
    int start = negative || (from < to && text.charAt(from) == '+') ? from + 1 : from;
    long digits = 0;
    int exponent = 0;
    boolean marked = false;
    boolean cut = false;
    int at = start;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        if (digits < FULL) {
          digits = 10 * digits + (c - '0');
          exponent -= marked ? 1 : 0;
        } else {
          cut |= c != '0';
          exponent += marked ? 0 : 1;
        }
      } else if (c == mark && !marked) {
        marked = true;
      } else {
        break;
      }
    }
    double stated = at == to ? 0 : exponent(text, at, to);
    if (at - start == (marked ? 1 : 0) || Double.isNaN(stated)) {
      return Double.NaN;
    }
    double value = scaled(digits, exponent + (int) stated, cut);
    if (Double.isNaN(value)) {
      value = Double.parseDouble(text.substring(start, at).replace(mark, '.') + "e" + (int) stated);
    }
    return Double.isInfinite(value) ? Double.NaN : negative ? -value : value;
  }

  /** Fortran writes D for E. */
  private static double exponent(String text, int from, int to) {
    int letter = text.charAt(from) | 0x20;
    char sign = from + 1 < to ? text.charAt(from + 1) : ' ';
    int start = sign == '-' || sign == '+' ? from + 2 : from + 1;
    if ((letter != 'e' && letter != 'd') || start >= to || to - start > 6) {
      return Double.NaN;
    }
    int value = 0;
    for (int at = start; at < to; at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        return Double.NaN;
      }
      value = 10 * value + digit;
    }
    return sign == '-' ? -value : value;
  }

  private static double scaled(long digits, int exponent, boolean cut) {
    if (Math.abs(exponent) > REACH) {
      return Double.NaN;
    }
    double high = (double) digits;
    double low = (double) (digits - (long) high);
    double power = HIGH[exponent + REACH];
    double product = high * power;
    double rest = Math.fma(high, power, -product) + high * LOW[exponent + REACH] + low * power;
    double doubt = product * (cut ? 1.1e-17 : 1e-28);
    double value = product + (rest - doubt);
    return value == product + (rest + doubt) ? value : Double.NaN;
  }
}
