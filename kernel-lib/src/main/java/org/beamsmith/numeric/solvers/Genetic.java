package org.beamsmith.numeric.solvers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;

/**
 * A real-coded genetic algorithm with elitism, scattered crossover and adaptive mutation. Commons
 * Math's keeps one static random generator, so its runs could not be seeded side by side.
 */
public final class Genetic {
  private final ToDoubleFunction<double[]> cost;
  private final SplittableRandom random;

  /** The fittest first. */
  private List<Member> population;

  /** One set of genes and its cost. */
  public static final class Member {
    /** The genes. */
    public final double[] genes;

    /** Their cost. */
    public final double cost;

    private Member(double[] genes, double cost) {
      this.genes = genes;
      this.cost = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
    }
  }

  private Genetic(ToDoubleFunction<double[]> cost, long seed) {
    this.cost = cost;
    this.random = new SplittableRandom(seed);
    this.population = List.of();
  }

  /**
   * The best member of each generation, until one costs nothing. The first generation is the start
   * and copies of it with each gene moved by up to its spread.
   */
  public static List<Member> evolve(
      ToDoubleFunction<double[]> cost,
      double[] start,
      double[] spread,
      int size,
      int generations,
      long seed) {
    Genetic search = new Genetic(cost, seed);
    search.population =
        ranked(
            IntStream.range(0, size)
                .mapToObj(m -> search.member(m == 0 ? start : search.scattered(start, spread)))
                .toList());
    List<Member> best = new ArrayList<>(List.of(search.population.get(0)));
    try (Progress progress = Progress.start("Genetic search")) {
      while (best.size() <= generations && best.get(best.size() - 1).cost > 0) {
        Work.checkInterrupt();
        search.breed();
        best.add(search.population.get(0));
        progress.show(best.size() / (generations + 1.0));
      }
    }
    return best;
  }

  private double[] scattered(double[] start, double[] spread) {
    return Vectors.of(start.length, i -> start[i] + spread[i] * random.nextDouble(-1, 1));
  }

  private Member member(double[] genes) {
    return new Member(genes, cost.applyAsDouble(genes));
  }

  private static List<Member> ranked(List<Member> members) {
    return members.stream().sorted(Comparator.comparingDouble(m -> m.cost)).toList();
  }

  /**
   * Each member is crossed, gene by gene, with a mutant, and the better of parent and child lives
   * on. The mutation is a difference between members, so it shrinks as the population agrees.
   */
  private void breed() {
    int size = population.size();
    List<Member> next = new ArrayList<>();
    for (Member parent : population) {
      double[] elite = population.get(random.nextInt(1 + size / 10)).genes;
      double[] a = population.get(random.nextInt(size)).genes;
      double[] b = population.get(random.nextInt(size)).genes;
      double[] own = parent.genes;
      double rate = random.nextDouble(0.3, 0.9);
      Member child =
          member(
              Vectors.of(
                  own.length,
                  i ->
                      random.nextDouble() < 0.9
                          ? own[i] + rate * (elite[i] - own[i] + a[i] - b[i])
                          : own[i]));
      next.add(child.cost <= parent.cost ? child : parent);
    }
    population = ranked(next);
  }
}
