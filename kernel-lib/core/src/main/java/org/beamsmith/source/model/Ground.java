package org.beamsmith.source.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.FormulaField;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.VectorField;

/**
 * A field over a perfect conductor at z = 0. What the source sends downwards comes back with its
 * horizontal components reversed, and below the plane there is nothing.
 *
 * @param free the field of the same currents in free space
 * @param width the diameter of the source and its image together
 */
record Ground(VectorField free, double width) implements VectorField {
  /** The sine of an elevation that is too small to matter, and too large to be rounding error. */
  private static final double GRAZING = 1e-11;

  /** On the horizon the field is its limit from above, where the direct ray just rises. */
  static Direction direct(Direction d) {
    return Math.abs(d.z()) < GRAZING ? Direction.of(d.x(), d.y(), GRAZING) : d;
  }

  static Direction image(Direction d) {
    // On the poles phi says where E-theta points, so the image keeps it.
    return Math.abs(d.z()) == 1
        ? Direction.ofDeg(180 - d.thetaDeg(), d.phiDeg())
        : Direction.of(d.x(), d.y(), -direct(d).z());
  }

  static boolean isAbove(Direction d) {
    return d.z() >= -1e-12;
  }

  /** Refuses sources that have no polarisation, or that reach under the ground. */
  static void check(Radiators sources, String name, IntUnaryOperator port) {
    Check.that(
        sources.first().field().polarised(),
        "the %s have no polarisation, so the sign of their images is unknown; use dipoles, a patch,"
            + " the 3GPP element, or a file with both components",
        name);
    for (Radiators.Group group : sources.groups) {
      VectorField field = group.element.field();
      boolean wire = field instanceof FormulaField formula && formula.name().startsWith("dipole");
      double drop = wire ? field.width() / 2 * Math.abs(group.element.axes().x().z()) : 0;
      for (int n : group.members) {
        Check.that(
            sources.places.z[n] - drop >= -1e-9,
            "element %s reaches down to z = %s wavelengths, under the ground; raise the array with"
                + " shifted",
            1 + port.applyAsInt(n),
            sources.places.z[n] - drop);
      }
    }
  }

  /** The extent of some sources with their images. */
  static Extent extent(Radiators sources) {
    double girth = sources.places.diameter(false);
    double width = Math.hypot(girth, 2 * Vectors.maxAbs(sources.places.z));
    double more = sources.elementWidth();
    return new Extent(Frame.GLOBAL, width + more, girth + more, Extent.Form.FRONT, List.of());
  }

  @Override
  public double[] at(Direction d) {
    double[] sum = new double[6];
    if (isAbove(d)) {
      double[] direct = free.at(direct(d));
      double[] reflected = free.at(image(d));
      Arrays.setAll(sum, c -> direct[c] + (c < 4 ? -reflected[c] : reflected[c]));
    }
    return sum;
  }

  @Override
  public Phasors[] at(Direction[] directions) {
    Phasors[] sum =
        free.at(Arrays.stream(directions).map(Ground::direct).toArray(Direction[]::new));
    Phasors[] reflected =
        free.at(Arrays.stream(directions).map(Ground::image).toArray(Direction[]::new));
    double[] above = Vectors.of(directions.length, i -> isAbove(directions[i]) ? 1 : 0);
    for (int c = 0; c < 3; c++) {
      sum[c].add(c < 2 ? -1 : 1, 0, reflected[c]);
      sum[c] = sum[c].weighted(above);
    }
    return sum;
  }

  @Override
  public Level magnitude() {
    return magnitudeInBatches();
  }

  @Override
  public double inPhase(Direction d) {
    return free.inPhase(d) + free.inPhase(image(d));
  }

  @Override
  public double scatter(Direction d) {
    return free.scatter(d) + free.scatter(image(d));
  }

  @Override
  public boolean polarised() {
    return true;
  }

  @Override
  public double scale() {
    return 2 * free.scale();
  }

  @Override
  public boolean frontOnly() {
    return true;
  }
}
