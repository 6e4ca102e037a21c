package org.beamsmith.synthesis.mask.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.synthesis.mask.convex.StepProgram.Step;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Row;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Unknowns;

/**
 * A design to first order: its outputs and weights as affine functions of a step in the unknowns.
 * Where the field is linear in the unknowns, that is exact. {@link PatternLimits} and {@link
 * WeightLimits} write the problem in these terms.
 */
final class Linearisation {
  /** A condition's gain changes by at most this share in a step, since it multiplies t. */
  private static final double DRIFT = 0.03;

  final Problem problem;
  final Unknowns unknowns;
  final Evaluation now;
  final StepProgram program;

  /** A bound on the weights' norm, which sets the room left for random errors. */
  final Affine norm;

  /** The share by which a band's lowest field rises, and with it the gain. */
  final Affine lift;

  /** The least amplitude, as a share of what the limit on their ratio now asks for. */
  final Affine weakest;

  /** The number of conditions after the first whose gain may change. */
  private final int drifting;

  private final double[] none;

  /** With {@code drifts}, each further condition may change the gain that puts it on the mask. */
  Linearisation(Unknowns unknowns, Evaluation now, double penalty, boolean drifts) {
    this.problem = now.problem;
    this.unknowns = unknowns;
    this.now = now;
    this.none = new double[unknowns.elements];
    this.drifting = drifts && !problem.has(Kind.FIELD) ? problem.conditions.size() - 1 : 0;
    int errors = problem.settings.error > 0 ? 1 : 0;
    int lifts = problem.liftsBand() ? 1 : 0;
    this.program =
        new StepProgram(
            unknowns.size(), drifting + errors + lifts + (limitsRatio() ? 1 : 0), penalty);
    this.norm = errors > 0 ? program.helper(drifting).times(now.candidate.norm()) : program.one;
    this.lift = lifts > 0 ? program.helper(drifting + errors) : program.one.times(0);
    this.weakest = limitsRatio() ? program.helper(drifting + errors + lifts) : program.one;
  }

  boolean limitsRatio() {
    return Double.isFinite(problem.settings.maxRatio) && unknowns.tapers();
  }

  /**
   * The best step with the limits at some samples.
   *
   * @param radius of the trust region; 0 for none
   * @param gap the relative precision of the solve
   */
  Step step(SampledLimits samples, double radius, double gap) {
    samples.all().forEach(new PatternLimits(this)::add);
    program.require(
        program.t,
        1,
        problem.pushes() ? Math.max(1e-4, ConeDesign.DEEPEST / (problem.lowest * now.cost)) : 0);
    for (int c = 1; c <= drifting; c++) {
      program.within(List.of(drift(c)), program.one.times(DRIFT), DRIFT, 0);
    }
    // The loosest bound on the norm is left out, unless the weights could come near it.
    double normCap = problem.settings.maxNorm;
    boolean bounded =
        normCap < Settings.LOOSEST_NORM
            || (radius == 0 && now.candidate.map().isCrowded())
            || now.candidate.norm() > 0.01 * normCap;
    if (bounded
        || !problem.pushes()
        || problem.settings.error > 0
        || problem.settings.limitsWeights()) {
      new WeightLimits(this).add(bounded ? normCap : 0);
    }
    double[] reach = Vectors.times(unknowns.scales(now.candidate), radius);
    for (int k = 0; radius > 0 && k < reach.length; k++) {
      program.within(List.of(program.unknown(k)), program.one.times(reach[k]), reach[k], 0);
    }
    unknowns.room.ifPresent(this::addRoom);
    return program.solve(gap);
  }

  /** The real and imaginary part of each row's output; of a real pattern, the real part alone. */
  List<Affine> outputs(List<Row> rows, double gain, boolean real) {
    List<Affine> parts = new ArrayList<>();
    Phasors w = now.candidate.weights();
    for (Row row : rows) {
      Phasors wave = row.values.range(0, w.size());
      wave.multiply(gain, 0);
      Phasors terms = wave.range(0, w.size());
      terms.multiply(w);
      double rate = 2 * Math.PI * row.rate;
      boolean moves = unknowns.movable > 0;
      parts.add(
          affine(
              Vectors.sum(terms.re),
              moves ? Vectors.times(terms.im, -rate) : none,
              wave.re,
              Vectors.times(wave.im, -1)));
      if (!real) {
        parts.add(
            affine(
                Vectors.sum(terms.im),
                moves ? Vectors.times(terms.re, rate) : none,
                wave.im,
                wave.re));
      }
    }
    return parts;
  }

  private Affine affine(double value, double[] byPosition, double[] byReal, double[] byImaginary) {
    return new Affine(
        value, unknowns.chain(now.candidate, byPosition, byReal, byImaginary, program.spare()));
  }

  /** The parts of an element's weight that are not always zero. */
  List<Affine> weight(int n) {
    List<Affine> parts =
        Stream.of(
                affine(now.candidate.weights().re[n], none, unit(n), none),
                affine(now.candidate.weights().im[n], none, none, unit(n)))
            .filter(part -> !part.isZero())
            .toList();
    return parts.isEmpty() ? List.of(program.one.times(0)) : parts;
  }

  private double[] unit(int n) {
    double[] unit = new double[none.length];
    unit[n] = 1;
    return unit;
  }

  private void addRoom(Unknowns.Room room) {
    double[] z = now.candidate.line().z;
    int last = z.length - 1;
    for (int n = room.mirrored() ? last / 2 : 0; n < last; n++) {
      program.require(
          affine(
              z[n + 1] - z[n] - room.minGap(), Vectors.plus(unit(n + 1), -1, unit(n)), none, none));
    }
    program.require(
        affine(
            room.maxLength() - z[last] + z[0], Vectors.plus(unit(0), -1, unit(last)), none, none));
  }

  /** By what share the mask's scale moves at a condition. */
  Affine drift(int condition) {
    return condition == 0 || drifting == 0 ? program.one.times(0) : program.helper(condition - 1);
  }
}
