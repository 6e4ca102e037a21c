package org.beamsmith.synthesis.mask.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Row;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;

/**
 * A problem on a fixed grid: the outputs that a search watches, as a linear map of the weights.
 * Each condition has a block of points: its ceilings, upper limits, lower limits, power and
 * reflections. Where there are two polarisations, the second outputs follow all the first.
 */
final class Sampling {
  /** The parts of a block, in order. */
  static final int CEILINGS = 0;

  static final int UPPERS = 1;
  static final int LOWERS = 2;
  static final int POWER = 3;
  static final int REFLECTIONS = 4;

  /** For each condition, where each part starts, and where the last ends. */
  final int[][] blocks;

  final int points;
  final int outputs;

  /** For each point: the field that is wanted, and one over the square of the level allowed. */
  final double[] target;

  final double[] weight;

  /** What random errors add at each point, for weights of norm 1. */
  final double[] allowance;

  /** The factor on each output. On a line that moves, it holds the element's field. */
  final double[] gain;

  /** On a line, each output's turns of phase for a wavelength of position. */
  final double[] rate;

  /** Each element's share of the outputs; none on a line that moves. */
  final Phasors[] waves;

  private record Point(List<Row> rows, double target, double level, double allowance) {}

  /** Samples an array; with {@code moves}, any line up to its length. */
  Sampling(Problem problem, ArrayMap map, boolean half, boolean moves) {
    Check.range(
        "elements times the directions of a search",
        (double) map.size() * size(problem, map),
        0,
        2e7);
    List<Point> all = new ArrayList<>();
    this.blocks = new int[problem.conditions.size()][];
    for (int c = 0; c < blocks.length; c++) {
      List<List<Point>> parts = parts(problem, map, problem.conditions.get(c), half);
      blocks[c] = new int[parts.size() + 1];
      for (int part = 0; part < parts.size(); part++) {
        blocks[c][part] = all.size();
        all.addAll(parts.get(part));
      }
      blocks[c][parts.size()] = all.size();
    }
    this.points = all.size();
    this.outputs = all.stream().anyMatch(p -> p.rows().size() > 1) ? 2 * points : points;
    this.target = Vectors.of(points, i -> all.get(i).target());
    this.weight = Vectors.of(points, i -> 1 / (all.get(i).level() * all.get(i).level()));
    this.allowance = Vectors.of(points, i -> all.get(i).allowance());
    this.rate = Vectors.of(outputs, i -> all.get(i % points).rows().get(0).rate);
    this.gain =
        Vectors.of(outputs, i -> moves ? element(all.get(i).rows().get(0), (LineMap) map) : 1);
    this.waves = new Phasors[moves ? 0 : map.size()];
    Arrays.setAll(waves, n -> new Phasors(outputs));
    for (int i = 0; i < points; i++) {
      List<Row> rows = all.get(i).rows();
      for (int p = 0; p < rows.size(); p++) {
        for (int n = 0; n < waves.length; n++) {
          waves[n].re[p * points + i] = rows.get(p).values.re[n];
          waves[n].im[p * points + i] = rows.get(p).values.im[n];
        }
      }
    }
  }

  private static double element(Row row, LineMap line) {
    return row.values.get(0).multiply(Turns.phasor(-row.rate * line.z[0])).getReal();
  }

  /** Points to a lobe: on the sphere fewer, along each of two axes. */
  private static double density(Problem problem) {
    return problem.onSphere() ? 2.5 : 6;
  }

  /** Roughly how many outputs a problem has, found without making them. */
  static int size(Problem problem, ArrayMap map) {
    Condition nominal = problem.nominal();
    return problem.conditions.size()
        * nominal.mask().bounds().stream()
            .mapToInt(b -> Problem.grid(map, nominal, b, density(problem), false).size())
            .sum();
  }

  private static List<List<Point>> parts(
      Problem problem, ArrayMap map, Condition condition, boolean half) {
    List<List<Point>> parts = Stream.<List<Point>>generate(ArrayList::new).limit(5).toList();
    double errors = problem.errorAllowance(map);
    for (Bound bound : condition.mask().bounds()) {
      // A ripple is small, so a band needs more points than a ceiling does.
      double density = bound.kind() == Kind.BAND ? 6 : density(problem);
      for (Direction d : Problem.grid(map, condition, bound, density, half)) {
        List<Row> rows = map.rows(condition, bound, d);
        // A deep null is only a low limit here; the refinement deepens it.
        double shallow = Math.max(bound.allowed(d), 0.03 * problem.lowest);
        if (bound.limit().pushed()) {
          double allowance = errors > 0 ? errors * map.strongestElement(condition, d) : 0;
          parts.get(CEILINGS).add(new Point(rows, bound.wanted(d), bound.allowed(d), allowance));
        } else if (bound.kind() == Kind.NULL || bound.kind() == Kind.DIFFERENCE) {
          boolean lowered = bound.zone().isPoint() && !problem.settings.isStepped();
          parts
              .get(lowered ? CEILINGS : UPPERS)
              .add(new Point(rows, 0, lowered ? 0.03 * problem.lowest : shallow, 0));
        } else if (!problem.has(Kind.DIFFERENCE)) {
          parts.get(UPPERS).add(new Point(rows, 0, bound.allowed(d), 0));
        }
        if (bound.hasFloor()) {
          parts.get(LOWERS).add(new Point(rows, 0, bound.lower(d), 0));
        }
      }
      if (bound.kind() == Kind.DIFFERENCE) {
        Seeds.expectedLobes(bound, map.extent(condition).width())
            .forEach(d -> parts.get(LOWERS).add(new Point(map.rows(condition, bound, d), 0, 1, 0)));
      }
    }
    if (problem.settings.objective == Objective.GAIN) {
      map.powerRows(condition)
          .forEach(row -> parts.get(POWER).add(new Point(List.of(row), 0, 1, 0)));
    }
    double reflection = problem.settings.maxReflection;
    if (Double.isFinite(reflection)) {
      map.reflectionRows(condition)
          .forEach(row -> parts.get(REFLECTIONS).add(new Point(List.of(row), 0, reflection, 0)));
    }
    return parts;
  }
}
