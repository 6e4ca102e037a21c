package org.beamsmith.synthesis.spacing;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.DifferentialEvolution;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Limit;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.source.LinearArray;
import org.beamsmith.synthesis.Iteration;
import org.beamsmith.synthesis.Outcome;

/**
 * Moves the elements of an array a little, and keeps their currents, until it meets a mask. The
 * idea is Oraizi and Fallahpour's second stage, but the search is differential evolution and not
 * their genetic algorithm. Its cost, modelled on their eq. 24, adds the squared excess in dB over
 * each region of the mask, and any rise of the pattern on its way down from a shaped band.
 */
public final class PositionSearch {
  /** The search aims this far inside the mask, which is more than its grid can overlook. */
  private static final double AIM_DB = 0.1;

  private static final int POINTS_PER_LOBE = 16;

  private final Mask mask;
  private final double minGap;
  private final int members;
  private final int generations;
  private final long seed;

  private PositionSearch(Mask mask, double minGap, int members, int generations, long seed) {
    this.mask = mask;
    this.minGap = minGap;
    this.members = members;
    this.generations = generations;
    this.seed = seed;
  }

  /** A search that keeps a gap in wavelengths, with 100 members, 400 generations and seed 0. */
  public static PositionSearch toward(Mask mask, double minGap) {
    Check.that(
        mask.limits().stream().noneMatch(limit -> limit.kind() == Kind.FIELD),
        "mask has a field region; this search handles magnitudes only, and Design.to takes any"
            + " mask");
    return new PositionSearch(mask, Check.notNegative("minGap", minGap), 100, 400, 0);
  }

  /** The size of the population, and the most generations. */
  public PositionSearch budget(int members, int generations) {
    return new PositionSearch(
        mask,
        minGap,
        Check.count("members", members, 4, Limits.STEPS),
        Check.count("generations", generations, 0, Limits.STEPS),
        seed);
  }

  /** The seed. */
  public PositionSearch seed(long seed) {
    return new PositionSearch(mask, minGap, members, generations, seed);
  }

  /** Refines an array, keeping any symmetry of its positions. It stops once the mask is met. */
  public Iteration<LinearArray> run(LinearArray start) {
    int n = Check.count("the number of elements in start", start.size(), 2, Limits.DENSE_ORDER);
    double[] listed = start.positions();
    Complex[] listedCurrents = start.currents();
    int[] order = Vectors.order(listed);
    double[] z = Vectors.of(n, i -> listed[order[i]]);
    Complex[] currents =
        Arrays.stream(order).mapToObj(i -> listedCurrents[i]).toArray(Complex[]::new);
    boolean mirrored = IntStream.range(0, n).allMatch(i -> Math.abs(z[i] + z[n - 1 - i]) < 1e-5);
    double[] genes = mirrored ? Arrays.copyOfRange(z, (n + 1) / 2, n) : z;
    return search(
        g -> LinearArray.of(positions(g, n, mirrored), currents).withElement(start.element()),
        genes,
        Vectors.map(genes, g -> 0.15),
        start.length());
  }

  /**
   * The paper's control experiment: the same search with no first stage, from random positions
   * within a length and random phases. Mirrored elements share a phase, and amplitudes are equal.
   */
  public Iteration<LinearArray> runFromRandom(int elements, double length) {
    int n = Check.count("elements", elements, 2, Limits.DENSE_ORDER);
    int half = n / 2;
    Check.positive("length", length);
    Function<double[], LinearArray> array =
        g ->
            LinearArray.of(
                positions(Arrays.copyOf(g, half), n, true),
                Vectors.of(n, i -> 1),
                Vectors.of(n, i -> g[half + Math.min(i, n - 1 - i)]));
    return search(
        array,
        Vectors.of(n, i -> i < half ? length / 4 : 0),
        Vectors.of(n, i -> i < half ? length / 4 : 180),
        length);
  }

