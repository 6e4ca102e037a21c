package org.beamsmith.synthesis.mask;

import java.util.function.Consumer;
import org.beamsmith.numeric.Check;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.model.Geometry;
import org.beamsmith.synthesis.mask.problem.Settings;

/**
 * A design whose result is an {@code AntennaArray}. Begun by {@link Design#on} or {@link
 * Design#inDisc}.
 */
public final class ArrayDesign extends DesignOptions<ArrayDesign> {
  ArrayDesign(Settings settings) {
    super(settings);
  }

  @Override
  ArrayDesign with(Consumer<Settings> change) {
    return new ArrayDesign(settings.with(change));
  }

  /** Limits the active reflection coefficient at every driven port: 0.333 is a VSWR of 2. */
  public ArrayDesign maxActiveReflection(double magnitude) {
    Check.that(
        magnitude > 0 && magnitude <= 100,
        "magnitude is %s; it is a ratio of waves and not in dB, above 0 and at most 100",
        magnitude);
    return with(s -> s.maxReflection = magnitude);
  }

  /**
   * Designs one taper or layout for a planar array that is scanned up to this many degrees from the
   * normal. The mask moves with the beam, in u and v.
   */
  public ArrayDesign overScanDeg(double maxThetaDeg) {
    double sine =
        Units.uOfOffBroadsideDeg(
            Check.range("maxThetaDeg", Check.positive("maxThetaDeg", maxThetaDeg), 0, 90));
    return with(s -> s.scan = new double[] {sine});
  }

  /** As {@link #overBand}, between two frequencies in hertz. The array must have a frequency. */
  public ArrayDesign overBandHz(double lowHz, double highHz) {
    AntennaArray array = settings.array;
    if (array == null) {
      throw Check.failure("a layout that is still to be found has no frequency; use overBand");
    }
    double hertz = Geometry.hertz(array.manifold());
    Check.ordered(
        "lowHz",
        Check.range("lowHz", lowHz, hertz / 10, hertz * 10),
        "highHz",
        Check.range("highHz", highHz, hertz / 10, hertz * 10));
    return with(s -> s.band = new double[] {lowHz / hertz, highHz / hertz});
  }

  @Override
  public ArrayResult solve() {
    return new ArrayResult(solution());
  }
}
