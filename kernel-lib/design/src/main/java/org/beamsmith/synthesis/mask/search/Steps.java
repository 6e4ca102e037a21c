package org.beamsmith.synthesis.mask.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.synthesis.mask.convex.ConeDesign;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Unknowns;

/** The states of the phase shifters and attenuators, and the design that rounding to them gives. */
public final class Steps {
  /** Rounding needs about half the room of a random error as large, whose rms is a step / √12. */
  private static final double ROOM = 0.15;

  /** The last few elements are rounded together: fewer could not hold the beam on their own. */
  private static final int LAST = 3;

  /** The step of each setting, in turns and in nepers; 0 where it is continuous. */
  final double phase;

  final double level;

  /** The largest ratio of two amplitudes that the attenuators and the user allow. */
  final double ratio;

  private final Settings settings;

  /** The steps that some settings ask for. */
  public Steps(Settings settings) {
    double range = settings.equalAmplitudes ? 0 : Math.log(settings.maxRatio);
    this.settings = settings;
    this.phase = settings.phaseBits > 0 ? 1.0 / (1 << settings.phaseBits) : 0;
    this.level = Math.log(Decibels.amplitude(settings.attenuatorStepDb));
    this.ratio =
        Math.exp(
            level > 0
                ? level
                    * Math.min((1 << settings.attenuatorBits) - 1, Math.floor(range / level + 1e-9))
                : range);
  }

  /**
   * The settings without steps, but with room for rounding a share of the weights' norm to them.
   */
  public Settings smoothed(double share) {
    return settings.with(
        s -> {
          s.error = Math.hypot(s.error, share * error());
          s.phaseBits = 0;
          s.attenuatorBits = 0;
          s.attenuatorStepDb = 0;
        });
  }

  /** Whether the steps can be doubled so many times, and still leave a bit to each setting. */
  boolean canDouble(int times) {
    return IntStream.of(settings.phaseBits, settings.attenuatorBits)
        .allMatch(bits -> bits == 0 || bits > times);
  }

  /** A problem with these steps doubled so many times. */
  Problem doubled(Problem problem, int times) {
    return problem.with(
        s -> {
          s.phaseBits = Math.max(0, s.phaseBits - times);
          s.attenuatorBits = Math.max(0, s.attenuatorBits - times);
          s.attenuatorStepDb *= 1 << times;
        });
  }

  double error() {
    return ROOM * Math.hypot(2 * Math.PI * phase, level);
  }

  /** With some elements set to their nearest states. Levels count from the strongest of them. */
  Candidate rounded(Candidate candidate, int[] elements) {
    Phasors steering = candidate.map().steering();
    Phasors weights = candidate.weights().range(0, steering.size());
    double top = Arrays.stream(elements).mapToDouble(n -> weights.get(n).abs()).max().orElse(1);
    for (int n : elements) {
      Complex set = weights.get(n).multiply(steering.get(n));
      double under = nearest(Math.log(Math.min(ratio, top / set.abs())), level);

      weights.set(
          n,
          Turns.phasor(nearestTurns(set)).multiply(top * Math.exp(-under)).divide(steering.get(n)));
    }
    return candidate.with(weights);
  }

  double nearestTurns(Complex weight) {
    return nearest(weight.getArgument() / (2 * Math.PI), phase);
  }

  private static double nearest(double value, double step) {
    return step > 0 ? step * Math.rint(value / step) : value;
  }

  /**
   * Rounds the stronger half of the elements, lets the others make up for it, and goes on so with
   * those. Each stage leaves room for the rounding still to come. As the steps shrink, the result
   * tends to the continuous design.
   */
  Evaluation roundedInTurn(Problem stepped, Evaluation smooth, double shareOfStep) {
    int n = smooth.candidate.map().size();
    Candidate now =
        smooth.candidate.with(
            smooth.candidate.weights().turned(Vectors.of(n, i -> phase), shareOfStep));
    int[] weakestFirst = Vectors.order(now.weights().magnitudes());
    for (int loose = n; loose >= LAST; loose /= 2) {
      int[] unrounded = Arrays.copyOf(weakestFirst, loose);
      now = rounded(now, Arrays.copyOfRange(weakestFirst, loose, n));
      double[] sizes = now.weights().magnitudes();
      double share = Vectors.norm(Vectors.of(loose, k -> sizes[unrounded[k]])) / now.norm();
      Problem stage =
          smooth.problem.with(
              s -> {
                s.error = smoothed(share).error;
                s.maxRatio = settings.equalAmplitudes ? s.maxRatio : ratio;
              });
      Evaluation before = new Evaluation(stage, now);
      Evaluation after = ConeDesign.refine(Unknowns.stepped(settings, n, unrounded), before);
      now = after.merit(1) < before.merit(1) || after.held ? after.candidate : now;
    }
    return roundedAtOnce(stepped, now);
  }

  /**
   * The states of fewer bits are states too, and may suit the beam's phase slope exactly. This
   * gives the best rounding to any number of bits, with the phases counted from the strongest
   * element.
   */
  Evaluation roundedToAnyBits(Problem stepped, Candidate start) {
    int n = start.map().size();
    int strongest = Vectors.argMax(start.weights().magnitudes());
    double own =
        start
            .weights()
            .get(strongest)
            .multiply(start.map().steering().get(strongest))
            .getArgument();
    Candidate turned =
        start.with(start.weights().turned(Vectors.of(n, i -> 1), -own / (2 * Math.PI)));
    Evaluation best =
        IntStream.rangeClosed(1, settings.phaseBits)
            .mapToObj(bits -> new Steps(settings.with(s -> s.phaseBits = bits)))
            .map(
                coarse ->
                    new Evaluation(
                        stepped, coarse.rounded(turned, IntStream.range(0, n).toArray())))
            .min(Comparator.comparingDouble(rounded -> rounded.merit(1)))
            .orElseThrow();
    return roundedAtOnce(stepped, best.candidate);
  }

  /** Every element at its nearest state, with whatever is continuous making up for it. */
  Evaluation roundedAtOnce(Problem stepped, Candidate start) {
    int n = start.map().size();
    Evaluation rounded = new Evaluation(stepped, rounded(start, IntStream.range(0, n).toArray()));
    return ConeDesign.refine(Unknowns.stepped(settings, n), rounded);
  }
}
