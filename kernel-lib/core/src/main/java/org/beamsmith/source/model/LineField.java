package org.beamsmith.source.model;

import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Quadrature;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.numeric.sums.Signal;
import org.beamsmith.numeric.sums.Weighted;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.cut.Cues;
import org.beamsmith.pattern.sphere.Aim;
import org.beamsmith.pattern.sphere.FormulaField;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;
import org.jspecify.annotations.Nullable;

/**
 * The field of equal elements on the z axis. Lobes are cones, so one cut and one integral round
 * each cone measure it, at any length.
 */
public final class LineField {
  /** An element of a line has its x along the line, and its broadside along x. */
  public static final Frame UPRIGHT = Frame.about(Frame.GLOBAL.x(), Frame.GLOBAL.z());

  private final ExpSum factor;
  private final VectorField element;
  private final DoubleUnaryOperator inCut;
  private final @Nullable DoubleUnaryOperator conePower;

  /**
   * An array factor with its element.
   *
   * @param inCut the element's field over u, in the cut through its broadside
   * @param conePower its mean power round the cone of each u, if that is known and the cut holds
   *     the highest field of each cone
   */
  public LineField(
      ExpSum factor,
      VectorField element,
      DoubleUnaryOperator inCut,
      @Nullable DoubleUnaryOperator conePower) {
    this.factor = factor;
    this.element = element;
    this.inCut = inCut;
    this.conePower = conePower;
  }

  /** The cut through broadside. */
  public FarField cut(Aim aim) {
    Signal field = element.equals(Element.ISOTROPIC) ? factor : new Weighted(factor, inCut);
    double sum = factor.scale();
    Cues cues =
        aim.along(LineField::direction, aim.toward().z(), 0)
            .withInPhase(u -> sum * Math.abs(inCut.applyAsDouble(u)));
    return new FarField(
        Axis.U,
        field,
        element instanceof FormulaField ? cues : cues.withScatter(this::scatter),
        this::directivity);
  }

  private double scatter(double u) {
    double own = element.scatter(Direction.ofUv(u, 0));
    return own == 0 ? 0 : own * factor.at(u).abs();
  }

  /** The direction in the cut that has this u. */
  public static Direction direction(double u) {
    return Direction.of(Math.sqrt((1 - u) * (1 + u)), 0, u);
  }

  private double directivity(FarField cut) {
    double inCutPeak = cut.peak().magnitude();
    DoubleUnaryOperator magnitude = factor.magnitudeOn(-1, 1);
    double rate = factor.bandwidth() + element.width() + 20;
    Quadrature round = Quadrature.over(4 + 6 * element.width(), -0.25, 0, 0.25, 0.75);
    DoubleUnaryOperator power =
        conePower != null
            ? conePower
            : u -> round.integrate(turns -> Math.pow(onCone(u, turns), 2));
    // The array factor is band-limited, so the rule is exact to rounding.
    double mean =
        Quadrature.graded(rate, -1, 1)
                .integrate(u -> Math.pow(magnitude.applyAsDouble(u), 2) * power.applyAsDouble(u))
            / 2;
    double peak = conePower != null ? inCutPeak : highestAnywhere(magnitude, inCutPeak, rate);
    return peak * peak / mean;
  }

  private double onCone(double u, double turns) {
    double sine = Math.sqrt((1 - u) * (1 + u));
    return Vectors.norm(
        element.at(Direction.of(u, sine * Turns.sin(turns), sine * Turns.cos(turns))));
  }

  /** Only the cones whose array factor is high enough to beat the cut's peak are searched. */
  private double highestAnywhere(DoubleUnaryOperator magnitude, double inCutPeak, double rate) {
    int cells = 32 + (int) (30 * element.width());
    DoubleUnaryOperator highest =
        u -> {
          double sum = magnitude.applyAsDouble(u);
          return 2 * sum * element.scale() < inCutPeak
              ? 0
              : sum * Extrema.highest(turns -> onCone(u, turns), -0.5, 0.5, cells).value();
        };
    return Math.max(inCutPeak, Extrema.highest(highest, -1, 1, (int) (10 * rate)).value());
  }
}
