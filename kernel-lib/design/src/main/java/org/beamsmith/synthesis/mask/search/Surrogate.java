package org.beamsmith.synthesis.mask.search;

import static org.beamsmith.synthesis.mask.search.Sampling.CEILINGS;
import static org.beamsmith.synthesis.mask.search.Sampling.LOWERS;
import static org.beamsmith.synthesis.mask.search.Sampling.POWER;
import static org.beamsmith.synthesis.mask.search.Sampling.REFLECTIONS;
import static org.beamsmith.synthesis.mask.search.Sampling.UPPERS;

import java.util.Arrays;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;

/**
 * A smooth stand-in for a problem, cheap enough for thousands of starts. Each worst case becomes a
 * p-norm. With A the log of the gain that the lower limits need, B the log of the worst ceiling and
 * C that of the worst upper limit, the cost of a margin is A + B + w max(0, A + C)^2. For gain, the
 * log of the power takes B's place, and B is held like C. One instance serves one thread.
 */
final class Surrogate {
  /** The held limits get a sharper norm, by this many doublings, since ripples are small. */
  private static final int SHARPER = 3;

  private static final double[] NEGLIGIBLE = Vectors.of(16, k -> Math.exp(-50.0 / (1 << k)));

  private final boolean pushes;
  private final Settings settings;
  private final Sampling grid;

  /** Each point's squared field; and its load, which becomes its share of its part's norm. */
  private final double[] square;

  private final double[] load;

  /** The cost's derivative by the log of each part's norm, at each condition. */
  private final double[][] pulls;

  /** Its derivative by the log of each weight's amplitude. */
  private final double[] byAmplitude;

  private double norm;

  Surrogate(Problem problem, Sampling grid, int elements) {
    this.settings = problem.settings;
    this.grid = grid;
    this.square = new double[grid.points];
    this.load = new double[grid.points];
    this.pulls = new double[grid.blocks.length][REFLECTIONS + 1];
    this.byAmplitude = new double[elements];
    this.pushes = problem.settings.objective == Objective.MARGIN;
  }

  /** The cost of some weights with their outputs, for p = 2^sharpness. */
  double cost(Phasors outputs, Phasors weights, int sharpness) {
    measure(outputs, weights);
    Arrays.fill(byAmplitude, 0);
    double stiffness = 2 << sharpness;
    double[] aims = new double[pulls.length];
    double[] strongest = settings.objective == Objective.EIRP ? squares(weights, 1) : new double[0];
    double peakPower = softMax(strongest, 0, strongest.length, sharpness);
    double penalty = 0;
    for (int c = 0; c < pulls.length; c++) {
      int[] at = grid.blocks[c];
      double[] pull = pulls[c];
      Arrays.fill(pull, 0);
      double b = softMax(load, at[CEILINGS], at[UPPERS], sharpness + (pushes ? 0 : 1));
      double upper = softMax(load, at[UPPERS], at[LOWERS], sharpness + SHARPER);
      double a = softMax(load, at[LOWERS], at[POWER], sharpness + SHARPER);
      double power = softMax(load, at[POWER], at[REFLECTIONS], 1);
      double back = softMax(load, at[REFLECTIONS], at[REFLECTIONS + 1], sharpness + 1);
      double size = settings.objective == Objective.GAIN ? power : peakPower;
      aims[c] = !pushes ? a + size : at[UPPERS] > at[CEILINGS] ? a + b : 0;
      double overUpper = at[LOWERS] > at[UPPERS] ? Math.max(0, a + upper) : 0;
      double overCeiling = !pushes && at[UPPERS] > at[CEILINGS] ? Math.max(0, a + b) : 0;
      double overBack = Math.max(0, back);
      double overNorm = c == 0 ? Math.max(0, a + Math.log(norm / settings.maxNorm)) : 0;
      penalty +=
          stiffness
              * (overUpper * overUpper
                  + overCeiling * overCeiling
                  + overBack * overBack
                  + overNorm * overNorm);
      pull[CEILINGS] = 2 * stiffness * overCeiling;
      pull[UPPERS] = 2 * stiffness * overUpper;
      pull[LOWERS] = 2 * stiffness * (overUpper + overCeiling + overNorm);
      pull[REFLECTIONS] = 2 * stiffness * overBack;
      if (overNorm > 0) {
        Vectors.addScaled(
            byAmplitude, 2 * stiffness * overNorm / (norm * norm), squares(weights, 1));
      }
    }
    double aim = worstAim(aims, sharpness);
    for (int n = 0; n < strongest.length; n++) {
      byAmplitude[n] += strongest[n];
    }
    return aim + penalty + ratioPenalty(weights, sharpness + 1, stiffness);
  }

