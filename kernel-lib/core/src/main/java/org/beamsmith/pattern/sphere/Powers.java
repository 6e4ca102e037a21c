package org.beamsmith.pattern.sphere;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.pattern.NoSuchMeasureException;

/**
 * What a squared field is divided by to give each kind of gain.
 *
 * @param radiated for directivity: its mean over the sphere
 * @param accepted for gain
 * @param incident for realised gain
 */
public record Powers(DoubleSupplier radiated, DoubleSupplier accepted, DoubleSupplier incident) {
  /** Of a source that is lossless and matched. */
  public static Powers ideal(Supplier<Double> meanPower) {
    Lazy<Double> once = new Lazy<>(meanPower);
    return new Powers(once::get, once::get, once::get);
  }

  /** The same efficiencies, for a source that radiates another power. */
  public Powers radiating(DoubleSupplier other) {
    DoubleSupplier factor = () -> other.getAsDouble() / radiated.getAsDouble();
    return new Powers(
        other,
        () -> accepted.getAsDouble() * factor.getAsDouble(),
        () -> incident.getAsDouble() * factor.getAsDouble());
  }

  /** A power if it is known, and else a refusal that names the measure. */
  public static DoubleSupplier known(OptionalDouble power, String measure) {
    return () ->
        power.orElseThrow(
            () ->
                new NoSuchMeasureException(
                    "no "
                        + measure
                        + ": the source does not state the power that it refers to. Gain, realised"
                        + " gain and directivity each refer to another, so try the other two"));
  }
}
