package org.beamsmith.synthesis.mask.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Units;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.model.LineField;

/**
 * The frequencies and scan positions at which a mask must hold. A design starts from a few; the
 * worst of all is then sought, and added. A place in the range is a frequency and a scan, the
 * latter as u on a line, and on a plane as a sine with its azimuth in turns.
 */
public final class OperatingRange {
  private final Settings settings;
  private final Mask mask;
  private final Direction aim;
  private final double[] low;
  private final double[] high;

  /** The only frequencies in the band at which the patterns are known; empty if all are. */
  private final double[] known;

  /** The range of some settings, with the mask that is to move through it. */
  public OperatingRange(Settings settings, Mask mask) {
    double[] band = settings.band.length > 0 ? settings.band : new double[] {1, 1};
    double[] scan = settings.scan;
    AntennaArray array = settings.array;
    List<Double> listed =
        array == null || settings.band.length == 0 ? List.of() : array.manifold().origin().ratios();
    this.settings = settings;
    this.mask = mask;
    this.aim = Problem.aim(mask);
    this.low = new double[] {band[0], scan.length == 2 ? scan[0] : 0, 0};
    this.high =
        new double[] {
          band[1], scan.length > 0 ? scan[scan.length - 1] : 0, scan.length == 1 ? 1 : 0
        };
    this.known =
        listed.stream()
            .mapToDouble(f -> f)
            .filter(f -> f > band[0] - 1e-6 && f < band[1] + 1e-6)
            .sorted()
            .toArray();
    Check.that(
        listed.isEmpty()
            || (known.length > 0
                && Collections.min(listed) < band[0] + 1e-6
                && Collections.max(listed) > band[1] - 1e-6),
        "overBand is %s to %s, but this array's patterns are known only at the ratios %s",
        band[0],
        band[1],
        listed.stream().map(Text::number).collect(Collectors.joining(", ")));
  }

  /** The mask as it was given: at the design frequency, and not steered. */
  public Condition design() {
    return new Condition(1, 0, 0, mask, "");
  }

