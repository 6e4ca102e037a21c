package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Text;

/**
 * What a file holds for one excitation at one frequency. A solver may have been asked for several
 * patterns of it, such as a sphere and a fine cut. Those of one kind are joined, and kinds are kept
 * apart.
 */
public final class Patterns {
  /** All the samples of the most telling kind. */
  public final Scan samples;

  /** The most telling samples that cover the sphere or its upper half. */
  public final Optional<Scan> sphere;

  public final Reading reading;

  /** The samples of each kind, the most telling first. */
  final List<Scan> kinds;

  Patterns(Reading reading, List<Scan> requests) {
    this.reading = reading;
    requests.forEach(scan -> Scale.relate(scan, reading));
    Comparator<Scan> kind =
        Comparator.comparing((Scan scan) -> scan.plane)
            .thenComparing(scan -> scan.measure)
            .thenComparing(scan -> !scan.polarised);
    Map<Scan, List<Scan>> byKind = new TreeMap<>(kind);
    requests.forEach(scan -> byKind.computeIfAbsent(scan, k -> new ArrayList<>()).add(scan));
    this.kinds = byKind.values().stream().map(Scan::joined).toList();
    kinds.forEach(scan -> scan.refuseContradictions(reading));
    this.samples = kinds.get(0);
    this.sphere =
        Stream.concat(kinds.stream(), requests.stream())
            .filter(scan -> scan.axis == null && scan.layout().lack().isEmpty())
            .min(kind.thenComparing(scan -> -scan.size()));

    if (kinds.size() > 1 && samples.plane == Plane.NONE) {
      reading.note("Requests of different kinds are kept apart. The cuts are those of this one:");
    }
  }

  /**
   * Checks the scale against the power that is radiated, and tells whether it stands.
   *
   * @param accepted the share of the incident power that the port can accept
   */
  public boolean scaleHolds(double accepted) {
    Scan whole = sphere.orElse(samples);
    if (sphere.isEmpty() || !whole.measure.isGain()) {
      return Scale.holdsOnCuts(samples, reading);
    }
    if (whole.measure != Measure.DIRECTIVITY) {
      return Scale.holdsOnSphere(whole, accepted, reading);
    }
    whole.efficiency = whole.efficiency > 0 ? whole.efficiency : reading.use(Option.EFFICIENCY);
    double factor = Scale.toDirectivity(whole, reading);
    Stream.of(samples, whole)
        .distinct()
        .filter(scan -> scan.measure == Measure.DIRECTIVITY)
        .forEach(scan -> scan.multiply(factor));
    return true;
  }

  /** Notes what a scan's values measure, and in which axes. */
  public void describe(Scan scan) {
    reading.note(
        "The %s the %s%s.",
        scan.measure.isGain() ? "squared field is" : "values are",
        scan.measure.words,
        scan.measure.isGain() && scan.watts > 0 ? ", for " + Text.number(scan.watts) + " W" : "");
    if (!scan.axes.isEmpty()) {
      reading.note("Angles are in the file's own axes: %s.", scan.axes);
    }
  }
}
