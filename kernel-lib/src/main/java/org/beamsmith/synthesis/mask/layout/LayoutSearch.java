package org.beamsmith.synthesis.mask.layout;

import java.util.Optional;
import java.util.SplittableRandom;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.PlanarArray;

/** Places equally fed elements in an outline, for the widest margin under a mask's ceilings. */
public final class LayoutSearch {
  private static final int MOST_ELEMENTS = 5_000;

  private final Packing packing;
  private final Ceilings ceilings;

  /** Lengths are in wavelengths. Throws if the elements cannot fit. */
  public LayoutSearch(Outline outline, int elements, double minSpacing, Ceilings ceilings) {
    Check.count("the number of elements", elements, 2, MOST_ELEMENTS);
    this.packing = new Packing(outline, elements, Check.notNegative("minSpacing", minSpacing));
    this.ceilings = ceilings;
    if (elements > packing.most()) {
      throw noRoom("do not fit");
    }
  }

  /**
   * The best layout found, steered to the aim. Time grows with the effort, of which 1 is usual. The
   * same effort and seed give the same layout on any number of cores.
   */
  public PlanarArray run(double effort, long seed) {
    Annealing search = new Annealing(new Plane(), effort);
    // Elements so crowded that a disordered layout jams may still fit on a lattice.
    double[] xy =
        search
            .run(seed)
            .or(() -> packing.lattice().map(search::improved))
            .orElseThrow(() -> noRoom("could not be fitted"));
    int n = packing.elements();
    return PlanarArray.at(Vectors.of(n, i -> xy[2 * i]), Vectors.of(n, i -> xy[2 * i + 1]))
        .steeredTo(ceilings.aim().x(), ceilings.aim().y());
  }

  private IllegalArgumentException noRoom(String verdict) {
    return Check.failure(
        "%s elements at least %s apart %s in %s; use fewer, a smaller minSpacing or more room",
        packing.elements(), packing.gap(), verdict, packing.outline());
  }

  /** The variables are pairs of x and y. */
  private final class Plane implements Landscape {
    @Override
    public int elements() {
      return packing.elements();
    }

    @Override
    public double reach() {
      return Math.max(ceilings.reachU(), ceilings.reachV());
    }

    @Override
    public double microseconds() {
      double lobes = SidelobeNorm.lobes(packing.outline(), ceilings);
      return 0.3 * elements() + 0.01 * Math.pow(lobes, 1.5);
    }

    /** A beam wider than the outline could make is best served by a smaller aperture. */
    @Override
    public double[] start(SplittableRandom random) {
      return packing.tapered(
          random.nextDouble(0.75, 1.25) / ceilings.beamRadius(packing.outline()), random);
    }

    @Override
    public Energy energy(Stage stage) {
      SidelobeNorm norm =
          new SidelobeNorm(packing.outline(), elements(), ceilings, stage.samples(), stage.cells());
      Crowding crowding = new Crowding(packing.outline(), packing.gap());
      return new Energy() {
        @Override
        public double at(double[] xy, double[] gradient) {
          return norm.at(xy, stage.p(), gradient)
              + crowding.at(xy, stage.stiffness() / elements(), gradient);
        }

        @Override
        public double worstDb() {
          return norm.worstDb();
        }
      };
    }

    @Override
    public Optional<double[]> legal(double[] xy) {
      return packing.legal(xy);
    }
  }
}
