package org.beamsmith.synthesis.mask.convex;

import static org.beamsmith.synthesis.mask.convex.StepProgram.INSIDE;
import static org.beamsmith.synthesis.mask.problem.Evaluation.UNIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Matrices;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Compliance;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Row;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.jspecify.annotations.Nullable;

/**
 * Writes a problem's limits at sample directions into a step program, to first order about a
 * design. Where the field is linear in the unknowns and the problem convex, that is exact.
 */
final class Linearisation {
  /** A condition's gain changes by at most this share in a step, since it multiplies t. */
  private static final double DRIFT = 0.03;

  private final Problem problem;
  private final Settings settings;
  private final Unknowns unknowns;
  private final Evaluation now;
  private final Candidate candidate;
  private final ArrayMap map;
  private final StepProgram program;
  private final boolean drifts;
  private final double[] none;

  /** A bound on the weights' norm, which sets the room left for random errors. */
  private final Affine norm;

  /** The share by which a band's lowest field rises, and with it the gain. */
  private final Affine lift;

  /**
   * A direction at which a bound is written down.
   *
   * @param condition the index of the condition
   */
  record Sample(int condition, Bound bound, Direction direction) {
    // Written out, because a record's own take long to link for the first design.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Sample s
          && condition == s.condition
          && bound.equals(s.bound)
          && direction.equals(s.direction);
    }

