package org.beamsmith.pattern.sphere;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.cut.Beam;

/** Half-power widths in degrees, in planes that do not follow the scan. */
public final class Widths {
  private static final int PLANES = 24;

  private Widths() {}

  /** In the vertical plane through a beam. */
  public static double elevation(Radiation source, Direction beam, Direction up) {
    return on(source, upright(beam, up));
  }

  /** Round the vertical, at the beam's elevation; straight up, across the elevation plane. */
  public static double azimuth(Radiation source, Direction beam, Direction up) {
    Circle upright = upright(beam, up);
    Direction top = upright.at(0);
    return on(
        source,
        Math.abs(top.dot(up)) > 1 - 1e-13
            ? Circle.through(top, upright.frame().z())
            : new Circle(Frame.about(up, top), top.angleDegTo(up)));
  }

  private static Circle upright(Direction beam, Direction up) {
    Frame axes = Frame.about(up, Frame.GLOBAL.x(), Frame.GLOBAL.z());
    return Circle.through(Section.snapped(beam, axes), up, axes.x());
  }

  /** The widest of all planes through a beam, for a sign of 1; for -1, the narrowest. */
  public static double extreme(Radiation source, Direction beam, int sign) {
    Frame own = source.extent().frame();
    Frame axes = Frame.about(beam, own.z(), own.x());
    DoubleFunction<Circle> plane = deg -> Circle.through(beam, axes.rolledDeg(deg).x());
    DoubleUnaryOperator width =
        deg -> sign * (reach(source, plane.apply(deg)) + reach(source, plane.apply(deg + 180)));
    double step = 180.0 / PLANES;
    double best = step * Vectors.argMax(Vectors.of(PLANES, k -> width.applyAsDouble(k * step)));
    return on(source, plane.apply(Scalar.argMax(width, best - step, best, best + step)));
  }

  /** The angle along a circle to the first half-power point. It needs no scan of the rest. */
  private static double reach(Radiation source, Circle circle) {
    Level magnitude = source.magnitude();
    double half = Beam.HALF_POWER * magnitude.at(circle.at(0));
    DoubleUnaryOperator excess = deg -> magnitude.at(circle.at(deg)) - half;
    double step = Math.toDegrees(0.2 / (1 + source.extent().width()));
    for (double deg = step; deg < 180; deg += step) {
      if (excess.applyAsDouble(deg) < 0) {
        return Scalar.root(excess, deg - step, deg);
      }
    }
    return 180;
  }

  private static double on(Radiation source, Circle circle) {
    return Section.whole(source, circle).beam.halfPowerWidthDeg();
  }
}
