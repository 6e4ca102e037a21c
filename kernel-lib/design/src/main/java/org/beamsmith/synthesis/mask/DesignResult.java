package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;

/** A linear array designed to a mask, checked on its continuous pattern. */
public final class DesignResult extends DesignReport implements Radiator {
  /** Up to this length the gain is measured on the sphere, which suits any element. */
  private static final double SHORT = 100;

  private final LinearArray array;

  DesignResult(Solution solution) {
    super(solution);
    this.array =
        withBeamNamed(
            arrayAt(solution, solution.problem().range.design()), solution.problem().settings.mask);
  }

  /** Failed elements keep their places. */
  private static LinearArray arrayAt(Solution solution, Condition condition) {
    Settings settings = solution.problem().settings;
    Candidate best = solution.best().candidate;
    if (settings.failed.length == 0 || settings.thinnedTo > 0) {
      return best.line().array(best.weights(), condition);
    }
    double[] z = settings.places();
    Phasors all =
        Phasors.of(
            z.length,
            n -> {
              int working = Arrays.binarySearch(best.line().z, z[n]);
              return working < 0 ? Complex.ZERO : best.weights().get(working);
            });
    return best.line().at(z).array(all, condition);
  }

  /** The main beam of a shaped mask is its bands and peaks, with the lobes that run into them. */
  private static LinearArray withBeamNamed(LinearArray array, Mask mask) {
    List<Limit> beams = mask.bounds().stream().filter(Bound::hasFloor).map(Bound::limit).toList();
    if (beams.size() <= 1 && beams.stream().noneMatch(limit -> limit.kind() == Kind.BAND)) {
      return array;
    }
    double hair = 0.05 / (array.length() + 1);
    double[] ends =
        DoubleStream.concat(
                beams.stream()
                    .flatMapToDouble(
                        limit -> DoubleStream.of(limit.from() - hair, limit.to() + hair)),
                mask.check(array).compliance().openLobes(true).stream()
                    .flatMapToDouble(
                        p -> DoubleStream.of(p.direction().z() - hair, p.direction().z() + hair)))
            .map(u -> Math.max(-1, Math.min(1, u)))
            .toArray();
    return array.withMainBeam(ends[0], ends[1], Arrays.copyOfRange(ends, 2, ends.length));
  }

  @Override
  Built build(Condition condition) {
    LinearArray line = condition.name().isEmpty() ? array : arrayAt(solution, condition);
    ToDoubleFunction<Direction> gainDbi =
        d ->
            line.length() <= SHORT
                ? AntennaArray.of(line).pattern().directivityDbi(d.thetaDeg(), 0)
                : line.pattern().directivityDbi() + line.pattern().levelDb(d.z());
    return new Built(condition.name(), condition.mask().check(line), gainDbi);
  }

  /**
   * The array, in ascending order of position, scaled so that its pattern has the mask's levels.
   * Its intended direction and its main beam are taken from the mask.
   */
  public LinearArray array() {
    return array;
  }

  @Override
  public Complex[] weights() {
    return array.currents();
  }

  @Override
  public double directivityDbi() {
    return pattern().directivityDbi();
  }

  @Override
  public FarField pattern() {
    return array.pattern();
  }
}