  private void measure(Phasors outputs, Phasors weights) {
    int points = grid.points;
    double[] gain = grid.gain;
    double[] target = grid.target;
    double[] weight = grid.weight;
    norm = Math.sqrt(weights.power());
    for (int i = 0; i < points; i++) {
      double re = gain[i] * outputs.re[i] - target[i];
      double im = gain[i] * outputs.im[i];
      square[i] = re * re + im * im + 1e-30;
    }
    for (int i = points; i < grid.outputs; i++) {
      square[i - points] += outputs.re[i] * outputs.re[i] + outputs.im[i] * outputs.im[i];
    }
    for (int i = 0; i < points; i++) {
      load[i] = square[i] * weight[i];
    }
    for (int[] at : grid.blocks) {
      for (int i = at[CEILINGS]; settings.error > 0 && i < at[UPPERS]; i++) {
        double size = Math.sqrt(square[i]) + grid.allowance[i] * norm;
        load[i] = size * size * weight[i];
      }
      for (int i = at[LOWERS]; i < at[POWER]; i++) {
        load[i] = 1 / load[i];
      }
      for (int i = at[REFLECTIONS], n = 0; i < at[REFLECTIONS + 1]; i++, n++) {
        load[i] /= weights.re[n] * weights.re[n] + weights.im[n] * weights.im[n] + 1e-30;
      }
    }
  }

  /** The worst of the conditions' aims. Each one's share of it is added to its pulls. */
  private double worstAim(double[] aims, int sharpness) {
    double first = aims[0];
    double[] shares =
        aims.length == 1 ? new double[] {1} : Vectors.map(aims, x -> Math.exp(2 * (x - first)));
    double worst = aims.length == 1 ? first : first + softMax(shares, 0, shares.length, sharpness);
    for (int c = 0; c < pulls.length; c++) {
      boolean counts = !pushes || grid.blocks[c][UPPERS] > grid.blocks[c][CEILINGS];
      pulls[c][pushes ? CEILINGS : POWER] += shares[c];
      pulls[c][LOWERS] += counts ? shares[c] : 0;
    }
    return worst;
  }

  private static double[] squares(Phasors weights, int sign) {
    double[] out = new double[weights.size()];
    for (int n = 0; n < out.length; n++) {
      double power = weights.re[n] * weights.re[n] + weights.im[n] * weights.im[n] + 1e-30;
      out[n] = sign > 0 ? power : 1 / power;
    }
    return out;
  }

  private double ratioPenalty(Phasors weights, int sharpness, double stiffness) {
    if (!Double.isFinite(settings.maxRatio) || settings.equalAmplitudes) {
      return 0;
    }
    double[] large = squares(weights, 1);
    double[] small = squares(weights, -1);
    int n = large.length;
    // Many amplitudes sit on each limit, by which a p-norm would overstate the ratio.
    double crowding = 2 * Math.log(Math.max(1, n / 3.0)) / (1 << sharpness);
    double over =
        Math.max(
            0,
            softMax(large, 0, n, sharpness)
                + softMax(small, 0, n, sharpness)
                - crowding
                - Math.log(settings.maxRatio));
    Vectors.addScaled(byAmplitude, 2 * stiffness * over, Vectors.plus(large, -1, small));
    return stiffness * over * over;
  }

  /**
   * After {@link #cost}: writes its derivatives by the outputs' real and imaginary parts, and gives
   * what it owes to the weights directly.
   */
  Phasors slopes(Phasors outputs, Phasors weights, Phasors slope) {
    double byNorm = 0;
    for (int c = 0; c < pulls.length; c++) {
      int[] at = grid.blocks[c];
      for (int part = CEILINGS; part <= REFLECTIONS; part++) {
        double pull = part == LOWERS ? -pulls[c][part] : pulls[c][part];
        for (int i = at[part]; i < at[part + 1]; i++) {
          double share = pull * load[i];
          if (part == REFLECTIONS) {
            byAmplitude[i - at[part]] -= share;
          } else if (share != 0 && grid.allowance[i] > 0) {
            double own = 1 / (1 + grid.allowance[i] * norm / Math.sqrt(square[i]));
            byNorm += share * (1 - own);
            share *= own;
          }
          double factor = share * grid.gain[i] / square[i];
          slope.re[i] = factor * (grid.gain[i] * outputs.re[i] - grid.target[i]);
          slope.im[i] = factor * grid.gain[i] * outputs.im[i];
          if (grid.outputs > grid.points) {
            slope.re[grid.points + i] = factor * outputs.re[grid.points + i];
            slope.im[grid.points + i] = factor * outputs.im[grid.points + i];
          }
        }
      }
    }
    double[] factors = squares(weights, -1);
    for (int n = 0; n < factors.length; n++) {
      factors[n] = factors[n] * byAmplitude[n] + byNorm / (norm * norm);
    }
    return weights.weighted(factors);
  }

  /** The log of the p-norm of the roots of a range of loads. Replaces each by its share of it. */
  private static double softMax(double[] load, int from, int to, int sharpness) {
    if (to == from) {
      return 0;
    }
    double top = 0;
    for (int i = from; i < to; i++) {
      top = load[i] > top ? load[i] : top;
    }
    // Anything that would end under exp(-25) is dropped, which also keeps denormals away.
    double negligible = NEGLIGIBLE[sharpness];
    double inverse = 1 / top;
    double sum = 0;
    for (int i = from; i < to; i++) {
      double power = load[i] * inverse;
      power = power < negligible ? 0 : power;
      for (int k = 1; k < sharpness && power > 0; k++) {
        power *= power;
      }
      load[i] = power;
      sum += power;
    }
    double whole = 1 / sum;
    for (int i = from; i < to; i++) {
      load[i] *= whole;
    }
    return Math.log(top) / 2 + Math.log(sum) / (1 << sharpness);
  }
}
