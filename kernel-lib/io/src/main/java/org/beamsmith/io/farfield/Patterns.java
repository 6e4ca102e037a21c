package org.beamsmith.io.farfield;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;

/**
 * What a pattern file holds at one frequency.
 *
 * @param vertical the second cut of a planning tool's file
 * @param grid the samples of a file that gives both theta and phi
 * @param hertz the frequency, or 0
 * @param planning whether the main cut is a planning tool's horizontal one
 */
public record Patterns(
    Reading reading,
    FarField main,
    Optional<FarField> vertical,
    Optional<AngleGrid> grid,
    OptionalDouble gainDbi,
    double hertz,
    boolean planning) {
  /** Names the angle of the vertical cut. */
  public Patterns {
    vertical = vertical.map(cut -> cut.over("elevation"));
  }

  /** Reads a pattern file of any kind. */
  public static Patterns of(Lines lines) {
    Kind kind = Kind.of(lines);
    return kind == Kind.MSI
        ? MsiFormat.read(lines)
        : kind == Kind.ANT ? AntFormat.read(lines) : of(ScanCollector.of(lines, kind));
  }

  /** The one pattern of a sweep that is meant. */
  public static Patterns of(ScanCollector sweep) {
    Reading reading = sweep.reading;
    Scan scan = sweep.only();
    if (scan.volts && reading.hints.watts() > 0) {
      scan.relateTo(reading.hints.watts(), Measure.REALISED_GAIN);
    }
    if (scan.efficiency == 0) {
      scan.efficiency = reading.hints.efficiency();
    }
    describe(reading, scan);
    Check.that(scan.size() > 1, "%s has just one direction; a pattern needs two", reading.source);
    OptionalDouble gain =
        DoubleStream.of(Decibels.of(Vectors.max(scan.magnitudes())))
            .filter(db -> scan.measure != Measure.RELATIVE)
            .findFirst();
    if (scan.axis != null) {
      String name = scan.axis == Axis.U ? "u" : scan.angle;
      reading.note("One cut of %s samples, over %s.", scan.size(), name);
      FarField cut =
          FarField.ofSamples(scan.axis, scan.theta(), scan.alongTheta().toArray()).over(name);
      return new Patterns(
          reading, cut, Optional.empty(), Optional.empty(), gain, scan.hertz, false);
    }
    AngleGrid grid = new AngleGrid(reading.source, scan);
    reading.note(
        "%s; %s.",
        extent(scan), scan.polarised ? "complex, in both polarisations" : "with no polarisation");
    grid.lack().ifPresent(why -> reading.note("It has cuts but no sphere(): %s.", why));
    if (grid.lack().isEmpty() && Vectors.maxAbs(scan.theta()) < 91) {
      reading.note("Beyond theta = 90 the field is taken to be zero, as over a ground plane.");
    }
    return new Patterns(
        reading,
        grid.throughPeak(reading),
        Optional.empty(),
        Optional.of(grid),
        gain,
        scan.hertz,
        false);
  }

  /** The number and the range of a scan's directions, in words. */
  public static String extent(Scan scan) {
    return Reading.words(
        "%s directions, theta %s to %s and phi %s to %s",
        scan.size(),
        Vectors.min(scan.theta()),
        Vectors.max(scan.theta()),
        Vectors.min(scan.phi()),
        Vectors.max(scan.phi()));
  }

  /** Notes what a scan's values measure, and in which axes. */
  public static void describe(Reading reading, Scan scan) {
    if (scan.measure != Measure.RELATIVE) {
      reading.note(
          "The squared field is the %s%s.",
          scan.measure.words, scan.watts > 0 ? ", for " + Text.number(scan.watts) + " W" : "");
    } else if (scan.volts) {
      reading.note("The field is in volts; for gains, pass incidentWatts(...).");
    }
    if (!scan.axes.isEmpty()) {
      reading.note("Angles are in the file's own axes: %s.", scan.axes);
    }
  }
}
