package org.beamsmith.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Text {
  private Text() {}

  /** {@link String#format} with a decimal point, whatever the user's locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a further dependency.
  public static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  /** Up to six significant digits, with no trailing zeros. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12);
    return plain ? rounded.toPlainString() : rounded.toString();
  }

  /** A fixed number of decimals, and never a negative zero. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : Double.toString(value);
  }
}
