package org.beamsmith.synthesis.mask;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.source.model.Element;
import org.beamsmith.synthesis.mask.large.LargeDesign;
import org.beamsmith.synthesis.mask.layout.Ceilings;
import org.beamsmith.synthesis.mask.layout.LayoutSearch;
import org.beamsmith.synthesis.mask.layout.LineLayout;
import org.beamsmith.synthesis.mask.layout.Outline;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.ManifoldMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;

/** Hands the problems that have much structure to the methods that use it. */
final class FastPaths {
  private static final int LARGE_LINE = 300;
  private static final int LARGE_PLANE = 150;
  private static final int LONG_LAYOUT = 60;
  private static final double LARGE_PROOF_DB = 0.1;

  private FastPaths() {}

  /** Equal elements placed in the disc or rectangle, for the mask's ceilings. */
  static AntennaArray layout(Problem problem) {
    Settings s = problem.settings;
    Direction aim = Problem.aim(s.mask);
    Ceilings ceilings =
        new Ceilings(
            aim,
            s.mask.bounds().stream()
                .filter(b -> b.kind() == Kind.CEILING)
                .map(b -> new Ceilings.Ceiling(((Zone.Area) b.zone()).region(), b.limit().db()))
                .toList());
    double stretch = 1;
    if (s.hasRange()) {
      // A band or a scan brings more of the array factor into view. So does a larger layout.
      double[] band = s.band.length > 0 ? s.band : new double[] {1, 1};
      double sine = s.scan.length > 0 ? s.scan[0] : Math.hypot(aim.x(), aim.y());
      double squint = sine * Math.max(band[1] - 1, 1 - band[0]);
      double beam =
          Math.max(
              0.5 * band[0] * clearance(s.mask, aim), band[0] * clearance(s.mask, aim) - squint);
      stretch = band[1] + sine;
      Region sidelobes = Region.disc(0, 0, beam / stretch).outside();
      ceilings =
          new Ceilings(
              Frame.GLOBAL.z(),
              List.of(new Ceilings.Ceiling(sidelobes, Decibels.of(problem.lowest))));
    }
    double[] size = Vectors.times(s.outline, stretch);
    Outline outline =
        size.length == 1 ? Outline.disc(size[0]) : Outline.rectangle(size[0], size[1]);
    PlanarArray found =
        new LayoutSearch(outline, s.elements, s.gap() * stretch, ceilings).run(s.effort, s.seed);
    return AntennaArray.of(
        PlanarArray.at(Vectors.times(found.x(), 1 / stretch), Vectors.times(found.y(), 1 / stretch))
            .withElement(s.element));
  }

  /**
   * Whether it is a plain pencil beam from many equal, isotropic elements that move along a line.
   */
  static boolean isLongLayout(Problem problem) {
    Settings s = problem.settings;
    return s.elements >= LONG_LAYOUT
        && s.equalAmplitudes
        && !(s.freePhases || s.symmetric || s.hasRange() || s.error > 0)
        && s.element.equals(ElementPattern.isotropic())
        && problem.pushes()
        && problem.of(Kind.PEAK, Kind.BAND, Kind.FIELD, Kind.DIFFERENCE, Kind.NULL).size() == 1
        && problem.has(Kind.PEAK);
  }

  /** Their positions, by the search whose cost grows with the size and not its cube. */
  static Solution longLayout(Problem problem, LineMap line, double longest) {
    Settings s = problem.settings;
    List<LineLayout.Ceiling> ceilings =
        problem.of(Kind.CEILING).stream()
            .map(Bound::limit)
            .map(c -> new LineLayout.Ceiling(c.from(), c.to(), c.db()))
            .toList();
    double[] z =
        new LineLayout(s.elements, s.gap(), longest, line.aim, ceilings).run(s.effort, s.seed);
    Candidate found = new Candidate(line.at(z), Phasors.of(z.length, n -> Complex.ONE));
    return Solution.found(new Evaluation(problem, found), Unknowns.of(z.length, Currents.FIXED));
  }

