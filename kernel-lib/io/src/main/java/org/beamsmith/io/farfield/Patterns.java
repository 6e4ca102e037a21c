package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;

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
  private final List<Scan> kinds;
  private final Lazy<Optional<AngleGrid>> grid = new Lazy<>(this::laidOut);

  Patterns(Reading reading, List<Scan> requests) {
    this.reading = reading;
    requests.forEach(scan -> Scale.relate(scan, reading));
    Map<List<?>, List<Scan>> byKind = new LinkedHashMap<>();
    requests.stream()
        .sorted(Comparator.comparing((Scan scan) -> scan.plane).thenComparing(scan -> scan.measure))
        .forEach(
            scan ->
                byKind
                    .computeIfAbsent(
                        List.of(scan.plane, scan.measure, scan.polarised),
                        kind -> new ArrayList<>())
                    .add(scan));
    this.kinds = byKind.values().stream().map(Scan::joined).toList();
    kinds.forEach(scan -> scan.refuseContradictions(reading));
    this.samples = kinds.get(0);
    this.sphere =
        Stream.concat(kinds.stream(), requests.stream())
            .filter(scan -> scan.axis == null && scan.layout().lack().isEmpty())
            .min(
                Comparator.comparing((Scan scan) -> scan.measure)
                    .thenComparing(scan -> -scan.size()));
    sphere
        .filter(scan -> scan.measure == Measure.DIRECTIVITY && scan.efficiency == 0)
        .ifPresent(scan -> scan.efficiency = reading.use(Option.EFFICIENCY));
    if (kinds.size() > 1 && samples.plane == Plane.NONE) {
      reading.note(
          "The requests are of different kinds. The cuts are those of the %s%s.",
          samples.measure.words,
          sphere.map(scan -> ", and the sphere that of the " + scan.measure.words).orElse(""));
    }
  }

  /**
   * Checks the scale against the power that is radiated, and tells whether it stands.
   *
   * @param accepted the share of the incident power that the port can accept
   */
  public boolean scaleHolds(double accepted) {
    Optional<Scan> whole = sphere.filter(scan -> scan.measure.isGain());
    if (whole.isEmpty()) {
      return Scale.holdsOnCuts(samples, reading);
    }
    Stream<Scan> alike =
        Stream.of(samples, whole.get())
            .distinct()
            .filter(scan -> scan.measure == whole.get().measure);
    return Scale.holdsOnSphere(whole.get(), accepted, alike, reading);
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

  /** Checks and describes patterns that are read alone, and returns the main cut. */
  public FarField mainCut() {
    Check.that(
        samples.size() > 1, "%s has just one direction; a pattern needs two", reading.source);
    if (!scaleHolds(1)) {
      Stream.concat(Stream.of(samples), sphere.stream())
          .forEach(scan -> scan.measure = Measure.RELATIVE);
    }
    describe(samples);
    if (samples.axis != null) {
      kinds.forEach(scan -> reading.note("A cut of %s samples, over %s.", scan.size(), scan.angle));
      return cut(samples);
    }
    reading.note(
        "%s; %s.",
        samples.extent(),
        samples.polarised ? "complex, in both polarisations" : "with no polarisation");
    if (sphere.isEmpty()) {
      reading.note("It has cuts but no sphere(): %s.", samples.layout().lack().orElseThrow());
    } else if (Vectors.maxAbs(sphere.get().theta()) < 91) {
      reading.note("Beyond theta = 90 the field is taken to be zero, as over a ground plane.");
    }
    return grid().orElseThrow().throughPeak(reading);
  }

  private static FarField cut(Scan scan) {
    return FarField.ofSamples(
            Objects.requireNonNull(scan.axis), scan.theta(), scan.alongTheta().toArray())
        .over(scan.angle);
  }

  /** One of a planning tool's cuts. */
  public FarField cut(Plane plane) {
    String lack =
        samples.plane == Plane.NONE
            ? " is not an MSI file, nor .ant or .adf; use pattern, cutAtPhiDeg or cutAtThetaDeg"
            : " has no " + plane.name().toLowerCase(Locale.ROOT) + " cut";
    return cut(
        kinds.stream()
            .filter(scan -> scan.plane == plane)
            .findFirst()
            .orElseThrow(() -> new NoSuchMeasureException(reading.source + lack)));
  }

  /** The samples of a file that gives both theta and phi. */
  public Optional<AngleGrid> grid() {
    return grid.get();
  }

  private Optional<AngleGrid> laidOut() {
    return Optional.of(samples)
        .filter(scan -> scan.axis == null)
        .map(scan -> new AngleGrid(reading.source, scan, sphere.orElse(scan)));
  }

  /**
   * The stated gain of a planning tool's antenna, or else the highest sample, if that is a gain.
   */
  public OptionalDouble gainDbi() {
    return samples.statedDbi.isEmpty() && samples.measure.isGain()
        ? OptionalDouble.of(Decibels.of(Vectors.max(samples.magnitudes())))
        : samples.statedDbi;
  }
}
