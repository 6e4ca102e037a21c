package org.beamsmith.pattern.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.cut.Beam;
import org.beamsmith.pattern.cut.Ties;
import org.beamsmith.pattern.cut.Trust;

/** The lobes of a field on the sphere, sorted into its main beam and its sidelobes. */
public final class SphereBeam {
  /** A lobe's best sample is at least this share of its height. */
  private static final double SAMPLED = 0.6;

  /** A double difference beam has three more lobes; the others tried may be grating lobes. */
  private static final int TWINS_TRIED = 6;

  /** A field under this share of the lobe beside it is in a null. */
  private static final double IN_NULL = 0.35;

  private final Radiation source;
  private final Extent extent;
  private final SphereGrid grid;

  /** The best sample of each lobe, highest first, and the lobe's top once it has been climbed. */
  private final List<Summit> summits;

  private final BitSet mainCells = new BitSet();
  private final Peak peak;
  private final Peak top;
  private boolean difference;

  private record Summit(double sample, Lazy<Peak> peak) {}

  /** Scans the field. */
  public SphereBeam(Radiation source) {
    this.source = source;
    this.extent = source.extent();
    SphereMaxima scan = new SphereMaxima(source.magnitude(), extent);
    this.grid = scan.grid;
    this.summits = summits(scan);
    if (summits.isEmpty()) {
      throw new NoSuchMeasureException("nothing to measure: the field is zero in every direction");
    }
    List<Peak> roundAim = aimedLobes();
    Peak aimed = nearestOfHighest(roundAim.stream());
    this.peak = nearestOfHighest(Stream.concat(Stream.of(aimed), highest(p -> true).stream()));
    Predicate<Direction> named = source.aim().named();
    this.top = named != null ? markNamed(scan, named, aimed) : markBeam(scan, aimed, roundAim);
  }

  private List<Summit> summits(SphereMaxima scan) {
    VectorField field = source.field();
    int[] tops = scan.tops(10 * Radiation.ROUNDING * field.scale());
    return Arrays.stream(tops)
        .filter(cell -> !scan.isWiggle(cell, field.scatter(grid.direction(cell))))
        .mapToObj(
            cell -> new Summit(scan.samples[cell], new Lazy<>(() -> climb(grid.direction(cell)))))
        .toList();
  }

  /**
   * Climbs, and then takes the aim, a pole or the plane if rounding cannot tell the top from it.
   */
  private Peak climb(Direction start) {
    Level magnitude = source.magnitude();
    Peak found = Climb.from(start, magnitude, extent, grid.step / 2);
    Direction at = found.direction();
    Frame axes = Frame.about(extent.frame().z(), at);
    return Stream.of(
            extent.folded(source.aim().toward()),
            axes.z(),
            Frame.opposite(axes.z()),
            axes.x(),
            Direction.ofDeg(at.thetaDeg(), 0))
        .filter(d -> d.dot(at) > 1 - grid.step * grid.step)
        .map(d -> new Peak(d, magnitude.at(d)))
        .filter(p -> p.value() >= found.value() * (1 - 1e-13))
        .findFirst()
        .orElse(found);
  }

  /** The lobe that holds the aim; or, if that is in a null, the lobes round it. */
  private List<Peak> aimedLobes() {
    Direction aim = source.aim().toward();
    Level magnitude = source.magnitude();
    Peak holder = climb(aim);
    if (magnitude.at(aim) > IN_NULL * holder.value()) {
      return List.of(holder);
    }
    Frame axes = Frame.about(aim, extent.frame().z(), extent.frame().x());
    double h = 0.25 / (1 + extent.width());
    double ways = extent.form() == Extent.Form.LINE && extent.girth() <= 1 ? 2 : 16;
    List<Direction> round =
        IntStream.range(0, (int) ways)
            .mapToObj(k -> axes.along(h * Turns.cos(k / ways), h * Turns.sin(k / ways), 1))
            .toList();
    double steepest = round.stream().mapToDouble(magnitude::at).max().orElseThrow();
    return round.stream().filter(d -> magnitude.at(d) >= steepest / 4).map(this::climb).toList();
  }

