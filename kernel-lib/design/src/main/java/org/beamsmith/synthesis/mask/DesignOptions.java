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
 * The options of a design, for any kind of array. You can combine them. If two conflict, {@link
 * #solve} refuses and names them.
 *
 * @param <D> the kind of design; each option returns a changed copy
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
   * Maximises the gain instead of the margin, with the mask as a constraint. For an array with
   * ports this is the realised gain; for a shaped beam, the lowest gain in the beam.
   */
  public D forGain() {
    return with(s -> s.objective = Objective.GAIN);
  }

  /** Maximises the EIRP for a given power at the strongest element, subject to the mask. */
  public D forEirp() {
    return with(s -> s.objective = Objective.EIRP);
  }

  /** Limits the ratio of the largest amplitude to the smallest, among the driven elements. */
  public D maxAmplitudeRatio(double ratio) {
    Check.that(
        ratio >= 1 && ratio <= 1e6,
        "ratio is %s; it is of amplitudes and not in dB, from 1 to 1000000",
        ratio);
    return ratio == 1 ? phaseOnly() : with(s -> s.maxRatio = ratio);
  }

  /**
   * Limits the current norm: the root of the sum of the squared currents, with the beam at 0 dB. N
   * equal currents in a pencil beam have 1/sqrt(N). Use it to keep a closely spaced array from
   * becoming superdirective.
   */
  public D maxCurrentNorm(double norm) {
    return with(
        s ->
            s.maxNorm =
                Check.range("norm", Check.positive("norm", norm), 0, Settings.LOOSEST_NORM));
  }

  /** Uses only the phases that a phase shifter with this many bits can set. */
  public D phaseBits(int bits) {
    return with(s -> s.phaseBits = Check.count("bits", bits, 1, 24));
  }

  /**
   * Uses only the amplitudes that an attenuator with this many bits and this step in dB can set.
   */
  public D attenuatorBits(int bits, double stepDb) {
    return with(
        s -> {
          s.attenuatorBits = Check.count("bits", bits, 1, 24);
          s.attenuatorStepDb = Check.range("stepDb", Check.positive("stepDb", stepDb), 0, 20);
        });
  }

  /**
   * Allows for random errors with these standard deviations, defined as in {@link Tolerances}. If
   * the design meets the mask with that allowance, about 95 % or more of the arrays built will too.
   */
  public D robustTo(double amplitudeDb, double phaseDeg) {
    double amplitude = Check.range("amplitudeDb", amplitudeDb, 0, 3) * Math.log(10) / 20;
    double phase = Math.toRadians(Check.range("phaseDeg", phaseDeg, 0, 30));
    return with(s -> s.error = Math.hypot(amplitude, phase));
  }

  /**
   * Designs with these elements dead, counted from 0. They stay in the array with a weight of 0.
   */
  public D withFailed(int... elements) {
    return with(s -> s.failed = Arrays.stream(elements).distinct().sorted().toArray());
  }

  /**
   * Designs one set of weights for a frequency band, whose ends are ratios to the design frequency.
   * The beam may squint within its half-power width. Sidelobe limits are relative to the level in
   * the specified direction.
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
   * Designs one taper or layout for a linear array that is scanned between two directions, given on
   * the mask's scale. The mask moves with the beam, but a region that ends at endfire still ends
   * there.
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

  /** Thins the array: only this many of its positions get an element. */
  public D thinnedTo(int elements) {
    return with(s -> s.thinnedTo = Check.count("thinnedTo", elements, 2, MOST_ELEMENTS));
  }

  /** Keeps the positions symmetric about the centre. */
  public D symmetric() {
    return with(s -> s.symmetric = true);
  }

  /**
   * Gives all elements the same amplitude. The phases only steer the beam, apart from a reversal of
   * 180 degrees where the beam needs one, as a difference beam does.
   */
  public D equalAmplitudes() {
    return with(s -> s.equalAmplitudes = true);
  }

  /** Gives all elements the same amplitude, and optimises their phases. */
  public D phaseOnly() {
    return equalAmplitudes().with(s -> s.freePhases = true);
  }

  /**
   * Optimises the positions too, with elements at least this many wavelengths apart. The default is
   * 0.25 for a linear array and 0.5 for a planar one.
   */
  public D minSpacing(double minSpacing) {
    return with(s -> s.minSpacing = Check.positive("minSpacing", minSpacing));
  }

  /** The pattern of one element. The mask applies to the total pattern. */
  public D element(ElementPattern element) {
    return with(s -> s.element = element);
  }

  /** The random seed for a search's starting points. The default is 0. */
  public D seed(long seed) {
    return with(s -> s.seed = seed);
  }

  /**
   * Multiplies the number of starting points that a search tries, and its time. The default is 1.
   */
  public D effort(double effort) {
    return with(s -> s.effort = Check.range("effort", effort, 0.01, 10_000));
  }

  /**
   * The highest gain at each of several sidelobe levels in dB. All ceilings move together, and a
   * level is that of the highest ceiling. With no levels given, they run from the lowest that can
   * be met up to -13 dB.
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
