package org.beamsmith.io;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.beamsmith.io.farfield.Cuts;
import org.beamsmith.io.farfield.Patterns;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.farfield.ScanCollector;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Radiator;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.source.model.Gridded;

/**
 * The patterns in a file. Each cut is a {@link FarField}: measure it, plot it, or pass it to {@code
 * Shape.like} or {@code ElementPattern.like}. Where the file has gains, a field of 1 is 0 dBi.
 */
public final class PatternData implements Radiator, Gridded {
  private final Patterns patterns;
  private final Cuts cuts;
  private final FarField main;

  PatternData(ScanCollector file) {
    this.patterns = file.only();
    this.cuts = new Cuts(patterns);
    this.main = cuts.mainCut();
    patterns.reading.result(patterns);
  }

  /**
   * The file's only cut. If it has several: the horizontal cut of an MSI, NSMA or .ant file, and
   * otherwise the cut through the peak.
   */
  @Override
  public FarField pattern() {
    return main;
  }

  /**
   * The horizontal cut of an MSI, NSMA or .ant file, over the azimuth in degrees as the file counts
   * it.
   */
  public FarField horizontal() {
    return cuts.in(Plane.HORIZONTAL);
  }

  /**
   * The vertical cut of an MSI, NSMA or .ant file, over the elevation in degrees. An MSI file's +4,
   * which points downwards, is -4.
   */
  public FarField vertical() {
    return cuts.in(Plane.VERTICAL);
  }

  /**
   * The full circle over theta in degrees at one phi. Negative theta is the side at phi + 180. The
   * magnitude is that of the total field, and the phase that of its stronger component.
   */
  public FarField cutAtPhiDeg(double phiDeg) {
    return cuts.ofGrid().atPhi(phiDeg);
  }

  /** The full circle over phi in degrees at one theta. */
  public FarField cutAtThetaDeg(double thetaDeg) {
    return cuts.ofGrid().atTheta(thetaDeg);
  }

  /**
   * The field on the whole sphere, with its directivity, widths, sidelobes and polarisation. The
   * file must have a grid of theta and phi over the sphere or its upper half.
   */
  public SphereField sphere() {
    return cuts.ofGrid().sphere();
  }

  /** For the library's own elements and views; not part of the stable interface. */
  @Override
  public Optional<SphereField> wholeSphere() {
    return patterns.sphere.map(scan -> sphere());
  }

  /** The highest gain or directivity among the samples in dBi, if the file gives either. */
  public OptionalDouble peakGainDbi() {
    return cuts.gainDbi();
  }

  /** The frequency in hertz, if the file gives it. */
  public OptionalDouble frequencyHz() {
    return DoubleStream.of(patterns.samples.hertz).filter(hertz -> hertz > 0).findFirst();
  }

  /** The file's name, frequency and gain, followed by how the reader interpreted it. */
  @Override
  public String toString() {
    return "Pattern from "
        + patterns.reading.source
        + (frequencyHz().isPresent() ? ", " + Reading.megahertz(patterns.samples.hertz) : "")
        + (peakGainDbi().isPresent()
            ? ", peak gain " + Text.fixed(peakGainDbi().getAsDouble(), 2) + " dBi"
            : "")
        + "\n"
        + String.join("\n", patterns.reading.notes());
  }
}