  /** What a verdict should say of the range: empty if there is none. */
  public String describe() {
    String band =
        known.length > 0 ? "the " + known.length + " frequencies of the files" : "the band";
    return Stream.of(
            settings.band.length > 0 ? band : "", settings.scan.length > 0 ? "the scan" : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" and "));
  }

  private String frequency(double ratio) {
    return settings.array != null && settings.array.frequencyHz().isPresent()
        ? Units.frequency(ratio * settings.array.frequencyHz().getAsDouble())
        : Text.fixed(ratio, 3) + " of the design frequency";
  }

  /** The condition at a place in the range. */
  public Condition at(double[] place) {
    String name = settings.band.length > 0 ? frequency(place[0]) : "";
    if (settings.scan.length == 0) {
      return new Condition(place[0], 0, 0, mask, name);
    }
    boolean line = settings.scan.length == 2;
    Direction beam =
        line
            ? LineField.direction(place[1])
            : Direction.ofUv(place[1] * Turns.cos(place[2]), place[1] * Turns.sin(place[2]));
    double du = line ? beam.z() - aim.z() : beam.x() - aim.x();
    double dv = line ? 0 : beam.y() - aim.y();
    Mask moved = mask.mapped(bound -> bound.shifted(du, dv));
    String steered = "a scan to " + mask.scale().describe(beam);
    Check.that(
        moved.bounds().stream().filter(Bound::isBeam).count()
            == mask.bounds().stream().filter(Bound::isBeam).count(),
        "%s takes a part of the beam out of visible space",
        steered);
    return new Condition(
        place[0], du, dv, moved, name.isEmpty() ? steered : name + " and " + steered);
  }

  /** Frequencies all through the band, with the beam as near as the scan allows to the mask's. */
  public List<Condition> acrossTheBand() {
    double[] band = known.length > 0 || settings.band.length == 0 ? known : steps(0, 21);
    return Arrays.stream(band).mapToObj(f -> at(new double[] {f, nearestScan(), 0})).toList();
  }

  /**
   * Conditions all through the band and round the limits of the scan, for an array of some width.
   */
  public List<Condition> spread(double width) {
    double[] band = steps(0, Math.min(9, 2 + (int) (2 * width * (high[0] - low[0]))));
    return places(band, scanLimits(), azimuths(16)).stream().map(this::at).toList();
  }

  private double[] scanLimits() {
    return settings.scan.length == 1 ? new double[] {high[1]} : steps(1, 2);
  }

  private double nearestScan() {
    return settings.scan.length == 2 ? Math.max(low[1], Math.min(high[1], aim.z())) : 0;
  }

  /** The conditions to start from: the one nearest to the mask as given, and the extremes. */
  public List<Condition> corners() {
    double frequency = Math.max(low[0], Math.min(high[0], 1));
    double[] nominal = {
      known.length > 0
          ? known[Vectors.argMax(Vectors.map(known, f -> -Math.abs(f - 1)))]
          : frequency,
      nearestScan(),
      0
    };
    double[] band =
        known.length > 0 ? new double[] {known[0], known[known.length - 1]} : steps(0, 2);

    return Stream.concat(
            Stream.of(nominal),
            places(band, scanLimits(), azimuths(4)).stream()
                .filter(p -> !Arrays.equals(p, nominal)))
        .map(this::at)
        .toList();
  }

  private double[] steps(int axis, int count) {
    return low[axis] == high[axis]
        ? new double[] {low[axis]}
        : Vectors.spaced(low[axis], high[axis], count);
  }

  private double[] azimuths(int count) {
    return Vectors.of(settings.scan.length == 1 ? count : 1, k -> k / (double) count);
  }

  private static List<double[]> places(double[] band, double[] scan, double[] azimuths) {
    List<double[]> places = new ArrayList<>();
    for (double f : band) {
      for (double s : scan) {
        Arrays.stream(azimuths)
            .limit(s == 0 ? 1 : azimuths.length)
            .forEach(a -> places.add(new double[] {f, s, a}));
      }
    }
    return places;
  }

  /** A design's margin at one condition. */
  public record Margin(Condition condition, double db) {}

  private Margin margin(Evaluation design, double[] place) {
    Condition condition = at(place);
    List<Condition> judged = design.problem.conditions;
    for (int c = 0; c < judged.size(); c++) {
      if (judged.get(c).isAt(condition)) {
        return new Margin(condition, design.marginDb(c));
      }
    }
    return new Margin(
        condition,
        new Evaluation(design.problem.at(List.of(condition)), design.candidate).marginDb());
  }

  /**
   * The conditions of a fine grid at which a design's margin is lowest, the worst refined and
   * first.
   */
  public List<Margin> worst(Evaluation design) {
    double width = design.candidate.map().extent(design.problem.nominal()).width();
    boolean both = settings.band.length > 0 && settings.scan.length > 0;
    int few = both || mask.scale().onSphere() ? 2 : 1;
    int bands =
        (11 + (int) (8 * width * (high[0] - low[0]))) / few / (settings.scan.length == 1 ? 2 : 1);
    int scans = settings.scan.length == 1 ? 3 : (13 + (int) (4 * width * (high[1] - low[1]))) / few;
    int[] counts = {Math.min(61, Math.max(3, bands)), Math.min(61, scans), 17};
    // A pattern that only slides shows nothing within the scan that it does not at the limits.
    boolean rigid = settings.band.length == 0 && design.candidate.map().steersRigidly();
    List<double[]> grid =
        places(
            known.length > 0 ? known : steps(0, counts[0]),
            rigid ? scanLimits() : steps(1, counts[1]),
            azimuths(16));
    List<Margin> margins = Work.map(grid.size(), k -> margin(design, grid.get(k)));
    int[] order = Vectors.order(Vectors.of(grid.size(), k -> margins.get(k).db()));
    double[] place = grid.get(order[0]);
    Margin least = margins.get(order[0]);
    for (int halving = 1; halving <= 3; halving++) {
      for (int move = rigid ? 4 : known.length > 0 ? 2 : 0; move < 6; move++) {
        int axis = move / 2;
        double[] trial = place.clone();
        trial[axis] +=
            (move % 2 * 2 - 1) * (high[axis] - low[axis]) / (counts[axis] - 1) / (1 << halving);
        boolean inside =
            high[axis] > low[axis]
                && (axis == 2 || (trial[axis] >= low[axis] && trial[axis] <= high[axis]));
        Margin margin = inside ? margin(design, trial) : least;
        if (margin.db() < least.db()) {
          place = trial;
          least = margin;
        }
      }
    }
    List<Margin> worst = new ArrayList<>(List.of(least));
    List<double[]> apart = new ArrayList<>(List.of(place));
    for (int k : order) {
      double[] next = grid.get(k);
      if (apart.size() < 4 && apart.stream().allMatch(other -> isApart(other, next, counts))) {
        apart.add(next);
        worst.add(margins.get(k));
      }
    }
    return worst;
  }

  private boolean isApart(double[] a, double[] b, int[] counts) {
    return IntStream.range(0, 3)
        .anyMatch(k -> Math.abs(a[k] - b[k]) * (counts[k] - 1) > 1.9 * (high[k] - low[k]));
  }
}
