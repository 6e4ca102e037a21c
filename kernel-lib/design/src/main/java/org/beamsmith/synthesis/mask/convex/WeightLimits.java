package org.beamsmith.synthesis.mask.convex;

import static org.beamsmith.synthesis.mask.convex.Affine.length;
import static org.beamsmith.synthesis.mask.convex.StepProgram.INSIDE;
import static org.beamsmith.synthesis.mask.problem.Evaluation.UNIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Matrices;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Row;
import org.beamsmith.synthesis.mask.problem.Settings;

/** Writes the limits and objectives that concern the weights into a step's program. */
final class WeightLimits {
  private final Linearisation design;
  private final Problem problem;
  private final Settings settings;
  private final Candidate candidate;
  private final StepProgram program;

  /** The parts of each weight. Of a conjugate pair one is enough. */
  private final List<List<Affine>> weights = new ArrayList<>();

  /** The parts whose squares add up to the squared norm. */
  private final List<Affine> all = new ArrayList<>();

  WeightLimits(Linearisation design) {
    this.design = design;
    this.problem = design.problem;
    this.settings = problem.settings;
    this.candidate = design.now.candidate;
    this.program = design.program;
    int count = design.unknowns.elements;
    for (int n = design.unknowns.conjugate ? count / 2 : 0; n < count; n++) {
      double pair = design.unknowns.conjugate && 2 * n + 1 != count ? Math.sqrt(2) : 1;
      List<Affine> parts = design.weight(n);
      weights.add(parts);
      parts.forEach(part -> all.add(part.times(pair)));
    }
  }

  /** A cap of 0 on the norm is none. */
  void add(double normCap) {
    if (normCap > 0) {
      addBound(all, normCap);
    }
    if (settings.error > 0) {
      program.within(all, design.norm, candidate.norm(), 0);
    }
    if (Double.isFinite(settings.maxRadiated)) {
      addBound(radiated(problem.nominal()), settings.maxRadiated);
    }
    for (int c = 0; c < problem.conditions.size(); c++) {
      if (!problem.pushes()) {
        addObjective(c);
      }
      if (Double.isFinite(settings.maxReflection)) {
        addReflections(candidate.map().reflectionRows(problem.conditions.get(c)));
      }
    }
    if (design.limitsRatio()) {
      addRatio();
    }
  }

  private void addBound(List<Affine> parts, double most) {
    program.atMost(parts, program.one.times(most), most, UNIT * most, INSIDE * most);
  }

  /** What is minimised, at one condition, is at most t times what it is now. */
  private void addObjective(int condition) {
    double size = design.now.cost * design.now.weakest;
    Affine cost =
        program
            .t
            .plus(1, design.drift(condition))
            .plus(1, design.lift)
            .times(size / design.now.gain(condition));
    switch (settings.objective) {
      case GAIN -> program.within(radiated(problem.conditions.get(condition)), cost, size, 0);
      case EIRP -> weights.forEach(w -> program.within(w, cost, size, 0));
      case MARGIN, SMALLEST_WEIGHTS -> program.within(all, cost, size, 0);
    }
  }

  /** Parts whose squares add up to the radiated power: one more than the unknowns, at most. */
  private List<Affine> radiated(Condition condition) {
    int size = design.unknowns.size();
    boolean real = design.unknowns.conjugate && candidate.map() instanceof LineMap;
    double[][] rows =
        design.outputs(candidate.map().powerRows(condition), 1, real).stream()
            .map(a -> Vectors.join(Arrays.copyOf(a.slope, size), a.value))
            .toArray(double[][]::new);
    return Arrays.stream(Matrices.triangular(rows))
        .map(
            row ->
                new Affine(
                    row[size], Arrays.copyOf(Arrays.copyOf(row, size), size + program.spare())))
        .toList();
  }

  /** Each weight's part along its present phase is at least the weakest amplitude. */
  private void addRatio() {
    double top = Vectors.max(candidate.weights().magnitudes());
    Affine least = design.weakest.times(top / settings.maxRatio);
    for (List<Affine> w : weights) {
      program.require(length(w).plus(-1, least), top / settings.maxRatio, 0);
      program.atMost(w, least.times(settings.maxRatio), top, UNIT * top, 5 * INSIDE * top);
    }
  }

  /** Each returning wave is at most a share of the incident one's part along its present phase. */
  private void addReflections(List<Row> rows) {
    double[] sizes = candidate.weights().magnitudes();
    for (int n = 0; n < rows.size(); n++) {
      double most = settings.maxReflection * Math.max(sizes[n], 0.05 * Vectors.max(sizes));
      Affine bound = length(weights.get(n)).times(settings.maxReflection);
      double inside = settings.hasRange() ? 2e-3 : 5 * INSIDE;
      program.atMost(
          design.outputs(List.of(rows.get(n)), 1, false), bound, most, UNIT * most, inside * most);
    }
  }
}
