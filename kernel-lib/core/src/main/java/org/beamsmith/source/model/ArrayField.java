package org.beamsmith.source.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.VectorField;

/** The field of an array: over its groups, the sum of each element times its array factor. */
final class ArrayField implements VectorField {
  private static final int BLOCK = 1 << 16;

  private final List<Part> parts;
  private final double width;
  private final double scale;

  private record Part(Element element, ArrayFactor factor, double inPhase) {}

  ArrayField(Radiators radiators, Phasors currents, double width) {
    this.parts = radiators.groups.stream().map(group -> part(radiators, group, currents)).toList();
    this.width = width;
    this.scale = parts.stream().mapToDouble(p -> p.inPhase() * p.element().field().scale()).sum();
  }

  private static Part part(Radiators radiators, Radiators.Group group, Phasors currents) {
    int[] members = group.members;
    Phasors own =
        new Phasors(
            Vectors.of(members.length, k -> currents.re[members[k]]),
            Vectors.of(members.length, k -> currents.im[members[k]]));
    ArrayFactor factor = new ArrayFactor(radiators.places.only(members), own, radiators.pose);
    return new Part(group.element, factor, factor.inPhase());
  }

  @Override
  public boolean polarised() {
    return parts.get(0).element().field().polarised();
  }

  @Override
  public double width() {
    return width;
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public double inPhase(Direction d) {
    return parts.stream().mapToDouble(p -> p.inPhase() * p.element().magnitude(d)).sum();
  }

  /** A measured element's noise, as a share of its field, is the array's. */
  @Override
  public double scatter(Direction d) {
    Element element = parts.get(0).element();
    double own = element.field().scatter(element.axes().into(d));
    return own == 0 ? 0 : own / element.magnitude(d) * Vectors.norm(at(d));
  }

  @Override
  public boolean frontOnly() {
    return parts.stream()
        .allMatch(p -> p.element().field().frontOnly() && p.element().axes().z().z() == 1);
  }

  @Override
  public double[] at(Direction d) {
    double[] sum = new double[polarised() ? 6 : 2];
    for (Part part : parts) {
      double[] element = part.element().at(d);
      if (Vectors.maxAbs(element) > 0) {
        Complex factor = part.factor().at(d);
        for (int c = 0; c < sum.length; c += 2) {
          sum[c] += element[c] * factor.getReal() - element[c + 1] * factor.getImaginary();
          sum[c + 1] += element[c] * factor.getImaginary() + element[c + 1] * factor.getReal();
        }
      }
    }
    return sum;
  }

  @Override
  public Phasors[] at(Direction[] directions) {
    int count = directions.length;
    Points vectors =
        new Points(
            Vectors.of(count, i -> directions[i].x()),
            Vectors.of(count, i -> directions[i].y()),
            Vectors.of(count, i -> directions[i].z()));
    Phasors[] sum = new Phasors[polarised() ? 3 : 1];
    Arrays.setAll(sum, c -> new Phasors(count));
    for (Part part : count == 0 ? List.<Part>of() : parts) {
      Phasors factor = part.factor().at(vectors);
      Work.inBlocks(
          count,
          BLOCK / 16,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              double[] e = part.element().at(directions[i]);
              for (int c = 0; c < sum.length; c++) {
                sum[c].re[i] += e[2 * c] * factor.re[i] - e[2 * c + 1] * factor.im[i];
                sum[c].im[i] += e[2 * c] * factor.im[i] + e[2 * c + 1] * factor.re[i];
              }
            }
          });
    }
    return sum;
  }

  @Override
  public double[] magnitudes(double[] thetaDeg, double[] phiDeg, Supplier<Direction[]> directions) {
    Part only = parts.get(0);
    Optional<double[]> factor =
        parts.size() == 1 && thetaDeg.length * phiDeg.length > 0
            ? only.factor().magnitudesOnGrid(thetaDeg, phiDeg)
            : Optional.empty();
    if (factor.isEmpty()) {
      return VectorField.super.magnitudes(thetaDeg, phiDeg, directions);
    }
    double[] sums = factor.get();
    if (only.element().isIsotropic()) {
      return sums;
    }
    Level element = only.element()::magnitude;
    double[] gains = element.at(directions.get());
    return Vectors.of(sums.length, i -> sums[i] * gains[i]);
  }

  @Override
  public Level magnitude() {
    if (parts.size() == 1) {
      Element element = parts.get(0).element();
      Level fast = parts.get(0).factor().magnitude();
      return d -> fast.at(d) * element.magnitude(d);
    }
    return magnitudeInBatches();
  }
}
