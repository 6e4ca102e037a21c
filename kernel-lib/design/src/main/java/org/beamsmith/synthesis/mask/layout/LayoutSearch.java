package org.beamsmith.synthesis.mask.layout;

import java.util.Optional;
import java.util.SplittableRandom;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.layout.Landscape.Energy;
import org.beamsmith.synthesis.mask.layout.Landscape.Stage;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;

/** Places equally fed elements in an outline, for the widest margin under a mask's ceilings. */
public final class LayoutSearch {

  private final Packing packing;
  private final Ceilings ceilings;
  private final double beamRadius;

  private LayoutSearch(Problem problem) {
    Settings s = problem.settings;
    Outline outline =
        s.outline.length == 1
            ? Outline.disc(s.outline[0])
            : Outline.rectangle(s.outline[0], s.outline[1]);
    this.packing = new Packing(outline, s.elements, s.gap());
    if (s.elements > packing.most()) {
      throw noRoom("do not fit");
    }
    this.ceilings = new Ceilings(problem, 2 * Math.max(outline.halfWidth(), outline.halfHeight()));
    this.beamRadius = ceilings.beamRadius(outline.halfWidth(), outline.halfHeight());
  }

  /**
   * The best layout found. Throws if the elements cannot fit. The same effort and seed give the
   * same layout on any number of cores.
   */
  public static PlanarArray places(Problem problem) {
    return new LayoutSearch(problem).run(problem.settings).withElement(problem.settings.element);
  }

  private PlanarArray run(Settings settings) {
    Annealing search = new Annealing(new Plane(), settings.effort);
    // Elements so crowded that a disordered layout jams may still fit on a lattice.
    double[] xy =
        search
            .run(settings.seed)
            .or(() -> packing.lattice().map(search::improved))
            .orElseThrow(() -> noRoom("could not be fitted"));
    int n = packing.elements();
    return PlanarArray.at(Vectors.of(n, i -> xy[2 * i]), Vectors.of(n, i -> xy[2 * i + 1]));
  }

  private IllegalArgumentException noRoom(String verdict) {
    return Check.failure(
        "%s elements at least %s apart %s in %s; use fewer, a smaller minSpacing or a larger"
            + " aperture",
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
      return packing.tapered(random.nextDouble(0.75, 1.25) / beamRadius, random);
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
