package org.beamsmith.pattern.cut;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a cut knows beside its values, to tell its main beam from its other lobes.
 *
 * @param aim where the beam is meant to be
 * @param trust how far that is to be believed
 * @param named the directions that were named as the main beam, if any
 * @param pin a direction whose lobe is the main one, whatever its height
 * @param inPhase the magnitude if every element added in phase
 * @param scatter how large a rise or fall may be the noise of a measurement
 * @param image the mirror image of a direction, which a flat array cannot tell from it
 * @param known whether a direction is within the samples
 */
public record Cues(
    double aim,
    Trust trust,
    @Nullable DoublePredicate named,
    OptionalDouble pin,
    DoubleUnaryOperator inPhase,
    DoubleUnaryOperator scatter,
    DoubleUnaryOperator image,
    DoublePredicate known) {
  @SuppressWarnings("UnnecessaryLambda") // Known by its identity.
  private static final DoubleUnaryOperator EXACT = x -> 0;

  /** Whether the values have no noise. */
  boolean isExact() {
    return scatter.equals(EXACT);
  }

  /** An aim, and nothing else. */
  public static Cues aimedAt(double aim, Trust trust) {
    return new Cues(
        aim,
        trust,
        null,
        OptionalDouble.empty(),
        x -> Double.POSITIVE_INFINITY,
        EXACT,
        x -> x,
        x -> true);
  }

  /** With another aim. */
  public Cues withAim(double x) {
    return new Cues(x, trust, named, pin, inPhase, scatter, image, known);
  }

  /** With these directions as the main beam. */
  public Cues naming(DoublePredicate beam) {
    return new Cues(aim, trust, beam, pin, inPhase, scatter, image, known);
  }

  /** With the lobe at this direction as the main one. */
  public Cues pinnedAt(double x) {
    return new Cues(aim, trust, named, OptionalDouble.of(x), inPhase, scatter, image, known);
  }

  /** With the magnitude if every element added in phase. */
  public Cues withInPhase(DoubleUnaryOperator bound) {
    return new Cues(aim, trust, named, pin, bound, scatter, image, known);
  }

  /** With the noise of a measurement. */
  public Cues withScatter(DoubleUnaryOperator noise) {
    return new Cues(aim, trust, named, pin, inPhase, noise, image, known);
  }

  /** With the mirror image of each direction. */
  public Cues withImage(DoubleUnaryOperator mirror) {
    return new Cues(aim, trust, named, pin, inPhase, scatter, mirror, known);
  }

  /** With the directions that are within the samples. */
  public Cues knownAt(DoublePredicate sampled) {
    return new Cues(aim, trust, named, pin, inPhase, scatter, image, sampled);
  }
}
