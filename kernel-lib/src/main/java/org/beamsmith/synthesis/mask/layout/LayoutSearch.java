package org.beamsmith.synthesis.mask.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.numeric.solvers.Bfgs.Objective;
import org.beamsmith.source.PlanarArray;

/**
 * Places equally fed elements in an outline for the widest margin under a mask's ceilings.
 *
 * <p>It minimises the p-norm of the level over the ceilings, plus a penalty on overlaps. At p = 4
 * the landscape is gentle, and Langevin dynamics anneals each density-tapered start there. L-BFGS
 * then follows the best starts as p, the grid and the penalty rise together, until the norm is the
 * maximum and the overlaps are gone. It is a search: nothing is proven.
 */
public final class LayoutSearch {
  private static final int MOST_ELEMENTS = 20_000;
  private static final int STARTS = 8;
  private static final int ANNEALING_STEPS = 3000;
  private static final double HOTTEST = 0.15;
  private static final double TIME_STEP = 0.03;
  private static final double FRICTION = 0.02;

  /** The share of the time that the starts take, for the progress bar. */
  private static final double STARTS_SHARE = 0.6;

  /** The norm's p, samples to a lobe, cells to a period, the penalty's stiffness, evaluations. */
  private record Stage(int p, double samples, double cells, double stiffness, int evaluations) {}

  private static final Stage GENTLE = new Stage(4, 2.5, 3.3, 120, 100);
  private static final List<Stage> SHARPEN =
      List.of(new Stage(16, 3, 3.5, 600, 150), new Stage(64, 4, 4, 2400, 150));
  private static final List<Stage> POLISH =
      List.of(
          new Stage(64, 5, 5, 2400, 300),
          new Stage(256, 8, 5, 12_000, 300),
          new Stage(1024, 12, 5, 80_000, 300));

  /** Pairs of x and y, and their worst level over the ceilings. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Layout(double[] xy, double worstDb) {}

  private static final Comparator<Layout> BEST_FIRST = Comparator.comparingDouble(Layout::worstDb);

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
    double work = Check.range("effort", Check.positive("effort", effort), 0, 1e4) * affordable();
    int starts = (int) Math.max(2, Math.round(STARTS * Math.sqrt(work)));
    int finalists = (int) Math.max(2, Math.round(Math.sqrt(starts / 2.0)));
    double length = Math.max(0.1, STARTS * work / starts);
    List<SplittableRandom> randoms =
        Stream.generate(new SplittableRandom(seed)::split).limit(starts).toList();
    DoubleAdder done = new DoubleAdder();
    try (Progress progress = Progress.start("Placing the elements")) {
      List<Layout> rough =
          Work.map(
                  starts,
                  k -> {
                    Layout layout = start(randoms.get(k), length);
                    done.add(STARTS_SHARE / starts);
                    progress.show(done.sum());
                    return layout;
                  })
              .stream()
              .sorted(BEST_FIRST)
              .toList();
      List<Optional<Layout>> polished =
          Work.map(
              finalists,
              k -> {
                Optional<Layout> layout = polish(rough.get(k).xy(), length);
                done.add((1 - STARTS_SHARE) / finalists);
                progress.show(done.sum());
                return layout;
              });
      double[] xy =
          polished.stream()
              .flatMap(Optional::stream)
              .min(BEST_FIRST)
              .orElseGet(() -> fromLattice(length))
              .xy();
      int n = packing.elements();
      return PlanarArray.at(Vectors.of(n, i -> xy[2 * i]), Vectors.of(n, i -> xy[2 * i + 1]))
          .steeredTo(ceilings.aim().x(), ceilings.aim().y());
    }
  }

  /** The share of the usual work that a large problem gets, so that it still ends in minutes. */
  private double affordable() {
    double lobes = SidelobeNorm.lobes(packing.outline(), ceilings);
    double microseconds = 0.3 * packing.elements() + 0.01 * Math.pow(lobes, 1.5);
    return Math.min(1, 1500 / microseconds);
  }

  private Layout start(SplittableRandom random, double length) {
    Objective energy = penalised(norm(GENTLE), GENTLE);
    // A beam wider than the outline could make is best served by a smaller aperture.
    double share = random.nextDouble(0.75, 1.25) / ceilings.beamRadius(packing.outline());
    double[] xy =
        Lbfgs.minimise(energy, packing.tapered(share, random), 0.25, GENTLE.evaluations());
    return descend(anneal(energy, xy, (int) (ANNEALING_STEPS * length), random), SHARPEN, length);
  }

  /** Langevin dynamics, cooled at a steady rate from a random temperature. */
  private double[] anneal(Objective energy, double[] start, int steps, SplittableRandom random) {
    double[] xy = start.clone();
    double[] velocity = new double[xy.length];
    double[] gradient = new double[xy.length];
    double hottest = HOTTEST * random.nextDouble(0.2, 1);
    double tick = TIME_STEP / Math.max(ceilings.reachU(), ceilings.reachV());
    double fastest = 0.1 / TIME_STEP;
    for (int step = 0; step < steps; step++) {
      Work.checkInterrupt();
      energy.at(xy, gradient);
      double kick = Math.sqrt(3 * FRICTION * (2 - FRICTION) * hottest * (steps - step) / steps);
      for (int i = 0; i < xy.length; i++) {
        double push =
            kick * (2 * random.nextDouble() - 1) - tick * packing.elements() * gradient[i];
        velocity[i] = Math.max(-fastest, Math.min(fastest, (1 - FRICTION) * velocity[i] + push));
        xy[i] += tick * velocity[i];
      }
    }
    return xy;
  }

  private Layout descend(double[] start, List<Stage> stages, double length) {
    Layout layout = new Layout(start, 0);
    for (Stage stage : stages) {
      SidelobeNorm norm = norm(stage);
      int evaluations = (int) (stage.evaluations() * Math.sqrt(length));
      layout = judged(Lbfgs.minimise(penalised(norm, stage), layout.xy(), 0.2, evaluations), norm);
    }
    return layout;
  }

  private Optional<Layout> polish(double[] xy, double length) {
    return packing.legal(descend(xy, POLISH, length).xy()).map(this::judged);
  }

  /** Elements so crowded that a disordered layout jams may still fit on a lattice. */
  private Layout fromLattice(double length) {
    double[] xy = packing.lattice().orElseThrow(() -> noRoom("could not be fitted"));
    return Stream.concat(Stream.of(judged(xy)), polish(xy, length).stream())
        .min(BEST_FIRST)
        .orElseThrow();
  }

  private Layout judged(double[] xy) {
    return judged(xy, norm(POLISH.get(POLISH.size() - 1)));
  }

  private static Layout judged(double[] xy, SidelobeNorm norm) {
    norm.at(xy, 2, new double[xy.length]);
    return new Layout(xy, norm.worstDb());
  }

  private SidelobeNorm norm(Stage stage) {
    return new SidelobeNorm(
        packing.outline(), packing.elements(), ceilings, stage.samples(), stage.cells());
  }

  private Objective penalised(SidelobeNorm norm, Stage stage) {
    Crowding crowding = new Crowding(packing.outline(), packing.gap());
    double stiffness = stage.stiffness() / packing.elements();
    return (xy, gradient) ->
        norm.at(xy, stage.p(), gradient) + crowding.at(xy, stiffness, gradient);
  }

  private IllegalArgumentException noRoom(String verdict) {
    return Check.failure(
        "%s elements at least %s apart %s in %s; use fewer, a smaller minSpacing or more room",
        packing.elements(), packing.gap(), verdict, packing.outline());
  }
}
