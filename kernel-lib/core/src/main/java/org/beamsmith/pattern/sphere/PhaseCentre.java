package org.beamsmith.pattern.sphere;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.ComplexLu;

/** The point about which a sampled field's phase turns least. */
final class PhaseCentre {
  /** About this many pairs of neighbouring samples are fitted. */
  private static final int PAIRS = 4000;

  /** Two neighbours: the change in direction, and the one field times the other's conjugate. */
  private record Pair(double dx, double dy, double dz, Complex product) {
    double along(double[] point) {
      return dx * point[0] + dy * point[1] + dz * point[2];
    }

    /** The product with the phase referred to a point. */
    Complex about(double[] point) {
      return product.multiply(Turns.phasor(-along(point)));
    }
  }

  private PhaseCentre() {}

  /** Refers the parts' phase to the centre, in place, and returns the centre in wavelengths. */
  static double[] remove(GridLayout layout, double[][] parts) {
    Phasors down = Phasors.of(layout.theta.size(), i -> Turns.phasor(layout.theta.angles[i] / 360));
    Phasors round = Phasors.of(layout.phi.size(), j -> Turns.phasor(layout.phi.angles[j] / 360));
    int columns = round.size();
    IntFunction<double[]> unit =
        cell ->
            new double[] {
              down.im[cell / columns] * round.re[cell % columns],
              down.im[cell / columns] * round.im[cell % columns],
              down.re[cell / columns]
            };
    Phasors[] fields = {new Phasors(parts[0], parts[1]), new Phasors(parts[2], parts[3])};
    List<Pair> pairs = new ArrayList<>();
    int stride = 2 * (parts[0].length / PAIRS) + 1;
    for (int cell = 0; cell + columns < parts[0].length; cell += stride) {
      for (int next : new int[] {cell + 1, cell + columns}) {
        double[] step = Vectors.plus(unit.apply(next), -1, unit.apply(cell));
        Complex product = Complex.ZERO;
        for (Phasors field : fields) {
          product = product.add(field.get(next).multiply(field.get(cell).conjugate()));
        }
        pairs.add(new Pair(step[0], step[1], step[2], product));
      }
    }
    double[] centre = fit(pairs);
    for (int cell = 0; cell < parts[0].length; cell++) {
      double turns = -Vectors.dot(centre, unit.apply(cell));
      double cos = Turns.cos(turns);
      double sin = Turns.sin(turns);
      fields[0].multiply(cell, cos, sin);
      fields[1].multiply(cell, cos, sin);
    }
    return centre;
  }

  /** Gauss-Newton steps on the sum of the products' real parts, kept only while it grows. */
  private static double[] fit(List<Pair> pairs) {
    double[] centre = new double[3];
    for (int pass = 0; pass < 8; pass++) {
      double[] next = Vectors.plus(centre, 1, step(pairs, centre));
      if (!(agreement(pairs, next) > agreement(pairs, centre) * (1 + 1e-13))) {
        break;
      }
      centre = next;
    }
    return centre;
  }

  private static double agreement(List<Pair> pairs, double[] point) {
    return pairs.stream()
        .mapToDouble(pair -> pair.about(point).getReal() + pair.product().abs())
        .sum();
  }

  private static double[] step(List<Pair> pairs, double[] point) {
    Phasors[] normal = {new Phasors(3), new Phasors(3), new Phasors(3)};
    Phasors slope = new Phasors(3);
    for (Pair pair : pairs) {
      double[] change = {pair.dx(), pair.dy(), pair.dz()};
      Vectors.addScaled(slope.re, pair.about(point).getImaginary() / (2 * Math.PI), change);
      for (int a = 0; a < 3; a++) {
        Vectors.addScaled(normal[a].re, pair.product().abs() * change[a], change);
      }
    }
    ComplexLu system = new ComplexLu(normal);
    return system.isSingular() ? new double[3] : system.solve(slope).re;
  }
}
