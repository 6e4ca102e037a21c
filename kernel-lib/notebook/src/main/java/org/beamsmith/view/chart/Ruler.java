package org.beamsmith.view.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * How an axis is handed to XChart, whose ticks go wrong on a range far from 1 and crowd together
 * over many decades. Such an axis is drawn in other units, and labelled with its true values.
 *
 * @param place where a value is drawn
 * @param label the text at a place
 * @param logarithmic whether XChart must still take the logarithm itself
 */
record Ruler(DoubleUnaryOperator place, Function<Double, String> label, boolean logarithmic) {
  /** From this many decades on, the ticks of a linear axis of logarithms are whole decades. */
  private static final int MANY_DECADES = 8;

  /** The ruler for values from low to high. */
  static Ruler of(double low, double high, boolean logarithmic, Function<Double, String> label) {
    if (logarithmic) {
      return low > 0 && Math.log10(high) - Math.log10(low) >= MANY_DECADES
          ? new Ruler(Math::log10, k -> label.apply(Math.pow(10, k)), false)
          : new Ruler(value -> value, label, true);
    }
    double decade = Math.floor(Math.log10(high / 2 - low / 2));
    double unit = Double.isFinite(decade) && Math.abs(decade) > 2 ? Math.pow(10, decade) : 1;
    return new Ruler(value -> value / unit, place -> label.apply(place * unit), false);
  }

  /** A tick's value with all the digits that set it apart, and without a product's rounding. */
  static String text(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal exact = new BigDecimal(value).round(new MathContext(13)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-4 && size < 1e6)
        ? exact.toPlainString()
        : exact.movePointLeft(exponent(exact)).stripTrailingZeros().toPlainString()
            + "e"
            + exponent(exact);
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }
}
