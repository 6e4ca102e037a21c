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
public final class Embedded implements Origin.Coupled {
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

  final List<Snapshot> snapshots;
  final int chosen;
  final List<FieldGrid> grids;

  private Embedded(List<Snapshot> snapshots, int chosen) {
    this.snapshots = snapshots;
    this.chosen = chosen;
    this.grids = snapshots.get(chosen).patterns().get();
  }

  /** The array at one of the snapshots. A port's place is its pattern's phase centre. */
  public static Manifold of(List<Snapshot> snapshots, int chosen) {
    Snapshot now = snapshots.get(chosen);
    Embedded model = new Embedded(snapshots, chosen);
    List<FieldGrid> grids = model.grids;
    Check.that(
        grids.stream().allMatch(FieldGrid::polarised),
        "an embedded pattern has no phase; the ports' fields cannot be added without it");
    now.network()
        .ifPresent(s -> Check.size("the S-matrix", s.ohms.length, grids.size(), "pattern"));
    Points centres = model.places();
    List<Element> elements =
        grids.stream().map(grid -> new Element(grid.centred(), Frame.GLOBAL)).toList();
    return new Manifold(
        centres,
        Radiators.of(centres, elements::get, Frame.GLOBAL),
        null,
        now.network().orElse(null),
        new Origin("ports with embedded patterns", model, now.frequencyHz(), false, null));
  }

  @Override
  public Points places() {
    return Points.of(grids.size(), n -> grids.get(n).centre());
  }

  @Override
  public List<Double> ratios() {
    double hertz = snapshots.get(chosen).frequencyHz().orElse(1);
    return snapshots.stream().map(s -> s.frequencyHz().orElse(1) / hertz).toList();
  }

  @Override
  public Manifold atFrequency(double ratio) {
    return of(snapshots, indexOf(ratio, ratios()));
  }

  private int indexOf(double ratio, List<Double> ratios) {
    return IntStream.range(0, ratios.size())
        .filter(k -> Math.abs(ratios.get(k) / ratio - 1) < 10 * SAME)
        .findFirst()
        .orElseThrow(
            () ->
                Check.failure(
                    "ratio is %s; the patterns are known only at these ratios to the frequency: %s"
                        + " (%s MHz)",
                    ratio,
                    ratios.stream().map(Text::number).collect(Collectors.joining(", ")),
                    snapshots.stream()
                        .map(s -> Text.number(s.frequencyHz().orElse(0) / 1e6))
                        .collect(Collectors.joining(", "))));
  }
}
