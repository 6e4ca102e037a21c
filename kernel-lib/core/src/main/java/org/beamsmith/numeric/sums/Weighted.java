package org.beamsmith.numeric.sums;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** A signal times a slowly varying real function, as in pattern multiplication. */
public final class Weighted implements Signal {
  private final Signal factor;
  private final DoubleUnaryOperator element;

  /** The product of the two, on -1 to 1. */
  public Weighted(Signal factor, DoubleUnaryOperator element) {
    this.factor = factor;
    this.element = element;
  }

  @Override
  public Complex at(double x) {
    return factor.at(x).multiply(element.applyAsDouble(x));
  }

  @Override
  public Phasors at(double[] x) {
    return factor.at(x).weighted(Vectors.map(x, element));
  }

  @Override
  public Phasors onGrid(double from, double to, int count) {
    return factor
        .onGrid(from, to, count)
        .weighted(Vectors.map(Vectors.spaced(from, to, count), element));
  }

  @Override
  public DoubleUnaryOperator magnitudeOn(double from, double to) {
    DoubleUnaryOperator magnitude = factor.magnitudeOn(from, to);
    return x -> magnitude.applyAsDouble(x) * Math.abs(element.applyAsDouble(x));
  }

  @Override
  public double bandwidth() {
    return factor.bandwidth();
  }

  @Override
  public double scale() {
    return factor.scale() * Vectors.maxAbs(Vectors.map(Vectors.spaced(-1, 1, 65), element));
  }
}
