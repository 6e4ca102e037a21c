package org.beamsmith.synthesis.shaping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.Matrices;
import org.beamsmith.pattern.Shape;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.LinearStep;
import org.beamsmith.synthesis.Outcome;
import org.beamsmith.synthesis.shaping.HalfArray.Unknown;

/**
 * Goad's iteration for a symmetric shaped beam. Each step samples the error at as many points as
 * there are element pairs, and solves w(u) [Fd(u) - F(u)] = A x for a change x in either the
 * currents (eq. 4.4-4) or, to first order, the positions (eq. 4.3-10).
 *
 * <pre>{@code
 * Goad.toward(sector).order("IZZZ").steps(15).run(WoodwardLawson.of(sector).array(20, 0.5))
 * }</pre>
 */
public final class Goad {
  /** A step has diverged when it leaves this many times the error that the run began with. */
  private static final double GROWTH = 2;

  private final Shape desired;
  private String order = "I";
  private int steps = 15;
  private double tolerance;
  private boolean rechoose;
  private boolean mayCross;
  private final Map<Unknown, DoubleUnaryOperator> weights = new EnumMap<>(Unknown.class);
  private final Map<Unknown, double[]> points = new EnumMap<>(Unknown.class);

  private Goad(Shape desired) {
    this.desired = desired;
  }

  /**
   * The method for a shape that is symmetric about broadside. Unless told otherwise it takes 15
   * current steps with a weight of 0.3, and chooses its sample points from the start's error.
   */
  public static Goad toward(Shape desired) {
    Shapes.overU(desired);
    for (double u : Vectors.spaced(0, 1, 998)) {
      Check.that(
          Math.abs(desired.at(u) - desired.at(-u)) < 1e-6,
          "desired differs at u = %s and its mirror; Goad's method needs a symmetric shape, and"
              + " Design.to takes any",
          u);
    }
    return new Goad(desired);
  }

  private Goad with(Consumer<Goad> change) {
    Goad copy = new Goad(desired);
    copy.order = order;
    copy.steps = steps;
    copy.tolerance = tolerance;
    copy.rechoose = rechoose;
    copy.mayCross = mayCross;
    copy.weights.putAll(weights);
    copy.points.putAll(points);
    change.accept(copy);
    return copy;
  }

  /** The kinds of step, repeated as needed: I changes the currents and Z the positions. */
  public Goad order(String order) {
    String letters = order.toUpperCase(Locale.ROOT);
    Check.that(
        letters.matches("[IZ]+"), "order is \"%s\"; it must be made of the letters I and Z", order);
    return with(g -> g.order = letters);
  }

  /** The most steps to take. */
  public Goad steps(int steps) {
    return with(g -> g.steps = Check.count("steps", steps, 0, Limits.STEPS));
  }

  /** Stops once no sample point's error, as a field amplitude, is above this. */
  public Goad tolerance(double tolerance) {
    return with(g -> g.tolerance = Check.notNegative("tolerance", tolerance));
  }

  /** The share of the error that each step of either kind sets out to remove. */
  public Goad weight(double weight) {
    Check.positive("weight", weight);
    return currentWeight(u -> weight).positionWeight(u -> weight);
  }

  /** The weighting function of u for current steps. */
  public Goad currentWeight(DoubleUnaryOperator weight) {
    return with(g -> g.weights.put(Unknown.CURRENTS, weight));
  }

  /** The weighting function of u for position steps. */
  public Goad positionWeight(DoubleUnaryOperator weight) {
    return with(g -> g.weights.put(Unknown.POSITIONS, weight));
  }

  /** The sample points u for current steps: one for each pair, and one for a centre element. */
  public Goad currentPoints(double... u) {
    return withPoints(Unknown.CURRENTS, u);
  }

  /** The sample points u for position steps: one for each pair. */
  public Goad positionPoints(double... u) {
    return withPoints(Unknown.POSITIONS, u);
  }

  private Goad withPoints(Unknown unknown, double[] u) {
    double[] checked = Vectors.of(u.length, i -> Check.range("u[" + i + "]", u[i], -1, 1));
    return with(g -> g.points.put(unknown, checked));
  }

  /** Chooses afresh, before every step, the sample points that were not given. */
  public Goad rechoosingPoints() {
    return with(g -> g.rechoose = true);
  }

  /** Goes on when two elements pass each other. Without this, the run stops there. */
  public Goad allowingCrossings() {
    return with(g -> g.mayCross = true);
  }

  /** Runs from a symmetric array with real currents. An element pattern is allowed for. */
  public GoadResult run(LinearArray start) {
    HalfArray half = HalfArray.of(start);
    points.forEach(
        (unknown, u) ->
            Check.size(
                unknown == Unknown.CURRENTS ? "currentPoints" : "positionPoints",
                u.length,
                half.count(unknown),
                "unknown"));
    return new Run(half).finish();
  }

