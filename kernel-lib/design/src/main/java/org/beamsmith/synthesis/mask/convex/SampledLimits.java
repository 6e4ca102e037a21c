package org.beamsmith.synthesis.mask.convex;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Compliance;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.jspecify.annotations.Nullable;

/** The directions at which a program writes the limits down: a grid, and the peaks met so far. */
final class SampledLimits {
  private final Problem problem;
  private final Unknowns unknowns;
  private final Set<Sample> all = new LinkedHashSet<>();
  private List<Sample> fine = List.of();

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

  /** A grid over every bound, with so many points to a lobe. */
  SampledLimits(Problem problem, Unknowns unknowns, ArrayMap map, double perLobe) {
    this.problem = problem;
    this.unknowns = unknowns;
    all.addAll(grid(map, perLobe));
    Check.that(
        (double) all.size() * unknowns.size() * (unknowns.conjugate ? 2 : 3) <= 2.5e7,
        "the design has %s unknowns and %s directions, which is more than fits in memory; use fewer"
            + " elements, or a symmetric layout and mask",
        unknowns.size(),
        all.size());
  }

  Set<Sample> all() {
    return all;
  }

  private List<Sample> grid(ArrayMap map, double perLobe) {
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

  /**
   * Adds the turning points of a design's continuous pattern that reach a share of their limits.
   */
  void addPeaks(Evaluation now, double share) {
    for (int c = 0; c < now.checks.size(); c++) {
      Compliance check = now.checks.get(c);
      List<Direction> weakest = problem.liftsBand() ? check.weakestInBeam() : List.of();
      for (Compliance.Finding finding : check.findings()) {
        Bound bound = finding.bound;
        boolean band = bound.kind() == Kind.BAND;
        double least = band ? 0 : share * pushedTo(bound, now.cost) / check.gain();
        int condition = c;
        Stream.concat(
                weakest.stream().filter(d -> band && bound.zone().contains(d)),
                Stream.concat(finding.highs.stream(), finding.lows.stream().filter(low -> band))
                    .filter(peak -> peak.value() > least && !bound.zone().isPoint())
                    .map(Peak::direction)
                    .filter(d -> !unknowns.even || now.candidate.map().inKeptHalf(d)))
            .forEach(d -> all.add(new Sample(condition, bound, d)));
      }
    }
  }

  private double pushedTo(Bound bound, double cost) {
    return problem.pushes() && bound.limit().pushed() ? cost : 1;
  }

  /**
   * On the sphere a lobe can be a ridge, which one peak does not hold down. This adds some of the
   * points of a fine grid at which a design passes the cost that its program promised.
   */
  void addRidges(Evaluation now, double promised) {
    fine = fine.isEmpty() && problem.onSphere() ? grid(now.candidate.map(), 6) : fine;
    List<Sample> broken = fine.stream().filter(sample -> isBroken(now, sample, promised)).toList();
    int stride = 1 + broken.size() / (2 * unknowns.size() + 50);
    for (int k = 0; k < broken.size(); k += stride) {
      all.add(broken.get(k));
    }
  }

  private boolean isBroken(Evaluation now, Sample sample, double promised) {
    Compliance check = now.checks.get(sample.condition());
    Bound bound = sample.bound();
    double size = check.gain() * check.field().magnitude().at(sample.direction());
    double most = bound.allowed(sample.direction()) * pushedTo(bound, promised);
    return bound.component().isEmpty()
        && (size > 1.002 * most || size < 0.998 * bound.lower(sample.direction()));
  }
}
