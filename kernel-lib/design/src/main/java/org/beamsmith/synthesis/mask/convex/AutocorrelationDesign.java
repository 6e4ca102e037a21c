package org.beamsmith.synthesis.mask.convex;

import static org.beamsmith.synthesis.mask.problem.Evaluation.UNIT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.synthesis.mask.convex.StepProgram.Step;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Row;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;

/**
 * The global optimum of a shaped beam at equal spacing. The power pattern is linear in the
 * currents' autocorrelation, so the mask is a linear program on that (Wu, Boyd and Vandenberghe,
 * 1996), and factorising its solution gives the currents.
 */
public final class AutocorrelationDesign {
  /** Past this many elements the linear program runs out of digits and of time. */
  private static final int MOST_ELEMENTS = 200;

  private static final double FIRM = 1e4;

  private final Problem problem;
  private final List<Limit> limits;
  private final LineMap line;
  private final int n;
  private final double spacing;

  /** Half the digits are gone in the power, so superdirective currents are bounded sooner here. */
  private final double mostPower;

  /** The power is r[0] + the sum of r[2k - 1] cos(2 pi k d u) + r[2k] sin(2 pi k d u). */
  private double[] r;

  /** The square of the cost. */
  private double t = 1;

  private double bound;

  /** For gain over a band: the least that its power may be, and its lowest power so far. */
  private final double lowestAllowed;

  private double weakest;

  private AutocorrelationDesign(Problem problem, LineMap line) {
    this.problem = problem;
    this.limits = problem.nominal().mask().limits();
    this.line = line;
    this.n = line.size();
    this.spacing = line.length() / (n - 1);
    this.mostPower = Math.min(Math.pow(problem.settings.maxNorm, 2), Settings.LOOSEST_NORM);
    this.r = new double[2 * n - 1];
    double least =
        problem.of(Kind.BAND, Kind.PEAK).stream()
            .flatMap(b -> b.zone().maxima(d -> -b.lower(d), Extent.of(9)).stream())
            .mapToDouble(p -> -p.value())
            .min()
            .orElse(1);
    this.lowestAllowed = problem.liftsBand() ? least * least : 1;
    this.weakest = lowestAllowed;
  }

  /** Whether an array is a short line with equal gaps. */
  public static boolean suits(ArrayMap map) {
    return map instanceof LineMap line && line.isGrid() && line.size() <= MOST_ELEMENTS;
  }

  /** Whether, besides, all that a problem asks is linear in the power pattern. */
  public static boolean takes(Problem problem, ArrayMap map) {
    Settings s = problem.settings;
    return suits(map) && !s.hasRange() && s.error == 0 && s.objective != Objective.EIRP;
  }

  /** The design; or, if the bands cannot be held, the one that misses by the least. */
  public static Solution solve(Problem problem, ArrayMap map, Progress progress) {
    LineMap line = (LineMap) map;
    Solution strict = exactly(problem, line, progress);
    if (strict.best().held
        || !problem.has(Kind.BAND)
        || problem.settings.objective != Objective.MARGIN) {
      return strict;
    }
    // The bands give way until they miss by as much as the ceilings do.
    Evaluation best = strict.best();
    double low = 0;
    double high = Math.min(20, -best.marginDb());
    for (int k = 0; k < 7; k++) {
      double give = (low + high) / 2;
      Mask loosened = problem.nominal().mask().withRippleChanged(2 * give);
      Evaluation loose =
          exactly(problem.at(List.of(new Condition(1, 0, 0, loosened, ""))), line, progress).best();
      if (loose.held && Decibels.of(loose.cost) <= give) {
        high = give;
      } else {
        low = give;
      }
      best = Evaluation.better(best, new Evaluation(problem, loose.candidate));
    }
    return Solution.found(best, strict.unknowns());
  }