  /** The distance in u and v from the aim to the nearest ceiling. */
  private static double clearance(Mask mask, Direction aim) {
    return mask.bounds().stream()
        .filter(b -> b.kind() == Kind.CEILING)
        .flatMap(
            b ->
                b
                    .zone()
                    .maxima(d -> -Math.hypot(d.x() - aim.x(), d.y() - aim.y()), Extent.of(5))
                    .stream())
        .mapToDouble(nearest -> -nearest.value())
        .min()
        .orElseThrow();
  }

  /**
   * Whether it is the best margin of a plain pencil beam, on many like elements in a line or plane.
   */
  static boolean isLarge(Problem problem, ArrayMap map) {
    Settings s = problem.settings;
    boolean many =
        map instanceof ManifoldMap plane
            ? plane.isFlat()
                && problem.onSphere()
                && map.size() >= LARGE_PLANE
                && Problem.aim(s.mask).z() > 0
            : map.size() > LARGE_LINE;
    return many
        && problem.pushes()
        && problem.has(Kind.PEAK)
        && problem.isConvex(map)
        && !(s.equalAmplitudes || s.hasRange() || s.error > 0 || s.mask.pointingLossDb() > 0)
        && problem.of(Kind.NULL).stream().allMatch(b -> b.zone().isPoint());
  }

  /** The elements of a large design. It refuses more, or wider, than that method can take. */
  static LargeDesign largeLayout(ArrayMap map) {
    return map instanceof ManifoldMap plane
        ? LargeDesign.plane(plane.places.x, plane.places.y, inUv(plane.element()))
        : LargeDesign.line(((LineMap) map).z, u -> Math.abs(((LineMap) map).element(u)));
  }

  /** The design whose normal equations come from fast sums, judged like any other. */
  static Solution large(Problem problem, ArrayMap map, Progress progress) {
    LargeDesign design = largeLayout(map);
    for (Bound bound : problem.nominal().mask().bounds()) {
      design = added(design, bound);
    }
    double maxNorm = problem.settings.maxNorm;
    LargeDesign.Solution found =
        (maxNorm < Settings.LOOSEST_NORM ? design.maxNorm(maxNorm) : design).solve(progress);
    Phasors steering = map.steering();
    Evaluation best =
        new Evaluation(
            problem,
            new Candidate(
                map, Phasors.of(map.size(), n -> found.weights().get(n).divide(steering.get(n)))));
    double bound = Decibels.amplitude(-found.boundDb());
    boolean proven =
        found.proven() && best.held && Decibels.of(best.cost / bound) <= LARGE_PROOF_DB;
    String reach =
        found.norm() < 0.999 * maxNorm
            ? Text.format(
                "The %s is among currents of a norm up to %.3g; these have %.3g.",
                proven ? "proof" : "bound on the optimum", found.norm(), best.candidate.norm())
            : "";
    return new Solution(
            best, Unknowns.of(map.size(), Currents.COMPLEX), bound, proven, found.note())
        .noting(bound > 0 ? reach : "");
  }

  private static DoubleBinaryOperator inUv(Element element) {
    return element.isIsotropic()
        ? (u, v) -> 1
        : (u, v) ->
            element.magnitude(Direction.of(u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v))));
  }

  private static LargeDesign added(LargeDesign design, Bound bound) {
    Limit limit = bound.limit();
    if (bound.zone() instanceof Zone.Area area) {
      return limit.pushed()
          ? design.below(area.region(), limit.db())
          : design.cap(area.region(), 1);
    }
    Direction d = bound.first();
    double u = bound.scale().onSphere() ? d.x() : limit.from();
    return switch (bound.kind()) {
      case PEAK -> design.peakAt(u, d.y());
      case NULL -> design.nullAt(u, d.y(), limit.db());
      case CEILING -> design.below(limit.from(), limit.to(), limit.db());
      default -> design.cap(limit.from(), limit.to(), 1);
    };
  }
}
