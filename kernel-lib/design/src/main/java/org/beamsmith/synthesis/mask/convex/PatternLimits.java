package org.beamsmith.synthesis.mask.convex;

import static org.beamsmith.synthesis.mask.convex.Affine.length;
import static org.beamsmith.synthesis.mask.convex.StepProgram.INSIDE;
import static org.beamsmith.synthesis.mask.problem.Evaluation.UNIT;

import java.util.List;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.synthesis.mask.convex.SampledLimits.Sample;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Row;

/** Writes the mask's limits into a step's program, a direction at a time. */
final class PatternLimits {
  private final Linearisation design;
  private final Problem problem;
  private final Evaluation now;
  private final ArrayMap map;
  private final StepProgram program;

  /**
   * The share by which held limits are aimed inside, to hold between samples and conditions too.
   */
  private final double inside;

  PatternLimits(Linearisation design) {
    this.design = design;
    this.problem = design.problem;
    this.now = design.now;
    this.map = now.candidate.map();
    this.program = design.program;
    this.inside = problem.settings.hasRange() ? 2e-3 : problem.onSphere() ? 10 * INSIDE : INSIDE;
  }

  void add(Sample sample) {
    Bound bound = sample.bound();
    Direction d = sample.direction();
    List<Affine> f = field(sample, d);
    double allowed = bound.allowed(d);
    Affine scale = design.drift(sample.condition()).plus(1);
    double errors = roomForErrors(sample);
    Affine ceiling = scale.times(allowed).plus(-errors, design.norm);
    if (problem.liftsBand() && bound.hasFloor()) {
      program.require(length(f).plus(-now.weakest, scale.plus(1, design.lift)), now.weakest, 0);
    }
    switch (bound.kind()) {
      case CEILING, FIELD -> {
        f.set(0, f.get(0).plus(-bound.wanted(d)));
        if (problem.pushes()) {
          Affine pushed = program.t.plus(1, scale.plus(-1)).times(allowed * now.cost);
          program.within(f, pushed.plus(-errors, design.norm), allowed * now.cost, 0);
        } else {
          program.atMost(f, ceiling, allowed, UNIT * allowed, Math.max(inside, 5e-4) * allowed);
        }
      }
      case BAND -> {
        program.atMost(f, ceiling, allowed, UNIT * allowed, inside * allowed);
        program.atLeast(
            length(f),
            scale.times(bound.lower(d)).plus(errors, design.norm),
            bound.lower(d),
            inside);
      }
      case PEAK -> addPeak(sample, f, scale);
      case DIFFERENCE, NULL -> {
        double margin =
            Math.max(10 * inside * allowed, Math.min(0.1 * allowed, 1e-4 * now.nullUnit()));
        program.atMost(f, ceiling, allowed, now.nullUnit(), margin);
        addLobes(sample, scale);
      }
      case BETWEEN -> program.atMost(f, ceiling.plus(INSIDE * allowed), allowed, UNIT * allowed, 0);
    }
  }

  private List<Affine> field(Sample sample, Direction d) {
    List<Row> rows = map.rows(problem.conditions.get(sample.condition()), sample.bound(), d);
    return design.outputs(rows, now.gain(sample.condition()), design.unknowns.conjugate);
  }

  /** What random errors add to the field at a sample, for weights of norm 1. */
  private double roomForErrors(Sample sample) {
    return problem.settings.error == 0
        ? 0
        : sample.bound().errorShare()
            * problem.errorAllowance(map)
            * now.gain(sample.condition())
            * map.strongestElement(problem.conditions.get(sample.condition()), sample.direction());
  }

  /** Held from both sides, an exact peak keeps the phase that its level top is written for. */
  private void addPeak(Sample peak, List<Affine> f, Affine scale) {
    double allowed = peak.bound().allowed(peak.direction());
    boolean exact = problem.pointsExactly() || allowed == 1;
    program.atLeast(length(f), scale, 1, 0);
    program.atMost(f, scale.times(exact ? 1 : allowed).plus(INSIDE), allowed, UNIT, 0);
    if (exact) {
      addLevelTop(peak, f);
    }
  }

  /** The magnitude has no slope between two points a thousandth of a lobe to either side. */
  private void addLevelTop(Sample peak, List<Affine> f) {
    Condition condition = problem.conditions.get(peak.condition());
    double step = 1e-3 / (map.extent(condition).width() + 1);
    for (List<Direction> pair : peak.bound().zone().neighbours(step)) {
      List<Affine> before = field(peak, pair.get(0));
      List<Affine> after = field(peak, pair.get(1));
      if (pair.stream().allMatch(d -> map.strongestElement(condition, d) > 0)) {
        Affine rise = along(after, f).plus(-1, along(before, f));
        program.atMost(List.of(rise.times(500)), program.one.times(1e-4), 1e-4, UNIT, 0);
      }
    }
  }

  /** A field's part along another's. Polarisations are compared each in its own place's axes. */
  private static Affine along(List<Affine> parts, List<Affine> reference) {
    if (parts.size() > 2 || reference.size() > 2) {
      return length(parts);
    }
    double size = Math.sqrt(reference.stream().mapToDouble(a -> a.value * a.value).sum());
    Affine sum = parts.get(0).times(size > 0 ? reference.get(0).value / size : 1);
    sum =
        parts.size() == 1 || size == 0
            ? sum
            : sum.plus(reference.get(1).value / size, parts.get(1));
    return sum.value < 0 ? sum.times(-1) : sum;
  }

  /** Each lobe of a difference beam is 1, or more, where it now peaks. */
  private void addLobes(Sample sample, Affine scale) {
    now.checks.get(sample.condition()).findings().stream()
        .filter(finding -> finding.bound.equals(sample.bound()))
        .flatMap(finding -> finding.lows.stream())
        .skip(design.unknowns.even ? 1 : 0)
        .forEach(lobe -> program.atLeast(length(field(sample, lobe.direction())), scale, 1, 0));
  }
}
