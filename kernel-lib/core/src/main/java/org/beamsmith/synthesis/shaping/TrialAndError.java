package org.beamsmith.synthesis.shaping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;

/**
 * The three trial-and-error searches for positions (Goad, section 3.5). The pairs of a symmetric
 * array keep their currents and their order, and take the places that give the least mean squared
 * error. The places are the multiples of a step; a centre element stays where it is.
 *
 * <pre>{@code
 * TrialAndError.toward(sector, start, 0.05, 10).perturbation()
 * }</pre>
 */
public final class TrialAndError {
  private static final int MOST_PLACES = 1000;
  private static final double MOST_LENGTH = 200;
  private static final double MOST_LAYOUTS = 2e6;

  private final LinearArray start;
  private final HalfArray half;
  private final double step;
  private final double[] places;
  private final Quadrature rule;
  private final double[] wanted;
  private final double[] gain;

  /** The field of a pair with unit current, for each place at each node of the rule. */
  private final double[][] pairAt;

  /** The pairs placed so far, from the centre outwards, with their field and its error. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Layout(double[] positions, double[] field, double error) {}

  private TrialAndError(Shape desired, LinearArray start, double step, double length) {
    this.start = start;
    this.step = step;
    half = HalfArray.of(start);
    int count = (int) Math.floor(length / 2 / step + 1e-9);
    Check.count("the number of places, length / (2 step),", count, start.size() / 2, MOST_PLACES);
    places = Vectors.of(count, k -> (k + 1) * step);
    // The magnitude has corners at its nulls, so the rule is finer than the field alone needs.
    rule = Quadrature.over(2 * Math.max(length, start.length()), desired.breaks());
    wanted = Vectors.map(rule.nodes, u -> Math.abs(desired.at(u)));
    gain = Vectors.map(rule.nodes, start.element()::at);
    pairAt = Arrays.stream(places).mapToObj(this::pairField).toArray(double[][]::new);
  }

  /**
   * The searches for a shape over u.
   *
   * @param start a symmetric array with real currents, on the scale of the shape
   * @param step the distance between places in wavelengths, and so the smallest gap
   * @param length the longest array allowed, in wavelengths
   */
  public static TrialAndError toward(Shape desired, LinearArray start, double step, double length) {
    return new TrialAndError(
        Shapes.overU(desired),
        start,
        Check.positive("step", step),
        Check.range("length", length, 0, MOST_LENGTH));
  }

  /** Total enumeration: the best of all layouts, of which there may be two million. */
  public LinearArray enumeration() {
    double layouts = CombinatoricsUtils.binomialCoefficientDouble(places.length, start.size() / 2);
    Check.that(
        layouts <= MOST_LAYOUTS,
        "there are %s layouts, and enumeration takes two million; lengthen the step, or use"
            + " perturbation or dynamicProgramming",
        Text.format("%.3g", layouts));
    return array(bestCompletion(centre(), 0));
  }

  private Layout bestCompletion(Layout inner, int firstFree) {
    int missing = half.positions.length - inner.positions().length;
    if (missing == 0) {
      return inner;
    }
    Work.checkInterrupt();
    Layout best = bestCompletion(plus(inner, firstFree), firstFree + 1);
    for (int place = firstFree + 1; place <= places.length - missing; place++) {
      best = better(best, bestCompletion(plus(inner, place), place + 1));
    }
    return best;
  }

  /**
   * Dynamic programming: adds a pair at each stage, and keeps for each of its places only the best
   * layout of the pairs inside it. It ignores the start's positions, and may miss the optimum.
   */
  public LinearArray dynamicProgramming() {
    int pairs = start.size() / 2;
    int choices = places.length - pairs + 1;
    List<Layout> stage = List.of(centre());
    for (int pair = 0; pair < pairs; pair++) {
      List<Layout> next = new ArrayList<>();
      for (int choice = 0; choice < choices; choice++) {
        Work.checkInterrupt();
        int place = pair + choice;
        next.add(best(stage.stream().limit(choice + 1L).map(inner -> plus(inner, place))));
      }
      stage = next;
    }
    return array(best(stage.stream()));
  }

  /**
   * Perturbation: from the start, moves each pair in turn to the best place between its neighbours,
   * until a sweep moves none. Each step of the result is one sweep.
   */
  public Iteration<LinearArray> perturbation() {
    Layout layout = centre();
    int first = layout.positions().length;
    for (int n = first; n < half.positions.length; n++) {
      layout = plus(layout, half.positions[n], pairField(half.positions[n]));
    }
    List<LinearArray> history = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    while (errors.isEmpty() || layout.error() < errors.get(errors.size() - 1) * (1 - 1e-12)) {
      history.add(array(layout));
      errors.add(layout.error());
      for (int n = first; n < half.positions.length; n++) {
        Work.checkInterrupt();
        layout = bestMove(layout, n);
      }
    }
    return new Iteration<>(
        history,
        errors,
        "mean squared error",
        Outcome.CONVERGED,
        Text.format(
            "No pair moves after %d sweeps; the mean squared error is %.4g.",
            history.size() - 1, layout.error()));
  }

  private Layout bestMove(Layout layout, int n) {
    double[] z = layout.positions();
    double from = (n == 0 ? 0 : z[n - 1]) + step - 1e-9;
    double to = n == z.length - 1 ? Double.POSITIVE_INFINITY : z[n + 1] - step + 1e-9;
    double[] others = Vectors.plus(layout.field(), -half.currents[n], pairField(z[n]));
    Layout best = layout;
    for (int place = 0; place < places.length; place++) {
      if (places[place] >= from && places[place] <= to) {
        double[] moved = z.clone();
        moved[n] = places[place];
        best = better(best, layout(moved, Vectors.plus(others, half.currents[n], pairAt[place])));
      }
    }
    return best;
  }

  /** The centre element alone, or nothing if the count is even. */
  private Layout centre() {
    int count = start.size() % 2;
    return layout(new double[count], Vectors.times(gain, count * half.currents[0]));
  }

  private Layout plus(Layout inner, int place) {
    return plus(inner, places[place], pairAt[place]);
  }

  private Layout plus(Layout inner, double position, double[] pair) {
    return layout(
        Vectors.join(inner.positions(), position),
        Vectors.plus(inner.field(), half.currents[inner.positions().length], pair));
  }

  private double[] pairField(double position) {
    return Vectors.of(gain.length, i -> 2 * gain[i] * Turns.cos(position * rule.nodes[i]));
  }

  private Layout layout(double[] positions, double[] field) {
    double error = 0;
    for (int i = 0; i < field.length; i++) {
      double miss = Math.abs(field[i]) - wanted[i];
      error += rule.weights[i] * miss * miss;
    }
    return new Layout(positions, field, error);
  }

  private static Layout best(Stream<Layout> layouts) {
    return layouts.min(Comparator.comparingDouble(Layout::error)).orElseThrow();
  }

  private static Layout better(Layout held, Layout tried) {
    return tried.error() < held.error() ? tried : held;
  }

  private LinearArray array(Layout layout) {
    return LinearArray.mirrored(layout.positions(), half.currents).withElement(start.element());
  }
}
