package org.beamsmith.view;

import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.cut.Trust;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.model.Geometry;
import org.beamsmith.view.table.Cells;
import org.beamsmith.view.table.Measures;
import tech.tablesaw.api.Table;

/**
 * An array's gain, sidelobes, squint and active reflection against scan angle or frequency. The
 * gain is the realised gain in the intended direction, so it includes the losses from squint and
 * mismatch. Squint is the angle between that direction and the main beam's peak.
 *
 * <pre>{@code
 * Sweep.overThetaDeg(panel, 0, Vectors.spaced(0, 60, 7)).sidelobes()
 * }</pre>
 */
public final class Sweep {
  private static final String GAIN = "realised gain (dBi)";
  private static final String SIDELOBES = "sidelobe level (dB)";
  private static final String SQUINT = "squint (deg)";
  private static final String REFLECTION = "largest active reflection";
  private static final int MOST_STEPS = 1000;

  private final Table table;

  private Sweep(
      String title,
      String variable,
      double[] steps,
      DoubleFunction<AntennaArray> array,
      DoubleFunction<Direction> aim) {
    Check.count("the number of steps", steps.length, 1, MOST_STEPS);
    Rows rows =
        Tables.rows(title, variable, GAIN, SIDELOBES, "beamwidth (deg)", SQUINT, REFLECTION);
    boolean ports = false;
    try (Progress progress = Progress.start(title)) {
      for (int k = 0; k < steps.length; k++) {
        AntennaArray now = array.apply(steps[k]);
        SphereField field = now.pattern();
        Direction toward = aim.apply(steps[k]);
        ports = now.hasPorts();
        rows.add(
            steps[k],
            field.realisedGainDbi(toward.thetaDeg(), toward.phiDeg()),
            Measures.ifAny(field::sidelobeLevelDb),
            Measures.ifAny(field::halfPowerBeamwidthDeg),
            Measures.rounded(field.mainBeam().direction().angleDegTo(toward), 3),
            ports ? Measures.largestReflection(now) : Double.NaN);
        progress.show((k + 1.0) / steps.length);
      }
    }
    this.table = ports ? rows.table() : rows.table().removeColumns(REFLECTION);
  }

  /** Steered to each theta in turn, in the plane of one phi; all in degrees. */
  public static Sweep overThetaDeg(AntennaArray array, double phiDeg, double... thetaDeg) {
    return new Sweep(
        "Scan at φ = " + Text.number(phiDeg) + "°",
        "θ (deg)",
        thetaDeg,
        theta -> array.steeredToDeg(theta, phiDeg),
        theta -> Direction.ofDeg(theta, phiDeg));
  }

  /** Steered to each phi in turn, on the cone of one theta; all in degrees. */
  public static Sweep overPhiDeg(AntennaArray array, double thetaDeg, double... phiDeg) {
    return new Sweep(
        "Scan at θ = " + Text.number(thetaDeg) + "°",
        "φ (deg)",
        phiDeg,
        phi -> array.steeredToDeg(thetaDeg, phi),
        phi -> Direction.ofDeg(thetaDeg, phi));
  }

  /**
   * Sweeps the frequency, given as ratios to the present one. If the array was not steered, the
   * intended direction is that of its beam at the present frequency.
   */
  public static Sweep overFrequency(AntennaArray array, double... ratios) {
    Geometry.warnIfNotRatios("overFrequency", ratios);
    return retuned(array, "frequency ratio", ratios, AntennaArray::atFrequency);
  }

  /** At each frequency in hertz. The array must have a frequency, as from withFrequencyHz. */
  public static Sweep overFrequencyHz(AntennaArray array, double... hertz) {
    double unit = Geometry.hertz(array.manifold()) >= 1e9 ? 1e9 : 1e6;
    return retuned(
        array,
        unit == 1e9 ? "frequency (GHz)" : "frequency (MHz)",
        Vectors.map(hertz, f -> f / unit),
        (aimed, f) -> aimed.atFrequencyHz(f * unit));
  }

  private static Sweep retuned(
      AntennaArray array,
      String variable,
      double[] steps,
      BiFunction<AntennaArray, Double, AntennaArray> tune) {
    boolean steered = array.aim().trust() == Trust.STEERED;
    Direction aim = steered ? array.aim().toward() : array.pattern().mainBeam().direction();
    AntennaArray aimed =
        array.aim().trust() == Trust.UNKNOWN
            ? array.aimedAtDeg(aim.thetaDeg(), aim.phiDeg())
            : array;
    return new Sweep("Over frequency", variable, steps, f -> tune.apply(aimed, f), f -> aim);
  }

  /** A row for each step. A measure that does not exist there is left empty. */
  public Table table() {
    return table.copy();
  }

  /** The chart of realised gain. */
  public XyPlot gain() {
    return chart(GAIN);
  }

  /** The chart of the sidelobe level. */
  public XyPlot sidelobes() {
    return chart(SIDELOBES);
  }

  /** The chart of the squint. */
  public XyPlot squint() {
    return chart(SQUINT);
  }

  /** The chart of the largest active reflection, for an array with ports. */
  public XyPlot reflection() {
    return chart(REFLECTION);
  }

  private XyPlot chart(String measure) {
    Table known =
        table.containsColumn(measure)
            ? table.where(table.column(measure).isNotMissing())
            : table.emptyCopy();
    if (known.isEmpty()) {
      throw new NoSuchMeasureException("no chart: this array has no " + measure + " at any step");
    }
    return Plot.xy(table.name(), table.column(0).name(), measure)
        .joinedDots(
            "", known.doubleColumn(0).asDoubleArray(), known.doubleColumn(measure).asDoubleArray());
  }

  @Override
  public String toString() {
    return Cells.of(table).plain();
  }
}
