package org.beamsmith.synthesis.mask.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Compliance;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;

/** A candidate judged on its continuous pattern at every condition, at its best gain. */
public final class Evaluation {
  /** The share by which a held limit gives way for one unit of {@link #violation}. */
  public static final double UNIT = 0.05;

  /** A design takes the place of a simpler one only if it costs less by this factor, 0.002 dB. */
  public static final double TIE = 1.0002;

  /** The candidate, scaled so that it sits on the mask at the first condition. */
  public final Candidate candidate;

  /** What was found at each condition. */
  public final List<Compliance> checks;

  /** The limits on the weights. */
  public final List<WeightLimit> weightLimits;

  /**
   * What is minimised: the factor by which the ceilings would just touch the pattern; or the size
   * of the weights or of their power, with the beam at 0 dB.
   */
  public final double cost;

  /** The field that the gain is counted at: the lowest in a band, and else 1. */
  public final double weakest;

  /** How far the held limits are broken. */
  public final double violation;

  /** Whether they are all kept. */
  public final boolean held;

  /** The problem that it was judged by. */
  public final Problem problem;

  /**
   * A measure of the weights, and the most that it may be.
   *
   * @param name in words
   * @param value what it is
   * @param most what it may be
   */
  public record WeightLimit(String name, double value, double most) {
    /** Whether it is kept, but for rounding. */
    public boolean met() {
      return value <= most * (1 + 1e-12);
    }
  }

  /** Judges a candidate, whatever its scale. */
  public Evaluation(Problem problem, Candidate unscaled) {
    this.problem = problem;
    this.checks = problem.conditions.stream().map(c -> check(problem, unscaled, c)).toList();
    this.candidate = unscaled.times(checks.get(0).gain());
    this.weightLimits = weightLimits();
    this.weakest = problem.liftsBand() ? lowestInBeam() : 1;
    this.cost =
        problem.pushes()
            ? Decibels.amplitude(-roomUnderCeilingsDb())
            : size(problem.settings.objective) / weakest;
    List<Compliance.Finding> kept =
        findings().filter(f -> !(problem.pushes() && f.bound.limit().pushed())).toList();
    this.violation =
        DoubleStream.concat(
                kept.stream().mapToDouble(this::shortfall),
                weightLimits.stream().mapToDouble(l -> (l.value() / l.most() - 1) / UNIT))
            .reduce(0, Math::max);
    this.held =
        kept.stream().allMatch(f -> f.reading().met())
            && weightLimits.stream().allMatch(WeightLimit::met);
  }

  private static Compliance check(Problem problem, Candidate candidate, Condition condition) {
    ArrayMap map = candidate.map();
    double errors = problem.settings.error > 0 ? problem.errorAllowance(map) * candidate.norm() : 0;
    return new Compliance(
        condition.mask().bounds(),
        map.field(candidate.weights(), condition),
        d -> errors == 0 ? 0 : errors * map.strongestElement(condition, d));
  }

  private Stream<Compliance.Finding> findings() {
    return checks.stream().flatMap(check -> check.findings().stream());
  }

  /** The factor that puts the candidate on the mask at one of the conditions. */
  public double gain(int condition) {
    return checks.get(condition).gain() / checks.get(0).gain();
  }

