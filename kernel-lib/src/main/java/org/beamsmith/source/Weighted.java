package org.beamsmith.source;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.ExpSum;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Signal;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;

/** Pattern multiplication: an array factor times a real element pattern. */
final class Weighted implements Signal {
  private final Signal factor;
  private final DoubleUnaryOperator element;

  Weighted(Signal factor, DoubleUnaryOperator element) {
    this.factor = factor;
    this.element = element;
  }

  /** The far field of currents on a line. */
  static FarField onLine(ExpSum factor, ElementPattern element, double aim) {
    Signal field =
        element.equals(ElementPattern.isotropic()) ? factor : new Weighted(factor, element::at);
    return new FarField(
        Axis.U,
        field,
        aim,
        () -> {
          // The array factor is band-limited, so the rule is exact to rounding.
          DoubleUnaryOperator magnitude = factor.magnitudeOn(-1, 1);
          return Quadrature.graded(field.bandwidth() + 20, -1, 1)
                  .integrate(u -> Math.pow(magnitude.applyAsDouble(u), 2) * element.ringPower(u))
              / 2;
        });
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
  public Phasors onGrid(double[] x) {
    return factor.onGrid(x).weighted(Vectors.map(x, element));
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
