package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Mask;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.model.Geometry;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;

/**
 * The settings that a design takes on any array. They combine; those that cannot are refused by
 * name when the design is solved.
 *
 * @param <D> the kind of design, which each setting returns a changed copy of
 */
public abstract class DesignOptions<D extends DesignOptions<D>> {
  static final int MOST_ELEMENTS = 5000;

  final Settings settings;

  DesignOptions(Settings settings) {
    this.settings = settings;
  }

  abstract D with(Consumer<Settings> change);

  /** Finds the design. */
  public abstract DesignReport solve();

  Solution solution() {
    try (Progress progress = Progress.start("Designing")) {
      return Solver.solve(settings, progress);
    }
  }

  /**
   * Holds the mask as it stands, and raises the gain in place of the margin: the realised gain
   * where there are ports, and over a shaped band the lowest gain.
   */
  public D forGain() {
    return with(s -> s.objective = Objective.GAIN);
  }

  /** Holds the mask, and raises the beam's field for a given power at the strongest element. */
  public D forEirp() {
    return with(s -> s.objective = Objective.EIRP);
  }

  /** Bounds the largest amplitude over the smallest, among the elements that are driven. */
  public D maxAmplitudeRatio(double ratio) {
    Check.that(
        ratio >= 1 && ratio <= 1e6,
        "ratio is %s; it is of amplitudes and not in dB, from 1 to 1000000",
        ratio);
    return ratio == 1 ? phaseOnly() : with(s -> s.maxRatio = ratio);
  }

  /**
   * Bounds the root of the sum of the squared currents, with the beam at 0 dB. N equal currents in
   * a pencil beam have 1/sqrt(N). A bound keeps close spacing from going superdirective.
   */
  public D maxCurrentNorm(double norm) {
    return with(
        s ->
            s.maxNorm =
                Check.range("norm", Check.positive("norm", norm), 0, Settings.LOOSEST_NORM));
  }

  /** Searches the states of phase shifters with this many bits. */
  public D phaseBits(int bits) {
    return with(s -> s.phaseBits = Check.count("bits", bits, 1, 24));
  }

  /** Searches the states of attenuators with this many bits, and this step in dB. */
  public D attenuatorBits(int bits, double stepDb) {
    return with(
        s -> {
          s.attenuatorBits = Check.count("bits", bits, 1, 24);
          s.attenuatorStepDb = Check.range("stepDb", Check.positive("stepDb", stepDb), 0, 20);
        });
  }

  /**
   * Leaves room for random errors with these standard deviations, as {@link Tolerances} takes them.
   * If the mask is met with that room, about 95 % or more of the arrays built will meet it.
   */
  public D robustTo(double amplitudeDb, double phaseDeg) {
    double amplitude = Check.range("amplitudeDb", amplitudeDb, 0, 3) * Math.log(10) / 20;
    double phase = Math.toRadians(Check.range("phaseDeg", phaseDeg, 0, 30));
    return with(s -> s.error = Math.hypot(amplitude, phase));
  }

  /** Designs round dead elements, counted from 0. They stay in the array, with no weight. */
  public D withFailed(int... elements) {
    return with(s -> s.failed = Arrays.stream(elements).distinct().sorted().toArray());
  }

  /**
   * One set of weights for all frequencies between two ratios to the design frequency. The beam may
   * squint within its half-power width, and ceilings count from the level in its stated direction.
   */
  public D overBand(double lowRatio, double highRatio) {
    Check.that(
        lowRatio >= 0.1 && highRatio <= 10,
        "the band is %s to %s; its ends are ratios to the design frequency, from 0.1 to 10",
        lowRatio,
        highRatio);
    Check.ordered("lowRatio", lowRatio, "highRatio", highRatio);
    Geometry.warnIfNotRatios("overBand", lowRatio, highRatio);
    return with(s -> s.band = new double[] {lowRatio, highRatio});
  }

  /**
   * One taper or layout for a line whose beam is steered anywhere between two directions, on the
   * mask's own scale. The mask moves with the beam; a region that reaches endfire goes on doing so.
   */
  public D overScan(double from, double to) {
    Mask.Scale scale = settings.mask.scale();
    Check.that(
        !scale.onSphere() && scale != Mask.Scale.PHI_DEG,
        "overScan cannot go with this mask: it is for a linear array's mask. For a planar array,"
            + " call overScanDeg; a ring array needs a separate design for each direction");
    Check.ordered("from", from, "to", to);
    return with(
        s -> s.scan = Vectors.distinct(new double[] {scale.toAxis(from), scale.toAxis(to)}));
  }

  /** Fills only this many of the places. */
  public D thinnedTo(int elements) {
    return with(s -> s.thinnedTo = Check.count("thinnedTo", elements, 2, MOST_ELEMENTS));
  }

  /** Keeps the positions symmetric about the centre. */
  public D symmetric() {
    return with(s -> s.symmetric = true);
  }

  /**
   * Equal amplitudes. The phases are the steering, with 180 degrees where the beam needs a sign.
   */
  public D equalAmplitudes() {
    return with(s -> s.equalAmplitudes = true);
  }

  /** Equal amplitudes, each with a phase of its own. */
  public D phaseOnly() {
    return equalAmplitudes().with(s -> s.freePhases = true);
  }

  /**
   * Lets the elements move, with no gap under this many wavelengths. The default is 0.25 on a line,
   * and 0.5 in a plane.
   */
  public D minSpacing(double minSpacing) {
    return with(s -> s.minSpacing = Check.positive("minSpacing", minSpacing));
  }

  /** The pattern of one element. The mask applies to the total pattern. */
  public D element(ElementPattern element) {
    return with(s -> s.element = element);
  }

  /** The seed of a search's starts. The default is 0. */
  public D seed(long seed) {
    return with(s -> s.seed = seed);
  }

  /** Multiplies the number of a search's starts, and so its time. The default is 1. */
  public D effort(double effort) {
    return with(s -> s.effort = Check.range("effort", effort, 0.01, 10_000));
  }

  /**
   * The most gain at each of some sidelobe levels in dB. All ceilings move together, and a level is
   * that of the highest. With none given, they run from the lowest that can be met up to -13 dB.
   */
  public GainCurve gainAgainstSidelobes(double... levelsDb) {
    return GainCurve.of(this, levelsDb);
  }

  @Override
  public String toString() {
    return Stream.concat(Stream.of("Design.to(mask)"), settings.calls().stream())
            .collect(Collectors.joining("."))
        + "\n"
        + settings.mask
        + "\nNothing is designed yet: call solve().";
  }
}
