package org.beamsmith.synthesis.shaping;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.ElementPattern;
import org.beamsmith.source.LinearArray;

/** One half of a symmetric array with real currents, from the centre outwards. */
final class HalfArray {
  final double[] positions;
  final double[] currents;
  private final ElementPattern element;

  /** 1 if there is a centre element, which cannot move. */
  private final int fixed;

  private HalfArray(double[] positions, double[] currents, ElementPattern element, int fixed) {
    this.positions = positions;
    this.currents = currents;
    this.element = element;
    this.fixed = fixed;
  }

  static HalfArray of(LinearArray start) {
    int n = Check.count("the number of elements in start", start.size(), 2, Limits.DENSE_ORDER);
    double[] z = start.positions();
    Complex[] c = start.currents();
    int[] order = Vectors.order(z);
    double tolerance = 1e-9 * Vectors.max(start.amplitudes());
    for (int i = 0; i < n; i++) {
      int a = order[i];
      int b = order[n - 1 - i];
      Check.that(
          Math.abs(z[a] + z[b]) < 1e-9
              && c[a].subtract(c[b]).abs() <= tolerance
              && Math.abs(c[a].getImaginary()) <= tolerance,
          "start has an element at %s that is not mirrored by one with the same real current;"
              + " Goad's method needs a symmetric array, and Design.to takes any",
          z[a]);
    }
    int half = (n + 1) / 2;
    return new HalfArray(
        Vectors.of(half, i -> i < n % 2 ? 0 : z[order[n / 2 + i]]),
        Vectors.of(half, i -> c[order[n / 2 + i]].getReal()),
        start.element(),
        n % 2);
  }

  /** Whether a step changes the currents or the positions. */
  enum Unknown {
    CURRENTS,
    POSITIONS
  }

  int count(Unknown unknown) {
    return positions.length - (unknown == Unknown.POSITIONS ? fixed : 0);
  }

  double field(double u) {
    return Vectors.dot(row(Unknown.CURRENTS, u), currents);
  }

  /** The derivative of the field at u by each unknown (Goad, eqs. 4.4-3 and 4.3-9). */
  double[] row(Unknown unknown, double u) {
    double gain = element.at(u);
    return unknown == Unknown.CURRENTS
        ? Vectors.of(
            positions.length, n -> gain * (n < fixed ? 1 : 2) * Turns.cos(u * positions[n]))
        : Vectors.of(
            count(unknown),
            n ->
                -gain
                    * 4
                    * Math.PI
                    * u
                    * currents[n + fixed]
                    * Turns.sin(u * positions[n + fixed]));
  }

  HalfArray changed(Unknown unknown, double[] update) {
    return unknown == Unknown.CURRENTS
        ? new HalfArray(positions, Vectors.plus(currents, 1, update), element, fixed)
        : new HalfArray(
            Vectors.plus(positions, 1, Vectors.join(new double[fixed], update)),
            currents,
            element,
            fixed);
  }

  /** Which elements are out of order, if any, counted from 1 at the centre. */
  Optional<String> crossing() {
    if (fixed == 0 && positions[0] <= 0) {
      return Optional.of("the innermost pair crossed at the centre");
    }
    return IntStream.range(1, positions.length)
        .filter(n -> positions[n] <= positions[n - 1])
        .mapToObj(n -> Text.format("elements %d and %d from the centre crossed", n, n + 1))
        .findFirst();
  }

  /** The first movable element with no current, counted from 1 at the centre. */
  OptionalInt idle() {
    double tiny = 1e-12 * Vectors.maxAbs(currents);
    return IntStream.range(fixed, currents.length)
        .filter(n -> Math.abs(currents[n]) <= tiny)
        .map(n -> n + 1)
        .findFirst();
  }

  LinearArray whole() {
    return LinearArray.mirrored(positions, currents).withElement(element);
  }
}