  /** The lobes that pass a test and may be the highest to do so, highest first. */
  private List<Peak> highest(Predicate<Peak> test) {
    int first = 0;
    while (first < summits.size() && !test.test(summits.get(first).peak().get())) {
      first++;
    }
    return first == summits.size()
        ? List.of()
        : above(summits.get(first).peak().get().value()).stream().filter(test).toList();
  }

  /** Every lobe that may reach a level, highest first. */
  private List<Peak> above(double level) {
    int count = (int) summits.stream().takeWhile(s -> s.sample() >= SAMPLED * level).count();
    return SphereMaxima.distinct(Work.map(count, k -> summits.get(k).peak().get()), grid);
  }

  private Peak nearestOfHighest(Stream<Peak> peaks) {
    List<Peak> all = peaks.toList();
    double most = all.stream().mapToDouble(Peak::value).max().orElseThrow();

    return all.stream()
        .filter(p -> p.value() >= most * (1 - Beam.TIE))
        .min(Comparator.comparingDouble(p -> offAim(p.direction())))
        .orElseThrow();
  }

  /**
   * The distance from the aim in the cosines that the source tells apart; less on the plus side.
   */
  private double offAim(Direction d) {
    Direction at = extent.frame().into(d);
    Direction aim = extent.frame().into(extent.folded(source.aim().toward()));
    double across = Math.hypot(at.x() - aim.x() - 1e-4, at.y() - aim.y() - 1e-5);
    double along = Math.abs(at.z() - aim.z() - 1e-5);
    return switch (extent.form()) {
      case LINE -> along + 1e-6 * across;
      case ANY -> Math.hypot(across, along);
      default -> across;
    };
  }

  private Peak markBeam(SphereMaxima scan, Peak aimed, List<Peak> roundAim) {
    Aim aim = source.aim();
    boolean steered =
        aim.trust() == Trust.STEERED
            && Math.max(coherence(aim.toward()), coherence(aimed.direction()))
                >= Beam.HALF_POWER * coherence(peak.direction());
    Peak start = steered ? aimed : peak;
    mark(scan, start, start.value());
    Peak best = highestMain(start);
    if (best.value() > start.value()) {
      mainCells.clear();
      mark(scan, best, best.value());
    }
    double least = Beam.AIMED_TWIN * best.value();
    List<Peak> twins =
        steered && roundAim.size() > 1
            ? roundAim.stream().filter(p -> p.value() >= least).toList()
            : twins(best);
    difference = !twins.isEmpty();
    twins.forEach(twin -> mark(scan, twin, twin.value()));
    // The fourth lobe of a double difference beam is the twin of a twin.
    if (!steered && twins.size() > 1) {
      twins(twins.get(0)).forEach(twin -> mark(scan, twin, twin.value()));
    }
    return highestMain(best);
  }

  private double coherence(Direction d) {
    return source.magnitude().at(d) / (source.field().inPhase(d) + Double.MIN_NORMAL);
  }

  private Peak highestMain(Peak known) {
    return nearestOfHighest(
        Stream.concat(Stream.of(known), above(known.value()).stream().filter(this::isMain)));
  }

  /** The other lobes of a difference beam: those that a cut through both finds to be a pair. */
  private List<Peak> twins(Peak beam) {
    Direction at = beam.direction();
    List<Section> sections = new ArrayList<>();
    List<Peak> rivals =
        above(IN_NULL * beam.value()).stream()
            .filter(p -> p.value() >= IN_NULL * beam.value() && !isMain(p))
            .sorted(Comparator.comparingDouble(p -> -p.direction().dot(at)))
            .limit(TWINS_TRIED)
            .toList();
    if (extent.form() == Extent.Form.LINE && !rivals.isEmpty()) {
      sections.add(Section.alongScan(source, at));
    }
    if (extent.form() != Extent.Form.LINE || extent.girth() > 1) {
      rivals.forEach(
          p ->
              sections.add(
                  Section.of(source, Circle.through(at, p.direction(), source.aim().toward()))));
    }
    return sections.stream().flatMap(s -> s.twin().stream()).map(this::climb).toList();
  }

