package org.beamsmith.synthesis.mask;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.source.LinearArray;

/**
 * A seeded Monte Carlo of an array's hardware. Random errors are Gaussian and independent from one
 * element to the next, and are given as standard deviations.
 *
 * <pre>{@code
 * Tolerances.of(array).amplitudeDb(0.3).phaseDeg(2).phaseBits(6).against(mask)
 * }</pre>
 */
public final class Tolerances {
  private final LinearArray array;
  private double amplitudeDb;
  private double phaseDeg;
  private double position;
  private double phaseStepDeg;
  private double attenuatorStepDb;
  private double attenuatorRangeDb;
  private double failureRate;
  private int trials = 1000;
  private long seed;

  private Tolerances(LinearArray array) {
    this.array = array;
  }

  /** An array with no errors yet, for 1,000 trials with seed 0. */
  public static Tolerances of(LinearArray array) {
    return new Tolerances(array);
  }

  private Tolerances with(Consumer<Tolerances> change) {
    Tolerances copy = new Tolerances(array);
    copy.amplitudeDb = amplitudeDb;
    copy.phaseDeg = phaseDeg;
    copy.position = position;
    copy.phaseStepDeg = phaseStepDeg;
    copy.attenuatorStepDb = attenuatorStepDb;
    copy.attenuatorRangeDb = attenuatorRangeDb;
    copy.failureRate = failureRate;
    copy.trials = trials;
    copy.seed = seed;
    change.accept(copy);
    return copy;
  }

  /** The error of each amplitude, in dB. */
  public Tolerances amplitudeDb(double sigmaDb) {
    return with(t -> t.amplitudeDb = Check.range("sigmaDb", sigmaDb, 0, 40));
  }

  /** The error of each phase, in degrees. */
  public Tolerances phaseDeg(double sigmaDeg) {
    return with(t -> t.phaseDeg = Check.notNegative("sigmaDeg", sigmaDeg));
  }

  /** The error of each position along the axis, in wavelengths. */
  public Tolerances position(double sigma) {
    return with(t -> t.position = Check.range("sigma", sigma, 0, 10));
  }

  /** Rounds each phase to the nearest state of a phase shifter with this many bits. */
  public Tolerances phaseBits(int bits) {
    return with(t -> t.phaseStepDeg = 360.0 / (1 << Check.count("bits", bits, 1, 24)));
  }

  /** Rounds each level under the strongest element to an attenuator's bits and step in dB. */
  public Tolerances attenuatorBits(int bits, double stepDb) {
    return with(
        t -> {
          t.attenuatorStepDb = Check.positive("stepDb", stepDb);
          t.attenuatorRangeDb = stepDb * ((1 << Check.count("bits", bits, 1, 24)) - 1);
        });
  }

  /** The chance, from 0 to 1, that an element is dead. */
  public Tolerances failureRate(double rate) {
    return with(t -> t.failureRate = Check.range("rate", rate, 0, 1));
  }

  /** The number of arrays to build. */
  public Tolerances trials(int trials) {
    return with(t -> t.trials = Check.count("trials", trials, 1, 100_000));
  }

  /** The seed. */
  public Tolerances seed(long seed) {
    return with(t -> t.seed = seed);
  }

  /** The array as the phase shifters and attenuators can set it, with no random error. */
  public LinearArray quantised() {
    double[] amplitudes = array.amplitudes();
    double top = Vectors.max(amplitudes);
    DoubleUnaryOperator attenuated =
        a ->
            top
                / Decibels.amplitude(
                    Math.min(
                        attenuatorRangeDb,
                        attenuatorStepDb * Math.rint(-Decibels.of(a / top) / attenuatorStepDb)));
    return LinearArray.of(
            array.positions(),
            attenuatorStepDb > 0 && top > 0 ? Vectors.map(amplitudes, attenuated) : amplitudes,
            Vectors.map(
                array.phasesDeg(),
                phase -> phaseStepDeg > 0 ? phaseStepDeg * Math.rint(phase / phaseStepDeg) : phase))
        .withElement(array.element());
  }

  /** Builds the arrays and holds each against the mask, at its own best gain. */
  public YieldResult against(Mask mask) {
    MaskFit nominal = mask.check(array);
    int points = Math.max(801, 12 * array.pattern().lobeCapacity() + 1);
    Check.range("trials times the points of the envelope", (double) trials * points, 0, 1e8);
    LinearArray set = quantised();
    long[] seeds = new SplittableRandom(seed).longs(trials).toArray();
    double[] margins = new double[trials];
    float[][] levels = new float[points][trials];
    try (Progress progress = Progress.start("Building arrays")) {
      Work.inParallel(
          trials,
          trial -> {
            LinearArray built = built(set, new SplittableRandom(seeds[trial]));
            boolean dead = Vectors.max(built.amplitudes()) == 0;
            MaskFit fit = dead ? nominal : mask.check(built);
            double[] field = built.pattern().sample(-1, 1, points).magnitudes();
            margins[trial] = dead ? Decibels.FLOOR : margin(fit);
            for (int i = 0; i < points; i++) {
              levels[i][trial] = (float) Decibels.of(field[i] * fit.gain());
            }
            progress.show(trial / (double) trials);
          });
    }
    return new YieldResult(nominal, margins, levels);
  }

  private static double margin(MaskFit fit) {
    return fit.readings().stream()
        .filter(Tolerances::counts)
        .mapToDouble(MaskFit.Reading::roomDb)
        .min()
        .orElse(0);
  }

  /** Any error moves a beam a little, so its exact direction is not held against it. */
  private static boolean counts(MaskFit.Reading reading) {
    return switch (reading.limit().kind()) {
      case CEILING, FIELD -> true;
      case BAND, NULL -> !reading.met();
      case BETWEEN -> reading.roomDb() < -1;
      case PEAK, DIFFERENCE -> false;
    };
  }

  private LinearArray built(LinearArray set, SplittableRandom random) {
    return LinearArray.of(
            Vectors.map(set.positions(), z -> z + position * random.nextGaussian()),
            Vectors.map(
                set.amplitudes(),
                a ->
                    a
                        * Decibels.amplitude(amplitudeDb * random.nextGaussian())
                        * (random.nextDouble() < failureRate ? 0 : 1)),
            Vectors.map(set.phasesDeg(), phase -> phase + phaseDeg * random.nextGaussian()))
        .withElement(set.element());
  }
}
