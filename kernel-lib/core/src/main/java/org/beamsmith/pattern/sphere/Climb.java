package org.beamsmith.pattern.sphere;

import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;

/**
 * The way up to a local maximum: Newton's steps from a stencil of nine points, and where those
 * fail, on a kink or a ridge, the best of the nine.
 */
public final class Climb {
  private static final double GAIN = 1e-14;
  private static final double LONGEST = 4;

  private Climb() {}

  /** Climbs from a start, in steps of at first {@code reach} radians. */
  public static Peak from(Direction start, Level f, Extent extent, double reach) {
    Direction first = extent.folded(start);
    Peak best = new Peak(first, f.at(first));
    double h = reach;
    for (int moves = 0; h > 2e-5 * reach && moves < 150; moves++) {
      Peak centre = best;
      Frame axes = Frame.about(centre.direction(), extent.frame().z(), extent.frame().x());
      double[] v = new double[9];
      for (int k = 0; k < 9; k++) {
        int a = k / 3 - 1;
        Peak near = k == 4 ? centre : probe(f, extent, axes, a * h, (k % 3 - 1) * h);
        v[k] = near.value();
        best = higher(best, near);
      }
      double[] move = newton(v);
      double length = Vectors.norm(move);
      double before = best.value();
      if (length > 0) {
        best = higher(best, probe(f, extent, axes, move[0] * h, move[1] * h));
      }
      double growth =
          best.value() > before
              ? Math.max(0.05, Math.min(2, length))
              : before > centre.value() ? 1 : 0.2;
      h = Math.min(reach, h * growth);
    }
    return best;
  }

  private static Peak probe(Level f, Extent extent, Frame axes, double a, double b) {
    Direction d = extent.folded(axes.along(a, b, 1));
    return new Peak(d, f.at(d));
  }

  private static Peak higher(Peak old, Peak trial) {
    return trial.value() > old.value() + GAIN * Math.abs(old.value()) ? trial : old;
  }

  /** A step along each principal axis of the quadratic through the stencil, in its units. */
  private static double[] newton(double[] v) {
    double[] move = new double[2];
    if (!Double.isFinite(Vectors.sum(v))) {
      return move;
    }
    double aa = v[7] - 2 * v[4] + v[1];
    double bb = v[5] - 2 * v[4] + v[3];
    double ab = (v[8] - v[6] - v[2] + v[0]) / 4;
    double angle = Math.atan2(2 * ab, aa - bb) / 2;
    for (int axis = 0; axis < 2; axis++) {
      double c = Turns.cos(angle / (2 * Math.PI) + axis / 4.0);
      double s = Turns.sin(angle / (2 * Math.PI) + axis / 4.0);
      double slope = (c * (v[7] - v[1]) + s * (v[5] - v[3])) / 2;
      double bend = -(c * c * aa + 2 * c * s * ab + s * s * bb);
      if (Math.abs(slope) > 10 * GAIN * Math.abs(v[4])) {
        double length = slope / Math.max(bend, Math.abs(slope) / LONGEST);
        move[0] += c * length;
        move[1] += s * length;
      }
    }
    return move;
  }
}
