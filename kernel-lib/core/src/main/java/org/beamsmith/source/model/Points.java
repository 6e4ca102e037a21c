package org.beamsmith.source.model;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Frame;

/** Places in space, in wavelengths. The arrays must not change. */
public final class Points {
  /** The coordinates along x. */
  public final double[] x;

  /** The coordinates along y. */
  public final double[] y;

  /** The coordinates along z. */
  public final double[] z;

  /** Keeps the coordinates. */
  public Points(double[] x, double[] y, double[] z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** The points that a function gives as x, y and z. */
  public static Points of(int count, IntFunction<double[]> place) {
    Points out = new Points(new double[count], new double[count], new double[count]);
    for (int n = 0; n < count; n++) {
      double[] p = place.apply(n);
      out.x[n] = p[0];
      out.y[n] = p[1];
      out.z[n] = p[2];
    }
    return out;
  }

  /** The number of points. */
  public int size() {
    return x.length;
  }

  double[] get(int n) {
    return new double[] {x[n], y[n], z[n]};
  }

  Points map(UnaryOperator<double[]> move) {
    return of(size(), n -> move.apply(get(n)));
  }

  /** Each point moved by a multiple of its own vector. */
  Points plus(double factor, Points by) {
    return new Points(
        Vectors.plus(x, factor, by.x),
        Vectors.plus(y, factor, by.y),
        Vectors.plus(z, factor, by.z));
  }

  Points only(int[] kept) {
    return kept.length == size() ? this : of(kept.length, k -> get(kept[k]));
  }

  /** Each point's distance along a direction. */
  public double[] along(Direction d) {
    return Vectors.of(size(), n -> x[n] * d.x() + y[n] * d.y() + z[n] * d.z());
  }

  /** The coordinates in other axes. */
  Points in(Frame frame) {
    return new Points(along(frame.x()), along(frame.y()), along(frame.z()));
  }

  /** The diameter of a ball that holds them all; or, without depth, of a disc in x and y. */
  double diameter(boolean withDepth) {
    double[] middle = {middle(x), middle(y), middle(z)};
    double most = 0;
    for (int n = 0; n < size(); n++) {
      double[] arm = {x[n] - middle[0], y[n] - middle[1], withDepth ? z[n] - middle[2] : 0};
      most = Math.max(most, Vectors.dot(arm, arm));
    }
    return 2 * Math.sqrt(most);
  }

  static double middle(double[] values) {
    return (Vectors.max(values) + Vectors.min(values)) / 2;
  }
}