  private static Solution exactly(Problem problem, LineMap line, Progress progress) {
    AutocorrelationDesign design = new AutocorrelationDesign(problem, line);
    design.exchange(progress);
    Phasors currents = Factorisation.flattest(design.r, Math.max(0, -design.lowest()));
    Candidate candidate = new Candidate(line, currents.turned(line.z, line.aim));
    Unknowns unknowns = Unknowns.of(line.size(), Currents.COMPLEX);
    boolean cramped =
        design.r[0] > 0.8 * design.mostPower
            && problem.settings.maxNorm > Math.sqrt(design.mostPower);
    double bound = cramped ? 0 : Math.sqrt(design.bound);
    Solution solution = Solution.bounded(new Evaluation(problem, candidate), unknowns, bound);
    // The field's own program has twice the digits, and settles what rounding left.
    return solution.proven()
        ? solution
        : Solution.bounded(
            ConeDesign.solve(unknowns, solution.best(), progress).best(), unknowns, bound);
  }

  private void exchange(Progress progress) {
    List<double[]> points = new ArrayList<>();
    for (Bound region : problem.nominal().mask().bounds()) {
      Limit limit = region.limit();
      int count = 1 + (int) Math.ceil((limit.to() - limit.from()) * 5 * n * spacing);
      double[] jumps = region.jumps().stream().mapToDouble(Direction::z).toArray();
      points.add(Vectors.join(Vectors.spaced(limit.from(), limit.to(), count), jumps));
    }
    double[] period = Vectors.spaced(-0.5 / spacing, 0.5 / spacing, 5 * n);
    for (int round = 1; round <= 20; round++) {
      Step step = program(points, period, problem.liftsBand() && round > 2).solve(1e-4);
      // The lift enters as in Dinkelbach's method for a ratio, whose bound this is.
      double gap = Math.max(0, 1 - step.bound(4 * Math.sqrt(n) * mostPower));
      bound =
          Math.max(
              bound,
              t
                  * (problem.liftsBand()
                      ? 1 - gap * weakest / lowestAllowed
                      : step.bound(4 * Math.sqrt(n) * mostPower)));
      double lift = problem.liftsBand() ? step.helper(0) : 0;
      weakest *= 1 + lift;
      r = Vectors.plus(r, 1, step.change);
      t *= Math.max(step.t + lift, 1e-4) / (1 + lift);
      progress.show(1 - Math.pow(0.75, round));
      boolean grown =
          step.t < 1e-3 || (problem.liftsBand() && (round < 3 || Math.abs(step.t - 1) > 5e-4));
      for (int k = 0; k < points.size(); k++) {
        double[] broken = broken(limits.get(k), step.s);
        points.set(k, Vectors.join(points.get(k), broken));
        grown |= broken.length > 0;
      }
      double[] negative =
          turningPoints(this::power, -0.5 / spacing, 0.5 / spacing)
              .filter(e -> e.value() < -2e-4 * faint())
              .mapToDouble(Extremum::x)
              .toArray();
      period = Vectors.join(period, negative);
      if (!grown && negative.length == 0) {
        return;
      }
    }
  }

  /** The power of the lowest sidelobes: the scale for nulls, and for the sign of the power. */
  private double faint() {
    return problem.hasCeilings()
        ? Math.min(0.1, problem.lowest * problem.lowest * (problem.pushes() ? t : 1))
        : 0.01;
  }

  private double[] basis(double u, double gain) {
    double[] row = new double[2 * n + 2];
    row[0] = gain;
    for (int k = 1; k < n; k++) {
      row[2 * k - 1] = gain * Turns.cos(k * spacing * u);
      row[2 * k] = gain * Turns.sin(k * spacing * u);
    }
    return row;
  }

  private double power(double u) {
    return Vectors.dot(r, basis(u, 1));
  }

  private double lowest() {
    return turningPoints(this::power, -0.5 / spacing, 0.5 / spacing)
        .mapToDouble(Extremum::value)
        .min()
        .orElse(0);
  }

  private Stream<Extremum> turningPoints(DoubleUnaryOperator f, double from, double to) {
    return to > from
        ? Extrema.find(f, from, to, 8 + (int) (10 * n * spacing * (to - from)), 0).stream()
        : Stream.empty();
  }

  private Affine linear(double u, double gain) {
    double[] row = basis(u, gain);
    return new Affine(Vectors.dot(r, row), row);
  }

