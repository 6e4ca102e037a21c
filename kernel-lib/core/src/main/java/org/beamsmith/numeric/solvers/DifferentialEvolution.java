package org.beamsmith.numeric.solvers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * Storn and Price's differential evolution. Each member is crossed, value by value, with a mutant,
 * and the better of parent and child lives on. The mutant is a step towards one of the best members
 * plus the difference of two others, so it shrinks as the population agrees.
 */
public final class DifferentialEvolution {
  private final ToDoubleFunction<double[]> cost;
  private final UnaryOperator<double[]> allowed;
  private final SplittableRandom random;

  /** The best first. */
  private List<Member> population = List.of();

  /** One set of values and its cost. */
  public static final class Member {
    /** The values. */
    public final double[] genes;

    /** Their cost. */
    public final double cost;

    private Member(double[] genes, double cost) {
      this.genes = genes;
      this.cost = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
    }
  }

  /** A search with no members yet; {@code allowed} brings a trial back within any bounds. */
  public DifferentialEvolution(
      ToDoubleFunction<double[]> cost, UnaryOperator<double[]> allowed, long seed) {
    this.cost = cost;
    this.allowed = allowed;
    this.random = new SplittableRandom(seed);
  }

  /** The best member of each generation, until one costs nothing. */
  public static List<Member> evolve(
      ToDoubleFunction<double[]> cost,
      double[] start,
      double[] spread,
      int size,
      int generations,
      long seed) {
    DifferentialEvolution search = new DifferentialEvolution(cost, genes -> genes, seed);
    List<Member> best = new ArrayList<>(List.of(search.seed(start, spread, size).get(0)));
    try (Progress progress = Progress.start("Differential evolution")) {
      while (best.size() <= generations && best.get(best.size() - 1).cost > 0) {
        best.add(search.breed(0.9, 1 + size / 10).get(0));
        progress.show(best.size() / (generations + 1.0));
      }
    }
    return best;
  }

  /** The first generation: the start, and copies with each value moved by up to its spread. */
  public List<Member> seed(double[] start, double[] spread, int size) {
    return ranked(
        IntStream.range(0, size)
            .mapToObj(m -> member(m == 0 ? start : scattered(start, spread)))
            .toList());
  }

  private double[] scattered(double[] start, double[] spread) {
    return Vectors.of(start.length, i -> start[i] + spread[i] * random.nextDouble(-1, 1));
  }

  private Member member(double[] trial) {
    Work.checkInterrupt();
    double[] genes = allowed.apply(trial);
    return new Member(genes, cost.applyAsDouble(genes));
  }

  private List<Member> ranked(List<Member> members) {
    population = members.stream().sorted(Comparator.comparingDouble(m -> m.cost)).toList();
    return population;
  }

  /**
   * The next generation, the best first.
   *
   * @param crossover the share of a child's values that come from the mutant
   * @param leaders the number of best members that a mutant may move towards
   */
  public List<Member> breed(double crossover, int leaders) {
    int size = population.size();
    List<Member> next = new ArrayList<>();
    for (Member parent : population) {
      double[] elite = population.get(random.nextInt(leaders)).genes;
      double[] a = population.get(random.nextInt(size)).genes;
      double[] b = population.get(random.nextInt(size)).genes;
      double[] own = parent.genes;
      double rate = random.nextDouble(0.3, 0.9);
      Member child =
          member(
              Vectors.of(
                  own.length,
                  i ->
                      random.nextDouble() < crossover
                          ? own[i] + rate * (elite[i] - own[i] + a[i] - b[i])
                          : own[i]));
      next.add(child.cost <= parent.cost ? child : parent);
    }
    return ranked(next);
  }
}