  private Unknown unknownAt(int step) {
    return order.charAt(step % order.length()) == 'I' ? Unknown.CURRENTS : Unknown.POSITIONS;
  }

  /** The state of one run. */
  private final class Run {
    private final List<HalfArray> arrays = new ArrayList<>();
    private final List<LinearStep> equations = new ArrayList<>();
    private final List<Double> errors = new ArrayList<>();
    private final Map<Unknown, double[]> samples = new EnumMap<>(Unknown.class);
    private HalfArray array;

    Run(HalfArray start) {
      array = start;
      record();
    }

    GoadResult finish() {
      for (int step = 1; error() > tolerance && step <= steps; step++) {
        Work.checkInterrupt();
        Unknown unknown = unknownAt(step - 1);
        double[] u = Objects.requireNonNull(samples.get(unknown));
        double[][] matrix =
            Arrays.stream(u).mapToObj(x -> array.row(unknown, x)).toArray(double[][]::new);
        DoubleUnaryOperator weight = weights.getOrDefault(unknown, x -> 0.3);
        double[] residual =
            Vectors.map(
                u,
                x ->
                    Check.finite("the weight at u = " + Text.number(x), weight.applyAsDouble(x))
                        * errorAt(x));
        Optional<double[]> update = Matrices.solve(matrix, residual);
        if (update.isEmpty()) {
          return result(
              Outcome.SINGULAR,
              Text.format(
                  "Step %d has singular equations: %s.", step, singularity(unknown, u, matrix)));
        }
        equations.add(new LinearStep(u, matrix, residual, update.get()));
        array = array.changed(unknown, update.get());
        record();
        if (error() > GROWTH * errors.get(0)) {
          return result(
              Outcome.DIVERGED,
              Text.format(
                  "Diverged at step %d: the error at the sample points grew from %.3g to %.3g%s."
                      + " Lower the weight, or spread the points more evenly.",
                  step,
                  errors.get(0),
                  error(),
                  unknown == Unknown.POSITIONS ? largestMove(update.get()) : ""));
        }
        if (!mayCross && array.crossing().isPresent()) {
          return result(
              Outcome.ELEMENTS_CROSSED,
              Text.format(
                  "Stopped at step %d: %s%s. Lower the position weight, or take more current"
                      + " steps.",
                  step, array.crossing().orElseThrow(), largestMove(update.get())));
        }
      }
      boolean converged = error() <= tolerance;
      String how =
          converged ? "Converged in" : tolerance > 0 ? "Missed the tolerance after" : "Took";
      return result(
          converged ? Outcome.CONVERGED : Outcome.OUT_OF_STEPS,
          Text.format(
              "%s %d steps; the largest error at the sample points is %.3g.",
              how, equations.size(), error()));
    }

    private String largestMove(double[] update) {
      return Text.format(
          ", after a move of %.2f wavelengths, too far for the linear approximation",
          Vectors.maxAbs(update));
    }

    private double errorAt(double u) {
      return desired.at(u) - array.field(u);
    }

    private double error() {
      return errors.get(errors.size() - 1);
    }

    /** Keeps the present array, settles the sample points, and measures the error at them. */
    private void record() {
      arrays.add(array);
      if (samples.isEmpty() || rechoose) {
        IntStream.range(0, order.length())
            .mapToObj(Goad.this::unknownAt)
            .distinct()
            .forEach(
                unknown ->
                    samples.put(
                        unknown,
                        points.containsKey(unknown)
                            ? points.get(unknown)
                            : SamplePoints.choose(array, unknown, desired)));
      }
      errors.add(
          samples.values().stream()
              .flatMapToDouble(Arrays::stream)
              .map(u -> Math.abs(errorAt(u)))
              .max()
              .orElseThrow());
    }

    private String singularity(Unknown unknown, double[] u, double[][] matrix) {
      if (unknown == Unknown.POSITIONS && array.idle().isPresent()) {
        return Text.format(
            "element %d from the centre carries no current, so moving it changes nothing; begin"
                + " with a current step",
            array.idle().getAsInt());
      }
      double largest = Arrays.stream(matrix).mapToDouble(Vectors::maxAbs).max().orElseThrow();
      for (int m = 0; m < u.length; m++) {
        if (Vectors.maxAbs(matrix[m]) <= 1e-10 * largest) {
          return Text.format(
              "no change of the %s alters the field at the sample point u = %s; choose another",
              unknown.name().toLowerCase(Locale.ROOT), Text.number(u[m]));
        }
        for (int k = 0; k < m; k++) {
          if (Math.abs(Math.abs(u[k]) - Math.abs(u[m])) < 1e-9) {
            return Text.format(
                "the sample points u = %s and %s give the same equation; move one",
                Text.number(u[k]), Text.number(u[m]));
          }
        }
      }
      return "the sample points do not give independent equations; spread them more evenly";
    }

    private GoadResult result(Outcome outcome, String message) {
      return new GoadResult(arrays, equations, errors, desired, outcome, message);
    }
  }
}
