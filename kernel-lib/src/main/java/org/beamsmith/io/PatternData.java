package org.beamsmith.io;

import java.util.Optional;
import java.util.OptionalDouble;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.Radiator;

/**
 * The patterns in a file. Each cut is a {@link FarField}: measure it, plot it, or pass it to {@code
 * Shape.like} or {@code ElementPattern.like}. Where the file has gains, a field of 1 is 0 dBi.
 */
public final class PatternData implements Radiator {
  /** The gain of a half-wave dipole, which turns dBd into dBi. */
  static final double DIPOLE_DBI = 2.15;

  private final String source;
  private final FarField main;
  private final Optional<FarField> vertical;
  private final Optional<AngleGrid> grid;
  private final OptionalDouble gainDbi;
  private final OptionalDouble frequencyHz;

  PatternData(
      String source,
      FarField main,
      Optional<FarField> vertical,
      Optional<AngleGrid> grid,
      OptionalDouble gainDbi,
      OptionalDouble frequencyHz) {
    this.source = source;
    this.main = main;
    this.vertical = vertical;
    this.grid = grid;
    this.gainDbi = gainDbi;
    this.frequencyHz = frequencyHz;
  }

  /**
   * The file's only cut; an MSI file's horizontal one; or else the cut in theta through the peak.
   */
  @Override
  public FarField pattern() {
    return main;
  }

  /** An MSI file's horizontal cut, over the azimuth in degrees as the file counts it. */
  public FarField horizontal() {
    vertical(); // Refuses a file that is not MSI.
    return main;
  }

  /** An MSI file's vertical cut, over the elevation in degrees: the file's +4, downwards, is -4. */
  public FarField vertical() {
    return vertical.orElseThrow(
        () ->
            new NoSuchMeasureException(
                source + " is not an MSI file; use pattern, cutAtPhiDeg or cutAtThetaDeg"));
  }

  /** The full circle over theta in degrees at one phi. Negative theta is the side at phi + 180. */
  public FarField cutAtPhiDeg(double phiDeg) {
    return angles().atPhi(phiDeg);
  }

  /** The full circle over phi in degrees at one theta. */
  public FarField cutAtThetaDeg(double thetaDeg) {
    return angles().atTheta(thetaDeg);
  }

  private AngleGrid angles() {
    return grid.orElseThrow(
        () ->
            new NoSuchMeasureException(source + " does not give both theta and phi; use pattern"));
  }

  /** The peak gain in dBi, if the file gives gains. */
  public OptionalDouble peakGainDbi() {
    return gainDbi;
  }

  /** The frequency in hertz, if the file gives it. */
  public OptionalDouble frequencyHz() {
    return frequencyHz;
  }

  @Override
  public String toString() {
    return "Pattern from "
        + source
        + (frequencyHz.isPresent()
            ? ", " + Text.number(frequencyHz.getAsDouble() / 1e6) + " MHz"
            : "")
        + (gainDbi.isPresent()
            ? ", peak gain " + Text.fixed(gainDbi.getAsDouble(), 2) + " dBi"
            : "");
  }
}
