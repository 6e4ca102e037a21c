package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.source.model.Points;
import org.jspecify.annotations.Nullable;

/**
 * A seeded Monte Carlo of an array's hardware. Random errors are Gaussian and independent from one
 * element to the next, and are given as standard deviations. Where there are ports, the errors are
 * in the incident waves: a dead element stays in place on a matched load, and a moved one keeps its
 * coupling.
 *
 * <pre>{@code
 * Tolerances.of(array).amplitudeDb(0.3).phaseDeg(2).phaseBits(6).against(mask)
 * }</pre>
 */
public final class Tolerances {
  private final AntennaArray array;

  /** The same array as it was given, if that was as a line or as a plane. */
  private final @Nullable LinearArray line;

  private final @Nullable PlanarArray plane;
  private double amplitudeDb;
  private double phaseDeg;
  private double position;
  private double phaseStepDeg;
  private double attenuatorStepDb;
  private double attenuatorRangeDb;
  private double failureRate;
  private int trials = 1000;
  private long seed;

  private Tolerances(AntennaArray array, @Nullable LinearArray line, @Nullable PlanarArray plane) {
    this.array = array;
    this.line = line;
    this.plane = plane;
  }

  /** An array with no errors yet, for 1,000 trials with seed 0. */
  public static Tolerances of(LinearArray array) {
    return new Tolerances(AntennaArray.of(array), array, null);
  }

  /** A planar array with no errors yet, for 1,000 trials with seed 0. */
  public static Tolerances of(PlanarArray array) {
    return new Tolerances(AntennaArray.of(array), null, array);
  }

  /** Any array with no errors yet, for 1,000 trials with seed 0. */
  public static Tolerances of(AntennaArray array) {
    return new Tolerances(array, null, null);
  }

