package org.beamsmith.view.ledger;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;

/** A number exactly as printed, and where it stands. */
public record PrintedNumber(String source, String item, String quantity, String text) {
  double value() {
    return Double.parseDouble(text);
  }

  /** The other numbers that one wrong digit or sign would turn into this one. */
  public DoubleStream misreadings() {
    DoubleStream.Builder all = DoubleStream.builder().add(-value());
    for (int i = 0; i < text.length(); i++) {
      for (int digit = 0; digit <= 9 && Character.isDigit(text.charAt(i)); digit++) {
        all.add(Double.parseDouble(text.substring(0, i) + digit + text.substring(i + 1)));
      }
    }
    return all.build().filter(other -> other != value());
  }

  int decimals() {
    return new BigDecimal(text).scale();
  }

  /** One unit of the last printed digit. */
  double unit() {
    return BigDecimal.ONE.movePointLeft(decimals()).doubleValue();
  }
}
