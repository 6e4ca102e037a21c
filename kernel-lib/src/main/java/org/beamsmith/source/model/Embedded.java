package org.beamsmith.source.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.sphere.FieldGrid;
import org.beamsmith.pattern.sphere.Frame;

/** An array from its ports' embedded patterns, as a full-wave solver or a range gives them. */
public final class Embedded {
  /** Frequencies within this share of each other are the same. */
  private static final double SAME = 1e-6;

  /**
   * The array at one frequency.
   *
   * @param frequencyHz the frequency, if known; it must be if there are several
   * @param patterns one a port, with one phase origin, and scaled so that the squared field is the
   *     realised gain; asked for when they are needed
   * @param network the S-matrix there, if known
   */
  public record Snapshot(
      OptionalDouble frequencyHz, Supplier<List<FieldGrid>> patterns, Optional<Network> network) {}

  private Embedded() {}

  /**
   * The array at one of the snapshots. A port's place is its pattern's phase centre.
   *
   * @param name what was read, as in "ports from CST far fields"
   */
  public static Manifold of(List<Snapshot> snapshots, int chosen, String name) {
    Snapshot now = snapshots.get(chosen);
    List<FieldGrid> grids = now.patterns().get();
    Check.that(
        grids.stream().allMatch(FieldGrid::polarised),
        "an embedded pattern has no phase; the ports' fields cannot be added without it");
    now.network()
        .ifPresent(s -> Check.size("the S-matrix", s.ohms.length, grids.size(), "pattern"));
    Points centres = Points.of(grids.size(), n -> grids.get(n).centre());
    List<Element> elements =
        grids.stream().map(grid -> new Element(grid.centred(), Frame.GLOBAL)).toList();
    List<Double> ratios =
        snapshots.stream()
            .map(s -> s.frequencyHz().orElse(1) / now.frequencyHz().orElse(1))
            .toList();
    return new Manifold(
        centres,
        Radiators.of(centres, elements::get, Frame.GLOBAL),
        null,
        now.network().orElse(null),
        new Manifold.Origin(
            name,
            true,
            false,
            now.frequencyHz(),
            ratios,
            ratio -> of(snapshots, indexOf(ratio, ratios), name)));
  }

  private static int indexOf(double ratio, List<Double> ratios) {
    return IntStream.range(0, ratios.size())
        .filter(k -> Math.abs(ratios.get(k) / ratio - 1) < 10 * SAME)
        .findFirst()
        .orElseThrow(
            () ->
                Check.failure(
                    "ratio is %s; the patterns are known only at these ratios to the frequency: %s",
                    ratio, ratios.stream().map(Text::number).collect(Collectors.joining(", "))));
  }
}
