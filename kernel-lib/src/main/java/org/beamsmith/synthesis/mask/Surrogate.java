package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;

/**
 * A smooth stand-in for the mask on a fixed grid, cheap enough for thousands of starts. Each worst
 * case becomes a p-norm. With A the log of the gain that the lower limits need, B the log of the
 * worst ceiling and C that of the worst upper limit, the cost is A + B + w max(0, A + C)^2.
 */
final class Surrogate {
  private static final double POINTS_PER_LOBE = 6;

  /** The held limits get a sharper norm, by this many doublings, since ripples are small. */
  private static final int SHARPER = 3;

  /** The grid, relative to the aim: first the ceilings, then upper limits, then lower limits. */
  final double[] u;

  private final double[] gain;
  private final double[] target;
  private final double[] weight;
  private final int uppersFrom;
  private final int lowersFrom;

  private record Point(double u, double target, double level) {}

  Surrogate(Spec spec, double length, boolean half) {
    List<Point> ceilings = new ArrayList<>();
    List<Point> uppers = new ArrayList<>();
    List<Point> lowers = new ArrayList<>();
    for (Limit limit : spec.limits) {
      for (double x : Spec.grid(limit, POINTS_PER_LOBE * (length + 1), half)) {
        switch (limit.kind()) {
          case CEILING, FIELD ->
              ceilings.add(
                  new Point(x, limit.amplitude().applyAsDouble(x), Decibels.amplitude(limit.db())));
          // A null is only a low ceiling here; the refinement deepens it.
          case NULL, DIFFERENCE -> ceilings.add(new Point(x, 0, 0.03 * spec.lowest));
          default -> uppers.add(new Point(x, 0, limit.upper(x)));
        }
        if (limit.kind() == Kind.PEAK || limit.kind() == Kind.BAND) {
          lowers.add(new Point(x, 0, limit.lower(x)));
        }
      }
    }
    if (spec.has(Kind.DIFFERENCE)) {
      uppers.clear();
      IntStream.of(-1, 1)
          .forEach(side -> lowers.add(new Point(spec.expectedTwin(side, length), 0, 1)));
    }
    List<Point> all = Stream.of(ceilings, uppers, lowers).flatMap(List::stream).toList();
    this.u = Vectors.of(all.size(), i -> all.get(i).u() - spec.aim);
    this.gain = Vectors.of(all.size(), i -> spec.element.at(all.get(i).u()));
    this.target = Vectors.of(all.size(), i -> all.get(i).target());
    this.weight = Vectors.of(all.size(), i -> 1 / (all.get(i).level() * all.get(i).level()));
    this.uppersFrom = ceilings.size();
    this.lowersFrom = uppersFrom + uppers.size();
  }

  /**
   * The cost of an array factor on the grid, with p = 2^sharpness. Writes its derivatives by the
   * factor's real and imaginary parts into {@code slope}.
   */
  double cost(Phasors factor, int sharpness, Phasors slope) {
    double[] load = new double[u.length];
    double[] square = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      slope.re[i] = gain[i] * factor.re[i] - target[i];
      slope.im[i] = gain[i] * factor.im[i];
      square[i] = slope.re[i] * slope.re[i] + slope.im[i] * slope.im[i] + 1e-30;
      load[i] = i < lowersFrom ? square[i] * weight[i] : 1 / (square[i] * weight[i]);
    }
    double b = softMax(load, 0, uppersFrom, sharpness);
    double c = softMax(load, uppersFrom, lowersFrom, sharpness + SHARPER);
    double a = softMax(load, lowersFrom, u.length, sharpness + SHARPER);
    double over = lowersFrom > uppersFrom ? Math.max(0, a + c) : 0;
    double stiffness = 2 << sharpness;
    double pull = 2 * stiffness * over;
    double kept = uppersFrom > 0 ? 1 : 0;
    for (int i = 0; i < u.length; i++) {
      double share =
          (i < uppersFrom ? 1 : i < lowersFrom ? pull : -kept - pull)
              * load[i]
              * gain[i]
              / square[i];
      slope.re[i] *= share;
      slope.im[i] *= share;
    }
    return kept * a + b + stiffness * over * over;
  }

  /** The log of the p-norm of the roots of a range of loads. Replaces each by its share of it. */
  private static double softMax(double[] load, int from, int to, int sharpness) {
    double top = 0;
    for (int i = from; i < to; i++) {
      top = load[i] > top ? load[i] : top;
    }
    // Anything that would end under exp(-25) is dropped, which also keeps denormals away.
    double negligible = Math.exp(-50.0 / (1 << sharpness));
    double sum = 0;
    for (int i = from; i < to; i++) {
      double power = load[i] / top;
      power = power < negligible ? 0 : power;
      for (int k = 1; k < sharpness && power > 0; k++) {
        power *= power;
      }
      load[i] = power;
      sum += power;
    }
    for (int i = from; i < to; i++) {
      load[i] /= sum;
    }
    return to > from ? Math.log(top) / 2 + Math.log(sum) / (1 << sharpness) : 0;
  }
}
