package org.beamsmith.view.chart;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Vectors;

/**
 * One axis of a printed panel.
 *
 * @param label the text at a value
 * @param title what the axis shows. If that is in degrees, the ticks divide a right angle.
 */
record PrintAxis(
    double low, double high, boolean logarithmic, Function<Double, String> label, String title) {
  /** Where a value lies, from 0 at the low end to 1 at the high end. */
  double share(double value) {
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  private double at(double share) {
    return logarithmic ? low * Math.pow(high / low, share) : low + share * (high - low);
  }

  /** Longer at each end, by a share of its length. */
  PrintAxis widened(double below, double above) {
    return new PrintAxis(at(-below), at(1 + above), logarithmic, label, title);
  }

  /** Round values that lie at least a distance apart, on an axis of some length. */
  double[] ticks(double length, double apart) {
    double most = Math.max(2, length / apart);
    if (logarithmic && high > 10 * low) {
      double step = Math.ceil(Math.log10(high / low) / most);
      return Vectors.map(multiples(step, Math.log10(low), Math.log10(high)), k -> Math.pow(10, k));
    }
    double least = (high - low) / most;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    boolean angle = title.matches(".*\\(deg(rees)?\\)") && least > 10 && least <= 180;
    DoubleStream steps =
        angle
            ? DoubleStream.of(15, 30, 45, 60, 90, 180)
            : DoubleStream.of(1, 2, 5, 10).map(k -> k * decade);
    return multiples(steps.filter(step -> step >= least).min().orElse(10 * decade), low, high);
  }

  /** Ticks side by side, whose labels do not touch. */
  double[] ticksAcross(double length) {
    return ticks(length, Math.max(26, 8 + widestLabel(ticks(length, 26))));
  }

  double widestLabel(double[] ticks) {
    return Arrays.stream(ticks).map(tick -> PrintText.width(text(tick))).max().orElse(0);
  }

  /** The label of a tick, with a true minus sign. */
  String text(double tick) {
    return label.apply(tick).replace('-', '−');
  }

  private static double[] multiples(double step, double from, double to) {
    double first = Math.ceil(from / step - 1e-9);
    return Vectors.of((int) (Math.floor(to / step + 1e-9) - first + 1), k -> (first + k) * step);
  }
}