    @Override
    public int hashCode() {
      return Objects.hash(condition, bound, direction);
    }
  }

  /** With {@code drifts}, each further condition may change the gain that puts it on the mask. */
  Linearisation(
      Problem problem, Unknowns unknowns, Evaluation now, double penalty, boolean drifts) {
    this.problem = problem;
    this.settings = problem.settings;
    this.unknowns = unknowns;
    this.now = now;
    this.candidate = now.candidate;
    this.map = candidate.map();
    this.drifts = drifts && !problem.has(Kind.FIELD);
    int lifted = drifting() + (settings.error > 0 ? 1 : 0);
    int helpers = lifted + (problem.liftsBand() ? 1 : 0) + (limitsRatio() ? 1 : 0);
    this.program = new StepProgram(unknowns.size(), helpers, penalty);
    this.none = new double[map.size()];
    this.lift = problem.liftsBand() ? program.helper(lifted) : program.one.times(0);
    this.norm =
        settings.error > 0 ? program.helper(drifting()).times(candidate.norm()) : program.one;
  }

  private int drifting() {
    return drifts ? problem.conditions.size() - 1 : 0;
  }

  private boolean limitsRatio() {
    return Double.isFinite(settings.maxRatio) && !unknowns.equalAmplitudes();
  }

  /** A grid over every bound, with so many points to a lobe. */
  static List<Sample> grid(Problem problem, Unknowns unknowns, ArrayMap map, double perLobe) {
    List<Sample> samples = new ArrayList<>();
    for (int c = 0; c < problem.conditions.size(); c++) {
      Condition condition = problem.conditions.get(c);
      for (Bound bound : condition.mask().bounds()) {
        // The first condition's grid holds the whole pattern down; the rest need only their peaks.
        boolean sparse = c > 0 && !bound.isBeam() && !bound.zone().isPoint();
        for (Direction d :
            Problem.grid(map, condition, bound, sparse ? perLobe / 4 : perLobe, unknowns.even)) {
          samples.add(new Sample(c, bound, d));
        }
      }
    }
    return samples;
  }

  /** The turning points of the continuous pattern that reach some share of their limits. */
  static List<Sample> critical(Problem problem, Unknowns unknowns, Evaluation now, double near) {
    List<Sample> samples = new ArrayList<>();
    for (int c = 0; c < now.checks.size(); c++) {
      Compliance check = now.checks.get(c);
      List<Direction> weakest = problem.liftsBand() ? check.weakestInBeam() : List.of();
      for (Compliance.Finding finding : check.findings()) {
        Bound bound = finding.bound;
        boolean band = bound.kind() == Kind.BAND;
        for (Direction d : weakest) {
          if (band && bound.zone().contains(d)) {
            samples.add(new Sample(c, bound, d));
          }
        }
        double least =
            near * (problem.pushes() && bound.limit().pushed() ? now.cost : 1) / check.gain();
        for (Peak peak :
            band
                ? Stream.concat(finding.highs.stream(), finding.lows.stream()).toList()
                : finding.highs) {
          if (!bound.zone().isPoint()
              && (band || peak.value() > least)
              && (!unknowns.even || now.candidate.map().inKeptHalf(peak.direction()))) {
            samples.add(new Sample(c, bound, peak.direction()));
          }
        }
      }
    }
    return samples;
  }

  /** The real and imaginary part of each row's output; of a real pattern, the real part alone. */
  private List<Affine> outputs(List<Row> rows, double gain, boolean real) {
    List<Affine> parts = new ArrayList<>();
    Phasors w = candidate.weights();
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
        value, unknowns.chain(candidate, byPosition, byReal, byImaginary, program.spare()));
  }

  private List<Affine> field(Sample sample, Direction d) {
    List<Row> rows = map.rows(problem.conditions.get(sample.condition()), sample.bound(), d);
    return outputs(rows, now.gain(sample.condition()), unknowns.conjugate);
  }

  /** A vector's part along its own present direction: to first order, its length. */
  private static Affine length(List<Affine> parts) {
    double size = Math.sqrt(parts.stream().mapToDouble(a -> a.value * a.value).sum());
    Affine sum = parts.get(0).times(size > 0 ? parts.get(0).value / size : 1);
    for (Affine part : parts.subList(1, parts.size())) {
      sum = sum.plus(size > 0 ? part.value / size : 0, part);
    }
    return sum;
  }

  /** By what share the mask's scale moves at a condition. */
  private Affine drift(int condition) {
    return condition == 0 || !drifts ? program.one.times(0) : program.helper(condition - 1);
  }

  /**
   * The program with the limits at these samples.
   *
   * @param radius of the trust region; 0 for none
   * @param normCap a bound on the weights' norm, which may be under the problem's own
   */
  StepProgram program(List<Sample> samples, double radius, double normCap) {
    samples.forEach(this::add);
    double floor =
        problem.pushes() ? Math.max(1e-4, ConeDesign.DEEPEST / (problem.lowest * now.cost)) : 0;
    program.require(program.t, 1, floor);
    for (int c = 1; c <= drifting(); c++) {
      program.within(List.of(drift(c)), program.one.times(DRIFT), DRIFT, 0);
    }
    boolean bounded =
        normCap < Settings.LOOSEST_NORM
            || (radius == 0 && map.isCrowded())
            || candidate.norm() > 0.01 * normCap;
    if (bounded || !problem.pushes() || settings.error > 0 || settings.limitsWeights()) {
      addWeights(bounded ? normCap : 0);
    }
    double[] scales = unknowns.scales(candidate);
    for (int k = 0; radius > 0 && k < scales.length; k++) {
      program.within(
          List.of(program.unknown(k)),
          program.one.times(radius * scales[k]),
          radius * scales[k],
          0);
    }
    unknowns.room.ifPresent(this::addRoom);
    return program;
  }

  private void add(Sample sample) {
    Bound bound = sample.bound();
    Direction d = sample.direction();
    List<Affine> f = field(sample, d);
    double allowed = bound.allowed(d);
    Affine scale = drift(sample.condition()).plus(1);
    double errors =
        settings.error == 0
            ? 0
            : bound.errorShare()
                * problem.errorAllowance(map)
                * now.gain(sample.condition())
                * map.strongestElement(problem.conditions.get(sample.condition()), d);
    Affine ceiling = scale.times(allowed).plus(-errors, norm);
    Affine floor = scale.times(bound.lower(d)).plus(errors, norm);
    // Between the sampled conditions of a range, a limit that is only just held would be broken.
    double inside = settings.hasRange() ? 2e-3 : problem.onSphere() ? 10 * INSIDE : INSIDE;
    if (problem.liftsBand() && bound.hasFloor()) {
      program.require(length(f).plus(-now.weakest, scale.plus(1, lift)), now.weakest, 0);
    }
    switch (bound.kind()) {
      case CEILING, FIELD -> {
        f.set(0, f.get(0).plus(-bound.wanted(d)));
        if (problem.pushes()) {
          double level = allowed * now.cost;
          program.within(
              f,
              program.t.plus(1, drift(sample.condition())).times(level).plus(-errors, norm),
              level,
              0);
        } else {
          atMost(f, ceiling, allowed, UNIT * allowed, Math.max(inside, 5e-4) * allowed);
        }
      }
      case BAND -> {
        atMost(f, ceiling, allowed, UNIT * allowed, inside * allowed);
        atLeast(length(f), floor, bound.lower(d), inside);
      }
      case PEAK -> {
        atLeast(length(f), scale, 1, 0);
        // Held from both sides, the peak keeps the phase that its level top is written for.
        boolean exact = settings.pointsExactly() || bound.limit().db() == 0;
        atMost(f, (exact ? scale : ceiling).plus(INSIDE), allowed, UNIT, 0);
        if (exact) {
          addLevelTop(sample, f);
        }
      }
      case DIFFERENCE, NULL -> {
        double margin =
            Math.max(10 * inside * allowed, Math.min(0.1 * allowed, 1e-4 * now.nullUnit()));
        atMost(f, ceiling, allowed, now.nullUnit(), margin);
        addLobes(sample, scale);
      }
      case BETWEEN -> atMost(f, ceiling.plus(INSIDE * allowed), allowed, UNIT * allowed, 0);
    }
  }

  /** A held limit of some size, which gives way by a unit for each unit of s. */
  private void atMost(List<Affine> parts, Affine bound, double size, double unit, double margin) {
    program.within(parts, bound.plus(unit, program.s), Math.max(size, unit), margin);
  }

  private void atLeast(Affine quantity, Affine bound, double size, double inside) {
    program.require(quantity.plus(-1, bound).plus(UNIT * size, program.s), size, inside * size);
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
        atMost(List.of(rise.times(500)), program.one.times(1e-4), 1e-4, UNIT, 0);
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
        .skip(unknowns.even ? 1 : 0)
        .forEach(lobe -> atLeast(length(field(sample, lobe.direction())), scale, 1, 0));
  }

  private double[] unit(int n) {
    double[] unit = new double[none.length];
    unit[n] = 1;
    return unit;
  }

  private List<Affine> weight(int n) {
    List<Affine> parts =
        Stream.of(
                affine(candidate.weights().re[n], none, unit(n), none),
                affine(candidate.weights().im[n], none, none, unit(n)))
            .filter(part -> !part.isZero())
            .toList();
    return parts.isEmpty() ? List.of(program.one.times(0)) : parts;
  }

  /** The limits and objectives that are written on the weights. A cap of 0 is none. */
  private void addWeights(double normCap) {
    // Of a conjugate pair one is enough, counted twice in the norm.
    int first = unknowns.conjugate ? none.length / 2 : 0;
    List<List<Affine>> weights =
        IntStream.range(first, none.length).mapToObj(this::weight).toList();
    List<Affine> all = new ArrayList<>();
    for (int k = 0; k < weights.size(); k++) {
      double count = unknowns.conjugate && 2 * (first + k) + 1 != none.length ? Math.sqrt(2) : 1;
      weights.get(k).forEach(part -> all.add(part.times(count)));
    }
    double size = now.cost * now.weakest;
    if (normCap > 0) {
      atMost(all, program.one.times(normCap), normCap, UNIT * normCap, INSIDE * normCap);
    }
    if (settings.error > 0) {
      program.within(all, norm, candidate.norm(), 0);
    }
    for (int c = 0; c < problem.conditions.size(); c++) {
      Affine cost = program.t.plus(1, drift(c)).plus(1, lift).times(size / now.gain(c));
      Condition condition = problem.conditions.get(c);
      if (settings.objective == Objective.GAIN) {
        boolean real = unknowns.conjugate && map instanceof LineMap;
        program.within(compressed(outputs(map.powerRows(condition), 1, real)), cost, size, 0);
      } else if (settings.objective == Objective.EIRP) {
        weights.forEach(w -> program.within(w, cost, size, 0));
      } else if (!problem.pushes()) {
        program.within(all, cost, size, 0);
      }
      if (Double.isFinite(settings.maxReflection)) {
        addReflections(map.reflectionRows(condition), weights);
      }
    }
    if (limitsRatio()) {
      double top = Vectors.max(candidate.weights().magnitudes());
      Affine least = program.helper(program.spare() - 3).times(top / settings.maxRatio);
      for (List<Affine> w : weights) {
        program.require(length(w).plus(-1, least), top / settings.maxRatio, 0);
        atMost(w, least.times(settings.maxRatio), top, UNIT * top, 5 * INSIDE * top);
      }
    }
  }

  /** Fewer quantities with the same sum of squares: one more than there are unknowns, at most. */
  private List<Affine> compressed(List<Affine> parts) {
    int size = unknowns.size();
    double[][] rows =
        parts.stream()
            .map(a -> Vectors.join(Arrays.copyOf(a.slope, size), a.value))
            .toArray(double[][]::new);
    return Arrays.stream(Matrices.triangular(rows))
        .map(
            row ->
                new Affine(
                    row[size], Arrays.copyOf(Arrays.copyOf(row, size), size + program.spare())))
        .toList();
  }

  /** Each returning wave is at most a share of the incident one's part along its present phase. */
  private void addReflections(List<Row> rows, List<List<Affine>> weights) {
    double[] sizes = candidate.weights().magnitudes();
    for (int n = 0; n < rows.size(); n++) {
      double most = settings.maxReflection * Math.max(sizes[n], 0.05 * Vectors.max(sizes));
      Affine bound = length(weights.get(n)).times(settings.maxReflection);
      double inside = settings.hasRange() ? 2e-3 : 5 * INSIDE;
      atMost(outputs(List.of(rows.get(n)), 1, false), bound, most, UNIT * most, inside * most);
    }
  }

  private void addRoom(Unknowns.Room room) {
    double[] z = candidate.line().z;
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
}