  private double lowestInBeam() {
    return checks.stream()
        .flatMapToDouble(
            c ->
                c.weakestInBeam().stream().mapToDouble(d -> c.gain() * c.field().magnitude().at(d)))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  /** The largest at any condition of what an objective counts, with the beam at 0 dB. */
  private double size(Objective objective) {
    IntToDoubleFunction size =
        c ->
            switch (objective) {
              case MARGIN, SMALLEST_WEIGHTS -> candidate.norm();
              case GAIN ->
                  Math.sqrt(
                      candidate
                          .outputs(candidate.map().powerRows(problem.conditions.get(c)))
                          .power());
              case EIRP -> Vectors.max(candidate.weights().magnitudes());
            };
    return Vectors.max(Vectors.of(checks.size(), c -> gain(c) * size.applyAsDouble(c)));
  }

  private List<WeightLimit> weightLimits() {
    Settings settings = problem.settings;
    double[] sizes = candidate.weights().magnitudes();
    List<WeightLimit> limits = new ArrayList<>();
    limits.add(new WeightLimit("current norm", candidate.norm(), settings.maxNorm));
    if (Double.isFinite(settings.maxRadiated)) {
      limits.add(new WeightLimit("radiated field", size(Objective.GAIN), settings.maxRadiated));
    }
    if (Double.isFinite(settings.maxRatio)) {
      double top = Vectors.max(sizes);
      limits.add(
          new WeightLimit(
              "amplitude ratio",
              top / Math.max(1e-9 * top, Vectors.min(sizes)),
              settings.maxRatio));
    }
    if (Double.isFinite(settings.maxReflection)) {
      double worst = 0;
      for (Condition condition : problem.conditions) {
        double[] back = candidate.outputs(candidate.map().reflectionRows(condition)).magnitudes();
        worst =
            Math.max(
                worst,
                Vectors.max(Vectors.of(back.length, n -> back[n] / Math.max(1e-100, sizes[n]))));
      }
      limits.add(new WeightLimit("active reflection", worst, settings.maxReflection));
    }
    return limits;
  }

  /** The least margin under a ceiling, with any allowance for errors; 0 if there is none. */
  public double roomUnderCeilingsDb() {
    return findings()
        .filter(f -> f.bound.limit().pushed())
        .mapToDouble(f -> f.worst().value())
        .min()
        .orElse(0);
  }

  /** That margin; or, negative, the worst miss of any limit. */
  public double marginDb() {
    return marginDb(findings());
  }

  /** The same at one of the conditions. */
  double marginDb(int condition) {
    return marginDb(checks.get(condition).findings().stream());
  }

  private double marginDb(Stream<Compliance.Finding> findings) {
    return DoubleStream.concat(
            findings
                .map(Compliance.Finding::reading)
                .filter(r -> r.limit().pushed() || !r.met())
                .mapToDouble(MaskFit.Reading::roomDb),
            weightLimits.stream()
                .filter(l -> !l.met())
                .mapToDouble(l -> Decibels.of(l.most() / l.value())))
        .min()
        .orElse(0);
  }

  private double shortfall(Compliance.Finding finding) {
    Peak worst = finding.worst();
    Bound bound = finding.bound;
    double over = Math.max(0, Decibels.amplitude(-worst.value()) - 1);
    boolean inNull =
        bound.kind() == Kind.NULL
            || (bound.kind() == Kind.DIFFERENCE && bound.zone().contains(worst.direction()));
    return inNull ? over * bound.allowed(worst.direction()) / nullUnit() : over / UNIT;
  }

  /** A null gives way on the scale of the sidelobes round it. */
  public double nullUnit() {
    double sidelobes = problem.lowest * (problem.pushes() ? cost : 1);
    return problem.hasCeilings() ? Math.min(0.3, Math.max(1e-7, sidelobes)) : 0.1;
  }

  /** The log of the cost, with a penalty on the violation. */
  public double merit(double penalty) {
    return Math.log(cost) + penalty * violation;
  }

  /** Lower is better: those that hold their limits by their cost, the rest by their worst miss. */
  public double rank() {
    double miss = Math.log1p(UNIT * violation);
    double rank =
        held ? Math.log(cost) : 1000 + (problem.pushes() ? Math.max(Math.log(cost), miss) : miss);
    return Double.isNaN(rank) ? Double.POSITIVE_INFINITY : rank;
  }

  /** Of two all but equal designs the first is kept, so that rounding cannot swap them. */
  public static Evaluation better(Evaluation a, Evaluation b) {
    return b.rank() < a.rank() - 1e-6 ? b : a;
  }
}
