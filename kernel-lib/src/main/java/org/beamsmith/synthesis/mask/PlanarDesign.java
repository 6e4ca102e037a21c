package org.beamsmith.synthesis.mask;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.source.PlanarArray;

/**
 * The optimal currents of a planar array for a pencil beam, with a ceiling on all of visible space
 * outside a circle round the beam. Begun by {@link Design#planar}.
 *
 * <pre>{@code
 * Design.planar(layout).peakAt(0.3, 0).belowOutside(0.25, -30).nullAt(-0.4, 0.2).solve()
 * }</pre>
 */
public final class PlanarDesign {
  private static final int MOST_ELEMENTS = 1100;

  final PlanarArray layout;
  double peakU;
  double peakV;
  double radius;
  double levelDb;
  double maxNorm = Spec.LOOSEST_NORM;
  List<double[]> nulls = List.of();

  PlanarDesign(PlanarArray layout) {
    Check.count("the number of elements in layout", layout.size(), 2, MOST_ELEMENTS);
    this.layout = layout;
  }

  private PlanarDesign with(Consumer<PlanarDesign> change) {
    PlanarDesign copy = new PlanarDesign(layout);
    copy.peakU = peakU;
    copy.peakV = peakV;
    copy.radius = radius;
    copy.levelDb = levelDb;
    copy.maxNorm = maxNorm;
    copy.nulls = nulls;
    change.accept(copy);
    return copy;
  }

  /** The direction in which the field is held at 0 dB, and level. The default is broadside. */
  public PlanarDesign peakAt(double u, double v) {
    Check.range("the length of (u, v)", Math.hypot(u, v), 0, 1);
    return with(
        d -> {
          d.peakU = u;
          d.peakV = v;
        });
  }

  /** A ceiling in dB everywhere further than a radius, in u and v, from the peak. */
  public PlanarDesign belowOutside(double radius, double levelDb) {
    return with(
        d -> {
          d.radius = Check.range("radius", Check.positive("radius", radius), 0, 0.99);
          d.levelDb = Check.levelDb("levelDb", levelDb);
        });
  }

  /** A null, at least 100 dB deep. */
  public PlanarDesign nullAt(double u, double v) {
    Check.range("the length of (u, v)", Math.hypot(u, v), 0, 1);
    return with(
        d -> d.nulls = Stream.concat(nulls.stream(), Stream.of(new double[] {u, v})).toList());
  }

  /** Bounds the root of the sum of the squared currents, with the beam at 0 dB. */
  public PlanarDesign maxCurrentNorm(double norm) {
    return with(
        d -> d.maxNorm = Check.range("norm", Check.positive("norm", norm), 0, Spec.LOOSEST_NORM));
  }

  /** Finds the currents. */
  public PlanarResult solve() {
    Check.that(radius > 0, "the design has no ceiling; call belowOutside(radius, levelDb)");
    Check.that(
        Math.abs(layout.element().at(peakU, peakV)) > 1e-9,
        "the peak is in a direction where the element does not radiate");
    for (double[] at : nulls) {
      Check.that(
          Math.hypot(at[0] - peakU, at[1] - peakV) > 1e-6,
          "the null at u = %s, v = %s contradicts the peak there",
          at[0],
          at[1]);
    }
    try (Progress progress = Progress.start("Designing")) {
      return new PlanarSolver(this).solve(progress);
    }
  }
}
