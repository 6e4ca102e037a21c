package org.beamsmith.synthesis.mask.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Units;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.ElementPattern;
import org.jspecify.annotations.Nullable;

/** What the user has told a design. Changed only while a copy is being made. */
public final class Settings implements Cloneable {
  /** With no bound from the user, the weights' norm is still kept from running away. */
  public static final double LOOSEST_NORM = 1e4;

  /** What a design makes as good as it can. */
  public enum Objective {
    /** The room under the ceilings. */
    MARGIN,

    /** The field in the beam for a given total power. */
    GAIN,

    /** The field in the beam for a given power at the strongest element. */
    EIRP,

    /** The weights' norm. It is the tie-break, among designs that are as good otherwise. */
    SMALLEST_WEIGHTS
  }

  public Mask mask;
  public Objective objective = Objective.MARGIN;

  /** The array whose weights are sought, if it is not a line or a layout still to be found. */
  public @Nullable AntennaArray array;

  /** Where the elements of a plane may go: a disc's radius, or a rectangle's width and height. */
  public double[] outline = {};

  public int elements;
  public double spacing;
  public double[] positions = {};
  public double minSpacing;
  public double maxLength;
  public int thinnedTo;
  public int[] failed = {};
  public boolean symmetric;
  public ElementPattern element = ElementPattern.isotropic();

  public boolean equalAmplitudes;
  public boolean freePhases;
  public double maxNorm = LOOSEST_NORM;
  public double maxRatio = Double.POSITIVE_INFINITY;
  public double maxReflection = Double.POSITIVE_INFINITY;

  /** A bound on the root of the radiated power, which keeps the gain during a tie-break. */
  public double maxRadiated = Double.POSITIVE_INFINITY;

  public int phaseBits;
  public int attenuatorBits;
  public double attenuatorStepDb;

  /** The root mean square of each weight's random error, as a share of the weight. */
  public double error;

  /** The ends of the band, as ratios to the design frequency. */
  public double[] band = {};

  /** The ends of a line's scan in u; or the largest sine of a plane's. */
  public double[] scan = {};

  public boolean leastSquares;
  public double effort = 1;
  public long seed;

  /** The defaults, for a mask. */
  public Settings(Mask mask) {
    this.mask = mask;
  }

  /** A changed copy. */
  public Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether the design is of a line that it builds itself. */
  public boolean isLine() {
    return array == null && outline.length == 0;
  }

  /** Whether a line's elements move. Equal amplitudes on a set grid would leave nothing to find. */
  public boolean movable() {
    boolean placed = spacing > 0 || positions.length > 0 || failed.length > 0;
    return isLine()
        && (minSpacing > 0
            || maxLength > 0
            || (!placed && equalAmplitudes && !freePhases && thinnedTo == 0));
  }

  /** The positions of a line that does not move, ascending. */
  public double[] places() {
    return positions.length > 0
        ? positions
        : Vectors.centred(elements, spacing > 0 ? spacing : 0.5);
  }

  /** The smallest gap between elements that move. */
  public double gap() {
    return minSpacing > 0 ? minSpacing : isLine() ? 0.25 : 0.5;
  }

  /** The greatest length of a line whose elements move. */
  public double longest() {
    return maxLength > 0 ? maxLength : (elements - 1) * Math.max(1, 1.5 * gap());
  }

  /** Whether some of an array's places are to be left empty. */
  public boolean thins(ArrayMap map) {
    return thinnedTo > 0 && thinnedTo < map.size();
  }

  /** Whether the phases or the amplitudes come in steps. */
  public boolean isStepped() {
    return phaseBits > 0 || attenuatorBits > 0;
  }

  /** Whether the amplitude ratio or the active reflection is limited. Neither limit is convex. */
  public boolean limitsWeights() {
    return Double.isFinite(maxReflection) || (Double.isFinite(maxRatio) && !equalAmplitudes);
  }

  /** Whether the weights can put the top of the beam in a given direction, steps aside. */
  public boolean canPoint() {
    return isLine() || !equalAmplitudes || freePhases;
  }

  /** Whether the mask must hold over a band or a scan. */
  public boolean hasRange() {
    return band.length > 0 || scan.length > 0;
  }

  /** The settings that are not at their defaults, as the calls that made them. */
  public List<String> calls() {
    List<String> calls = new ArrayList<>();
    BiConsumer<Boolean, String> add = (used, call) -> calls.add(used ? call : "");
    add.accept(array != null, "on(" + array + ")");
    add.accept(
        outline.length > 0,
        call(
            outline.length == 1 ? "inDisc" : "inRectangle",
            Vectors.join(new double[] {elements}, outline)));
    add.accept(elements > 0 && isLine(), call("elements", elements));
    add.accept(spacing > 0, call("spacing", spacing));
    add.accept(positions.length > 0, "positions(" + positions.length + " of them)");
    add.accept(minSpacing > 0, call("minSpacing", minSpacing));
    add.accept(maxLength > 0, call("maxLength", maxLength));
    add.accept(thinnedTo > 0, call("thinnedTo", thinnedTo));
    add.accept(
        failed.length > 0, call("withFailed", Arrays.stream(failed).asDoubleStream().toArray()));
    add.accept(symmetric, call("symmetric"));
    add.accept(!element.equals(ElementPattern.isotropic()), "element(" + element + ")");
    add.accept(equalAmplitudes, call(freePhases ? "phaseOnly" : "equalAmplitudes"));
    add.accept(
        objective != Objective.MARGIN, call(objective == Objective.GAIN ? "forGain" : "forEirp"));
    add.accept(maxNorm < LOOSEST_NORM, call("maxCurrentNorm", maxNorm));
    add.accept(Double.isFinite(maxRatio), call("maxAmplitudeRatio", maxRatio));
    add.accept(Double.isFinite(maxReflection), call("maxActiveReflection", maxReflection));
    add.accept(phaseBits > 0, call("phaseBits", phaseBits));
    add.accept(attenuatorBits > 0, call("attenuatorBits", attenuatorBits, attenuatorStepDb));
    add.accept(error > 0, "robustTo(" + Text.fixed(100 * error, 1) + " % rms)");
    add.accept(band.length > 0, call("overBand", band));
    add.accept(
        scan.length == 2,
        "overScan(u = "
            + (scan.length == 2 ? Text.number(scan[0]) + " to " + Text.number(scan[1]) : "")
            + ")");
    add.accept(scan.length == 1, call("overScanDeg", Vectors.map(scan, Units::offBroadsideDeg)));
    add.accept(leastSquares, call("leastSquares"));
    add.accept(effort != 1, call("effort", effort));
    add.accept(seed != 0, "seed(" + seed + ")");
    return calls.stream().filter(call -> !call.isEmpty()).toList();
  }

  private static String call(String name, double... values) {
    return Arrays.stream(values)
        .mapToObj(Text::number)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
