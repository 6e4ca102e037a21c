package org.beamsmith.pattern.sphere;

import java.util.List;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Extent.Form;

/**
 * Finds the planes in which a pattern is mirrored. A flat array of two-sided elements cannot tell
 * its two sides apart, so the image of its beam is no sidelobe.
 */
public final class Mirrors {
  private static final int PROBES = 48;

  /** Coordinates rounded to four decimals leave about this much asymmetry. */
  private static final double ASYMMETRY = 2e-3;

  private Mirrors() {}

  /** The extent with only those of its mirrors that this field has. */
  public static Extent find(VectorField field, Extent candidate) {
    List<Direction> kept =
        candidate.mirrors().stream().filter(normal -> mirrors(field, normal)).toList();
    Form form = candidate.form() == Form.MIRRORED && kept.isEmpty() ? Form.ANY : candidate.form();
    return new Extent(candidate.frame(), candidate.width(), candidate.girth(), form, kept);
  }

  private static boolean mirrors(VectorField field, Direction normal) {
    Frame axes = Frame.facing(normal);
    Direction[] probes = new Direction[2 * PROBES];
    for (int k = 0; k < PROBES; k++) {
      probes[k] = axes.outOf(Direction.ofDeg(90.0 * (k + 0.5) / PROBES, 137.508 * k));
      probes[PROBES + k] = Frame.reflected(probes[k], normal);
    }
    double[] sizes = VectorField.magnitudes(field.at(probes));
    double gap = Vectors.sum(Vectors.of(PROBES, k -> Math.abs(sizes[k] - sizes[PROBES + k])));
    return gap <= ASYMMETRY * Vectors.sum(sizes) / 2;
  }
}