  /** Sorts the genes and pushes neighbours apart to the minimum gap. */
  private double[] positions(double[] genes, int n, boolean mirrored) {
    double[] z = Arrays.stream(genes).sorted().toArray();
    // A hair more than the gap, so that rounding cannot take it under.
    double gap = minGap + 1e-12;
    z[0] = mirrored ? Math.max(z[0], n % 2 == 0 ? gap / 2 : gap) : z[0];
    for (int i = 1; i < z.length; i++) {
      z[i] = Math.max(z[i], z[i - 1] + gap);
    }
    return mirrored
        ? Vectors.of(n, i -> i < n / 2 ? -z[n / 2 - 1 - i] : i >= n - n / 2 ? z[i - n + n / 2] : 0)
        : z;
  }

  private Iteration<LinearArray> search(
      Function<double[], LinearArray> array, double[] genes, double[] spread, double length) {
    List<Region> regions = mask.limits().stream().map(limit -> new Region(limit, length)).toList();
    var best =
        DifferentialEvolution.evolve(
            g -> cost(regions, array.apply(g).pattern()),
            genes,
            spread,
            members,
            generations,
            seed);
    List<LinearArray> history = best.stream().map(member -> array.apply(member.genes)).toList();
    MaskFit fit = mask.check(history.get(history.size() - 1));
    return new Iteration<>(
        history,
        best.stream().map(member -> member.cost).toList(),
        "cost (dB squared)",
        fit.met() ? Outcome.CONVERGED : Outcome.OUT_OF_STEPS,
        Text.format("Took %d generations. %s", best.size() - 1, fit));
  }

  /** A limit with its grid. */
  private static final class Region {
    final Limit limit;
    final double[] u;
    final double[] upper;
    final double[] lower;

    Region(Limit limit, double length) {
      this.limit = limit;
      this.u =
          Vectors.spaced(
              limit.from(),
              limit.to(),
              1 + (int) Math.ceil((limit.to() - limit.from()) * POINTS_PER_LOBE * (length + 1)));
      this.upper = Vectors.map(u, limit::upper);
      this.lower = Vectors.map(u, limit::lower);
    }
  }

  private static double cost(List<Region> regions, FarField field) {
    List<double[]> samples =
        regions.stream().map(region -> field.at(region.u).magnitudes()).toList();
    double top = samples.stream().mapToDouble(Vectors::max).max().orElseThrow();
    double gain =
        IntStream.range(0, regions.size())
            .mapToDouble(
                r ->
                    Vectors.max(
                        Vectors.of(
                            samples.get(r).length,
                            i -> regions.get(r).lower[i] / samples.get(r)[i])))
            .max()
            .orElseThrow();
    double cost = 0;
    for (int r = 0; r < regions.size(); r++) {
      Region region = regions.get(r);
      double[] f = samples.get(r);
      double excess =
          Decibels.of(
              (gain > 0 ? gain : 1 / top)
                  * Vectors.max(Vectors.of(f.length, i -> f[i] / region.upper[i])));
      Kind kind = region.limit.kind();
      double aim = kind == Kind.CEILING || kind == Kind.BAND ? AIM_DB : -1e-6;
      cost +=
          Math.pow(Math.max(0, excess + aim), 2)
              + (kind == Kind.BETWEEN ? Math.pow(rise(regions, region, f), 2) : 0);
    }
    return cost;
  }

  /** How many dB the pattern climbs back while it crosses from a band to what lies beyond. */
  private static double rise(List<Region> regions, Region space, double[] f) {
    Predicate<DoublePredicate> band =
        touches ->
            regions.stream()
                .anyMatch(
                    r ->
                        r.limit.kind() == Kind.BAND
                            && (touches.test(r.limit.from()) || touches.test(r.limit.to())));
    boolean after = band.test(u -> u == space.limit.from());
    if (after == band.test(u -> u == space.limit.to())) {
      return 0;
    }
    double lowest = Double.POSITIVE_INFINITY;
    double rise = 1;
    for (int i = 0; i < f.length; i++) {
      double value = f[after ? i : f.length - 1 - i];
      lowest = Math.min(lowest, value);
      rise = Math.max(rise, value / lowest);
    }
    return Decibels.of(rise);
  }
}