  private Tolerances with(Consumer<Tolerances> change) {
    Tolerances copy = new Tolerances(array, line, plane);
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

  /** The standard deviation of each amplitude's error, in dB. */
  public Tolerances amplitudeDb(double sigmaDb) {
    return with(t -> t.amplitudeDb = Check.range("sigmaDb", sigmaDb, 0, 40));
  }

  /** The standard deviation of each phase's error, in degrees. */
  public Tolerances phaseDeg(double sigmaDeg) {
    return with(t -> t.phaseDeg = Check.notNegative("sigmaDeg", sigmaDeg));
  }

  /**
   * The error of each position in wavelengths: along a {@link LinearArray}'s axis, and for any
   * other array in each of x, y and z.
   */
  public Tolerances position(double sigma) {
    return with(t -> t.position = Check.range("sigma", sigma, 0, 10));
  }

  /** Rounds each phase to the nearest state of a phase shifter with this many bits. */
  public Tolerances phaseBits(int bits) {
    return with(t -> t.phaseStepDeg = 360.0 / (1 << Check.count("bits", bits, 1, 24)));
  }

  /**
   * Rounds each amplitude, relative to the largest, to a state of an attenuator with this many bits
   * and this step in dB. An element with a weight of 0 stays off.
   */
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

  /**
   * A linear array as the phase shifters and attenuators can set it, with no random error. It keeps
   * its aim and main beam.
   */
  public LinearArray quantised() {
    if (line == null) {
      throw Check.failure(
          "the array is not a LinearArray; call %s",
          plane == null ? "quantisedArray()" : "quantisedPlanar()");
    }
    return rebuilt(line, line.positions(), weights(setAmplitudes(), setPhasesDeg()));
  }

  /** The planar array with its weights quantised, and no random error. */
  public PlanarArray quantisedPlanar() {
    if (plane == null) {
      throw Check.failure("the array is not a PlanarArray; call quantisedArray()");
    }
    return PlanarArray.of(plane.x(), plane.y(), weights(setAmplitudes(), setPhasesDeg()))
        .withElement(plane.element())
        .aimedLike(plane);
  }

  /** Any array with its weights quantised, and no random error. */
  public AntennaArray quantisedArray() {
    return array.withWeights(weights(setAmplitudes(), setPhasesDeg())).aimedLike(array);
  }

  private double[] setAmplitudes() {
    double[] amplitudes = array.amplitudes();
    double top = Vectors.max(amplitudes);
    DoubleUnaryOperator attenuationDb =
        a ->
            Math.min(
                attenuatorRangeDb,
                attenuatorStepDb * Math.rint(-Decibels.of(a / top) / attenuatorStepDb));
    return Vectors.map(
        amplitudes,
        a ->
            attenuatorStepDb == 0 || a == 0
                ? a
                : top / Decibels.amplitude(attenuationDb.applyAsDouble(a)));
  }

  private double[] setPhasesDeg() {
    return Vectors.map(
        array.phasesDeg(),
        phase -> phaseStepDeg > 0 ? phaseStepDeg * Math.rint(phase / phaseStepDeg) : phase);
  }

  private static Complex[] weights(double[] amplitudes, double[] phasesDeg) {
    return Phasors.of(
            amplitudes.length, n -> Turns.phasor(phasesDeg[n] / 360).multiply(amplitudes[n]))
        .toArray();
  }

  private static LinearArray rebuilt(LinearArray like, double[] positions, Complex[] weights) {
    return LinearArray.of(positions, weights).withElement(like.element()).aimedLike(like);
  }

  /**
   * Runs the trials, and checks each array against the mask as {@link Mask#check} does. The
   * envelopes lie in the mask's cut; for a mask on the sphere, in the cut over theta through the
   * beam.
   */
  public YieldResult against(Mask mask) {
    MaskFit nominal =
        isAlongLine(mask) ? mask.check(Objects.requireNonNull(line)) : mask.check(array);
    FarField cut = nominal.pattern();
    int points = Math.max(801, 12 * cut.lobeCapacity() + 1);
    Check.range("trials times the points of the envelope", (double) trials * points, 0, 1e8);
    double[] directions =
        cut.axis() == Axis.U ? Vectors.spaced(-1, 1, points) : Vectors.spaced(0, 360, points);
    double[] amplitudes = setAmplitudes();
    double[] phases = setPhasesDeg();
    long[] seeds = new SplittableRandom(seed).longs(trials).toArray();
    double[] margins = new double[trials];
    float[][] levels = new float[points][trials];
    try (Progress progress = Progress.start("Building arrays")) {
      Work.inParallel(
          trials,
          trial -> {
            SplittableRandom random = new SplittableRandom(seeds[trial]);
            Points moves = moves(random);
            Complex[] weights = withErrors(amplitudes, phases, random);
            boolean dead = Arrays.stream(weights).allMatch(weight -> weight.abs() == 0);
            Built built = dead ? null : build(nominal, moves, weights);
            margins[trial] = built == null ? Decibels.FLOOR : margin(built.fit());
            double[] field = built == null ? new double[points] : built.onMaskScale(directions);
            for (int i = 0; i < points; i++) {
              levels[i][trial] = (float) Decibels.of(field[i]);
            }
            progress.show(trial / (double) trials);
          });
    }
    return new YieldResult(nominal, margins, directions, levels);
  }

  private boolean isAlongLine(Mask mask) {
    return line != null && !mask.scale().onSphere() && mask.scale().axis() == Axis.U;
  }

  /** One array against the mask, and its pattern along the envelopes' cut. */
  private record Built(MaskFit fit, FarField cut) {
    double[] onMaskScale(double[] directions) {
      int count = directions.length;
      return Vectors.times(
          cut.sample(directions[0], directions[count - 1], count).magnitudes(), fit.gain());
    }
  }

  private Built build(MaskFit nominal, Points moves, Complex[] weights) {
    Mask mask = nominal.mask();
    if (line != null && isAlongLine(mask)) {
      MaskFit fit = mask.check(rebuilt(line, Vectors.plus(line.positions(), 1, moves.z), weights));
      return new Built(fit, fit.pattern());
    }
    AntennaArray moved = position > 0 ? array.movedOnto(array.manifold().displaced(moves)) : array;
    AntennaArray built = moved.withWeights(weights).aimedLike(array);
    MaskFit fit = mask.check(built);
    // Errors move the beam's weakest point about, and every envelope needs the same cut.
    double phiDeg =
        nominal.compliance().beamPoints().stream().findFirst().map(Direction::phiDeg).orElse(0.0);
    return new Built(
        fit, mask.scale().onSphere() ? built.pattern().cutAtPhiDeg(phiDeg) : fit.pattern());
  }

  private Points moves(SplittableRandom random) {
    double[][] along = new double[3][array.size()];
    for (int axis = line == null ? 0 : 2; axis < 3; axis++) {
      Arrays.setAll(along[axis], n -> position * random.nextGaussian());
    }
    return new Points(along[0], along[1], along[2]);
  }

  private Complex[] withErrors(double[] amplitudes, double[] phases, SplittableRandom random) {
    return weights(
        Vectors.map(
            amplitudes,
            a ->
                a
                    * Decibels.amplitude(amplitudeDb * random.nextGaussian())
                    * (random.nextDouble() < failureRate ? 0 : 1)),
        Vectors.map(phases, phase -> phase + phaseDeg * random.nextGaussian()));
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

  @Override
  public String toString() {
    return Text.format(
        "%d trials of errors in %d elements. Call against(mask) for the yield.",
        trials, array.size());
  }
}