  private Peak markNamed(SphereMaxima scan, Predicate<Direction> named, Peak aimed) {
    int[] cells =
        IntStream.range(0, grid.size())
            .filter(cell -> images(grid.direction(cell)).anyMatch(named))
            .toArray();
    List<Peak> inside = new ArrayList<>(highest(this::isMain));
    if (inside.isEmpty() && cells.length > 0) {
      int best = cells[Vectors.argMax(Vectors.of(cells.length, k -> scan.samples[cells[k]]))];
      inside.add(climb(grid.direction(best)));
    }
    if (named.test(source.aim().toward())) {
      inside.add(aimed);
    }
    if (inside.isEmpty()) {
      throw new NoSuchMeasureException(
          "no main beam: the named region contains no lobe's peak, and is too small or not"
              + " visible");
    }
    Peak best = nearestOfHighest(inside.stream());
    mark(scan, best, best.value());
    // A ripple that peaks just outside the region belongs to the beam if it is high.
    BitSet walked = new BitSet();
    for (int cell : cells) {
      int at = cell;
      while (!walked.get(at)) {
        walked.set(at);
        at = uphill(scan, at);
      }
      if (scan.samples[at] > Beam.HALF_POWER * best.value() && !mainCells.get(at)) {
        mark(scan, new Peak(grid.direction(at), scan.samples[at]), best.value());
      }
    }
    return highestMain(best);
  }

  private int uphill(SphereMaxima scan, int cell) {
    int[] best = {cell};
    grid.anyNeighbour(
        cell,
        next -> {
          best[0] = scan.samples[next] > scan.samples[best[0]] ? next : best[0];
          return false;
        });
    return best[0];
  }

  /** Adds to the main beam all that a lobe reaches without a dip under half of this power. */
  private void mark(SphereMaxima scan, Peak lobe, double height) {
    int start = grid.cell(lobe.direction());
    mainCells.set(start);
    grid.flood(
        start,
        cell -> scan.samples[cell] > Beam.HALF_POWER * height && !mainCells.get(cell),
        cell -> {
          mainCells.set(cell);
          return true;
        },
        cell -> false);
  }

  private Stream<Direction> images(Direction d) {
    return Stream.concat(
        Stream.of(d), extent.mirrors().stream().map(normal -> Frame.reflected(d, normal)));
  }

  private boolean isMain(Peak lobe) {
    Predicate<Direction> named = source.aim().named();
    return images(lobe.direction())
        .anyMatch(d -> mainCells.get(grid.cell(d)) || (named != null && named.test(d)));
  }

  /** The highest lobe; of equal ones, that nearest the aim. */
  public Peak peak() {
    return peak;
  }

  /** The highest point of the main beam. */
  public Peak top() {
    return top;
  }

  /** The lobes of the main beam: one, or the ripples on its top, or those round its null. */
  public List<Peak> mainLobes() {
    return above(IN_NULL * top.value()).stream().filter(this::isMain).toList();
  }

  /** Whether the main beam is a difference beam. */
  public boolean isDifference() {
    return difference;
  }

  /** Every lobe, highest first. */
  public List<Peak> lobes() {
    return above(0);
  }

  /** The lobes outside the main beam, highest first. */
  public List<Peak> sidelobes() {
    return lobes().stream().filter(lobe -> !isMain(lobe)).toList();
  }

  /** The highest lobe outside the main beam. */
  public Optional<Peak> highestSidelobe() {
    return highest(lobe -> !isMain(lobe)).stream().findFirst();
  }

  /** The lobes as high as the main one, if nothing says which is meant. */
  public List<Peak> ties() {
    return source.aim().trust() != Trust.UNKNOWN || source.aim().named() != null
        ? List.of()
        : above(top.value()).stream()
            .filter(p -> p.value() >= top.value() * (1 - Beam.TIE) && !isMain(p))
            .toList();
  }

  /** A width of the main beam, in the plane of the scan or across it. */
  public double widthDeg(boolean across, ToDoubleFunction<Beam> measure) {
    return widthDeg(
        d ->
            measure.applyAsDouble(
                (across ? Section.acrossScan(source, d) : Section.alongScan(source, d)).beam));
  }

  /** Any width of the main beam. It is refused if a lobe that ties has another. */
  public double widthDeg(ToDoubleFunction<Direction> widthAt) {
    double width = widthAt.applyAsDouble(top.direction());
    for (Peak tie : ties().stream().limit(2L * TWINS_TRIED).toList()) {
      Ties.refuseUnlike(
          width,
          widthAt.applyAsDouble(tie.direction()),
          top.direction() + " and " + tie.direction());
    }
    return width;
  }
}
