package org.beamsmith.source.model;

import java.util.List;
import java.util.OptionalDouble;
import org.beamsmith.pattern.sphere.Frame;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an array beside its places and its patterns.
 *
 * @param name its elements in a few words
 * @param model where the patterns of coupled ports came from; none for ideal elements
 * @param frequencyHz the frequency, if it is known
 * @param upright whether it was built standing along z, as a line or a cylinder is
 * @param polarisation the boresight and the co-polar reference, if they were given
 */
public record Origin(
    String name,
    @Nullable Coupled model,
    OptionalDouble frequencyHz,
    boolean upright,
    @Nullable Frame polarisation) {
  /** Coupled ports in their own axes, before the array was turned or moved. */
  public interface Coupled {
    /** Where the ports are. */
    Points places();

    /** The only ratios to this frequency at which the patterns are known; empty for all. */
    List<Double> ratios();

    /** The array at such a ratio. */
    Manifold atFrequency(double ratio);
  }

  static Origin ideal(String name) {
    return new Origin(name, null, OptionalDouble.empty(), false, null);
  }

  /** Whether the patterns are those of coupled ports, scaled to give realised gain. */
  public boolean embedded() {
    return model != null;
  }

  /** The only ratios to this frequency at which the patterns are known; empty for all. */
  public List<Double> ratios() {
    return model == null ? List.of() : model.ratios();
  }

  /** With this frequency in hertz. */
  public Origin withFrequencyHz(double hertz) {
    return new Origin(name, model, OptionalDouble.of(hertz), upright, polarisation);
  }

  /** With these axes for the polarisation. */
  public Origin withPolarisation(@Nullable Frame axes) {
    return new Origin(name, model, frequencyHz, upright, axes);
  }

  Origin named(String other) {
    return new Origin(other, model, frequencyHz, upright, polarisation);
  }

  Origin withModel(@Nullable Coupled other) {
    return new Origin(name, other, frequencyHz, upright, polarisation);
  }

  Origin turned(Frame turn) {
    return withPolarisation(polarisation == null ? null : turn.outOf(polarisation));
  }

  Origin atFrequency(double ratio) {
    return frequencyHz.isEmpty() ? this : withFrequencyHz(ratio * frequencyHz.getAsDouble());
  }
}
