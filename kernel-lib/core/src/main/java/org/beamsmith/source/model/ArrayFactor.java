package org.beamsmith.source.model;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.numeric.sums.ExpSum3;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Level;

/** The sum over equal sources, on the fast path that their layout allows. */
final class ArrayFactor {
  /** Under this many sources an interpolant does not pay. */
  private static final int FEW = 12;

  private final Layout layout;
  private final Points local;
  private final Phasors currents;
  private final ExpSum3 sum;

  ArrayFactor(Points places, Phasors currents, Frame pose) {
    double rounding =
        1e-14
            * (1 + Vectors.maxAbs(places.x) + Vectors.maxAbs(places.y) + Vectors.maxAbs(places.z));
    this.layout = Layout.of(places, rounding, pose, pose.z());
    this.local = places.in(layout.frame());
    this.currents = currents;
    this.sum = new ExpSum3(places.x, places.y, places.z, currents);
  }

  Complex at(Direction d) {
    return sum.at(d.x(), d.y(), d.z());
  }

  Phasors at(Points directions) {
    if (!hasFastPath()) {
      return sum.at(directions.x, directions.y, directions.z);
    }
    Points d = directions.in(layout.frame());
    if (layout.dimensions() == 1) {
      Phasors out = new ExpSum(local.z, currents).at(d.z);
      out.turn(d.x, local.x[0]);
      out.turn(d.y, local.y[0]);
      return out;
    }
    Phasors out = new ExpSum2(local.x, local.y, currents).at(d.x, d.y);
    out.turn(d.z, local.z[0]);
    return out;
  }

  /** The magnitudes at every pair of angles in degrees, unless the layout has a faster way. */
  Optional<double[]> magnitudesOnGrid(double[] thetaDeg, double[] phiDeg) {
    boolean level = layout.dimensions() == 2 && layout.frame().z().z() == 1;
    return level || layout.dimensions() == 3
        ? Optional.of(sum.atAnglesDeg(thetaDeg, phiDeg).magnitudes())
        : Optional.empty();
  }

  private boolean hasFastPath() {
    return currents.size() >= FEW && layout.dimensions() % 3 != 0;
  }

  /** The magnitude, prepared for very many calls. */
  Level magnitude() {
    Frame axes = layout.frame();
    if (hasFastPath() && layout.dimensions() == 1) {
      DoubleUnaryOperator line = new ExpSum(local.z, currents).magnitudeOn(-1, 1);
      return d -> line.applyAsDouble(d.dot(axes.z()));
    }
    if (hasFastPath()) {
      DoubleBinaryOperator plane = new ExpSum2(local.x, local.y, currents).magnitude();
      return d -> plane.applyAsDouble(d.dot(axes.x()), d.dot(axes.y()));
    }
    ExpSum3.Magnitude space = sum.magnitude();
    return d -> space.at(d.x(), d.y(), d.z());
  }

  /** The sum of the currents' magnitudes. */
  double inPhase() {
    return Vectors.sum(currents.magnitudes());
  }
}
