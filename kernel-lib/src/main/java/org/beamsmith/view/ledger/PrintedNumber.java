package org.beamsmith.view.ledger;

import java.math.BigDecimal;

/** A number exactly as printed, and where it stands. */
public record PrintedNumber(String source, String item, String quantity, String text) {
  double value() {
    return Double.parseDouble(text);
  }

  int decimals() {
    return new BigDecimal(text).scale();
  }

  /** One unit of the last printed digit. */
  double unit() {
    return BigDecimal.ONE.movePointLeft(decimals()).doubleValue();
  }
}