  private double upper(Limit limit, double u) {
    double power = Math.pow(limit.upper(u), 2);
    return limit.kind() == Kind.CEILING && problem.pushes()
        ? power * t
        : limit.kind() == Kind.NULL ? Math.max(power, 1e-4 * faint()) : power;
  }

  /** The turning points at which the present power breaks a region's limits. */
  private double[] broken(Limit limit, double s) {
    double give = limit.pushed() && problem.pushes() ? 5e-4 : 1e-4 + 2 * UNIT * s - margin(limit);
    double floor = Math.pow(limit.lower(limit.from()) / limit.upper(limit.from()), 2);
    return turningPoints(
            u -> power(u) * Math.pow(line.element(u), 2) / upper(limit, u),
            limit.from(),
            limit.to())
        .filter(
            e ->
                e.value() > 1 + give
                    || (floor > 0
                        && e.value()
                            < (1 - give)
                                * Math.max(
                                    floor,
                                    problem.liftsBand() ? weakest / upper(limit, e.x()) : 0)))
        .mapToDouble(Extremum::x)
        .toArray();
  }

  /** A ceiling that is held has no slack, so it is aimed at from this share under it. */
  private double margin(Limit limit) {
    return limit.pushed() && !problem.pushes() ? 1e-3 : 0;
  }

  private StepProgram program(List<double[]> points, double[] period, boolean lifts) {
    StepProgram program = new StepProgram(2 * n - 1, 1, FIRM);
    Affine lift = program.helper(0);
    double most =
        problem.liftsBand()
            ? 10
                * Vectors.max(
                    Vectors.of(
                        limits.size(),
                        k ->
                            limits.get(k).kind() == Kind.BAND
                                ? Math.pow(10, limits.get(k).db() / 10)
                                : 1))
            : 1;
    program.within(
        List.of(lift),
        program.one.times(most),
        1,
        problem.liftsBand() ? most - (lifts ? 0.3 : 1e-3) : 0);
    for (int k = 0; k < points.size(); k++) {
      Limit limit = limits.get(k);
      for (double u : points.get(k)) {
        Affine power = linear(u, Math.pow(line.element(u), 2));
        double upper = upper(limit, u);
        double lower = Math.pow(limit.lower(u), 2);
        if (limit.pushed() && problem.pushes()) {
          program.within(List.of(power), program.t.times(upper), upper, 0);
        } else {
          double unit = limit.kind() == Kind.NULL ? faint() : 2 * UNIT * upper;
          program.within(
              List.of(power),
              program.s.times(unit).plus(upper),
              Math.max(upper, unit),
              margin(limit) * upper);
        }
        if (lower > 0) {
          program.require(power.plus(-lower).plus(2 * UNIT * lower, program.s), lower, 0);
        }
        if (lower > 0 && problem.liftsBand()) {
          program.require(
              power.plus(-weakest, lift.plus(1)).plus(2 * UNIT * weakest, program.s), weakest, 0);
        }
      }
    }
    for (double u : period) {
      program.require(linear(u, 1 / Math.max(faint(), power(u))));
    }
    Affine squaredNorm = program.unknown(0).plus(r[0]);
    program.within(
        List.of(squaredNorm), program.s.times(2 * UNIT * mostPower).plus(mostPower), mostPower, 0);
    if (!problem.pushes()) {
      Affine size = problem.settings.objective == Objective.GAIN ? radiated(program) : squaredNorm;
      program.within(
          List.of(size),
          program.t.plus(problem.liftsBand() ? 1 : 0, lift).times(t * weakest),
          t * weakest,
          0);
    }
    program.require(
        program.t,
        1,
        problem.pushes() ? Math.max(1e-4, 1e-10 / (problem.lowest * problem.lowest * t)) : 0);
    return program;
  }

  /** The power pattern's mean over the sphere. */
  private Affine radiated(StepProgram program) {
    Affine sum = program.one.times(0);
    for (Row row : line.powerRows(problem.nominal())) {
      sum = sum.plus(1, linear(row.rate + line.aim, row.values.power() / n));
    }
    return sum;
  }
}
