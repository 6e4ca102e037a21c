package org.beamsmith.source;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;

/**
 * One driven dipole among others that carry only a reactance: a switched or steered parasitic
 * array.
 */
public final class LoadedDipoles extends DrivenDipoles {
  /** A reactance of this many ohms or more is an open circuit. */
  public static final double OPEN = 1e9;

  private final double[] reactances;

  /**
   * The part that makes a reactance at one frequency.
   *
   * @param kind {@code capacitor}, {@code inductor}, {@code short} or {@code open}
   * @param value farads or henries; 0 for a short or an open
   */
  public record Component(String kind, double value) {
    @Override
    public String toString() {
      return switch (kind) {
        case "capacitor" -> Text.format("%.4g pF", value * 1e12);
        case "inductor" -> Text.format("%.4g nH", value * 1e9);
        default -> kind;
      };
    }
  }

  LoadedDipoles(DipoleArray dipoles, double[] reactances, Phasors currents) {
    super(dipoles, currents);
    this.reactances = reactances;
  }

  /** The loads in ohms, from the second dipole on. */
  public double[] reactances() {
    return reactances.clone();
  }

  /** The impedance in ohms that the feed sees. */
  public Complex inputImpedance() {
    return currents()[0].reciprocal();
  }

  /** The voltage standing-wave ratio on a line of this many ohms. */
  public double vswr(double lineOhms) {
    Complex z = inputImpedance();
    double reflection =
        z.subtract(Check.positive("lineOhms", lineOhms)).divide(z.add(lineOhms)).abs();
    return (1 + reflection) / (1 - reflection);
  }

  /** Each load as a capacitor or an inductor at a frequency in hertz. */
  public List<Component> components(double frequencyHz) {
    double omega = 2 * Math.PI * Check.positive("frequencyHz", frequencyHz);
    return Arrays.stream(reactances)
        .mapToObj(
            x ->
                x == 0 || Math.abs(x) >= OPEN
                    ? new Component(x == 0 ? "short" : "open", 0)
                    : x > 0
                        ? new Component("inductor", x / omega)
                        : new Component("capacitor", -1 / (omega * x)))
        .toList();
  }
}
